//! Conditions, loops and jumps.

use std::time::Instant;

use super::scope::{Environment, Local};
use super::{Machine, Outcome, Signal, Value};
use crate::arith::BigInt;
use crate::limits;
use crate::poly::Name;
use crate::syntax::{Expr, Kind, Loop, Range};

impl Machine {
    fn condition(&self, expr: &Expr, env: &Environment) -> Outcome<bool> {
        self.evaluate(expr, env)?
            .to_bool()
            .map_err(|signal| signal.at(&env.source, expr.span))
    }

    pub(super) fn control(&self, expr: &Expr, env: &Environment) -> Outcome {
        let optional = |branch: &Option<Box<Expr>>| {
            branch
                .as_ref()
                .map_or(Ok(Value::Null), |branch| self.evaluate(branch, env))
        };
        match &expr.kind {
            Kind::If {
                condition,
                then,
                otherwise,
            } => {
                if self.condition(condition, env)? {
                    self.evaluate(then, env)
                } else {
                    optional(otherwise)
                }
            }
            Kind::Try {
                attempt,
                then,
                otherwise,
            } => match self.evaluate(attempt, env) {
                Ok(_) if then.is_some() => optional(then),
                Err(Signal::Failure(_)) if self.cx.check().is_ok() => optional(otherwise),
                outcome => outcome,
            },
            Kind::Loop(repetition) => self.repeat(repetition, env),
            Kind::Return(value) => Err(Signal::Return(self.evaluate(value, env)?)),
            Kind::Break(value) => Err(Signal::Break(self.evaluate(value, env)?)),
            Kind::Continue(value) => Err(Signal::Continue(
                Some(self.evaluate(value, env)?).filter(|_| !matches!(value.kind, Kind::Nothing)),
            )),
            Kind::Time(timed) => {
                let start = Instant::now();
                self.evaluate(timed, env).inspect(|_| {
                    self.remark(&format!(
                        "used {:.6} seconds",
                        start.elapsed().as_secs_f64()
                    ))
                })
            }
            _ => self.evaluate(expr, env),
        }
    }

    /// The environment of each turn.
    fn turns<'a>(
        &self,
        range: &'a Range,
        env: &'a Environment,
    ) -> Outcome<Box<dyn Iterator<Item = Environment> + 'a>> {
        let bind = |name: &std::sync::Arc<Name>, value| {
            env.with_locals(vec![Local {
                name: name.clone(),
                value,
            }])
        };
        Ok(match range {
            Range::Endless => Box::new(std::iter::repeat(env.clone())),
            Range::In(variable, items) => {
                let items = self.evaluate(items, env)?.as_list()?.items.clone();
                Box::new((0..items.len()).map(move |i| bind(variable, items[i].clone())))
            }
            Range::Counting { variable, from, to } => {
                let bound = |end: &Option<Expr>| {
                    end.as_ref()
                        .map(|end| self.evaluate(end, env)?.as_integer().cloned())
                        .transpose()
                };
                let (first, last) = (bound(from)?.unwrap_or(BigInt::ZERO), bound(to)?);
                let counts = std::iter::successors(Some(first), |i| Some(i + 1))
                    .take_while(move |i| last.as_ref().is_none_or(|last| i <= last));
                Box::new(counts.map(move |i| bind(variable, i.into())))
            }
        })
    }

    fn repeat(
        &self,
        Loop {
            range,
            condition,
            list,
            body,
        }: &Loop,
        env: &Environment,
    ) -> Outcome {
        let mut values = Vec::new();
        for env in self.turns(range, env)? {
            self.cx.check()?;
            if !condition
                .as_ref()
                .map_or(Ok(true), |condition| self.condition(condition, &env))?
            {
                break;
            }
            let listed = list
                .iter()
                .try_for_each(|item| self.evaluate(item, &env).map(|value| values.push(value)));
            match listed.and_then(|()| {
                body.iter()
                    .try_for_each(|body| self.evaluate(body, &env).map(drop))
            }) {
                Err(Signal::Break(Value::Null)) => break,
                Err(Signal::Break(value)) => return Ok(value),
                Err(Signal::Continue(value)) => values.extend(value.filter(|_| list.is_some())),
                outcome => outcome?,
            }
            limits::LIST.admit(values.len())?;
        }
        if list.is_some() {
            Value::list(values)
        } else {
            Ok(Value::Null)
        }
    }
}

//! Conditions and loops.

use std::sync::Arc;
use std::time::Instant;

use super::scope::{Environment, Local};
use super::support::lists::items_of;
use super::{Machine, Outcome, Signal, Value};
use crate::arith::BigInt;
use crate::limits;
use crate::poly::Name;
use crate::syntax::{Expr, Loop, Range};

/// The environment of each turn of a loop.
type Turns<'a> = Box<dyn Iterator<Item = Environment> + 'a>;

impl Machine {
    fn condition(&self, expr: &Expr, env: &Environment) -> Outcome<bool> {
        let truth = self.evaluate(expr, env)?.to_bool();
        truth.map_err(|signal| signal.at(&env.source, expr.span))
    }

    /// A branch that is left out gives null.
    fn branch(&self, branch: Option<&Expr>, env: &Environment) -> Outcome {
        branch.map_or(Ok(Value::Null), |branch| self.evaluate(branch, env))
    }

    /// `if condition then ... else ...`.
    pub(super) fn choose(
        &self,
        condition: &Expr,
        then: &Expr,
        otherwise: Option<&Expr>,
        env: &Environment,
    ) -> Outcome {
        if self.condition(condition, env)? {
            self.evaluate(then, env)
        } else {
            self.branch(otherwise, env)
        }
    }

    /// `try attempt then ... else ...`, which catches no interruption.
    pub(super) fn attempt(
        &self,
        attempt: &Expr,
        then: Option<&Expr>,
        otherwise: Option<&Expr>,
        env: &Environment,
    ) -> Outcome {
        match self.evaluate(attempt, env) {
            Ok(_) if then.is_some() => self.branch(then, env),
            Err(Signal::Failure(_)) if self.cx.check().is_ok() => self.branch(otherwise, env),
            outcome => outcome,
        }
    }

    /// `time expr`.
    pub(super) fn timed(&self, expr: &Expr, env: &Environment) -> Outcome {
        let start = Instant::now();
        let value = self.evaluate(expr, env)?;
        self.remark(&format!(
            "used {:.6} seconds",
            start.elapsed().as_secs_f64()
        ));
        Ok(value)
    }

    /// `for` and `while`.
    pub(super) fn repeat(&self, repetition: &Loop, env: &Environment) -> Outcome {
        let mut values = Vec::new();
        for env in self.turns(&repetition.range, env)? {
            self.cx.check()?;
            if let Some(condition) = &repetition.condition
                && !self.condition(condition, &env)?
            {
                break;
            }
            match self.turn(repetition, &env, &mut values) {
                Err(Signal::Break(Value::Null)) => break,
                Err(Signal::Break(value)) => return Ok(value),
                Err(Signal::Continue(value)) if repetition.list.is_some() => values.extend(value),
                Err(Signal::Continue(_)) => {}
                outcome => outcome?,
            }
            limits::LIST.admit(values.len())?;
        }
        match repetition.list {
            Some(_) => Value::list(values),
            None => Ok(Value::Null),
        }
    }

    /// The `list` clause, and then the `do` clause.
    fn turn(&self, repetition: &Loop, env: &Environment, values: &mut Vec<Value>) -> Outcome<()> {
        if let Some(item) = &repetition.list {
            values.push(self.evaluate(item, env)?);
        }
        self.branch(repetition.body.as_ref(), env).map(drop)
    }

    fn turns<'a>(&self, range: &'a Range, env: &'a Environment) -> Outcome<Turns<'a>> {
        match range {
            Range::Endless => Ok(Box::new(std::iter::repeat(env.clone()))),
            Range::In(variable, list) => {
                let items = items_of(&self.evaluate(list, env)?)?.into_owned();
                Ok(Box::new(
                    items.into_iter().map(|item| bound(env, variable, item)),
                ))
            }
            Range::Counting { variable, from, to } => {
                let first = self.loop_bound(from.as_ref(), env)?.unwrap_or(BigInt::ZERO);
                let last = self.loop_bound(to.as_ref(), env)?;
                let counts = std::iter::successors(Some(first), |i| Some(i + 1));
                let counts = counts.take_while(move |i| last.as_ref().is_none_or(|last| i <= last));
                Ok(Box::new(counts.map(|i| bound(env, variable, i.into()))))
            }
        }
    }

    fn loop_bound(&self, end: Option<&Expr>, env: &Environment) -> Outcome<Option<BigInt>> {
        let Some(end) = end else { return Ok(None) };
        Ok(Some(self.evaluate(end, env)?.as_integer()?.clone()))
    }
}

/// A scope with one variable.
fn bound(env: &Environment, name: &Arc<Name>, value: Value) -> Environment {
    env.with_locals(vec![Local {
        name: name.clone(),
        value,
    }])
}

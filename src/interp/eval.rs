//! Evaluates expressions.

use std::sync::Arc;

use itertools::Itertools;

use super::coerce::common_ring;
use super::scope::Environment;
use super::value::{Class, Closure, Function};
use super::{Machine, Outcome, Value, suggest};
use crate::poly::Poly;
use crate::syntax::{Binary, Bracket, Expr, Kind, Link, Span};

impl Machine {
    pub(super) fn evaluate(&self, expr: &Expr, env: &Environment) -> Outcome {
        let outcome = match &expr.kind {
            Kind::Integer(n) => Ok(n.clone().into()),
            Kind::Name(name) => match self.lookup(name, env) {
                Some(Value::Function(Function::Builtin(builtin))) if builtin.is_bare => {
                    builtin.call(self, Value::sequence(vec![])?, &env.source)
                }
                found => Ok(found.unwrap_or_else(|| Value::Symbol(name.clone()))),
            },
            _ => stacker::maybe_grow(1 << 19, 1 << 22, || self.compound(expr, env)),
        };
        outcome.map_err(|signal| signal.at(&env.source, expr.span))
    }

    fn compound(&self, expr: &Expr, env: &Environment) -> Outcome {
        self.cx.check()?;
        match &expr.kind {
            Kind::Nothing => Ok(Value::Null),
            Kind::Decimal(x) => Ok((**x).clone().into()),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            Kind::Symbol(name) => Ok(Value::Symbol(name.clone())),
            Kind::Indexed(base, index) => self.indexed(base, &self.evaluate(index, env)?, env),
            Kind::Items(bracket, items) => {
                let class = match bracket {
                    Bracket::Round => Class::Sequence,
                    Bracket::Curly => Class::List,
                    Bracket::Square => Class::Array,
                };
                Value::of_class(
                    class,
                    items
                        .iter()
                        .map(|item| self.evaluate(item, env))
                        .try_collect()?,
                )
            }
            Kind::Block(parts) => parts
                .iter()
                .try_fold(Value::Null, |_, part| self.evaluate(part, env)),
            Kind::Unary(operator, operand) => self.unary(*operator, &self.evaluate(operand, env)?),
            Kind::Chain(first, links) => self.chain(first, links, env),
            Kind::Assign {
                target,
                local,
                value,
            } => {
                let value = self.evaluate(value, env)?;
                self.assign(target, *local, &value, env).map(|()| value)
            }
            Kind::Function(lambda) => Ok(Value::Function(Function::Closure(Arc::new(Closure {
                lambda: lambda.clone(),
                scope: env.scope.clone(),
                source: env.source.clone(),
            })))),
            Kind::New { class, from } => crate::interp::support::tables::construct(
                self,
                &self.evaluate(class, env)?,
                &self.evaluate(from, env)?,
            ),
            _ => self.control(expr, env),
        }
    }

    /// Where a function is wanted, a bare name such as `resRes` is not yet a call.
    fn as_function(&self, expr: &Expr, env: &Environment) -> Outcome {
        match &expr.kind {
            Kind::Name(name) => Ok(self
                .lookup(name, env)
                .unwrap_or_else(|| Value::Symbol(name.clone()))),
            Kind::Block(parts) if parts.len() == 1 => self.as_function(&parts[0], env),
            _ => self.evaluate(expr, env),
        }
    }

    fn chain(&self, first: &Expr, links: &[Link], env: &Environment) -> Outcome {
        let is_function = matches!(
            links[0].operator,
            Binary::Apply | Binary::MapOver | Binary::Compose
        );
        let mut value = if is_function {
            self.as_function(first, env)?
        } else {
            self.evaluate(first, env)?
        };
        let is_additive = |link: &Link| matches!(link.operator, Binary::Add | Binary::Subtract);
        for run in links.chunk_by(|a, b| is_additive(a) && is_additive(b)) {
            let span = first.span.to(run[run.len() - 1].operand.span);
            let outcome = if let [link] = run {
                self.link(&value, link, span, env)
            } else {
                self.long_sum(value, run, env)
            };
            value = outcome.map_err(|signal| signal.at(&env.source, span))?;
        }
        Ok(value)
    }

    /// Adds polynomials by one merge, where one after another would take quadratic time.
    fn long_sum(&self, first: Value, links: &[Link], env: &Environment) -> Outcome {
        let terms: Vec<Value> = [Ok(first)]
            .into_iter()
            .chain(links.iter().map(|link| self.evaluate(&link.operand, env)))
            .try_collect()?;
        if !terms
            .iter()
            .all(|term| matches!(term.class(), Class::ZZ | Class::RingElement))
            || terms.iter().all(|term| term.ring().is_none())
        {
            return terms[1..]
                .iter()
                .zip(links)
                .try_fold(terms[0].clone(), |sum, (term, link)| {
                    self.binary(link.operator, &sum, term)
                });
        }
        let (ring, signs) = (
            common_ring(&terms)?,
            [Binary::Add]
                .into_iter()
                .chain(links.iter().map(|link| link.operator)),
        );
        let signed = |(term, sign): (Value, Binary)| {
            term.borrowed_poly_in(&ring).map(|f| {
                if sign == Binary::Subtract {
                    -&*f
                } else {
                    f.into_owned()
                }
            })
        };
        Ok(Poly::sum(
            &ring,
            &terms
                .into_iter()
                .zip(signs)
                .map(signed)
                .collect::<Outcome<Vec<_>>>()?,
        )
        .into())
    }

    fn link(
        &self,
        left: &Value,
        Link { operator, operand }: &Link,
        span: Span,
        env: &Environment,
    ) -> Outcome {
        match (operator, left, &operand.kind) {
            (Binary::And, ..) => {
                Ok((left.to_bool()? && self.evaluate(operand, env)?.to_bool()?).into())
            }
            (Binary::Or, ..) => {
                Ok((left.to_bool()? || self.evaluate(operand, env)?.to_bool()?).into())
            }
            (Binary::Dot | Binary::HasKey, _, Kind::Name(key)) => {
                self.binary(*operator, left, &Value::Symbol(key.clone()))
            }
            (Binary::Divide, Value::List(_), _) | (Binary::Compose, ..) => {
                self.binary(*operator, left, &self.as_function(operand, env)?)
            }
            (
                Binary::Apply,
                Value::Ring(_) | Value::Class(Class::ZZ),
                Kind::Items(Bracket::Square, items),
            ) => {
                let items: Vec<Value> = items
                    .iter()
                    .map(|item| {
                        self.as_written(item, env)
                            .map_err(|signal| signal.at(&env.source, item.span))
                    })
                    .try_collect()?;
                self.declare_ring(left.as_ring()?, &items)
            }
            (Binary::Apply, ..) => {
                let text = |start: usize, end: usize| env.source.text[start..end].trim();
                let misread = |signal: super::Signal| {
                    signal.with_hint(suggest::for_juxtaposition(
                        left,
                        text(span.start, operand.span.start),
                        operand,
                        &env.source.text,
                    ))
                };
                let argument = self.argument(left, operand, env).map_err(misread)?;
                self.apply(left, argument, &env.source).map_err(|signal| {
                    if matches!(left, Value::Function(_)) {
                        signal
                    } else {
                        misread(signal)
                    }
                })
            }
            _ => self.binary(*operator, left, &self.evaluate(operand, env)?),
        }
    }

    fn argument(&self, function: &Value, operand: &Expr, env: &Environment) -> Outcome {
        match (function, &operand.kind) {
            (Value::Function(Function::Builtin(builtin)), Kind::Items(Bracket::Round, items))
                if builtin.takes_functions =>
            {
                Value::sequence(
                    items
                        .iter()
                        .map(|item| self.as_function(item, env))
                        .try_collect()?,
                )
            }
            (Value::Function(Function::Builtin(builtin)), _) if builtin.takes_functions => {
                self.as_function(operand, env)
            }
            _ => self.evaluate(operand, env),
        }
    }
}

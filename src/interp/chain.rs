//! Evaluates a row of operators from left to right.

use itertools::Itertools;

use super::coerce::LongSum;
use super::scope::Environment;
use super::value::{Class, Function};
use super::{Machine, Outcome, Signal, Value, suggest};
use crate::syntax::{self, Binary, Bracket, Expr, Kind, Link, Span};

fn is_additive(link: &Link) -> bool {
    matches!(link.operator, Binary::Add | Binary::Subtract)
}

impl Machine {
    pub(super) fn chain(&self, first: &Expr, links: &[Link], env: &Environment) -> Outcome {
        let mut value = match links.first().map(|link| link.operator) {
            Some(Binary::Apply | Binary::MapOver | Binary::Compose) => {
                self.as_function(first, env)?
            }
            _ => self.evaluate(first, env)?,
        };
        // A run is one operation, or else a stretch of sums and differences.
        for run in links.chunk_by(|a, b| is_additive(a) && is_additive(b)) {
            let span = first.span.to(run[run.len() - 1].operand.span);
            let outcome = match run {
                [link] => self.link(&value, link, span, env),
                _ => self.long_sum(value, run, env),
            };
            value = outcome.map_err(|signal| signal.at(&env.source, span))?;
        }
        Ok(value)
    }

    /// Adds polynomials by one merge, where one after another would take quadratic time.
    fn long_sum(&self, first: Value, links: &[Link], env: &Environment) -> Outcome {
        let mut sum = LongSum::new(first);
        self.push_summands(&mut sum, links, env)?;
        sum.total(self)
    }

    fn push_summands(&self, sum: &mut LongSum, links: &[Link], env: &Environment) -> Outcome<()> {
        for Link { operator, operand } in links {
            if let Kind::Summands = operand.kind {
                let stretch = syntax::summands(&env.source.text, operand.span);
                let stretch = stretch.map_err(|error| Signal::syntax(error, &env.source))?;
                self.push_summands(sum, &stretch, env)?;
            } else {
                sum.push(*operator, self.evaluate(operand, env)?);
            }
        }
        Ok(())
    }

    /// One operation, whose right operand some operators read in their own way.
    fn link(&self, left: &Value, link: &Link, span: Span, env: &Environment) -> Outcome {
        let Link { operator, operand } = link;
        let right_holds = || self.evaluate(operand, env)?.to_bool();
        let right = match (operator, left, &operand.kind) {
            (Binary::And, ..) => return Ok((left.to_bool()? && right_holds()?).into()),
            (Binary::Or, ..) => return Ok((left.to_bool()? || right_holds()?).into()),
            (
                Binary::Apply,
                Value::Ring(_) | Value::Class(Class::ZZ),
                Kind::Items(Bracket::Square, items),
            ) => {
                return self.adjoin(left, items, env);
            }
            (Binary::Apply, ..) => return self.juxtaposition(left, operand, span, env),
            (Binary::Dot | Binary::HasKey, _, Kind::Name(key)) => Value::Symbol(key.clone()),
            (Binary::Divide, Value::List(_), _) | (Binary::Compose, ..) => {
                self.as_function(operand, env)?
            }
            _ => self.evaluate(operand, env)?,
        };
        if *operator == Binary::Multiply {
            let before = &env.source.text[..operand.span.start];
            if let Some(warning) = suggest::for_unbracketed_angle(left, &right, before) {
                self.warn_once("angle", &warning);
            }
        }
        self.binary(*operator, left, &right)
    }

    /// `base[x, y]`.
    fn adjoin(&self, base: &Value, items: &[Expr], env: &Environment) -> Outcome {
        let mut written = Vec::new();
        for item in items {
            let value = self.as_written(item, env);
            written.push(value.map_err(|signal| signal.at(&env.source, item.span))?);
        }
        self.declare_ring(base.as_ring()?, &written)
    }

    /// `left operand`, which is often a product that lacks its sign.
    fn juxtaposition(
        &self,
        left: &Value,
        operand: &Expr,
        span: Span,
        env: &Environment,
    ) -> Outcome {
        let misread = |signal: Signal| {
            let text = &env.source.text;
            let left_text = text[span.start..operand.span.start].trim();
            signal.with_hint(suggest::for_juxtaposition(left, left_text, operand, text))
        };
        let argument = self.argument(left, operand, env).map_err(misread)?;
        let outcome = self.apply(left, argument, &env.source);
        match left {
            Value::Function(_) => outcome,
            _ => outcome.map_err(misread),
        }
    }

    fn argument(&self, function: &Value, operand: &Expr, env: &Environment) -> Outcome {
        let takes_functions = match function {
            Value::Function(Function::Builtin(command)) => command.takes_functions,
            _ => false,
        };
        if !takes_functions {
            return self.evaluate(operand, env);
        }
        let Kind::Items(Bracket::Round, items) = &operand.kind else {
            return self.as_function(operand, env);
        };
        let arguments = items.iter().map(|item| self.as_function(item, env));
        Value::sequence(arguments.try_collect()?)
    }
}

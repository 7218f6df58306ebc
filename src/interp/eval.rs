//! Evaluates an expression by the kind of its root.

use std::sync::Arc;

use itertools::Itertools;

use super::scope::Environment;
use super::support::tables::construct;
use super::value::{Class, Closure, Function};
use super::{Machine, Outcome, Signal, Value};
use crate::poly::Name;
use crate::stack::with_stack;
use crate::syntax::{Bracket, Expr, Kind};

impl Machine {
    /// A failure gets the place of the innermost expression in which it happens.
    pub(super) fn evaluate(&self, expr: &Expr, env: &Environment) -> Outcome {
        let outcome = match &expr.kind {
            // The leaves are most of a tree, and need no look at the stack.
            Kind::Integer(n) => Ok(n.clone().into()),
            Kind::Name(name) => self.named(name, env),
            _ => with_stack(|| self.compound(expr, env)),
        };
        outcome.map_err(|signal| signal.at(&env.source, expr.span))
    }

    fn compound(&self, expr: &Expr, env: &Environment) -> Outcome {
        self.cx.check()?;
        match &expr.kind {
            Kind::Integer(_) | Kind::Name(_) => self.evaluate(expr, env),
            Kind::Nothing => Ok(Value::Null),
            Kind::Decimal(x) => Ok((**x).clone().into()),
            Kind::Text(text) => Ok(text.clone().into()),
            Kind::Symbol(name) => Ok(self.quoted(name, env)),
            Kind::Indexed(base, index) => self.indexed(base, &self.evaluate(index, env)?, env),
            Kind::Items(bracket, items) => self.items(*bracket, items, env),
            Kind::Block(parts) => self.block(parts, env),
            Kind::Unary(operator, operand) => self.unary(*operator, &self.evaluate(operand, env)?),
            Kind::Chain(first, links) => self.chain(first, links, env),
            Kind::Summands => unreachable!("a chain reads its own summands"),
            Kind::Assign {
                target,
                local,
                value,
            } => self.assignment(target, *local, value, env),
            Kind::Function(lambda) => {
                let closure = Closure {
                    lambda: lambda.clone(),
                    scope: env.scope.clone(),
                    source: env.source.clone(),
                };
                Ok(Value::Function(Function::Closure(Arc::new(closure))))
            }
            Kind::New { class, from } => {
                construct(&self.evaluate(class, env)?, &self.evaluate(from, env)?)
            }
            Kind::If {
                condition,
                then,
                otherwise,
            } => self.choose(condition, then, otherwise.as_deref(), env),
            Kind::Try {
                attempt,
                then,
                otherwise,
            } => self.attempt(attempt, then.as_deref(), otherwise.as_deref(), env),
            Kind::Loop(repetition) => self.repeat(repetition, env),
            Kind::Return(value) => Err(Signal::Return(self.evaluate(value, env)?)),
            Kind::Break(value) => Err(Signal::Break(self.evaluate(value, env)?)),
            Kind::Continue(value) if matches!(value.kind, Kind::Nothing) => {
                Err(Signal::Continue(None))
            }
            Kind::Continue(value) => Err(Signal::Continue(Some(self.evaluate(value, env)?))),
            Kind::Time(timed) => self.timed(timed, env),
        }
    }

    /// A bare name such as `resRes` is a call without arguments.
    fn named(&self, name: &Arc<Name>, env: &Environment) -> Outcome {
        match self.lookup_or_symbol(name, env) {
            Value::Function(Function::Builtin(command)) if command.is_bare => {
                command.call(self, Value::sequence(vec![])?, &env.source)
            }
            value => Ok(value),
        }
    }

    /// Where a function is wanted, a bare name is not yet a call.
    pub(super) fn as_function(&self, expr: &Expr, env: &Environment) -> Outcome {
        match &expr.kind {
            Kind::Name(name) => Ok(self.lookup_or_symbol(name, env)),
            Kind::Block(parts) if parts.len() == 1 => self.as_function(&parts[0], env),
            _ => self.evaluate(expr, env),
        }
    }

    fn items(&self, bracket: Bracket, items: &[Expr], env: &Environment) -> Outcome {
        let class = match bracket {
            Bracket::Round => Class::Sequence,
            Bracket::Curly => Class::List,
            Bracket::Square => Class::Array,
        };
        let values = items.iter().map(|item| self.evaluate(item, env));
        Value::of_class(class, values.try_collect()?)
    }

    /// The value of the last part.
    fn block(&self, parts: &[Expr], env: &Environment) -> Outcome {
        let Some((last, earlier)) = parts.split_last() else {
            return Ok(Value::Null);
        };
        for part in earlier {
            self.evaluate(part, env)?;
        }
        self.evaluate(last, env)
    }
}

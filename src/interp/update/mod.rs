//! Assignments such as `L = append(L, x)` and `s = s | t`, in the time of the part that is added.
//!
//! The old value of the target is about to go. If it goes just before the operation, then the
//! operand is often the only holder of its storage, and can be changed instead of copied.

mod edit;

use std::sync::Arc;

use itertools::Itertools;

use self::edit::{Edit, Operation};
use super::kinds::mutable;
use super::scope::Environment;
use super::value::Function;
use super::{Machine, Outcome, Value};
use crate::poly::Name;
use crate::syntax::{Binary, Bracket, Expr, Kind, Link, Target};

/// The value of an expression, or the edit that is left to do for it.
enum Pending {
    Done(Value),
    Edit(Edit),
}

/// A target whose container and key have been evaluated.
enum Slot<'a> {
    Variable(&'a Arc<Name>),
    Element { container: Value, key: Value },
}

impl Machine {
    /// `target = expr`.
    pub(super) fn update(&self, target: &Target, expr: &Expr, env: &Environment) -> Outcome {
        let pending = self.pending(expr, env);
        let value = match pending.map_err(|signal| signal.at(&env.source, expr.span))? {
            Pending::Done(value) => value,
            Pending::Edit(edit) => match self.vacate(target, env)? {
                Some(slot) => return self.fill(slot, edit.apply(), env),
                None => edit.apply(),
            },
        };
        self.assign(target, &value, env)?;
        Ok(value)
    }

    /// Assigns null to a variable or an element. Other targets are left alone.
    fn vacate<'a>(&self, target: &'a Target, env: &Environment) -> Outcome<Option<Slot<'a>>> {
        match target {
            Target::Name(name) => {
                self.assign(target, &Value::Null, env)?;
                Ok(Some(Slot::Variable(name)))
            }
            Target::Element { container, key } => {
                let container = self.evaluate(container, env)?;
                let key = self.evaluate(key, env)?;
                self.cx.check()?;
                mutable::store(&container, &key, &Value::Null)?;
                Ok(Some(Slot::Element { container, key }))
            }
            Target::Indexed(..) | Target::Several(_) => Ok(None),
        }
    }

    /// Stores the value even after an interruption, which must not leave the slot vacant.
    fn fill(&self, slot: Slot, value: Value, env: &Environment) -> Outcome {
        match slot {
            Slot::Variable(name) => {
                if env
                    .with_local(name, |local| *local = value.clone())
                    .is_none()
                {
                    self.session.define((**name).clone(), value.clone());
                }
            }
            Slot::Element { container, key } => mutable::store(&container, &key, &value)?,
        }
        Ok(value)
    }

    fn pending(&self, expr: &Expr, env: &Environment) -> Outcome<Pending> {
        let Kind::Chain(first, links) = &expr.kind else {
            return self.evaluate(expr, env).map(Pending::Done);
        };
        if links
            .last()
            .is_some_and(|link| link.operator == Binary::Bar)
        {
            return self.pending_bars(first, links, env);
        }
        if let (Kind::Name(name), [call]) = (&first.kind, &links[..])
            && let (Binary::Apply, Kind::Items(Bracket::Round, items)) =
                (call.operator, &call.operand.kind)
            && let Some(function) = self.lookup(name, env)
            && let Value::Function(Function::Builtin(command)) = &function
            && let Some(operation) = Operation::of_builtin(command.name())
        {
            let arguments: Vec<Value> =
                items.iter().map(|x| self.evaluate(x, env)).try_collect()?;
            if let Some(edit) = Edit::new(operation, &arguments) {
                return Ok(Pending::Edit(edit));
            }
            let value = self.apply(&function, Value::sequence(arguments)?, &env.source)?;
            return Ok(Pending::Done(value));
        }
        self.evaluate(expr, env).map(Pending::Done)
    }

    /// A chain that ends in `| a | b`.
    fn pending_bars(&self, first: &Expr, links: &[Link], env: &Environment) -> Outcome<Pending> {
        let last_other = links.iter().rposition(|link| link.operator != Binary::Bar);
        let (head, bars) = links.split_at(last_other.map_or(0, |place| place + 1));
        let mut operands = vec![self.chain(first, head, env)?];
        for link in bars {
            operands.push(self.evaluate(&link.operand, env)?);
        }
        if let Some(edit) = Edit::new(Operation::Bar, &operands) {
            return Ok(Pending::Edit(edit));
        }

        let mut value = operands.remove(0);
        for (link, operand) in bars.iter().zip(&operands) {
            let span = first.span.to(link.operand.span);
            let joined = self.binary(Binary::Bar, &value, operand);
            value = joined.map_err(|signal| signal.at(&env.source, span))?;
        }
        Ok(Pending::Done(value))
    }
}

//! Looking names up, and assigning to them.

use std::sync::Arc;

use super::kinds::mutable;
use super::scope::{Environment, locked};
use super::session::LocalSymbol;
use super::value::Class;
use super::variables::indexed;
use super::{Machine, Outcome, Value, builtins};
use crate::error::{bail, ensure};
use crate::poly::Name;
use crate::syntax::{Binary, Expr, Target};

/// The names that cannot be given another value.
const PROTECTED: [&str; 5] = ["true", "false", "null", "QQ", "ZZ"];

fn predefined(name: &Name) -> Option<Value> {
    if name.index.is_empty() {
        builtins::predefined(&name.base)
    } else {
        None
    }
}

impl Machine {
    /// A local variable, or else a global one, or else a built-in.
    pub(super) fn lookup(&self, name: &Name, env: &Environment) -> Option<Value> {
        if let Some(value) = env.local(name) {
            return Some(value);
        }
        match self.session.global(name) {
            Some(global) => Some(global.value),
            None => predefined(name),
        }
    }

    /// A name without a value stands for itself.
    pub(super) fn lookup_or_symbol(&self, name: &Arc<Name>, env: &Environment) -> Value {
        self.lookup(name, env)
            .unwrap_or_else(|| Value::Symbol(name.clone()))
    }

    /// The same, among the global variables alone.
    pub(super) fn value_or_symbol(&self, name: Name) -> Value {
        match self.session.global(&name) {
            Some(global) => global.value,
            None => Value::Symbol(Arc::new(name)),
        }
    }

    /// `symbol x`. If x is local, the session notes where it lives for as long as the symbol does.
    pub(super) fn quoted(&self, name: &Arc<Name>, env: &Environment) -> Value {
        if env.local(name).is_none() {
            return Value::Symbol(name.clone());
        }
        let name = Arc::new((**name).clone());
        let symbols = &mut locked(&self.session.state).local_symbols;
        if symbols.len() == symbols.capacity() {
            symbols.retain(|symbol| Arc::strong_count(&symbol.name) > 1);
        }
        symbols.push(LocalSymbol {
            name: name.clone(),
            env: env.clone(),
        });
        Value::Symbol(name)
    }

    /// The scope of a symbol that [`Self::quoted`] made for a local variable.
    fn home_of(&self, name: &Arc<Name>) -> Option<Environment> {
        let state = locked(&self.session.state);
        let symbol = state
            .local_symbols
            .iter()
            .rfind(|symbol| Arc::ptr_eq(&symbol.name, name))?;
        Some(symbol.env.clone())
    }

    /// `value s`.
    pub(super) fn value_of_symbol(&self, name: &Arc<Name>) -> Value {
        match self.home_of(name) {
            Some(env) => self.lookup_or_symbol(name, &env),
            None => match self.session.global(name) {
                Some(global) => global.value,
                None => predefined(name).unwrap_or_else(|| Value::Symbol(name.clone())),
            },
        }
    }

    /// `s <- value`, which assigns to the variable that the symbol names.
    pub(super) fn assign_to_symbol(&self, name: &Arc<Name>, value: &Value) -> Outcome<()> {
        let home = self.home_of(name);
        match home.and_then(|env| env.with_local(name, |slot| *slot = value.clone())) {
            Some(()) => Ok(()),
            None => self.assign_global(name, value),
        }
    }

    /// `x_i` is a subscript if x can take one, unless a variable x_i was set later than x.
    pub(super) fn indexed(&self, base: &Arc<Name>, index: &Value, env: &Environment) -> Outcome {
        let is_integral = index
            .leaves()
            .iter()
            .all(|entry| entry.class() == Class::ZZ);
        if is_integral
            && env.local(base).is_none()
            && let Some(value) = self.newer_indexed_variable(base, index)
        {
            return Ok(value);
        }
        match self.lookup_or_symbol(base, env) {
            Value::Symbol(name) if is_integral && name.index.is_empty() => {
                Ok(self.value_or_symbol(indexed(&name, index)?))
            }
            whole if is_integral && (whole.is_scalar() || whole.class() == Class::Expression) => {
                Ok(self.value_or_symbol(indexed(base, index)?))
            }
            whole => self.binary(Binary::Subscript, &whole, index),
        }
    }

    fn newer_indexed_variable(&self, base: &Name, index: &Value) -> Option<Value> {
        let variable = self.session.global(&indexed(base, index).ok()?)?;
        let is_newer = self
            .session
            .global(base)
            .is_none_or(|whole| whole.age < variable.age);
        is_newer.then_some(variable.value)
    }

    /// Sets a global variable, with a warning the first time that it hides a built-in.
    pub(super) fn define(&self, name: Name, value: Value) -> Outcome<()> {
        self.cx.check()?;
        if predefined(&name).is_some() && self.session.global(&name).is_none() {
            ensure!(
                !PROTECTED.contains(&name.base.as_str()),
                "{name} cannot be given another value"
            );
            self.warn(&format!("{name} now hides the built-in of that name"));
        }
        self.session.define(name, value);
        Ok(())
    }

    /// `target = expr`, or `target := expr` if it is local.
    pub(super) fn assignment(
        &self,
        target: &Target,
        is_local: bool,
        expr: &Expr,
        env: &Environment,
    ) -> Outcome {
        if !is_local {
            return self.update(target, expr, env);
        }
        let value = self.evaluate(expr, env)?;
        declare(target, env);
        self.assign(target, &value, env)?;
        Ok(value)
    }

    pub(super) fn assign(&self, target: &Target, value: &Value, env: &Environment) -> Outcome<()> {
        match target {
            Target::Name(name) => match env.with_local(name, |slot| *slot = value.clone()) {
                Some(()) => Ok(()),
                None => self.assign_global(name, value),
            },
            Target::Indexed(base, index) => {
                self.assign_indexed(base, &self.evaluate(index, env)?, value, env)
            }
            Target::Element { container, key } => {
                let container = self.evaluate(container, env)?;
                let key = self.evaluate(key, env)?;
                self.cx.check()?;
                mutable::store(&container, &key, value)
            }
            Target::Several(targets) => {
                let items = value.items()?;
                ensure!(
                    items.len() == targets.len(),
                    "cannot assign {} values to {} names",
                    items.len(),
                    targets.len()
                );
                for (target, item) in targets.iter().zip(items) {
                    self.assign(target, item, env)?;
                }
                Ok(())
            }
        }
    }

    fn assign_indexed(
        &self,
        base: &Name,
        index: &Value,
        value: &Value,
        env: &Environment,
    ) -> Outcome<()> {
        match self.lookup(base, env) {
            Some(Value::List(_) | Value::Matrix(_)) => {
                bail!("lists and matrices cannot be changed; build a new one")
            }
            Some(Value::Object(object)) if object.store(index, value)? => Ok(()),
            _ => self.define(indexed(base, index)?, value.clone()),
        }
    }

    fn assign_global(&self, name: &Name, value: &Value) -> Outcome<()> {
        if let Value::Ring(ring) = value {
            self.name_ring(ring, name)?;
        }
        self.define(name.clone(), value.clone())
    }
}

/// Makes the names of a target local to the innermost scope.
fn declare(target: &Target, env: &Environment) {
    match target {
        Target::Name(name) => env.declare(name),
        Target::Several(targets) => targets.iter().for_each(|target| declare(target, env)),
        _ => {}
    }
}

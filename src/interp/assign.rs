//! Looking names up, and assigning to them.

use std::sync::Arc;

use super::scope::Environment;
use super::value::Class;
use super::variables::indexed;
use super::{Machine, Outcome, Value, builtins};
use crate::error::{bail, ensure};
use crate::poly::Name;
use crate::syntax::{Binary, Target};

impl Machine {
    pub(super) fn lookup(&self, name: &Name, env: &Environment) -> Option<Value> {
        env.with_local(name, |value| value.clone())
            .or_else(|| self.session.global(name).map(|global| global.value))
            .or_else(|| {
                name.index
                    .is_empty()
                    .then(|| builtins::predefined(&name.base))
                    .flatten()
            })
    }

    pub(super) fn value_or_symbol(&self, name: Name) -> Value {
        self.session
            .global(&name)
            .map_or_else(|| Value::Symbol(Arc::new(name)), |global| global.value)
    }

    /// `x_i` is a subscript if x can take one, unless a variable x_i was set later than x.
    pub(super) fn indexed(&self, base: &Arc<Name>, index: &Value, env: &Environment) -> Outcome {
        let (local, is_index) = (
            env.with_local(base, |value| value.clone()),
            index
                .leaves()
                .iter()
                .all(|entry| entry.class() == Class::ZZ),
        );
        let variable = if is_index && local.is_none() {
            indexed(base, index)
                .ok()
                .and_then(|name| self.session.global(&name))
        } else {
            None
        };
        if let Some(variable) = variable.clone().filter(|variable| {
            self.session
                .global(base)
                .is_none_or(|whole| whole.age < variable.age)
        }) {
            return Ok(variable.value);
        }
        match self
            .lookup(base, env)
            .unwrap_or_else(|| Value::Symbol(base.clone()))
        {
            Value::Symbol(name) if is_index && name.index.is_empty() => {
                Ok(self.value_or_symbol(indexed(&name, index)?))
            }
            whole if whole.is_scalar() && is_index => {
                Ok(self.value_or_symbol(indexed(base, index)?))
            }
            whole => self.binary(Binary::Subscript, &whole, index),
        }
    }

    pub(super) fn define(&self, name: Name, value: Value) -> Outcome<()> {
        self.cx.check()?;
        if name.index.is_empty()
            && builtins::predefined(&name.base).is_some()
            && self.session.global(&name).is_none()
        {
            ensure!(
                !["true", "false", "null", "QQ", "ZZ"].contains(&name.base.as_str()),
                "{name} cannot be given another value"
            );
            self.warn(&format!("{name} now hides the built-in of that name"));
        }
        self.session.define(name, value);
        Ok(())
    }

    pub(super) fn assign(
        &self,
        target: &Target,
        local: bool,
        value: &Value,
        env: &Environment,
    ) -> Outcome<()> {
        match target {
            Target::Name(name) => {
                if local {
                    env.declare(name);
                }
                if env.with_local(name, |slot| *slot = value.clone()).is_some() {
                    return Ok(());
                }
                if let Value::Ring(ring) = value {
                    if ring.is_quotient() && ring.label().get().is_none() {
                        self.use_ring(ring)?;
                    }
                    (ring.variables() > 0).then(|| ring.label().get_or_init(|| name.to_string()));
                }
                self.define((**name).clone(), value.clone())
            }
            Target::Indexed(base, index) => {
                let whole = self
                    .lookup(base, env)
                    .filter(|whole| matches!(whole, Value::List(_) | Value::Matrix(_)));
                ensure!(
                    whole.is_none(),
                    "lists and matrices cannot be changed; build a new one"
                );
                self.define(indexed(base, &self.evaluate(index, env)?)?, value.clone())
            }
            Target::Several(targets) => {
                let items = value.items()?;
                ensure!(
                    items.len() == targets.len(),
                    "cannot assign {} values to {} names",
                    items.len(),
                    targets.len()
                );
                targets
                    .iter()
                    .zip(items)
                    .try_for_each(|(target, item)| self.assign(target, local, item, env))
            }
            #[allow(unreachable_patterns)]
            _ => bail!("lists and tables cannot be changed"),
        }
    }
}

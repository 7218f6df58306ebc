//! The names of variables: ranges of them, binding them, and writing a ring down.

mod options;
mod orders;
mod ranges;

use std::sync::Arc;

use itertools::Itertools;

pub use options::{RING_OPTIONS, RingOptions, option_table};
pub use ranges::index_range;

use super::scope::Environment;
use super::{Machine, Outcome, Value};
use crate::error::ensure;
use crate::poly::{Name, Poly, Ring};
use crate::syntax::{Binary, Expr, Kind};
use ranges::name_range;

impl Value {
    /// The name of a symbol, or of the variable that a polynomial is.
    pub fn to_name(&self) -> Outcome<Name> {
        match self {
            Self::Symbol(name) => Ok((**name).clone()),
            Self::Poly(f) => Ok(f.ring().names()[f.variable_index()?].clone()),
            Self::Text(text) if is_word(text) => Ok(Name::plain(text)),
            _ => self.expected("the name of a variable"),
        }
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric)
}

fn symbol(name: Name) -> Value {
    Value::Symbol(Arc::new(name))
}

/// The name `base_index`, for an integer or a sequence of them.
pub fn indexed(base: &Name, index: &Value) -> Outcome<Name> {
    let entries: Vec<i64> = index.leaves().iter().map(Value::to_small).try_collect()?;
    ensure!(!entries.is_empty(), "a subscript cannot be empty");
    Ok(Name::indexed(&base.base, &entries))
}

impl Machine {
    /// `base[items]`, where the items are names and options.
    pub(super) fn declare_ring(&self, base: &Ring, items: &[Value]) -> Outcome {
        let ring = RingOptions::read_ring(base, items)?;
        self.bind_top_variables(&ring)?;
        Ok(ring.into())
    }

    /// Notes that a ring is assigned to a global name. The first such name becomes its label. A
    /// ring that was not written with brackets binds its variables then, as in Macaulay2.
    pub(super) fn name_ring(&self, ring: &Ring, name: &Name) -> Outcome<()> {
        if ring.variables() == 0 || ring.label().get().is_some() {
            return Ok(());
        }
        if ring.is_derived() {
            self.use_ring(ring)?;
        }
        ring.label().get_or_init(|| name.to_string());
        Ok(())
    }

    /// Binds the names of the variables, those of lower storeys in their own rings.
    pub(super) fn use_ring(&self, ring: &Ring) -> Outcome<()> {
        if let Some(base) = ring.base() {
            self.use_ring(base)?;
        }
        self.bind_top_variables(ring)
    }

    /// Binds the names of the variables of the top storey.
    pub(super) fn bind_top_variables(&self, ring: &Ring) -> Outcome<()> {
        for (position, name) in ring.spec().variables.iter().enumerate() {
            let variable = Poly::variable(ring, position).reduced(&self.cx)?;
            self.define(name.clone(), variable.into())?;
        }
        Ok(())
    }

    /// `x..z` or `x_1..x_4` outside square brackets: the values of those names.
    pub(super) fn variable_range(&self, first: &Value, last: &Value) -> Outcome<Vec<Value>> {
        let names = name_range(&first.to_name()?, &last.to_name()?);
        // Where the names make no range, as in `alpha..delta`, the order in their ring does.
        if let (Err(_), Value::Poly(f), Value::Poly(g)) = (&names, first, last)
            && f.ring() == g.ring()
        {
            let positions = f.variable_index()?..=g.variable_index()?;
            let variables = positions.map(|i| Poly::variable(f.ring(), i).reduced(&self.cx));
            return Ok(variables.map_ok(Value::from).try_collect()?);
        }
        Ok(names?
            .into_iter()
            .map(|name| self.value_or_symbol(name))
            .collect())
    }

    /// The value of an item between the square brackets of a ring, where a name stands for itself
    /// whatever value it has, unless that value holds names.
    pub(super) fn as_written(&self, expr: &Expr, env: &Environment) -> Outcome {
        match &expr.kind {
            Kind::Name(name) => Ok(self
                .names_held_by(name, env)
                .unwrap_or_else(|| symbol((**name).clone()))),
            Kind::Indexed(base, index) => match self.evaluate(expr, env) {
                Ok(item) if item.to_name().is_ok() => Ok(item),
                _ => Ok(symbol(indexed(base, &self.evaluate(index, env)?)?)),
            },
            Kind::Chain(first, links) if links.len() == 1 && links[0].operator == Binary::Range => {
                let first = self.end_of_range(first, env)?;
                let last = self.end_of_range(&links[0].operand, env)?;
                Value::list(name_range(&first, &last)?.into_iter().map(symbol))
            }
            _ => self.evaluate(expr, env),
        }
    }

    /// The value of a name, if that is a symbol, a list of names, or a variable passed to the
    /// function that is running.
    fn names_held_by(&self, name: &Name, env: &Environment) -> Option<Value> {
        let is_name = |value: &Value| value.to_name().is_ok();
        if let Some(local) = env.with_local(name, |value| value.clone()).filter(is_name) {
            return Some(local);
        }
        let value = self.lookup(name, env)?;
        let is_symbol_or_list = matches!(value, Value::Symbol(_) | Value::List(_));
        (is_symbol_or_list && value.leaves().iter().all(is_name)).then_some(value)
    }

    fn end_of_range(&self, end: &Expr, env: &Environment) -> Outcome<Name> {
        match &end.kind {
            Kind::Name(name) => Ok((**name).clone()),
            _ => self.as_written(end, env)?.to_name(),
        }
    }
}

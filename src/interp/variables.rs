//! Names: looking them up, assigning to them, ranges of them, and writing a ring down.

use std::sync::Arc;

use itertools::Itertools;

use super::scope::Environment;
use super::value::{Class, Function};
use super::{Machine, Outcome, Signal, Value};
use crate::error::{bail, ensure};
use crate::limits;
use crate::poly::{Degree, MonomialOrder, Name, Poly, Ring, RingSpec};
use crate::syntax::{Binary, Expr, Kind, Link, Target};

impl Value {
    /// The name of a symbol, or of the variable that a polynomial is.
    pub fn to_name(&self) -> Outcome<Name> {
        match self {
            Self::Symbol(name) => Ok((**name).clone()),
            Self::Poly(f) => Ok(f.ring().names()[f.variable_index()?].clone()),
            Self::Text(text) if !text.is_empty() && text.chars().all(char::is_alphabetic) => {
                Ok(Name::plain(text))
            }
            _ => self.expected("the name of a variable"),
        }
    }
}

pub fn indexed(base: &Name, index: &Value) -> Outcome<Name> {
    let entries: Vec<i64> = index.leaves().iter().map(Value::to_small).try_collect()?;
    ensure!(!entries.is_empty(), "a subscript cannot be empty");
    Ok(Name::indexed(&base.base, &entries))
}

/// All tuples between two, in lexicographic order.
pub fn index_range(first: &[i64], last: &[i64]) -> Outcome<Vec<Vec<i64>>> {
    ensure!(
        first.len() == last.len(),
        "the ends of the range have different lengths"
    );
    limits::LIST.admit(first.iter().zip(last).fold(1_i64, |count, (a, b)| {
        count.saturating_mul((b - a + 1).max(0))
    }))?;
    Ok(first
        .iter()
        .zip(last)
        .map(|(&a, &b)| a..=b)
        .multi_cartesian_product()
        .collect())
}

fn name_range(first: &Name, last: &Name) -> Outcome<Vec<Name>> {
    let letter = |name: &Name| {
        name.base
            .chars()
            .exactly_one()
            .ok()
            .filter(|_| name.index.is_empty())
    };
    if let (Some(a), Some(b)) = (letter(first), letter(last)) {
        return Ok((a..=b)
            .filter(|c| c.is_alphabetic())
            .map(|c| Name::plain(&c.to_string()))
            .collect());
    }
    ensure!(
        first.base == last.base,
        "there is no range from {first} to {last}; ranges look like a..d or x_1..x_4"
    );
    Ok(index_range(&first.index, &last.index)?
        .iter()
        .map(|index| Name::indexed(&first.base, index))
        .collect())
}

impl Machine {
    /// Binds the names of the variables, those of lower storeys in their own rings.
    pub(super) fn use_ring(&self, ring: &Ring) -> Outcome<()> {
        ring.base().map(|base| self.use_ring(base)).transpose()?;
        let own = if ring.is_quotient() {
            ring.variables()
        } else {
            ring.top_variables()
        };
        (0..own).try_for_each(|i| {
            self.define(
                ring.names()[i].clone(),
                Poly::variable(ring, i).reduced(&self.cx)?.into(),
            )
        })
    }

    pub(super) fn bind_top_variables(&self, ring: &Ring) -> Outcome<()> {
        (0..ring.top_variables())
            .try_for_each(|i| self.define(ring.names()[i].clone(), Poly::variable(ring, i).into()))
    }

    /// `x..z` or `x_1..x_4`.
    pub(super) fn variable_range(&self, first: &Value, last: &Value) -> Outcome<Vec<Value>> {
        let names = [first.to_name()?, last.to_name()?];
        if let (Some(ring), true) = (
            first.ring(),
            first.ring() == last.ring() && names[0].base != names[1].base,
        ) && let [Some(from), Some(to)] = [0, 1].map(|k| ring.position(&names[k]))
        {
            return Ok((from..=to)
                .map(|i| Poly::variable(ring, i).into())
                .collect());
        }
        Ok(name_range(&names[0], &names[1])?
            .into_iter()
            .map(|name| self.value_or_symbol(name))
            .collect())
    }

    /// Between square brackets a name stands for itself, unless it holds a list of names.
    pub(super) fn as_written(&self, expr: &Expr, env: &Environment) -> Outcome {
        let symbol = |name: Name| Value::Symbol(Arc::new(name));
        match &expr.kind {
            Kind::Name(name) => {
                let is_names = |value: &Value| {
                    matches!(value, Value::Symbol(_) | Value::List(_))
                        && value.leaves().iter().all(|item| item.to_name().is_ok())
                };
                let local = env
                    .with_local(name, |value| value.clone())
                    .filter(|value| value.to_name().is_ok());
                Ok(local
                    .or_else(|| self.lookup(name, env).filter(is_names))
                    .unwrap_or_else(|| Value::Symbol(name.clone())))
            }
            Kind::Indexed(base, index) => match self.evaluate(expr, env) {
                Ok(item) if item.to_name().is_ok() => Ok(item),
                _ => Ok(symbol(indexed(base, &self.evaluate(index, env)?)?)),
            },
            Kind::Chain(first, links) => match &links[..] {
                [
                    Link {
                        operator: Binary::Range,
                        operand,
                    },
                ] => {
                    let [first, last] = [first, operand].map(|end| {
                        if let Kind::Name(name) = &end.kind {
                            Ok((**name).clone())
                        } else {
                            self.as_written(end, env)?.to_name()
                        }
                    });
                    Value::list(name_range(&first?, &last?)?.into_iter().map(symbol))
                }
                _ => self.evaluate(expr, env),
            },
            _ => self.evaluate(expr, env),
        }
    }

    /// `base[items]`.
    pub(super) fn declare_ring(&self, base: &Ring, items: &[Value]) -> Outcome {
        let (options, variables): (Vec<_>, Vec<_>) = items
            .iter()
            .flat_map(Value::leaves)
            .partition(|item| item.as_option().is_some());
        let mut spec = RingSpec::standard(variables.iter().map(Value::to_name).try_collect()?);
        for [key, value] in options.iter().filter_map(Value::as_option) {
            match key.as_word() {
                Some("Degrees") => {
                    let degrees = crate::interp::support::lists::spliced(value.items()?);
                    spec.degrees = degrees
                        .iter()
                        .map(|degree| degree.to_degree(degree.leaves().len()))
                        .collect::<Outcome<Vec<Degree>>>()?;
                }
                Some("MonomialOrder") => spec.order = monomial_order(value)?,
                _ => bail!(
                    "a ring takes the options Degrees and MonomialOrder, not {}",
                    super::display::text(key)
                ),
            }
        }
        let ring = base.extend(spec)?;
        self.bind_top_variables(&ring).map(|()| ring.into())
    }
}

fn monomial_order(value: &Value) -> Outcome<MonomialOrder> {
    match (value.as_word(), value.as_option(), value) {
        (Some("GRevLex"), ..) => Ok(MonomialOrder::GRevLex),
        (Some("Lex"), ..) => Ok(MonomialOrder::Lex),
        (_, Some([Value::Function(Function::Builtin(builtin)), count]), _)
            if builtin.name() == "Eliminate" =>
        {
            Ok(MonomialOrder::Eliminate(count.to_count()?))
        }
        (_, None, Value::List(list)) if list.items.len() == 1 => monomial_order(&list.items[0]),
        _ => Err(Signal::invalid(
            "the monomial orders are GRevLex, Lex and Eliminate n".into(),
        )),
    }
}

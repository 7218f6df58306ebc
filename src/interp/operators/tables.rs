//! Operators on sets and tallies, which map each item to how often it occurs.

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::{Attempt, found};
use crate::arith::BigInt;
use crate::interp::declaration::{Argument, Callable};
use crate::interp::support::tables::{checked_table, set_of, tally_of};
use crate::interp::value::{Class, Entry, Table};
use crate::interp::{Machine, Outcome, Source, Value};
use crate::limits;
use crate::syntax::Binary;

/// An item with its multiplicity.
type Count = (Value, BigInt);

/// A tally, or a Hilbert polynomial, which counts projective spaces.
fn is_counting(table: &Table) -> bool {
    table.class.is_within(Class::VirtualTally) || table.class == Class::ProjectiveHilbertPolynomial
}

/// The entries, with their multiplicities times `factor`.
fn scaled(table: &Table, factor: &BigInt) -> Outcome<Vec<Count>> {
    let count = |entry: &Entry| Ok((entry.key.clone(), entry.value.as_integer()? * factor));
    table.entries.iter().map(count).collect()
}

/// A sum, in which a plain tally keeps only the positive multiplicities.
fn collected(class: Class, counts: Vec<Count>) -> Attempt {
    let mut entries = tally_of(counts);
    entries.retain(|entry| match (&entry.value, class) {
        (Value::Integer(n), Class::Tally) => n.is_positive(),
        (Value::Integer(n), _) => !n.is_zero(),
        _ => true,
    });
    found(checked_table(class, entries)?)
}

/// The pairs of an item of each, with the products of their multiplicities.
fn product(a: &Table, b: &Table) -> Attempt {
    limits::LIST.admit(a.entries.len().saturating_mul(b.entries.len()))?;
    let mut entries = Vec::new();
    for (a, b) in a.entries.iter().cartesian_product(&b.entries) {
        let key = Value::pair(a.key.clone(), b.key.clone())?;
        let count = a.value.as_integer()? * b.value.as_integer()?;
        entries.push(Entry {
            key,
            value: count.into(),
        });
    }
    found(checked_table(a.class, entries)?)
}

fn on_sets(operator: Binary, a: &Table, b: &Table) -> Attempt {
    let own = a.keys().cloned();
    match operator {
        Binary::Add => found(set_of(own.chain(b.keys().cloned()))?),
        Binary::Multiply => found(set_of(own.filter(|item| b.get(item).is_some()))?),
        Binary::Subtract => found(set_of(own.filter(|item| b.get(item).is_none()))?),
        Binary::Tensor => product(a, b),
        _ => Ok(None),
    }
}

fn on_tallies(operator: Binary, a: &Table, b: &Table) -> Attempt {
    let sign = match operator {
        Binary::Add => 1,
        Binary::DirectSum if a.class == Class::BettiTally => 1,
        Binary::Subtract => -1,
        Binary::Tensor if matches!(a.class, Class::Tally | Class::VirtualTally) => {
            return product(a, b);
        }
        _ => return Ok(None),
    };
    collected(
        a.class,
        [scaled(a, &1.into())?, scaled(b, &sign.into())?].concat(),
    )
}

impl Machine {
    pub(super) fn on_tables(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        match (operator, left, right) {
            (_, Value::Table(a), Value::Table(b)) if a.class == b.class => match a.class {
                Class::Set => on_sets(operator, a, b),
                Class::OptionTable if operator == Binary::DirectSum => found(checked_table(
                    a.class,
                    [&a.entries[..], &b.entries].concat(),
                )?),
                _ if is_counting(a) => on_tallies(operator, a, b),
                _ => Ok(None),
            },
            (Binary::Subtract, Value::Table(set), Value::List(list)) if set.class == Class::Set => {
                self.on_tables(operator, left, &set_of(list.items.iter().cloned())?)
            }
            (Binary::Subtract, Value::List(list), Value::Table(set)) if set.class == Class::Set => {
                let kept = list.items.iter().filter(|item| set.get(item).is_none());
                found(list.with(kept.cloned().collect())?)
            }
            (Binary::Multiply, Value::Integer(n), Value::Table(table))
                if is_counting(table) && table.class != Class::Set =>
            {
                collected(table.class, scaled(table, n)?)
            }
            (Binary::Divide, Value::Table(table), function)
            | (Binary::MapOver, function, Value::Table(table))
                if table.class.is_within(Class::VirtualTally) && Callable::accepts(function) =>
            {
                self.image_of_tally(table, function)
            }
            _ => Ok(None),
        }
    }

    /// Items with one image add their multiplicities.
    fn image_of_tally(&self, table: &Table, function: &Value) -> Attempt {
        let caller = Source::nowhere();
        let mut counts = scaled(table, &1.into())?;
        for (item, _) in &mut counts {
            *item = self.apply(function, item.clone(), &caller)?;
        }
        match table.class {
            Class::Set => found(set_of(counts.into_iter().map(|(item, _)| item))?),
            class => collected(class, counts),
        }
    }
}

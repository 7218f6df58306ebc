//! Tables from keys to values: tallies, Betti tables and records.

use itertools::Itertools;

use crate::algebra::Betti;
use crate::error::{bail, ensure};
use crate::interp::declaration::Builtin;
use crate::interp::operators::compare;
use crate::interp::value::{Class, Entry, Table};
use crate::interp::{Machine, Outcome, Value, display};
use crate::poly::Degree;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "tally L",
        "How often each item occurs.",
        "tally {1, 2, 1}",
        |call| {
            let counts = call.items().iter().map(fingerprint).counts();
            let entries = call
                .items()
                .iter()
                .unique_by(|item| fingerprint(item))
                .map(|item| Entry {
                    key: item.clone(),
                    value: counts[&fingerprint(item)].into(),
                });
            checked_table(Class::Tally, entries.collect())
        },
    ),
    Builtin::new(
        "hashTable L",
        "The table of a list of options; T#key reads it.",
        "(hashTable {1 => \"one\"})#1",
        |call| construct(call.machine, &Value::Class(Class::HashTable), call.one()?),
    ),
    Builtin::new(
        "keys T",
        "The keys of a table.",
        "keys tally {5, 7, 5}",
        |call| Value::list(entries(call.one()?)?.iter().map(|entry| entry.key.clone())),
    ),
    Builtin::new(
        "values T",
        "The values of a table.",
        "values tally {5, 7, 5}",
        |call| {
            Value::list(
                entries(call.one()?)?
                    .iter()
                    .map(|entry| entry.value.clone()),
            )
        },
    ),
    Builtin::new(
        "pairs T; pairs L",
        "The keys with their values, or the positions with their items.",
        "pairs tally {5, 7, 5}",
        |call| match call.one()? {
            Value::List(list) => Value::try_list(
                list.items
                    .iter()
                    .enumerate()
                    .map(|(i, item)| Value::sequence(vec![i.into(), item.clone()])),
            ),
            table => Value::try_list(
                entries(table)?
                    .iter()
                    .map(|entry| Value::sequence(vec![entry.key.clone(), entry.value.clone()])),
            ),
        },
    ),
];

fn entries(value: &Value) -> Outcome<&[Entry]> {
    if let Value::Table(table) = value {
        Ok(&table.entries)
    } else {
        value.expected("a table")
    }
}

/// The same for identical values, and otherwise different.
pub fn fingerprint(value: &Value) -> (Class, String) {
    (value.class(), display::external_text(value))
}

/// One entry of a Betti table, whose key is (place, degree, weight).
pub struct BettiEntry {
    pub place: i64,
    pub degree: Degree,
    pub weight: i64,
    pub count: usize,
}

impl BettiEntry {
    pub fn all(table: &Table) -> Option<Vec<Self>> {
        let read = |entry: &Entry| {
            let [place, degree, weight] = entry.key.items().ok()? else {
                return None;
            };
            let degree = degree.to_degree(degree.leaves().len()).ok()?;
            Some(Self {
                place: place.to_small().ok()?,
                degree,
                weight: weight.to_small().ok()?,
                count: entry.value.to_count().ok()?,
            })
        };
        (table.class == Class::BettiTally).then(|| table.entries.iter().map(read).collect())?
    }
}

pub fn betti_table(betti: &Betti) -> Outcome {
    let mut entries = Vec::new();
    for (place, module) in betti.modules.iter().enumerate() {
        for (degree, &count) in module {
            entries.push(Entry {
                key: Value::sequence(vec![
                    place.into(),
                    Value::degree(degree)?,
                    degree.dot(&betti.heft).into(),
                ])?,
                value: count.into(),
            });
        }
    }
    Value::table(Class::BettiTally, entries)
}

/// With the last value of each key, sorted by key unless it is a record or its keys have no order.
pub fn checked_table(class: Class, entries: Vec<Entry>) -> Outcome {
    let mut entries = entries
        .into_iter()
        .rev()
        .unique_by(|entry| fingerprint(&entry.key))
        .collect_vec();
    entries.reverse();
    ensure!(
        class == Class::HashTable || entries.iter().all(|entry| entry.value.class() == Class::ZZ),
        "the values of a {} are integers",
        class.name()
    );
    ensure!(
        class != Class::ProjectiveHilbertPolynomial
            || entries
                .iter()
                .all(|entry| entry.key.to_index(2001).is_ok() && entry.key.to_count().is_ok()),
        "the keys are dimensions"
    );
    if class != Class::HashTable || entries.iter().any(|entry| entry.key.as_word().is_none()) {
        entries =
            crate::interp::support::lists::sorted(entries.clone(), &|a: &Entry, b: &Entry| {
                compare(&a.key, &b.key)
            })
            .unwrap_or(entries);
    }
    Value::table(class, entries)
}

/// `new class from items`.
pub fn construct(machine: &Machine, class: &Value, items: &Value) -> Outcome {
    machine.cx.check()?;
    let (Value::Class(class), items) = (class, items.items()?) else {
        return class.expected("a type");
    };
    if class.admits(items.len()) {
        return Value::of_class(*class, items.to_vec());
    }
    if !class.is_table() {
        bail!("new makes lists and tables, not a {}", class.name());
    }
    let entry = |item: &Value| match item.items()? {
        [key, value] => Ok(Entry {
            key: key.clone(),
            value: value.clone(),
        }),
        _ => item.expected("key => value"),
    };
    checked_table(*class, items.iter().map(entry).try_collect()?)
}

//! Making and reading tables.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::lists::{is_in_order, items_of, sorted, spliced};
use crate::arith::BigInt;
use crate::error::{bail, ensure};
use crate::interp::kinds::mutable::{MutableList, MutableTable};
use crate::interp::operators::compare;
use crate::interp::value::{Class, Entry, Function, Key, Table};
use crate::interp::{Outcome, Signal, Value, builtins, display};
use crate::limits;
use crate::poly::Degree;

/// A hash map of values that keeps its keys in the order in which they first came.
pub type KeyMap<T> = IndexMap<Key, T, FxBuildHasher>;

/// How many keys an error lists.
const LISTED_KEYS: usize = 12;

/// The key itself, and then the other values that its name can stand for.
///
/// A name is a symbol only until a built-in gets that name. `r.index`, `r#index` and `r#"index"`
/// find one entry, whichever of the two `index` was when the table was made.
pub fn spellings(key: &Value) -> impl Iterator<Item = Value> {
    let other = std::iter::once_with(move || match key {
        Value::Text(word) => Some(Value::symbol(word)),
        Value::Function(Function::Builtin(command)) => Some(Value::symbol(command.name())),
        Value::Class(class) => Some(Value::symbol(class.name())),
        _ => builtins::predefined(key.as_word()?),
    });
    std::iter::once(key.clone()).chain(other.flatten())
}

/// The error for a lookup that finds nothing.
pub fn missing_key<'a>(key: &Value, keys: impl Iterator<Item = &'a Value>) -> Signal {
    let key = display::text(key);
    let listed = keys.take(LISTED_KEYS).map(display::text).join(", ");
    Signal::invalid(match listed.as_str() {
        "" => format!("there is no key {key}; the table is empty"),
        _ => format!("there is no key {key}; the keys are {listed}"),
    })
}

/// With the last value of each key, sorted by key unless it is a record or its keys have no order.
pub fn checked_table(class: Class, entries: Vec<Entry>) -> Outcome {
    let by_key: KeyMap<Value> = entries
        .into_iter()
        .map(|entry| (Key(entry.key), entry.value))
        .collect();
    let entries = by_key
        .into_iter()
        .map(|(Key(key), value)| Entry { key, value })
        .collect_vec();
    check_entries(class, &entries)?;

    let is_record =
        class == Class::HashTable && entries.iter().all(|entry| entry.key.as_word().is_some());
    let by_key = |a: &Entry, b: &Entry| compare(&a.key, &b.key);
    if is_record || is_in_order(&entries, &by_key).unwrap_or(true) {
        return Value::table(class, entries);
    }
    let in_order = sorted(entries.clone(), &by_key);
    Value::table(class, in_order.unwrap_or(entries))
}

fn check_entries(class: Class, entries: &[Entry]) -> Outcome<()> {
    if matches!(class, Class::HashTable | Class::OptionTable) {
        return Ok(());
    }
    for Entry { key, value } in entries {
        ensure!(
            value.class() == Class::ZZ,
            "the values of a {} are integers",
            class.name()
        );
        if class == Class::ProjectiveHilbertPolynomial {
            let is_dimension = key
                .to_count()
                .is_ok_and(|count| count <= limits::VARIABLES.most);
            ensure!(is_dimension, "the keys are dimensions");
        }
    }
    Ok(())
}

/// The set of these items.
pub fn set_of(items: impl IntoIterator<Item = Value>) -> Outcome {
    let entries = items.into_iter().map(|key| Entry {
        key,
        value: 1_i64.into(),
    });
    checked_table(Class::Set, entries.collect())
}

/// Adds the multiplicities of identical items.
pub fn tally_of(counts: impl IntoIterator<Item = (Value, BigInt)>) -> Vec<Entry> {
    let mut sums = KeyMap::<BigInt>::default();
    for (item, count) in counts {
        *sums.entry(Key(item)).or_default() += count;
    }
    sums.into_iter()
        .map(|(Key(key), sum)| Entry {
            key,
            value: sum.into(),
        })
        .collect()
}

/// The entries of a table, or of a list of options or pairs.
pub fn entries_of(value: &Value) -> Outcome<Vec<Entry>> {
    if let Value::Table(table) = value {
        return Ok(table.entries.clone());
    }
    if let Some(table) = value.object::<MutableTable>() {
        return Ok(table.entries());
    }
    let mut entries = Vec::new();
    for item in value.items()? {
        match item {
            Value::Null => {}
            _ if let [key, value] = item.items()? => entries.push(Entry {
                key: key.clone(),
                value: value.clone(),
            }),
            _ => return item.expected("key => value"),
        }
    }
    Ok(entries)
}

/// `new class from contents`. Null stands for no contents.
pub fn construct(class: &Value, contents: &Value) -> Outcome {
    let Value::Class(class) = *class else {
        return class.expected("a type");
    };
    let contents = match contents {
        Value::Null => &Value::sequence(vec![])?,
        given => given,
    };
    match class {
        Class::MutableList => Ok(MutableList::value(items_of(contents)?.into_owned())),
        Class::MutableHashTable => Ok(MutableTable::value(entries_of(contents)?)),
        Class::Set if matches!(contents, Value::List(_)) => set_of(spliced(contents.items()?)),
        _ if class.is_table() => checked_table(class, entries_of(contents)?),
        _ => {
            let items = items_of(contents)?.into_owned();
            if !class.admits(items.len()) {
                bail!("new makes lists and tables, not a {}", class.name());
            }
            Value::of_class(class, items)
        }
    }
}

/// One entry of a Betti table, whose key is (place, degree, weight).
pub struct BettiEntry {
    pub place: i64,
    pub degree: Degree,
    pub weight: i64,
    pub count: usize,
}

impl BettiEntry {
    /// None unless it is a Betti table with keys of that shape.
    pub fn all(table: &Table) -> Option<Vec<Self>> {
        if table.class != Class::BettiTally {
            return None;
        }
        table
            .entries
            .iter()
            .map(|entry| Self::read(entry).ok())
            .collect()
    }

    fn read(entry: &Entry) -> Outcome<Self> {
        let [place, degree, weight] = entry.key.items()? else {
            return entry.key.expected("a place, a degree and a weight");
        };
        Ok(Self {
            place: place.to_small()?,
            degree: degree.to_degree(degree.leaves().len())?,
            weight: weight.to_small()?,
            count: entry.value.to_count()?,
        })
    }
}

//! Running a function over the entries of a table.

use super::{Entries, combined, table_like};
use crate::error::ensure;
use crate::interp::declaration::{Argument, Builtin, Call, Callable, form};
use crate::interp::support::tables::KeyMap;
use crate::interp::value::{Class, Entry, Key};
use crate::interp::{Outcome, Value};

/// A table that is not a set, whose members the commands on lists run over.
struct Mapping(Entries);

impl Argument<'_> for Mapping {
    const WANTED: &'static str = Entries::WANTED;

    fn accepts(value: &Value) -> bool {
        Entries::accepts(value) && value.class() != Class::Set
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        Entries::read(value, call).map(Self)
    }
}

/// Fails where two entries would become one without a word.
fn distinct(entries: Vec<Entry>) -> Outcome<Vec<Entry>> {
    let keys: KeyMap<()> = entries
        .iter()
        .map(|entry| (Key(entry.key.clone()), ()))
        .collect();
    ensure!(keys.len() == entries.len(), "two entries get the same key");
    Ok(entries)
}

pub const APPLY_KEYS: Builtin =
    Builtin::declare(&[form!("applyKeys(T, f); applyKeys(T, f, g)", apply_keys)])
        .summary("The table with f applied to its keys.")
        .arguments(&[
            "T: a table",
            "f: a function of a key",
            "g: a function that combines the values of two keys that become one",
        ])
        .example(&["applyKeys(tally {1, 1, 2}, k -> 10*k)"])
        .taking_functions();

fn apply_keys(
    call: &Call,
    table: Entries,
    function: Callable,
    combine: Option<Callable>,
) -> Outcome {
    let mut entries = table.entries;
    for entry in &mut entries {
        entry.key = function.at(entry.key.clone(), call)?;
    }
    let entries = match combine {
        Some(combine) => combined(call, entries, combine)?,
        None => distinct(entries)?,
    };
    table_like(table.class, entries)
}

pub const APPLY_VALUES: Builtin = Builtin::declare(&[form!("applyValues(T, f)", apply_values)])
    .summary("The table with f applied to its values.")
    .arguments(&["T: a table", "f: a function of a value"])
    .example(&["applyValues(tally {1, 1, 2}, n -> n + 1)"])
    .taking_functions();

fn apply_values(call: &Call, mut table: Entries, function: Callable) -> Outcome {
    for entry in &mut table.entries {
        entry.value = function.at(entry.value.clone(), call)?;
    }
    table_like(table.class, table.entries)
}

pub const APPLY_PAIRS: Builtin = Builtin::declare(&[form!("applyPairs(T, f)", apply_pairs)])
    .summary("The table of the pairs f(key, value); where f gives null there is no entry.")
    .arguments(&[
        "T: a table",
        "f: a function of a key and its value that gives a new such pair, or null",
    ])
    .example(&["applyPairs(hashTable {1 => 2}, (k, v) -> (v, k))"])
    .taking_functions();

fn apply_pairs(call: &Call, table: Entries, function: Callable) -> Outcome {
    let mut entries = Vec::new();
    for entry in table.entries {
        let image = function.at_pair(entry.key, entry.value, call)?;
        match image.as_arguments() {
            [Value::Null] => {}
            [key, value] => entries.push(Entry {
                key: key.clone(),
                value: value.clone(),
            }),
            _ => return image.expected("a pair (key, value)"),
        }
    }
    table_like(table.class, distinct(entries)?)
}

pub const SCAN_KEYS: Builtin = Builtin::declare(&[form!("scanKeys(T, f)", scan_keys)])
    .summary("Calls f on each key, for its effect.")
    .arguments(&["T: a table", "f: a function of a key"])
    .example(&["scanKeys(tally {5, 7}, print)"])
    .taking_functions();

fn scan_keys(call: &Call, table: Entries, function: Callable) -> Outcome<()> {
    for entry in table.entries {
        function.at(entry.key, call)?;
    }
    Ok(())
}

pub const SCAN_VALUES: Builtin = Builtin::declare(&[form!("scanValues(T, f)", scan_values)])
    .summary("Calls f on each value, for its effect.")
    .arguments(&["T: a table", "f: a function of a value"])
    .example(&["scanValues(tally {5, 5}, print)"])
    .taking_functions();

fn scan_values(call: &Call, table: Entries, function: Callable) -> Outcome<()> {
    for entry in table.entries {
        function.at(entry.value, call)?;
    }
    Ok(())
}

pub const SCAN_PAIRS: Builtin = Builtin::declare(&[form!("scanPairs(T, f)", scan_pairs)])
    .summary("Calls f on each key with its value, for its effect.")
    .arguments(&["T: a table", "f: a function of a key and its value"])
    .example(&["scanPairs(tally {5, 5}, print)"])
    .taking_functions();

fn scan_pairs(call: &Call, table: Entries, function: Callable) -> Outcome<()> {
    for entry in table.entries {
        function.at_pair(entry.key, entry.value, call)?;
    }
    Ok(())
}

pub const SELECT: Builtin = Builtin::extend(&[form!("select(T, f)", select)])
    .summary("The entries of a table for whose values f is true.")
    .arguments(&[
        "T: a table",
        "f: a function of a value that gives true or false",
    ])
    .example(&["select(tally {1, 1, 2}, even)"]);

fn select(call: &Call, Mapping(table): Mapping, test: Callable) -> Outcome {
    let mut kept = Vec::new();
    for entry in table.entries {
        if test.holds(entry.value.clone(), call)? {
            kept.push(entry);
        }
    }
    table_like(table.class, kept)
}

pub const ALL: Builtin = Builtin::extend(&[form!("all(T, f)", all)])
    .summary("Whether f(key, value) is true for every entry of a table.")
    .arguments(&[
        "T: a table",
        "f: a function of a key and its value that gives true or false",
    ])
    .example(&["all(tally {1, 2, 2}, (k, n) -> k == n)"]);

fn all(call: &Call, Mapping(table): Mapping, test: Callable) -> Outcome<bool> {
    for Entry { key, value } in table.entries {
        if !test.holds(Value::pair(key, value)?, call)? {
            return Ok(false);
        }
    }
    Ok(true)
}

pub const ANY: Builtin = Builtin::extend(&[form!("any(T, f)", any)])
    .summary("Whether f(key, value) is true for some entry of a table.")
    .arguments(&[
        "T: a table",
        "f: a function of a key and its value that gives true or false",
    ])
    .example(&["any(tally {1, 2}, (k, n) -> k == n)"]);

fn any(call: &Call, Mapping(table): Mapping, test: Callable) -> Outcome<bool> {
    for Entry { key, value } in table.entries {
        if test.holds(Value::pair(key, value)?, call)? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub const MERGE: Builtin = Builtin::declare(&[form!("merge(T, U, f)", merge)])
    .summary("The entries of both tables; f combines the values of a key that both have.")
    .arguments(&["T, U: two tables", "f: a function of a value from each"])
    .example(&["merge(tally {1, 2}, tally {2, 3}, plus)"])
    .taking_functions();

fn merge(call: &Call, first: Entries, second: Entries, combine: Callable) -> Outcome {
    let class = if first.class == second.class {
        first.class
    } else {
        Class::HashTable
    };
    let entries = [first.entries, second.entries].concat();
    table_like(class, combined(call, entries, combine)?)
}

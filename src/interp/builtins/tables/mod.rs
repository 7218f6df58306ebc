//! Tables from keys to values, mutable or not, and sets.

mod sets;
mod transform;

use crate::interp::declaration::{Argument, Builtin, Call, Callable, Whole, form};
use crate::interp::kinds::mutable::{MutableList, MutableTable};
use crate::interp::support::lists::Items;
use crate::interp::support::tables::{KeyMap, checked_table, construct, entries_of};
use crate::interp::value::{Class, Entry, Key};
use crate::interp::{Outcome, Value};

pub const TABLE: &[Builtin] = &[
    HASH_TABLE,
    KEYS,
    VALUES,
    PAIRS,
    REMOVE,
    COPY,
    transform::APPLY_KEYS,
    transform::APPLY_VALUES,
    transform::APPLY_PAIRS,
    transform::SCAN_KEYS,
    transform::SCAN_VALUES,
    transform::SCAN_PAIRS,
    transform::SELECT,
    transform::ALL,
    transform::ANY,
    transform::MERGE,
    sets::SET,
    sets::IS_SUBSET,
    sets::TALLY,
    sets::ELEMENTS,
    sets::COMMONEST,
];

/// An argument that is a table, mutable or not.
struct Entries {
    class: Class,
    entries: Vec<Entry>,
}

impl Argument<'_> for Entries {
    const WANTED: &'static str = "a table";

    fn accepts(value: &Value) -> bool {
        value.class().is_within(Class::HashTable)
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        Ok(Self {
            class: value.class(),
            entries: entries_of(value)?,
        })
    }
}

/// A table of the class that another had, in which a mutable one is no longer so.
fn table_like(class: Class, entries: Vec<Entry>) -> Outcome {
    checked_table(
        if class.is_table() {
            class
        } else {
            Class::HashTable
        },
        entries,
    )
}

/// With the values of identical keys combined by a function, in order.
fn combined(call: &Call, entries: Vec<Entry>, combine: Callable) -> Outcome<Vec<Entry>> {
    let mut by_key = KeyMap::<Value>::default();
    for Entry { key, value } in entries {
        let key = Key(key);
        let value = match by_key.get(&key) {
            Some(earlier) => combine.at_pair(earlier.clone(), value, call)?,
            None => value,
        };
        by_key.insert(key, value);
    }
    Ok(by_key
        .into_iter()
        .map(|(Key(key), value)| Entry { key, value })
        .collect())
}

const HASH_TABLE: Builtin = Builtin::declare(&[
    form!("hashTable L", hash_table),
    form!("hashTable(f, L)", combining_table),
])
.summary(
    "A table, which `T#key` reads. `new MutableHashTable` and `new MutableList from L` can be \
     changed by `T#key = value`.",
)
.arguments(&[
    "L: a list of options `key => value`",
    "f: a function that combines two values of a repeated key",
])
.example(&["(hashTable {1 => \"one\"})#1"]);

fn hash_table(_: &Call, list: Items) -> Outcome {
    checked_table(Class::HashTable, entries_of(list.whole)?)
}

fn combining_table(call: &Call, combine: Callable, list: Items) -> Outcome {
    checked_table(
        Class::HashTable,
        combined(call, entries_of(list.whole)?, combine)?,
    )
}

const KEYS: Builtin = Builtin::declare(&[form!("keys T", keys)])
    .summary("The keys of a table.")
    .arguments(&["T: a table, a record or a set"])
    .example(&["keys tally {5, 7, 5}"]);

fn keys(_: &Call, table: Entries) -> Outcome {
    Value::list(table.entries.into_iter().map(|entry| entry.key))
}

const VALUES: Builtin = Builtin::declare(&[form!("values T", values)])
    .summary("The values of a table.")
    .arguments(&["T: a table or a record"])
    .example(&["values tally {5, 7, 5}"]);

fn values(_: &Call, table: Entries) -> Outcome {
    Value::list(table.entries.into_iter().map(|entry| entry.value))
}

const PAIRS: Builtin = Builtin::declare(&[form!("pairs T", pairs), form!("pairs L", numbered)])
    .summary("The keys with their values, or the positions with their items.")
    .arguments(&["T, L: a table or a list"])
    .example(&["pairs tally {5, 7, 5}"]);

fn pairs(_: &Call, table: Entries) -> Outcome {
    Value::try_list(
        table
            .entries
            .into_iter()
            .map(|entry| Value::pair(entry.key, entry.value)),
    )
}

fn numbered(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    let pairs = list
        .items
        .iter()
        .enumerate()
        .map(|(i, item)| Value::pair(i.into(), item.clone()));
    list.with(pairs.collect::<Outcome<_>>()?)
}

const REMOVE: Builtin = Builtin::declare(&[form!("remove(T, key)", remove)])
    .summary("Takes an entry out of a mutable table, or an item out of a mutable list.")
    .arguments(&[
        "T: a mutable table or list, which is changed",
        "key: the key or the position",
    ])
    .example(&[
        "T = new MutableHashTable from {1 => 2, 3 => 4};",
        "remove(T, 1)",
        "keys T",
    ]);

fn remove(call: &Call, container: &Value, key: &Value) -> Outcome<()> {
    call.cx.check()?;
    if let Some(list) = container.object::<MutableList>() {
        return list.remove(key).map(drop);
    }
    let Some(table) = container.object::<MutableTable>() else {
        return container.expected("a mutable table or list");
    };
    table.remove(key);
    Ok(())
}

const COPY: Builtin = Builtin::declare(&[form!("copy x", copy)])
    .summary("A mutable list or table of its own with the same contents; any other value as it is.")
    .arguments(&["x: any value"])
    .example(&[
        "L = new MutableList from {1, 2};",
        "M = copy L; M#0 = 7;",
        "toList L",
    ]);

fn copy(_: &Call, Whole(value): Whole<&Value>) -> Outcome {
    match value.class() {
        class @ (Class::MutableList | Class::MutableHashTable) => {
            construct(&Value::Class(class), value)
        }
        _ => Ok(value.clone()),
    }
}

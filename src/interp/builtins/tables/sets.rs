//! Sets, and tallies, which also count their members.

use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::support::lists::Items;
use crate::interp::support::tables::{KeyMap, checked_table, set_of, tally_of};
use crate::interp::value::{Class, Entry, Key, Table};
use crate::interp::{Outcome, Value};
use crate::limits;

pub const SET: Builtin = Builtin::declare(&[form!("set L", set)])
    .summary(
        "The set of the items. + is the union, * the intersection, - the difference, and ** the \
         product.",
    )
    .arguments(&["L: a list"])
    .example(&["set {1, 2, 1} + set {3}"]);

fn set(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    set_of(list.items.into_owned())
}

pub const IS_SUBSET: Builtin = Builtin::extend(&[form!("isSubset(S, T)", is_subset)])
    .summary("Whether every item of one set or list is in another.")
    .arguments(&["S, T: sets or lists, the smaller first"])
    .example(&["isSubset({1}, set {1, 2})"]);

fn is_subset(_: &Call, part: Items, whole: Items) -> Outcome<bool> {
    let members: KeyMap<()> = whole
        .items
        .iter()
        .map(|item| (Key(item.clone()), ()))
        .collect();
    Ok(part
        .items
        .iter()
        .all(|item| members.contains_key(&Key(item.clone()))))
}

pub const TALLY: Builtin =
    Builtin::declare(&[form!("tally L", tally), form!("tally L", tally_of_one)])
        .summary("How often each item occurs. Tallies can be added and subtracted.")
        .arguments(&["L: a list"])
        .example(&["tally {1, 2, 1}"]);

fn counted(items: &[Value]) -> Vec<Entry> {
    tally_of(items.iter().map(|item| (item.clone(), 1.into())))
}

fn tally(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    checked_table(Class::Tally, counted(&list.items))
}

fn tally_of_one(_: &Call, item: &Value) -> Outcome {
    checked_table(Class::Tally, counted(std::slice::from_ref(item)))
}

pub const ELEMENTS: Builtin = Builtin::declare(&[form!("elements T", elements)])
    .summary("The members of a set or a tally, each as often as it counts.")
    .arguments(&["T: a set or a tally"])
    .example(&["elements tally {1, 2, 1}"]);

fn elements(_: &Call, tally: &Table) -> Outcome<Vec<Value>> {
    let mut items = Vec::new();
    for entry in &tally.entries {
        let length = limits::LIST.admit(items.len() + entry.value.to_count()?)?;
        items.resize(length, entry.key.clone());
    }
    Ok(items)
}

pub const COMMONEST: Builtin = Builtin::declare(&[
    form!("commonest T", commonest_of_tally),
    form!("commonest L", commonest),
])
.summary("The items that occur most often.")
.arguments(&["T, L: a tally or a list"])
.example(&["commonest {1, 2, 1}"]);

fn commonest(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    most_frequent(&counted(&list.items))
}

fn commonest_of_tally(_: &Call, tally: &Table) -> Outcome {
    most_frequent(&tally.entries)
}

fn most_frequent(entries: &[Entry]) -> Outcome {
    let counts: Vec<i64> = entries
        .iter()
        .map(|entry| entry.value.to_small())
        .collect::<Outcome<_>>()?;
    let most = counts.iter().max();
    let winners = entries
        .iter()
        .zip(&counts)
        .filter(|&(_, count)| Some(count) == most);
    Value::list(winners.map(|(entry, _)| entry.key.clone()))
}

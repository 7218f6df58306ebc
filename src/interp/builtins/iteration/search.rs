//! Finding the items for which a function is true.

use super::paired;
use crate::interp::declaration::{Builtin, Call, Callable, form};
use crate::interp::support::lists::Domain;
use crate::interp::support::tables::{KeyMap, checked_table, set_of};
use crate::interp::value::{Class, Entry, Key};
use crate::interp::{Outcome, Value};

/// The first `most` of the places, in the order given, where the test is true.
fn places_where(
    call: &Call,
    places: impl Iterator<Item = usize>,
    items: &[Value],
    test: Callable,
    most: usize,
) -> Outcome<Vec<usize>> {
    let mut found = Vec::new();
    for place in places {
        if found.len() == most {
            break;
        }
        if test.holds(items[place].clone(), call)? {
            found.push(place);
        }
    }
    Ok(found)
}

pub const SELECT: Builtin = Builtin::declare(&[
    form!("select(L, f)", select),
    form!("select(n, L, f)", select_first),
])
.summary("The items for which f is true, or the first n of them.")
.arguments(&[
    "L: a list",
    "f: a function that gives true or false",
    "n: the most items to take",
])
.example(&["select(toList(1..6), even)"])
.taking_functions();

fn select(call: &Call, domain: Domain, test: Callable) -> Outcome {
    select_first(call, usize::MAX, domain, test)
}

fn select_first(call: &Call, most: usize, Domain(list): Domain, test: Callable) -> Outcome {
    let places = places_where(call, 0..list.items.len(), &list.items, test, most)?;
    let kept = places.into_iter().map(|place| list.items[place].clone());
    if list.whole.class() == Class::Set {
        set_of(kept)
    } else {
        list.with(kept.collect())
    }
}

pub const ALL: Builtin =
    Builtin::declare(&[form!("all(L, f)", all), form!("all(L, M, f)", all_pairs)])
        .summary("Whether f is true for every item, or for every pair of items in the same place.")
        .arguments(&[
            "L: a list",
            "M: a second list of the same length",
            "f: a function of an item, or of an item of each list, that gives true or false",
        ])
        .example(&["all({2, 4}, even)"])
        .taking_functions();

fn all(call: &Call, Domain(list): Domain, test: Callable) -> Outcome<bool> {
    for item in list.items.iter() {
        if !test.holds(item.clone(), call)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn all_pairs(call: &Call, first: Domain, second: Domain, test: Callable) -> Outcome<bool> {
    all(call, paired(first, &second)?, test)
}

pub const ANY: Builtin =
    Builtin::declare(&[form!("any(L, f)", any), form!("any(L, M, f)", any_pair)])
        .summary("Whether f is true for some item, or for some pair of items in the same place.")
        .arguments(&[
            "L: a list",
            "M: a second list of the same length",
            "f: a function of an item, or of an item of each list, that gives true or false",
        ])
        .example(&["any({2, 4}, odd)"])
        .taking_functions();

fn any(call: &Call, Domain(list): Domain, test: Callable) -> Outcome<bool> {
    let found = places_where(call, 0..list.items.len(), &list.items, test, 1)?;
    Ok(!found.is_empty())
}

fn any_pair(call: &Call, first: Domain, second: Domain, test: Callable) -> Outcome<bool> {
    any(call, paired(first, &second)?, test)
}

pub const POSITION: Builtin = Builtin::declare(&[
    form!("position(L, f)", position),
    form!("position(L, M, f)", position_of_pair),
])
.summary("The first place where f is true, or null.")
.arguments(&[
    "L: a list",
    "M: a second list of the same length",
    "f: a function of an item, or of an item of each list, that gives true or false",
])
.options(&["Reverse: `true` gives the last such place"])
.example(&["position({1, 4, 6}, even)"])
.taking_functions();

fn position(call: &Call, Domain(list): Domain, test: Callable) -> Outcome<Option<usize>> {
    let places = 0..list.items.len();
    let mut found = if call.flag("Reverse", false)? {
        places_where(call, places.rev(), &list.items, test, 1)?
    } else {
        places_where(call, places, &list.items, test, 1)?
    };
    Ok(found.pop())
}

fn position_of_pair(
    call: &Call,
    first: Domain,
    second: Domain,
    test: Callable,
) -> Outcome<Option<usize>> {
    position(call, paired(first, &second)?, test)
}

pub const POSITIONS: Builtin = Builtin::declare(&[
    form!("positions(L, f)", positions),
    form!("positions(L, M, f)", positions_of_pairs),
])
.summary("All places where f is true.")
.arguments(&[
    "L: a list",
    "M: a second list of the same length",
    "f: a function of an item, or of an item of each list, that gives true or false",
])
.example(&["positions({1, 4, 6}, even)"])
.taking_functions();

fn positions(call: &Call, Domain(list): Domain, test: Callable) -> Outcome<Vec<usize>> {
    places_where(call, 0..list.items.len(), &list.items, test, usize::MAX)
}

fn positions_of_pairs(
    call: &Call,
    first: Domain,
    second: Domain,
    test: Callable,
) -> Outcome<Vec<usize>> {
    positions(call, paired(first, &second)?, test)
}

pub const NUMBER: Builtin = Builtin::declare(&[form!("number(L, f)", number)])
    .summary("For how many items f is true.")
    .arguments(&["L: a list", "f: a function that gives true or false"])
    .example(&["number({1, 4, 6}, even)"])
    .taking_functions();

fn number(call: &Call, domain: Domain, test: Callable) -> Outcome<usize> {
    Ok(positions(call, domain, test)?.len())
}

pub const PARTITION: Builtin = Builtin::declare(&[form!("partition(f, L)", partition)])
    .summary("The table from each value of f to the items that give it.")
    .arguments(&["f: a function of one item", "L: a list"])
    .example(&["partition(even, {1, 2, 3})"])
    .taking_functions();

fn partition(call: &Call, function: Callable, Domain(list): Domain) -> Outcome {
    let mut fibres = KeyMap::<Vec<Value>>::default();
    for item in list.items.iter() {
        let image = function.at(item.clone(), call)?;
        fibres.entry(Key(image)).or_default().push(item.clone());
    }
    let mut entries = Vec::new();
    for (Key(key), items) in fibres {
        let value = if list.whole.class() == Class::Set {
            set_of(items)?
        } else {
            list.with(items)?
        };
        entries.push(Entry { key, value });
    }
    checked_table(Class::HashTable, entries)
}

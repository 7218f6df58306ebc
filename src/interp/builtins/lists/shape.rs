//! Changing the brackets of lists, and how they nest.

use itertools::Itertools;

use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, Rest, Whole, form};
use crate::interp::support::lists::{Items, opened};
use crate::interp::value::{Class, List};
use crate::interp::{Outcome, Value};
use crate::limits;

pub const TO_LIST: Builtin =
    Builtin::declare(&[form!("toList L", to_list), form!("toList L", alone_in_list)])
        .summary("The items of a sequence, a set, a string or a factorization, as a list.")
        .arguments(&["L: a sequence, a set, a string, a factorization or any kind of list"])
        .example(&["toList(1..5)"]);

fn to_list(_: &Call, Whole(list): Whole<Items>) -> Outcome<Vec<Value>> {
    Ok(list.items.into_owned())
}

fn alone_in_list(_: &Call, item: &Value) -> Outcome<Vec<Value>> {
    Ok(vec![item.clone()])
}

pub const TO_SEQUENCE: Builtin = Builtin::declare(&[
    form!("toSequence L", to_sequence),
    form!("toSequence L", sequence),
])
.summary("The items as a sequence.")
.arguments(&["L: any kind of list"])
.example(&["toSequence {1, 2}"]);

fn to_sequence(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    Value::sequence(list.items.into_owned())
}

pub const SEQUENCE: Builtin = Builtin::declare(&[form!("sequence x", sequence)])
    .summary("A sequence as it is, and anything else as a sequence of one item.")
    .arguments(&["x: any value"])
    .example(&["sequence 5"]);

fn sequence(call: &Call, _: Whole<&Value>) -> Outcome {
    Value::sequence(call.args.to_vec())
}

pub const SPLICE: Builtin = Builtin::declare(&[form!("splice L", splice)])
    .summary("Opens the sequences in a list.")
    .arguments(&["L: a list with sequences among its items"])
    .example(&["splice {1..3, 2:0}"]);

fn splice(_: &Call, Whole(list): Whole<&List>) -> Outcome {
    list.with(opened(&list.items, Class::Sequence)?)
}

pub const DEEP_SPLICE: Builtin = Builtin::declare(&[form!("deepSplice L", deep_splice)])
    .summary("Opens the sequences in a list, and the sequences in those.")
    .arguments(&["L: a list with sequences among its items"])
    .example(&["deepSplice {(1, (2, 3)), 4}"]);

fn deep_splice(_: &Call, Whole(list): Whole<&List>) -> Outcome {
    let mut items = list.items.to_vec();
    while items.iter().any(|item| item.class() == Class::Sequence) {
        items = opened(&items, Class::Sequence)?;
    }
    list.with(items)
}

pub const FLATTEN: Builtin = Builtin::declare(&[form!("flatten L", flatten)])
    .summary("Opens the lists in a list.")
    .arguments(&["L: a list with lists among its items; only one level is opened"])
    .example(&["flatten {{1, 2}, {3}}"]);

fn flatten(_: &Call, Whole(list): Whole<&List>) -> Outcome {
    list.with(opened(&list.items, list.class)?)
}

pub const JOIN: Builtin = Builtin::declare(&[form!("join(L, M, ...)", join)])
    .summary("The items of all the lists.")
    .arguments(&["L, M: lists; the result is of the kind of the first"])
    .example(&["join({1}, {2, 3})"]);

fn join(_: &Call, first: Items, Rest(others): Rest<Items>) -> Outcome {
    let mut items = first.items.to_vec();
    for other in others {
        limits::LIST.admit(items.len() + other.items.len())?;
        items.extend_from_slice(&other.items);
    }
    first.with(items)
}

pub const MINGLE: Builtin = Builtin::declare(&[form!("mingle L", mingle)])
    .summary("The first items of the lists in L, then their second items, and so on.")
    .arguments(&["L: a list of lists"])
    .example(&["mingle {{1, 2, 3}, {4, 5}}"]);

fn mingle(_: &Call, Whole(lists): Whole<Vec<&[Value]>>) -> Outcome<Vec<Value>> {
    limits::LIST.admit(lists.iter().map(|list| list.len()).sum::<usize>())?;
    let longest = lists.iter().map(|list| list.len()).max().unwrap_or(0);
    let mut items = Vec::new();
    for place in 0..longest {
        items.extend(lists.iter().filter_map(|list| list.get(place)).cloned());
    }
    Ok(items)
}

pub const BETWEEN: Builtin = Builtin::declare(&[form!("between(x, L)", between)])
    .summary("The list with x between each two items.")
    .arguments(&["x: the value to put in", "L: a list"])
    .example(&["between(0, {1, 2, 3})"]);

fn between(_: &Call, separator: &Value, items: &[Value]) -> Outcome<Vec<Value>> {
    Ok(Itertools::intersperse(items.iter(), separator)
        .cloned()
        .collect())
}

pub const PACK: Builtin =
    Builtin::declare(&[form!("pack(n, L)", pack), form!("pack(L, n)", pack_swapped)])
        .summary("Cuts a list or a string into pieces of n items.")
        .arguments(&[
            "n: the length of a piece; the last may be shorter",
            "L: a list or a string",
        ])
        .example(&["pack(2, {1, 2, 3, 4, 5})"]);

fn pack(_: &Call, size: usize, list: Items) -> Outcome {
    ensure!(
        size > 0 || list.items.is_empty(),
        "the pieces need at least one item"
    );
    let pieces = list.items.chunks(size.max(1));
    Value::try_list(pieces.map(|piece| match list.whole {
        Value::Text(_) => list.like(piece.to_vec()),
        _ => Value::list(piece.to_vec()),
    }))
}

fn pack_swapped(call: &Call, list: Items, size: usize) -> Outcome {
    pack(call, size, list)
}

pub const IS_TABLE: Builtin = Builtin::declare(&[form!("isTable x", is_table)])
    .summary("Whether x is a list of lists of one length.")
    .arguments(&["x: any value"])
    .example(&["isTable {{1, 2}, {3}}"]);

fn is_table(_: &Call, Whole(value): Whole<&Value>) -> Outcome<bool> {
    let Ok(rows) = value.items() else {
        return Ok(false);
    };
    let are_lists =
        value.class() == Class::List && rows.iter().all(|row| row.class() == Class::List);
    let mut lengths = rows
        .iter()
        .filter_map(|row| row.items().ok())
        .map(<[Value]>::len);
    Ok(are_lists && !rows.is_empty() && lengths.all_equal())
}

pub const SUBTABLE: Builtin = Builtin::declare(&[form!("subtable(rows, columns, L)", subtable)])
    .summary("The chosen rows and columns of a list of lists.")
    .arguments(&["rows, columns: lists of positions", "L: a list of lists"])
    .example(&["subtable({0}, {1, 0}, {{1, 2}, {3, 4}})"]);

fn subtable(
    _: &Call,
    rows: &[Value],
    columns: &[Value],
    table: Vec<&[Value]>,
) -> Outcome<Vec<Vec<Value>>> {
    limits::LIST.admit(rows.len().saturating_mul(columns.len()))?;
    let mut chosen = Vec::new();
    for i in rows {
        let row = table[i.to_index(table.len())?];
        let items = columns
            .iter()
            .map(|j| Ok(row[j.to_index(row.len())?].clone()));
        chosen.push(items.collect::<Outcome<_>>()?);
    }
    Ok(chosen)
}

//! Comparing the items of a list with each other.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix};
use crate::error::bail;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::operators::compare;
use crate::interp::support::lists::{Items, sorted};
use crate::interp::value::{Key, Table, identical};
use crate::interp::{Outcome, Value};
use crate::residual::Region;

/// A comparison that an interruption ends.
fn order(call: &Call, a: &Value, b: &Value) -> Outcome<Ordering> {
    call.cx.check()?;
    compare(a, b)
}

pub const SORT: Builtin = Builtin::declare(&[form!("sort L", sort)])
    .summary("The items in increasing order.")
    .arguments(&["L: a list of values that `<` compares"])
    .example(&["sort {{1, 2}, {0, 5}}"]);

fn sort(call: &Call, Whole(list): Whole<Items>) -> Outcome {
    list.with(sorted(list.items.to_vec(), &|a, b| order(call, a, b))?)
}

pub const RSORT: Builtin = Builtin::declare(&[form!("rsort L", rsort)])
    .summary("The items in decreasing order.")
    .arguments(&["L: a list of values that `<` compares"])
    .example(&["rsort {1, 3, 2}"]);

fn rsort(call: &Call, Whole(list): Whole<Items>) -> Outcome<Vec<Value>> {
    sorted(list.items.to_vec(), &|a, b| order(call, b, a))
}

pub const IS_SORTED: Builtin = Builtin::declare(&[form!("isSorted L", is_sorted)])
    .summary("Whether no item is larger than the next.")
    .arguments(&["L: a list of values that `<` compares"])
    .example(&["isSorted {1, 2, 2}"]);

fn is_sorted(call: &Call, Whole(items): Whole<&[Value]>) -> Outcome<bool> {
    for (item, next) in items.iter().tuple_windows() {
        if order(call, item, next)?.is_gt() {
            return Ok(false);
        }
    }
    Ok(true)
}

pub const REVERSE: Builtin = Builtin::declare(&[form!("reverse L", reverse)])
    .summary("The items of a list or a string from last to first.")
    .arguments(&["L: a list or a string"])
    .example(&["reverse {1, 2, 3}"]);

fn reverse(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    list.like(list.items.iter().rev().cloned().collect())
}

/// The first place of an item that no other lies beyond, in the direction `wanted`.
fn extreme_place(call: &Call, items: &[Value], wanted: Ordering) -> Outcome<usize> {
    if items.is_empty() {
        bail!("the list is empty");
    }
    let mut best = 0;
    for (place, item) in items.iter().enumerate().skip(1) {
        if order(call, item, &items[best])? == wanted {
            best = place;
        }
    }
    Ok(best)
}

/// The least of nothing is infinity, and the largest is its negative.
fn extreme(call: &Call, items: &[Value], wanted: Ordering) -> Outcome {
    match items {
        [] => Ok(Value::Infinity {
            negative: wanted == Ordering::Greater,
        }),
        _ => Ok(items[extreme_place(call, items, wanted)?].clone()),
    }
}

pub const MIN: Builtin = Builtin::declare(&[form!("min L", min)])
    .summary("The least item.")
    .arguments(&["L: a list or a sequence of values that `<` compares"])
    .example(&["min {3, 1/2}"]);

fn min(call: &Call, Whole(list): Whole<Items>) -> Outcome {
    extreme(call, &list.items, Ordering::Less)
}

pub const MAX: Builtin = Builtin::declare(&[form!("max L", max)])
    .summary("The largest item.")
    .arguments(&["L: a list or a sequence of values that `<` compares"])
    .example(&["max(3, 1/2)"]);

fn max(call: &Call, Whole(list): Whole<Items>) -> Outcome {
    extreme(call, &list.items, Ordering::Greater)
}

pub const MIN_POSITION: Builtin = Builtin::declare(&[form!("minPosition L", min_position)])
    .summary("The first place of the least item.")
    .arguments(&["L: a list of values that `<` compares"])
    .example(&["minPosition {3, 1, 2}"]);

fn min_position(call: &Call, Whole(items): Whole<&[Value]>) -> Outcome<usize> {
    extreme_place(call, items, Ordering::Less)
}

pub const MAX_POSITION: Builtin = Builtin::declare(&[form!("maxPosition L", max_position)])
    .summary("The first place of the largest item.")
    .arguments(&["L: a list of values that `<` compares"])
    .example(&["maxPosition {1, 3, 2}"]);

fn max_position(call: &Call, Whole(items): Whole<&[Value]>) -> Outcome<usize> {
    extreme_place(call, items, Ordering::Greater)
}

pub const UNIQUE: Builtin = Builtin::declare(&[form!("unique L", unique)])
    .summary("The list without repetitions, as === sees them.")
    .arguments(&["L: a list"])
    .example(&["unique {1, 2, 1}"]);

fn unique(_: &Call, Whole(items): Whole<&[Value]>) -> Outcome<Vec<Value>> {
    Ok(items
        .iter()
        .unique_by(|&item| Key(item.clone()))
        .cloned()
        .collect())
}

pub const SAME: Builtin = Builtin::declare(&[form!("same L", same)])
    .summary("Whether all the items are identical.")
    .arguments(&["L: a list"])
    .example(&["same {2, 2, 2}"]);

fn same(_: &Call, Whole(items): Whole<&[Value]>) -> Outcome<bool> {
    Ok(items.iter().all(|item| identical(item, &items[0])))
}

pub const MEMBER: Builtin = Builtin::declare(&[
    form!("member(x, L); isMember(x, L)", in_list),
    form!("member(x, S)", in_table),
    form!("member(nu, region)", in_region),
    form!("member(f, I)", in_ideal),
])
.summary("Whether x is in a list, a set or an ideal, or a bidegree in a region.")
.arguments(&[
    "x: the value to look for",
    "L, S: a list or a set",
    "nu, region: a bidegree and a region",
    "f, I: a polynomial and an ideal",
])
.example(&["member(2, {1, 2})"]);

fn in_list(_: &Call, wanted: &Value, items: &[Value]) -> Outcome<bool> {
    Ok(items.iter().any(|item| identical(item, wanted)))
}

fn in_table(_: &Call, wanted: &Value, table: &Table) -> Outcome<bool> {
    Ok(table.get(wanted).is_some())
}

fn in_region(_: &Call, bidegree: &Value, region: &Region) -> Outcome<bool> {
    Ok(region.contains(&bidegree.to_degree(2)?))
}

fn in_ideal(call: &Call, element: Matrix, ideal: Ideal) -> Outcome<bool> {
    Ok(ideal.contains(&element, call.cx)?)
}

//! Running a function over a list.

mod combine;
mod search;

use std::borrow::Cow;

use itertools::Itertools;

use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, Callable, form};
use crate::interp::support::lists::Domain;
use crate::interp::{Outcome, Signal, Value};
use crate::limits;

pub const TABLE: &[Builtin] = &[
    APPLY,
    SCAN,
    TABULATE,
    APPLY_TABLE,
    search::SELECT,
    search::ALL,
    search::ANY,
    search::POSITION,
    search::POSITIONS,
    search::NUMBER,
    search::PARTITION,
    combine::FOLD,
    combine::ACCUMULATE,
    combine::SUM,
    combine::PRODUCT,
    combine::PLUS,
    combine::TIMES,
    combine::MINUS,
    combine::IDENTITY,
    combine::ULTIMATE,
];

/// The pairs of the items in the same places of two lists.
fn zipped(Domain(first): &Domain, Domain(second): &Domain) -> Outcome<Vec<Value>> {
    ensure!(
        first.items.len() == second.items.len(),
        "the two lists have different lengths"
    );
    let pairs = first.items.iter().zip(second.items.iter());
    pairs
        .map(|(a, b)| Value::pair(a.clone(), b.clone()))
        .collect()
}

/// The domain of pairs, in the brackets of the first list.
fn paired<'a>(first: Domain<'a>, second: &Domain) -> Outcome<Domain<'a>> {
    let pairs = zipped(&first, second)?;
    let Domain(mut list) = first;
    list.items = Cow::Owned(pairs);
    Ok(Domain(list))
}

fn images(call: &Call, items: &[Value], function: Callable) -> Outcome<Vec<Value>> {
    items
        .iter()
        .map(|item| function.at(item.clone(), call))
        .collect()
}

const APPLY: Builtin = Builtin::declare(&[
    form!("apply(L, f); apply(n, f)", apply),
    form!("apply(L, M, f)", apply_to_pairs),
])
.summary("The list of the values of a function. `L / f` is the same as `apply(L, f)`.")
.arguments(&[
    "L: a list",
    "n: an integer, which stands for 0..n-1",
    "M: a second list of the same length",
    "f: a function of an item, or of an item of each list",
])
.example(&["apply(4, i -> i^2)"])
.taking_functions();

fn apply(call: &Call, Domain(list): Domain, function: Callable) -> Outcome {
    list.with(images(call, &list.items, function)?)
}

fn apply_to_pairs(call: &Call, first: Domain, second: Domain, function: Callable) -> Outcome {
    apply(call, paired(first, &second)?, function)
}

const SCAN: Builtin = Builtin::declare(&[
    form!("scan(L, f); scan(n, f)", scan),
    form!("scan(L, M, f)", scan_pairs),
])
.summary("Calls f on each item, for its effect. `break x` in f ends it with the value x.")
.arguments(&[
    "L: a list",
    "n: an integer, which stands for 0..n-1",
    "M: a second list of the same length",
    "f: a function of an item, or of an item of each list",
])
.example(&["scan(2, print)"])
.taking_functions();

fn scan(call: &Call, Domain(list): Domain, function: Callable) -> Outcome {
    for item in list.items.iter() {
        match call
            .machine
            .apply_as_body(function.0, item.clone(), call.caller)
        {
            Err(Signal::Break(value)) => return Ok(value),
            outcome => outcome?,
        };
    }
    Ok(Value::Null)
}

fn scan_pairs(call: &Call, first: Domain, second: Domain, function: Callable) -> Outcome {
    scan(call, paired(first, &second)?, function)
}

const TABULATE: Builtin = Builtin::declare(&[form!("table(L, M, f)", tabulate)])
    .summary("The rows of values f(a, b), for a in L and b in M.")
    .arguments(&[
        "L, M: the lists for the rows and for the columns; an integer n stands for 0..n-1",
        "f: a function of two arguments",
    ])
    .example(&["table(2, 3, (i, j) -> i + j)"])
    .taking_functions();

fn tabulate(
    call: &Call,
    Domain(rows): Domain,
    Domain(columns): Domain,
    function: Callable,
) -> Outcome<Vec<Vec<Value>>> {
    limits::LIST.admit(rows.items.len().saturating_mul(columns.items.len()))?;
    let mut table = Vec::new();
    for a in rows.items.iter() {
        let row = columns
            .items
            .iter()
            .map(|b| function.at_pair(a.clone(), b.clone(), call));
        table.push(row.try_collect()?);
    }
    Ok(table)
}

const APPLY_TABLE: Builtin = Builtin::declare(&[form!("applyTable(L, f)", apply_table)])
    .summary("The values of f on the items of a list of lists, in the same rows.")
    .arguments(&["L: a list of lists", "f: a function of one item"])
    .example(&["applyTable({{1, 2}, {3, 4}}, i -> i^2)"])
    .taking_functions();

fn apply_table(call: &Call, rows: Vec<&[Value]>, function: Callable) -> Outcome<Vec<Vec<Value>>> {
    rows.into_iter()
        .map(|row| images(call, row, function))
        .collect()
}

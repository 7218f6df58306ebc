//! Parts of a list, and copies of it with one change.

use std::ops::Range;

use crate::error::bail;
use crate::interp::declaration::{Argument, Builtin, Call, Whole, form};
use crate::interp::support::lists::Items;
use crate::interp::value::identical;
use crate::interp::{Outcome, Value};

pub const FIRST: Builtin = Builtin::declare(&[form!("first L", first)])
    .summary("The first item.")
    .arguments(&["L: a list that is not empty"])
    .example(&["first {4, 5}"]);

fn first(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    present(list.items.first())
}

pub const LAST: Builtin = Builtin::declare(&[form!("last L", last)])
    .summary("The last item.")
    .arguments(&["L: a list that is not empty"])
    .example(&["last {4, 5}"]);

fn last(_: &Call, Whole(list): Whole<Items>) -> Outcome {
    present(list.items.last())
}

fn present(item: Option<&Value>) -> Outcome {
    match item {
        Some(item) => Ok(item.clone()),
        None => bail!("the list is empty"),
    }
}

/// Some places of a list in a row.
enum Stretch {
    First(i64),
    Last(i64),
    Between { first: i64, last: i64 },
}

impl Argument<'_> for Stretch {
    const WANTED: &'static str = "a number of items, or two places";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Integer(_) | Value::List(_))
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        let numbers: Vec<i64> = value
            .leaves()
            .iter()
            .map(Value::to_small)
            .collect::<Outcome<_>>()?;
        match numbers[..] {
            [count] if count >= 0 => Ok(Self::First(count)),
            [count] => Ok(Self::Last(-count)),
            [first, last] => Ok(Self::Between { first, last }),
            _ => value.expected(Self::WANTED),
        }
    }
}

impl Stretch {
    /// Those of its places that a list of this length has.
    fn within(&self, length: usize) -> Range<usize> {
        let end = length as i64;
        let places = match *self {
            Self::First(count) => 0..count,
            Self::Last(count) => end - count..end,
            Self::Between { first, last } => first..last + 1,
        };
        let start = places.start.clamp(0, end);
        start as usize..places.end.clamp(start, end) as usize
    }
}

pub const TAKE: Builtin = Builtin::declare(&[form!("take(L, n); take(L, {i, j})", take)])
    .summary("A run of the items of a list.")
    .arguments(&[
        "L: a list",
        "n: how many items to take from the start; if negative, from the end",
        "{i, j}: the first and the last position to take",
    ])
    .example(&["take({1, 2, 3}, -2)"]);

fn take(_: &Call, list: Items, stretch: Stretch) -> Outcome {
    let taken = list.items[stretch.within(list.items.len())].to_vec();
    match list.whole {
        Value::Text(_) => Value::list(taken),
        _ => list.with(taken),
    }
}

pub const DROP: Builtin = Builtin::declare(&[form!("drop(L, n); drop(L, {i, j})", drop)])
    .summary("The items that take leaves.")
    .arguments(&[
        "L: a list",
        "n: how many items to drop from the start; if negative, from the end",
        "{i, j}: the first and the last position to drop",
    ])
    .example(&["drop({1, 2, 3}, 1)"]);

fn drop(_: &Call, list: Items, stretch: Stretch) -> Outcome {
    let mut items = list.items.to_vec();
    items.drain(stretch.within(items.len()));
    list.like(items)
}

pub const APPEND: Builtin = Builtin::declare(&[form!("append(L, x)", append)])
    .summary("The list with one more item at its end.")
    .arguments(&["L: a list, which is not changed", "x: the new item"])
    .example(&["append({1, 2}, 3)"]);

fn append(_: &Call, list: Items, item: &Value) -> Outcome {
    list.with([&list.items, std::slice::from_ref(item)].concat())
}

pub const PREPEND: Builtin = Builtin::declare(&[form!("prepend(x, L)", prepend)])
    .summary("The list with one more item at its start.")
    .arguments(&["x: the new item", "L: a list, which is not changed"])
    .example(&["prepend(0, {1, 2})"]);

fn prepend(_: &Call, item: &Value, list: Items) -> Outcome {
    list.with([std::slice::from_ref(item), &list.items].concat())
}

pub const INSERT: Builtin = Builtin::declare(&[form!("insert(i, x, L)", insert)])
    .summary("The list with x as a new item at the place i; -1 is the end.")
    .arguments(&[
        "i: the position that x gets; a negative one counts from the end",
        "x: the new item",
        "L: a list, which is not changed",
    ])
    .example(&["insert(1, 7, {1, 2})"]);

fn insert(_: &Call, place: &Value, item: &Value, list: Items) -> Outcome {
    let mut items = list.items.to_vec();
    items.insert(place.to_index(items.len() + 1)?, item.clone());
    list.with(items)
}

pub const REPLACE: Builtin = Builtin::declare(&[form!("replace(i, x, L)", replace)])
    .summary("The list with x instead of the item at the place i.")
    .arguments(&[
        "i: the position; a negative one counts from the end",
        "x: the new item",
        "L: a list, which is not changed",
    ])
    .example(&["replace(0, 7, {1, 2})"]);

fn replace(_: &Call, place: i64, item: &Value, list: Items) -> Outcome {
    let mut items = list.items.to_vec();
    let place = Value::from(place).to_index(items.len())?;
    items[place] = item.clone();
    list.with(items)
}

pub const SWITCH: Builtin = Builtin::declare(&[form!("switch(i, j, L)", switch)])
    .summary("The list with the items at two places exchanged.")
    .arguments(&[
        "i, j: the positions; negative ones count from the end",
        "L: a list, which is not changed",
    ])
    .example(&["switch(0, -1, {1, 2, 3})"]);

fn switch(_: &Call, first: &Value, second: &Value, list: Items) -> Outcome {
    let mut items = list.items.to_vec();
    let length = items.len();
    items.swap(first.to_index(length)?, second.to_index(length)?);
    list.with(items)
}

pub const DELETE: Builtin = Builtin::declare(&[form!("delete(x, L)", delete)])
    .summary("The list without the items that are identical to x.")
    .arguments(&[
        "x: the value to leave out",
        "L: a list, which is not changed",
    ])
    .example(&["delete(1, {1, 2, 1})"]);

fn delete(_: &Call, unwanted: &Value, list: Items) -> Outcome {
    let kept = list.items.iter().filter(|item| !identical(item, unwanted));
    list.with(kept.cloned().collect())
}

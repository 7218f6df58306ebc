//! Lists as several commands and operators read them.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::arith::BigInt;
use crate::interp::declaration::{Argument, Call};
use crate::interp::kinds::mutable::MutableList;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value, display};
use crate::limits;

/// The items of a list of any class, the letters of a string, or the members of a set.
pub fn items_of(value: &Value) -> Outcome<Cow<'_, [Value]>> {
    match value {
        Value::Text(text) => {
            limits::LIST.admit(text.len())?;
            Ok(text
                .chars()
                .map(|letter| letter.to_string().into())
                .collect())
        }
        Value::Table(set) if set.class == Class::Set => Ok(set.keys().cloned().collect()),
        _ if let Some(list) = value.object::<MutableList>() => Ok(list.items().into()),
        _ => value.items().map(Cow::Borrowed),
    }
}

/// The same, and for an integer n the numbers 0..n-1.
pub fn domain(value: &Value) -> Outcome<Cow<'_, [Value]>> {
    let Value::Integer(n) = value else {
        return items_of(value);
    };
    let count = limits::LIST.admit(n.max(&BigInt::ZERO))?;
    Ok((0..count).map(Value::from).collect())
}

/// An argument that has items, as [`items_of`] finds them.
pub struct Items<'a> {
    pub whole: &'a Value,
    pub items: Cow<'a, [Value]>,
}

impl Items<'_> {
    /// Other items in the same kind of container. Those of a string come as a sequence.
    pub fn with(&self, items: Vec<Value>) -> Outcome {
        match self.whole {
            Value::List(list) => list.with(items),
            Value::Text(_) => Value::sequence(items),
            whole if whole.class() == Class::MutableList => Ok(MutableList::value(items)),
            _ => Value::list(items),
        }
    }

    /// The same for a rearrangement of its own items, so that letters make a string again.
    pub fn like(&self, items: Vec<Value>) -> Outcome {
        match self.whole {
            Value::Text(_) => Ok(items.iter().map(display::text).collect::<String>().into()),
            _ => self.with(items),
        }
    }
}

impl<'a> Argument<'a> for Items<'a> {
    const WANTED: &'static str = "a list";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_) | Value::Text(_))
            || matches!(value.class(), Class::Set | Class::MutableList)
    }

    fn read(whole: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self {
            whole,
            items: items_of(whole)?,
        })
    }
}

/// An argument that a function runs over, as [`domain`] reads it.
pub struct Domain<'a>(pub Items<'a>);

impl<'a> Argument<'a> for Domain<'a> {
    const WANTED: &'static str = "a list";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Integer(_)) || Items::accepts(value)
    }

    fn read(whole: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(Items {
            whole,
            items: domain(whole)?,
        }))
    }
}

/// With each item of the given class replaced by its own items.
pub fn opened(items: &[Value], class: Class) -> Outcome<Vec<Value>> {
    let mut opened = Vec::with_capacity(items.len());
    for item in items {
        match item {
            Value::List(list) if list.class == class => opened.extend_from_slice(&list.items),
            _ => opened.push(item.clone()),
        }
        limits::LIST.admit(opened.len())?;
    }
    Ok(opened)
}

/// With the sequences among the items opened, as far as the limit on lists allows.
pub fn spliced(items: &[Value]) -> Vec<Value> {
    opened(items, Class::Sequence).unwrap_or_else(|_| items.to_vec())
}

/// A stable merge sort. The library's sorts have no way to stop at a comparison that fails.
pub fn sorted<T>(
    mut items: Vec<T>,
    order: &impl Fn(&T, &T) -> Outcome<Ordering>,
) -> Outcome<Vec<T>> {
    let length = items.len();
    if is_in_order(&items, order)? {
        return Ok(items);
    }
    let second_half = items.split_off(length / 2);
    let first_half = sorted(items, order)?;
    let mut waiting = sorted(second_half, order)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(length);
    for item in first_half {
        while let Some(next) = waiting.peek()
            && order(&item, next)?.is_gt()
        {
            merged.extend(waiting.next());
        }
        merged.push(item);
    }
    merged.extend(waiting);
    Ok(merged)
}

/// Whether no item is greater than the next.
pub fn is_in_order<T>(items: &[T], order: &impl Fn(&T, &T) -> Outcome<Ordering>) -> Outcome<bool> {
    for neighbours in items.windows(2) {
        if order(&neighbours[0], &neighbours[1])?.is_gt() {
            return Ok(false);
        }
    }
    Ok(true)
}

//! `==` and order.

use std::cmp::Ordering;

use super::modules::equal_in_algebra;
use super::undefined;
use crate::context::Context;
use crate::interp::coerce::common_ring;
use crate::interp::value::{List, Table, identical};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;
use crate::stack::with_stack;

/// Equal as mathematical objects.
pub fn equal(left: &Value, right: &Value, cx: &Context) -> Outcome<bool> {
    if let Some(truth) = equal_objects(left, right, cx)? {
        return Ok(truth);
    }
    match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => Ok(a == b),
        _ if left.is_scalar() && right.is_scalar() => equal_scalars(left, right),
        (Value::List(a), Value::List(b)) => with_stack(|| equal_lists(a, b, cx)),
        (Value::Table(a), Value::Table(b)) => with_stack(|| equal_tables(a, b, cx)),
        _ if let Some(truth) = equal_in_algebra(left, right, cx)? => Ok(truth),
        (Value::Root(_) | Value::Infinity { .. }, _)
        | (_, Value::Root(_) | Value::Infinity { .. }) => Ok(compare(left, right)?.is_eq()),
        (Value::Null, _)
        | (_, Value::Null)
        | (Value::Ring(_) | Value::Class(_), Value::Ring(_) | Value::Class(_)) => {
            Ok(identical(left, right))
        }
        _ if left.class() == right.class() => Ok(identical(left, right)),
        _ => {
            let operation = format!("{} == {}", left.description(), right.description());
            Err(undefined(&operation, &[left, right]))
        }
    }
}

/// What an object on either side says.
fn equal_objects(left: &Value, right: &Value, cx: &Context) -> Outcome<Option<bool>> {
    for [this, other] in [[left, right], [right, left]] {
        let Value::Object(object) = this else {
            continue;
        };
        if let Some(truth) = object.equals(other, cx)? {
            return Ok(Some(truth));
        }
        if let Some(order) = object.compare(other)? {
            return Ok(Some(order.is_eq()));
        }
    }
    Ok(None)
}

fn equal_scalars(left: &Value, right: &Value) -> Outcome<bool> {
    if let (Some(a), Some(b)) = (left.rational(), right.rational()) {
        return Ok(a == b);
    }
    let ring = common_ring([left, right])?;
    if matches!(left, Value::Fraction(_)) || matches!(right, Value::Fraction(_)) {
        return Ok(left.fraction_in(&ring)? == right.fraction_in(&ring)?);
    }
    Ok(left.borrowed_poly_in(&ring)? == right.borrowed_poly_in(&ring)?)
}

fn equal_lists(a: &List, b: &List, cx: &Context) -> Outcome<bool> {
    if a.class != b.class || a.items.len() != b.items.len() {
        return Ok(false);
    }
    for (a, b) in a.items.iter().zip(b.items.iter()) {
        if !equal(a, b, cx)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// With identical keys and equal values.
fn equal_tables(a: &Table, b: &Table, cx: &Context) -> Outcome<bool> {
    if a.class != b.class || a.entries.len() != b.entries.len() {
        return Ok(false);
    }
    for entry in &a.entries {
        match b.get(&entry.key) {
            Some(value) if equal(&entry.value, value, cx)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// Lists compare lexicographically, and polynomials term by term.
pub fn compare(left: &Value, right: &Value) -> Outcome<Ordering> {
    match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => Ok(a.cmp(b)),
        (Value::Text(a), Value::Text(b)) => {
            Ok(pieces(a).cmp(pieces(b)).then_with(|| a.as_str().cmp(b)))
        }
        (Value::Symbol(a), Value::Symbol(b)) => Ok(a.cmp(b)),
        (Value::Boolean(a), Value::Boolean(b)) => Ok(a.cmp(b)),
        (Value::List(a), Value::List(b)) => with_stack(|| compare_lists(&a.items, &b.items)),
        (Value::Object(object), _) if let Some(order) = object.compare(right)? => Ok(order),
        (_, Value::Object(object)) if let Some(order) = object.compare(left)? => {
            Ok(order.reverse())
        }
        (Value::Poly(_), other) | (other, Value::Poly(_)) if other.is_scalar() => {
            let ring = common_ring([left, right])?;
            let f = left.borrowed_poly_in(&ring)?;
            let g = right.borrowed_poly_in(&ring)?;
            Ok(Poly::compare(&f, &g))
        }
        _ if let (Some(a), Some(b)) = (left.real(), right.real()) => Ok(a.compare(&b)),
        _ if let (Some(a), Some(b)) = (Extent::of(left), Extent::of(right)) => Ok(a.cmp(&b)),
        _ => {
            let operation = format!(
                "an order between {} and {}",
                left.description(),
                right.description()
            );
            Err(undefined(&operation, &[left, right]))
        }
    }
}

fn compare_lists(a: &[Value], b: &[Value]) -> Outcome<Ordering> {
    for (a, b) in a.iter().zip(b) {
        let order = compare(a, b)?;
        if order.is_ne() {
            return Ok(order);
        }
    }
    Ok(a.len().cmp(&b.len()))
}

/// Where a number lies on the extended real line.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    MinusInfinity,
    Finite,
    Infinity,
}

impl Extent {
    fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Infinity { negative: true } => Some(Self::MinusInfinity),
            Value::Infinity { negative: false } => Some(Self::Infinity),
            _ => value.real().map(|_| Self::Finite),
        }
    }
}

/// A piece of a string. These compare as in Macaulay2: signs first, then numbers, then letters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece<'a> {
    Sign(u8),
    /// A longer run of digits is a larger number.
    Number {
        length: usize,
        digits: &'a [u8],
    },
    /// In upper case.
    Letter(u8),
}

fn pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let runs = text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| match run[0] {
        b'0'..=b'9' => Piece::Number {
            length: run.len(),
            digits: run,
        },
        letter if letter.is_ascii_alphabetic() => Piece::Letter(letter.to_ascii_uppercase()),
        sign => Piece::Sign(sign),
    })
}

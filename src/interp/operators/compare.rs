//! `==`, `===` and order.

use std::cmp::Ordering;
use std::sync::Arc;

use super::undefined;
use crate::context::Context;
use crate::interp::coerce::common_ring;
use crate::interp::value::{Entry, Function};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;

/// Equal as mathematical objects.
pub fn equal(left: &Value, right: &Value, cx: &Context) -> Outcome<bool> {
    for [this, other] in [[left, right], [right, left]] {
        let Value::Object(object) = this else {
            continue;
        };
        if let Some(truth) = object.equals(other, cx)? {
            return Ok(truth);
        }
        if let Some(order) = object.compare(other)? {
            return Ok(order.is_eq());
        }
    }
    let common = || common_ring([left, right]);
    Ok(match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => a == b,
        (Value::Fraction(_), other) | (other, Value::Fraction(_)) if other.is_scalar() => {
            left.fraction_in(&common()?)? == right.fraction_in(&common()?)?
        }
        _ if left.is_scalar() && right.is_scalar() => {
            left.borrowed_poly_in(&common()?)? == right.borrowed_poly_in(&common()?)?
        }
        (Value::List(a), Value::List(b)) => {
            a.class == b.class
                && a.items.len() == b.items.len()
                && all(a.items.iter().zip(b.items.iter()), |(a, b)| equal(a, b, cx))?
        }
        (Value::Table(a), Value::Table(b)) => {
            let in_b = |entry: &Entry| {
                b.entries
                    .iter()
                    .find(|other| identical(&entry.key, &other.key))
                    .map_or(Ok(false), |other| equal(&entry.value, &other.value, cx))
            };
            a.class == b.class && a.entries.len() == b.entries.len() && all(&a.entries, in_b)?
        }
        _ if let Some(truth) = super::modules::equal_in_algebra(left, right, cx)? => truth,
        (Value::Root(_) | Value::Infinity { .. }, _)
        | (_, Value::Root(_) | Value::Infinity { .. }) => compare(left, right)?.is_eq(),
        (Value::Null, _)
        | (_, Value::Null)
        | (Value::Ring(_) | Value::Class(_), Value::Ring(_) | Value::Class(_)) => {
            identical(left, right)
        }
        _ if left.class() == right.class() => identical(left, right),
        _ => {
            return Err(undefined(
                &format!("{} == {}", left.description(), right.description()),
                &[left, right],
            ));
        }
    })
}

fn all<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> Outcome<bool>) -> Outcome<bool> {
    items
        .into_iter()
        .map(test)
        .find(|outcome| !matches!(outcome, Ok(true)))
        .unwrap_or(Ok(true))
}

/// Of one class and built alike.
pub fn identical(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Null, Value::Null) => true,
        (Value::Object(a), Value::Object(b)) => {
            Arc::ptr_eq(a, b)
                || (a.tag() == b.tag()
                    && matches!((a.parts().and_then(Value::list), b.parts().and_then(Value::list)), (Ok(a), Ok(b)) if identical(&a, &b)))
        }
        (Value::Boolean(a), Value::Boolean(b))
        | (Value::Infinity { negative: a }, Value::Infinity { negative: b }) => a == b,
        (Value::Integer(a), Value::Integer(b)) => a == b,
        (Value::Rational(a), Value::Rational(b)) => a == b,
        (Value::Root(a), Value::Root(b)) => a.compare(b).is_eq(),
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Symbol(a), Value::Symbol(b)) => a == b,
        (Value::Class(a), Value::Class(b)) => a == b,
        (Value::List(a), Value::List(b)) => {
            a.class == b.class
                && a.items.len() == b.items.len()
                && a.items
                    .iter()
                    .zip(b.items.iter())
                    .all(|(a, b)| identical(a, b))
        }
        (Value::Table(a), Value::Table(b)) => {
            a.class == b.class
                && a.entries.len() == b.entries.len()
                && a.entries
                    .iter()
                    .zip(&b.entries)
                    .all(|(a, b)| identical(&a.key, &b.key) && identical(&a.value, &b.value))
        }
        (Value::Function(Function::Builtin(a)), Value::Function(Function::Builtin(b))) => {
            a.name() == b.name()
        }
        (Value::Function(Function::Closure(a)), Value::Function(Function::Closure(b))) => {
            Arc::ptr_eq(a, b)
        }
        (Value::Ring(a), Value::Ring(b)) => a == b,
        (Value::Poly(a), Value::Poly(b)) => a == b,
        (Value::Fraction(a), Value::Fraction(b)) => a == b,
        (Value::Matrix(a), Value::Matrix(b)) => a.matrix() == b.matrix(),
        (Value::Ideal(a), Value::Ideal(b)) | (Value::GroebnerBasis(a), Value::GroebnerBasis(b)) => {
            a.generators() == b.generators()
        }
        (Value::Module(a), Value::Module(b)) => {
            a.generators == b.generators && a.relations.generators() == b.relations.generators()
        }
        (Value::Complex(a), Value::Complex(b))
        | (Value::Differentials(a), Value::Differentials(b)) => {
            a.first == b.first && a.maps[..a.length()] == b.maps[..b.length()]
        }
        (Value::RingMap(a), Value::RingMap(b)) => a == b,
        (Value::Series(a), Value::Series(b)) => a == b,
        (Value::Region(a), Value::Region(b)) => a == b,
        (Value::Patch(a), Value::Patch(b)) => a.net == b.net,
        _ => false,
    }
}

/// Keys for Macaulay2's order of strings: signs, then runs of digits by their values, then letters regardless of case.
fn natural(text: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
    text.as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit())
        .map(|run| match run[0] {
            b'0'..=b'9' => (1, run.len(), run),
            letter if letter.is_ascii_alphabetic() => {
                (2, letter.to_ascii_uppercase().into(), &[][..])
            }
            _ => (0, 0, run),
        })
}

/// Lists compare lexicographically, and polynomials term by term.
pub fn compare(left: &Value, right: &Value) -> Outcome<Ordering> {
    if let Value::Object(object) = left
        && let Some(order) = object.compare(right)?
    {
        return Ok(order);
    }
    if let Value::Object(object) = right
        && let Some(order) = object.compare(left)?
    {
        return Ok(order.reverse());
    }
    let sign = |value: &Value| {
        if let Value::Infinity { negative } = value {
            Some(if *negative { -1 } else { 1 })
        } else {
            value.real().map(|_| 0)
        }
    };
    Ok(match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => a.cmp(b),
        (Value::Text(a), Value::Text(b)) => natural(a).cmp(natural(b)).then_with(|| a.cmp(b)),
        (Value::Symbol(a), Value::Symbol(b)) => a.cmp(b),
        (Value::Boolean(a), Value::Boolean(b)) => a.cmp(b),
        (Value::List(a), Value::List(b)) => {
            let first = a
                .items
                .iter()
                .zip(b.items.iter())
                .map(|(a, b)| compare(a, b))
                .find(|order| !matches!(order, Ok(Ordering::Equal)));
            first
                .transpose()?
                .unwrap_or(a.items.len().cmp(&b.items.len()))
        }
        (Value::Poly(_), other) | (other, Value::Poly(_)) if other.is_scalar() => {
            let ring = common_ring([left, right])?;
            Poly::compare(
                &*left.borrowed_poly_in(&ring)?,
                &*right.borrowed_poly_in(&ring)?,
            )
        }
        _ => match (left.real().zip(right.real()), sign(left).zip(sign(right))) {
            (Some((a, b)), _) => a.compare(&b),
            (_, Some((a, b))) => a.cmp(&b),
            _ => {
                return Err(undefined(
                    &format!(
                        "an order between {} and {}",
                        left.description(),
                        right.description()
                    ),
                    &[left, right],
                ));
            }
        },
    })
}

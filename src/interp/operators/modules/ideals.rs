//! Sums, products and colons of ideals, and division by an ideal, a Gröbner basis or a module.

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Matrix, Module, Span};
use crate::context::Context;
use crate::error::Result;
use crate::interp::Value;
use crate::interp::coerce::common_ring;
use crate::interp::operators::{Attempt, found};
use crate::poly::Poly;
use crate::syntax::Binary;

/// The operators between two ideals, of which one may be a scalar, and `%` and `//` by a span.
pub(super) fn binary(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    let is_dividend = left.is_scalar() || matches!(left, Value::Matrix(_));
    match (operator, left, right) {
        (
            Binary::Remainder | Binary::Quotient,
            _,
            Value::Ideal(span) | Value::GroebnerBasis(span),
        ) if is_dividend => {
            let ring = common_ring([right, left])?;
            divide(operator, left, &span.move_to(&ring)?, cx)
        }
        (Binary::Remainder, Value::Matrix(_), Value::Module(_)) => {
            let module = right.module_in(&common_ring([left, right])?)?;
            divide(operator, left, &module.span()?, cx)
        }
        (_, Value::Ideal(_), Value::Ideal(_)) => between_ideals(operator, left, right, cx),
        (_, Value::Ideal(_), scalar) | (_, scalar, Value::Ideal(_)) if scalar.is_scalar() => {
            between_ideals(operator, left, right, cx)
        }
        _ => Ok(None),
    }
}

fn between_ideals(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    let ring = common_ring([left, right])?;
    let left = left.ideal_in(&ring)?;
    let right = right.ideal_in(&ring)?;
    match operator {
        Binary::Add => found(left.sum(&right)?),
        Binary::Multiply => found(left.times(&right, cx)?),
        Binary::Colon => found(left.colon(&right, cx)?.normalized()),
        Binary::Divide => found(Module::subquotient(Some(left.generators().clone()), right)),
        _ => Ok(None),
    }
}

fn divide(operator: Binary, dividend: &Value, span: &Span, cx: &Context) -> Attempt {
    let map = dividend.map_in(span.ring(), cx)?;
    if operator == Binary::Quotient {
        return found(map.quotient(&ModuleMap::from(span.generators().clone()), cx)?);
    }
    if dividend.is_scalar() {
        return found(remainder_of(&map.elements()[0], span, cx)?);
    }
    // An ideal reduces a matrix entry by entry.
    let remainder = match span.ambient() {
        [_] => map.map(|entry| remainder_of(entry, span, cx))?,
        _ => span.normal_form(&map, cx)?,
    };
    found(map.with_entries(remainder.entries, cx)?)
}

fn remainder_of(f: &Poly, ideal: &Span, cx: &Context) -> Result<Poly> {
    let remainder = ideal.normal_form(&Matrix::row(ideal.ring(), vec![f.clone()]), cx)?;
    Ok(remainder.elements()[0].clone())
}

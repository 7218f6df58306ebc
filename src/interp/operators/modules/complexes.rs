//! Operators on complexes, graded modules and maps of complexes.

use crate::algebra::homological::ChainMap;
use crate::context::Context;
use crate::interp::coerce::common_ring;
use crate::interp::kinds::maps::{graded_module, is_graded_module};
use crate::interp::operators::{Attempt, found};
use crate::interp::support::matrices::direct_sum;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};
use crate::syntax::Binary;

/// A complex or a graded module.
pub(super) fn is_complex(value: &Value) -> bool {
    matches!(value.class(), Class::ChainComplex | Class::GradedModule)
}

/// A map of complexes, such as `C.dd`.
pub(super) fn is_chain_map(value: &Value) -> bool {
    value.class() == Class::ChainComplexMap
}

/// The operators of which an operand is a complex or a map of complexes.
pub(super) fn binary(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    let operands = [left, right];
    let has_map = operands.into_iter().any(is_chain_map);
    if !has_map && !operands.into_iter().any(is_complex) {
        return Ok(None);
    }
    let is_summand = |value: &Value| {
        is_complex(value)
            || is_chain_map(value)
            || matches!(value, Value::Module(_) | Value::Ideal(_))
    };
    let are_summands = operands.into_iter().all(is_summand);
    let are_maps = operands
        .into_iter()
        .all(|value| is_chain_map(value) || value.is_scalar());
    let ring = || common_ring(operands);
    match operator {
        Binary::DirectSum if are_summands => found(direct_sum(&[left.clone(), right.clone()], cx)?),
        Binary::Tensor if are_summands && has_map => {
            let left = left.chain_map_in(&ring()?, cx)?;
            found(left.tensor(&right.chain_map_in(&ring()?, cx)?, cx)?)
        }
        Binary::Tensor if are_summands => found(tensor(left, right, &ring()?, cx)?),
        Binary::Add | Binary::Subtract | Binary::Multiply if are_maps => {
            found(arithmetic(operator, left, right, &ring()?, cx)?)
        }
        _ => Ok(None),
    }
}

fn tensor(left: &Value, right: &Value, ring: &Ring, cx: &Context) -> Outcome {
    let product = left
        .complex_in(ring, cx)?
        .tensor(&right.complex_in(ring, cx)?, cx)?;
    let has_maps = |value: &Value| value.class() == Class::ChainComplex;
    if [left, right].into_iter().any(is_graded_module) && !has_maps(left) && !has_maps(right) {
        return Ok(graded_module(product));
    }
    Ok(product.into())
}

/// `+`, `-` or `*`. A scalar stands for that multiple of the identity.
fn arithmetic(
    operator: Binary,
    left: &Value,
    right: &Value,
    ring: &Ring,
    cx: &Context,
) -> Outcome<ChainMap> {
    let map = if left.is_scalar() { right } else { left }.chain_map_in(ring, cx)?;
    let scalar = [left, right].into_iter().find(|value| value.is_scalar());
    if let (Binary::Multiply, Some(scalar)) = (operator, scalar) {
        return Ok(map.multiple(&scalar.poly_in(ring)?, cx)?);
    }
    let operand = |value: &Value| -> Outcome<ChainMap> {
        if value.is_scalar() {
            return Ok(ChainMap::identity(&map.source, cx)?.multiple(&value.poly_in(ring)?, cx)?);
        }
        value.chain_map_in(ring, cx)
    };
    let left = operand(left)?;
    let right = operand(right)?;
    Ok(match operator {
        Binary::Add => left.sum(&right, cx)?,
        Binary::Subtract => left.sum(&right.multiple(&Poly::integer(ring, -1), cx)?, cx)?,
        _ => left.compose(&right, cx)?,
    })
}

//! `==` on matrices, ideals, modules and complexes.

use num_traits::Zero;

use super::complexes::{is_chain_map, is_complex};
use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::context::Context;
use crate::error::Result;
use crate::interp::coerce::common_ring;
use crate::interp::support::matrices::modules_together;
use crate::interp::{Outcome, Value};
use crate::poly::Poly;

/// `left == right`, if they are matrices, ideals, modules or complexes.
pub fn equal_in_algebra(left: &Value, right: &Value, cx: &Context) -> Outcome<Option<bool>> {
    match ordered(left, right, cx)? {
        Some(truth) => Ok(Some(truth)),
        None => ordered(right, left, cx),
    }
}

/// The cases in which the left side is the one with more structure.
fn ordered(left: &Value, right: &Value, cx: &Context) -> Outcome<Option<bool>> {
    let ring = || common_ring([left, right]);
    let right_is_zero = right.rational().is_some_and(|number| number.is_zero());
    Ok(Some(match (left, right) {
        (Value::Matrix(_), _) if right.is_scalar() => {
            is_scalar_map(&left.map_in(&ring()?, cx)?, &right.poly_in(&ring()?)?, cx)?
        }
        (Value::Matrix(_), Value::Matrix(_) | Value::Object(_)) if right.to_matrix().is_ok() => {
            left.map_in(&ring()?, cx)?.entries == right.map_in(&ring()?, cx)?.entries
        }
        (Value::Ideal(_), _) if right.is_scalar() || matches!(right, Value::Ideal(_)) => {
            let left = left.ideal_in(&ring()?)?;
            left.equals(&right.ideal_in(&ring()?)?, cx)?
        }
        (Value::Ideal(_), Value::Ring(_)) => left.ideal_in(&ring()?)?.is_unit(cx)?,
        (Value::GroebnerBasis(left), Value::GroebnerBasis(right)) => left
            .move_to(&ring()?)?
            .equals(&right.move_to(&ring()?)?, cx)?,
        (Value::Module(_) | Value::Ring(_), _) if right_is_zero => left.to_module()?.is_zero(cx)?,
        (Value::Module(_), Value::Module(_) | Value::Ideal(_) | Value::Ring(_)) => {
            let [left, right] = modules_together([left, right])?;
            left.equals(&right, cx)?
        }
        _ if is_complex(left) && right_is_zero => is_zero_complex(&left.to_complex()?, cx)?,
        _ if is_complex(left) && is_complex(right) => {
            let left = left.complex_in(&ring()?, cx)?;
            equal_complexes(&left, &right.complex_in(&ring()?, cx)?, cx)?
        }
        _ if is_chain_map(left) && right.is_scalar() => {
            let map = left.chain_map_in(&ring()?, cx)?;
            is_scalar_chain_map(&map, &right.poly_in(&ring()?)?, cx)?
        }
        _ if is_chain_map(left) && is_chain_map(right) => {
            let left = left.chain_map_in(&ring()?, cx)?;
            equal_chain_maps(&left, &right.chain_map_in(&ring()?, cx)?)
        }
        _ => return Ok(None),
    }))
}

/// Whether a map is zero, or that multiple of the identity.
fn is_scalar_map(map: &ModuleMap, scalar: &Poly, cx: &Context) -> Result<bool> {
    if scalar.is_zero() {
        return Ok(map.is_zero());
    }
    let multiple = ModuleMap::identity(map.target(), cx)?.multiple(scalar, cx)?;
    Ok(map.entries == multiple.entries)
}

fn is_scalar_chain_map(map: &ChainMap, scalar: &Poly, cx: &Context) -> Result<bool> {
    for place in map.source.places() {
        if !is_scalar_map(&map.part(place)?, scalar, cx)? {
            return Ok(false);
        }
    }
    Ok(map.degree == 0 || scalar.is_zero())
}

fn is_zero_complex(complex: &ChainComplex, cx: &Context) -> Result<bool> {
    for place in complex.support() {
        if !complex.module(place).is_zero(cx)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// As for matrices, the degrees of free modules are not compared.
fn equal_complexes(left: &ChainComplex, right: &ChainComplex, cx: &Context) -> Result<bool> {
    for place in left.places().chain(right.places()) {
        let first = left.module(place);
        let second = right.module(place);
        if first.is_zero(cx)? && second.is_zero(cx)? {
            continue;
        }
        let both_are_free = first.is_free() && second.is_free();
        let first_map = left.differential(place)?;
        let second_map = right.differential(place)?;
        let same_module = match both_are_free {
            true => first.degrees().len() == second.degrees().len(),
            false => first.equals(&second, cx)?,
        };
        let same_map = first_map.entries == second_map.entries
            || (first_map.is_zero() && second_map.is_zero());
        if !same_module || !same_map {
            return Ok(false);
        }
    }
    Ok(true)
}

fn equal_chain_maps(left: &ChainMap, right: &ChainMap) -> bool {
    let left_parts = left.parts().map(|(place, part)| (place, &part.entries));
    let right_parts = right.parts().map(|(place, part)| (place, &part.entries));
    left.degree == right.degree && left_parts.eq(right_parts)
}

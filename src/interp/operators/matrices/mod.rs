//! Operators on matrices and vectors.

mod vectors;

use num_traits::Signed;

use super::{Attempt, found};
use crate::algebra::homological::ModuleMap;
use crate::algebra::{Matrix, Module};
use crate::arith::BigInt;
use crate::context::Context;
use crate::interp::coerce::{common_ring, entry_ring};
use crate::interp::{Machine, Outcome, Value};
use crate::poly::{Poly, Ring};
use crate::syntax::Binary;

/// A matrix, or another value that serves as one but is no ideal.
fn is_matrix(value: &Value) -> bool {
    !matches!(value, Value::Ideal(_)) && value.to_matrix().is_ok()
}

impl Machine {
    /// The operators between two matrices, or a matrix and a scalar.
    pub(super) fn on_matrices(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let cx = &self.cx;
        if let (Binary::Power, Value::Matrix(map), Value::Integer(exponent)) =
            (operator, left, right)
        {
            return found(power(map, exponent, cx)?);
        }
        if operator == Binary::Divide && is_matrix(left) && right.is_scalar() {
            let reciprocal = self.binary(Binary::Divide, &1_i64.into(), right)?;
            return self.binary(Binary::Multiply, left, &reciprocal).map(Some);
        }
        if operator == Binary::DirectSum && left.is_scalar() && right.is_scalar() {
            let first = left.matrix_in(&entry_ring([left, right])?)?;
            return self.on_matrices(operator, &first.into(), right);
        }
        let fits = |value: &Value| is_matrix(value) || value.is_scalar();
        if !fits(left) || !fits(right) || (left.is_scalar() && right.is_scalar()) {
            return Ok(None);
        }
        let ring = common_ring([left, right])?;
        if left.is_scalar() {
            let map = right.map_in(&ring, cx)?;
            return scalar_then_map(operator, &left.poly_in(&ring)?, &map, cx);
        }
        let map = left.map_in(&ring, cx)?;
        if right.is_scalar() {
            return map_then_scalar(operator, &map, &right.poly_in(&ring)?, cx);
        }
        let other = right.map_in(&ring, cx)?;
        if operator == Binary::Quotient
            && let Some(solution) = self.rational_quotient(&map, &other)?
        {
            return found(solution);
        }
        between_maps(operator, &map, &other, cx)
    }

    /// For matrices of integers, the solution X of `divisor` X = `dividend` if it needs fractions.
    /// This is how scripts solve linear systems, where a quotient with a remainder would mislead.
    fn rational_quotient(
        &self,
        dividend: &ModuleMap,
        divisor: &ModuleMap,
    ) -> Outcome<Option<Matrix>> {
        let cx = &self.cx;
        let are_integers = dividend.ring == *Ring::integers() && divisor.maps_free_modules();
        if !are_integers || dividend.remainder(divisor, cx)?.is_zero() {
            return Ok(None);
        }
        let solution = divisor.solve(dividend, cx)?;
        if solution.is_some() {
            self.warn("this quotient is taken over QQ; quotientRemainder divides over ZZ");
        }
        Ok(solution)
    }
}

fn power(map: &ModuleMap, exponent: &BigInt, cx: &Context) -> Outcome<ModuleMap> {
    if exponent.is_negative() {
        return Ok(map.inverse(cx)?.power(&-exponent, cx)?);
    }
    Ok(map.power(exponent, cx)?)
}

fn between_maps(operator: Binary, left: &ModuleMap, right: &ModuleMap, cx: &Context) -> Attempt {
    if let Some(vector) = vectors::binary(operator, left, right, cx)? {
        return found(vector);
    }
    let both = || [left.clone(), right.clone()];
    found(match operator {
        Binary::Add => left.sum(right, cx)?,
        Binary::Subtract => left.sum(&right.negative(), cx)?,
        Binary::Multiply => left.compose(&vectors::as_factor(left, right, cx)?, cx)?,
        Binary::Bar => ModuleMap::side_by_side(&both(), cx)?,
        Binary::Stack => ModuleMap::stacked(&both(), cx)?,
        Binary::DirectSum => ModuleMap::diagonal(&both().map(|map| (None, map)))?,
        Binary::Tensor => left.tensor_product(right, cx)?,
        Binary::Quotient => left.quotient(right, cx)?,
        Binary::Remainder => left.remainder(right, cx)?,
        _ => return Ok(None),
    })
}

fn map_then_scalar(operator: Binary, map: &ModuleMap, scalar: &Poly, cx: &Context) -> Attempt {
    match operator {
        Binary::Multiply => found(multiple(map, scalar, cx)?),
        Binary::Add | Binary::Subtract if scalar.is_zero() => found(map.clone()),
        _ => between_maps(operator, map, &stand_in(operator, scalar, map, cx)?, cx),
    }
}

fn scalar_then_map(operator: Binary, scalar: &Poly, map: &ModuleMap, cx: &Context) -> Attempt {
    match operator {
        Binary::Multiply => found(multiple(map, scalar, cx)?),
        Binary::Add if scalar.is_zero() => found(map.clone()),
        Binary::Subtract if scalar.is_zero() => {
            found(multiple(map, &Poly::integer(&map.ring, -1), cx)?)
        }
        Binary::Remainder if map.rows() == 1 => {
            let remainder = stand_in(operator, scalar, map, cx)?.remainder(map, cx)?;
            found(remainder.elements()[0].clone())
        }
        _ => between_maps(operator, &stand_in(operator, scalar, map, cx)?, map, cx),
    }
}

fn multiple(map: &ModuleMap, scalar: &Poly, cx: &Context) -> Outcome<ModuleMap> {
    if map.is_vector() {
        return Ok(map.with_entries(map.scale(scalar, cx)?.entries, cx)?);
    }
    Ok(map.multiple(scalar, cx)?)
}

/// The matrix that a scalar stands for beside `map`: mostly that multiple of an identity.
fn stand_in(operator: Binary, scalar: &Poly, map: &ModuleMap, cx: &Context) -> Outcome<ModuleMap> {
    let times_identity = |module: &Module| ModuleMap::identity(module, cx)?.multiple(scalar, cx);
    Ok(match operator {
        Binary::DirectSum | Binary::Tensor => Matrix::row(&map.ring, vec![scalar.clone()]).into(),
        Binary::Stack => times_identity(map.source())?,
        Binary::Bar => times_identity(map.target())?.with_degree(&map.ring.zero_degree(), cx)?,
        _ => times_identity(map.target())?,
    })
}

//! Operators on matrices.

use num_traits::Signed;

use super::{Attempt, found};
use crate::algebra::{Matrix, Span, determinant};
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::{Machine, Outcome, Value};
use crate::poly::Degree;
use crate::syntax::Binary;

impl Machine {
    pub(super) fn on_matrices(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let cx = &self.cx;
        let shape = match (operator, left, right) {
            (Binary::Power, Value::Matrix(matrix), Value::Integer(n)) => {
                let base = if n.is_negative() {
                    determinant::inverse(matrix, cx)?
                } else {
                    matrix.matrix().clone()
                };
                ensure!(
                    base.rows() == base.columns(),
                    "only a square matrix has powers, but this one is {}",
                    base.shape()
                );
                let step = |power: Matrix, bit: u64| {
                    power.mul(&power, cx).and_then(|square| {
                        if n.magnitude().bit(bit) {
                            square.mul(&base, cx)
                        } else {
                            Ok(square)
                        }
                    })
                };
                return found(
                    (0..n.bits())
                        .rev()
                        .try_fold(Matrix::identity(&base.ring, &base.target)?, step)?,
                );
            }
            (Binary::Power, Value::Differentials(complex), Value::Integer(n)) if *n == 2.into() => {
                let mut composites = complex
                    .maps
                    .iter()
                    .zip(complex.maps.iter().skip(1))
                    .map(|(outer, inner)| outer.mul(inner, cx));
                return found(
                    composites.try_fold(Matrix::empty(&complex.ring, &[]), |sum, composite| {
                        sum.direct_sum(&composite?)
                    })?,
                );
            }
            (Binary::Power, Value::Matrix(matrix), Value::List(_)) => {
                return found(matrix.select(
                    &right.to_indices(matrix.rows())?,
                    &Vec::from_iter(0..matrix.columns()),
                ));
            }
            (Binary::Tensor, Value::Matrix(matrix), Value::Ring(ring)) => {
                return found(
                    matrix
                        .move_to(&common_ring([right, left])?)?
                        .move_to(ring)?,
                );
            }
            (_, Value::Matrix(matrix), other) | (_, other, Value::Matrix(matrix))
                if other.is_scalar() || matches!(other, Value::Matrix(_)) =>
            {
                matrix
            }
            _ => return Ok(None),
        };
        let ring = common_ring([left, right])?;
        // A scalar stands for that multiple of the identity, of the size that fits.
        let operand = |value: &Value, degrees: &[Degree]| -> Outcome<Matrix> {
            if value.is_scalar() {
                Ok(Matrix::identity(&ring, degrees)?.scale(&value.poly_in(&ring)?, cx)?)
            } else {
                value.matrix_in(&ring)
            }
        };
        let scalar = [left, right].into_iter().find(|value| value.is_scalar());
        let moved = shape.move_to(&ring)?;
        match (operator, scalar) {
            (Binary::Multiply, Some(scalar)) => {
                return found(moved.scale(&scalar.poly_in(&ring)?, cx)?);
            }
            (Binary::Divide, Some(_)) if right.is_scalar() => {
                return self
                    .binary(
                        Binary::Multiply,
                        left,
                        &self.binary(Binary::Divide, &1_i64.into(), right)?,
                    )
                    .map(Some);
            }
            (Binary::Add | Binary::Subtract, Some(scalar)) if scalar.poly_in(&ring)?.is_zero() => {
                return found(if operator == Binary::Subtract && left.is_scalar() {
                    moved.map(|f| Ok(-f))?
                } else {
                    moved
                });
            }
            _ => {}
        }
        let degrees = match operator {
            Binary::Stack => moved.source,
            Binary::DirectSum | Binary::Tensor => vec![ring.zero_degree()],
            _ => moved.target,
        };
        let (a, b) = (operand(left, &degrees)?, operand(right, &degrees)?);
        found(match operator {
            Binary::Add => a.add(&b)?,
            Binary::Subtract => a.add(&b.map(|f| Ok(-f))?)?,
            Binary::Multiply => a.mul(&b, cx)?,
            Binary::Bar => a.beside(&b)?,
            Binary::Stack => a.above(&b)?,
            Binary::DirectSum => a.direct_sum(&b)?,
            Binary::Tensor => a.tensor(&b, cx)?,
            Binary::Quotient => Span::new(b).coordinates(&a, cx)?,
            Binary::Remainder if left.is_scalar() && b.rows() == 1 => {
                return found(Span::new(b).normal_form(&a, cx)?.elements()[0].clone());
            }
            Binary::Remainder => Span::new(b).normal_form(&a, cx)?,
            _ => return Ok(None),
        })
    }
}

//! Products of constant matrices, computed on the numbers and not on polynomials.

use num_traits::{One, Zero};

use crate::arith::{BigInt, Domain, Ground, PrimeField, integer};
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

/// The product of two matrices whose entries are all constant, and whose sizes fit.
pub(super) fn product(
    ring: &Ring,
    left: &Dense<Poly>,
    right: &Dense<Poly>,
    cx: &Context,
) -> Result<Dense<Poly>> {
    if let Ground::Modular(field) = ring.ground() {
        let product = residues(left, &field)?.mul(&field, &residues(right, &field)?);
        return Ok(product.map(|&residue| Poly::integer(ring, residue)));
    }
    limits::INTEGER_BITS.admit(height(left) + height(right))?;
    let rows = scaled_rows(left);
    let columns = scaled_rows(&right.transpose());
    let mut product = Dense::filled(rows.len(), columns.len(), Poly::zero(ring));
    for (i, row) in rows.iter().enumerate() {
        for (j, column) in columns.iter().enumerate() {
            cx.check()?;
            product[(i, j)] = row.dot(column, ring)?;
        }
    }
    Ok(product)
}

fn height(matrix: &Dense<Poly>) -> u64 {
    matrix.entries.iter().map(Poly::height).max().unwrap_or(0)
}

/// A vector of rationals over one denominator, so that a dot product needs only one gcd.
struct ScaledVector {
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl ScaledVector {
    fn of(constants: &[Poly]) -> Self {
        let denominator = constants.iter().fold(BigInt::one(), |common, constant| {
            integer::lcm(&common, constant.denominator())
        });
        let numerator = |constant: &Poly| match constant.numerator().coefficients.first() {
            Some(numerator) => numerator * (&denominator / constant.denominator()),
            None => BigInt::zero(),
        };
        Self {
            numerators: constants.iter().map(numerator).collect(),
            denominator,
        }
    }

    fn dot(&self, other: &Self, ring: &Ring) -> Result<Poly> {
        let pairs = self.numerators.iter().zip(&other.numerators);
        let nonzero = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero());
        let numerator = nonzero.map(|(a, b)| a * b).sum();
        constant(ring, numerator, &(&self.denominator * &other.denominator))
    }
}

fn scaled_rows(matrix: &Dense<Poly>) -> Vec<ScaledVector> {
    (0..matrix.rows)
        .map(|i| ScaledVector::of(matrix.row(i)))
        .collect()
}

/// A fraction as a constant polynomial.
pub(super) fn constant(ring: &Ring, numerator: BigInt, denominator: &BigInt) -> Result<Poly> {
    let terms = Poly::integer(ring, numerator).numerator().clone();
    Poly::from_parts(ring, terms, denominator.clone())
}

/// The constants modulo a prime; unlucky if that divides a denominator.
pub(super) fn residues(constants: &Dense<Poly>, field: &PrimeField) -> Result<Dense<u32>> {
    constants.try_map(|constant| {
        let Some(numerator) = constant.numerator().coefficients.first() else {
            return Ok(0);
        };
        let residue = field.integer(numerator);
        if constant.denominator().is_one() {
            return Ok(residue);
        }
        field
            .quotient(&residue, &field.integer(constant.denominator()))
            .lucky()
    })
}

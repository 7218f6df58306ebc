//! Products of constant matrices, computed on the numbers and not on polynomials.

use num_traits::{One, Zero};

use crate::arith::{BigInt, Ground, PrimeField, Rational, integer};
use crate::context::Context;
use crate::error::Result;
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
    let rows = scaled_rows(left);
    let columns = scaled_rows(&right.transpose());
    if let Ground::Modular(field) = ring.ground() {
        return modular_product(ring, &field, &rows, &columns, cx);
    }
    limits::INTEGER_BITS.admit(height(left) + height(right))?;
    let mut product = Dense::filled(rows.len(), columns.len(), Poly::zero(ring));
    for (i, row) in rows.iter().enumerate() {
        for (j, column) in columns.iter().enumerate() {
            cx.check()?;
            product[(i, j)] = Poly::constant(ring, &row.dot(column))?;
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

    fn dot(&self, other: &Self) -> Rational {
        let pairs = self.numerators.iter().zip(&other.numerators);
        let nonzero = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero());
        let numerator = nonzero.map(|(a, b)| a * b).sum();
        integer::fraction(numerator, &self.denominator * &other.denominator)
    }

    /// Over ZZ/p the numerators are the residues, and the denominator is 1.
    fn residues(&self) -> Vec<u32> {
        let residue = |n: &BigInt| n.iter_u32_digits().next().unwrap_or(0);
        self.numerators.iter().map(residue).collect()
    }
}

fn scaled_rows(matrix: &Dense<Poly>) -> Vec<ScaledVector> {
    (0..matrix.rows)
        .map(|i| ScaledVector::of(matrix.row(i)))
        .collect()
}

/// Each dot product is summed exactly in 128 bits and reduced once.
fn modular_product(
    ring: &Ring,
    field: &PrimeField,
    rows: &[ScaledVector],
    columns: &[ScaledVector],
    cx: &Context,
) -> Result<Dense<Poly>> {
    let columns: Vec<Vec<u32>> = columns.iter().map(ScaledVector::residues).collect();
    let mut product = Dense::filled(rows.len(), columns.len(), Poly::zero(ring));
    for (i, row) in rows.iter().map(ScaledVector::residues).enumerate() {
        cx.check()?;
        for (j, column) in columns.iter().enumerate() {
            let products = row.iter().zip(column);
            let products = products.map(|(&a, &b)| u64::from(a) * u64::from(b));
            let sum: u128 = products.map(u128::from).sum();
            product[(i, j)] = Poly::integer(ring, sum % u128::from(field.modulus()));
        }
    }
    Ok(product)
}

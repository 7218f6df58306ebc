//! Constant matrices as numbers and not as polynomials, and their products.

use itertools::iproduct;
use num_traits::{ToPrimitive, Zero};

use crate::arith::{BigInt, Domain, Ground, PrimeField, Rational};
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
    if let Ground::Modular(field) = ring.ground() {
        let product = residues(left, &field).mul(&field, &residues(right, &field));
        return Ok(product.map(|&residue| Poly::integer(ring, residue)));
    }
    limits::INTEGER_BITS.admit(height(left) + height(right))?;
    // With one denominator for each row and column, an entry needs only one gcd.
    let rows = ScaledRows::of(left);
    let columns = ScaledRows::of(&right.transpose());
    let mut product = Dense::filled(left.rows, right.columns, Poly::zero(ring));
    for (i, j) in iproduct!(0..left.rows, 0..right.columns) {
        cx.check()?;
        let numerator = dot(rows.numerators.row(i), columns.numerators.row(j));
        let denominator = &rows.denominators[i] * &columns.denominators[j];
        product[(i, j)] = constant(ring, numerator, &denominator)?;
    }
    Ok(product)
}

fn height(matrix: &Dense<Poly>) -> u64 {
    matrix.entries.iter().map(Poly::height).max().unwrap_or(0)
}

/// A matrix of numbers as integers, over one denominator for each row.
pub(super) struct ScaledRows {
    pub numerators: Dense<BigInt>,
    pub denominators: Vec<BigInt>,
}

impl ScaledRows {
    pub fn of(constants: &Dense<Poly>) -> Self {
        let mut numerators = constants.map(|_| BigInt::zero());
        let mut denominators = Vec::new();
        for i in 0..constants.rows {
            let common = Poly::common_denominator(constants.row(i));
            for (scaled, constant) in numerators.row_mut(i).iter_mut().zip(constants.row(i)) {
                if let Some(numerator) = constant.numerator().coefficients.first() {
                    *scaled = numerator * (&common / constant.denominator());
                }
            }
            denominators.push(common);
        }
        Self {
            numerators,
            denominators,
        }
    }

    /// The numerators modulo a prime.
    pub fn modulo(&self, field: &PrimeField) -> Dense<u32> {
        self.numerators.map(|numerator| field.integer(numerator))
    }
}

/// The dot product. Products of machine words are summed without allocating.
fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    let mut small_sum = 0_i128;
    let mut sum = BigInt::zero();
    for (a, b) in a.iter().zip(b) {
        if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
            && let Some(total) = small_sum.checked_add(i128::from(a) * i128::from(b))
        {
            small_sum = total;
        } else {
            sum += a * b;
        }
    }
    sum + small_sum
}

/// A fraction as a constant polynomial.
pub(super) fn constant(ring: &Ring, numerator: BigInt, denominator: &BigInt) -> Result<Poly> {
    Poly::constant(ring, &Rational::new_raw(numerator, denominator.clone()))
}

/// Constants of a ring over this field.
pub(super) fn residues(constants: &Dense<Poly>, field: &PrimeField) -> Dense<u32> {
    constants.map(|constant| {
        let numerator = constant.numerator().coefficients.first();
        numerator.map_or(0, |numerator| field.integer(numerator))
    })
}

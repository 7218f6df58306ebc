//! The determinant of a matrix of numbers.
//!
//! Each row is scaled to integers. Their determinant is an integer, which takes half the primes
//! that a fraction would.

use num_traits::{One, Zero};

use super::Matrix;
use super::numbers::{ScaledRows, constant, residues};
use crate::arith::{BigInt, Ground, Image, lift};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Dense;
use crate::poly::Poly;

/// Up to this size, elimination on the integers is quicker than drawing primes.
const LARGEST_DIRECT_SIZE: usize = 12;

impl Matrix {
    /// The determinant of a square matrix whose entries are all constant.
    pub fn determinant_of_numbers(&self, cx: &Context) -> Result<Poly> {
        if let Ground::Modular(field) = self.ring.ground() {
            let determinant = residues(&self.entries, &field).determinant(&field);
            return Ok(Poly::integer(&self.ring, determinant));
        }
        let scaled = ScaledRows::of(&self.entries);
        let denominator: BigInt = scaled.denominators.iter().product();
        if self.rows() <= LARGEST_DIRECT_SIZE {
            return constant(
                &self.ring,
                fraction_free(scaled.numerators, cx)?,
                &denominator,
            );
        }
        let lifted = lift(cx.rng(self), None, cx, |field| {
            let determinant = scaled.modulo(field).determinant(field);
            Ok(Image {
                shape: (),
                blocks: vec![vec![determinant]],
            })
        })?;
        let block = &lifted.blocks[0];
        let numerator = block.numerators[0].clone();
        constant(&self.ring, numerator, &(denominator * &block.denominator))
    }
}

/// Bareiss's elimination. After step k every entry below is a minor of size k + 2, so the
/// division by the pivot before is exact.
fn fraction_free(mut matrix: Dense<BigInt>, cx: &Context) -> Result<BigInt> {
    let size = matrix.rows;
    let mut last_pivot = BigInt::one();
    let mut is_negated = false;
    for k in 0..size {
        let Some(found) = (k..size).find(|&i| !matrix[(i, k)].is_zero()) else {
            return Ok(BigInt::zero());
        };
        matrix.swap_rows(k, found);
        is_negated ^= found != k;
        for i in k + 1..size {
            for j in k + 1..size {
                cx.check()?;
                let minor = &matrix[(k, k)] * &matrix[(i, j)] - &matrix[(i, k)] * &matrix[(k, j)];
                matrix[(i, j)] = minor / &last_pivot;
            }
        }
        last_pivot = matrix[(k, k)].clone();
    }
    Ok(if is_negated { -last_pivot } else { last_pivot })
}

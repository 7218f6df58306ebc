//! Random polynomials for the property tests of this and later folders.

use super::{Poly, Ring};
use crate::arith::{BigInt, Ground, PrimeField};
use crate::context::Rng;

/// Coefficients stay small, so that a failing case can be read.
const LARGEST_COEFFICIENT: i32 = 20;

/// QQ, tiny fields, and a usual one.
pub fn grounds() -> [Ground; 4] {
    let modular = |p| Ground::Modular(PrimeField::new(p));
    [Ground::Rational, modular(2), modular(5), modular(32003)]
}

/// Up to `terms` terms, each exponent at most `degree`.
pub fn random_poly(ring: &Ring, terms: usize, degree: u32, rng: &mut Rng) -> Poly {
    let mut entries = Vec::new();
    for _ in 0..terms {
        let exponents: Vec<u32> = (0..ring.variables()).map(|_| rng.u32(..=degree)).collect();
        let coefficient = rng.i32(-LARGEST_COEFFICIENT..=LARGEST_COEFFICIENT);
        entries.push((exponents, BigInt::from(coefficient)));
    }
    Poly::from_exponents(ring, entries, 1.into()).unwrap()
}

//! Random polynomials for the property tests of this and later folders.

use super::{Poly, Ring};
use crate::arith::{Ground, PrimeField};
use crate::context::Rng;

/// QQ, tiny fields, and a usual one.
pub fn grounds() -> [Ground; 4] {
    let modular = |p| Ground::Modular(PrimeField::new(p));
    [Ground::Rational, modular(2), modular(5), modular(32003)]
}

/// Up to `terms` terms, each exponent at most `degree`.
pub fn random_poly(ring: &Ring, terms: usize, degree: u32, rng: &mut Rng) -> Poly {
    let term = |_| {
        (
            (0..ring.variables())
                .map(|_| rng.u32(..=degree))
                .collect::<Vec<_>>(),
            rng.i32(-20..=20).into(),
        )
    };
    Poly::from_exponents(ring, (0..terms).map(term), 1.into()).unwrap()
}

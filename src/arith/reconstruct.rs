//! Rational reconstruction, for a numerator and a denominator that may differ in size.
//!
//! Euclid's algorithm on M and x keeps r = t x modulo M, and the next quotient is about M / |r t|.
//! So a fraction r / t that is much smaller than M shows as a large quotient. This is Monagan's
//! maximal quotient method (2004), stopping at the first large one.

use std::mem::swap;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::integer::fraction;
use super::long::LehmerSteps;
use super::{BigInt, Rational};

/// A fraction n/d is believed when |n| d is this many bits smaller than the modulus.
pub const MARGIN_BITS: u64 = 20;

/// The first believable fraction congruent to `residue` that `confirm` accepts.
pub fn reconstruct(
    residue: &BigInt,
    modulus: &BigInt,
    confirm: impl Fn(&Rational) -> bool,
) -> Option<Rational> {
    let mut r = modulus.clone();
    let mut next_r = residue.mod_floor(modulus);
    let mut t = BigInt::ZERO;
    let mut next_t = BigInt::one();
    if next_r.is_zero() {
        return Some(Rational::zero()).filter(confirm);
    }
    while !next_r.is_zero() {
        // Lehmer's steps pass over small quotients only.
        if let Some(steps) = LehmerSteps::guess(&r, &next_r) {
            (r, next_r) = steps.apply(&r, &next_r);
            (t, next_t) = steps.apply(&t, &next_t);
            continue;
        }
        let (quotient, remainder) = r.div_rem(&next_r);
        if quotient.bits() > MARGIN_BITS {
            let candidate = fraction(next_r.clone(), next_t.clone());
            if confirm(&candidate) {
                return Some(candidate);
            }
        }
        r = remainder;
        t -= quotient * &next_t;
        swap(&mut r, &mut next_r);
        swap(&mut t, &mut next_t);
    }
    None
}

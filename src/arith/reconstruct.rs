//! Rational reconstruction by the first large quotient, so that numerator and denominator may differ in size.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::integer::{EuclidSteps, fraction};
use super::{BigInt, Rational};

/// A fraction n/d is believed when |n| d is this many bits smaller than the modulus.
pub const MARGIN_BITS: u64 = 20;

/// The first believable fraction congruent to `residue` that `confirm` accepts.
pub fn reconstruct(
    residue: &BigInt,
    modulus: &BigInt,
    confirm: impl Fn(&Rational) -> bool,
) -> Option<Rational> {
    let (mut r, mut next_r) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut t, mut next_t) = (BigInt::ZERO, BigInt::one());
    if next_r.is_zero() {
        return Some(Rational::zero()).filter(confirm);
    }
    while !next_r.is_zero() {
        if let Some(steps) = EuclidSteps::guess(&r, &next_r) {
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
        (r, next_r) = (next_r, remainder);
        (t, next_t) = (next_t.clone(), t - quotient * next_t);
    }
    None
}

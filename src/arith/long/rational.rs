//! Fractions of long integers, in lowest terms.

use num_traits::{One, Signed};

use super::arithmetic::{div_rem, product};
use super::euclid::gcd;
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::Result;

/// A fraction in lowest terms; the denominator is not zero.
fn fraction(numerator: BigInt, denominator: BigInt, cx: &Context) -> Result<Rational> {
    let common = gcd(&numerator, &denominator, cx)? * denominator.signum();
    if common.is_one() {
        return Ok(Rational::new_raw(numerator, denominator));
    }
    let (numerator, _) = div_rem(&numerator, &common, cx)?;
    let (denominator, _) = div_rem(&denominator, &common, cx)?;
    Ok(Rational::new_raw(numerator, denominator))
}

/// a + b.
pub fn rational_sum(a: &Rational, b: &Rational, cx: &Context) -> Result<Rational> {
    let numerator = product(a.numer(), b.denom(), cx)? + product(b.numer(), a.denom(), cx)?;
    fraction(numerator, product(a.denom(), b.denom(), cx)?, cx)
}

/// a b.
pub fn rational_product(a: &Rational, b: &Rational, cx: &Context) -> Result<Rational> {
    let numerator = product(a.numer(), b.numer(), cx)?;
    fraction(numerator, product(a.denom(), b.denom(), cx)?, cx)
}

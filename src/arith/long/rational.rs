//! Fractions of long integers, in lowest terms.
//!
//! These are Henrici's rules, which take gcds of the operands' parts and not of the longer result.

use num_traits::One;

use super::arithmetic::{div_rem, product};
use super::euclid::gcd;
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::Result;

/// Two numbers, as a multiple of their gcd each.
struct Cancelled {
    common: BigInt,
    first: BigInt,
    second: BigInt,
}

impl Cancelled {
    /// The second is not zero.
    fn new(first: &BigInt, second: &BigInt, cx: &Context) -> Result<Self> {
        let common = gcd(first, second, cx)?;
        let cofactor = |n: &BigInt| -> Result<BigInt> {
            if common.is_one() {
                return Ok(n.clone());
            }
            Ok(div_rem(n, &common, cx)?.0)
        };
        Ok(Self {
            first: cofactor(first)?,
            second: cofactor(second)?,
            common,
        })
    }
}

/// a + b. Only a factor that both denominators have can cancel from the sum.
pub fn rational_sum(a: &Rational, b: &Rational, cx: &Context) -> Result<Rational> {
    let below = Cancelled::new(a.denom(), b.denom(), cx)?;
    let above = product(a.numer(), &below.second, cx)? + product(b.numer(), &below.first, cx)?;
    let rest = Cancelled::new(&above, &below.common, cx)?;
    let unshared = product(&below.first, &below.second, cx)?;
    Ok(Rational::new_raw(
        rest.first,
        product(&unshared, &rest.second, cx)?,
    ))
}

/// a b. A numerator can only cancel against the other denominator.
pub fn rational_product(a: &Rational, b: &Rational, cx: &Context) -> Result<Rational> {
    let rising = Cancelled::new(b.numer(), a.denom(), cx)?;
    let falling = Cancelled::new(a.numer(), b.denom(), cx)?;
    let numerator = product(&falling.first, &rising.first, cx)?;
    let denominator = product(&rising.second, &falling.second, cx)?;
    Ok(Rational::new_raw(numerator, denominator))
}

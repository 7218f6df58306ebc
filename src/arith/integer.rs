//! Operations on integers and rationals that the number crates lack, or do too slowly.
//!
//! These run to their end, in less than quadratic time. [`long`] has the ones that Ctrl-C stops.

use num_bigint::BigUint;
use num_traits::{One, Signed, Zero};

use super::{BigInt, Rational, long};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;

/// The crate reads digits in quadratic time, which up to this length is no loss.
const DIRECT_DIGITS: usize = 4000;
/// A lower bound on the bits that a decimal digit takes.
const BITS_PER_DIGIT: usize = 3;

/// The gcd, which is not negative.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if long::is_long(a, b) {
        long::gcd(a, b, &Context::default()).expect("nothing can cancel a private context")
    } else {
        long::lehmer_gcd(a, b)
    }
}

/// The least common multiple, which is not negative.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() || b.is_zero() {
        BigInt::ZERO
    } else {
        (a / gcd(a, b) * b).abs()
    }
}

/// The gcd of many numbers, stopping at 1.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut content = BigInt::ZERO;
    for number in numbers {
        content = gcd(&content, number);
        if content.is_one() {
            break;
        }
    }
    content
}

/// A fraction in lowest terms; the denominator is not zero.
pub fn fraction(numerator: BigInt, denominator: BigInt) -> Rational {
    let common = gcd(&numerator, &denominator) * denominator.signum();
    if common.is_one() {
        return Rational::new_raw(numerator, denominator);
    }
    Rational::new_raw(numerator / &common, denominator / common)
}

/// A power, if it is within the limit on the size of numbers.
pub fn power(base: &BigInt, exponent: &BigUint) -> Result<BigInt> {
    long::power(base, exponent, &Context::default())
}

/// n choose k, saturating at the largest word.
pub fn choose(n: usize, k: usize) -> usize {
    if k > n {
        return 0;
    }
    let mut count = 1;
    for i in 0..k.min(n - k) {
        let next = count as u128 * (n - i) as u128 / (i as u128 + 1);
        let Ok(next) = usize::try_from(next) else {
            return usize::MAX;
        };
        count = next;
    }
    count
}

/// n choose k for k from 0 to n, in floating point.
pub fn float_binomials(n: usize) -> Vec<f64> {
    let mut row = vec![1.0];
    for k in 0..n {
        row.push(row[k] * (n - k) as f64 / (k + 1) as f64);
    }
    row
}

/// The integer that a string of digits spells. Long strings are halved.
fn from_digits(digits: &str) -> Option<BigInt> {
    if digits.len() <= DIRECT_DIGITS {
        return digits.parse().ok();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let unit = BigInt::from(10).pow(low.len() as u32);
    Some(from_digits(high)? * unit + from_digits(low)?)
}

/// The exact value of a decimal such as `-12`, `.5`, `1.E-3` or Fortran's `2.5D0`.
pub fn parse_decimal(text: &str) -> Result<Rational> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned
        .split_once(['e', 'E', 'd', 'D'])
        .unwrap_or((unsigned, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, decimals].concat();
    let is_digits = digits.bytes().all(|byte| byte.is_ascii_digit());
    ensure!(is_digits, "`{text}` is not a number");
    limits::INTEGER_BITS.admit(digits.len() * BITS_PER_DIGIT)?;
    let (Some(value), Ok(exponent)) = (from_digits(&digits), exponent.parse::<BigInt>()) else {
        bail!("`{text}` is not a number")
    };
    let value = if text.starts_with('-') { -value } else { value };
    let exponent = exponent - decimals.len();
    if exponent.is_zero() {
        return Ok(value.into());
    }
    let scale = power(&10.into(), exponent.magnitude())?;
    Ok(if exponent.is_negative() {
        fraction(value, scale)
    } else {
        (value * scale).into()
    })
}

/// A decimal or a quotient of two, such as `-3/4`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    let Some((top, bottom)) = text.split_once('/') else {
        return parse_decimal(text);
    };
    let top = parse_decimal(top)?;
    let bottom = parse_decimal(bottom)?;
    ensure!(!bottom.is_zero(), "`{text}` divides by zero");
    Ok(fraction(
        top.numer() * bottom.denom(),
        top.denom() * bottom.numer(),
    ))
}

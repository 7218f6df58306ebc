//! Operations on integers and rationals that the number crates lack, or do too slowly.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{BigInt, Rational};
use crate::error::{Result, bail, ensure};
use crate::limits;

/// Lehmer's gcd; the crate's binary gcd takes a pass over the number for each bit.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_one() || b.is_one() {
        return BigInt::one();
    }
    let (mut a, mut b) = if a.magnitude() >= b.magnitude() {
        (a.abs(), b.abs())
    } else {
        (b.abs(), a.abs())
    };
    while b.bits() > 64 {
        (a, b) = match EuclidSteps::guess(&a, &b) {
            Some(steps) => steps.apply(&a, &b),
            None => (b.clone(), a % b),
        };
    }
    match b.to_u64() {
        Some(0) | None => a,
        Some(small) => small.gcd(&(a % small).to_u64().unwrap_or(0)).into(),
    }
}

/// Several steps of Euclid's algorithm, found from the leading words alone. Every quotient is below 2^16.
pub(super) struct EuclidSteps([i64; 4]);

impl EuclidSteps {
    /// For a >= b > 0. `None` when the next step needs a full division.
    pub fn guess(a: &BigInt, b: &BigInt) -> Option<Self> {
        let shift = a.bits().saturating_sub(62);
        let (mut x, mut y) = ((a >> shift).to_i64()?, (b >> shift).to_i64()?);
        let [mut p, mut q, mut r, mut s] = [1i64, 0, 0, 1];
        while y + r > 0 && y + s > 0 {
            let quotient = (x + p) / (y + r);
            if quotient != (x + q) / (y + s) || quotient >= 1 << 16 {
                break;
            }
            (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
            (x, y) = (y, x - quotient * y);
        }
        (q != 0).then_some(Self([p, q, r, s]))
    }

    pub fn apply(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        let [p, q, r, s] = self.0;
        (a * p + b * q, a * r + b * s)
    }
}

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

pub fn power(base: &BigInt, exponent: &BigUint) -> Result<BigInt> {
    if base.bits() <= 1 {
        return Ok(base.pow(if exponent.is_zero() {
            0
        } else {
            2 - u32::from(exponent.is_odd())
        }));
    }
    limits::INTEGER_BITS.admit(exponent * (base.bits() - 1))?;
    Ok(base.pow(limits::INTEGER_BITS.admit(exponent)? as u32))
}

/// n choose k, saturating at the largest word.
pub fn choose(n: usize, k: usize) -> usize {
    if k > n {
        return 0;
    }
    let step = |count: usize, i: usize| {
        usize::try_from(count as u128 * (n - i) as u128 / (i as u128 + 1)).ok()
    };
    (0..k.min(n - k)).try_fold(1, step).unwrap_or(usize::MAX)
}

/// The integer that a string of digits spells. Long strings are halved, which avoids quadratic time.
fn from_digits(digits: &str) -> Option<BigInt> {
    if digits.len() <= 4000 {
        return digits.parse().ok();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    Some(from_digits(high)? * BigInt::from(10).pow(low.len() as u32) + from_digits(low)?)
}

/// The exact value of a decimal such as `-12`, `.5`, `1.E-3` or Fortran's `2.5D0`.
pub fn parse_decimal(text: &str) -> Result<Rational> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned
        .split_once(['e', 'E', 'd', 'D'])
        .unwrap_or((unsigned, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, decimals].concat();
    ensure!(
        digits.bytes().all(|b| b.is_ascii_digit()),
        "`{text}` is not a number"
    );
    limits::INTEGER_BITS.admit(digits.len() * 3)?;
    let (Some(value), Ok(exponent)) = (from_digits(&digits), exponent.parse::<BigInt>()) else {
        bail!("`{text}` is not a number")
    };
    let value = if text.starts_with('-') { -value } else { value };
    let exponent = exponent - decimals.len();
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
    let (top, bottom) = (parse_decimal(top)?, parse_decimal(bottom)?);
    ensure!(!bottom.is_zero(), "`{text}` divides by zero");
    Ok(fraction(
        top.numer() * bottom.denom(),
        top.denom() * bottom.numer(),
    ))
}

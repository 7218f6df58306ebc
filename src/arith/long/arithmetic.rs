//! Products, quotients and powers of long integers, by halving.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::transform;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// With factors longer than this, transforms beat the crate's product.
const TRANSFORM_BITS: u64 = 1 << 17;
/// Up to this size the crate divides faster than halving does, in a few hundredths of a second.
const DIVISION_STEP_BITS: u64 = 1 << 20;
/// This many factors are multiplied one by one.
const SHORT_PRODUCT: u64 = 16;
/// With one operand this short, an operation is a few passes over the other.
const SHORT_BITS: u64 = 1 << 13;
/// A divisor that is cut to this many bits more than the quotient gives it almost exactly.
const GUARD_BITS: u64 = 64;
/// A modular power of this size takes the crate about a tenth of a second.
const MODULAR_STEP_BITS: u64 = 1 << 12;

/// A number as `high` 2^k + `low`.
struct Halves {
    high: BigInt,
    low: BigInt,
}

impl Halves {
    fn of(n: &BigInt, k: u64) -> Self {
        let high = n >> k;
        let low = n - (&high << k);
        Self { high, low }
    }
}

/// a b.
pub fn product(a: &BigInt, b: &BigInt, cx: &Context) -> Result<BigInt> {
    let shorter = a.bits().min(b.bits());
    if shorter <= SHORT_BITS {
        return Ok(a * b);
    }
    cx.check()?;
    if shorter <= TRANSFORM_BITS {
        return Ok(a * b);
    }
    let magnitude = transform::product(a.magnitude(), b.magnitude(), cx)?;
    Ok(BigInt::from_biguint(a.sign() * b.sign(), magnitude))
}

/// The product of `count` integers in a row. Halving multiplies numbers of like size, for speed.
pub fn consecutive_product(first: &BigInt, count: u64, cx: &Context) -> Result<BigInt> {
    if count <= SHORT_PRODUCT {
        return (0..count).try_fold(BigInt::one(), |so_far, i| {
            product(&so_far, &(first + i), cx)
        });
    }
    cx.check()?;
    let half = count / 2;
    let lower = consecutive_product(first, half, cx)?;
    let upper = consecutive_product(&(first + half), count - half, cx)?;
    product(&lower, &upper, cx)
}

/// The q and r with a = q b + r and 0 <= r < |b|, for b other than zero.
pub fn div_rem(a: &BigInt, b: &BigInt, cx: &Context) -> Result<(BigInt, BigInt)> {
    if b.is_negative() {
        let (quotient, remainder) = div_rem(a, &-b, cx)?;
        return Ok((-quotient, remainder));
    }
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if b.bits() <= SHORT_BITS {
        return Ok(a.div_mod_floor(b));
    }
    cx.check()?;
    if b.bits().max(quotient_bits) <= DIVISION_STEP_BITS {
        return Ok(a.div_mod_floor(b));
    }
    if b.bits() > quotient_bits + 2 * GUARD_BITS {
        // The leading bits decide a short quotient, up to a correction by one.
        let dropped = b.bits() - quotient_bits - GUARD_BITS;
        let (estimate, _) = div_rem(&(a >> dropped), &(b >> dropped), cx)?;
        let excess = a - product(&estimate, b, cx)?;
        let (correction, remainder) = excess.div_mod_floor(b);
        return Ok((estimate + correction, remainder));
    }
    // Long division with two digits.
    let k = quotient_bits / 2;
    let a = Halves::of(a, k);
    let (high, carried) = div_rem(&a.high, b, cx)?;
    let (low, remainder) = div_rem(&((carried << k) + a.low), b, cx)?;
    Ok(((high << k) + low, remainder))
}

/// A power, if it is within the limit on the size of numbers.
pub fn power(base: &BigInt, exponent: &BigUint, cx: &Context) -> Result<BigInt> {
    // The powers of 0, 1 and -1 stay small whatever the exponent.
    if base.bits() > 1 {
        limits::INTEGER_BITS.admit(exponent * (base.bits() - 1))?;
    }
    let mut power = BigInt::one();
    for bit in (0..exponent.bits()).rev() {
        power = product(&power, &power, cx)?;
        if exponent.bit(bit) {
            power = product(&power, base, cx)?;
        }
    }
    Ok(power)
}

/// A power modulo a positive number, for an exponent that is not negative.
pub fn power_modulo(
    base: &BigInt,
    exponent: &BigInt,
    modulus: &BigInt,
    cx: &Context,
) -> Result<BigInt> {
    if modulus.bits().max(exponent.bits()) <= MODULAR_STEP_BITS {
        return Ok(base.modpow(exponent, modulus));
    }
    let mut power = BigInt::one();
    for bit in (0..exponent.bits()).rev() {
        cx.check()?;
        power = product(&power, &power, cx)?;
        if exponent.bit(bit) {
            power = product(&power, base, cx)?;
        }
        (_, power) = div_rem(&power, modulus, cx)?;
    }
    Ok(power)
}

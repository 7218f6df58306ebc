//! Intervals in fixed point that are sure to hold a real number. Every rounding is outward.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::limits::{self, Limit};
use crate::poly::Poly;

/// The first precision that is tried.
const FIRST_BITS: u64 = 64;
/// Beyond this a series takes seconds.
const PRECISION: Limit = Limit::new(1 << 15, "the bits of precision for cos, sin, exp and sqrt");
/// exp(2^16) has 95,000 bits.
const EXPONENT_BITS: Limit = Limit::new(16, "the bits of the argument of a numerical exp");
/// Arguments are halved until they are below 2^-this, so that series converge fast.
const SMALL_BITS: u64 = 8;
/// A series ends at a term of this many bits, since outward rounding keeps terms from reaching 0.
const LAST_TERM_BITS: u64 = 2;

/// The numbers from `low` to `high`, in units of the last place.
#[derive(Debug, Clone)]
pub struct Enclosure {
    pub low: BigInt,
    pub high: BigInt,
}

impl Enclosure {
    /// The sign of all its numbers, unless it holds 0.
    pub fn sign(&self) -> Option<Ordering> {
        if self.low.is_positive() {
            Some(Ordering::Greater)
        } else {
            self.high.is_negative().then_some(Ordering::Less)
        }
    }

    fn magnitude(&self) -> BigInt {
        self.low.abs().max(self.high.abs())
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Self {
        Self {
            low: &self.low + &other.low,
            high: &self.high + &other.high,
        }
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Self {
        Self {
            low: &self.low - &other.high,
            high: &self.high - &other.low,
        }
    }

    /// The quotient by a positive integer.
    pub fn divided(&self, divisor: &BigInt) -> Self {
        Self {
            low: self.low.div_floor(divisor),
            high: Integer::div_ceil(&self.high, divisor),
        }
    }

    fn widened(&self, error: &BigInt) -> Self {
        Self {
            low: &self.low - error,
            high: &self.high + error,
        }
    }
}

/// Arithmetic with this many bits after the point.
#[derive(Clone, Copy)]
pub struct Precision(pub u64);

/// Doubles the precision until `attempt` gives an answer.
pub fn refine<T>(mut attempt: impl FnMut(Precision) -> Result<Option<T>>) -> Result<T> {
    let mut bits = FIRST_BITS;
    loop {
        PRECISION.admit(bits)?;
        if let Some(answer) = attempt(Precision(bits))? {
            return Ok(answer);
        }
        bits *= 2;
    }
}

impl Precision {
    /// The first and cheapest.
    pub const ROUGH: Self = Self(FIRST_BITS);

    /// The fixed-point form of 1.
    pub fn unit(self) -> BigInt {
        BigInt::one() << self.0
    }

    /// An integer, exactly.
    pub fn integer(self, n: impl Into<BigInt>) -> Enclosure {
        let low = n.into() << self.0;
        let high = low.clone();
        Enclosure { low, high }
    }

    /// The product.
    pub fn mul(self, a: &Enclosure, b: &Enclosure) -> Enclosure {
        let mut corners = [
            &a.low * &b.low,
            &a.low * &b.high,
            &a.high * &b.low,
            &a.high * &b.high,
        ];
        corners.sort();
        let [low, _, _, high] = corners;
        // A shift rounds down.
        Enclosure {
            low: low >> self.0,
            high: -(-high >> self.0),
        }
    }

    /// The quotient, unless the divisor may be zero.
    pub fn div(self, a: &Enclosure, b: &Enclosure) -> Option<Enclosure> {
        b.sign()?;
        // In units of the last place, 1 / b is unit^2 / b.
        let unit_squared: BigInt = self.unit() << self.0;
        let inverse = Enclosure {
            low: unit_squared.div_floor(&b.high),
            high: Integer::div_ceil(&unit_squared, &b.low),
        };
        Some(self.mul(a, &inverse))
    }

    fn pow(self, base: &Enclosure, exponent: u32) -> Result<Enclosure> {
        let whole_bits = base.magnitude().bits().saturating_sub(self.0);
        limits::INTEGER_BITS.admit(whole_bits.saturating_mul(exponent.into()))?;
        let mut power = self.integer(1);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(&power, base);
            }
        }
        Ok(power)
    }

    /// A polynomial over QQ at a point.
    pub fn evaluate(self, f: &Poly, point: &[Enclosure], cx: &Context) -> Result<Enclosure> {
        let mut sum = self.integer(0);
        for (exponents, coefficient) in f.entries() {
            cx.check()?;
            let mut term = self.integer(coefficient.clone());
            for (value, exponent) in point.iter().zip(exponents).filter(|(_, e)| *e > 0) {
                term = self.mul(&term, &self.pow(value, exponent)?);
            }
            sum = sum.add(&term);
        }
        Ok(sum.divided(f.denominator()))
    }

    /// The root of a number that is known not to be negative.
    pub fn sqrt(self, a: &Enclosure) -> Enclosure {
        let root = |end: &BigInt| (end.max(&BigInt::ZERO) << self.0).sqrt();
        Enclosure {
            low: root(&a.low),
            high: root(&a.high) + 1,
        }
    }

    /// Machin's formula: pi / 4 = 4 arctan(1/5) - arctan(1/239).
    pub fn pi(self) -> Enclosure {
        let first = self.mul(&self.integer(16), &self.arctangent_of_inverse(5));
        first.sub(&self.mul(&self.integer(4), &self.arctangent_of_inverse(239)))
    }

    /// The series alternates, so its tail is below its first term.
    fn arctangent_of_inverse(self, n: u32) -> Enclosure {
        let mut sum = self.integer(0);
        let mut power = self.integer(1).divided(&n.into());
        let mut k = 0_u32;
        while !power.low.is_zero() {
            let term = power.divided(&(2 * k + 1).into());
            sum = match k % 2 {
                0 => sum.add(&term),
                _ => sum.sub(&term),
            };
            power = power.divided(&(n * n).into());
            k += 1;
        }
        sum.widened(&power.high)
    }

    /// How often x must be halved to be small.
    fn halvings(self, x: &Enclosure) -> u64 {
        x.magnitude().bits().saturating_sub(self.0 - SMALL_BITS)
    }

    /// The sums of the terms x^k / k! for each k modulo 4, for a small x.
    fn exponential_series(self, x: &Enclosure, cx: &Context) -> Result<[Enclosure; 4]> {
        let mut sums = [0; 4].map(|zero| self.integer(zero));
        let mut term = self.integer(1);
        let mut k = 0;
        while term.magnitude().bits() > LAST_TERM_BITS {
            cx.check()?;
            sums[k % 4] = sums[k % 4].add(&term);
            k += 1;
            term = self.mul(&term, x).divided(&k.into());
        }
        // The terms fall faster than by halves.
        let tail = term.magnitude() * 2;
        Ok(sums.map(|sum| sum.widened(&tail)))
    }

    /// exp x, by squaring that of a small part of x.
    pub fn exp(self, x: &Enclosure, cx: &Context) -> Result<Enclosure> {
        let halvings = self.halvings(x);
        EXPONENT_BITS.admit(halvings.saturating_sub(SMALL_BITS))?;
        let small = x.divided(&(BigInt::one() << halvings));
        let sums = self.exponential_series(&small, cx)?;
        let mut value = sums[0].add(&sums[1]).add(&sums[2]).add(&sums[3]);
        for _ in 0..halvings {
            value = self.mul(&value, &value);
        }
        Ok(value)
    }

    /// cos x and sin x, by doubling a small part of x.
    pub fn cos_and_sin(self, x: &Enclosure, cx: &Context) -> Result<[Enclosure; 2]> {
        let halvings = self.halvings(x);
        let small = x.divided(&(BigInt::one() << halvings));
        // In exp(i x) = cos x + i sin x, the four sums have the factors 1, i, -1 and -i.
        let sums = self.exponential_series(&small, cx)?;
        let mut cos = sums[0].sub(&sums[2]);
        let mut sin = sums[1].sub(&sums[3]);
        for _ in 0..halvings {
            cx.check()?;
            let product = self.mul(&cos, &sin);
            cos = self.clamped(self.mul(&cos, &cos).sub(&self.mul(&sin, &sin)));
            sin = self.clamped(product.add(&product));
        }
        Ok([cos, sin])
    }

    /// The part from -1 to 1.
    fn clamped(self, a: Enclosure) -> Enclosure {
        Enclosure {
            low: a.low.max(-self.unit()),
            high: a.high.min(self.unit()),
        }
    }
}

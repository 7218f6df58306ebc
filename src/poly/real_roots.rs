//! Real algebraic numbers: roots of irreducible polynomials over QQ, isolated by Descartes's rule of signs.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::Poly;
use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::Result;

#[derive(Debug, Clone, PartialEq)]
pub struct Interval {
    pub low: Rational,
    pub high: Rational,
}

impl Interval {
    pub fn middle(&self) -> Rational {
        (&self.low + &self.high) / BigInt::from(2)
    }

    pub fn contains(&self, x: &Rational) -> bool {
        self.low <= *x && *x <= self.high
    }

    fn halves(&self) -> [Self; 2] {
        [
            Self {
                low: self.low.clone(),
                high: self.middle(),
            },
            Self {
                low: self.middle(),
                high: self.high.clone(),
            },
        ]
    }
}

/// The one root of an irreducible polynomial of degree two or more that lies in an interval.
#[derive(Debug, Clone, PartialEq)]
pub struct RealRoot {
    /// Lowest degree first.
    pub polynomial: Vec<BigInt>,
    pub interval: Interval,
}

/// f(x) times the denominator of x to the degree.
fn scaled_value(f: &[BigInt], x: &Rational) -> BigInt {
    let mut scale = BigInt::one();
    f.iter().rev().fold(BigInt::ZERO, |sum, c| {
        let sum = sum * x.numer() + c * &scale;
        scale *= x.denom();
        sum
    })
}

/// Replaces f(t) by f(t + by).
fn translate(f: &mut [BigInt], by: &BigInt) {
    for i in 0..f.len() {
        for k in (i + 1..f.len()).rev() {
            let carry = &f[k] * by;
            f[k - 1] += carry;
        }
    }
}

/// An upper bound on the roots in the interval, which is exact when it is 0 or 1.
fn sign_changes(f: &[BigInt], interval: &Interval) -> usize {
    let denominator = integer::lcm(interval.low.denom(), interval.high.denom());
    let [low, high] = [&interval.low, &interval.high].map(|x| (x * &denominator).to_integer());
    let mut g = f
        .iter()
        .enumerate()
        .map(|(k, c)| c * denominator.pow((f.len() - 1 - k) as u32))
        .collect_vec();
    translate(&mut g, &low);
    g = g
        .iter()
        .enumerate()
        .rev()
        .map(|(k, c)| c * (&high - &low).pow(k as u32))
        .collect();
    translate(&mut g, &BigInt::one());
    g.iter()
        .filter(|c| !c.is_zero())
        .tuple_windows()
        .filter(|(a, b)| a.sign() != b.sign())
        .count()
}

impl RealRoot {
    /// In increasing order, for an irreducible polynomial of degree two or more in the first variable.
    pub fn all(f: &Poly, cx: &Context) -> Result<Vec<Self>> {
        let f = f
            .clone()
            .normalized()
            .coefficients_in(0)?
            .iter()
            .map(|c| c.lead_coefficient().to_integer())
            .collect_vec();
        // Fujiwara's bound.
        let lead_bits = f[f.len() - 1].bits() - 1;
        let bits = (1..)
            .zip(f.iter().rev().skip(1))
            .map(|(k, c)| c.bits().saturating_sub(lead_bits).div_ceil(k))
            .max();
        let bound = Rational::from(BigInt::from(2) << bits.unwrap_or(0));
        let (mut pending, mut roots) = (
            vec![Interval {
                low: -&bound,
                high: bound,
            }],
            Vec::new(),
        );
        while let Some(interval) = pending.pop() {
            cx.check()?;
            match sign_changes(&f, &interval) {
                0 => {}
                1 => roots.push(Self {
                    polynomial: f.clone(),
                    interval,
                }),
                _ => pending.extend(interval.halves().into_iter().rev()),
            }
        }
        Ok(roots)
    }

    /// Whether the interval holds exactly one root, which is not an end.
    pub fn is_isolated(&self) -> bool {
        let Interval { low, high } = &self.interval;
        let ends_are_free = [low, high]
            .iter()
            .all(|x| !scaled_value(&self.polynomial, x).is_zero());
        low < high && ends_are_free && sign_changes(&self.polynomial, &self.interval) == 1
    }

    pub fn bisect(&mut self) {
        let [lower, upper] = self.interval.halves();
        let sign = |x: &Rational| scaled_value(&self.polynomial, x).sign();
        self.interval = if sign(&lower.low) == sign(&lower.high) {
            upper
        } else {
            lower
        };
    }

    pub fn exceeds(&self, x: &Rational) -> bool {
        let sign = |x: &Rational| scaled_value(&self.polynomial, x).sign();
        if self.interval.contains(x) {
            sign(x) == sign(&self.interval.low)
        } else {
            *x < self.interval.low
        }
    }

    /// Exact.
    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let (mut a, mut b) = (self.clone(), other.clone());
        if a.polynomial == b.polynomial
            && a.exceeds(&b.interval.low)
            && !a.exceeds(&b.interval.high)
        {
            return std::cmp::Ordering::Equal;
        }
        while a.interval.low < b.interval.high && b.interval.low < a.interval.high {
            a.bisect();
            b.bisect();
        }
        a.interval.low.cmp(&b.interval.low)
    }

    /// A rational with a relative error below 2^-bits.
    pub fn approximation(&self, bits: usize) -> Rational {
        let mut root = self.clone();
        while (&root.interval.high - &root.interval.low) * (BigInt::one() << bits)
            > root.interval.low.abs()
        {
            root.bisect();
        }
        root.interval.middle()
    }
}

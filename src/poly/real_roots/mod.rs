//! Irrational real algebraic numbers, each a root of a polynomial with an interval around it.

mod descartes;
mod interval;

use std::cmp::Ordering;

use num_bigint::Sign;
use num_traits::{One, Signed};

pub use interval::Interval;

use super::Poly;
use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::Result;

/// The one root of an irreducible polynomial of degree two or more that lies in an interval.
#[derive(Debug, Clone, PartialEq)]
pub struct RealRoot {
    /// Lowest degree first, without a common factor, and with a positive leading coefficient.
    pub polynomial: Vec<BigInt>,
    pub interval: Interval,
}

impl RealRoot {
    /// The real roots, in increasing order, of an irreducible polynomial of degree two or more in
    /// its ring's first variable.
    pub fn all(f: &Poly, cx: &Context) -> Result<Vec<Self>> {
        let f = f.clone().normalized();
        let mut polynomial = vec![BigInt::ZERO; f.degree_in(0) as usize + 1];
        for (exponents, coefficient) in f.entries() {
            polynomial[exponents[0] as usize] = coefficient.clone();
        }
        let intervals = descartes::isolate(&polynomial, cx)?;
        let root = |interval| Self {
            polynomial: polynomial.clone(),
            interval,
        };
        Ok(intervals.into_iter().map(root).collect())
    }

    /// Whether the interval holds exactly one root, which is not an end.
    pub fn is_isolated(&self) -> bool {
        let Interval { low, high } = &self.interval;
        low < high
            && self.sign_at(low) != Sign::NoSign
            && self.sign_at(high) != Sign::NoSign
            && descartes::root_bound(&self.polynomial, &self.interval) == 1
    }

    /// The sign of the polynomial at p/q: that of its value times q to the degree.
    fn sign_at(&self, x: &Rational) -> Sign {
        let mut value = BigInt::ZERO;
        let mut power_of_q = BigInt::one();
        for coefficient in self.polynomial.iter().rev() {
            value = value * x.numer() + coefficient * &power_of_q;
            power_of_q *= x.denom();
        }
        value.sign()
    }

    /// Halves the interval this many times.
    pub fn narrow(&mut self, halvings: usize) {
        let sign_below = self.sign_at(&self.interval.low);
        for _ in 0..halvings {
            let middle = self.interval.middle();
            if self.sign_at(&middle) == sign_below {
                self.interval.low = middle;
            } else {
                self.interval.high = middle;
            }
        }
    }

    /// Halves the interval.
    pub fn bisect(&mut self) {
        self.narrow(1);
    }

    /// Whether the root is greater than a rational.
    pub fn exceeds(&self, x: &Rational) -> bool {
        if self.interval.contains(x) {
            self.sign_at(x) == self.sign_at(&self.interval.low)
        } else {
            *x < self.interval.low
        }
    }

    /// The exact order. Equal roots have one polynomial, so bisection separates all others.
    pub fn compare(&self, other: &Self) -> Ordering {
        if self.polynomial == other.polynomial
            && self.exceeds(&other.interval.low)
            && !self.exceeds(&other.interval.high)
        {
            return Ordering::Equal;
        }
        let mut a = self.clone();
        let mut b = other.clone();
        while a.interval.low < b.interval.high && b.interval.low < a.interval.high {
            a.bisect();
            b.bisect();
        }
        a.interval.low.cmp(&b.interval.low)
    }

    /// A rational with a relative error below 2^-bits.
    pub fn approximation(&self, bits: usize) -> Rational {
        let mut root = self.clone();
        loop {
            let Interval { low, high } = &root.interval;
            // The comparison of (high - low) 2^bits with |low|, cleared of denominators.
            let scaled_low = low.numer() * high.denom();
            let scaled_width = high.numer() * low.denom() - &scaled_low;
            if scaled_width << bits <= scaled_low.abs() {
                return root.interval.middle();
            }
            root.bisect();
        }
    }

    /// The root times `scale`, which is not zero, plus `shift`.
    pub fn affine(&self, scale: &Rational, shift: &Rational) -> Self {
        // The new number y is a root of f((y - shift) / scale).
        let slope = scale.recip();
        let offset = -shift * &slope;
        let mut polynomial = descartes::composed(&self.polynomial, &slope, &offset);
        let leading_sign = polynomial[polynomial.len() - 1].signum();
        let content = integer::content(&polynomial) * leading_sign;
        for coefficient in &mut polynomial {
            *coefficient /= &content;
        }
        let scaled = self.interval.mul(&Interval::point(scale));
        Self {
            polynomial,
            interval: scaled.add(&Interval::point(shift)),
        }
    }
}

//! Isolation of real roots by Descartes's rule of signs and bisection (Collins and Akritas).
//!
//! A polynomial has at most as many positive roots as its coefficients have changes of sign, and
//! the difference is even. So a count of 0 or 1 is exact. The substitution x = 1/(y + 1) turns the
//! roots between 0 and 1 into the positive ones, and for a squarefree polynomial the count drops to
//! 0 or 1 on every interval that is short enough.
//!
//! A polynomial here is the list of its coefficients, lowest degree first.

use itertools::Itertools;
use num_traits::{One, Zero};

use super::interval::Interval;
use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::Result;

/// A polynomial seen on an interval.
struct Window {
    interval: Interval,
    /// A multiple of f(low + (high - low) x), whose roots from 0 to 1 are those in the interval.
    stretched: Vec<BigInt>,
}

impl Window {
    fn new(f: &[BigInt], interval: Interval) -> Self {
        Self {
            stretched: composed(f, &interval.width(), &interval.low),
            interval,
        }
    }

    fn sign_changes(&self) -> usize {
        let mut inverted = self.stretched.iter().rev().cloned().collect_vec();
        translate_by_one(&mut inverted);
        let signs = inverted.iter().filter(|c| !c.is_zero()).map(BigInt::sign);
        signs.tuple_windows().filter(|(a, b)| a != b).count()
    }

    /// With g for `stretched`, the lower half has 2^n g(x/2) and the upper half that at x + 1.
    fn halves(self) -> [Self; 2] {
        let mut lower = self.stretched;
        for (doublings, coefficient) in lower.iter_mut().rev().enumerate() {
            *coefficient <<= doublings;
        }
        let mut upper = lower.clone();
        translate_by_one(&mut upper);
        let [below, above] = self.interval.halves();
        [(below, lower), (above, upper)].map(|(interval, stretched)| Self {
            interval,
            stretched,
        })
    }
}

/// An interval for each real root, in increasing order, of a squarefree polynomial that has no
/// rational root.
pub fn isolate(f: &[BigInt], cx: &Context) -> Result<Vec<Interval>> {
    let mut pending = vec![Window::new(f, around_all_roots(f))];
    let mut intervals = Vec::new();
    while let Some(window) = pending.pop() {
        cx.check()?;
        match window.sign_changes() {
            0 => {}
            1 => intervals.push(window.interval),
            _ => pending.extend(window.halves().into_iter().rev()),
        }
    }
    Ok(intervals)
}

/// An upper bound on the number of roots in an interval, which is exact when it is 0 or 1.
pub fn root_bound(f: &[BigInt], interval: &Interval) -> usize {
    Window::new(f, interval.clone()).sign_changes()
}

/// Fujiwara's bound: no root is larger than twice the largest |a_(n-k) / a_n|^(1/k).
fn around_all_roots(f: &[BigInt]) -> Interval {
    let degree = f.len() - 1;
    let leading_bits = f[degree].bits() - 1;
    let mut bits = 0;
    for k in 1..=degree {
        let ratio_bits = f[degree - k].bits().saturating_sub(leading_bits);
        bits = bits.max(ratio_bits.div_ceil(k as u64));
    }
    let bound = Rational::from(BigInt::from(2) << bits);
    Interval {
        low: -&bound,
        high: bound,
    }
}

/// Replaces f(x) by f(x + 1), by Horner's rule.
fn translate_by_one(f: &mut [BigInt]) {
    for done in 0..f.len() {
        for k in (done + 1..f.len()).rev() {
            let (lower, higher) = f.split_at_mut(k);
            lower[k - 1] += &higher[0];
        }
    }
}

/// A positive multiple of f(slope x + offset), with integer coefficients.
pub fn composed(f: &[BigInt], slope: &Rational, offset: &Rational) -> Vec<BigInt> {
    // With (a x + b) / d for the inner polynomial, this is Horner's rule for d^n f.
    let d = integer::lcm(slope.denom(), offset.denom());
    let a = slope.numer() * (&d / slope.denom());
    let b = offset.numer() * (&d / offset.denom());
    let mut result: Vec<BigInt> = Vec::new();
    let mut power_of_d = BigInt::one();
    for coefficient in f.iter().rev() {
        let mut carry = coefficient * &power_of_d;
        for entry in &mut result {
            let raised = &*entry * &a;
            *entry = &*entry * &b + carry;
            carry = raised;
        }
        result.push(carry);
        power_of_d *= &d;
    }
    result
}

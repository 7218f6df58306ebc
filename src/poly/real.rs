//! Real algebraic numbers, rational or not.

use std::cmp::Ordering;

use num_traits::{One, ToPrimitive, Zero};

use super::{Interval, Poly, RealRoot};
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::Result;

/// The halvings of one refinement. The test that follows it costs about as much as these.
const HALVINGS: usize = 4;

/// More than the 53 bits of a floating-point number.
const FLOAT_BITS: usize = 60;

/// A real root of a polynomial over QQ.
#[derive(Debug, Clone, PartialEq)]
pub enum Real {
    Rational(Rational),
    Root(RealRoot),
}

impl Real {
    /// The real roots, in increasing order, of a nonzero polynomial over QQ in its ring's first
    /// variable.
    pub fn roots(f: &Poly, cx: &Context) -> Result<Vec<Self>> {
        let mut roots = Vec::new();
        for power in f.factor(cx)?.powers {
            roots.extend(Self::roots_of_irreducible(&power.base, cx)?);
        }
        roots.sort_by(Self::compare);
        Ok(roots)
    }

    /// The same for a polynomial that is known to be irreducible.
    pub fn roots_of_irreducible(f: &Poly, cx: &Context) -> Result<Vec<Self>> {
        if let [constant, linear] = &f.coefficients_in(0)?[..] {
            let root = -constant.lead_coefficient() / linear.lead_coefficient();
            return Ok(vec![Self::Rational(root)]);
        }
        Ok(RealRoot::all(f, cx)?.into_iter().map(Self::Root).collect())
    }

    /// The number, if it is rational.
    pub fn rational(&self) -> Option<&Rational> {
        match self {
            Self::Rational(x) => Some(x),
            Self::Root(_) => None,
        }
    }

    /// The coefficients of its irreducible polynomial over ZZ, lowest degree first.
    pub fn minimal_polynomial(&self) -> Vec<BigInt> {
        match self {
            Self::Rational(x) => vec![-x.numer(), x.denom().clone()],
            Self::Root(root) => root.polynomial.clone(),
        }
    }

    /// The degree of its irreducible polynomial.
    pub fn degree(&self) -> usize {
        match self {
            Self::Rational(_) => 1,
            Self::Root(root) => root.polynomial.len() - 1,
        }
    }

    /// An interval that holds it.
    pub fn interval(&self) -> Interval {
        match self {
            Self::Rational(x) => Interval::point(x),
            Self::Root(root) => root.interval.clone(),
        }
    }

    /// Narrows the interval by a few bits.
    pub fn refine(&mut self) {
        if let Self::Root(root) = self {
            root.narrow(HALVINGS);
        }
    }

    /// The number itself if it is rational, or else one with a relative error below 2^-bits.
    pub fn approximation(&self, bits: usize) -> Rational {
        match self {
            Self::Rational(x) => x.clone(),
            Self::Root(root) => root.approximation(bits),
        }
    }

    /// The number in floating point.
    pub fn to_float(&self) -> f64 {
        self.approximation(FLOAT_BITS).to_f64().unwrap_or(f64::NAN)
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a.cmp(b),
            (Self::Root(a), Self::Root(b)) => a.compare(b),
            (Self::Root(a), Self::Rational(b)) if a.exceeds(b) => Ordering::Greater,
            (Self::Root(_), Self::Rational(_)) => Ordering::Less,
            (Self::Rational(_), Self::Root(_)) => other.compare(self).reverse(),
        }
    }

    /// Whether it lies from `low` to `high`.
    pub fn is_between(&self, low: &Rational, high: &Rational) -> bool {
        match self {
            Self::Rational(x) => low <= x && x <= high,
            Self::Root(root) => root.exceeds(low) && !root.exceeds(high),
        }
    }

    /// Whether it lies from 0 to 1.
    pub fn is_in_unit_interval(&self) -> bool {
        self.is_between(&Rational::zero(), &Rational::one())
    }

    /// The number times `scale`, plus `shift`.
    pub fn affine(&self, scale: &Rational, shift: &Rational) -> Self {
        match self {
            _ if scale.is_zero() => Self::Rational(shift.clone()),
            Self::Rational(x) => Self::Rational(x * scale + shift),
            Self::Root(root) => Self::Root(root.affine(scale, shift)),
        }
    }
}

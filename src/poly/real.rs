//! Real algebraic numbers, rational or not, and arithmetic on the intervals around them.

use std::cmp::Ordering;

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::{Interval, Poly, RealRoot};
use crate::arith::{BigInt, Domain, Rational, Rationals, integer};
use crate::context::Context;
use crate::error::Result;

#[derive(Debug, Clone, PartialEq)]
pub enum Real {
    Rational(Rational),
    Root(RealRoot),
}

impl Real {
    /// The real roots, in increasing order, of a nonzero polynomial over QQ in its ring's first variable.
    pub fn roots(f: &Poly, cx: &Context) -> Result<Vec<Self>> {
        let mut roots = Vec::new();
        for power in f.factor(cx)?.powers {
            match &power.base.coefficients_in(0)?[..] {
                [constant, linear] => roots.push(Self::Rational(
                    -constant.lead_coefficient() / linear.lead_coefficient(),
                )),
                _ => roots.extend(RealRoot::all(&power.base, cx)?.into_iter().map(Self::Root)),
            }
        }
        roots.sort_by(Self::compare);
        Ok(roots)
    }

    pub fn interval(&self) -> Interval {
        match self {
            Self::Rational(x) => Interval::point(x),
            Self::Root(root) => root.interval.clone(),
        }
    }

    /// Narrows the interval by four bits.
    pub fn refine(&mut self) {
        if let Self::Root(root) = self {
            (0..4).for_each(|_| root.bisect());
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a.cmp(b),
            (Self::Root(a), Self::Root(b)) => a.compare(b),
            (Self::Root(a), Self::Rational(b)) => {
                if a.exceeds(b) {
                    Ordering::Greater
                } else {
                    Ordering::Less
                }
            }
            (Self::Rational(_), Self::Root(_)) => other.compare(self).reverse(),
        }
    }

    pub fn is_in_unit_interval(&self) -> bool {
        self.compare(&Self::Rational(Rational::zero())).is_ge()
            && self.compare(&Self::Rational(Rational::one())).is_le()
    }

    /// The number times `scale`, plus `shift`.
    pub fn affine(&self, scale: &Rational, shift: &Rational) -> Self {
        let interval = self
            .interval()
            .mul(&Interval::point(scale))
            .add(&Interval::point(shift));
        let (Self::Root(root), false) = (self, scale.is_zero()) else {
            return Self::Rational(interval.low);
        };
        // Horner's rule for f((y - shift) / scale).
        let (slope, offset, mut composed) = (scale.recip(), -shift / scale, Vec::<Rational>::new());
        for c in root.polynomial.iter().rev() {
            let raised = [Rational::from(c.clone())]
                .into_iter()
                .chain(composed.iter().map(|a| a * &slope));
            composed = raised
                .zip(
                    composed
                        .iter()
                        .map(|a| a * &offset)
                        .chain([Rational::zero()]),
                )
                .map(|(a, b)| a + b)
                .collect();
        }
        let denominator = composed
            .iter()
            .fold(BigInt::one(), |common, c| integer::lcm(&common, c.denom()));
        let cleared = composed
            .iter()
            .map(|c| (c * &denominator).to_integer())
            .collect_vec();
        let content = integer::content(&cleared) * cleared[cleared.len() - 1].signum();
        Self::Root(RealRoot {
            polynomial: cleared.iter().map(|c| c / &content).collect(),
            interval,
        })
    }
}

impl Interval {
    pub fn point(x: &Rational) -> Self {
        Self {
            low: x.clone(),
            high: x.clone(),
        }
    }

    pub fn add(&self, other: &Self) -> Self {
        Self {
            low: Rationals.add(&self.low, &other.low),
            high: Rationals.add(&self.high, &other.high),
        }
    }

    pub fn mul(&self, other: &Self) -> Self {
        let products = itertools::iproduct!([&self.low, &self.high], [&other.low, &other.high])
            .map(|(a, b)| Rationals.mul(a, b));
        products
            .minmax()
            .into_option()
            .map_or_else(|| self.clone(), |(low, high)| Self { low, high })
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// Holds the values of a polynomial on a box.
    pub fn of_values(f: &Poly, sides: &[Self]) -> Self {
        let term = |k: usize| {
            let factors = f
                .exponents(k)
                .into_iter()
                .zip(sides)
                .flat_map(|(e, side)| std::iter::repeat_n(side, e as usize));
            factors.fold(Self::point(&f.coefficient(k)), |product, side| {
                product.mul(side)
            })
        };
        (0..f.len()).fold(Self::point(&Rational::zero()), |sum, k| sum.add(&term(k)))
    }
}

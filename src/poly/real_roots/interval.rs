//! Closed intervals with rational ends. An operation on them holds every result that the same
//! operation gives on their members.

use num_traits::{One, Signed};

use crate::arith::{BigInt, Domain, Rational, Rationals, integer};
use crate::poly::Poly;

/// The numbers from `low` to `high`.
#[derive(Debug, Clone, PartialEq)]
pub struct Interval {
    pub low: Rational,
    pub high: Rational,
}

impl Interval {
    /// The interval of one number.
    pub fn point(x: &Rational) -> Self {
        Self {
            low: x.clone(),
            high: x.clone(),
        }
    }

    /// The mean of the ends.
    pub fn middle(&self) -> Rational {
        let Self { low, high } = self;
        let sum = low.numer() * high.denom() + high.numer() * low.denom();
        integer::fraction(sum, low.denom() * high.denom() * 2)
    }

    /// The distance between the ends.
    pub fn width(&self) -> Rational {
        Rationals.sub(&self.high, &self.low)
    }

    /// Whether the number is inside or at an end.
    pub fn contains(&self, x: &Rational) -> bool {
        self.low <= *x && *x <= self.high
    }

    /// Whether it leaves the sign of its members open.
    pub fn contains_zero(&self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    /// Whether the two share a number.
    pub fn meets(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// The lower half and the upper half.
    pub fn halves(self) -> [Self; 2] {
        let middle = self.middle();
        let lower = Self {
            low: self.low,
            high: middle.clone(),
        };
        let upper = Self {
            low: middle,
            high: self.high,
        };
        [lower, upper]
    }

    /// Holds the sums.
    pub fn add(&self, other: &Self) -> Self {
        Self {
            low: Rationals.add(&self.low, &other.low),
            high: Rationals.add(&self.high, &other.high),
        }
    }

    /// Holds the products.
    pub fn mul(&self, other: &Self) -> Self {
        let left = Cleared::of(self);
        let right = Cleared::of(other);
        let product = left.numerators.mul(&right.numerators);
        product.over(left.denominator * right.denominator)
    }

    /// Holds the values of a polynomial on a box, which has a side for each variable that occurs.
    pub fn of_values(f: &Poly, sides: &[Self]) -> Self {
        // All terms are brought to one denominator, so that no fraction is reduced on the way.
        let mut denominator = f.denominator().clone();
        let mut powers = Vec::new();
        for (variable, side) in sides.iter().enumerate().take(f.ring().variables()) {
            let degree = f.degree_in(variable);
            let side = Cleared::of(side);
            denominator *= side.denominator.pow(degree);
            powers.push(side.powers(degree));
        }
        let mut sum = Integers::point(BigInt::ZERO);
        for (exponents, coefficient) in f.entries() {
            let mut term = Integers::point(coefficient.clone());
            for (of_side, exponent) in powers.iter().zip(exponents) {
                term = term.mul(&of_side[exponent as usize]);
            }
            sum.low += term.low;
            sum.high += term.high;
        }
        sum.over(denominator)
    }
}

/// An interval with integer ends.
struct Integers {
    low: BigInt,
    high: BigInt,
}

impl Integers {
    fn point(n: BigInt) -> Self {
        Self {
            low: n.clone(),
            high: n,
        }
    }

    fn mul(&self, other: &Self) -> Self {
        let mut products = [
            &self.low * &other.low,
            &self.low * &other.high,
            &self.high * &other.low,
            &self.high * &other.high,
        ];
        products.sort();
        let [low, _, _, high] = products;
        Self { low, high }
    }

    fn over(self, denominator: BigInt) -> Interval {
        Interval {
            low: integer::fraction(self.low, denominator.clone()),
            high: integer::fraction(self.high, denominator),
        }
    }
}

/// An interval whose ends are written over one denominator.
struct Cleared {
    numerators: Integers,
    denominator: BigInt,
}

impl Cleared {
    fn of(Interval { low, high }: &Interval) -> Self {
        let denominator = integer::lcm(low.denom(), high.denom());
        let numerators = Integers {
            low: low.numer() * (&denominator / low.denom()),
            high: high.numer() * (&denominator / high.denom()),
        };
        Self {
            numerators,
            denominator,
        }
    }

    /// The numerators of the powers from 0 to `degree`, all over the denominator to that degree.
    fn powers(&self, degree: u32) -> Vec<Integers> {
        let mut powers = Vec::new();
        let mut power = Integers::point(BigInt::one());
        for exponent in 0..=degree {
            let filler = Integers::point(self.denominator.pow(degree - exponent));
            powers.push(power.mul(&filler));
            power = power.mul(&self.numerators);
        }
        powers
    }
}

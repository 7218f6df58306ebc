//! A Hilbert series as a rational function: its coefficients, its expansion and its lowest terms.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::{One, Zero};

use crate::algebra::monomials_of_degree;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::groebner::Laurent;
use crate::limits;
use crate::poly::{Degree, Ring};

/// A numerator over the product of the factors 1 - T^d.
#[derive(Clone, PartialEq)]
pub struct HilbertSeries {
    /// A Laurent polynomial in one variable for each grading.
    pub numerator: Laurent,
    /// The degree d of each factor.
    pub denominators: Vec<Degree>,
}

/// The binomial coefficient n (n-1) ... (n-k+1) / k!, for any integer n.
pub fn binomial(n: i64, k: usize) -> BigInt {
    (0..k as i64).fold(BigInt::one(), |product, i| product * (n - i) / (i + 1))
}

/// How many monomials of a degree there are in so many variables of degree 1.
fn count_monomials(degree: i64, variables: usize) -> BigInt {
    match variables {
        _ if degree < 0 => BigInt::zero(),
        0 => BigInt::from(u8::from(degree == 0)),
        _ => binomial(degree + variables as i64 - 1, variables - 1),
    }
}

/// A degree that sorts by its weight under a heft.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Weighted {
    weight: i64,
    degree: Degree,
}

impl Weighted {
    fn new(degree: Degree, heft: &Degree) -> Self {
        let weight = degree.dot(heft);
        Self { weight, degree }
    }
}

/// The terms of weight below `order` of the power series `numerator` / (1 - T^step).
fn divide(
    numerator: &Laurent,
    step: &Degree,
    heft: &Degree,
    order: i64,
    cx: &Context,
) -> Result<Laurent> {
    let mut pending = BTreeMap::new();
    for (degree, coefficient) in &numerator.0 {
        pending.insert(Weighted::new(degree.clone(), heft), coefficient.clone());
    }
    // The quotient q satisfies q = numerator + T^step q, so each term passes its coefficient on
    // to a heavier one, and the lightest pending term is final.
    let mut quotient = Laurent::default();
    while let Some((term, coefficient)) = pending.pop_first() {
        cx.check()?;
        if term.weight >= order || coefficient.is_zero() {
            continue;
        }
        let next = Weighted::new(&term.degree + step, heft);
        *pending.entry(next).or_default() += &coefficient;
        quotient.0.insert(term.degree, coefficient);
        limits::DENSE_DEGREE.admit(quotient.0.len())?;
    }
    Ok(quotient)
}

impl HilbertSeries {
    /// The number of gradings.
    pub fn rank(&self) -> usize {
        let mut degrees = self.numerator.0.keys().chain(&self.denominators);
        degrees.next().map_or(1, |degree| degree.0.len())
    }

    /// The product of the factors of the denominator.
    pub fn denominator(&self, cx: &Context) -> Result<Laurent> {
        let mut product = Laurent::one(self.rank());
        for degree in &self.denominators {
            cx.check()?;
            product = product.times_binomial(degree);
        }
        Ok(product)
    }

    /// The coefficient of (1-T)^j in the numerator, for a single grading. It comes from
    /// T^e = (1 - (1-T))^e by the binomial theorem.
    pub(super) fn taylor_coefficient(&self, j: usize) -> BigInt {
        let terms = self.numerator.0.iter();
        let sum: BigInt = terms.map(|(e, c)| c * binomial(e.0[0], j)).sum();
        if j.is_multiple_of(2) { sum } else { -sum }
    }

    /// How many variables have each unit vector as their degree, if there are no others: the ring
    /// is then that of a product of projective spaces.
    pub(super) fn unit_counts(&self, rank: usize) -> Option<Vec<usize>> {
        let mut counts = vec![0; rank];
        for degree in &self.denominators {
            let component = degree.0.iter().positions(|&d| d != 0).exactly_one().ok()?;
            if degree.0[component] != 1 {
                return None;
            }
            counts[component] += 1;
        }
        Some(counts)
    }

    /// The value of the Hilbert function of a module over `ring`. A term c T^a of the numerator
    /// contributes c times the number of monomials of degree `degree` - a.
    pub fn coefficient(&self, ring: &Ring, degree: &Degree, cx: &Context) -> Result<BigInt> {
        let counts = self.unit_counts(degree.0.len());
        let mut sum = BigInt::zero();
        for (shift, coefficient) in &self.numerator.0 {
            let left = degree - shift;
            let monomials: BigInt = match &counts {
                Some(counts) => {
                    let factors = left.0.iter().zip(counts);
                    factors.map(|(&d, &n)| count_monomials(d, n)).product()
                }
                None => monomials_of_degree(ring, &left, cx)?.len().into(),
            };
            sum += coefficient * monomials;
        }
        Ok(sum)
    }

    /// The terms of the power series whose degrees are below `order` under the heft.
    pub fn expansion(&self, heft: &Degree, order: i64, cx: &Context) -> Result<Laurent> {
        let mut terms = self.numerator.clone();
        terms.0.retain(|degree, _| degree.dot(heft) < order);
        for step in &self.denominators {
            terms = divide(&terms, step, heft, order, cx)?;
        }
        Ok(terms)
    }

    /// With every factor of the denominator cancelled that divides the numerator.
    pub fn reduced(&self, heft: &Degree, cx: &Context) -> Result<Self> {
        let mut numerator = self.numerator.clone();
        let mut denominators = Vec::new();
        for step in &self.denominators {
            // An exact quotient is lighter than the numerator, so the series up to there has it.
            let top = numerator.0.keys().map(|degree| degree.dot(heft)).max();
            let quotient = divide(&numerator, step, heft, top.unwrap_or(0), cx)?;
            if quotient.clone().times_binomial(step) == numerator {
                numerator = quotient;
            } else {
                denominators.push(step.clone());
            }
        }
        Ok(Self {
            numerator,
            denominators,
        })
    }
}

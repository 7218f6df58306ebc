//! What is known about signs on the real domain of some expressions.
//!
//! A product's sign depends on its irreducible factors of odd multiplicity. Those that keep their
//! sign drop out, and the rest is a vector over ZZ/2. Radicands and roots are positive, so each
//! gives a *fact* about such a vector, and elimination draws the consequences.

use std::cmp::Ordering;

use num_traits::Zero;

use super::relations::Relation;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::function::enclosure::refine;
use crate::function::sign::{Range, constant_sign, product_sign};
use crate::poly::{Fraction, Poly};

/// A sign, times the signs of some irreducible polynomials.
#[derive(Clone)]
pub struct SignProduct {
    pub known: Ordering,
    pub unknown: Vec<Poly>,
}

impl SignProduct {
    fn multiply(&mut self, other: &Self) {
        self.known = product_sign(self.known, other.known);
        for factor in &other.unknown {
            self.toggle(factor);
        }
    }

    /// Multiplies by the sign of a factor, whose square is 1.
    pub fn toggle(&mut self, factor: &Poly) {
        match self.unknown.iter().position(|f| f == factor) {
            Some(position) => _ = self.unknown.remove(position),
            None => self.unknown.push(factor.clone()),
        }
    }
}

/// A product that is positive, by which one of its factors is eliminated.
struct Fact {
    pivot: Poly,
    product: SignProduct,
}

/// The knowledge so far.
pub struct Signs {
    /// Of each variable.
    pub ranges: Vec<Range>,
    /// The roots that are positive real numbers.
    pub numbers: Vec<Relation>,
    /// No fact has the pivot of an earlier one.
    facts: Vec<Fact>,
}

impl Signs {
    /// Nothing is known beyond the ranges.
    pub fn new(ranges: Vec<Range>) -> Self {
        Self {
            ranges,
            numbers: Vec::new(),
            facts: Vec::new(),
        }
    }

    /// The sign of a nonzero element, with as few unknown factors as the facts allow.
    pub fn of(&self, f: &Fraction, cx: &Context) -> Result<SignProduct> {
        let mut sign = SignProduct {
            known: Ordering::Greater,
            unknown: Vec::new(),
        };
        for part in [&f.numerator, &f.denominator] {
            let factorization = part.factor(cx)?;
            sign.known = product_sign(sign.known, factorization.unit.cmp(&Rational::zero()));
            for power in &factorization.powers {
                // The square of a complex number has no sign either.
                if power.exponent % 2 == 0 && !self.is_complex(&power.base) {
                    continue;
                }
                match self.of_irreducible(&power.base, cx)? {
                    Some(known) => sign.known = product_sign(sign.known, known),
                    None => sign.toggle(&power.base),
                }
            }
        }
        for fact in &self.facts {
            if sign.unknown.contains(&fact.pivot) {
                sign.multiply(&fact.product);
            }
        }
        Ok(sign)
    }

    /// Records that a product from [`Self::of`] is positive. `pivot` is one of its unknowns.
    pub fn assume(&mut self, product: SignProduct, pivot: Poly) {
        self.facts.push(Fact { pivot, product });
    }

    /// Whether a polynomial has a variable that is not real.
    pub fn is_complex(&self, f: &Poly) -> bool {
        let mut variables = f.support().into_iter();
        variables.any(|variable| self.ranges[variable] == Range::Complex)
    }

    /// Whether a polynomial has no variables but roots that are numbers.
    pub fn is_number(&self, f: &Poly) -> bool {
        let is_number = |v: &usize| self.numbers.iter().any(|root| root.variable == *v);
        f.support().iter().all(is_number)
    }

    /// The sign of a factor, if it keeps one. A number is not zero, so enough digits show its sign.
    fn of_irreducible(&self, f: &Poly, cx: &Context) -> Result<Option<Ordering>> {
        if !self.is_number(f) {
            return constant_sign(f, &self.ranges, cx);
        }
        let sign = refine(|precision| {
            let mut point = vec![precision.integer(0); self.ranges.len()];
            for root in &self.numbers {
                let square = precision.evaluate(&root.square, &point, cx)?;
                point[root.variable] = precision.sqrt(&square);
            }
            Ok(precision.evaluate(f, &point, cx)?.sign())
        });
        sign.map(Some)
    }
}

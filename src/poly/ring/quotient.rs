//! Quotient rings, and which rings map into which by the names of their variables.

use super::{Coefficients, Ring};
use crate::arith::{BigInt, Ground};
use crate::error::{Result, bail};
use crate::poly::{Poly, Terms};

/// A division as it was written: `dividend/ideal(divisors)`.
#[derive(Clone)]
pub(super) struct Quotient {
    dividend: Ring,
    divisors: Vec<Poly>,
}

impl Ring {
    /// The quotient by the ideal that `divisors` generate. `basis` is the reduced Gröbner basis of
    /// that ideal together with the present relations. Dividing by zero gives the ring itself.
    pub fn quotient(&self, divisors: &[Poly], basis: &[Poly]) -> Self {
        if divisors.iter().all(Poly::is_zero) {
            return self.clone();
        }
        self.altered(|data| {
            data.relations = basis.iter().map(|f| f.numerator().clone()).collect();
            data.is_derived = true;
            data.quotient = Some(Quotient {
                dividend: self.clone(),
                divisors: divisors.to_vec(),
            });
        })
    }

    /// R, if this ring was written as R/I. Macaulay2 calls it the ambient ring.
    pub fn dividend(&self) -> Option<&Self> {
        self.0.quotient.as_ref().map(|quotient| &quotient.dividend)
    }

    /// The generators of I as they were given, over R, if this ring was written as R/I.
    pub fn divisors(&self) -> &[Poly] {
        match &self.0.quotient {
            Some(quotient) => &quotient.divisors,
            None => &[],
        }
    }

    /// What `earlier` was divided by to give this ring, the last division first, over `earlier`.
    pub fn divisors_since(&self, earlier: &Self) -> Result<Vec<Poly>> {
        let mut divisors = Vec::new();
        let mut ring = self;
        while ring != earlier {
            let Some(dividend) = ring.dividend() else {
                bail!("{self} was not made as a quotient of {earlier}")
            };
            for divisor in ring.divisors() {
                divisors.push(divisor.move_to(earlier)?);
            }
            ring = dividend;
        }
        Ok(divisors)
    }

    /// The ring before any division of its top storey. The rings below keep their relations.
    pub fn undivided(&self) -> &Self {
        let mut ring = self;
        while let Some(dividend) = ring.dividend() {
            ring = dividend;
        }
        ring
    }

    /// The same variables, without relations in any storey.
    pub fn ambient(&self) -> Self {
        let undivided = self.undivided();
        if !undivided.is_quotient() {
            return undivided.clone();
        }
        let without_relations = || {
            undivided.altered(|data| {
                data.base = undivided.base().map(Self::ambient);
                data.relations.clear();
            })
        };
        undivided
            .0
            .memo
            .ambient
            .get_or_init(without_relations)
            .clone()
    }

    /// Whether any storey has relations.
    pub fn is_quotient(&self) -> bool {
        !self.0.relations.is_empty()
    }

    /// Whether the relations respect the grading.
    pub fn is_homogeneous(&self) -> bool {
        !self.is_quotient() || self.relations().iter().all(Poly::is_homogeneous)
    }

    /// The reduced Gröbner basis of the relations of all storeys, over [`Self::ambient`].
    pub fn relations(&self) -> Vec<Poly> {
        let ambient = self.ambient();
        let as_polynomial = |terms: &Terms<BigInt>| Poly::from_integers(&ambient, terms.clone());
        self.0.relations.iter().map(as_polynomial).collect()
    }

    /// The terms of [`Self::relations`].
    pub(in crate::poly) fn relation_terms(&self) -> &[Terms<BigInt>] {
        &self.0.relations
    }

    /// Whether the values of `self` can move into `other` by the names of their variables.
    pub fn fits_in(&self, other: &Self) -> bool {
        if self == other {
            return true;
        }
        let coefficients_fit = match self.coefficients() {
            Coefficients::Integers => true,
            // Rational numbers are read in ZZ/p, and a denominator that vanishes is refused then.
            Coefficients::Field(Ground::Rational) if self.variables() == 0 => {
                other.variables() > 0 || !other.is_over_integers()
            }
            field => field == other.coefficients(),
        };
        let vanishes_there = |f: &Poly| f.move_to(other).is_ok_and(|image| image.is_zero());
        coefficients_fit
            && self
                .names()
                .iter()
                .all(|name| other.position(name).is_some())
            && self.relations().iter().all(vanishes_there)
    }
}

//! A polynomial of a ring: integer terms over one denominator.
//!
//! Over QQ the denominator is positive and coprime to the content. Over ZZ it is 1. Over ZZ/p it is
//! 1, and the terms hold residues in 0..p. So equal polynomials have equal parts, and equal hashes.
//!
//! The constructors do not reduce modulo the relations of a quotient ring; `reduced` does.

mod arithmetic;
mod construct;
mod degrees;

use std::sync::Arc;

use num_traits::{One, Zero};

use super::{Ring, Terms};
use crate::arith::{BigInt, Domain, Finite, Ground, Rational, integer};
use crate::error::{Lucky, Result, bail};

/// An element of a ring. Clones share their terms, and zero has no memory of its own, so large
/// matrices are cheap to copy.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    ring: Ring,
    nonzero: Option<Arc<Parts>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Parts {
    terms: Terms<BigInt>,
    denominator: BigInt,
}

/// The part of a polynomial that has one monomial in chosen variables.
pub struct Collected {
    /// The monomial, with zeros at the other variables.
    pub exponents: Vec<u32>,
    /// A polynomial of the same ring in the other variables.
    pub coefficient: Poly,
}

impl Poly {
    /// From parts that are in the standard form.
    fn standard(ring: &Ring, terms: Terms<BigInt>, denominator: BigInt) -> Self {
        let is_nonzero = !terms.is_empty();
        Self {
            ring: ring.clone(),
            nonzero: is_nonzero.then(|| Arc::new(Parts { terms, denominator })),
        }
    }

    /// The parts, which are copied only if a clone shares them.
    fn into_parts(self) -> Parts {
        match self.nonzero {
            Some(parts) => Arc::unwrap_or_clone(parts),
            None => Parts {
                terms: self.ring.no_terms().clone(),
                denominator: BigInt::one(),
            },
        }
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The terms, times the denominator.
    pub fn numerator(&self) -> &Terms<BigInt> {
        match &self.nonzero {
            Some(parts) => &parts.terms,
            None => self.ring.no_terms(),
        }
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &BigInt {
        static ONE: BigInt = BigInt::ONE;
        self.nonzero
            .as_ref()
            .map_or(&ONE, |parts| &parts.denominator)
    }

    /// The number of terms, counting all storeys.
    pub fn len(&self) -> usize {
        self.numerator().len()
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.nonzero.is_none()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.numerator().is_constant()
    }

    /// Whether it is a nonzero constant, which is a unit over a field.
    pub fn is_unit(&self) -> bool {
        self.is_constant() && !self.is_zero()
    }

    /// Whether it is one term with the coefficient 1.
    pub fn is_monomial(&self) -> bool {
        self.len() == 1 && self.numerator().coefficients[0].is_one() && self.denominator().is_one()
    }

    /// The bits of the largest numerator or of the denominator.
    pub fn height(&self) -> u64 {
        let numerator_bits = self.numerator().coefficients.iter().map(BigInt::bits);
        numerator_bits.fold(self.denominator().bits(), u64::max)
    }

    /// The coefficient of a term; over ZZ/p the representative nearest to zero.
    pub fn coefficient(&self, term: usize) -> Rational {
        let numerator = self.lifted(&self.numerator().coefficients[term]);
        integer::fraction(numerator, self.denominator().clone())
    }

    /// One of the numerators as an integer; over ZZ/p the representative nearest to zero.
    pub(super) fn lifted(&self, numerator: &BigInt) -> BigInt {
        match self.ring.ground() {
            Ground::Rational => numerator.clone(),
            Ground::Modular(field) => field.balanced(field.integer(numerator)).into(),
        }
    }

    /// The coefficient of the largest term, or zero.
    pub fn lead_coefficient(&self) -> Rational {
        if self.is_zero() {
            Rational::zero()
        } else {
            self.coefficient(0)
        }
    }

    /// The number that it is, if no variable occurs.
    pub fn constant_value(&self) -> Option<Rational> {
        self.is_constant().then(|| self.lead_coefficient())
    }

    /// The exponents of each term with its numerator, largest term first.
    pub fn entries(&self) -> impl Iterator<Item = (Vec<u32>, &BigInt)> {
        let layout = self.ring.layout();
        self.numerator()
            .iter()
            .map(|(key, numerator)| (layout.exponents(key).collect(), numerator))
    }

    /// The exponents of one term.
    pub fn exponents(&self, term: usize) -> Vec<u32> {
        self.ring
            .layout()
            .exponents(self.numerator().key(term))
            .collect()
    }

    /// The position of the variable that this is.
    pub fn variable_index(&self) -> Result<usize> {
        if self.is_monomial() && self.total_degree() == 1 {
            return Ok(self.support()[0]);
        }
        bail!("expected a variable, but got {}", self.abridged())
    }

    /// The image in a finite field; unlucky if the denominator vanishes there.
    pub fn modular<F: Finite>(&self, field: &F) -> Result<Terms<F::Elem>> {
        if self.denominator().is_one() {
            return Ok(self.numerator().map(field, |c| field.integer(c)));
        }
        let denominator = field.integer(self.denominator());
        let inverse = field.quotient(&field.one(), &denominator).lucky()?;
        Ok(self
            .numerator()
            .map(field, |c| field.mul(&field.integer(c), &inverse)))
    }
}

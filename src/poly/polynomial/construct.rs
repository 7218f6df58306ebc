//! Making polynomials, and bringing their parts to the standard form.

use num_traits::{One, Signed, Zero};

use super::Poly;
use crate::arith::{BigInt, Domain, Field, Ground, Integers, Rational, integer};
use crate::error::{Result, ensure};
use crate::poly::{Ring, Terms};

impl Poly {
    /// 0.
    pub fn zero(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            nonzero: None,
        }
    }

    /// 1.
    pub fn one(ring: &Ring) -> Self {
        Self::integer(ring, 1)
    }

    /// The image of an integer.
    pub fn integer(ring: &Ring, n: impl Into<BigInt>) -> Self {
        let n = n.into();
        if n.is_zero() {
            return Self::zero(ring);
        }
        Self::from_integers(ring, Terms::single(vec![0; ring.layout().width()], n))
    }

    /// The image of a rational number, whose denominator must not vanish in the ring.
    pub fn constant(ring: &Ring, value: &Rational) -> Result<Self> {
        if value.is_zero() {
            return Ok(Self::zero(ring));
        }
        let terms = Terms::single(vec![0; ring.layout().width()], value.numer().clone());
        Self::from_parts(ring, terms, value.denom().clone())
    }

    /// The monomial with these exponents, one for each variable.
    pub fn monomial(ring: &Ring, exponents: &[u32]) -> Result<Self> {
        let key = ring.layout().key(exponents)?;
        Ok(Self::from_integers(ring, Terms::single(key, BigInt::one())))
    }

    /// The variable at this position.
    pub fn variable(ring: &Ring, index: usize) -> Self {
        let exponents: Vec<u32> = (0..ring.variables())
            .map(|i| u32::from(i == index))
            .collect();
        Self::monomial(ring, &exponents).expect("a variable's degree is within the limit")
    }

    /// From sorted terms with nonzero integer coefficients.
    pub fn from_integers(ring: &Ring, mut terms: Terms<BigInt>) -> Self {
        if let Ground::Modular(field) = ring.ground() {
            for coefficient in &mut terms.coefficients {
                *coefficient = field.integer(coefficient).into();
            }
            if terms.coefficients.iter().any(BigInt::is_zero) {
                // Mapping drops the terms that have become zero.
                terms = terms.map(&Integers, BigInt::clone);
            }
        }
        Self::standard(ring, terms, BigInt::one())
    }

    /// From sorted terms with residues modulo the characteristic of the ring.
    pub fn from_residues(ring: &Ring, terms: &Terms<u32>) -> Self {
        let integers = terms.map(&Integers, |&residue| residue.into());
        Self::standard(ring, integers, BigInt::one())
    }

    /// From sorted terms over a denominator.
    pub fn from_parts(ring: &Ring, terms: Terms<BigInt>, denominator: BigInt) -> Result<Self> {
        if denominator.is_one() {
            return Ok(Self::from_integers(ring, terms));
        }
        let Ground::Modular(field) = ring.ground() else {
            return Ok(Self::lowest_terms(ring, terms, denominator));
        };
        let residue = field.integer(&denominator);
        ensure!(
            residue != 0,
            "division by zero: {denominator} is 0 in {}",
            ring.ground()
        );
        let inverse = BigInt::from(field.inv(&residue));
        Ok(Self::from_integers(ring, terms.scale(&Integers, &inverse)))
    }

    /// Cancels what the terms and the denominator share. Over ZZ/p the denominator must be 1.
    pub(super) fn lowest_terms(
        ring: &Ring,
        mut terms: Terms<BigInt>,
        mut denominator: BigInt,
    ) -> Self {
        if denominator.is_one() {
            return Self::from_integers(ring, terms);
        }
        let parts = std::iter::once(&denominator).chain(&terms.coefficients);
        let common = integer::content(parts) * denominator.signum();
        if !common.is_one() {
            denominator /= &common;
            for coefficient in &mut terms.coefficients {
                *coefficient /= &common;
            }
        }
        Self::standard(ring, terms, denominator)
    }

    /// From exponent vectors with their numerators, in any order and with repetitions.
    pub fn from_exponents<E: AsRef<[u32]>>(
        ring: &Ring,
        entries: impl IntoIterator<Item = (E, BigInt)>,
        denominator: BigInt,
    ) -> Result<Self> {
        let layout = ring.layout();
        let mut terms = Terms::new(layout.width());
        let mut key = vec![0; layout.width()];
        for (exponents, numerator) in entries {
            layout.write(exponents.as_ref(), &mut key)?;
            terms.push(&key, numerator);
        }
        Self::from_parts(ring, terms.combine(&Integers), denominator)
    }

    /// Rewrites the exponents of each term for `ring`, without copying the coefficients.
    pub fn into_mapped(
        self,
        ring: &Ring,
        mut rewrite: impl FnMut(Vec<u32>) -> Vec<u32>,
    ) -> Result<Self> {
        let width = ring.layout().width();
        let mut keys = vec![0; self.len() * width];
        for term in 0..self.len() {
            let key = &mut keys[term * width..][..width];
            ring.layout().write(&rewrite(self.exponents(term)), key)?;
        }
        let parts = self.into_parts();
        let terms = Terms {
            width,
            keys,
            coefficients: parts.terms.coefficients,
        };
        Self::from_parts(ring, terms.combine(&Integers), parts.denominator)
    }

    /// Rewrites the exponents of each term for `ring`.
    pub fn map_exponents(
        &self,
        ring: &Ring,
        rewrite: impl FnMut(Vec<u32>) -> Vec<u32>,
    ) -> Result<Self> {
        self.clone().into_mapped(ring, rewrite)
    }

    /// The same terms in a ring with the same field and the same keys.
    pub(in crate::poly) fn with_ring(&self, ring: &Ring) -> Self {
        debug_assert!(self.ring.layout() == ring.layout());
        Self {
            ring: ring.clone(),
            nonzero: self.nonzero.clone(),
        }
    }

    /// The sum of the terms whose keys pass a test.
    pub fn select_terms(&self, mut is_wanted: impl FnMut(&[i32]) -> bool) -> Self {
        let mut terms = Terms::new(self.numerator().width);
        for (key, numerator) in self.numerator().iter().filter(|(key, _)| is_wanted(key)) {
            terms.push(key, numerator.clone());
        }
        Self::lowest_terms(&self.ring, terms, self.denominator().clone())
    }
}

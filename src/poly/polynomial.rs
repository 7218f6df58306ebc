//! A polynomial of a ring: integer terms over one denominator.
//!
//! Over QQ the denominator is positive and coprime to the content. Over ZZ/p it is 1 and the terms hold residues.

use std::ops::{Add, Neg, Sub};

use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

use super::{Degree, Ring, Terms};
use crate::arith::{BigInt, Domain, Field, Finite, Ground, Integers, Rational, integer};
use crate::context::Context;
use crate::error::{Lucky, Result, bail, ensure};
use crate::limits;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    ring: Ring,
    terms: Terms<BigInt>,
    denominator: BigInt,
}

impl Poly {
    pub fn zero(ring: &Ring) -> Self {
        Self::from_integers(ring, Terms::new(ring.layout().width()))
    }

    pub fn one(ring: &Ring) -> Self {
        Self::integer(ring, 1)
    }

    pub fn integer(ring: &Ring, n: impl Into<BigInt>) -> Self {
        Self::from_integers(
            ring,
            Terms::single(vec![0; ring.layout().width()], n.into()).combine(&Integers),
        )
    }

    pub fn constant(ring: &Ring, value: &Rational) -> Result<Self> {
        Self::one(ring).scale(value)
    }

    pub fn monomial(ring: &Ring, exponents: &[u32]) -> Result<Self> {
        Ok(Self::from_integers(
            ring,
            Terms::single(ring.layout().key(exponents)?, BigInt::one()),
        ))
    }

    pub fn variable(ring: &Ring, index: usize) -> Self {
        let exponents: Vec<u32> = (0..ring.variables())
            .map(|i| u32::from(i == index))
            .collect();
        Self::monomial(ring, &exponents).expect("a variable's degree is within the limit")
    }

    pub fn from_integers(ring: &Ring, mut terms: Terms<BigInt>) -> Self {
        if let Ground::Modular(field) = ring.ground() {
            terms
                .coefficients
                .iter_mut()
                .for_each(|c| *c = field.integer(c).into());
            if terms.coefficients.iter().any(BigInt::is_zero) {
                terms = terms.map(&Integers, BigInt::clone);
            }
        }
        Self {
            ring: ring.clone(),
            terms,
            denominator: BigInt::one(),
        }
    }

    pub fn from_residues(ring: &Ring, terms: &Terms<u32>) -> Self {
        Self {
            ring: ring.clone(),
            terms: terms.map(&Integers, |&c| c.into()),
            denominator: BigInt::one(),
        }
    }

    /// Sorted terms over a denominator, brought to lowest terms.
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
        Ok(Self::from_integers(
            ring,
            terms.scale(&Integers, &field.inv(&residue).into()),
        ))
    }

    fn lowest_terms(ring: &Ring, mut terms: Terms<BigInt>, mut denominator: BigInt) -> Self {
        let common = integer::content([&denominator].into_iter().chain(&terms.coefficients))
            * denominator.signum();
        if !common.is_one() {
            terms
                .coefficients
                .iter_mut()
                .chain([&mut denominator])
                .for_each(|c| *c /= &common);
        }
        Self {
            denominator,
            ..Self::from_integers(ring, terms)
        }
    }

    /// From exponent vectors and numerators in any order.
    pub fn from_exponents<E: AsRef<[u32]>>(
        ring: &Ring,
        entries: impl IntoIterator<Item = (E, BigInt)>,
        denominator: BigInt,
    ) -> Result<Self> {
        let (mut terms, mut key) = (
            Terms::new(ring.layout().width()),
            vec![0; ring.layout().width()],
        );
        for (exponents, coefficient) in entries {
            ring.layout().write(exponents.as_ref(), &mut key)?;
            terms.push(&key, coefficient);
        }
        Self::from_parts(ring, terms.combine(&Integers), denominator)
    }

    /// Rewrites the exponents of each term, without copying the coefficients.
    pub fn into_mapped(
        mut self,
        ring: &Ring,
        mut f: impl FnMut(Vec<u32>) -> Vec<u32>,
    ) -> Result<Self> {
        let width = ring.layout().width();
        let mut keys = vec![0; self.len() * width];
        for term in 0..self.len() {
            ring.layout().write(
                &f(self.exponents(term)),
                &mut keys[term * width..(term + 1) * width],
            )?;
        }
        (self.terms.width, self.terms.keys) = (width, keys);
        Self::from_parts(ring, self.terms.combine(&Integers), self.denominator)
    }

    /// Adds any number of polynomials by one merge.
    pub fn sum<'a>(
        ring: &Ring,
        summands: impl IntoIterator<Item = &'a Self, IntoIter: Clone>,
    ) -> Self {
        let summands = summands.into_iter();
        let denominator = summands
            .clone()
            .fold(BigInt::one(), |d, f| integer::lcm(&d, &f.denominator));
        let mut terms = Terms::new(ring.layout().width());
        for f in summands {
            debug_assert!(f.ring == *ring);
            let factor = &denominator / &f.denominator;
            f.terms
                .iter()
                .for_each(|(key, c)| terms.push(key, c * &factor));
        }
        Self::lowest_terms(ring, terms.combine(&Integers), denominator)
    }

    pub fn product<'a>(
        ring: &Ring,
        factors: impl IntoIterator<Item = &'a Self>,
        cx: &Context,
    ) -> Result<Self> {
        factors
            .into_iter()
            .try_fold(Self::one(ring), |product, factor| product.mul(factor, cx))
    }

    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        debug_assert!(self.ring == other.ring);
        let terms = match self.ring.ground() {
            _ if self.len() == 1 && other.len() == 1 => {
                limits::INTEGER_BITS.admit(self.height() + other.height())?;
                let coefficient = &self.terms.coefficients[0] * &other.terms.coefficients[0];
                Terms::single(self.terms.keys.clone(), coefficient).shift(&other.terms.keys)?
            }
            Ground::Modular(field) => {
                let product = self
                    .modular(&field)?
                    .mul(&field, &other.modular(&field)?, cx)?;
                return Self::from_residues(&self.ring, &product).reduced(cx);
            }
            Ground::Rational => {
                let bits = limits::INTEGER_BITS.admit(self.height() + other.height())?;
                limits::POLYNOMIAL_BITS.admit(bits.saturating_mul(self.len().max(other.len())))?;
                self.terms.mul(&Integers, &other.terms, cx)?
            }
        };
        Self::from_parts(&self.ring, terms, &self.denominator * &other.denominator)?.reduced(cx)
    }

    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Self> {
        let largest = self
            .terms
            .keys
            .iter()
            .map(|k| k.unsigned_abs() as usize)
            .max()
            .unwrap_or(0);
        if !self.ring.is_quotient() {
            limits::EXPONENT.admit(largest.saturating_mul(exponent))?;
            if self.len() == 1 && self.terms.coefficients[0].is_one() && self.denominator.is_one() {
                let key = self
                    .terms
                    .keys
                    .iter()
                    .map(|k| k.wrapping_mul(exponent as i32))
                    .collect();
                return Ok(Self::from_integers(
                    &self.ring,
                    Terms::single(key, BigInt::one()),
                ));
            }
            if self.ring.ground() == Ground::Rational && !self.is_zero() {
                if self.total_degree() == 1 {
                    limits::TERMS.admit(integer::choose(exponent + self.len() - 1, exponent))?;
                }
                // A power of a sum has more terms than its exponent, with about as many bits in most of them.
                let growth = self.height() as usize - 1 + usize::from(self.len() > 1);
                let bits = limits::INTEGER_BITS.admit(growth.saturating_mul(exponent))?;
                limits::POLYNOMIAL_BITS.admit(bits.saturating_mul(if self.len() > 1 {
                    exponent
                } else {
                    1
                }))?;
            }
        }
        // Over QQ the powers of a sum grow so fast that squaring loses to repeated multiplication.
        if self.len() > 1 && self.ring.ground() == Ground::Rational && !self.ring.is_quotient() {
            return Self::product(&self.ring, std::iter::repeat_n(self, exponent), cx);
        }
        (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(
            Self::one(&self.ring),
            |power, bit| {
                let square = power.mul(&power, cx)?;
                if exponent >> bit & 1 == 1 {
                    square.mul(self, cx)
                } else {
                    Ok(square)
                }
            },
        )
    }

    pub fn scale(&self, factor: &Rational) -> Result<Self> {
        Self::from_parts(
            &self.ring,
            self.terms.scale(&Integers, factor.numer()),
            &self.denominator * factor.denom(),
        )
    }

    /// The multiple with coprime integer coefficients that leads positively; over ZZ/p the monic one.
    pub fn normalized(mut self) -> Self {
        let Some(lead) = self.terms.coefficients.first() else {
            return self;
        };
        if let Ground::Modular(field) = self.ring.ground() {
            let inverse = field.inv(&field.integer(lead));
            self.terms
                .coefficients
                .iter_mut()
                .for_each(|c| *c = field.mul(&field.integer(c), &inverse).into());
            return self;
        }
        // Both ends first: neighbouring coefficients often share large factors.
        let ends = self
            .terms
            .coefficients
            .last()
            .into_iter()
            .chain(&self.terms.coefficients);
        let content = integer::content(ends) * lead.signum();
        if !content.is_one() {
            self.terms
                .coefficients
                .par_iter_mut()
                .with_min_len(1024)
                .for_each(|c| *c /= &content);
        }
        Self {
            denominator: BigInt::one(),
            ..self
        }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }
    pub fn numerator(&self) -> &Terms<BigInt> {
        &self.terms
    }
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }
    /// The number of terms, counting all storeys.
    pub fn len(&self) -> usize {
        self.terms.len()
    }
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }
    pub fn is_constant(&self) -> bool {
        self.terms.is_constant()
    }
    pub fn is_unit(&self) -> bool {
        self.is_constant() && !self.is_zero()
    }

    /// The bits of the largest numerator or of the denominator.
    pub fn height(&self) -> u64 {
        self.terms
            .coefficients
            .iter()
            .map(BigInt::bits)
            .fold(self.denominator.bits(), u64::max)
    }

    /// The coefficient of a term; over ZZ/p the representative nearest to zero.
    pub fn coefficient(&self, term: usize) -> Rational {
        let numerator = &self.terms.coefficients[term];
        match self.ring.ground() {
            Ground::Rational => integer::fraction(numerator.clone(), self.denominator.clone()),
            Ground::Modular(field) => BigInt::from(field.balanced(field.integer(numerator))).into(),
        }
    }

    pub fn lead_coefficient(&self) -> Rational {
        if self.is_zero() {
            Rational::zero()
        } else {
            self.coefficient(0)
        }
    }

    pub fn constant_value(&self) -> Option<Rational> {
        self.is_constant().then(|| self.lead_coefficient())
    }

    /// The exponents of each term with its numerator.
    pub fn entries(&self) -> impl Iterator<Item = (Vec<u32>, &BigInt)> {
        self.terms
            .iter()
            .map(|(key, c)| (self.ring.layout().exponents(key).collect(), c))
    }

    pub fn exponents(&self, term: usize) -> Vec<u32> {
        self.ring.layout().exponents(self.terms.key(term)).collect()
    }

    /// The position of the variable that this is.
    pub fn variable_index(&self) -> Result<usize> {
        match self.support()[..] {
            [index] if *self == Self::variable(&self.ring, index) => Ok(index),
            _ => bail!("expected a variable, but got {}", self.abridged()),
        }
    }

    /// The image in a finite field; unlucky if the denominator vanishes there.
    pub fn modular<F: Finite>(&self, field: &F) -> Result<Terms<F::Elem>> {
        if self.denominator.is_one() {
            return Ok(self.terms.map(field, |c| field.integer(c)));
        }
        let scale = field
            .quotient(&field.one(), &field.integer(&self.denominator))
            .lucky()?;
        Ok(self
            .terms
            .map(field, |c| field.mul(&field.integer(c), &scale)))
    }

    fn term_degrees(&self) -> impl Iterator<Item = Degree> {
        self.terms
            .iter()
            .map(|(key, _)| self.ring.degree_of(self.ring.layout().exponents(key)))
    }

    /// The componentwise maximum over the terms; zero has none.
    pub fn degree(&self) -> Option<Degree> {
        self.term_degrees().reduce(|a, b| a.join(&b))
    }

    pub fn is_homogeneous(&self) -> bool {
        itertools::Itertools::all_equal(&mut self.term_degrees())
    }

    /// Counting every variable once.
    pub fn total_degree(&self) -> usize {
        let degree = |key| self.ring.layout().exponents(key).map(|e| e as usize).sum();
        self.terms
            .iter()
            .map(|(key, _)| degree(key))
            .max()
            .unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms
            .iter()
            .map(|(key, _)| self.ring.layout().exponent(key, variable))
            .max()
            .unwrap_or(0)
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        (0..self.ring.variables())
            .filter(|&i| self.degree_in(i) > 0)
            .collect()
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        if self.denominator != other.denominator {
            return Poly::sum(&self.ring, [self, other]);
        }
        debug_assert!(self.ring == other.ring);
        Poly::lowest_terms(
            &self.ring,
            self.terms.add(&Integers, &other.terms),
            self.denominator.clone(),
        )
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly {
            denominator: self.denominator.clone(),
            ..Poly::from_integers(&self.ring, self.terms.map(&Integers, |c| -c))
        }
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self + &-other
    }
}

//! Sums, products and powers. Products are reduced modulo the relations of the ring.

use std::ops::{Add, Neg, Sub};

use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

use super::Poly;
use crate::arith::{BigInt, Domain, Field, Ground, Integers, Rational, integer};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::poly::{Ring, Terms};

/// Dividing fewer coefficients than this costs less than handing them to another thread.
const DIVISIONS_PER_TASK: usize = 1024;

/// One term of one summand. Sorting these needs far less memory than sorting copies of the terms.
struct Place {
    summand: u32,
    term: u32,
}

impl Poly {
    /// The least common multiple of the denominators.
    pub fn common_denominator<'a>(polynomials: impl IntoIterator<Item = &'a Self>) -> BigInt {
        let mut common = BigInt::one();
        for f in polynomials {
            if !f.denominator().is_one() {
                common = integer::lcm(&common, f.denominator());
            }
        }
        common
    }

    /// Adds any number of polynomials by one merge.
    pub fn sum<'a>(ring: &Ring, summands: impl IntoIterator<Item = &'a Self>) -> Self {
        let summands: Vec<&Self> = summands.into_iter().collect();
        if let [only] = summands[..] {
            return only.clone();
        }
        let denominator = Self::common_denominator(summands.iter().copied());
        let mut places = Vec::with_capacity(summands.iter().map(|f| f.len()).sum());
        for (summand, f) in (0..).zip(&summands) {
            debug_assert!(f.ring == *ring);
            places.extend((0..f.len() as u32).map(|term| Place { summand, term }));
        }
        let factors: Vec<BigInt> = summands
            .iter()
            .map(|f| &denominator / f.denominator())
            .collect();

        // A stable sort merges the sorted runs that the summands are.
        let key = |place: &Place| {
            summands[place.summand as usize]
                .numerator()
                .key(place.term as usize)
        };
        places.sort_by(|a, b| key(b).cmp(key(a)));

        let runs = places.chunk_by(|a, b| key(a) == key(b));
        let mut terms = Terms::with_capacity(ring.layout().width(), runs.clone().count());
        for like_terms in runs {
            let mut total = BigInt::zero();
            for &Place { summand, term } in like_terms {
                let numerator = &summands[summand as usize].numerator().coefficients[term as usize];
                Integers.add_product(&mut total, numerator, &factors[summand as usize]);
            }
            if !total.is_zero() {
                terms.push(key(&like_terms[0]), total);
            }
        }
        Self::lowest_terms(ring, terms, denominator)
    }

    /// The sum of two. Like terms, such as the entries of constant matrices, need no merge.
    fn sum_across_denominators(&self, other: &Self) -> Self {
        let [left, right] = [self, other].map(Self::numerator);
        if left.len() != 1 || right.len() != 1 || left.keys != right.keys {
            return Self::sum(&self.ring, [self, other]);
        }
        // The sum is not zero, since opposite fractions in lowest terms have one denominator.
        let numerator = &left.coefficients[0] * other.denominator()
            + &right.coefficients[0] * self.denominator();
        let term = Terms::single(left.keys.clone(), numerator);
        Self::lowest_terms(&self.ring, term, self.denominator() * other.denominator())
    }

    /// Multiplies any number of polynomials, from left to right.
    pub fn product<'a>(
        ring: &Ring,
        factors: impl IntoIterator<Item = &'a Self>,
        cx: &Context,
    ) -> Result<Self> {
        factors
            .into_iter()
            .try_fold(Self::one(ring), |product, factor| product.mul(factor, cx))
    }

    /// The product with a polynomial of the same ring.
    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        debug_assert!(self.ring == other.ring);
        let terms = match self.ring.ground() {
            _ if self.is_zero() || other.is_zero() => return Ok(Self::zero(&self.ring)),
            // Most products that a script asks for are those of two terms.
            _ if self.len() == 1 && other.len() == 1 => {
                limits::INTEGER_BITS.admit(self.height() + other.height())?;
                let coefficient =
                    &self.numerator().coefficients[0] * &other.numerator().coefficients[0];
                Terms::single(self.numerator().keys.clone(), coefficient)
                    .shift(&other.numerator().keys)?
            }
            Ground::Modular(field) => {
                let residues = self.modular(&field)?;
                let product = residues.mul(&field, &other.modular(&field)?, cx)?;
                return Self::from_residues(&self.ring, &product).reduced(cx);
            }
            Ground::Rational => {
                let bits = limits::INTEGER_BITS.admit(self.height() + other.height())?;
                let length = self.len().max(other.len());
                limits::POLYNOMIAL_BITS.admit(bits.saturating_mul(length))?;
                self.numerator().mul(&Integers, other.numerator(), cx)?
            }
        };
        let denominator = self.denominator() * other.denominator();
        Self::from_parts(&self.ring, terms, denominator)?.reduced(cx)
    }

    /// The power. One that would pass a limit is refused before the work starts, where possible.
    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Self> {
        if self.ring.is_quotient() {
            return self.power_by_squaring(exponent, cx);
        }
        let largest_entry = self
            .numerator()
            .keys
            .iter()
            .map(|entry| entry.unsigned_abs())
            .max();
        limits::EXPONENT.admit((largest_entry.unwrap_or(0) as usize).saturating_mul(exponent))?;
        if self.is_monomial() {
            // The exponent can only be too large for 32 bits if the key is zero.
            let key = self
                .numerator()
                .keys
                .iter()
                .map(|entry| entry.wrapping_mul(exponent as i32));
            let power = Terms::single(key.collect(), BigInt::one());
            return Ok(Self::from_integers(&self.ring, power));
        }
        if self.ring.ground() == Ground::Rational && !self.is_zero() {
            self.admit_rational_power(exponent)?;
            if self.len() > 1 {
                // The powers of a sum grow so fast that squaring loses to repeated multiplication.
                return Self::product(&self.ring, std::iter::repeat_n(self, exponent), cx);
            }
        }
        self.power_by_squaring(exponent, cx)
    }

    /// Checks an estimate of the size of a power over QQ against the limits.
    fn admit_rational_power(&self, exponent: usize) -> Result<()> {
        if self.total_degree() == 1 {
            limits::TERMS.admit(integer::choose(exponent + self.len() - 1, exponent))?;
        }
        // Each factor adds the bits of a coefficient, and in a sum the multinomials add one more.
        let is_sum = self.len() > 1;
        let bits_per_factor = self.height() as usize - 1 + usize::from(is_sum);
        let bits = limits::INTEGER_BITS.admit(bits_per_factor.saturating_mul(exponent))?;
        // A power of a sum has more terms than its exponent.
        let terms = if is_sum { exponent } else { 1 };
        limits::POLYNOMIAL_BITS.admit(bits.saturating_mul(terms))?;
        Ok(())
    }

    fn power_by_squaring(&self, exponent: usize, cx: &Context) -> Result<Self> {
        let bits = usize::BITS - exponent.leading_zeros();
        // Even 1 is reduced, since it is 0 in the zero ring.
        let mut power = Self::one(&self.ring).reduced(cx)?;
        for bit in (0..bits).rev() {
            power = power.mul(&power, cx)?;
            if (exponent >> bit) & 1 == 1 {
                power = power.mul(self, cx)?;
            }
        }
        Ok(power)
    }

    /// The multiple by a number, whose denominator must not vanish in the ring.
    pub fn scale(&self, factor: &Rational) -> Result<Self> {
        if factor.is_one() {
            return Ok(self.clone());
        }
        let terms = self.numerator().scale(&Integers, factor.numer());
        Self::from_parts(&self.ring, terms, self.denominator() * factor.denom())
    }

    /// The multiple with coprime integer coefficients that leads positively; over ZZ/p the monic
    /// one.
    pub fn normalized(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let ring = self.ring.clone();
        let mut terms = self.into_parts().terms;
        let coefficients = &mut terms.coefficients;
        let lead = &coefficients[0];
        if let Ground::Modular(field) = ring.ground() {
            let inverse = field.inv(&field.integer(lead));
            for coefficient in coefficients {
                *coefficient = field.mul(&field.integer(coefficient), &inverse).into();
            }
            return Self::standard(&ring, terms, BigInt::one());
        }
        // Both ends first: neighbouring coefficients often share large factors.
        let ends_first = coefficients.last().into_iter().chain(coefficients.iter());
        let content = integer::content(ends_first) * lead.signum();
        if !content.is_one() {
            coefficients
                .par_iter_mut()
                .with_min_len(DIVISIONS_PER_TASK)
                .for_each(|coefficient| *coefficient /= &content);
        }
        Self::standard(&ring, terms, BigInt::one())
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        if self.is_zero() {
            return other.clone();
        }
        if other.is_zero() {
            return self.clone();
        }
        if self.denominator() != other.denominator() {
            return self.sum_across_denominators(other);
        }
        debug_assert!(self.ring == other.ring);
        let terms = self.numerator().add(&Integers, other.numerator());
        Poly::lowest_terms(&self.ring, terms, self.denominator().clone())
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        let terms = self.numerator().map(&Integers, |numerator| -numerator);
        match self.ring.ground() {
            Ground::Rational => Poly::standard(&self.ring, terms, self.denominator().clone()),
            Ground::Modular(_) => Poly::from_integers(&self.ring, terms),
        }
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self + &-other
    }
}

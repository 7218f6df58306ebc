//! Exact division, and remainders on division by a list.
//!
//! Both are long division: take the largest term that is left of the dividend, and subtract the
//! multiple of a divisor that cancels it. What is left is kept in a sorted map, so a step costs
//! the length of the divisor times a logarithm, however long the dividend is.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::layout::add_keys;
use super::packed_quotient::Bounds;
use super::{Layout, Poly, Terms};
use crate::arith::{BigInt, Domain, Ground, Integers, integer};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;

/// What is left of a dividend: coefficients by their keys. Some may be zero.
struct Pending<C>(BTreeMap<Vec<i32>, C>);

impl<C: Clone> Pending<C> {
    fn new(dividend: &Terms<C>) -> Self {
        let terms = dividend.iter().map(|(key, c)| (key.to_vec(), c.clone()));
        Self(terms.collect())
    }

    /// Removes the largest nonzero term, and returns its key and coefficient.
    fn pop<D: Domain<Elem = C>>(&mut self, domain: &D) -> Option<(Vec<i32>, C)> {
        std::iter::from_fn(|| self.0.pop_last()).find(|(_, c)| !domain.is_zero(c))
    }

    /// Cancels the term at `key`, which was just popped, by `factor` times a monomial times
    /// `divisor`. Returns the key of that monomial.
    fn cancel<D: Domain<Elem = C>>(
        &mut self,
        domain: &D,
        key: &[i32],
        factor: &C,
        divisor: &Terms<C>,
    ) -> Result<Vec<i32>> {
        limits::TERMS.admit(self.0.len())?;
        let monomial: Vec<i32> = key.iter().zip(divisor.key(0)).map(|(a, b)| a - b).collect();
        let negated = domain.neg(factor);
        let mut product = Vec::new();
        // The leading term of the divisor has been accounted for by popping.
        for (tail_key, coefficient) in divisor.iter().skip(1) {
            add_keys(tail_key, &monomial, &mut product)?;
            if let Some(sum) = self.0.get_mut(&product) {
                domain.add_product(sum, &negated, coefficient);
            } else {
                self.0
                    .insert(product.clone(), domain.mul(&negated, coefficient));
            }
        }
        Ok(monomial)
    }
}

impl<C: Clone> Terms<C> {
    /// The quotient by a nonzero polynomial, if the division is exact.
    pub fn exact_quotient<D: Domain<Elem = C>>(
        &self,
        domain: &D,
        divisor: &Self,
        layout: &Layout,
        cx: &Context,
    ) -> Result<Option<Self>> {
        // The smallest term of a product is the product of the smallest terms: a quick refusal.
        let smallest_of_divisor = divisor.key(divisor.len() - 1);
        if let Some((smallest, _)) = self.iter().next_back()
            && !layout.divides(smallest_of_divisor, smallest)
        {
            return Ok(None);
        }
        if self.is_empty() {
            return Ok(Some(self.clone()));
        }
        let bounds = Bounds::of(self);
        if bounds.fit_a_word() {
            return bounds.exact_quotient(domain, self, divisor, layout, cx);
        }
        let mut pending = Pending::new(self);
        let mut quotient = Self::new(self.width);
        while let Some((key, coefficient)) = pending.pop(domain) {
            cx.check()?;
            limits::TERMS.admit(quotient.len())?;
            if !layout.divides(divisor.key(0), &key) {
                return Ok(None);
            }
            let Some(factor) = domain.quotient(&coefficient, &divisor.coefficients[0]) else {
                return Ok(None);
            };
            let monomial = pending.cancel(domain, &key, &factor, divisor)?;
            quotient.push(&monomial, factor);
        }
        Ok(Some(quotient))
    }
}

/// Polynomials or vectors to divide by. Over ZZ/p they are monic, and hold residues.
pub struct Divisors<'a> {
    pub ground: Ground,
    pub layout: &'a Layout,
    pub list: &'a [Terms<BigInt>],
    /// The column of the key that holds a vector's component.
    pub component: Option<usize>,
}

/// `multiplier` times the dividend is congruent to `terms`.
pub struct Remainder {
    pub terms: Terms<BigInt>,
    pub multiplier: BigInt,
}

impl Divisors<'_> {
    /// The remainder in which no term is divisible by a leading term of the list.
    ///
    /// Fractions are avoided: where a leading coefficient does not divide, the whole dividend is
    /// scaled until it does.
    pub fn remainder(&self, dividend: &Terms<BigInt>, cx: &Context) -> Result<Remainder> {
        let mut pending = Pending::new(dividend);
        let mut terms = Terms::new(dividend.width);
        let mut multiplier = BigInt::one();
        while let Some((key, mut coefficient)) = pending.pop(&Integers) {
            cx.check()?;
            if let Ground::Modular(field) = self.ground {
                coefficient = field.integer(&coefficient).into();
            }
            if coefficient.is_zero() {
                continue;
            }
            let Some(divisor) = self.divisor_of(&key) else {
                terms.push(&key, coefficient);
                continue;
            };
            let lead = &divisor.coefficients[0];
            let common = integer::gcd(&coefficient, lead);
            let scale = lead / &common;
            if !scale.is_one() {
                limits::INTEGER_BITS.admit(multiplier.bits())?;
                multiplier *= &scale;
                for other in pending.0.values_mut().chain(&mut terms.coefficients) {
                    *other *= &scale;
                }
            }
            pending.cancel(&Integers, &key, &(coefficient / common), divisor)?;
        }
        Ok(Remainder { terms, multiplier })
    }

    /// The first of the list whose leading term divides the term with this key.
    fn divisor_of(&self, key: &[i32]) -> Option<&Terms<BigInt>> {
        self.list.iter().find(|divisor| {
            let lead = divisor.key(0);
            let same_component = self
                .component
                .is_none_or(|column| lead[column] == key[column]);
            same_component && self.layout.divides(lead, key)
        })
    }
}

impl Poly {
    /// The quotient over the field of the ring, if the division is exact among the representatives.
    pub fn exact_quotient(&self, divisor: &Self, cx: &Context) -> Result<Option<Self>> {
        ensure!(!divisor.is_zero(), "division by zero");
        if let Some(constant) = divisor.constant_value() {
            return self.scale(&constant.recip()).map(Some);
        }
        let ring = self.ring();
        let layout = ring.layout();
        if let Ground::Modular(field) = ring.ground() {
            let dividend = self.modular(&field)?;
            let quotient =
                dividend.exact_quotient(&field, &divisor.modular(&field)?, layout, cx)?;
            return Ok(quotient.map(|terms| Self::from_residues(ring, &terms)));
        }
        // By Gauss's lemma the quotient by a primitive polynomial has integer coefficients.
        let content = integer::content(&divisor.numerator().coefficients);
        let primitive = divisor.numerator().map(&Integers, |c| c / &content);
        let quotient = self
            .numerator()
            .exact_quotient(&Integers, &primitive, layout, cx)?;
        let Some(terms) = quotient else {
            return Ok(None);
        };
        let terms = terms.scale(&Integers, divisor.denominator());
        Self::from_parts(ring, terms, content * self.denominator()).map(Some)
    }

    /// The quotient by a known divisor.
    pub fn divided_by(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        match self.exact_quotient(divisor, cx)? {
            Some(quotient) => Ok(quotient),
            None => bail!("the division is not exact"),
        }
    }

    /// The normal form modulo the relations of the ring.
    pub fn reduced(self, cx: &Context) -> Result<Self> {
        if !self.ring().is_quotient() || self.is_zero() {
            return Ok(self);
        }
        self.remainder_by_list(self.ring().relation_terms(), cx)
    }

    /// The remainder on division by one polynomial, in a ring without relations.
    ///
    /// Over ZZ, a term that the leading monomial divides keeps the residue of its coefficient that
    /// is nearest to zero, the positive one in a tie, as in Macaulay2.
    pub fn remainder(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        if divisor.is_zero() {
            return Ok(self.clone());
        }
        if self.ring().is_over_integers() {
            return self.remainder_over_integers(divisor.numerator(), cx);
        }
        let normalized = divisor.clone().normalized();
        self.remainder_by_list(std::slice::from_ref(normalized.numerator()), cx)
    }

    fn remainder_by_list(&self, list: &[Terms<BigInt>], cx: &Context) -> Result<Self> {
        let ring = self.ring();
        let divisors = Divisors {
            ground: ring.ground(),
            layout: ring.layout(),
            list,
            component: None,
        };
        let Remainder { terms, multiplier } = divisors.remainder(self.numerator(), cx)?;
        Self::from_parts(ring, terms, multiplier * self.denominator())
    }

    fn remainder_over_integers(&self, divisor: &Terms<BigInt>, cx: &Context) -> Result<Self> {
        let lead = &divisor.coefficients[0];
        let mut pending = Pending::new(self.numerator());
        let mut terms = Terms::new(divisor.width);
        while let Some((key, mut coefficient)) = pending.pop(&Integers) {
            cx.check()?;
            if self.ring().layout().divides(divisor.key(0), &key) {
                limits::INTEGER_BITS.admit(coefficient.bits())?;
                let residue = nearest_residue(&coefficient, lead);
                pending.cancel(&Integers, &key, &((coefficient - &residue) / lead), divisor)?;
                coefficient = residue;
            }
            if !coefficient.is_zero() {
                terms.push(&key, coefficient);
            }
        }
        Ok(Self::from_integers(self.ring(), terms))
    }
}

/// The residue r of `n` with -m/2 < r <= m/2, where m is the magnitude of `modulus`.
fn nearest_residue(n: &BigInt, modulus: &BigInt) -> BigInt {
    let magnitude = modulus.abs();
    let residue = n.mod_floor(&magnitude);
    if &residue * 2 > magnitude {
        residue - magnitude
    } else {
        residue
    }
}

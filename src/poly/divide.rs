//! Exact division, and remainders on division by a list.

use std::collections::BTreeMap;

use num_traits::One;

use super::layout::add_keys;
use super::{Layout, Poly, Terms};
use crate::arith::{BigInt, Domain, Ground, Integers, integer};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::limits;

/// What is left of a dividend, with quick access to its leading term.
struct Pending<C>(BTreeMap<Vec<i32>, C>);

impl<C: Clone> Pending<C> {
    fn new(f: &Terms<C>) -> Self {
        Self(f.iter().map(|(key, c)| (key.to_vec(), c.clone())).collect())
    }

    fn pop<D: Domain<Elem = C>>(&mut self, domain: &D) -> Option<(Vec<i32>, C)> {
        std::iter::from_fn(|| self.0.pop_last()).find(|(_, c)| !domain.is_zero(c))
    }

    /// Subtracts the tail of the multiple of `divisor` that leads with `key`, and returns the multiplier's key.
    fn cancel<D: Domain<Elem = C>>(
        &mut self,
        domain: &D,
        key: &[i32],
        factor: &C,
        divisor: &Terms<C>,
    ) -> Result<Vec<i32>> {
        limits::TERMS.admit(self.0.len())?;
        let shift: Vec<i32> = key.iter().zip(divisor.key(0)).map(|(a, b)| a - b).collect();
        let (factor, mut product) = (domain.neg(factor), Vec::new());
        for (tail, c) in divisor.iter().skip(1) {
            add_keys(tail, &shift, &mut product)?;
            match self.0.get_mut(&product) {
                Some(sum) => domain.add_product(sum, &factor, c),
                None => drop(self.0.insert(product.clone(), domain.mul(&factor, c))),
            }
        }
        Ok(shift)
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
        let (mut pending, mut quotient) = (Pending::new(self), Self::new(self.width));
        if !self.is_empty()
            && !layout.divides(divisor.key(divisor.len() - 1), self.key(self.len() - 1))
        {
            return Ok(None);
        }
        while let Some((key, c)) = pending.pop(domain) {
            cx.check()?;
            limits::TERMS.admit(quotient.len())?;
            let factor = domain
                .quotient(&c, &divisor.coefficients[0])
                .filter(|_| layout.divides(divisor.key(0), &key));
            let Some(factor) = factor else {
                return Ok(None);
            };
            quotient.push(&pending.cancel(domain, &key, &factor, divisor)?, factor);
        }
        Ok(Some(quotient))
    }
}

/// Polynomials or vectors to divide by, with integer coefficients that are residues over ZZ/p.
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
    /// The full remainder, in exact arithmetic without fractions.
    pub fn remainder(&self, f: &Terms<BigInt>, cx: &Context) -> Result<Remainder> {
        let (mut pending, mut terms, mut multiplier) =
            (Pending::new(f), Terms::new(f.width), BigInt::one());
        while let Some((key, mut c)) = pending.pop(&Integers) {
            cx.check()?;
            if let Ground::Modular(field) = self.ground {
                match field.integer(&c) {
                    0 => continue,
                    residue => c = residue.into(),
                }
            }
            let leads_to = |lead: &[i32]| {
                self.component.is_none_or(|k| lead[k] == key[k]) && self.layout.divides(lead, &key)
            };
            let Some(divisor) = self.list.iter().find(|g| leads_to(g.key(0))) else {
                terms.push(&key, c);
                continue;
            };
            let lead = &divisor.coefficients[0];
            let common = integer::gcd(&c, lead);
            let scale = lead / &common;
            if !scale.is_one() {
                limits::INTEGER_BITS.admit(multiplier.bits())?;
                pending
                    .0
                    .values_mut()
                    .chain(&mut terms.coefficients)
                    .chain([&mut multiplier])
                    .for_each(|c| *c *= &scale);
            }
            pending.cancel(&Integers, &key, &(c / common), divisor)?;
        }
        Ok(Remainder { terms, multiplier })
    }
}

impl Poly {
    /// The quotient, if the division is exact among the representatives.
    pub fn exact_quotient(&self, divisor: &Self, cx: &Context) -> Result<Option<Self>> {
        ensure!(!divisor.is_zero(), "division by zero");
        if let Some(constant) = divisor.constant_value() {
            return self.scale(&constant.recip()).map(Some);
        }
        let (ring, layout) = (self.ring(), self.ring().layout());
        match ring.ground() {
            Ground::Modular(field) => {
                let quotient = self.modular(&field)?.exact_quotient(
                    &field,
                    &divisor.modular(&field)?,
                    layout,
                    cx,
                )?;
                Ok(quotient.map(|terms| Self::from_residues(ring, &terms)))
            }
            Ground::Rational => {
                // By Gauss's lemma the quotient by a primitive polynomial has integer coefficients.
                let content = integer::content(&divisor.numerator().coefficients);
                let primitive = divisor.numerator().map(&Integers, |c| c / &content);
                let quotient = self
                    .numerator()
                    .exact_quotient(&Integers, &primitive, layout, cx)?;
                let scaled = |terms: Terms<BigInt>| terms.scale(&Integers, divisor.denominator());
                quotient
                    .map(|terms| {
                        Self::from_parts(ring, scaled(terms), content * self.denominator())
                    })
                    .transpose()
            }
        }
    }

    /// The quotient by a known divisor.
    pub fn divided_by(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        let quotient = self.exact_quotient(divisor, cx)?;
        quotient.ok_or_else(|| Error::Invalid("the division is not exact".into()))
    }

    /// The normal form modulo the relations of the ring.
    pub fn reduced(self, cx: &Context) -> Result<Self> {
        let ring = self.ring();
        if !ring.is_quotient() {
            return Ok(self);
        }
        let divisors = Divisors {
            ground: ring.ground(),
            layout: ring.layout(),
            list: ring.relation_terms(),
            component: None,
        };
        let Remainder { terms, multiplier } = divisors.remainder(self.numerator(), cx)?;
        Self::from_parts(ring, terms, multiplier * self.denominator())
    }
}

//! Radicals, minimal and associated primes, and primary decomposition, over QQ and ZZ/p.
//!
//! | File | Job |
//! |---|---|
//! | `flat` | Moves a problem from a tower or a quotient into a plain polynomial ring |
//! | `monomial`, `covers` | Monomial ideals, which need only combinatorics |
//! | `generic_basis` | Bases when some variables become invertible |
//! | `contraction` | The part of a span that survives when they do |
//! | `generic_fibre` | The primes that survive there, by factoring minimal polynomials |
//! | `branch` | Splitting on the factors of a generator |
//! | `minimal_primes` | All minimal primes, one generic fibre after another |
//! | `multiplicity` | The size of a module in one dimension |
//! | `embedded` | Components for embedded primes |
//! | `primary` | Associated primes and primary components, one dimension after another |
//! | `singular` | Singular loci and tangent cones |
//!
//! No step is probabilistic beyond the lifting from primes: a random choice only ever serves to
//! find a proof. Over QQ whole steps run modulo primes, and only components are lifted.

mod branch;
mod contraction;
mod covers;
mod embedded;
mod flat;
mod generic_basis;
mod generic_fibre;
mod minimal_primes;
mod monomial;
mod multiplicity;
mod primary;
mod singular;

use std::collections::BTreeMap;

use itertools::Itertools;

use self::flat::Flat;
use super::{Ideal, Span};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

pub use monomial::MonomialIdeal;
pub use primary::Component;

#[cfg(test)]
mod tests;

impl Ideal {
    /// The minimal primes, by increasing codimension.
    pub fn minimal_primes(&self, cx: &Context) -> Result<Vec<Self>> {
        let flat = Flat::of(self)?;
        let primes = minimal_primes::minimal_primes(&flat.span, 0, cx)?;
        primes.iter().map(|p| flat.restore(&p.ideal, cx)).collect()
    }

    /// The polynomials of which a power lies in the ideal.
    pub fn radical(&self, cx: &Context) -> Result<Self> {
        let flat = Flat::of(self)?;
        if let Some(monomials) = MonomialIdeal::generated_by(&flat.span) {
            return flat.restore(&monomials.radical().to_ideal()?, cx);
        }
        let primes = minimal_primes::minimal_primes(&flat.span, 0, cx)?;
        let primes = primes.into_iter().map(|prime| prime.ideal).collect_vec();
        flat.restore(&flat.intersection(&primes, cx)?, cx)
    }

    /// Whether the quotient is a domain.
    pub fn is_prime(&self, cx: &Context) -> Result<bool> {
        let flat = Flat::of(self)?;
        minimal_primes::is_prime(&flat.span, cx)
    }

    /// Whether a power of `f` lies in the ideal.
    pub fn has_power_of(&self, f: &Poly, cx: &Context) -> Result<bool> {
        let principal = Self::of(self.ring(), vec![f.clone()]);
        self.saturation(&[principal], cx)?.is_unit(cx)
    }
}

impl Span {
    /// The associated primes of the cokernel. A prime comes after those that it contains.
    pub fn associated_primes(&self, cx: &Context) -> Result<Vec<Ideal>> {
        let flat = Flat::of(self)?;
        let primes = primary::associated_primes(&flat.span, cx)?;
        primes.iter().map(|prime| flat.restore(prime, cx)).collect()
    }

    /// Primary spans, one for each associated prime in its order, whose intersection is this one.
    /// Those of embedded primes are a choice.
    pub fn primary_decomposition(&self, cx: &Context) -> Result<Vec<Component>> {
        let flat = Flat::of(self)?;
        let mut components = Vec::new();
        for component in primary::components(&flat.span, cx)? {
            components.push(Component {
                prime: flat.restore(&component.prime, cx)?,
                primary: flat.restore_span(&component.primary, cx)?,
            });
        }
        Ok(components)
    }

    /// The intersection of the primary components of the largest dimension.
    pub fn top_components(&self, cx: &Context) -> Result<Self> {
        let flat = Flat::of(self)?;
        let parts = contraction::top_dimensional_parts(&flat.span, cx)?;
        flat.restore_span(&flat.intersection(&parts, cx)?, cx)
    }

    /// Without the primary components whose primes do not lie in `prime`: the vectors that become
    /// part of the span on localizing there.
    pub fn localized_at(&self, prime: &Ideal, cx: &Context) -> Result<Self> {
        let mut dropped = Vec::new();
        for associated in self.associated_primes(cx)? {
            if !prime.contains(associated.generators(), cx)? {
                dropped.push(associated);
            }
        }
        // No prime that stays contains a dropped one, so saturating removes those alone.
        self.saturation(&dropped, cx)
    }

    /// Without the primary components of the least dimension.
    pub fn without_lowest_components(&self, cx: &Context) -> Result<Self> {
        let flat = Flat::of(self)?;
        let mut by_dimension = BTreeMap::<i64, Vec<Ideal>>::new();
        for prime in primary::associated_primes(&flat.span, cx)? {
            let dimension = prime.comodule().growth(cx)?.dimension;
            by_dimension.entry(dimension).or_default().push(prime);
        }
        let lowest = by_dimension.into_values().next().unwrap_or_default();
        flat.restore_span(&flat.span.saturation(&lowest, cx)?, cx)
    }
}

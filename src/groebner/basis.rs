//! Reduced Gröbner bases over the ring's own field, and normal forms.

use super::f4::{complete, interreduce};
use super::space::{Column, Found, FreeSpace, Scaled, Space, lift_vectors, residues};
use crate::arith::{BigInt, Ground, Integers, integer};
use crate::context::Context;
use crate::error::{Lucky, Result, retry};
use crate::poly::{Divisors, Poly, Ring, Terms};

pub struct Basis {
    ring: Ring,
    space: Space,
    /// In increasing order; primitive over QQ and monic over ZZ/p.
    vectors: Vec<Terms<BigInt>>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct LeadTerm {
    pub component: usize,
    pub exponents: Vec<u32>,
}

impl LeadTerm {
    fn of(space: &Space, key: &[i32]) -> Self {
        Self {
            component: space.component(key),
            exponents: space.layout.exponents(key).collect(),
        }
    }
}

impl Basis {
    /// Over QQ the lifted basis is checked: every generator must reduce to zero in exact arithmetic.
    pub fn new(free: &FreeSpace, generators: &[Column], cx: &Context) -> Result<Self> {
        let space = free.in_ring_order();
        let inputs = space.encode_all(generators)?;
        retry(3, |attempt| {
            let basis = Self::lifted(&free.ring, space.clone(), &inputs, 0, attempt, cx)?;
            for input in inputs
                .iter()
                .filter(|_| free.ring.ground() == Ground::Rational)
            {
                basis
                    .divisors()
                    .remainder(input, cx)?
                    .terms
                    .is_empty()
                    .lucky()?;
            }
            Ok(basis)
        })
    }

    /// The part of the basis without the first variables, which the ring's order eliminates.
    pub fn eliminating(
        free: &FreeSpace,
        generators: &[Column],
        variables: usize,
        cx: &Context,
    ) -> Result<Self> {
        let space = free.in_ring_order();
        Self::lifted(
            &free.ring,
            space.clone(),
            &space.encode_all(generators)?,
            variables,
            0,
            cx,
        )
    }

    pub(super) fn lifted(
        ring: &Ring,
        space: Space,
        inputs: &[Terms<BigInt>],
        eliminated: usize,
        attempt: usize,
        cx: &Context,
    ) -> Result<Self> {
        let found = lift_vectors(ring, &(inputs, attempt), cx, |field| {
            let mut leading = complete(field, &space, &residues(inputs, field), cx)?.leading;
            leading.retain(|f| {
                space
                    .layout
                    .exponents(f.key(0))
                    .take(eliminated)
                    .all(|e| e == 0)
            });
            Ok(Found {
                extra: (),
                vectors: interreduce(field, &space, &leading, cx)?,
            })
        })?;
        let primitive = |Scaled { terms, .. }| {
            let content = integer::content(&terms.coefficients);
            terms.map(&Integers, |c| c / &content)
        };
        Ok(Self {
            ring: ring.clone(),
            space,
            vectors: found.vectors.into_iter().map(primitive).collect(),
        })
    }

    fn divisors(&self) -> Divisors<'_> {
        Divisors {
            ground: self.ring.ground(),
            layout: &self.space.layout,
            list: &self.vectors,
            component: Some(self.space.width() - 1),
        }
    }

    pub fn columns(&self) -> Result<Vec<Column>> {
        self.vectors
            .iter()
            .map(|terms| {
                self.space.decode(
                    &self.ring,
                    &Scaled {
                        terms: terms.clone(),
                        denominator: 1.into(),
                    },
                )
            })
            .collect()
    }

    pub fn lead_terms(&self) -> Vec<LeadTerm> {
        self.vectors
            .iter()
            .map(|f| LeadTerm::of(&self.space, f.key(0)))
            .collect()
    }

    pub fn normal_form(&self, column: &[Poly], cx: &Context) -> Result<Column> {
        let Scaled { terms, denominator } = self.space.encode(column)?;
        let remainder = self.divisors().remainder(&terms, cx)?;
        self.space.decode(
            &self.ring,
            &Scaled {
                terms: remainder.terms,
                denominator: denominator * remainder.multiplier,
            },
        )
    }
}

/// The leading terms in a graded order, which is all that Hilbert series need. Over QQ two random primes agree on them.
pub fn lead_terms(free: &FreeSpace, generators: &[Column], cx: &Context) -> Result<Vec<LeadTerm>> {
    let space = free.in_graded_order();
    let inputs = space.encode_all(generators)?;
    let found = lift_vectors(&free.ring, &inputs, cx, |field| {
        let leading = complete(field, &space, &residues(&inputs, field), cx)?.leading;
        Ok(Found {
            extra: leading
                .iter()
                .map(|f| LeadTerm::of(&space, f.key(0)))
                .collect(),
            vectors: vec![],
        })
    })?;
    Ok(found.extra)
}

//! The numerator of the Hilbert series of a monomial ideal, by splitting on a power of a variable.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::Zero;

use super::store::{Exponents, keep_minimal};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::poly::Degree;

/// A polynomial in T_0, T_1, ... and their inverses, with integer coefficients.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Laurent(pub BTreeMap<Degree, BigInt>);

impl Laurent {
    pub fn one(rank: usize) -> Self {
        Self([(Degree::zero(rank), 1.into())].into())
    }

    /// Adds `sign` T^shift times another.
    pub fn add_shifted(&mut self, sign: i32, shift: &Degree, other: &Self) {
        other
            .0
            .iter()
            .for_each(|(degree, c)| *self.0.entry(degree + shift).or_default() += c * sign);
        self.0.retain(|_, c| !c.is_zero());
    }

    /// The product with 1 - T^degree.
    pub fn times_binomial(mut self, degree: &Degree) -> Self {
        self.add_shifted(-1, degree, &self.clone());
        self
    }
}

/// For the quotient by the monomials, over the product of 1 - T^degree for all variables.
pub fn hilbert_numerator(
    monomials: Vec<Vec<u32>>,
    degrees: &[Degree],
    rank: usize,
    cx: &Context,
) -> Result<Laurent> {
    let degree_of = |e: &[u32]| {
        e.iter()
            .zip(degrees)
            .fold(Degree::zero(rank), |sum, (&e, d)| &sum + &d.times(e.into()))
    };
    let mut numerator = Laurent::default();
    let mut pending = vec![(
        Degree::zero(rank),
        monomials.into_iter().map(Exponents::new).collect_vec(),
    )];
    while let Some((shift, monomials)) = pending.pop() {
        cx.check()?;
        let minimal = keep_minimal(monomials.into_iter().sorted_by_key(Exponents::total), |m| m);
        let occurrences = |&v: &usize| minimal.iter().filter(|m| m.values[v] > 0).count();
        let Some(variable) = (0..degrees.len())
            .max_by_key(occurrences)
            .filter(|v| occurrences(v) > 1)
        else {
            let product = minimal.iter().try_fold(Laurent::one(rank), |product, m| {
                limits::TERMS
                    .admit(product.0.len())
                    .map(|_| product.times_binomial(&degree_of(&m.values)))
            });
            numerator.add_shifted(1, &shift, &product?);
            continue;
        };
        // The lower median is below the exponent of a pure power, so the pivot is outside the ideal.
        let exponents = minimal
            .iter()
            .map(|m| m.values[variable])
            .filter(|&e| e > 0)
            .sorted()
            .collect_vec();
        let median = exponents[(exponents.len() - 1) / 2];
        let pivot = Exponents::new(
            (0..degrees.len())
                .map(|v| if v == variable { median } else { 0 })
                .collect(),
        );
        pending.push((
            &shift + &degree_of(&pivot.values),
            minimal.iter().map(|m| m.colon(&pivot)).collect(),
        ));
        pending.push((shift, minimal.into_iter().chain([pivot]).collect()));
    }
    Ok(numerator)
}

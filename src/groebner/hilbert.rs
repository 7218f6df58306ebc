//! The numerator of the Hilbert series of a monomial ideal, by splitting on a power of a variable.
//!
//! For a monomial p, the exact sequence 0 → R/(I : p) → R/I → R/(I + p) → 0 gives
//! N(I) = T^deg(p) N(I : p) + N(I + p). Splitting ends when the generators share no variable;
//! they are then a regular sequence, and N is the product of the 1 - T^deg(m). The choice of p
//! follows Bigatti (1997).

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::Zero;

use super::exponents::{Exponents, keep_minimal};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::poly::Degree;

/// A polynomial in T_0, T_1, ... and their inverses, with integer coefficients.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
pub struct Laurent(pub BTreeMap<Degree, BigInt>);

impl Laurent {
    /// The constant 1, in `rank` variables.
    pub fn one(rank: usize) -> Self {
        Self([(Degree::zero(rank), 1.into())].into())
    }

    /// Adds `sign` T^shift times another.
    pub fn add_shifted(&mut self, sign: i32, shift: &Degree, other: &Self) {
        for (degree, coefficient) in &other.0 {
            *self.0.entry(degree + shift).or_default() += coefficient * sign;
        }
        self.0.retain(|_, coefficient| !coefficient.is_zero());
    }

    /// The product with 1 - T^degree.
    pub fn times_binomial(mut self, degree: &Degree) -> Self {
        self.add_shifted(-1, degree, &self.clone());
        self
    }
}

/// T^shift times the numerator of a monomial ideal.
struct Summand {
    shift: Degree,
    generators: Vec<Exponents>,
}

/// For the quotient by the monomials, over the product of 1 - T^degree for all variables. The
/// degrees have `rank` components.
pub fn hilbert_numerator(
    monomials: Vec<Vec<u32>>,
    degrees: &[Degree],
    rank: usize,
    cx: &Context,
) -> Result<Laurent> {
    let mut numerator = Laurent::default();
    let mut pending = vec![Summand {
        shift: Degree::zero(rank),
        generators: monomials.into_iter().map(Exponents::new).collect(),
    }];
    while let Some(Summand { shift, generators }) = pending.pop() {
        cx.check()?;
        let mut generators = keep_minimal(generators, |monomial| monomial);
        if let Some(pivot) = choose_pivot(&generators, degrees.len()) {
            pending.push(Summand {
                shift: &shift + &degree_of(&pivot, degrees, rank),
                generators: generators.iter().map(|m| m.colon(&pivot)).collect(),
            });
            generators.push(pivot);
            pending.push(Summand { shift, generators });
        } else {
            let mut product = Laurent::one(rank);
            for monomial in &generators {
                limits::TERMS.admit(product.0.len())?;
                product = product.times_binomial(&degree_of(monomial, degrees, rank));
            }
            numerator.add_shifted(1, &shift, &product);
        }
    }
    Ok(numerator)
}

/// A power of the variable that occurs in most of the minimal generators, if any occurs in two.
fn choose_pivot(generators: &[Exponents], variables: usize) -> Option<Exponents> {
    let exponents_of = |variable: usize| {
        let exponents = generators.iter().map(move |m| m.values[variable]);
        exponents.filter(|&exponent| exponent > 0)
    };
    let variable = (0..variables).max_by_key(|&variable| exponents_of(variable).count())?;
    let exponents = exponents_of(variable).sorted().collect_vec();
    if exponents.len() < 2 {
        return None;
    }
    // The lower median is below the exponent of a pure power, so the pivot is outside the ideal.
    let mut pivot = vec![0; variables];
    pivot[variable] = exponents[(exponents.len() - 1) / 2];
    Some(Exponents::new(pivot))
}

fn degree_of(monomial: &Exponents, degrees: &[Degree], rank: usize) -> Degree {
    let mut sum = Degree::zero(rank);
    for (&exponent, degree) in monomial.values.iter().zip(degrees) {
        if exponent > 0 {
            sum = &sum + &degree.times(exponent.into());
        }
    }
    sum
}

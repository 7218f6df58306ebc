//! Polynomials in T_0, T_1, ... and their inverses, with integer coefficients.

use std::collections::BTreeMap;

use itertools::{EitherOrBoth, Itertools};
use num_traits::{One, Zero};
use smallvec::SmallVec;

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

/// A degree that needs no allocation for up to two gradings.
pub type Shift = SmallVec<[i64; 2]>;

/// The same kind of polynomial as a list of terms by increasing degree, which merge quickly.
#[derive(Clone, Default)]
pub struct TermList(Vec<(Shift, BigInt)>);

impl TermList {
    /// The constant 1, in `rank` variables.
    pub fn one(rank: usize) -> Self {
        Self(vec![(Shift::from_elem(0, rank), BigInt::one())])
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The sum with `factor` T^shift times another.
    pub fn plus_multiple(self, factor: &BigInt, shift: &[i64], other: &Self) -> Self {
        let multiple = other.0.iter().map(|(degree, coefficient)| {
            let shifted: Shift = degree.iter().zip(shift).map(|(a, b)| a + b).collect();
            (shifted, coefficient * factor)
        });
        let mut sum = Vec::with_capacity(self.len() + other.len());
        for terms in self
            .0
            .into_iter()
            .merge_join_by(multiple, |a, b| a.0.cmp(&b.0))
        {
            let (degree, coefficient) = match terms {
                EitherOrBoth::Both((degree, a), (_, b)) => (degree, a + b),
                EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => term,
            };
            if !coefficient.is_zero() {
                sum.push((degree, coefficient));
            }
        }
        Self(sum)
    }

    /// The product.
    pub fn times(&self, other: &Self, cx: &Context) -> Result<Self> {
        if self.len() > other.len() {
            return other.times(self, cx);
        }
        let mut product = Self::default();
        for (shift, factor) in &self.0 {
            cx.check()?;
            product = product.plus_multiple(factor, shift, other);
            limits::TERMS.admit(product.len())?;
        }
        Ok(product)
    }
}

impl From<TermList> for Laurent {
    fn from(terms: TermList) -> Self {
        let terms = terms.0.into_iter();
        Self(
            terms
                .map(|(shift, c)| (Degree(shift.to_vec()), c))
                .collect(),
        )
    }
}

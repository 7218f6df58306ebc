//! Sums, composites, tensor products and transposes of maps of modules.
//!
//! The degrees of the results follow Macaulay2. The modules of the operands are kept even where the
//! entries do not fit their degrees; the result is then not homogeneous.

use itertools::Itertools;
use num_traits::One;

use super::ModuleMap;
use crate::algebra::{Module, determinant, dual_degrees};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::{Degree, Poly};

/// Whether the columns of a matrix mean the same in two modules. A free module takes any.
pub(super) fn are_compatible(first: &Module, second: &Module, cx: &Context) -> Result<bool> {
    if first.is_free() || second.is_free() || first.is_identical(second) {
        return Ok(true);
    }
    let generators = |module: &Module| module.generator_matrix().map(|matrix| matrix.entries);
    Ok(generators(first)? == generators(second)?
        && first.relations.equals(&second.relations, cx)?)
}

impl ModuleMap {
    /// The sum, between the modules of `self`.
    pub fn sum(&self, other: &Self, cx: &Context) -> Result<Self> {
        let entries = self.sum_entries(other)?;
        ensure!(
            are_compatible(self.target(), other.target(), cx)?
                && are_compatible(self.source(), other.source(), cx)?,
            "cannot add maps between different modules"
        );
        let degree = if self.degree() == other.degree() {
            self.degree().clone()
        } else {
            self.ring.zero_degree()
        };
        Self::new(self.target(), self.source(), &degree, entries, cx)
    }

    /// The negative.
    pub fn negative(&self) -> Self {
        let entries = self.matrix().negated().entries;
        Self::from_reduced(self.target(), self.source(), self.degree(), entries)
    }

    /// The map times (-1)^`exponent`.
    pub fn with_sign(&self, exponent: i64) -> Self {
        if exponent % 2 == 0 {
            self.clone()
        } else {
            self.negative()
        }
    }

    /// The multiple by a polynomial, whose degree is added to that of the map.
    pub fn multiple(&self, factor: &Poly, cx: &Context) -> Result<Self> {
        let degree = match factor.degree() {
            Some(of_factor) => &of_factor + self.degree(),
            None => self.degree().clone(),
        };
        let entries = self.entries.try_map(|f| f.mul(factor, cx))?;
        Self::new(self.target(), self.source(), &degree, entries, cx)
    }

    /// The composite: first `inner`, then `self`.
    pub fn compose(&self, inner: &Self, cx: &Context) -> Result<Self> {
        let entries = self.product_entries(inner, cx)?;
        ensure!(
            are_compatible(self.source(), inner.target(), cx)?,
            "cannot compose these maps: the source of the first is not the target of the second"
        );
        let degree = self.degree_of_composite(inner);
        Self::new(self.target(), inner.source(), &degree, entries, cx)
    }

    /// If the two modules in the middle differ by a shift, that adds to the degrees of the maps.
    /// If they differ in another way, no degree is right.
    fn degree_of_composite(&self, inner: &Self) -> Degree {
        let sum = self.degree() + inner.degree();
        let middle = self.source().degrees().iter().zip(inner.target().degrees());
        let shifts = middle.map(|(outer, inner)| outer - inner).dedup();
        match &shifts.take(2).collect_vec()[..] {
            [] => sum,
            [shift] => &sum + shift,
            _ => self.ring.zero_degree(),
        }
    }

    /// A power of a square matrix, by repeated squaring.
    pub fn power(&self, exponent: &BigInt, cx: &Context) -> Result<Self> {
        ensure!(
            self.rows() == self.columns() || exponent.is_one(),
            "only a square matrix has powers, but this one is {}",
            self.shape()
        );
        let Some(top_bit) = exponent.bits().checked_sub(1) else {
            return Self::identity(self.target(), cx);
        };
        let mut power = self.clone();
        for bit in (0..top_bit).rev() {
            power = power.compose(&power, cx)?;
            if exponent.magnitude().bit(bit) {
                power = power.compose(self, cx)?;
            }
            let degree = power.degree().0.iter().map(|d| d.unsigned_abs());
            limits::EXPONENT.admit(degree.max().unwrap_or(0))?;
        }
        Ok(power)
    }

    /// The tensor product, between the tensor products of the modules.
    pub fn tensor_product(&self, other: &Self, cx: &Context) -> Result<Self> {
        let target = self.target().tensor(other.target(), cx)?;
        let source = self.source().tensor(other.source(), cx)?;
        let entries = self.tensor(other, cx)?.entries;
        Self::new(
            &target,
            &source,
            &(self.degree() + other.degree()),
            entries,
            cx,
        )
    }

    /// The map between the duals of the free modules on the generators.
    pub fn transposed(&self) -> Self {
        let dual = |module: &Module| Module::free(&self.ring, &dual_degrees(module.degrees()));
        let entries = self.entries.transpose();
        Self::from_reduced(
            &dual(self.source()),
            &dual(self.target()),
            self.degree(),
            entries,
        )
    }

    /// The map between the k-th exterior powers, whose entries are the minors of size k.
    pub fn exterior_power(&self, k: usize, cx: &Context) -> Result<Self> {
        let minors = determinant::exterior_power(self, k, cx)?;
        let target = self.target().exterior_power(k, cx)?;
        let source = self.source().exterior_power(k, cx)?;
        Self::new(
            &target,
            &source,
            &self.degree().times(k as i64),
            minors.entries,
            cx,
        )
    }
}

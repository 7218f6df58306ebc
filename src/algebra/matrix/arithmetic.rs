//! Sums, products and tensor products of matrices.
//!
//! Where the degrees of the operands do not fit together, the result keeps the first one's target
//! and reads the degrees of its source from its entries.

use itertools::{Itertools, iproduct};

use super::{Matrix, numbers, shifted_degrees};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly};

/// A product of two polynomials costs as much as this many steps on bare numbers.
const SPARSE_RATIO: usize = 256;

/// The degrees of the basis a_i ⊗ b_j of a tensor product, where j runs fastest.
pub fn tensor_degrees(first: &[Degree], second: &[Degree]) -> Result<Vec<Degree>> {
    limits::RANK.admit(first.len().saturating_mul(second.len()))?;
    Ok(iproduct!(first, second).map(|(a, b)| a + b).collect())
}

impl Matrix {
    /// The entries of the sum, whatever the degrees.
    pub fn sum_entries(&self, other: &Self) -> Result<Dense<Poly>> {
        ensure!(
            self.rows() == other.rows() && self.columns() == other.columns(),
            "cannot add matrices of sizes {} and {}",
            self.shape(),
            other.shape()
        );
        let sum = |i, j| &self.entries[(i, j)] + &other.entries[(i, j)];
        Ok(Dense::from_fn(self.rows(), self.columns(), sum))
    }

    /// The negative.
    pub fn negated(&self) -> Self {
        self.with_entries(self.entries.map(|f| -f))
    }

    /// The multiple by a polynomial, whose degree is added to those of the source.
    pub fn scale(&self, factor: &Poly, cx: &Context) -> Result<Self> {
        let mut multiple = self.map(|f| f.mul(factor, cx))?;
        if let Some(shift) = factor.degree() {
            multiple.source = shifted_degrees(&self.source, &shift);
        }
        Ok(multiple)
    }

    /// The composite: first `other`, then `self`.
    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        let entries = self.product_entries(other, cx)?;
        let target = self.target.clone();
        if self.source != other.target {
            return Ok(Self::into_target(&self.ring, target, entries));
        }
        let source = other.source.clone();
        Ok(Self::between(&self.ring, target, source, entries))
    }

    /// The entries of the product, whatever the degrees.
    pub fn product_entries(&self, other: &Self, cx: &Context) -> Result<Dense<Poly>> {
        ensure!(
            self.columns() == other.rows(),
            "cannot multiply matrices of sizes {} and {}",
            self.shape(),
            other.shape()
        );
        limits::ENTRIES.admit(self.rows().saturating_mul(other.columns()))?;
        let left = self.nonzero_columns_by_row();
        let right = other.nonzero_columns_by_row();
        let products: usize = left.iter().flatten().map(|&k| right[k].len()).sum();
        let most_products = self.elements().len().saturating_mul(other.columns());
        if products > most_products / SPARSE_RATIO && self.is_constant() && other.is_constant() {
            return numbers::product(&self.ring, &self.entries, &other.entries, cx);
        }

        let mut product = Dense::filled(self.rows(), other.columns(), Poly::zero(&self.ring));
        let mut summands = vec![Vec::new(); other.columns()];
        for (i, nonzero) in left.iter().enumerate() {
            for &k in nonzero {
                for &j in &right[k] {
                    cx.check()?;
                    summands[j].push(self.entries[(i, k)].mul(&other.entries[(k, j)], cx)?);
                }
            }
            for (entry, summands) in product.row_mut(i).iter_mut().zip(&mut summands) {
                if !summands.is_empty() {
                    *entry = Poly::sum(&self.ring, &*summands);
                    summands.clear();
                }
            }
        }
        Ok(product)
    }

    /// For each row, the columns in which it is not zero.
    fn nonzero_columns_by_row(&self) -> Vec<Vec<usize>> {
        let in_row = |i| self.entries.row(i).iter().positions(|f| !f.is_zero());
        (0..self.rows()).map(|i| in_row(i).collect()).collect()
    }

    /// The tensor product, whose blocks are the multiples of `other` by the entries of `self`.
    pub fn tensor(&self, other: &Self, cx: &Context) -> Result<Self> {
        // One factor is often an identity.
        let one = Poly::one(&self.ring);
        self.kronecker(other, |f, g| match (f, g) {
            (unit, factor) | (factor, unit) if *unit == one => Ok(factor.clone()),
            _ => f.mul(g, cx),
        })
    }

    /// The block matrix of the values of a bilinear operation on all pairs of entries.
    pub fn kronecker(
        &self,
        other: &Self,
        operation: impl Fn(&Poly, &Poly) -> Result<Poly>,
    ) -> Result<Self> {
        let target = tensor_degrees(&self.target, &other.target)?;
        let source = tensor_degrees(&self.source, &other.source)?;
        let mut product = Self::zero(&self.ring, &target, &source)?;
        let inner_places = other.nonzero_places();
        for (i, j) in self.nonzero_places() {
            for &(k, l) in &inner_places {
                let place = (i * other.rows() + k, j * other.columns() + l);
                product.entries[place] = operation(&self.entries[(i, j)], &other.entries[(k, l)])?;
            }
        }
        Ok(product)
    }

    /// The row and the column of each entry that is not zero.
    fn nonzero_places(&self) -> Vec<(usize, usize)> {
        iproduct!(0..self.rows(), 0..self.columns())
            .filter(|&place| !self.entries[place].is_zero())
            .collect()
    }
}

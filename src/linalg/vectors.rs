//! The operations on whole vectors that a field may speed up.

use crate::arith::{ExtensionField, Field, Rationals};

/// A field with its vector operations.
pub trait Vectors: Field + Sized {
    /// y += c x, as far as the shorter of the two reaches.
    fn axpy(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        if self.is_zero(c) {
            return;
        }
        for (y, x) in y.iter_mut().zip(x) {
            self.add_product(y, c, x);
        }
    }

    /// y += the sum of weight times row, each row as far as it and y reach.
    fn add_combination(
        &self,
        y: &mut [Self::Elem],
        weights: &[Self::Elem],
        rows: &[&[Self::Elem]],
    ) {
        for (weight, row) in weights.iter().zip(rows) {
            self.axpy(y, weight, row);
        }
    }

    /// The sum of the products, as far as the shorter of the two reaches.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        for (a, b) in a.iter().zip(b) {
            self.add_product(&mut sum, a, b);
        }
        sum
    }

    /// y *= c.
    fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem) {
        for y in y {
            *y = self.mul(y, c);
        }
    }
}

impl Vectors for Rationals {}

impl Vectors for ExtensionField {
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_of_products(a, b)
    }
}

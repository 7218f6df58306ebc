//! Gaussian elimination on the rows of a dense matrix, and what follows from it.

use super::dense::Dense;
use super::vectors::Vectors;

/// What elimination found.
pub struct Pivots<E> {
    /// The first columns that are independent.
    pub columns: Vec<usize>,
    /// The product of the pivots, with the sign of the row exchanges.
    pub product: E,
}

impl<E: Clone + PartialEq> Dense<E> {
    /// Row echelon form with pivots 1, taken from the first `width` columns only.
    pub fn echelon<F: Vectors<Elem = E>>(&mut self, field: &F, width: usize) -> Pivots<E> {
        let mut columns = Vec::new();
        let mut product = field.one();
        for column in 0..width {
            let top = columns.len();
            let Some(found) = (top..self.rows).find(|&i| !field.is_zero(&self[(i, column)])) else {
                continue;
            };
            if found != top {
                self.swap_rows(top, found);
                product = field.neg(&product);
            }
            let pivot = self[(top, column)].clone();
            product = field.mul(&product, &pivot);
            field.scale(&mut self.row_mut(top)[column..], &field.inv(&pivot));
            for below in found + 1..self.rows {
                self.clear(field, below, top, column);
            }
            columns.push(column);
        }
        Pivots { columns, product }
    }

    /// [`Self::echelon`], with zeros above the pivots too. Returns the pivots' columns.
    pub fn reduced_echelon<F: Vectors<Elem = E>>(&mut self, field: &F, width: usize) -> Vec<usize> {
        let pivots = self.echelon(field, width).columns;
        for (source, &column) in pivots.iter().enumerate().rev() {
            for above in 0..source {
                self.clear(field, above, source, column);
            }
        }
        pivots
    }

    /// Clears `column` in the row `target`, by the row `source`, which starts there with 1.
    #[inline]
    fn clear<F: Vectors<Elem = E>>(
        &mut self,
        field: &F,
        target: usize,
        source: usize,
        column: usize,
    ) {
        if !field.is_zero(&self[(target, column)]) {
            let factor = field.neg(&self[(target, column)]);
            let [target, source] = self.row_pair(target, source);
            field.axpy(&mut target[column..], &factor, &source[column..]);
        }
    }

    /// The columns that are independent of those before them.
    pub fn independent_columns<F: Vectors<Elem = E>>(mut self, field: &F) -> Vec<usize> {
        self.echelon(field, self.columns).columns
    }

    /// The number of independent columns.
    pub fn rank<F: Vectors<Elem = E>>(self, field: &F) -> usize {
        self.independent_columns(field).len()
    }

    /// The determinant of a square matrix.
    pub fn determinant<F: Vectors<Elem = E>>(mut self, field: &F) -> E {
        let pivots = self.echelon(field, self.columns);
        if pivots.columns.len() == self.rows {
            pivots.product
        } else {
            field.zero()
        }
    }

    /// Rows that are a basis of the vectors x with `self` x = 0. The basis depends on the kernel
    /// alone: each row has 1 at one column without a pivot, and 0 at the others.
    pub fn kernel<F: Vectors<Elem = E>>(mut self, field: &F) -> Self {
        let pivots = self.reduced_echelon(field, self.columns);
        let free: Vec<usize> = (0..self.columns)
            .filter(|j| pivots.binary_search(j).is_err())
            .collect();
        let mut basis = Self::filled(free.len(), self.columns, field.zero());
        for (k, &column) in free.iter().enumerate() {
            basis[(k, column)] = field.one();
            for (i, &pivot) in pivots.iter().enumerate() {
                basis[(k, pivot)] = field.neg(&self[(i, column)]);
            }
        }
        basis
    }

    /// The X with `self` X = `right`, if the columns of `self` are independent and there is one.
    pub fn solve<F: Vectors<Elem = E>>(&self, field: &F, right: &Self) -> Option<Self> {
        let n = self.columns;
        let mut both = Self::beside(&[self, right]);
        let is_independent = both.reduced_echelon(field, n).len() == n;
        let mut unmatched = (n..both.rows).flat_map(|i| both.row(i));
        let is_consistent = unmatched.all(|entry| field.is_zero(entry));
        (is_independent && is_consistent).then(|| both.block(0..n, n..both.columns))
    }
}

//! Dense matrices: storage, parts and products.

use std::ops::{Index, IndexMut, Range};

use super::vectors::Vectors;
use crate::arith::Finite;
use crate::context::Rng;

/// A matrix, indexed by `(row, column)`.
#[derive(Debug, Clone, PartialEq, Hash)]
pub struct Dense<E> {
    pub rows: usize,
    pub columns: usize,
    /// Row by row.
    pub entries: Vec<E>,
}

impl<E> Index<(usize, usize)> for Dense<E> {
    type Output = E;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &E {
        &self.entries[row * self.columns + column]
    }
}

impl<E> IndexMut<(usize, usize)> for Dense<E> {
    #[inline]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut E {
        &mut self.entries[row * self.columns + column]
    }
}

impl<E> Dense<E> {
    /// The matrix with `entry(i, j)` in row i and column j.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> E) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self {
            rows,
            columns,
            entries,
        }
    }

    /// The entries of row i.
    #[inline]
    pub fn row(&self, i: usize) -> &[E] {
        &self.entries[i * self.columns..(i + 1) * self.columns]
    }

    /// The entries of row i, to change them.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.entries[i * self.columns..(i + 1) * self.columns]
    }

    /// Applies a function to every entry.
    pub fn map<T>(&self, f: impl FnMut(&E) -> T) -> Dense<T> {
        Dense {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(f).collect(),
        }
    }

    /// Applies a function to every entry, up to its first failure.
    pub fn try_map<T, Failure>(
        &self,
        f: impl FnMut(&E) -> Result<T, Failure>,
    ) -> Result<Dense<T>, Failure> {
        Ok(Dense {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(f).collect::<Result<_, _>>()?,
        })
    }

    /// Two different rows, to write the first from the second.
    pub(super) fn row_pair(&mut self, target: usize, source: usize) -> [&mut [E]; 2] {
        let range = |i: usize| i * self.columns..(i + 1) * self.columns;
        self.entries
            .get_disjoint_mut([range(target), range(source)])
            .expect("the rows differ")
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let [first, second] = self.row_pair(i, j);
            first.swap_with_slice(second);
        }
    }
}

impl<E: Clone> Dense<E> {
    /// The matrix with one entry everywhere.
    pub fn filled(rows: usize, columns: usize, entry: E) -> Self {
        Self {
            rows,
            columns,
            entries: vec![entry; rows * columns],
        }
    }

    /// Rows become columns.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The submatrix of these rows and columns, in this order.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| {
            self[(rows[i], columns[j])].clone()
        })
    }

    /// The submatrix of consecutive rows and columns.
    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| {
            self[(rows.start + i, columns.start + j)].clone()
        })
    }

    /// The matrices side by side; there is at least one.
    pub fn beside(blocks: &[&Self]) -> Self {
        let rows = blocks[0].rows;
        let columns = blocks.iter().map(|block| block.columns).sum();
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            for block in blocks {
                entries.extend_from_slice(block.row(i));
            }
        }
        Self {
            rows,
            columns,
            entries,
        }
    }
}

impl<E: Clone + PartialEq> Dense<E> {
    /// The identity matrix of size n.
    pub fn identity<F: Vectors<Elem = E>>(field: &F, n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { field.one() } else { field.zero() })
    }

    /// A matrix of independent random entries.
    pub fn random<F: Finite<Elem = E>>(
        field: &F,
        rows: usize,
        columns: usize,
        rng: &mut Rng,
    ) -> Self {
        Self::from_fn(rows, columns, |_, _| field.random(rng))
    }

    /// The sum of weight times matrix; there is at least one.
    pub fn combination<F: Vectors<Elem = E>>(field: &F, matrices: &[Self], weights: &[E]) -> Self {
        let mut sum = matrices[0].map(|_| field.zero());
        for (matrix, weight) in matrices.iter().zip(weights) {
            field.axpy(&mut sum.entries, weight, &matrix.entries);
        }
        sum
    }

    /// The product with another matrix.
    pub fn mul<F: Vectors<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let mut product = Self::filled(self.rows, other.columns, field.zero());
        for i in 0..self.rows {
            for (k, c) in self.row(i).iter().enumerate() {
                field.axpy(product.row_mut(i), c, other.row(k));
            }
        }
        product
    }

    /// The product with a column vector.
    pub fn apply<F: Vectors<Elem = E>>(&self, field: &F, vector: &[E]) -> Vec<E> {
        (0..self.rows)
            .map(|i| field.dot(self.row(i), vector))
            .collect()
    }
}

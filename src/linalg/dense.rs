//! Dense matrices over a field, by Gaussian elimination on rows.

use std::ops::{Index, IndexMut};

use super::{FiniteField, Vectors};
use crate::context::Rng;

#[derive(Debug, Clone, PartialEq, Hash)]
pub struct Dense<E> {
    pub rows: usize,
    pub columns: usize,
    /// Row by row.
    pub entries: Vec<E>,
}

impl<E> Index<(usize, usize)> for Dense<E> {
    type Output = E;
    fn index(&self, (row, column): (usize, usize)) -> &E {
        &self.entries[row * self.columns + column]
    }
}

impl<E> IndexMut<(usize, usize)> for Dense<E> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut E {
        &mut self.entries[row * self.columns + column]
    }
}

impl<E> Dense<E> {
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> E) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        (0..rows).for_each(|i| entries.extend((0..columns).map(|j| entry(i, j))));
        Self {
            rows,
            columns,
            entries,
        }
    }

    pub fn row(&self, i: usize) -> &[E] {
        &self.entries[i * self.columns..(i + 1) * self.columns]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.entries[i * self.columns..(i + 1) * self.columns]
    }

    pub fn map<T>(&self, f: impl FnMut(&E) -> T) -> Dense<T> {
        Dense {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(f).collect(),
        }
    }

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
    fn row_pair(&mut self, target: usize, source: usize) -> [&mut [E]; 2] {
        let range = |i: usize| i * self.columns..(i + 1) * self.columns;
        self.entries
            .get_disjoint_mut([range(target), range(source)])
            .expect("the rows differ")
    }

    pub fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let [first, second] = self.row_pair(i, j);
            first.swap_with_slice(second);
        }
    }
}

impl<E: Clone> Dense<E> {
    pub fn filled(rows: usize, columns: usize, entry: E) -> Self {
        Self {
            rows,
            columns,
            entries: vec![entry; rows * columns],
        }
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| {
            self[(rows[i], columns[j])].clone()
        })
    }

    pub fn block(&self, rows: std::ops::Range<usize>, columns: std::ops::Range<usize>) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| {
            self[(rows.start + i, columns.start + j)].clone()
        })
    }

    /// The matrices side by side; there is at least one.
    pub fn beside(blocks: &[&Self]) -> Self {
        let (rows, columns) = (
            blocks[0].rows,
            blocks.iter().map(|block| block.columns).sum(),
        );
        let mut entries = Vec::with_capacity(rows * columns);
        (0..rows).for_each(|i| {
            blocks
                .iter()
                .for_each(|block| entries.extend_from_slice(block.row(i)))
        });
        Self {
            rows,
            columns,
            entries,
        }
    }
}

/// What elimination found.
pub struct Pivots<E> {
    /// The first columns that are independent.
    pub columns: Vec<usize>,
    /// The product of the pivots, with the sign of the row exchanges.
    pub product: E,
}

impl<E: Clone + PartialEq> Dense<E> {
    pub fn identity<F: Vectors<Elem = E>>(field: &F, n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { field.one() } else { field.zero() })
    }

    pub fn random<F: FiniteField<Elem = E>>(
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
        matrices
            .iter()
            .zip(weights)
            .for_each(|(matrix, weight)| field.axpy(&mut sum.entries, weight, &matrix.entries));
        sum
    }

    pub fn mul<F: Vectors<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let mut product = Self::filled(self.rows, other.columns, field.zero());
        for i in 0..self.rows {
            self.row(i)
                .iter()
                .enumerate()
                .for_each(|(k, c)| field.axpy(product.row_mut(i), c, other.row(k)));
        }
        product
    }

    pub fn apply<F: Vectors<Elem = E>>(&self, field: &F, vector: &[E]) -> Vec<E> {
        (0..self.rows)
            .map(|i| field.dot(self.row(i), vector))
            .collect()
    }

    /// Row echelon form with pivots 1, taken from the first `width` columns only.
    pub fn echelon<F: Vectors<Elem = E>>(&mut self, field: &F, width: usize) -> Pivots<E> {
        let mut pivots = Pivots {
            columns: Vec::new(),
            product: field.one(),
        };
        for column in 0..width {
            let top = pivots.columns.len();
            let Some(found) = (top..self.rows).find(|&i| !field.is_zero(&self[(i, column)])) else {
                continue;
            };
            self.swap_rows(top, found);
            let pivot = self[(top, column)].clone();
            pivots.product = field.mul(
                &pivots.product,
                &if found == top {
                    pivot.clone()
                } else {
                    field.neg(&pivot)
                },
            );
            field.scale(&mut self.row_mut(top)[column..], &field.inv(&pivot));
            (found + 1..self.rows).for_each(|i| self.clear(field, i, top, column));
            pivots.columns.push(column);
        }
        pivots
    }

    /// [`Self::echelon`], with zeros above the pivots too.
    pub fn reduced_echelon<F: Vectors<Elem = E>>(&mut self, field: &F, width: usize) -> Vec<usize> {
        let pivots = self.echelon(field, width).columns;
        for (source, &column) in pivots.iter().enumerate().rev() {
            (0..source).for_each(|i| self.clear(field, i, source, column));
        }
        pivots
    }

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

    pub fn independent_columns<F: Vectors<Elem = E>>(mut self, field: &F) -> Vec<usize> {
        self.echelon(field, self.columns).columns
    }

    pub fn rank<F: Vectors<Elem = E>>(self, field: &F) -> usize {
        self.independent_columns(field).len()
    }

    pub fn determinant<F: Vectors<Elem = E>>(mut self, field: &F) -> E {
        let pivots = self.echelon(field, self.columns);
        if pivots.columns.len() == self.rows {
            pivots.product
        } else {
            field.zero()
        }
    }

    /// Rows that are a basis of the vectors x with `self` x = 0. The basis depends on the kernel alone.
    pub fn kernel<F: Vectors<Elem = E>>(mut self, field: &F) -> Self {
        let pivots = self.reduced_echelon(field, self.columns);
        let free: Vec<usize> = (0..self.columns)
            .filter(|j| pivots.binary_search(j).is_err())
            .collect();
        let mut basis = Self::filled(free.len(), self.columns, field.zero());
        for (k, &column) in free.iter().enumerate() {
            basis[(k, column)] = field.one();
            pivots
                .iter()
                .enumerate()
                .for_each(|(i, &pivot)| basis[(k, pivot)] = field.neg(&self[(i, column)]));
        }
        basis
    }

    /// The X with `self` X = `right`, if the columns of `self` are independent and there is one.
    pub fn solve<F: Vectors<Elem = E>>(&self, field: &F, right: &Self) -> Option<Self> {
        let (n, mut both) = (self.columns, Self::beside(&[self, right]));
        let independent = both.reduced_echelon(field, n).len() == n;
        (independent
            && both.entries[n * both.columns..]
                .iter()
                .all(|entry| field.is_zero(entry)))
        .then(|| both.block(0..n, n..both.columns))
    }
}

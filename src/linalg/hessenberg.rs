//! The gcd of the maximal minors of [t I - A | B], in about n^3 products.
//!
//! It is the characteristic polynomial of A on the quotient by the Krylov space of B. Hessenberg's method builds a
//! unit triangular basis l_0, l_1, ... by applying A to the newest vector and reducing by the others. It starts from
//! the columns of B; once they are used up, the relations that close each chain multiply to the answer.
//!
//! At step j the vectors l_0..l_j have taken the place of the columns of A that no later step reads:
//!
//! ```text
//!   table      | L \  A | B |       vector  | -h_0 .. -h_j | l_j |
//!              |  L | A | B |
//! ```
//!
//! so that one entry of A l_j - sum h_i l_i is one dot product of a row with `vector`.

use super::batch::{Batch, Lanewise};
use super::pencil::MonicPencil;

pub struct Hessenberg<'a, B: Batch> {
    batch: &'a B,
    pencil: &'a MonicPencil<B::Scalar>,
    table: Vec<B::Elem>,
    vector: Vec<B::Elem>,
    residual: Vec<B::Elem>,
    /// Row t holds the coefficient of degree t in the polynomial that produces each basis vector.
    polynomials: Vec<B::Elem>,
}

// Everything is inlined into the caller, which is compiled for the processor's vector instructions.
impl<'a, B: Batch> Hessenberg<'a, B> {
    #[inline(always)]
    pub fn new(batch: &'a B, pencil: &'a MonicPencil<B::Scalar>) -> Self {
        let n = pencil.rows;
        Self {
            batch,
            pencil,
            table: vec![batch.zero(); n * pencil.columns],
            vector: vec![batch.zero(); n],
            residual: vec![batch.zero(); n],
            polynomials: vec![batch.zero(); (n + 1) * (n + 1)],
        }
    }

    /// The monic polynomial, lowest degree first, or `None` if the lanes need different pivots.
    #[inline(always)]
    pub fn polynomial(&mut self, coordinates: &[B::Elem]) -> Option<Vec<B::Elem>> {
        let (batch, n) = (self.batch, self.pencil.rows);
        for (entry, form) in self
            .table
            .iter_mut()
            .zip(self.pencil.forms.chunks_exact(coordinates.len()))
        {
            *entry = batch.linear_form(form, coordinates);
        }
        let mut j = 0;
        for column in n..self.pencil.columns {
            self.reduce_column(column, j);
            while self.next_vector(j)?.is_some() {
                self.apply(j);
                j += 1;
            }
        }
        let (first, mut chain) = (j, j);
        self.polynomials[0] = batch.one();
        self.start_chain(j);
        while j < n {
            self.apply(j);
            self.next_polynomial(first, chain, j);
            j += 1;
            match self.next_vector(j)? {
                Some(inverse) => self.scale_polynomial(j - first, inverse),
                None => {
                    chain = j;
                    self.start_chain(j);
                }
            }
        }
        let degree = n - first;
        self.scale_polynomial(degree, batch.inv(self.polynomials[degree * (n + 2)]));
        Some(
            self.polynomials[degree..]
                .iter()
                .step_by(n + 1)
                .take(degree + 1)
                .copied()
                .collect(),
        )
    }

    #[inline(always)]
    fn start_chain(&mut self, j: usize) {
        self.vector[j..].fill(self.batch.zero());
        if let Some(entry) = self.vector.get_mut(j) {
            *entry = self.batch.one();
        }
    }

    /// Reduces a column of B by l_0..l_(j-1), into `residual`.
    #[inline(always)]
    fn reduce_column(&mut self, column: usize, j: usize) {
        for (i, row) in self.table.chunks_exact(self.pencil.columns).enumerate() {
            let entry = self
                .batch
                .add(row[column], self.batch.dot(&row[..i.min(j)], &self.vector));
            if i < j {
                self.vector[i] = self.batch.neg(entry);
            } else {
                self.residual[i] = entry;
            }
        }
    }

    /// Reduces A l_j by l_0..l_j, into `residual`, and stores l_j in the table.
    #[inline(always)]
    fn apply(&mut self, j: usize) {
        let (batch, n, width) = (self.batch, self.pencil.rows, self.pencil.columns);
        let (upper, lower) = self.table.split_at_mut((j + 1) * width);
        for (i, row) in upper.chunks_exact(width).enumerate() {
            let image = batch.add_products(batch.empty_sum(), &row[j..n], &self.vector[j..]);
            self.vector[i] =
                batch.neg(batch.finish(batch.add_products(image, &row[..i], &self.vector)));
        }
        for (i, row) in (j + 1..).zip(lower.chunks_exact_mut(width)) {
            let entry = std::mem::replace(&mut row[j], self.vector[i]);
            self.residual[i] = batch.add(entry, batch.dot(&row[..n], &self.vector));
        }
    }

    /// Makes l_j from the residual and returns the inverse of the pivot; the inner `None` means a zero residual.
    #[inline(always)]
    fn next_vector(&mut self, j: usize) -> Option<Option<B::Elem>> {
        let (batch, n, width) = (self.batch, self.pencil.rows, self.pencil.columns);
        let Some(pivot) = (j..n).find(|&i| batch.classify(&self.residual[i]) == Lanewise::Unit)
        else {
            return self.residual[j..]
                .iter()
                .all(|entry| batch.classify(entry) == Lanewise::Zero)
                .then_some(None);
        };
        if pivot != j {
            self.residual.swap(j, pivot);
            (0..width).for_each(|c| self.table.swap(j * width + c, pivot * width + c));
            (0..n).for_each(|r| self.table.swap(r * width + j, r * width + pivot));
        }
        let inverse = batch.inv(self.residual[j]);
        for i in j..n {
            self.vector[i] = batch.mul(self.residual[i], inverse);
        }
        Some(Some(inverse))
    }

    /// q_(j+1) = t q_j - sum h_i q_i over the current chain, with indices counted from `first`.
    #[inline(always)]
    fn next_polynomial(&mut self, first: usize, chain: usize, j: usize) {
        let (stride, k) = (self.pencil.rows + 1, j - first);
        let mut shifted = self.batch.zero();
        for (t, row) in self
            .polynomials
            .chunks_exact_mut(stride)
            .take(k + 1)
            .enumerate()
        {
            let from = t.max(chain - first);
            row[k + 1] = self.batch.add(
                shifted,
                self.batch.dot(&row[from..=k], &self.vector[first + from..]),
            );
            shifted = row[k];
        }
        self.polynomials[(k + 1) * (stride + 1)] = shifted;
    }

    #[inline(always)]
    fn scale_polynomial(&mut self, k: usize, factor: B::Elem) {
        for row in self
            .polynomials
            .chunks_exact_mut(self.pencil.rows + 1)
            .take(k + 1)
        {
            row[k] = self.batch.mul(row[k], factor);
        }
    }
}

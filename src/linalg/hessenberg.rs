//! The gcd of the maximal minors of [t I - A | B], in about n^3 products.
//!
//! It is the characteristic polynomial of A on the quotient by the Krylov space of B. Hessenberg's
//! method builds a unit triangular basis l_0, l_1, ... by applying A to the newest vector and
//! reducing by the others: A l_j = h_0 l_0 + ... + h_j l_j + pivot l_(j+1). Where the pivot is zero
//! a *chain* has closed, and the next one starts. The first chains start from the columns of B.
//! Once those are used up, the relations that close the chains multiply to the answer.
//!
//! At step j the vectors l_0..l_j stand in the columns of A that no later step reads:
//!
//! ```text
//!   table      | L \  A | B |       vector  | -h_0 .. -h_j | l_j |
//!              |  L | A | B |
//! ```
//!
//! so that one entry of A l_j - sum h_i l_i is one dot product of a row with `vector`.
//!
//! Everything is inlined into the caller, which is compiled for the processor's vector
//! instructions.

use super::batch::{Batch, BatchJob, Lanewise, Single};
use super::dense::Dense;
use super::vectors::Vectors;

/// [t I - A | B], where the entries of A and B are linear forms in the origin of a line.
pub struct MonicPencil<E> {
    pub rows: usize,
    pub columns: usize,
    /// The coefficients of the forms of [A | B], entry after entry.
    pub forms: Vec<E>,
}

/// The job of finding the monic gcd, lowest degree first, at each origin.
pub struct MinorsAtOrigins<'a, F: Vectors> {
    pub field: &'a F,
    pub pencil: &'a MonicPencil<F::Elem>,
    pub origins: &'a [Vec<F::Elem>],
}

impl<F: Vectors<Elem: Copy>> BatchJob<F::Elem> for MinorsAtOrigins<'_, F> {
    type Output = Vec<Vec<F::Elem>>;

    #[inline(always)]
    fn run<B: Batch<Scalar = F::Elem>>(self, batch: &B) -> Self::Output {
        let mut solver = Hessenberg::new(batch, self.pencil);
        let mut polynomials = Vec::with_capacity(self.origins.len());
        for origins in self.origins.chunks(B::WIDTH) {
            // Spare lanes repeat the first origins.
            let mut coordinates = Vec::new();
            #[allow(clippy::needless_range_loop, reason = "k runs along each origin")]
            for k in 0..origins[0].len() {
                let packed = batch.pack(|lane| origins[lane % origins.len()][k]);
                coordinates.push(batch.coordinate(packed));
            }
            let Ok(coefficients) = solver.polynomial(&coordinates) else {
                polynomials.extend(MinorsAtOrigins { origins, ..self }.one_by_one());
                continue;
            };
            polynomials.extend(batch.unpack_all(&coefficients, origins.len()));
        }
        polynomials
    }
}

impl<F: Vectors<Elem: Copy>> MinorsAtOrigins<'_, F> {
    /// A single lane cannot part ways with itself.
    #[inline(never)]
    pub fn one_by_one(self) -> Vec<Vec<F::Elem>> {
        let single = Single(self.field);
        self.run(&single)
    }
}

/// The lanes need different pivots.
struct Diverged;

/// What became of a residual.
enum Step<E> {
    /// It gave the next basis vector.
    Extended { inverse_of_pivot: E },
    /// It was zero.
    Closed,
}

struct Hessenberg<'a, B: Batch> {
    batch: &'a B,
    pencil: &'a MonicPencil<B::Scalar>,
    table: Dense<B::Elem>,
    vector: Vec<B::Elem>,
    residual: Vec<B::Elem>,
    /// Column k holds q_k, lowest degree first: the polynomial in A that gives the k-th basis
    /// vector of the quotient from the start of its chain, times the relations of earlier chains.
    polynomials: Dense<B::Elem>,
}

impl<'a, B: Batch> Hessenberg<'a, B> {
    #[inline(always)]
    fn new(batch: &'a B, pencil: &'a MonicPencil<B::Scalar>) -> Self {
        let n = pencil.rows;
        Self {
            batch,
            pencil,
            table: Dense::filled(n, pencil.columns, batch.zero()),
            vector: vec![batch.zero(); n],
            residual: vec![batch.zero(); n],
            polynomials: Dense::filled(n + 1, n + 1, batch.zero()),
        }
    }

    /// The monic gcd, lowest degree first.
    #[inline(always)]
    fn polynomial(&mut self, coordinates: &[B::Elem]) -> Result<Vec<B::Elem>, Diverged> {
        let forms = self.pencil.forms.chunks_exact(coordinates.len());
        for (entry, form) in self.table.entries.iter_mut().zip(forms) {
            *entry = self.batch.linear_form(form, coordinates);
        }
        let spanned = self.span_krylov_space()?;
        self.multiply_relations(spanned)?;

        let degree = self.pencil.rows - spanned;
        let lead = self.polynomials[(degree, degree)];
        self.scale_polynomial(degree, self.batch.inv(lead));
        let coefficients = (0..=degree).map(|power| self.polynomials[(power, degree)]);
        Ok(coefficients.collect())
    }

    /// Runs the chains that start from B, and returns the dimension of their span.
    #[inline(always)]
    fn span_krylov_space(&mut self) -> Result<usize, Diverged> {
        let mut j = 0;
        for column in self.pencil.rows..self.pencil.columns {
            self.reduce_column(column, j);
            while let Step::Extended { .. } = self.next_vector(j)? {
                self.apply(j);
                j += 1;
            }
        }
        Ok(j)
    }

    /// Runs chains from unit vectors, beginning at l_first, until the basis is complete.
    #[inline(always)]
    fn multiply_relations(&mut self, first: usize) -> Result<(), Diverged> {
        let mut chain = first;
        self.polynomials[(0, 0)] = self.batch.one();
        self.start_chain(chain);
        for j in first..self.pencil.rows {
            self.apply(j);
            self.next_polynomial(first, chain, j);
            match self.next_vector(j + 1)? {
                Step::Extended { inverse_of_pivot } => {
                    self.scale_polynomial(j + 1 - first, inverse_of_pivot);
                }
                Step::Closed => {
                    chain = j + 1;
                    self.start_chain(chain);
                }
            }
        }
        Ok(())
    }

    /// Makes l_j the j-th unit vector, if there is one.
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
        let batch = self.batch;
        for i in 0..self.pencil.rows {
            let row = self.table.row(i);
            let entry = batch.add(row[column], batch.dot(&row[..i.min(j)], &self.vector));
            if i < j {
                self.vector[i] = batch.neg(entry);
            } else {
                self.residual[i] = entry;
            }
        }
    }

    /// Reduces A l_j by l_0..l_j, into `residual`, and stores l_j in the table.
    #[inline(always)]
    fn apply(&mut self, j: usize) {
        let batch = self.batch;
        let n = self.pencil.rows;
        let width = self.pencil.columns;
        let (upper, lower) = self.table.entries.split_at_mut((j + 1) * width);
        // The upper rows give h_0..h_j by forward substitution.
        for (i, row) in upper.chunks_exact(width).enumerate() {
            let image = batch.add_products(batch.empty_sum(), &row[j..n], &self.vector[j..]);
            let reduced = batch.add_products(image, &row[..i], &self.vector);
            self.vector[i] = batch.neg(batch.finish(reduced));
        }
        // Entry j of l_j is 1, so column j of A is added as it is, and l_j takes its place.
        for (i, row) in (j + 1..).zip(lower.chunks_exact_mut(width)) {
            let entry = std::mem::replace(&mut row[j], self.vector[i]);
            self.residual[i] = batch.add(entry, batch.dot(&row[..n], &self.vector));
        }
    }

    /// Makes l_j from the residual, unless that is zero.
    #[inline(always)]
    fn next_vector(&mut self, j: usize) -> Result<Step<B::Elem>, Diverged> {
        let batch = self.batch;
        let n = self.pencil.rows;
        let kind = |i: usize| batch.classify(&self.residual[i]);
        let Some(pivot) = (j..n).find(|&i| kind(i) == Lanewise::Unit) else {
            let is_zero = (j..n).all(|i| kind(i) == Lanewise::Zero);
            return if is_zero {
                Ok(Step::Closed)
            } else {
                Err(Diverged)
            };
        };
        if pivot != j {
            // Exchanging two coordinates conjugates A.
            self.residual.swap(j, pivot);
            self.table.swap_rows(j, pivot);
            for i in 0..n {
                self.table.row_mut(i).swap(j, pivot);
            }
        }
        let inverse_of_pivot = batch.inv(self.residual[j]);
        for i in j..n {
            self.vector[i] = batch.mul(self.residual[i], inverse_of_pivot);
        }
        Ok(Step::Extended { inverse_of_pivot })
    }

    /// q_(k+1) = t q_k - sum h_i q_i over the chain that starts at l_chain, where q_k belongs to
    /// l_j and q_0 to l_first.
    #[inline(always)]
    fn next_polynomial(&mut self, first: usize, chain: usize, j: usize) {
        let batch = self.batch;
        let k = j - first;
        let mut shifted = batch.zero();
        for power in 0..=k {
            let row = self.polynomials.row_mut(power);
            // q_i has degree i, so earlier ones lack this power.
            let from = power.max(chain - first);
            let combination = batch.dot(&row[from..=k], &self.vector[first + from..]);
            row[k + 1] = batch.add(shifted, combination);
            shifted = row[k];
        }
        self.polynomials[(k + 1, k + 1)] = shifted;
    }

    #[inline(always)]
    fn scale_polynomial(&mut self, k: usize, factor: B::Elem) {
        for power in 0..=k {
            let coefficient = &mut self.polynomials[(power, k)];
            *coefficient = self.batch.mul(*coefficient, factor);
        }
    }
}

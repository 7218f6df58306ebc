//! A matrix of affine-linear forms over a finite field, and its maximal minors on parallel lines.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use super::dense::Dense;
use super::fields::FiniteField;
use super::hessenberg::{MinorsAtOrigins, MonicPencil};
use super::words::LANES;
use crate::context::{Context, Progress};
use crate::error::{Lucky, Result};

/// About a millisecond of vector products, so that a cancellation is seen soon.
const PRODUCTS_PER_TASK: usize = 2_000_000;
/// Small matrices would otherwise make too few tasks to share out.
const MOST_BATCHES_PER_TASK: usize = 64;
/// With more rows than this, one prime takes long enough to report its lines.
const ROWS_WORTH_REPORTING: usize = 100;

/// The matrix x_0 M_0 + ... + x_n M_n, where the last coordinate stands for 1.
#[derive(Debug, Clone)]
pub struct Pencil<E> {
    /// M_0, ..., M_n, all of one size.
    pub parts: Vec<Dense<E>>,
}

impl<E: Copy + PartialEq + Send + Sync> Pencil<E> {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.parts[0].rows
    }

    /// The value at a point.
    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, point: &[E]) -> Dense<E> {
        Dense::combination(field, &self.parts, point)
    }

    /// Applies a linear operation to every part.
    pub fn map(&self, f: impl FnMut(&Dense<E>) -> Dense<E>) -> Self {
        Self {
            parts: self.parts.iter().map(f).collect(),
        }
    }

    /// A smaller pencil whose minors of the largest nonzero size generate the same ideal on the
    /// affine space: every combination of rows or of columns that is constant serves as a pivot.
    pub fn without_constants<F: FiniteField<Elem = E>>(mut self, field: &F) -> Self {
        // Rows and columns take turns, until neither has anything to give.
        let mut idle_turns = 0;
        while idle_turns < 2 {
            for _side in ["rows", "columns"] {
                let rows = self.rows();
                self = self.without_constant_rows(field);
                let is_idle = self.rows() == rows;
                idle_turns = if is_idle { idle_turns + 1 } else { 0 };
                self = self.map(Dense::transpose);
            }
        }
        self
    }

    /// Drops the combinations of rows that are constant, and restricts the rest to their kernel.
    fn without_constant_rows<F: FiniteField<Elem = E>>(self, field: &F) -> Self {
        let width = self.parts[0].columns;
        let columns_of_part = |k: usize| k * width..(k + 1) * width;
        let constant_part = columns_of_part(self.parts.len() - 1);
        let mut all = Dense::beside(&self.parts.iter().collect_vec());
        let varying = all.echelon(field, constant_part.start).columns.len();
        if varying == all.rows {
            return self;
        }
        let constant_rows = all.block(varying..all.rows, constant_part);
        let kernel = constant_rows.kernel(field).transpose();
        let parts = (0..self.parts.len()).map(|k| all.block(0..varying, columns_of_part(k)));
        Self {
            parts: parts.map(|part| part.mul(field, &kernel)).collect(),
        }
    }

    /// The monic gcd of the maximal minors on each line `origin + t direction`, lowest degree
    /// first. Unlucky unless the rows are independent at `direction`.
    pub fn on_lines<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        direction: &[E],
        origins: &[Vec<E>],
        cx: &Context,
    ) -> Result<Vec<Vec<E>>> {
        let pencil = &self.monic_towards(field, direction)?;
        let batches_per_task = PRODUCTS_PER_TASK / (pencil.rows.pow(3) + 1);
        let lines_per_task = LANES * batches_per_task.clamp(1, MOST_BATCHES_PER_TASK);
        let total = Some(origins.len());
        let done = AtomicUsize::new(0);

        // Allocated ahead: results that land between the tasks' large tables would keep those from
        // being reused.
        let mut polynomials = Vec::new();
        polynomials.resize_with(origins.len(), || Vec::with_capacity(pencil.rows + 1));
        let tasks = origins.par_chunks(lines_per_task);
        let results = polynomials.par_chunks_mut(lines_per_task);
        tasks.zip(results).try_for_each(|(origins, results)| {
            cx.check()?;
            if pencil.rows > ROWS_WORTH_REPORTING {
                let done = done.fetch_add(origins.len(), Ordering::Relaxed);
                let unit = "lines";
                cx.report(Progress { unit, done, total });
            }
            let job = MinorsAtOrigins {
                field,
                pencil,
                origins,
            };
            for (result, polynomial) in results.iter_mut().zip(field.in_batches(job)) {
                result.extend(polynomial);
            }
            Ok(())
        })?;
        Ok(polynomials)
    }

    /// The pencil after the column operations that make its value at `direction` into [-I | 0].
    pub(super) fn monic_towards<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        direction: &[E],
    ) -> Result<MonicPencil<E>> {
        let leading = self.at(field, direction).map(|entry| field.neg(entry));
        let rows = leading.rows;
        let columns = leading.columns;
        // They are row operations on the transposes, set side by side with the leading one first.
        let matrices = std::iter::once(&leading).chain(&self.parts);
        let transposes = matrices.map(Dense::transpose).collect_vec();
        let mut all = Dense::beside(&transposes.iter().collect_vec());
        (all.reduced_echelon(field, rows).len() == rows).lucky()?;

        let entry_of_part = |i: usize, j: usize, k: usize| all[(j, (k + 1) * rows + i)];
        let forms = iproduct!(0..rows, 0..columns, 0..self.parts.len())
            .map(|(i, j, k)| entry_of_part(i, j, k))
            .collect();
        Ok(MonicPencil {
            rows,
            columns,
            forms,
        })
    }
}

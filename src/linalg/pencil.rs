//! A matrix of affine-linear forms over a finite field, and its maximal minors along parallel lines.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::lanes::LANES;
use super::{Dense, FiniteField};
use crate::context::{Context, Progress};
use crate::error::{Lucky, Result};

/// The matrix x_0 M_0 + ... + x_n M_n, where the last coordinate stands for 1.
#[derive(Debug, Clone)]
pub struct Pencil<E> {
    pub parts: Vec<Dense<E>>,
}

/// [t I - A | B], with the linear forms of A and B in the coordinates of a line's origin.
pub struct MonicPencil<E> {
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// Entry by entry, and within an entry coordinate by coordinate.
    pub(super) forms: Vec<E>,
}

impl<E: Copy + PartialEq + Send + Sync> Pencil<E> {
    pub fn rows(&self) -> usize {
        self.parts[0].rows
    }

    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, point: &[E]) -> Dense<E> {
        Dense::combination(field, &self.parts, point)
    }

    pub fn map(&self, f: impl FnMut(&Dense<E>) -> Dense<E>) -> Self {
        Self {
            parts: self.parts.iter().map(f).collect(),
        }
    }

    /// A smaller pencil whose minors of the largest nonzero size generate the same ideal on the affine space:
    /// every combination of rows or of columns that is constant is used as a pivot.
    pub fn without_constants<F: FiniteField<Elem = E>>(mut self, field: &F) -> Self {
        let mut idle = 0;
        for turn in 0.. {
            if idle >= 2 && turn % 2 == 0 {
                break;
            }
            let rows = self.rows();
            self = self.without_constant_rows(field);
            idle = if self.rows() == rows { idle + 1 } else { 0 };
            self = self.map(Dense::transpose);
        }
        self
    }

    fn without_constant_rows<F: FiniteField<Elem = E>>(self, field: &F) -> Self {
        let (count, width) = (self.parts.len(), self.parts[0].columns);
        let mut all = Dense::beside(&self.parts.iter().collect::<Vec<_>>());
        let varying = all.echelon(field, (count - 1) * width).columns.len();
        if varying == all.rows {
            return self;
        }
        let survivors = all
            .block(varying..all.rows, (count - 1) * width..count * width)
            .kernel(field)
            .transpose();
        let part = |k: usize| {
            all.block(0..varying, k * width..(k + 1) * width)
                .mul(field, &survivors)
        };
        Self {
            parts: (0..count).map(part).collect(),
        }
    }

    /// The monic gcd of the maximal minors on each line `origin + t direction`, lowest degree first.
    /// Unlucky unless the rows are independent at `direction`.
    pub fn on_lines<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        direction: &[E],
        origins: &[Vec<E>],
        cx: &Context,
    ) -> Result<Vec<Vec<E>>> {
        let monic = self.monic_towards(field, direction)?;
        // A task is about a millisecond of work, so that a cancellation is seen soon.
        let lines_per_task = LANES * (2_000_000 / (monic.rows.pow(3) + 1)).clamp(1, 64);
        let done = AtomicUsize::new(0);
        let task = |(origins_of_task, results): (&[Vec<E>], &mut [Vec<E>])| {
            cx.check()?;
            if monic.rows > 100 {
                let done = done.fetch_add(origins_of_task.len(), Ordering::Relaxed);
                cx.report(Progress {
                    unit: "lines",
                    done,
                    total: Some(origins.len()),
                });
            }
            results
                .iter_mut()
                .zip(field.pencil_polynomials(&monic, origins_of_task))
                .for_each(|(result, f)| result.extend(f));
            Ok(())
        };
        // Allocated ahead: results that land between the tasks' large tables would keep those from being reused.
        let mut polynomials: Vec<_> = origins
            .iter()
            .map(|_| Vec::with_capacity(monic.rows + 1))
            .collect();
        origins
            .par_chunks(lines_per_task)
            .zip(polynomials.par_chunks_mut(lines_per_task))
            .try_for_each(task)?;
        Ok(polynomials)
    }

    /// Column operations that make the matrix at `direction` into [-I | 0].
    pub(super) fn monic_towards<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        direction: &[E],
    ) -> Result<MonicPencil<E>> {
        let leading = self.at(field, direction).map(|entry| field.neg(entry));
        let (rows, columns) = (leading.rows, leading.columns);
        let transposed: Vec<Dense<E>> = [&leading]
            .into_iter()
            .chain(&self.parts)
            .map(Dense::transpose)
            .collect();
        let mut all = Dense::beside(&transposed.iter().collect::<Vec<_>>());
        (all.reduced_echelon(field, rows).len() == rows).lucky()?;
        let mut forms = Vec::with_capacity(rows * columns * self.parts.len());
        for (i, j) in itertools::iproduct!(0..rows, 0..columns) {
            forms.extend((1..=self.parts.len()).map(|k| all[(j, k * rows + i)]));
        }
        Ok(MonicPencil {
            rows,
            columns,
            forms,
        })
    }
}

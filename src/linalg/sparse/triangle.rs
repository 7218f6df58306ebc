//! Reduction by a fixed set of pivots, and the span of what is left.
//!
//! Where most rows add nothing to that span, it is found from random combinations of them, as in
//! Steel's and in Monagan and Pearce's F4. While the span so far has codimension c > 0, a uniformly
//! random combination falls into it with probability p^-c. So k in a row do so too early with a
//! probability below the sum of the p^-ck, which is at most 2 p^-k. The reduced echelon form
//! depends on the span alone, and so not on the choices.

use rayon::prelude::*;

use super::echelon::{Echelon, EchelonRow, sparse_echelon};
use super::lanes::{LANES, Lanes};
use super::reducer::Reducer;
use super::rows::{Record, RowView, SparseRow};
use crate::arith::PrimeField;
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::linalg::simd::Isa;

/// A task has at least this many rows times columns, to be worth handing to a thread.
const AREA_PER_TASK: usize = 200_000;

/// Enough to even out rows of different cost.
const TASKS_PER_THREAD: usize = 4;

/// Rows that are reduced between two looks at the context.
const ROWS_PER_CHECK: usize = LANES;

/// Mixing misses a part of the span with a probability below 2 to the minus this.
const CONFIDENCE_BITS: u32 = 64;

/// Mixing needs this many rows for each of the mixtures that it spends on finding nothing.
const ROWS_PER_IDLE_MIXTURE: usize = 4;

/// A mixture meets every entry of the matrix. It replaces rows that meet at least one in so many.
const LARGEST_EXTRA_COST: usize = 12;

/// The rows that are tried to measure that.
const PROBES: usize = 3;

/// Rows with distinct first columns.
pub struct Triangle<'a> {
    pub field: PrimeField,
    /// For each column, perhaps a row that starts there with 1.
    pub pivots: Vec<Option<RowView<'a>>>,
}

/// The permission to replace the first rows of a matrix by random combinations of them.
pub struct Mixing<'a> {
    pub rows: usize,
    /// Called only if the rows are mixed. The generator must depend on the whole problem.
    pub rng: &'a dyn Fn() -> Rng,
}

impl Triangle<'_> {
    fn reducer(&self) -> Reducer {
        Reducer::new(&self.field, self.pivots.len())
    }

    fn lanes(&self) -> Lanes {
        Lanes::new(Isa::best(), &self.field, self.pivots.len())
    }

    /// Clears every pivot column from the rows, on all cores.
    pub fn reduce(&self, rows: &[RowView], record: Record, cx: &Context) -> Result<Vec<SparseRow>> {
        let pivot_at = |column: usize| self.pivots[column];
        let reduce = |reducer: &mut Reducer, block: &[RowView]| {
            cx.check()?;
            Ok(reducer.reduce(&pivot_at, block, record))
        };
        let blocks_per_task = 1 + AREA_PER_TASK / ROWS_PER_CHECK / (self.pivots.len() + 1);
        let mut results = Vec::with_capacity(rows.len());
        if rows.len() < 2 * blocks_per_task * ROWS_PER_CHECK {
            let mut reducer = self.reducer();
            for block in rows.chunks(ROWS_PER_CHECK) {
                results.extend(reduce(&mut reducer, block)?);
            }
        } else {
            let blocks = rows.par_chunks(ROWS_PER_CHECK);
            // Each task needs a reducer of its own, so there are few.
            let tasks = TASKS_PER_THREAD * rayon::current_num_threads();
            let share = blocks.len() / tasks;
            let blocks = blocks.with_min_len(blocks_per_task.max(share));
            let reduced = blocks.map_init(|| self.reducer(), reduce);
            results.extend(reduced.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        }
        Ok(results)
    }

    /// The reduced echelon form of the remainders. Earlier rows take their pivots first.
    pub fn echelon(
        &self,
        rows: &[RowView],
        mixing: Option<Mixing>,
        cx: &Context,
    ) -> Result<Vec<EchelonRow>> {
        let Some(mixing) = mixing.filter(|mixing| self.pays_to_mix(&rows[..mixing.rows])) else {
            let remainders = self.reduce(rows, Record::Remainder, cx)?;
            return sparse_echelon(&self.field, remainders, self.pivots.len(), cx);
        };
        let (mixed, others) = rows.split_at(mixing.rows);
        let mut echelon = self.span_by_mixing(mixed, &mut (mixing.rng)(), cx)?;
        let remainders = self.reduce(others, Record::Remainder, cx)?;
        echelon.extend(remainders, mixed.len(), cx)?;
        echelon.finish(cx)
    }

    /// How many mixtures in a row must add nothing.
    fn idle_mixtures(&self) -> usize {
        (CONFIDENCE_BITS + 1).div_ceil(self.field.modulus().ilog2()) as usize
    }

    fn pays_to_mix(&self, rows: &[RowView]) -> bool {
        if rows.len() < ROWS_PER_IDLE_MIXTURE * (self.idle_mixtures() + 2 * LANES) {
            return false;
        }
        let mut reducer = self.reducer();
        for &row in rows.iter().step_by(rows.len().div_ceil(PROBES)) {
            reducer.reduce_alone(&|column| self.pivots[column], row, Record::Remainder);
        }
        let all_rows = self.pivots.iter().flatten().chain(rows);
        let entries: usize = all_rows.map(|row| row.columns.len()).sum();
        reducer.work / PROBES >= entries / LARGEST_EXTRA_COST
    }

    /// An echelon form of the remainders of the rows.
    pub(super) fn span_by_mixing(
        &self,
        rows: &[RowView],
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Echelon> {
        let is_free: Vec<bool> = self.pivots.iter().map(Option::is_none).collect();
        let mut echelon = Echelon::new(&self.field, &is_free);
        let blocks = rows.len() / ROWS_PER_IDLE_MIXTURE / LANES;
        let threads = rayon::current_num_threads().min(blocks).max(1);
        let mut workers: Vec<_> = (0..threads).map(|_| (self.lanes(), rng.fork())).collect();
        let mut idle = 0;
        while idle < self.idle_mixtures() {
            cx.check()?;
            let mix = |(lanes, rng): &mut (Lanes, Rng)| {
                lanes.mix(rows, rng);
                lanes.reduce(&|column| self.pivots[column], Record::Remainder)
            };
            let blocks: Vec<_> = workers.par_iter_mut().map(mix).collect();
            for block in blocks {
                for is_new in echelon.add_mixtures(block.into()) {
                    idle = if is_new { 0 } else { idle + 1 };
                }
            }
        }
        Ok(echelon)
    }
}

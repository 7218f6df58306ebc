//! Reduces rows one at a time while that is cheap, and in vector lanes once they fill in.
//!
//! A single row marks the columns that it touches in a set of bits, so it costs little more than
//! the pivots that it meets, however wide the matrix is. Lanes share each pivot among eight rows,
//! but visit every column.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lanes::{LANES, Lanes, minus_product};
use super::rows::{Record, RowView, SparseRow};
use crate::arith::PrimeField;
use crate::linalg::simd::Isa;

/// With fewer rows, most lanes would be idle.
const FEWEST_ROWS_IN_LANES: usize = 3;

const WORD_BITS: usize = u64::BITS as usize;

/// The room that reductions in a matrix of one width need.
pub struct Reducer {
    field: PrimeField,
    /// By column, in `0..p^2`; zero between rows.
    sums: Vec<i64>,
    /// A bit for each sum that may not be zero.
    touched: Vec<u64>,
    /// The words of `touched` that are not zero, the first on top.
    pending: BinaryHeap<Reverse<usize>>,
    /// Where a result is gathered.
    result: SparseRow,
    /// Made when it is first needed.
    lanes: Option<Lanes>,
    /// How many rows were reduced alone.
    single_rows: usize,
    /// How many entries of pivots those rows met.
    pub work: usize,
}

impl Reducer {
    /// For rows of this width.
    pub fn new(field: &PrimeField, width: usize) -> Self {
        Self {
            field: *field,
            sums: vec![0; width],
            touched: vec![0; width.div_ceil(WORD_BITS)],
            pending: BinaryHeap::new(),
            result: SparseRow::with_room_for(width),
            lanes: None,
            single_rows: 0,
            work: 0,
        }
    }

    /// Reduces rows by the pivot rows, each of which starts with 1 at its column.
    pub fn reduce<'a>(
        &mut self,
        pivot_at: &impl Fn(usize) -> Option<RowView<'a>>,
        mut rows: &[RowView],
        record: Record,
    ) -> Vec<SparseRow> {
        let mut results = Vec::with_capacity(rows.len());
        while !rows.is_empty() {
            let rows_fill_in = self.work > self.single_rows * self.sums.len();
            if rows_fill_in && rows.len() >= FEWEST_ROWS_IN_LANES {
                let (block, rest) = rows.split_at(rows.len().min(LANES));
                let lanes = self.lanes();
                lanes.spread(block);
                results.extend(lanes.reduce(pivot_at, record).into_iter().take(block.len()));
                rows = rest;
            } else {
                self.single_rows += 1;
                results.push(self.reduce_alone(pivot_at, rows[0], record));
                rows = &rows[1..];
            }
        }
        results
    }

    /// The vector kernel, at the same width.
    fn lanes(&mut self) -> &mut Lanes {
        let make = || Lanes::new(Isa::best(), &self.field, self.sums.len());
        self.lanes.get_or_insert_with(make)
    }

    /// Reduces one row.
    pub fn reduce_alone<'a>(
        &mut self,
        pivot_at: &impl Fn(usize) -> Option<RowView<'a>>,
        row: RowView,
        record: Record,
    ) -> SparseRow {
        self.subtract(self.field.modulus() - 1, row);
        while let Some(Reverse(word)) = self.pending.pop() {
            while self.touched[word] != 0 {
                let bit = self.touched[word].trailing_zeros() as usize;
                let column = word * WORD_BITS + bit;
                self.clear_column(column, pivot_at(column), record);
                // Only now, so that the pivot does not find the word empty and list it again.
                self.touched[word] ^= 1 << bit;
            }
        }
        self.result.drain()
    }

    #[inline]
    fn clear_column(&mut self, column: usize, pivot: Option<RowView>, record: Record) {
        let sum = std::mem::take(&mut self.sums[column]);
        let entry = self.field.reduce(sum as u64);
        if entry == 0 {
            return;
        }
        if record.includes(pivot) {
            self.result.push(column as u32, entry);
        }
        if let Some(pivot) = pivot {
            self.work += pivot.columns.len();
            self.subtract(entry, pivot.tail());
        }
    }

    #[inline]
    fn subtract(&mut self, factor: u32, row: RowView) {
        let square = i64::from(self.field.modulus()).pow(2);
        for (column, value) in row.entries() {
            self.sums[column] = minus_product(self.sums[column], factor, value, square);
            let word = &mut self.touched[column / WORD_BITS];
            if *word == 0 {
                self.pending.push(Reverse(column / WORD_BITS));
            }
            *word |= 1 << (column % WORD_BITS);
        }
    }
}

//! The inner loop that reduces a few sparse rows at once.
//!
//! The rows are spread out side by side into a dense array of sums, one lane each, so that a pivot
//! row is read once for all of them. Sums stay in `0..p^2`, and are reduced modulo p only when
//! their column is reached (Monagan and Pearce).

use super::rows::{Record, RowView, SparseRow};
use crate::arith::{Finite, PrimeField};
use crate::context::Rng;
use crate::linalg::simd::Isa;

/// Rows that are reduced together. Their sums in one column fill a line of the cache.
pub const LANES: usize = 8;

/// The sums of one column.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
struct Sums([i64; LANES]);

/// Dense rows side by side. They are zero at first, and again after each reduction.
pub struct Lanes {
    isa: Isa,
    field: PrimeField,
    /// By column.
    sums: Vec<Sums>,
    /// All columns before this one are zero.
    start: usize,
    /// Where the results are gathered.
    results: [SparseRow; LANES],
}

impl Lanes {
    /// Zero rows of this width.
    pub fn new(isa: Isa, field: &PrimeField, width: usize) -> Self {
        Self {
            isa,
            field: *field,
            sums: vec![Sums::default(); width],
            start: width,
            results: std::array::from_fn(|_| SparseRow::with_room_for(width)),
        }
    }

    /// Writes each of at most [`LANES`] rows into a lane.
    pub fn spread(&mut self, rows: &[RowView]) {
        for (lane, &row) in rows.iter().enumerate() {
            self.make_room_for(row);
            for (column, value) in row.entries() {
                self.sums[column].0[lane] = value.into();
            }
        }
    }

    /// Writes into each lane a combination of all the rows, with uniformly random coefficients.
    pub fn mix(&mut self, rows: &[RowView], rng: &mut Rng) {
        for &row in rows {
            self.make_room_for(row);
            let factors = std::array::from_fn(|_| self.field.random(rng));
            self.isa.vectorised(
                #[inline(always)]
                || subtract(&self.field, &mut self.sums, factors, row),
            );
        }
    }

    fn make_room_for(&mut self, row: RowView) {
        if let Some(&first) = row.columns.first() {
            self.start = self.start.min(first as usize);
        }
    }

    /// Reduces every lane by the pivot rows, each of which starts with 1 at its column.
    pub fn reduce<'a>(
        &mut self,
        pivot_at: &impl Fn(usize) -> Option<RowView<'a>>,
        record: Record,
    ) -> [SparseRow; LANES] {
        self.isa.vectorised(
            #[inline(always)]
            || self.sweep(pivot_at, record),
        );
        self.start = self.sums.len();
        self.results.each_mut().map(SparseRow::drain)
    }

    #[inline(always)]
    fn sweep<'a>(&mut self, pivot_at: &impl Fn(usize) -> Option<RowView<'a>>, record: Record) {
        let field = self.field;
        for column in self.start..self.sums.len() {
            if self.sums[column].0.iter().fold(0, |bits, sum| bits | sum) == 0 {
                continue;
            }
            let Sums(sums) = std::mem::take(&mut self.sums[column]);
            let mut entries = [0; LANES];
            for (entry, sum) in entries.iter_mut().zip(sums) {
                *entry = field.reduce(sum as u64);
            }
            let pivot = pivot_at(column);
            if record.includes(pivot) {
                for (result, entry) in self.results.iter_mut().zip(entries) {
                    if entry != 0 {
                        result.push(column as u32, entry);
                    }
                }
            }
            if let Some(pivot) = pivot
                && entries != [0; LANES]
            {
                subtract(&field, &mut self.sums, entries, pivot.tail());
            }
        }
    }
}

/// Subtracts from each lane its multiple of a row.
#[inline(always)]
fn subtract(field: &PrimeField, sums: &mut [Sums], factors: [u32; LANES], row: RowView) {
    let square = i64::from(field.modulus()).pow(2);
    // Read from memory, the factors load as one vector. Otherwise the compiler keeps them in
    // separate registers and multiplies half of the lanes one by one.
    let factors = std::hint::black_box(factors);
    for (column, value) in row.entries() {
        let Sums(sum) = &mut sums[column];
        for lane in 0..LANES {
            sum[lane] = minus_product(sum[lane], factors[lane], value, square);
        }
    }
}

/// `sum` - a b modulo `square`, which is p^2.
#[inline(always)]
pub fn minus_product(sum: i64, a: u32, b: u32, square: i64) -> i64 {
    let product = u64::from(a) * u64::from(b);
    let difference = sum.wrapping_sub(product as i64);
    // The sign bit, as a mask, adds p^2 to a negative difference without a branch.
    difference.wrapping_add((difference >> 63) & square)
}

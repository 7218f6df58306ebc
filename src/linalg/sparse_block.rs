//! Sparse rows over ZZ/p, and the inner loop that reduces a few of them at once.
//!
//! The rows are spread out side by side into a dense array of sums, one lane each, so that a pivot
//! row is read once for all of them. Sums stay in `0..p^2`, and are reduced modulo p only when
//! their column is reached (Monagan and Pearce).

use crate::arith::PrimeField;

/// Nonzero values at increasing columns.
#[derive(Debug, Clone, Default)]
pub struct SparseRow {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

/// A borrowed [`SparseRow`], whose columns and values may be stored apart.
#[derive(Clone, Copy)]
pub struct RowView<'a> {
    pub columns: &'a [u32],
    pub values: &'a [u32],
}

impl SparseRow {
    /// Borrows the row.
    pub fn view(&self) -> RowView<'_> {
        RowView {
            columns: &self.columns,
            values: &self.values,
        }
    }

    fn push(&mut self, column: usize, value: u32) {
        self.columns.push(column as u32);
        self.values.push(value);
    }
}

/// What a reduction reports.
#[derive(Clone, Copy, PartialEq)]
pub enum Record {
    /// What is left of the row.
    Remainder,
    /// The multiple of each pivot row that was subtracted, at the pivot's column.
    Quotient,
}

/// Reduces up to N rows by the pivot rows, each of which starts with 1 at its column.
/// `sums` has an entry for each column, and is zero before and after.
#[inline(always)]
pub fn reduce_block<'a, const N: usize>(
    field: &PrimeField,
    pivot_at: impl Fn(usize) -> Option<RowView<'a>>,
    rows: &[RowView],
    record: Record,
    sums: &mut [[i64; N]],
) -> Vec<SparseRow> {
    let mut results = vec![SparseRow::default(); rows.len()];
    for column in spread(rows, sums)..sums.len() {
        if sums[column] == [0; N] {
            continue;
        }
        let mut entries = [0; N];
        for (entry, sum) in entries.iter_mut().zip(&mut sums[column]) {
            *entry = field.reduce(std::mem::take(sum) as u64);
        }
        let pivot = pivot_at(column);
        let is_recorded = match record {
            Record::Remainder => pivot.is_none(),
            Record::Quotient => pivot.is_some(),
        };
        if is_recorded {
            for (result, entry) in results.iter_mut().zip(entries) {
                if entry != 0 {
                    result.push(column, entry);
                }
            }
        }
        if let Some(pivot) = pivot
            && entries != [0; N]
        {
            subtract_tail(field, sums, entries, pivot);
        }
    }
    results
}

/// Writes each row into its lane, and returns the first column that any of them has.
#[inline(always)]
fn spread<const N: usize>(rows: &[RowView], sums: &mut [[i64; N]]) -> usize {
    for (lane, row) in rows.iter().enumerate() {
        for (&column, &value) in row.columns.iter().zip(row.values) {
            sums[column as usize][lane] = value.into();
        }
    }
    let first = rows.iter().filter_map(|row| row.columns.first()).min();
    first.map_or(sums.len(), |&column| column as usize)
}

/// Subtracts from each lane its multiple of the pivot row, apart from the leading 1.
#[inline(always)]
fn subtract_tail<const N: usize>(
    field: &PrimeField,
    sums: &mut [[i64; N]],
    factors: [u32; N],
    pivot: RowView,
) {
    let square = i64::from(field.modulus()).pow(2);
    // Read from memory, the factors load as one vector. Otherwise the compiler keeps them in
    // separate registers and multiplies half of the lanes one by one.
    let factors = std::hint::black_box(factors);
    for (&column, &value) in pivot.columns[1..].iter().zip(&pivot.values[1..]) {
        let sum = &mut sums[column as usize];
        for lane in 0..N {
            let product = u64::from(factors[lane]) * u64::from(value);
            let difference = sum[lane].wrapping_sub(product as i64);
            // The sign bit, as a mask, adds p^2 to a negative difference without a branch.
            sum[lane] = difference.wrapping_add((difference >> 63) & square);
        }
    }
}

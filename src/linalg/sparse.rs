//! Elimination on sparse matrices over ZZ/p.

use itertools::Itertools;
use rayon::prelude::*;

use super::simd::Isa;
use super::sparse_block::{Record, RowView, SparseRow, reduce_block};
use super::vectors::Vectors;
use crate::arith::{Field, PrimeField};
use crate::context::Context;
use crate::error::Result;

/// Rows that are reduced together. Their sums in one column fill a line of the cache.
const BLOCK: usize = 8;
/// A task sweeps at least this many columns in all, to be worth handing to a thread.
const COLUMNS_PER_TASK: usize = 20_000;

/// Rows with distinct first columns.
pub struct Triangle<'a> {
    pub field: PrimeField,
    /// For each column, perhaps a row that starts there with 1.
    pub pivots: Vec<Option<RowView<'a>>>,
}

impl Triangle<'_> {
    /// Clears every pivot column from the rows, on all cores.
    pub fn reduce(&self, rows: &[RowView], record: Record, cx: &Context) -> Result<Vec<SparseRow>> {
        let width = self.pivots.len();
        let pivot_at = |column: usize| self.pivots[column];
        let empty_sums = || vec![[0; BLOCK]; width];
        let blocks: Vec<_> = rows
            .par_chunks(BLOCK)
            .with_min_len(1 + COLUMNS_PER_TASK / (width + 1))
            .map_init(empty_sums, |sums, block| {
                cx.check()?;
                Ok(Isa::best().reduce_sparse(&self.field, pivot_at, block, record, sums))
            })
            .collect::<Result<_>>()?;
        Ok(blocks.into_iter().flatten().collect())
    }
}

/// A row of a reduced echelon form.
pub struct EchelonRow {
    /// The position of the input that gave it its pivot.
    pub source: usize,
    pub row: SparseRow,
}

/// The reduced echelon form, by increasing pivot column. Earlier rows take their pivots first.
pub fn sparse_echelon(
    field: &PrimeField,
    mut rows: Vec<SparseRow>,
    width: usize,
    cx: &Context,
) -> Result<Vec<EchelonRow>> {
    let used_columns = close_up_columns(&mut rows, width);
    let mut echelon = Echelon::new(field, used_columns.len());
    let nonzero = rows.into_iter().enumerate();
    let nonzero = nonzero.filter(|(_, row)| !row.columns.is_empty());
    for block in &nonzero.chunks(BLOCK) {
        cx.check()?;
        let (sources, rows): (Vec<_>, Vec<_>) = block.unzip();
        for (source, row) in sources.into_iter().zip(echelon.reduce_together(&rows)) {
            echelon.insert(source, &row);
        }
    }
    echelon.clear_above_pivots(cx)?;

    let mut found = echelon.pivots.into_iter().flatten().collect_vec();
    for column in found.iter_mut().flat_map(|found| &mut found.row.columns) {
        *column = used_columns[*column as usize];
    }
    Ok(found)
}

/// Renumbers the columns without those that are zero, and returns the old number of each.
fn close_up_columns(rows: &mut [SparseRow], width: usize) -> Vec<u32> {
    let mut is_used = vec![false; width];
    for &column in rows.iter().flat_map(|row| &row.columns) {
        is_used[column as usize] = true;
    }
    let mut used = Vec::new();
    let mut new_number = vec![0; width];
    for column in (0..width).filter(|&column| is_used[column]) {
        new_number[column] = used.len() as u32;
        used.push(column as u32);
    }
    for column in rows.iter_mut().flat_map(|row| &mut row.columns) {
        *column = new_number[*column as usize];
    }
    used
}

/// An echelon form that grows, with the room that its reductions need.
struct Echelon<'a> {
    field: &'a PrimeField,
    /// By column.
    pivots: Vec<Option<EchelonRow>>,
    block_sums: Vec<[i64; BLOCK]>,
    single_sums: Vec<[i64; 1]>,
}

impl<'a> Echelon<'a> {
    fn new(field: &'a PrimeField, width: usize) -> Self {
        Self {
            field,
            pivots: (0..width).map(|_| None).collect(),
            block_sums: vec![[0; BLOCK]; width],
            single_sums: vec![[0; 1]; width],
        }
    }

    /// Reduces a block by the pivots so far, which is most of the work, but not by each other.
    fn reduce_together(&mut self, rows: &[SparseRow]) -> Vec<SparseRow> {
        let views = rows.iter().map(SparseRow::view).collect_vec();
        let pivot_at = |column: usize| Some(self.pivots[column].as_ref()?.row.view());
        let sums = &mut self.block_sums;
        Isa::best().reduce_sparse(self.field, pivot_at, &views, Record::Remainder, sums)
    }

    fn reduce(&mut self, row: &SparseRow) -> SparseRow {
        let pivot_at = |column: usize| Some(self.pivots[column].as_ref()?.row.view());
        let sums = &mut self.single_sums;
        reduce_block(self.field, pivot_at, &[row.view()], Record::Remainder, sums).swap_remove(0)
    }

    /// Makes a pivot of what is left of the row, if anything is.
    fn insert(&mut self, source: usize, row: &SparseRow) {
        let mut row = self.reduce(row);
        if let Some(&column) = row.columns.first() {
            let inverse = self.field.inv(&row.values[0]);
            self.field.scale(&mut row.values, &inverse);
            self.pivots[column as usize] = Some(EchelonRow { source, row });
        }
    }

    fn clear_above_pivots(&mut self, cx: &Context) -> Result<()> {
        for column in (0..self.pivots.len()).rev() {
            if let Some(EchelonRow { source, row }) = self.pivots[column].take() {
                cx.check()?;
                let row = self.reduce(&row);
                self.pivots[column] = Some(EchelonRow { source, row });
            }
        }
        Ok(())
    }
}

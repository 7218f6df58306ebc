//! Elimination on sparse rows over ZZ/p, several rows at a time.

use rayon::prelude::*;

use super::simd::Isa;
use super::vectors::Vectors;
use crate::arith::{Field, PrimeField};
use crate::context::Context;
use crate::error::Result;

/// Rows that are reduced together, so that each pivot row is read once for all of them.
const BLOCK: usize = 8;

/// Nonzero values at increasing columns.
#[derive(Debug, Clone, Default)]
pub struct SparseRow {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

#[derive(Clone, Copy)]
pub struct RowView<'a> {
    pub columns: &'a [u32],
    pub values: &'a [u32],
}

impl SparseRow {
    fn view(&self) -> RowView<'_> {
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
    Remainder,
    /// The multiple of each pivot row that was subtracted, at the pivot's column.
    Quotient,
}

/// For each column, perhaps a row that starts there with 1.
pub struct Triangle<'a> {
    pub field: PrimeField,
    pub pivots: Vec<Option<RowView<'a>>>,
}

impl Triangle<'_> {
    /// Clears every pivot column from the rows, on all cores.
    pub fn reduce(&self, rows: &[RowView], record: Record, cx: &Context) -> Result<Vec<SparseRow>> {
        let block = |sums: &mut Vec<[i64; BLOCK]>, rows: &[RowView]| {
            cx.check()?;
            Ok(Isa::best().reduce_sparse(
                &self.field,
                |column| self.pivots[column],
                rows,
                record,
                sums,
            ))
        };
        let blocks_per_task = 1 + 20_000 / (self.pivots.len() + 1);
        let fresh = || vec![[0; BLOCK]; self.pivots.len()];
        let blocks: Vec<_> = rows
            .par_chunks(BLOCK)
            .with_min_len(blocks_per_task)
            .map_init(fresh, block)
            .collect::<Result<_>>()?;
        Ok(blocks.into_iter().flatten().collect())
    }
}

/// `sums` holds one lane for each row, and is zero before and after. Sums stay in `0..p^2`.
#[inline(always)]
pub(super) fn reduce_block<'a, const N: usize>(
    field: &PrimeField,
    pivot: impl Fn(usize) -> Option<RowView<'a>>,
    rows: &[RowView],
    record: Record,
    sums: &mut [[i64; N]],
) -> Vec<SparseRow> {
    let square = i64::from(field.modulus()).pow(2);
    let mut results = vec![SparseRow::default(); rows.len()];
    for (lane, row) in rows.iter().enumerate() {
        row.columns
            .iter()
            .zip(row.values)
            .for_each(|(&column, &value)| sums[column as usize][lane] = value.into());
    }
    let start = rows
        .iter()
        .filter_map(|row| row.columns.first())
        .min()
        .map_or(sums.len(), |&column| column as usize);
    for column in start..sums.len() {
        if sums[column] == [0; N] {
            continue;
        }
        let mut factors = [0u32; N];
        (0..N).for_each(|lane| {
            factors[lane] = field.reduce(std::mem::take(&mut sums[column][lane]) as u64)
        });
        let row = pivot(column);
        if row.is_some() == (record == Record::Quotient) {
            results
                .iter_mut()
                .zip(factors)
                .filter(|(_, c)| *c != 0)
                .for_each(|(result, c)| result.push(column, c));
        }
        let Some(row) = row.filter(|_| factors != [0; N]) else {
            continue;
        };
        for (&target, &value) in row.columns[1..].iter().zip(&row.values[1..]) {
            let sum = &mut sums[target as usize];
            for lane in 0..N {
                let difference =
                    sum[lane].wrapping_sub((u64::from(factors[lane]) * u64::from(value)) as i64);
                sum[lane] = difference.wrapping_add((difference >> 63) & square);
            }
        }
    }
    results
}

/// A row of a reduced echelon form, with the position of the input that gave it its pivot.
pub struct EchelonRow {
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
    let mut position = vec![None; width];
    rows.iter()
        .flat_map(|row| &row.columns)
        .for_each(|&column| position[column as usize] = Some(0));
    let used: Vec<u32> = (0..width as u32)
        .filter(|&column| position[column as usize].is_some())
        .collect();
    (0..)
        .zip(&used)
        .for_each(|(k, &column)| position[column as usize] = Some(k));
    rows.iter_mut()
        .flat_map(|row| &mut row.columns)
        .for_each(|column| *column = position[*column as usize].unwrap_or(0));

    let mut pivots: Vec<Option<EchelonRow>> = used.iter().map(|_| None).collect();
    let (mut wide, mut narrow) = (vec![[0; BLOCK]; used.len()], vec![[0; 1]; used.len()]);
    let mut reduce_one = |pivots: &[Option<EchelonRow>], row: &SparseRow| {
        let pivot = |column: usize| pivots[column].as_ref().map(|found| found.row.view());
        reduce_block(field, pivot, &[row.view()], Record::Remainder, &mut narrow).swap_remove(0)
    };
    let sources: Vec<usize> = (0..rows.len())
        .filter(|&i| !rows[i].columns.is_empty())
        .collect();
    for block in sources.chunks(BLOCK) {
        cx.check()?;
        let views: Vec<RowView> = block.iter().map(|&i| rows[i].view()).collect();
        let pivot = |column: usize| pivots[column].as_ref().map(|found| found.row.view());
        let reduced = Isa::best().reduce_sparse(field, pivot, &views, Record::Remainder, &mut wide);
        for (&source, row) in block.iter().zip(reduced) {
            rows[source] = SparseRow::default();
            let mut row = reduce_one(&pivots, &row);
            if let Some(&column) = row.columns.first() {
                let inverse = field.inv(&row.values[0]);
                field.scale(&mut row.values, &inverse);
                pivots[column as usize] = Some(EchelonRow { source, row });
            }
        }
    }
    for column in (0..used.len()).rev() {
        if let Some(EchelonRow { source, row }) = pivots[column].take() {
            cx.check()?;
            pivots[column] = Some(EchelonRow {
                source,
                row: reduce_one(&pivots, &row),
            });
        }
    }
    let mut echelon: Vec<EchelonRow> = pivots.into_iter().flatten().collect();
    echelon
        .iter_mut()
        .flat_map(|found| &mut found.row.columns)
        .for_each(|column| *column = used[*column as usize]);
    Ok(echelon)
}

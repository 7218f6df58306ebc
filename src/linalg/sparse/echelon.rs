//! Reduced echelon forms of sparse rows, which may arrive a few at a time.

use itertools::Itertools;

use super::lanes::LANES;
use super::reducer::Reducer;
use super::rows::{Record, RowView, SparseRow};
use crate::arith::{Domain, Field, PrimeField};
use crate::context::Context;
use crate::error::Result;

/// A row of a reduced echelon form.
pub struct EchelonRow {
    /// The position of the input that gave it its pivot, unless a mixture of inputs did.
    pub source: Option<usize>,
    pub row: SparseRow,
}

/// The reduced echelon form, by increasing pivot column. Earlier rows take their pivots first.
pub fn sparse_echelon(
    field: &PrimeField,
    rows: Vec<SparseRow>,
    width: usize,
    cx: &Context,
) -> Result<Vec<EchelonRow>> {
    let mut is_used = vec![false; width];
    for &column in rows.iter().flat_map(|row| &row.columns) {
        is_used[column as usize] = true;
    }
    let mut echelon = Echelon::new(field, &is_used);
    echelon.extend(rows, 0, cx)?;
    echelon.finish(cx)
}

/// An echelon form that grows. Inside it, the columns that are always zero are left out.
pub struct Echelon {
    field: PrimeField,
    /// The inner number of each outer column that is used.
    inner: Vec<u32>,
    /// The outer number of each inner column.
    outer: Vec<u32>,
    /// By inner column.
    pivots: Vec<Option<EchelonRow>>,
    reducer: Reducer,
}

impl Echelon {
    /// For rows that are zero outside the columns that are used.
    pub fn new(field: &PrimeField, is_used: &[bool]) -> Self {
        let mut inner = Vec::with_capacity(is_used.len());
        let mut outer = Vec::new();
        for (column, &is_used) in (0..).zip(is_used) {
            inner.push(outer.len() as u32);
            if is_used {
                outer.push(column);
            }
        }
        Self {
            field: *field,
            pivots: outer.iter().map(|_| None).collect(),
            reducer: Reducer::new(field, outer.len()),
            inner,
            outer,
        }
    }

    /// Adds inputs, whose positions start at `first`.
    pub fn extend(&mut self, rows: Vec<SparseRow>, first: usize, cx: &Context) -> Result<()> {
        let nonzero = (first..).zip(rows);
        let nonzero = nonzero.filter(|(_, row)| !row.columns.is_empty());
        for block in &nonzero.chunks(LANES) {
            cx.check()?;
            let (sources, rows): (Vec<_>, Vec<_>) = block.unzip();
            for (source, row) in sources.into_iter().zip(self.reduce_together(rows)) {
                self.insert(Some(source), row);
            }
        }
        Ok(())
    }

    /// Adds rows that are no inputs, and tells of each whether it raised the rank.
    pub fn add_mixtures(&mut self, rows: Vec<SparseRow>) -> Vec<bool> {
        let reduced = self.reduce_together(rows);
        let mixtures = reduced.into_iter();
        mixtures.map(|row| self.insert(None, row)).collect()
    }

    /// Reduces outer rows by the pivots so far, which is most of the work, but not by each other.
    fn reduce_together(&mut self, mut rows: Vec<SparseRow>) -> Vec<SparseRow> {
        for column in rows.iter_mut().flat_map(|row| &mut row.columns) {
            *column = self.inner[*column as usize];
        }
        if !rows.iter().any(|row| self.meets_pivot(&row.columns)) {
            return rows;
        }
        let views = rows.iter().map(SparseRow::view).collect_vec();
        let pivot_at = |column| view_of(&self.pivots[column]);
        self.reducer.reduce(&pivot_at, &views, Record::Remainder)
    }

    fn meets_pivot(&self, columns: &[u32]) -> bool {
        let is_pivot = |&column: &u32| self.pivots[column as usize].is_some();
        columns.iter().any(is_pivot)
    }

    /// Makes a pivot of what is left of the row, and tells whether anything is.
    fn insert(&mut self, source: Option<usize>, mut row: SparseRow) -> bool {
        if self.meets_pivot(&row.columns) {
            let pivot_at = |column| view_of(&self.pivots[column]);
            let reducer = &mut self.reducer;
            row = reducer.reduce_alone(&pivot_at, row.view(), Record::Remainder);
        }
        let Some(&column) = row.columns.first() else {
            return false;
        };
        if row.values[0] != 1 {
            let inverse = self.field.inv(&row.values[0]);
            for value in &mut row.values {
                *value = self.field.mul(value, &inverse);
            }
        }
        self.pivots[column as usize] = Some(EchelonRow { source, row });
        true
    }

    /// The reduced form, by increasing pivot column.
    pub fn finish(mut self, cx: &Context) -> Result<Vec<EchelonRow>> {
        self.clear_above_pivots(cx)?;
        let mut found = self.pivots.into_iter().flatten().collect_vec();
        for column in found.iter_mut().flat_map(|found| &mut found.row.columns) {
            *column = self.outer[*column as usize];
        }
        Ok(found)
    }

    /// From the last row up, so that the rows that are subtracted are short already.
    fn clear_above_pivots(&mut self, cx: &Context) -> Result<()> {
        let rows = self.pivots.iter().filter_map(view_of);
        let unfinished = rows.filter(|row| self.meets_pivot(row.tail().columns));
        let leads = unfinished.map(|row| row.columns[0]).collect_vec();
        for block in leads.rchunks(LANES) {
            cx.check()?;
            let pivot_at = |column| view_of(&self.pivots[column]);
            let rows = block.iter().filter_map(|&lead| pivot_at(lead as usize));
            let tails = rows.map(RowView::tail).collect_vec();
            let tails = self.reducer.reduce(&pivot_at, &tails, Record::Remainder);
            for (&lead, tail) in block.iter().zip(tails) {
                if let Some(pivot) = &mut self.pivots[lead as usize] {
                    pivot.row = tail.behind_one(lead);
                }
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn view_of(pivot: &Option<EchelonRow>) -> Option<RowView<'_>> {
    Some(pivot.as_ref()?.row.view())
}

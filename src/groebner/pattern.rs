//! A matrix without its coefficients, and the arithmetic that is done on it.
//!
//! ```text
//!   pivots | 1 * * * * * |     columns: monomials, largest first
//!          |     1 * * * |     a row is a multiple of an element,
//!   rows   | * * * * * * |     and shares its coefficients
//! ```

use std::ops::Range;

use itertools::{Itertools, izip};

use crate::arith::{Domain, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::sparse::{EchelonRow, Mixing, Record, RowView, SparseRow, Triangle};

/// Tails are reduced in batches, so that other threads never hold a second copy of a whole basis.
const TAILS_AT_ONCE: usize = 128;

/// The coefficients of an element, placed in some columns.
#[derive(Clone, PartialEq)]
pub struct Row {
    pub element: usize,
    /// Where the pattern lists the columns.
    pub entries: Range<usize>,
}

/// Rows to reduce, and the pivots that they can meet.
#[derive(Default, PartialEq)]
pub struct Pattern {
    /// The columns of one row after another.
    pub columns: Vec<u32>,
    /// By column. Their elements are monic.
    pub pivots: Vec<Option<Row>>,
    pub rows: Vec<Row>,
}

/// How new elements come from the rows of a matrix.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    /// The reduced echelon form of the remainders.
    Echelon,
    /// The remainder of each row.
    Remainders,
    /// Each monic row, with the terms after its first replaced by their remainder.
    ReducedTails,
    /// For each monic row: 1, and then minus the multiples of the pivots that reduce it to zero.
    Syzygies,
}

impl Pattern {
    /// The new elements, as rows. `elements` holds the coefficients of those so far.
    pub fn apply(
        &self,
        operation: Operation,
        elements: &[Vec<u32>],
        field: &PrimeField,
        mixing: Option<Mixing>,
        cx: &Context,
    ) -> Result<Vec<EchelonRow>> {
        let view = |row: &Row| RowView {
            columns: &self.columns[row.entries.clone()],
            values: &elements[row.element],
        };
        let pivots = self.pivots.iter().map(|pivot| pivot.as_ref().map(view));
        let triangle = Triangle {
            field: *field,
            pivots: pivots.collect(),
        };
        let rows = self.rows.iter().map(view).collect_vec();
        let results = match operation {
            Operation::Echelon => return triangle.echelon(&rows, mixing, cx),
            Operation::Remainders => triangle.reduce(&rows, Record::Remainder, cx)?,
            Operation::ReducedTails => reduced_tails(&triangle, &rows, cx)?,
            Operation::Syzygies => syzygies(&triangle, &rows, cx)?,
        };
        let with_source = |(position, row)| EchelonRow {
            source: Some(position),
            row,
        };
        Ok(results.into_iter().enumerate().map(with_source).collect())
    }

    /// The rows at some increasing positions, with the pivots that they reach.
    pub fn restricted_to(&self, positions: &[usize]) -> Self {
        let mut part = Self::default();
        let mut is_reached = vec![false; self.pivots.len()];
        for &position in positions {
            let row = part.copy(self, &self.rows[position], &mut is_reached);
            part.rows.push(row);
        }
        // A pivot reaches only columns to its right, so one sweep finds them all.
        for (column, pivot) in self.pivots.iter().enumerate() {
            let pivot = pivot.as_ref().filter(|_| is_reached[column]);
            let copy = pivot.map(|row| part.copy(self, row, &mut is_reached));
            part.pivots.push(copy);
        }
        part.columns.shrink_to_fit();
        part
    }

    /// Lists the columns of a row of another pattern, and marks them.
    fn copy(&mut self, other: &Self, row: &Row, is_reached: &mut [bool]) -> Row {
        let columns = &other.columns[row.entries.clone()];
        for &column in columns {
            is_reached[column as usize] = true;
        }
        let start = self.columns.len();
        self.columns.extend_from_slice(columns);
        Row {
            element: row.element,
            entries: start..self.columns.len(),
        }
    }
}

fn reduced_tails(triangle: &Triangle, rows: &[RowView], cx: &Context) -> Result<Vec<SparseRow>> {
    let mut results = Vec::with_capacity(rows.len());
    for rows in rows.chunks(TAILS_AT_ONCE) {
        let tails = rows.iter().map(|row| row.tail()).collect_vec();
        let tails = triangle.reduce(&tails, Record::Remainder, cx)?;
        results.extend(izip!(rows, tails).map(|(row, tail)| tail.behind_one(row.columns[0])));
    }
    Ok(results)
}

fn syzygies(triangle: &Triangle, rows: &[RowView], cx: &Context) -> Result<Vec<SparseRow>> {
    let mut results = triangle.reduce(rows, Record::Quotient, cx)?;
    for (row, quotient) in izip!(rows, &mut results) {
        for value in &mut quotient.values {
            *value = triangle.field.neg(value);
        }
        *quotient = quotient.behind_one(row.columns[0]);
    }
    Ok(results)
}

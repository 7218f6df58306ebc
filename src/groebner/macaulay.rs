//! The matrix of one F4 step: rows to reduce, and a pivot row for every monomial that has a
//! reducer.
//!
//! ```text
//!   pivots | 1 * * * * * |     columns: monomials, largest first
//!          |     1 * * * |     a row is a multiple of a stored element,
//!   rows   | * * * * * * |     and shares its coefficients
//! ```

use std::cmp::Reverse;

use super::key;
use super::monomials::Monomial;
use super::store::{Multiple, Store};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::{Record, RowView, SparseRow, Triangle};

/// The column of a monomial that is not in the matrix.
const UNSEEN: u32 = u32::MAX;

/// The coefficients of an element, placed in these columns.
#[derive(PartialEq)]
pub struct Row {
    pub element: usize,
    pub columns: Vec<u32>,
}

/// Some rows of a matrix and the pivots that they can meet, without any coefficients.
#[derive(PartialEq)]
pub struct Pattern {
    /// By column.
    pub pivots: Vec<Option<Row>>,
    pub rows: Vec<Row>,
}

impl Row {
    fn view<'a>(&'a self, store: &'a Store) -> RowView<'a> {
        RowView {
            columns: &self.columns,
            values: &store.elements[self.element].coefficients,
        }
    }
}

/// What to find out about each row.
#[derive(Clone, Copy, PartialEq)]
pub enum Reduction {
    /// What is left of it.
    Remainder,
    /// What is left of the terms after its first.
    RemainderOfTail,
    /// The multiple of each pivot row that was subtracted, at the pivot's column.
    Quotient,
}

/// Columns are numbered as their monomials appear, until [`Self::reduce`] sorts them.
#[derive(Default)]
pub struct Macaulay {
    /// By monomial.
    column_of: Vec<u32>,
    /// By column.
    monomials: Vec<Monomial>,
    /// By column.
    pivots: Vec<Option<Row>>,
    rows: Vec<Row>,
}

impl Macaulay {
    /// Adds a row to reduce.
    pub fn add_row(&mut self, store: &mut Store, multiple: Multiple) -> Result<()> {
        let row = self.row(store, multiple)?;
        self.rows.push(row);
        Ok(())
    }

    /// The first multiple with a leading monomial is the pivot there, and later ones are reduced.
    pub fn add_half_of_pair(&mut self, store: &mut Store, half: Multiple) -> Result<()> {
        let row = self.row(store, half)?;
        match &mut self.pivots[row.columns[0] as usize] {
            Some(_) => self.rows.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    /// How many rows there are to reduce.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// How many monomials occur.
    pub fn column_count(&self) -> usize {
        self.monomials.len()
    }

    /// The monomials of some columns.
    pub fn monomials_at(&self, columns: &[u32]) -> Vec<Monomial> {
        let monomial = |&column: &u32| self.monomials[column as usize];
        columns.iter().map(monomial).collect()
    }

    /// The multiple that is the pivot of a column.
    pub fn pivot(&self, column: u32) -> Option<Multiple> {
        let row = self.pivots[column as usize].as_ref()?;
        Some(Multiple {
            lead: self.monomials[column as usize],
            element: row.element,
        })
    }

    /// Reduces every row by the reducers of the store.
    pub fn reduce(
        &mut self,
        store: &mut Store,
        reduction: Reduction,
        cx: &Context,
    ) -> Result<Vec<SparseRow>> {
        self.find_pivots(store, cx)?;
        self.sort_columns(store);
        let mut rows: Vec<RowView> = self.rows.iter().map(|row| row.view(store)).collect();
        if reduction == Reduction::RemainderOfTail {
            for row in &mut rows {
                row.columns = &row.columns[1..];
                row.values = &row.values[1..];
            }
        }
        let record = match reduction {
            Reduction::Remainder | Reduction::RemainderOfTail => Record::Remainder,
            Reduction::Quotient => Record::Quotient,
        };
        let pivots = self
            .pivots
            .iter()
            .map(|row| Some(row.as_ref()?.view(store)));
        let triangle = Triangle {
            field: store.field,
            pivots: pivots.collect(),
        };
        triangle.reduce(&rows, record, cx)
    }

    /// Gives up the rows at some increasing positions, after the matrix has been reduced.
    pub fn take_pattern(&mut self, positions: &[usize]) -> Pattern {
        let all_rows = std::mem::take(&mut self.rows).into_iter().enumerate();
        let chosen = all_rows.filter(|(position, _)| positions.binary_search(position).is_ok());
        let rows: Vec<Row> = chosen.map(|(_, row)| row).collect();
        let mut is_reached = vec![false; self.column_count()];
        for &column in rows.iter().flat_map(|row| &row.columns) {
            is_reached[column as usize] = true;
        }
        // A pivot reaches only columns to its right, so one sweep finds them all.
        let mut pivots = std::mem::take(&mut self.pivots);
        for (column, pivot) in pivots.iter_mut().enumerate() {
            pivot.take_if(|_| !is_reached[column]);
            for &later in pivot.iter().flat_map(|row| &row.columns) {
                is_reached[later as usize] = true;
            }
        }
        Pattern { pivots, rows }
    }

    /// Writes out a multiple, giving a column to each monomial that has none yet.
    fn row(&mut self, store: &mut Store, multiple: Multiple) -> Result<Row> {
        let element = &store.elements[multiple.element];
        let factor = store.table.quotient(multiple.lead, element.monomials[0]);
        limits::EXPONENT.admit(element.reach + key::reach(&factor.key))?;
        let times_factor = |&monomial: &Monomial| store.table.product(monomial, &factor);
        let products: Vec<Monomial> = element.monomials.iter().map(times_factor).collect();
        let known_monomials = limits::TERMS.admit(store.table.len())?;
        self.column_of.resize(known_monomials, UNSEEN);
        Ok(Row {
            element: multiple.element,
            columns: products.into_iter().map(|m| self.column(m)).collect(),
        })
    }

    #[inline]
    fn column(&mut self, monomial: Monomial) -> u32 {
        let column = &mut self.column_of[monomial.index()];
        if *column == UNSEEN {
            *column = self.monomials.len() as u32;
            self.monomials.push(monomial);
            self.pivots.push(None);
        }
        *column
    }

    /// Symbolic preprocessing. A new pivot may bring new columns, which get their turn later.
    fn find_pivots(&mut self, store: &mut Store, cx: &Context) -> Result<()> {
        let mut column = 0;
        while let Some(&lead) = self.monomials.get(column) {
            cx.check()?;
            if self.pivots[column].is_none()
                && let Some(element) = store.reducer_of(lead)
            {
                self.pivots[column] = Some(self.row(store, Multiple { lead, element })?);
            }
            column += 1;
        }
        Ok(())
    }

    /// Renumbers the columns so that monomials decrease from left to right.
    fn sort_columns(&mut self, store: &Store) {
        self.monomials
            .sort_unstable_by_key(|&monomial| Reverse(store.table.key(monomial)));
        let mut renumbered = vec![0; self.column_count()];
        let mut pivots = Vec::with_capacity(self.column_count());
        for (new, monomial) in (0..).zip(&self.monomials) {
            let old = self.column_of[monomial.index()] as usize;
            renumbered[old] = new;
            pivots.push(self.pivots[old].take());
        }
        self.pivots = pivots;
        for row in self.pivots.iter_mut().flatten().chain(&mut self.rows) {
            for column in &mut row.columns {
                *column = renumbered[*column as usize];
            }
        }
    }
}

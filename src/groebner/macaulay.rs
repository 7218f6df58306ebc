//! The matrix of one F4 step: rows to reduce, and a pivot row for every monomial that has a reducer.
//!
//! ```text
//!   pivots | 1 * * * * * |     columns: monomials, largest first
//!          |     1 * * * |     a row is a multiple of a stored element,
//!   rows   | * * * * * * |     and shares its coefficients
//! ```

use super::store::Store;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::{Record, RowView, SparseRow, Triangle};

const UNSEEN: u32 = u32::MAX;

struct Row {
    element: usize,
    columns: Vec<u32>,
}

#[derive(Default)]
pub struct Macaulay {
    /// By monomial.
    column_of: Vec<u32>,
    /// By column.
    pub monomials: Vec<u32>,
    pivots: Vec<Option<Row>>,
    rows: Vec<Row>,
}

impl Macaulay {
    /// The multiple of `element` that leads with `monomial`. Columns are numbered as they appear.
    fn row(&mut self, store: &mut Store, element: usize, monomial: u32) -> Result<Row> {
        let source = &store.elements[element];
        let by = store.table.quotient(monomial, source.monomials[0]);
        limits::EXPONENT
            .admit(source.reach + by.key.iter().fold(0, |most, k| k.unsigned_abs().max(most)))?;
        let mut columns: Vec<u32> = source
            .monomials
            .iter()
            .map(|&id| store.table.product(id, &by))
            .collect();
        self.column_of
            .resize(limits::TERMS.admit(store.table.len())?, UNSEEN);
        for entry in &mut columns {
            let column = &mut self.column_of[*entry as usize];
            if *column == UNSEEN {
                *column = self.monomials.len() as u32;
                self.monomials.push(*entry);
                self.pivots.push(None);
            }
            *entry = *column;
        }
        Ok(Row { element, columns })
    }

    pub fn add_row(&mut self, store: &mut Store, element: usize, monomial: u32) -> Result<()> {
        let row = self.row(store, element, monomial)?;
        self.rows.push(row);
        Ok(())
    }

    /// The first multiple with a leading monomial is the pivot there, and later ones are reduced.
    pub fn add_half_of_pair(
        &mut self,
        store: &mut Store,
        element: usize,
        monomial: u32,
    ) -> Result<()> {
        let row = self.row(store, element, monomial)?;
        match &mut self.pivots[row.columns[0] as usize] {
            Some(_) => self.rows.push(row),
            free => *free = Some(row),
        }
        Ok(())
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The element whose multiple is the pivot of a column.
    pub fn reducer(&self, column: u32) -> Option<usize> {
        self.pivots[column as usize].as_ref().map(|row| row.element)
    }

    /// Finds the remaining pivots, sorts the columns and reduces each row, leaving out its first `skip` terms.
    pub fn reduce(
        &mut self,
        store: &mut Store,
        skip: usize,
        record: Record,
        cx: &Context,
    ) -> Result<Vec<SparseRow>> {
        let mut column = 0;
        while let Some(&monomial) = self.monomials.get(column) {
            cx.check()?;
            if let Some(element) = self.pivots[column]
                .is_none()
                .then(|| store.reducer_of(monomial))
                .flatten()
            {
                self.pivots[column] = Some(self.row(store, element, monomial)?);
            }
            column += 1;
        }
        self.sort_columns(store);
        let view = |row, skip| Self::view(store, row, skip);
        let triangle = Triangle {
            field: store.field,
            pivots: self
                .pivots
                .iter()
                .map(|row| row.as_ref().map(|row| view(row, 0)))
                .collect(),
        };
        triangle.reduce(
            &self
                .rows
                .iter()
                .map(|row| view(row, skip))
                .collect::<Vec<_>>(),
            record,
            cx,
        )
    }

    fn view<'a>(store: &'a Store, row: &'a Row, skip: usize) -> RowView<'a> {
        RowView {
            columns: &row.columns[skip..],
            values: &store.elements[row.element].coefficients[skip..],
        }
    }

    fn sort_columns(&mut self, store: &Store) {
        self.monomials
            .sort_unstable_by(|&a, &b| store.table.key(b).cmp(store.table.key(a)));
        let old: Vec<usize> = self
            .monomials
            .iter()
            .map(|&id| self.column_of[id as usize] as usize)
            .collect();
        let mut new = vec![0; old.len()];
        (0..).zip(&old).for_each(|(column, &was)| new[was] = column);
        self.pivots = old.iter().map(|&was| self.pivots[was].take()).collect();
        let rows = self.pivots.iter_mut().flatten().chain(&mut self.rows);
        rows.flat_map(|row| &mut row.columns)
            .for_each(|column| *column = new[*column as usize]);
    }

    pub fn monomials_at(&self, columns: &[u32]) -> Vec<u32> {
        columns
            .iter()
            .map(|&column| self.monomials[column as usize])
            .collect()
    }
}

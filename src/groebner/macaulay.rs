//! Builds the matrix of some multiples, with a pivot row for every monomial that has a reducer,
//! and reduces it.

use itertools::Itertools;

use super::monomials::Monomial;
use super::pattern::{Operation, Pattern, Row};
use super::ragged::Ragged;
use super::store::{Multiple, Store, UNSEEN};
use super::trace::Step;
use crate::error::Result;
use crate::linalg::sparse::{EchelonRow, Mixing};

/// A matrix starts with room for these, which spares a small one the cost of growing.
const USUAL_COLUMNS: usize = 128;
const USUAL_ENTRIES: usize = 512;

/// An element that a matrix has added to the store.
pub struct NewElement {
    pub element: usize,
    /// The position among the plain rows of the one that it came from; none for S-pairs.
    pub source: Option<usize>,
}

/// Columns are numbered as their monomials appear, until they are sorted.
pub struct Macaulay {
    /// By column.
    monomials: Vec<Monomial>,
    pattern: Pattern,
    /// How many of the rows come from S-pairs. They are the first.
    pair_rows: usize,
}

impl Macaulay {
    /// The matrix of some halves of S-pairs, sorted by leading monomial, and of further plain rows.
    ///
    /// The first half with a leading monomial is the pivot there, and later ones are reduced.
    pub fn new(store: &mut Store, halves: &[Multiple], rows: &[Multiple]) -> Result<Self> {
        let mut matrix = Self::with_room(halves.len() + rows.len());
        for &half in halves {
            store.cx.check()?;
            let row = matrix.row(store, half)?;
            let column = store.column_of[half.lead.index()];
            match &mut matrix.pattern.pivots[column as usize] {
                Some(_) => matrix.pattern.rows.push(row),
                vacant => *vacant = Some(row),
            }
        }
        matrix.pair_rows = matrix.pattern.rows.len();
        for &multiple in rows {
            let row = matrix.row(store, multiple)?;
            matrix.pattern.rows.push(row);
        }
        matrix.find_pivots(store)?;
        matrix.sort_columns(store);
        Ok(matrix)
    }

    fn with_room(rows: usize) -> Self {
        Self {
            monomials: Vec::with_capacity(USUAL_COLUMNS),
            pattern: Pattern {
                columns: Vec::with_capacity(USUAL_ENTRIES),
                pivots: Vec::with_capacity(USUAL_COLUMNS),
                rows: Vec::with_capacity(rows),
            },
            pair_rows: 0,
        }
    }

    /// Writes out a multiple, giving a column to each monomial that has none yet.
    fn row(&mut self, store: &mut Store, multiple: Multiple) -> Result<Row> {
        let terms = &store.monomials[multiple.element];
        // Every product may be a new monomial.
        let most_monomials = store.table.len() + terms.len();
        if store.column_of.len() < most_monomials {
            store.column_of.resize(most_monomials, UNSEEN);
        }
        let column_of = &mut store.column_of[..];
        let start = self.pattern.columns.len();
        store.table.multiply(terms, multiple.lead, |product| {
            let column = &mut column_of[product.index()];
            if *column == UNSEEN {
                *column = self.monomials.len() as u32;
                self.monomials.push(product);
            }
            self.pattern.columns.push(*column);
        })?;
        self.pattern.pivots.resize(self.monomials.len(), None);
        Ok(Row {
            element: multiple.element,
            entries: start..self.pattern.columns.len(),
        })
    }

    /// Symbolic preprocessing. A new pivot may bring new columns, which get their turn later.
    fn find_pivots(&mut self, store: &mut Store) -> Result<()> {
        let mut column = 0;
        while let Some(&lead) = self.monomials.get(column) {
            store.cx.check()?;
            if self.pattern.pivots[column].is_none()
                && let Some(element) = store.reducer_of(lead)
            {
                self.pattern.pivots[column] = Some(self.row(store, Multiple { lead, element })?);
            }
            column += 1;
        }
        Ok(())
    }

    /// Renumbers the columns so that monomials decrease from left to right.
    fn sort_columns(&mut self, store: &mut Store) {
        store.table.sort_decreasing(&mut self.monomials, |&m| m);
        let mut renumbered = vec![0; self.monomials.len()];
        let mut pivots = Vec::with_capacity(self.monomials.len());
        for (new, monomial) in (0..).zip(&self.monomials) {
            let old = std::mem::replace(&mut store.column_of[monomial.index()], UNSEEN);
            renumbered[old as usize] = new;
            pivots.push(self.pattern.pivots[old as usize].take());
        }
        self.pattern.pivots = pivots;
        for column in &mut self.pattern.columns {
            *column = renumbered[*column as usize];
        }
    }

    /// For each column, the multiple that is its pivot, if it has one.
    pub fn pivots(&self) -> Vec<Option<Multiple>> {
        let columns = self.monomials.iter().zip(&self.pattern.pivots);
        let multiples = columns.map(|(&lead, pivot)| {
            let element = pivot.as_ref()?.element;
            Some(Multiple { lead, element })
        });
        multiples.collect()
    }

    /// Adds the results of an operation to the store, not yet as reducers.
    pub fn reduce(mut self, store: &mut Store, operation: Operation) -> Result<Vec<NewElement>> {
        let monomial_at = std::mem::take(&mut self.monomials);
        let pair_rows = self.pair_rows;
        let results = self.into_rows(store, operation)?;
        let mut new_elements = Vec::with_capacity(results.len());
        for EchelonRow { source, row } in results {
            let columns = row.columns.into_iter();
            let monomials = columns.map(|column| monomial_at[column as usize]);
            new_elements.push(NewElement {
                element: store.push(monomials.collect(), row.values),
                source: source.and_then(|row| row.checked_sub(pair_rows)),
            });
        }
        Ok(new_elements)
    }

    /// The results of an operation. Their values must become the next elements of the store.
    pub fn into_rows(self, store: &mut Store, operation: Operation) -> Result<Vec<EchelonRow>> {
        let stage = store.monomials.len();
        let rng = || {
            store
                .cx
                .rng(&(store.field, store.space, store.inputs, stage))
        };
        // A trace has to know which rows were useful, so it cannot mix them.
        let mixing = store.recording.is_none().then_some(Mixing {
            rows: self.pair_rows,
            rng: &rng,
        });
        let pattern = self.pattern;
        let elements = &store.coefficients;
        let results = pattern.apply(operation, elements, &store.field, mixing, store.cx)?;
        if !results.is_empty() {
            store.record(|| step(pattern, operation, &results));
        }
        Ok(results)
    }
}

/// What a trace keeps of a matrix: only the rows that gave results.
fn step(mut pattern: Pattern, operation: Operation, results: &[EchelonRow]) -> Step {
    if results.len() < pattern.rows.len() {
        let useful = results.iter().filter_map(|found| found.source);
        pattern = pattern.restricted_to(&useful.sorted_unstable().collect_vec());
    }
    let columns = results.iter().map(|found| &found.row.columns[..]);
    Step::Matrix {
        pattern,
        operation,
        results: Ragged::of(columns),
    }
}

//! The minimal resolution within Schreyer's, for homogeneous relations.
//!
//! Once column operations have cleared the rest of its row, a constant entry splits off a summand
//! R → R, which has no homology. Its row and its column go, and with them a column of the map
//! before and a row of the map after. A homogeneous resolution without constant entries is minimal.
//!
//! The constants alone tell which rows and columns go. Then the terms of a map are ordered by
//! position, rows of higher degree first. A column that goes now leads with its constant, so
//! clearing the rows that go is a reduction by those columns, as in F4.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::key::Key;
use super::leads::Reducers;
use super::macaulay::Macaulay;
use super::monomials::Monomial;
use super::pattern::Operation;
use super::schreyer::Level;
use super::store::{MovedTerm, Store};
use crate::error::Result;
use crate::linalg::sparse::{SparseRow, sparse_echelon};

/// What tells how to cut one list of columns into the maps of a resolution.
#[derive(Clone, PartialEq)]
pub struct Outline {
    /// The rows of the first map that remain.
    pub generators: Vec<usize>,
    /// The degrees of the columns of each map, increasing.
    pub degrees: Vec<Vec<i32>>,
}

/// A minimal resolution.
pub struct Minimal {
    pub outline: Outline,
    /// The elements that are the columns of one map after another. Only the exponents and the
    /// components of their terms have a meaning outside this file, and the terms are not sorted.
    pub columns: Vec<usize>,
}

/// What the constants of a map decide.
#[derive(Default)]
struct Cancellation {
    /// The rows that go.
    rows: Vec<usize>,
    /// The columns that go with them.
    columns: Vec<usize>,
    /// The columns that stay, by increasing degree.
    survivors: Vec<usize>,
}

/// The first `length` maps of the minimal resolution. The last of `levels` is not one of them,
/// unless it is zero.
pub fn minimal(store: &mut Store, levels: &[Level], length: usize) -> Result<Minimal> {
    // From the last map down, since a row that goes there is a column of the map before it.
    let mut cancellations: Vec<Cancellation> = Vec::new();
    for level in levels.iter().rev() {
        let gone = cancellations.last().map_or(&[][..], |after| &after.rows);
        let candidates = complement(gone, level.columns.len());
        cancellations.push(cancel_constants(store, level, candidates)?);
    }
    cancellations.reverse();

    let generators = complement(&cancellations[0].rows, levels[0].rows.len());
    let mut rows = &generators;
    let mut columns = Vec::new();
    let mut degrees = Vec::new();
    for (level, cancellation) in levels.iter().zip(&cancellations).take(length) {
        if cancellation.survivors.is_empty() {
            break;
        }
        let degree = |&column: &usize| store.lead_key(level.columns[column]).degree();
        degrees.push(cancellation.survivors.iter().map(degree).collect());
        columns.extend(minimal_map(store, level, cancellation, rows)?);
        rows = &cancellation.survivors;
    }
    let outline = Outline {
        generators,
        degrees,
    };
    Ok(Minimal { outline, columns })
}

/// The numbers below `count` that are not among some increasing ones.
fn complement(numbers: &[usize], count: usize) -> Vec<usize> {
    let is_absent = |number: &usize| numbers.binary_search(number).is_err();
    (0..count).filter(is_absent).collect()
}

/// Gaussian elimination on the constant entries of some columns.
fn cancel_constants(
    store: &Store,
    level: &Level,
    mut candidates: Vec<usize>,
) -> Result<Cancellation> {
    candidates.sort_by_key(|&column| store.lead_key(level.columns[column]).degree());
    let constants = candidates.iter();
    let constants = constants.map(|&column| constant_entries(store, level, column));
    let width = level.rows.len();
    let mut cancellation = Cancellation::default();
    let mut is_pivot = vec![false; candidates.len()];
    for pivot in sparse_echelon(&store.field, constants.collect(), width, store.cx)? {
        cancellation.rows.push(pivot.row.columns[0] as usize);
        is_pivot[pivot.source.expect("no rows were mixed")] = true;
    }
    for (column, is_pivot) in candidates.into_iter().zip(is_pivot) {
        if is_pivot {
            cancellation.columns.push(column);
        } else {
            cancellation.survivors.push(column);
        }
    }
    Ok(cancellation)
}

/// The constants in a column, by row.
fn constant_entries(store: &Store, level: &Level, column: usize) -> SparseRow {
    let element = level.columns[column];
    let mut entries = Vec::new();
    for (&term, &value) in store.monomials[element]
        .iter()
        .zip(&store.coefficients[element])
    {
        let row = store.key(term).component;
        if level.rows[row] == term {
            entries.push((row as u32, value));
        }
    }
    let (columns, values) = entries.into_iter().sorted_unstable().unzip();
    SparseRow { columns, values }
}

/// The columns that stay, after the rows that go have been cleared. Of the other rows only
/// `kept_rows` are wanted, in that order.
fn minimal_map(
    store: &mut Store,
    level: &Level,
    cancellation: &Cancellation,
    kept_rows: &[usize],
) -> Result<Vec<usize>> {
    let rows = [kept_rows, &cancellation.rows].concat();
    let mut by_position = ByPosition::new(store, level, &rows);
    let survivors = by_position.columns(store, &cancellation.survivors)?;
    if cancellation.columns.is_empty() {
        return Ok(survivors);
    }
    let pivots = by_position.columns(store, &cancellation.columns)?;
    store.reducers = Reducers::new(rows.len());
    for pivot in reduce(store, &pivots, Operation::Echelon)? {
        store.add_reducer(pivot);
    }
    reduce(store, &survivors, Operation::Remainders)
}

/// The results of an operation on nonzero elements.
fn reduce(store: &mut Store, elements: &[usize], operation: Operation) -> Result<Vec<usize>> {
    let rows = elements.iter().map(|&e| store.itself(e)).collect_vec();
    let results = Macaulay::new(store, &[], &rows)?.reduce(store, operation)?;
    Ok(results.iter().map(|new| new.element).collect())
}

/// Where a row of a level goes.
#[derive(Clone, Copy)]
struct Place {
    component: usize,
    /// Terms in rows of higher priority are larger.
    priority: i32,
}

/// Rewrites columns from Schreyer's keys to plain monomials, ordered by position.
struct ByPosition<'a> {
    level: &'a Level,
    /// By row; none for a row that is dropped.
    places: Vec<Option<Place>>,
    /// The terms that have been rewritten before.
    known: FxHashMap<Monomial, Monomial>,
}

impl<'a> ByPosition<'a> {
    /// Keeps some rows, which get the components 0, 1, ... in turn.
    fn new(store: &Store, level: &'a Level, rows: &[usize]) -> Self {
        // Among rows of one degree the first leads, as in the elimination on the constants.
        let importance = |row: usize| (store.key(level.rows[row]).degree(), -(row as i64));
        let increasing = (0..rows.len()).sorted_by_key(|&component| importance(rows[component]));
        let mut places = vec![None; level.rows.len()];
        for (priority, component) in (0..).zip(increasing) {
            places[rows[component]] = Some(Place {
                component,
                priority,
            });
        }
        Self {
            level,
            places,
            known: FxHashMap::default(),
        }
    }

    /// New elements for some columns.
    fn columns(&mut self, store: &mut Store, columns: &[usize]) -> Result<Vec<usize>> {
        let mut elements = Vec::with_capacity(columns.len());
        for &column in columns {
            store.cx.check()?;
            let element = self.level.columns[column];
            let length = store.monomials[element].len();
            let mut moved = Vec::with_capacity(length);
            for position in 0..length as u32 {
                let term = store.monomials[element][position as usize];
                if let Some(monomial) = self.rewritten(store, term)? {
                    moved.push(MovedTerm { position, monomial });
                }
            }
            elements.push(store.push_rearranged(element, moved));
        }
        Ok(elements)
    }

    fn rewritten(&mut self, store: &mut Store, term: Monomial) -> Result<Option<Monomial>> {
        let row = store.key(term).component;
        let Some(place) = self.places[row] else {
            return Ok(None);
        };
        if let Some(&known) = self.known.get(&term) {
            return Ok(Some(known));
        }
        let basis_vector = store.table.key(self.level.rows[row]);
        let mut key = Key::quotient(store.table.key(term), basis_vector);
        Key::place_by_position(&mut key, place.priority, place.component);
        let plain = store.table.insert(&key)?;
        self.known.insert(term, plain);
        Ok(Some(plain))
    }
}

//! A free resolution, not minimal, by Schreyer's method.
//!
//! Reducing the S-pairs of a Gröbner basis to zero gives a Gröbner basis of its syzygies, for the
//! order that compares m e_i by the leading term of its image (Eisenbud, Commutative Algebra,
//! Theorem 15.10). So no level after the first needs a completion.
//!
//! A term m e_i is keyed by m times the leading monomial that e_i maps to in the first module, and
//! then by i. Each level is sorted by leading component, so that comparing keys is Schreyer's
//! order.

use std::cmp::Reverse;

use itertools::Itertools;

use super::engine::Engine;
use super::exponents::keep_minimal;
use super::key::{self, Key};
use super::macaulay::{Macaulay, Reduction};
use super::space::{Residues, Space};
use super::store::{Multiple, Store};
use crate::arith::Domain;
use crate::error::Result;
use crate::linalg::SparseRow;
use crate::poly::Terms;

/// One map of a resolution.
pub struct Map {
    pub rows: usize,
    /// Vectors of the unshifted space.
    pub columns: Vec<Residues>,
    /// Of the columns.
    pub degrees: Vec<i32>,
}

/// The first `depth` maps that resolve the cokernel of a homogeneous basis of a graded space.
pub fn frame(
    engine: &Engine,
    space: &Space,
    basis: Vec<Residues>,
    depth: usize,
) -> Result<Vec<Map>> {
    let mut row_keys: Vec<_> = (0..space.rank())
        .map(|component| space.basis_key(component))
        .try_collect()?;
    let mut columns = basis;
    let mut maps = Vec::new();
    loop {
        columns.sort_by_cached_key(|column| {
            let lead = Key::read(column.key(0));
            (lead.component, lead.degree(), Reverse(lead.to_row()))
        });
        maps.push(plain_map(engine, &row_keys, &columns));
        if maps.len() == depth || columns.is_empty() {
            return Ok(maps);
        }
        let next_columns = syzygies(engine, space, row_keys.len(), &columns)?;
        let leads = columns.iter().map(|column| Key::read(column.key(0)));
        row_keys = leads
            .enumerate()
            .map(|(position, lead)| lead.in_component(position).to_row())
            .collect();
        columns = next_columns;
    }
}

/// Columns in Schreyer's order, with the key of its basis vector divided out of each term.
fn plain_map(engine: &Engine, row_keys: &[Vec<i32>], columns: &[Residues]) -> Map {
    let plain_key = |row: &[i32]| {
        let term = Key::read(row);
        let basis_vector = Key::read(&row_keys[term.component]);
        let monomial = &key::quotient(term.monomial, basis_vector.monomial);
        Key { monomial, ..term }.to_row()
    };
    let plain = |column: &Residues| column.rekey(column.width, plain_key).combine(engine.field);
    let degree = |column: &Residues| Key::read(column.key(0)).degree();
    Map {
        rows: row_keys.len(),
        columns: columns.iter().map(plain).collect(),
        degrees: columns.iter().map(degree).collect(),
    }
}

/// A Gröbner basis of the syzygies of a Gröbner basis with `rank` components.
fn syzygies(
    engine: &Engine,
    space: &Space,
    rank: usize,
    basis: &[Residues],
) -> Result<Vec<Residues>> {
    let mut store = Store::new(engine.field, &space.layout, rank);
    let mut leads = Vec::new();
    for vector in basis {
        engine.cx.check()?;
        let element = store.insert(vector);
        leads.extend(reducible_multiples(&mut store, element)?);
        store.add_reducer(element);
    }
    let by_degree = leads
        .into_iter()
        .into_group_map_by(|multiple| store.key(multiple.lead).degree());
    let mut found = Vec::new();
    for (_, multiples) in by_degree.into_iter().sorted_by_key(|&(degree, _)| degree) {
        let mut matrix = Macaulay::default();
        for &multiple in &multiples {
            matrix.add_row(&mut store, multiple)?;
        }
        let quotients = matrix.reduce(&mut store, Reduction::Quotient, engine.cx)?;
        for (&multiple, quotient) in multiples.iter().zip(&quotients) {
            found.push(syzygy(&store, &matrix, multiple, quotient));
        }
    }
    Ok(found)
}

/// The least multiples of an element whose leading terms an earlier element divides. They are the
/// leading terms of the syzygies.
fn reducible_multiples(store: &mut Store, element: usize) -> Result<Vec<Multiple>> {
    let own = &store.elements[element];
    let earlier = store.reducers[own.component].iter();
    let factors = earlier.map(|&other| store.elements[other].lead.colon(&own.lead));
    let minimal = keep_minimal(factors.collect(), |factor| factor);
    let multiples = minimal.iter().map(|factor| store.multiple(element, factor));
    multiples.collect()
}

/// A multiple, minus the pivots that reduced it to zero.
fn syzygy(store: &Store, matrix: &Macaulay, multiple: Multiple, quotient: &SparseRow) -> Residues {
    let key_of = |term: Multiple| store.key(term.lead).in_component(term.element).to_row();
    let mut syzygy = Terms::single(key_of(multiple), 1);
    for (&column, coefficient) in quotient.columns.iter().zip(&quotient.values) {
        let pivot = matrix.pivot(column);
        let pivot = pivot.expect("a quotient has entries at pivots only");
        syzygy.push(&key_of(pivot), store.field.neg(coefficient));
    }
    syzygy
}

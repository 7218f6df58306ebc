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
use rustc_hash::FxHashMap;

use super::key::Key;
use super::leads::Reducers;
use super::macaulay::Macaulay;
use super::monomials::Monomial;
use super::pattern::Operation;
use super::store::{Multiple, Store};
use crate::error::Result;
use crate::linalg::sparse::EchelonRow;

/// One map of Schreyer's resolution.
pub struct Level {
    /// The key of each basis vector of the target.
    pub rows: Vec<Monomial>,
    /// The elements that are its columns, in Schreyer's keys.
    pub columns: Vec<usize>,
}

/// The first `depth` maps that resolve the cokernel of a homogeneous basis of a graded space.
pub fn frame(store: &mut Store, basis: Vec<usize>, depth: usize) -> Result<Vec<Level>> {
    let mut rows = Vec::new();
    for component in 0..store.space.rank() {
        rows.push(store.table.insert(&store.space.basis_key(component)?)?);
    }
    let mut levels = vec![sorted_level(store, rows, basis)];
    while let Some(last) = levels.last()
        && levels.len() < depth
        && !last.columns.is_empty()
    {
        levels.push(next_level(store, last)?);
    }
    Ok(levels)
}

fn sorted_level(store: &Store, rows: Vec<Monomial>, mut columns: Vec<usize>) -> Level {
    columns.sort_by_key(|&column| {
        let lead = store.lead_key(column);
        (lead.component, lead.degree(), Reverse(lead.monomial))
    });
    Level { rows, columns }
}

/// A Gröbner basis of the syzygies of a Gröbner basis.
fn next_level(store: &mut Store, level: &Level) -> Result<Level> {
    let positions = (0..).zip(&level.columns);
    let basis = Numbering(positions.map(|(i, &element)| (element, i)).collect());
    let mut rows = Vec::with_capacity(level.columns.len());
    for &element in &level.columns {
        rows.push(basis.term(store, store.itself(element))?);
    }
    let leads = syzygy_leads(store, level)?.into_iter();
    let by_degree = leads.into_group_map_by(|multiple| store.key(multiple.lead).degree());
    let mut columns = Vec::new();
    for (_, multiples) in by_degree.into_iter().sorted_by_key(|&(degree, _)| degree) {
        columns.extend(syzygies(store, &basis, &multiples)?);
    }
    Ok(sorted_level(store, rows, columns))
}

/// Makes the columns the reducers. Returns the least multiples of each whose leading terms an
/// earlier one divides: they are the leading terms of the syzygies.
fn syzygy_leads(store: &mut Store, level: &Level) -> Result<Vec<Multiple>> {
    store.reducers = Reducers::new(level.rows.len());
    let mut leads = Vec::new();
    for &element in &level.columns {
        store.cx.check()?;
        let earlier = store
            .reducers
            .in_component(store.lead_key(element).component);
        let partners = store
            .reducers
            .minimal_partners(&store.lead(element), earlier);
        store.add_reducer(element);
        for partner in partners {
            let lead = store.lcm(element, partner)?;
            leads.push(Multiple { lead, element });
        }
    }
    Ok(leads)
}

/// Each multiple, minus the pivots that reduce it to zero.
fn syzygies(store: &mut Store, basis: &Numbering, multiples: &[Multiple]) -> Result<Vec<usize>> {
    let matrix = Macaulay::new(store, &[], multiples)?;
    let pivots = matrix.pivots();
    // By column: the term that maps to its pivot, once a syzygy has needed it.
    let mut terms = vec![None; pivots.len()];
    let found = matrix.into_rows(store, Operation::Syzygies)?;
    let mut elements = Vec::with_capacity(found.len());
    for (EchelonRow { row, .. }, &multiple) in found.into_iter().zip(multiples) {
        let mut monomials = Vec::with_capacity(row.columns.len());
        monomials.push(basis.term(store, multiple)?);
        for column in row.columns[1..].iter().map(|&column| column as usize) {
            if terms[column].is_none() {
                let pivot = pivots[column].expect("a quotient has entries at pivots only");
                terms[column] = Some(basis.term(store, pivot)?);
            }
            monomials.extend(terms[column]);
        }
        elements.push(store.push(monomials, row.values));
    }
    Ok(elements)
}

/// The basis vector of the next module that stands for each element of a level.
struct Numbering(FxHashMap<usize, usize>);

impl Numbering {
    /// The term of the next module that maps to a multiple.
    fn term(&self, store: &mut Store, multiple: Multiple) -> Result<Monomial> {
        let component = self.0[&multiple.element];
        let key: Key = store.key(multiple.lead).in_component(component);
        store.table.insert(&key.to_row())
    }
}

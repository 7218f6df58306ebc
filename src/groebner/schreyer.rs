//! Free resolutions by Schreyer's method.
//!
//! A term m e_i is keyed by m times the leading monomial that e_i maps to in the first module, and then by i.
//! Each level is sorted by leading component, so that comparing keys is Schreyer's order.

use std::cmp::Reverse;

use itertools::Itertools;

use super::f4::{complete, interreduce};
use super::macaulay::Macaulay;
use super::minimize::{Level, minimize};
use super::space::{Column, Found, FreeSpace, Residues, Space, lift_vectors, residues};
use super::store::{Store, keep_minimal};
use crate::arith::{Domain, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Record;
use crate::poly::Terms;

/// A resolution of a cokernel: the basis vectors of the first module that remain, and the columns of each map.
pub struct Resolved {
    pub generators: Vec<usize>,
    pub maps: Vec<Vec<Column>>,
}

/// Minimal for homogeneous input; otherwise a minimal resolution of the homogenized input, dehomogenized.
pub fn resolve(
    free: &FreeSpace,
    relations: &[Column],
    length: usize,
    cx: &Context,
) -> Result<Resolved> {
    let affine = free.in_graded_order();
    let inputs = affine.encode_all(relations)?;
    let extra_weight = (!inputs.iter().all(|f| affine.is_homogeneous(f))).then_some(1);
    let space = Space::graded(
        affine.weights.iter().copied().chain(extra_weight).collect(),
        &free.shifts,
    );
    let length = length.min(space.weights.len());
    let found = lift_vectors(&free.ring, &inputs, cx, |field| {
        let inputs = affine.transfer_all(&residues(&inputs, field), &space, field)?;
        let basis = interreduce(
            field,
            &space,
            &complete(field, &space, &inputs, cx)?.leading,
            cx,
        )?;
        let minimal = minimize(field, frame(field, &space, basis, length + 1, cx)?, cx)?;
        let ranks = minimal
            .maps
            .iter()
            .take(length)
            .map(Vec::len)
            .take_while(|&rank| rank > 0)
            .collect_vec();
        let vectors = minimal
            .maps
            .into_iter()
            .take(ranks.len())
            .flatten()
            .collect();
        Ok(Found {
            extra: (minimal.generators, ranks),
            vectors,
        })
    })?;
    let ((generators, ranks), mut vectors) = (found.extra, found.vectors.iter());
    let mut maps = Vec::new();
    for (&rows, &columns) in [generators.len()].iter().chain(&ranks).tuple_windows() {
        let target = Space::graded(space.weights.clone(), &vec![0; rows]);
        maps.push(
            vectors
                .by_ref()
                .take(columns)
                .map(|vector| target.decode(&free.ring, vector))
                .try_collect()?,
        );
    }
    Ok(Resolved { generators, maps })
}

/// The first maps of the resolution, which is not minimal.
fn frame(
    field: &PrimeField,
    space: &Space,
    mut columns: Vec<Residues>,
    depth: usize,
    cx: &Context,
) -> Result<Vec<Level>> {
    let one = vec![0; space.weights.len()];
    let mut rows: Vec<Vec<i32>> = (0..space.shifts.len())
        .map(|i| space.key(&one, i))
        .try_collect()?;
    let mut levels = Vec::new();
    loop {
        columns.sort_by_cached_key(|f| {
            (
                space.component(f.key(0)),
                f.key(0)[1],
                Reverse(f.key(0).to_vec()),
            )
        });
        let last = levels.len() + 1 == depth || columns.is_empty();
        let next = if last {
            vec![]
        } else {
            syzygies(field, space, rows.len(), &columns, cx)?
        };
        let next_rows = columns
            .iter()
            .enumerate()
            .map(|(i, f)| in_component(f.key(0), i))
            .collect();
        levels.push(Level { rows, columns });
        if last {
            return Ok(levels);
        }
        (rows, columns) = (next_rows, next);
    }
}

fn in_component(key: &[i32], component: usize) -> Vec<i32> {
    [&key[..key.len() - 1], &[component as i32]].concat()
}

/// A Gröbner basis of the syzygies of a Gröbner basis: each needed multiple is reduced to zero by earlier elements.
fn syzygies(
    field: &PrimeField,
    space: &Space,
    rank: usize,
    basis: &[Residues],
    cx: &Context,
) -> Result<Vec<Residues>> {
    let (mut store, mut leads) = (Store::new(field, &space.layout, rank), Vec::new());
    for f in basis {
        cx.check()?;
        let new = store.insert(f);
        let (lead, component) = (&store.elements[new].lead, store.elements[new].component);
        let factors = store.reducers[component]
            .iter()
            .map(|&old| store.elements[old].lead.colon(lead));
        for factor in keep_minimal(factors.sorted_by_key(|factor| factor.total()), |factor| {
            factor
        }) {
            leads.push((new, store.lead_times(new, &factor)?));
        }
        store.reducers[component].push(new);
    }
    let mut found = Vec::new();
    let degree = |store: &Store, monomial: u32| store.table.key(monomial)[1];
    leads.sort_by_key(|&(_, monomial)| degree(&store, monomial));
    for group in leads
        .chunk_by(|a, b| degree(&store, a.1) == degree(&store, b.1))
        .collect_vec()
    {
        let mut matrix = Macaulay::default();
        group
            .iter()
            .try_for_each(|&(element, monomial)| matrix.add_row(&mut store, element, monomial))?;
        for (&(element, monomial), quotient) in
            group
                .iter()
                .zip(matrix.reduce(&mut store, 0, Record::Quotient, cx)?)
        {
            let mut syzygy = Terms::single(in_component(store.table.key(monomial), element), 1);
            for (&column, c) in quotient.columns.iter().zip(&quotient.values) {
                let reducer = matrix
                    .reducer(column)
                    .expect("a quotient has entries at pivots only");
                syzygy.push(
                    &in_component(store.table.key(matrix.monomials[column as usize]), reducer),
                    field.neg(c),
                );
            }
            found.push(syzygy);
        }
    }
    Ok(found)
}

//! Faugère's F4 modulo a prime, lowest degree first.
//!
//! Vectors that lead in a tag get no pairs: they generate the syzygies, without being a basis of them.

use std::cmp::Reverse;

use itertools::Itertools;

use super::macaulay::Macaulay;
use super::pairs::Pairs;
use super::space::{Residues, Space};
use super::store::{Store, keep_minimal};
use crate::arith::PrimeField;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::{Record, SparseRow, sparse_echelon};

struct Input {
    position: usize,
    element: usize,
    degree: i64,
}

pub struct F4<'a> {
    space: &'a Space,
    store: Store<'a>,
    pairs: Pairs,
    /// The next one is last.
    waiting: Vec<Input>,
    /// The positions of the inputs that were not in the span of those before them.
    essential: Vec<usize>,
    tagged: Vec<usize>,
    cx: &'a Context,
}

impl<'a> F4<'a> {
    pub fn new(field: &PrimeField, space: &'a Space, inputs: &[Residues], cx: &'a Context) -> Self {
        let mut store = Store::new(field, &space.layout, space.shifts.len());
        let input = |(position, f): (usize, &Residues)| Input {
            position,
            element: store.insert(f),
            degree: space.degree(f.key(0)),
        };
        let mut waiting = inputs
            .iter()
            .enumerate()
            .filter(|(_, f)| !f.is_empty())
            .map(input)
            .collect_vec();
        waiting.sort_by_key(|input| Reverse((input.degree, input.position)));
        Self {
            space,
            store,
            pairs: Pairs::default(),
            waiting,
            essential: vec![],
            tagged: vec![],
            cx,
        }
    }

    /// Inputs that generate the same submodule; minimal ones if all are homogeneous. Earlier ones are preferred.
    pub fn essential_inputs(mut self) -> Result<Vec<usize>> {
        while !self.waiting.is_empty() {
            self.step()?;
        }
        Ok(self.essential.into_iter().sorted().collect())
    }

    pub fn complete(mut self) -> Result<Self> {
        while self.step()? {}
        Ok(self)
    }

    fn step(&mut self) -> Result<bool> {
        let next_input = self.waiting.last().map(|input| input.degree);
        let Some(degree) = self
            .pairs
            .least_degree()
            .into_iter()
            .chain(next_input)
            .min()
        else {
            return Ok(false);
        };
        let mut matrix = Macaulay::default();
        let halves = self
            .pairs
            .take(degree)
            .into_iter()
            .flat_map(|pair| pair.elements.map(|element| (pair.lcm, element)));
        for (lcm, element) in halves.sorted_unstable().dedup() {
            self.cx.check()?;
            matrix.add_half_of_pair(&mut self.store, element, lcm)?;
        }
        let (pair_rows, mut positions) = (matrix.row_count(), Vec::new());
        while let Some(Input {
            position, element, ..
        }) = self.waiting.pop_if(|input| input.degree == degree)
        {
            let lead = self.store.elements[element].monomials[0];
            matrix.add_row(&mut self.store, element, lead)?;
            positions.push(position);
        }
        let remainders = matrix.reduce(&mut self.store, 0, Record::Remainder, self.cx)?;
        // Largest leading monomial first, so that no new element is a multiple of an earlier one.
        for found in sparse_echelon(
            &self.store.field,
            remainders,
            matrix.monomials.len(),
            self.cx,
        )? {
            self.cx.check()?;
            self.essential
                .extend(found.source.checked_sub(pair_rows).map(|k| positions[k]));
            let new = self
                .store
                .push(matrix.monomials_at(&found.row.columns), found.row.values);
            self.adopt(new)?;
        }
        Ok(true)
    }

    fn adopt(&mut self, new: usize) -> Result<()> {
        let component = self.store.elements[new].component;
        if component < self.space.top {
            self.pairs.update(&mut self.store, self.space, new)?;
        } else {
            self.tagged.push(new);
        }
        let Store {
            elements, reducers, ..
        } = &mut self.store;
        reducers[component].retain(|&old| !elements[new].lead.divides(&elements[old].lead));
        reducers[component].push(new);
        Ok(())
    }

    /// A minimal basis of the vectors that lead outside the tags.
    pub fn leading(&self) -> Vec<Residues> {
        self.store.reducers[..self.space.top]
            .iter()
            .flatten()
            .map(|&i| self.store.element(i))
            .collect()
    }

    /// Generators of the vectors that are zero outside the tags.
    pub fn tagged(&self) -> Vec<Residues> {
        self.tagged.iter().map(|&i| self.store.element(i)).collect()
    }
}

/// What F4 found, in the space that it was asked about.
pub struct Completed {
    pub leading: Vec<Residues>,
    pub tagged: Vec<Residues>,
}

/// Runs F4. Input that is not homogeneous, in an order that is not graded, is homogenized to keep degrees down.
pub fn complete(
    field: &PrimeField,
    space: &Space,
    inputs: &[Residues],
    cx: &Context,
) -> Result<Completed> {
    if space.is_graded() || inputs.iter().all(|f| space.is_homogeneous(f)) {
        let engine = F4::new(field, space, inputs, cx).complete()?;
        return Ok(Completed {
            leading: engine.leading(),
            tagged: engine.tagged(),
        });
    }
    let wider = space.homogenized();
    let homogeneous = if space.top == space.shifts.len() {
        // A graded basis homogenizes to the closure, which has no components at infinity to work through.
        let graded = Space::graded(space.weights.clone(), &space.shifts);
        graded.transfer_all(
            &complete(
                field,
                &graded,
                &space.transfer_all(inputs, &graded, field)?,
                cx,
            )?
            .leading,
            &wider,
            field,
        )?
    } else {
        space.transfer_all(inputs, &wider, field)?
    };
    let Completed { leading, tagged } = complete(field, &wider, &homogeneous, cx)?;
    Ok(Completed {
        leading: wider.transfer_all(&leading, space, field)?,
        tagged: wider.transfer_all(&tagged, space, field)?,
    })
}

/// The reduced basis, in increasing order, from any basis.
pub fn interreduce(
    field: &PrimeField,
    space: &Space,
    basis: &[Residues],
    cx: &Context,
) -> Result<Vec<Residues>> {
    let mut store = Store::new(field, &space.layout, space.shifts.len());
    for f in basis {
        let new = store.insert(f);
        store.reducers[store.elements[new].component].push(new);
    }
    let Store {
        elements, reducers, ..
    } = &mut store;
    for list in reducers.iter_mut() {
        let leads = list
            .iter()
            .map(|&i| (i, &elements[i].lead))
            .sorted_by_key(|(_, lead)| lead.total());
        *list = keep_minimal(leads, |(_, lead)| lead)
            .into_iter()
            .map(|(i, _)| i)
            .collect();
    }
    let minimal = store
        .reducers
        .concat()
        .into_iter()
        .sorted_by(|&a, &b| store.lead_key(a).cmp(store.lead_key(b)))
        .collect_vec();
    let leads = minimal
        .iter()
        .map(|&i| store.elements[i].monomials[0])
        .collect_vec();
    let mut matrix = Macaulay::default();
    minimal
        .iter()
        .zip(&leads)
        .try_for_each(|(&element, &lead)| matrix.add_row(&mut store, element, lead))?;
    let tails = matrix.reduce(&mut store, 1, Record::Remainder, cx)?;
    let whole = |(lead, tail): (u32, SparseRow)| {
        store.vector(
            &[vec![lead], matrix.monomials_at(&tail.columns)].concat(),
            [vec![1], tail.values].concat(),
        )
    };
    Ok(leads.into_iter().zip(tails).map(whole).collect())
}

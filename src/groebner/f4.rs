//! Faugère's F4 (1999) modulo a prime, lowest degree first.
//!
//! A step writes all S-pairs and inputs of one degree as rows of a matrix, reduces them by the
//! basis so far, and adopts the echelon form of what is left. When nothing waits, every S-pair
//! has reduced to zero, so the reducers are a Gröbner basis by Buchberger's criterion.
//!
//! Vectors that lead in a tag get no pairs: they generate the syzygies, without being a basis of
//! them.

use std::cmp::Reverse;

use super::macaulay::{Macaulay, Reduction};
use super::pairs::Pairs;
use super::space::{Residues, Space};
use super::store::Store;
use super::trace::{Completed, Recording, Trace};
use crate::arith::PrimeField;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::sparse_echelon;

/// A generator.
#[derive(Clone, Copy)]
struct Input {
    /// In the list that was given.
    position: usize,
    element: usize,
    degree: i64,
}

/// An input that is needed as a generator.
pub struct Essential {
    /// In the list that was given.
    pub position: usize,
    /// What the basis so far leaves of it. These generate the same submodule.
    pub reduced: Residues,
}

/// A computation in progress.
pub struct F4<'a> {
    space: &'a Space,
    store: Store<'a>,
    pairs: Pairs,
    /// The next one is last.
    waiting: Vec<Input>,
    /// The inputs that were not in the span of those before them, with the elements they became.
    essential: Vec<Input>,
    /// The useful part of each step so far, if that is being recorded.
    recording: Option<Recording>,
    /// The elements that lead in a tag.
    tagged: Vec<usize>,
    cx: &'a Context,
}

impl<'a> F4<'a> {
    /// Prepares to work on the submodule that the inputs generate.
    pub fn new(field: &PrimeField, space: &'a Space, inputs: &[Residues], cx: &'a Context) -> Self {
        let mut store = Store::new(field, &space.layout, space.rank());
        let mut waiting = Vec::new();
        for (position, vector) in inputs.iter().enumerate() {
            if !vector.is_empty() {
                waiting.push(Input {
                    position,
                    element: store.insert(vector),
                    degree: space.degree(vector.key(0)),
                });
            }
        }
        waiting.sort_by_key(|input| Reverse((input.degree, input.position)));
        Self {
            space,
            store,
            pairs: Pairs::default(),
            waiting,
            essential: vec![],
            recording: None,
            tagged: vec![],
            cx,
        }
    }

    /// Inputs that generate the same submodule, in their order; minimal ones if all are
    /// homogeneous. Earlier ones are preferred.
    pub fn essential_inputs(mut self) -> Result<Vec<Essential>> {
        while !self.waiting.is_empty()
            && let Some(degree) = self.next_degree()
        {
            self.step(degree)?;
        }
        self.essential.sort_unstable_by_key(|input| input.position);
        let essential = self.essential.iter().map(|input| Essential {
            position: input.position,
            reduced: self.store.element(input.element),
        });
        Ok(essential.collect())
    }

    /// Runs until nothing waits whose degree is at most `last_degree`.
    pub fn complete(&mut self, last_degree: i64) -> Result<Completed> {
        while let Some(degree) = self.next_degree()
            && degree <= last_degree
        {
            self.step(degree)?;
        }
        Ok(Completed {
            leading: self.store.vectors(&self.leading()),
            tagged: self.store.vectors(&self.tagged),
        })
    }

    /// The same, with a trace of the run unless that would be too large.
    pub fn complete_with_trace(mut self, last_degree: i64) -> Result<(Completed, Option<Trace>)> {
        self.recording = Some(Recording::default());
        let completed = self.complete(last_degree)?;
        let leading = self.leading();
        let finish = |steps: Recording| steps.finish(&completed, &leading, &self.tagged);
        let trace = self.recording.map(finish);
        Ok((completed, trace))
    }

    /// The minimal basis of the vectors that lead outside the tags.
    fn leading(&self) -> Vec<usize> {
        self.store.reducers[..self.space.main_rank].concat()
    }

    fn next_degree(&self) -> Option<i64> {
        let of_inputs = self.waiting.last().map(|input| input.degree);
        self.pairs.least_degree().into_iter().chain(of_inputs).min()
    }

    fn step(&mut self, degree: i64) -> Result<()> {
        let mut matrix = Macaulay::default();
        for half in self.pairs.take_halves(degree) {
            self.cx.check()?;
            matrix.add_half_of_pair(&mut self.store, half)?;
        }
        // Inputs come after the pairs, so that they yield a pivot only if they are needed.
        let mut input_of_row = vec![None; matrix.row_count()];
        while let Some(input) = self.waiting.pop_if(|input| input.degree == degree) {
            let row = self.store.itself(input.element);
            matrix.add_row(&mut self.store, row)?;
            input_of_row.push(Some(input));
        }
        let remainders = matrix.reduce(&mut self.store, Reduction::Remainder, self.cx)?;
        let field = self.store.field;
        let echelon = sparse_echelon(&field, remainders, matrix.column_count(), self.cx)?;
        if let Some(recording) = self.recording.take() {
            let useful = echelon.iter().map(|found| found.source).collect();
            let results = echelon.iter().map(|found| found.row.columns.clone());
            self.recording = recording.with_step(&mut matrix, useful, results.collect());
        }
        // Largest leading monomial first, so that no new element is a multiple of an earlier one.
        for found in echelon {
            self.cx.check()?;
            let monomials = matrix.monomials_at(&found.row.columns);
            let element = self.store.push(monomials, found.row.values);
            if let Some(input) = input_of_row[found.source] {
                self.essential.push(Input { element, ..input });
            }
            self.adopt(element)?;
        }
        Ok(())
    }

    fn adopt(&mut self, new: usize) -> Result<()> {
        if self.store.elements[new].component < self.space.main_rank {
            self.pairs.update(&mut self.store, self.space, new)?;
        } else {
            self.tagged.push(new);
        }
        self.store.dismiss_multiples_of(new);
        self.store.add_reducer(new);
        Ok(())
    }
}

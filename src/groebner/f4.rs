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
use crate::arith::PrimeField;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::sparse_echelon;

/// A generator that has not entered a matrix yet.
struct Input {
    /// In the list that was given.
    position: usize,
    element: usize,
    degree: i64,
}

/// What F4 found.
pub struct Completed {
    /// A Gröbner basis of the vectors that lead outside the tags.
    pub leading: Vec<Residues>,
    /// Generators of the vectors that are zero outside the tags.
    pub tagged: Vec<Residues>,
}

/// A computation in progress.
pub struct F4<'a> {
    space: &'a Space,
    store: Store<'a>,
    pairs: Pairs,
    /// The next one is last.
    waiting: Vec<Input>,
    /// The positions of the inputs that were not in the span of those before them.
    essential: Vec<usize>,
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
            tagged: vec![],
            cx,
        }
    }

    /// The positions of inputs that generate the same submodule; minimal ones if all are
    /// homogeneous. Earlier ones are preferred.
    pub fn essential_inputs(mut self) -> Result<Vec<usize>> {
        while !self.waiting.is_empty()
            && let Some(degree) = self.next_degree()
        {
            self.step(degree)?;
        }
        self.essential.sort_unstable();
        Ok(self.essential)
    }

    /// Runs until nothing waits whose degree is at most `last_degree`.
    pub fn complete(mut self, last_degree: i64) -> Result<Completed> {
        while let Some(degree) = self.next_degree()
            && degree <= last_degree
        {
            self.step(degree)?;
        }
        let leading = self.store.reducers[..self.space.main_rank].concat();
        Ok(Completed {
            leading: self.store.vectors(&leading),
            tagged: self.store.vectors(&self.tagged),
        })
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
            input_of_row.push(Some(input.position));
        }
        let remainders = matrix.reduce(&mut self.store, Reduction::Remainder, self.cx)?;
        let field = self.store.field;
        // Largest leading monomial first, so that no new element is a multiple of an earlier one.
        for found in sparse_echelon(&field, remainders, matrix.column_count(), self.cx)? {
            self.cx.check()?;
            self.essential.extend(input_of_row[found.source]);
            let monomials = matrix.monomials_at(&found.row.columns);
            let new = self.store.push(monomials, found.row.values);
            self.adopt(new)?;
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

//! Faugère's F4 (1999) modulo a prime, lowest degree first.
//!
//! A step writes all S-pairs and inputs of one degree as rows of a matrix, reduces them by the
//! basis so far, and adopts the echelon form of what is left. When nothing waits, every S-pair
//! has reduced to zero, so the reducers are a Gröbner basis by Buchberger's criterion.
//!
//! Vectors that lead in a tag get no pairs: they generate the syzygies, without being a basis of
//! them.

use std::cmp::Reverse;

use itertools::Itertools;

use super::leads::Reducers;
use super::macaulay::Macaulay;
use super::pairs::Pairs;
use super::pattern::Operation;
use super::store::Store;
use crate::error::Result;

/// A generator.
struct Input {
    /// In the list that was given, and so in the store.
    position: usize,
    degree: i64,
}

/// An input that is needed as a generator.
pub struct Essential {
    /// In the list that was given.
    pub position: usize,
    /// What the basis so far leaves of it. These generate the same submodule.
    pub element: usize,
}

/// A computation in progress.
pub struct F4<'s, 'a> {
    store: &'s mut Store<'a>,
    pairs: Pairs,
    /// The next one is last.
    waiting: Vec<Input>,
    /// The inputs that were not in the span of those before them.
    essential: Vec<Essential>,
    /// The elements that lead in a tag.
    tagged: Vec<usize>,
}

/// The elements that a whole run finds.
pub struct Completed {
    /// A Gröbner basis of the vectors that lead outside the tags.
    pub leading: Vec<usize>,
    /// Generators of the vectors that are zero outside the tags.
    pub tagged: Vec<usize>,
}

impl<'s, 'a> F4<'s, 'a> {
    /// Prepares to work on the submodule that the inputs of a new store generate.
    pub fn new(store: &'s mut Store<'a>) -> Self {
        let mut waiting = Vec::new();
        for (position, monomials) in store.monomials.iter().enumerate() {
            if let Some(&lead) = monomials.first() {
                let degree = store.space.degree(store.table.key(lead));
                waiting.push(Input { position, degree });
            }
        }
        waiting.sort_by_key(|input| Reverse((input.degree, input.position)));
        Self {
            pairs: Pairs::new(store.space.main_rank),
            store,
            waiting,
            essential: vec![],
            tagged: vec![],
        }
    }

    /// Inputs that generate the same submodule, in their order; minimal ones if all are
    /// homogeneous. Earlier ones are preferred, and the first `known` are left out.
    pub fn essential_inputs(mut self, known: usize) -> Result<Vec<Essential>> {
        while self.waiting.iter().any(|input| input.position >= known)
            && let Some(degree) = self.next_degree()
        {
            self.step(degree)?;
        }
        self.essential.retain(|input| input.position >= known);
        self.essential.sort_unstable_by_key(|input| input.position);
        Ok(self.essential)
    }

    /// Runs until nothing waits whose degree is at most `last_degree`.
    pub fn complete(mut self, last_degree: i64) -> Result<Completed> {
        while let Some(degree) = self.next_degree()
            && degree <= last_degree
        {
            self.step(degree)?;
        }
        let components = 0..self.store.space.main_rank;
        let leading = components.flat_map(|c| self.store.reducers.in_component(c));
        Ok(Completed {
            leading: leading.collect(),
            tagged: self.tagged,
        })
    }

    fn next_degree(&self) -> Option<i64> {
        let of_inputs = self.waiting.last().map(|input| input.degree);
        self.pairs.least_degree().into_iter().chain(of_inputs).min()
    }

    fn step(&mut self, degree: i64) -> Result<()> {
        let halves = self.pairs.take_halves(self.store, degree)?;
        // Inputs come after the pairs, so that they yield a pivot only if they are needed.
        let mut inputs = Vec::new();
        while let Some(input) = self.waiting.pop_if(|input| input.degree == degree) {
            inputs.push(self.store.itself(input.position));
        }
        let matrix = Macaulay::new(self.store, &halves, &inputs)?;
        // Largest leading monomial first, so that no new element is a multiple of an earlier one.
        for new in matrix.reduce(self.store, Operation::Echelon)? {
            self.store.cx.check()?;
            if let Some(source) = new.source {
                self.essential.push(Essential {
                    position: inputs[source].element,
                    element: new.element,
                });
            }
            self.adopt(new.element);
        }
        Ok(())
    }

    fn adopt(&mut self, new: usize) {
        let component = self.store.lead_key(new).component;
        let lead = self.store.lead(new);
        if component < self.store.space.main_rank {
            self.pairs.update(self.store, new, &lead);
        } else {
            self.tagged.push(new);
        }
        self.store.reducers.dismiss_multiples_of(component, &lead);
        self.store.reducers.add(new, component, lead);
    }
}

/// The reduced basis, in increasing order, from the monic elements of any basis.
pub fn interreduce(store: &mut Store, basis: &[usize]) -> Result<Vec<usize>> {
    let mut increasing = basis.iter().map(|&e| store.itself(e)).collect_vec();
    increasing.sort_by_key(|row| store.table.key(row.lead));
    // A divisor is smaller than its multiples, so it has become a reducer before they are met.
    store.reducers = Reducers::new(store.space.rank());
    let mut minimal = Vec::new();
    for row in increasing {
        if store.reducer_of(row.lead).is_none() {
            store.add_reducer(row.element);
            minimal.push(row);
        }
    }
    let matrix = Macaulay::new(store, &[], &minimal)?;
    let reduced = matrix.reduce(store, Operation::ReducedTails)?;
    Ok(reduced.iter().map(|new| new.element).collect())
}

//! The questions that are answered modulo one prime: a basis, the reduced basis, and the
//! generators that are needed.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::f4::{Essential, F4};
use super::macaulay::{Macaulay, Reduction};
use super::space::{Integral, Residues, Space};
use super::store::Store;
use super::trace::{Completed, Fingerprint, Traces};
use crate::arith::{Domain, PrimeField};
use crate::context::Context;
use crate::error::Result;

/// The engine at work modulo one prime.
pub struct Engine<'a> {
    pub field: &'a PrimeField,
    /// What other primes have learnt, if many are expected.
    pub traces: Option<&'a Traces>,
    pub cx: &'a Context,
}

impl Engine<'_> {
    /// The reductions of vectors modulo the prime.
    pub fn residues(&self, vectors: &[Integral]) -> Vec<Residues> {
        let reduce = |vector: &Integral| vector.map(self.field, |c| self.field.integer(c));
        vectors.iter().map(reduce).collect()
    }

    /// Runs F4 to the end.
    ///
    /// Input that is not homogeneous, in an order that is not graded, is homogenized to keep
    /// degrees down. The new variable breaks no ties, so setting it to 1 again leaves a basis.
    pub fn complete(&self, space: &Space, inputs: &[Residues]) -> Result<Completed> {
        if space.is_graded() || inputs.iter().all(|vector| space.is_homogeneous(vector)) {
            return self.complete_up_to(i64::MAX, space, inputs);
        }
        let wider = space.homogenized();
        let homogeneous = if space.has_tags() {
            space.transfer(inputs, &wider, self.field)?
        } else {
            // A graded basis homogenizes to the closure, which has no components at infinity to
            // work through.
            let graded = space.graded();
            let inputs = space.transfer(inputs, &graded, self.field)?;
            let basis = self.complete(&graded, &inputs)?.leading;
            graded.transfer(&basis, &wider, self.field)?
        };
        let completed = self.complete(&wider, &homogeneous)?;
        Ok(Completed {
            leading: wider.transfer(&completed.leading, space, self.field)?,
            tagged: wider.transfer(&completed.tagged, space, self.field)?,
        })
    }

    /// Runs F4 on the pairs and inputs of degree at most `last_degree`.
    pub fn complete_up_to(
        &self,
        last_degree: i64,
        space: &Space,
        inputs: &[Residues],
    ) -> Result<Completed> {
        let start = || F4::new(self.field, space, inputs, self.cx);
        let Some(traces) = self.traces else {
            return start().complete(last_degree);
        };
        let run = fingerprint(last_degree, space, inputs);
        if let Some(trace) = traces.confirmed(run)
            && let Some(completed) = trace.replay(self.field, inputs, self.cx)?
        {
            return Ok(completed);
        }
        let (completed, trace) = start().complete_with_trace(last_degree)?;
        if let Some(trace) = trace {
            traces.submit(run, self.field, trace);
        }
        Ok(completed)
    }

    /// The reduced basis, in increasing order, from any generators.
    pub fn reduced_basis(&self, space: &Space, inputs: &[Residues]) -> Result<Vec<Residues>> {
        self.interreduce(space, &self.complete(space, inputs)?.leading)
    }

    /// The reduced basis, in increasing order, from any basis.
    pub fn interreduce(&self, space: &Space, basis: &[Residues]) -> Result<Vec<Residues>> {
        let mut store = Store::new(self.field, &space.layout, space.rank());
        for vector in basis {
            let element = store.insert(vector);
            store.add_reducer(element);
        }
        store.minimize_reducers();
        let reducers = store.reducers.iter().flatten();
        let mut minimal: Vec<_> = reducers.map(|&element| store.itself(element)).collect();
        minimal.sort_by_key(|row| store.table.key(row.lead));

        let mut matrix = Macaulay::default();
        for &row in &minimal {
            matrix.add_row(&mut store, row)?;
        }
        let tails = matrix.reduce(&mut store, Reduction::RemainderOfTail, self.cx)?;
        let mut reduced = Vec::new();
        for (row, tail) in minimal.iter().zip(tails) {
            let monomials = [vec![row.lead], matrix.monomials_at(&tail.columns)].concat();
            let coefficients = [vec![1], tail.values].concat();
            reduced.push(store.vector(&monomials, coefficients));
        }
        Ok(reduced)
    }

    /// The candidates that suffice beside the `known` vectors; no fewer do if all is homogeneous.
    pub fn essential(
        &self,
        space: &Space,
        known: &[Residues],
        candidates: &[Residues],
    ) -> Result<Vec<Essential>> {
        let inputs = [known, candidates].concat();
        let mut essential = F4::new(self.field, space, &inputs, self.cx).essential_inputs()?;
        essential.retain(|input| input.position >= known.len());
        for input in &mut essential {
            input.position -= known.len();
        }
        Ok(essential)
    }
}

fn fingerprint(last_degree: i64, space: &Space, inputs: &[Residues]) -> Fingerprint {
    let mut hasher = DefaultHasher::new();
    (last_degree, space).hash(&mut hasher);
    for vector in inputs {
        vector.keys.hash(&mut hasher);
    }
    hasher.finish()
}

//! A computation that is learnt modulo two primes and replayed modulo the others (Traverso 1988).
//!
//! Most rows of F4 reduce to zero, and most of the remaining work is on monomials, which are the
//! same for all lucky primes. A trace keeps the matrices without those rows, so a replay is
//! arithmetic alone. It cannot notice that a row it skips would not have vanished. So a trace is
//! used only after two primes have produced it independently.

use std::sync::{Arc, Mutex};

use super::family::{Family, Supports};
use super::pattern::{Operation, Pattern};
use super::ragged::Ragged;
use crate::arith::PrimeField;
use crate::context::{Context, locked};
use crate::error::Result;

/// A recording is given up beyond this many entries, which take about 130 MB.
const MOST_ENTRIES: usize = 1 << 25;

/// Vectors modulo a prime, with whatever else has to agree between primes.
pub struct Found<Facts> {
    pub facts: Facts,
    pub vectors: Family<u32>,
}

/// A way to make new elements. They are numbered as they arise, after the inputs.
#[derive(PartialEq)]
pub enum Step {
    Matrix {
        pattern: Pattern,
        operation: Operation,
        /// The columns of each new element.
        results: Ragged<u32>,
    },
    /// Some terms of an element, in another order.
    Rearrangement { element: usize, terms: Vec<u32> },
}

/// The steps of a computation so far.
#[derive(Default)]
pub struct Recording {
    steps: Vec<Step>,
    entries: usize,
}

impl Recording {
    /// With one more step. There is no recording if it grows too large.
    pub fn with_step(mut self, step: Step) -> Option<Self> {
        self.entries += match &step {
            Step::Matrix { pattern, .. } => pattern.columns.len(),
            Step::Rearrangement { terms, .. } => terms.len(),
        };
        self.steps.push(step);
        (self.entries <= MOST_ENTRIES).then_some(self)
    }

    /// The trace of a computation that has found the distinct elements `outputs`.
    pub fn finish<Facts: Clone>(self, outputs: Vec<usize>, found: &Found<Facts>) -> Trace<Facts> {
        Trace {
            steps: self.steps,
            outputs,
            supports: found.vectors.supports.clone(),
            facts: found.facts.clone(),
        }
    }
}

/// A whole computation.
#[derive(PartialEq)]
pub struct Trace<Facts> {
    steps: Vec<Step>,
    outputs: Vec<usize>,
    /// Of the outputs.
    supports: Arc<Supports>,
    facts: Facts,
}

impl<Facts: Clone> Trace<Facts> {
    /// The result for inputs with the monomials of the original ones. There is none if some new
    /// element has other monomials than it had.
    pub fn replay(
        &self,
        field: &PrimeField,
        inputs: &Family<u32>,
        cx: &Context,
    ) -> Result<Option<Found<Facts>>> {
        let mut elements = inputs.coefficients.clone();
        for step in &self.steps {
            match step {
                Step::Matrix {
                    pattern,
                    operation,
                    results,
                } => {
                    let rows = pattern.apply(*operation, &elements, field, None, cx)?;
                    if !rows
                        .iter()
                        .map(|found| &found.row.columns[..])
                        .eq(results.iter())
                    {
                        return Ok(None);
                    }
                    elements.extend(rows.into_iter().map(|found| found.row.values));
                }
                Step::Rearrangement { element, terms } => {
                    let coefficient = |&term: &u32| elements[*element][term as usize];
                    elements.push(terms.iter().map(coefficient).collect());
                }
            }
        }
        let take = |&output: &usize| std::mem::take(&mut elements[output]);
        let vectors = Family {
            supports: self.supports.clone(),
            coefficients: self.outputs.iter().map(take).collect(),
        };
        let facts = self.facts.clone();
        Ok(Some(Found { facts, vectors }))
    }
}

/// Tells the computations of one lifting apart: everything about one but its coefficients.
#[derive(PartialEq)]
pub struct Fingerprint {
    /// A hash of what is asked, and of the space.
    pub question: u64,
    pub inputs: Arc<Supports>,
}

/// The traces that the primes of one lifting share.
pub struct Traces<Facts>(Mutex<Vec<Learnt<Facts>>>);

struct Learnt<Facts> {
    run: Fingerprint,
    trace: Arc<Trace<Facts>>,
    /// The prime that found it.
    field: PrimeField,
    /// Whether another prime has found it too.
    is_confirmed: bool,
}

impl<Facts> Default for Traces<Facts> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Facts: PartialEq> Traces<Facts> {
    /// The trace of a run, if two primes have agreed on it.
    pub fn confirmed(&self, run: &Fingerprint) -> Option<Arc<Trace<Facts>>> {
        let known = locked(&self.0);
        let learnt = known.iter().find(|learnt| learnt.run == *run)?;
        learnt.is_confirmed.then(|| learnt.trace.clone())
    }

    /// Confirms the known trace of a run, or replaces one that is not confirmed.
    pub fn submit(&self, run: Fingerprint, field: &PrimeField, trace: Trace<Facts>) {
        let mut known = locked(&self.0);
        match known.iter_mut().find(|learnt| learnt.run == run) {
            Some(learnt) if learnt.is_confirmed || learnt.field == *field => {}
            Some(learnt) if *learnt.trace == trace => learnt.is_confirmed = true,
            _ => {
                known.retain(|learnt| learnt.run != run);
                known.push(Learnt {
                    run,
                    trace: Arc::new(trace),
                    field: *field,
                    is_confirmed: false,
                });
            }
        }
    }
}

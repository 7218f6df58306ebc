//! A run of F4 that is learnt modulo two primes and replayed modulo the others (Traverso 1988).
//!
//! Most rows of a step reduce to zero, and most of the remaining work is on monomials, which are
//! the same for all lucky primes. A trace keeps the matrices without those rows, so a replay is
//! arithmetic alone. It cannot notice that a row it skips would not have vanished. So a trace is
//! used only after two primes have produced it independently.

use std::sync::{Arc, Mutex};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::macaulay::{Macaulay, Pattern, Row};
use super::space::Residues;
use crate::arith::PrimeField;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::{Record, RowView, SparseRow, Triangle, sparse_echelon};
use crate::poly::Terms;

/// A recording is given up beyond this many entries, which take about 130 MB.
const MOST_ENTRIES: usize = 1 << 25;

/// What a run of F4 finds.
pub struct Completed {
    /// A Gröbner basis of the vectors that lead outside the tags.
    pub leading: Vec<Residues>,
    /// Generators of the vectors that are zero outside the tags.
    pub tagged: Vec<Residues>,
}

/// One step, with only the rows that gave new elements.
#[derive(PartialEq)]
struct Step {
    pattern: Pattern,
    /// The columns of each new element.
    results: Vec<Vec<u32>>,
}

/// An element of the result. Elements are numbered as they arise, the nonzero inputs first.
#[derive(PartialEq)]
struct Output {
    element: usize,
    width: usize,
    keys: Vec<i32>,
}

/// The steps of a run so far.
#[derive(Default)]
pub struct Recording {
    steps: Vec<Step>,
    entries: usize,
}

impl Recording {
    /// Takes out of a reduced matrix the `useful` rows, which gave new elements with the columns
    /// `results`. There is no recording if it grows too large.
    pub fn with_step(
        mut self,
        matrix: &mut Macaulay,
        mut useful: Vec<usize>,
        results: Vec<Vec<u32>>,
    ) -> Option<Self> {
        if useful.is_empty() {
            return Some(self);
        }
        useful.sort_unstable();
        let pattern = matrix.take_pattern(&useful);
        let rows = pattern.pivots.iter().flatten().chain(&pattern.rows);
        self.entries += rows.map(|row| row.columns.len()).sum::<usize>();
        self.steps.push(Step { pattern, results });
        (self.entries <= MOST_ENTRIES).then_some(self)
    }

    /// The trace of a run whose result consists of the elements `leading` and `tagged`.
    pub fn finish(self, result: &Completed, leading: &[usize], tagged: &[usize]) -> Trace {
        let outputs = |elements: &[usize], vectors: &[Residues]| {
            let output = |(&element, vector): (&usize, &Residues)| Output {
                element,
                width: vector.width,
                keys: vector.keys.clone(),
            };
            elements.iter().zip(vectors).map(output).collect()
        };
        Trace {
            steps: self.steps,
            leading: outputs(leading, &result.leading),
            tagged: outputs(tagged, &result.tagged),
        }
    }
}

/// A whole run.
#[derive(PartialEq)]
pub struct Trace {
    steps: Vec<Step>,
    leading: Vec<Output>,
    tagged: Vec<Output>,
}

impl Trace {
    /// The result for inputs with the monomials of the original ones. There is none if some new
    /// element has other monomials than it had.
    pub fn replay(
        &self,
        field: &PrimeField,
        inputs: &[Residues],
        cx: &Context,
    ) -> Result<Option<Completed>> {
        let nonzero = inputs.iter().filter(|vector| !vector.is_empty());
        let mut elements = nonzero.map(|v| v.monic(field).coefficients).collect_vec();
        for step in &self.steps {
            let echelon = echelon_form(&step.pattern, &elements, field, cx)?;
            let results = echelon.iter().map(|row| &row.columns);
            if !results.eq(&step.results) {
                return Ok(None);
            }
            elements.extend(echelon.into_iter().map(|row| row.values));
        }
        let vector = |output: &Output| Terms {
            width: output.width,
            keys: output.keys.clone(),
            coefficients: elements[output.element].clone(),
        };
        Ok(Some(Completed {
            leading: self.leading.iter().map(vector).collect(),
            tagged: self.tagged.iter().map(vector).collect(),
        }))
    }
}

/// Fills a pattern with the coefficients of the elements, and reduces it.
fn echelon_form(
    pattern: &Pattern,
    elements: &[Vec<u32>],
    field: &PrimeField,
    cx: &Context,
) -> Result<Vec<SparseRow>> {
    fn view<'a>(row: &'a Row, elements: &'a [Vec<u32>]) -> RowView<'a> {
        RowView {
            columns: &row.columns,
            values: &elements[row.element],
        }
    }
    let pivots = pattern
        .pivots
        .iter()
        .map(|row| Some(view(row.as_ref()?, elements)));
    let triangle = Triangle {
        field: *field,
        pivots: pivots.collect(),
    };
    let rows = pattern
        .rows
        .iter()
        .map(|row| view(row, elements))
        .collect_vec();
    let remainders = triangle.reduce(&rows, Record::Remainder, cx)?;
    let echelon = sparse_echelon(field, remainders, pattern.pivots.len(), cx)?;
    Ok(echelon.into_iter().map(|found| found.row).collect())
}

/// Tells the runs of one lifting apart: a hash of everything about a run but its coefficients.
pub type Fingerprint = u64;

/// The traces that the primes of one lifting share.
#[derive(Default)]
pub struct Traces(Mutex<FxHashMap<Fingerprint, Learnt>>);

struct Learnt {
    trace: Arc<Trace>,
    /// The prime that found it.
    field: PrimeField,
    /// Whether another prime has found it too.
    is_confirmed: bool,
}

impl Traces {
    /// The trace of a run, if two primes have agreed on it.
    pub fn confirmed(&self, run: Fingerprint) -> Option<Arc<Trace>> {
        let known = self.0.lock().ok()?;
        let learnt = known.get(&run)?;
        learnt.is_confirmed.then(|| learnt.trace.clone())
    }

    /// Confirms the known trace of a run, or replaces one that is not confirmed.
    pub fn submit(&self, run: Fingerprint, field: &PrimeField, trace: Trace) {
        let Ok(mut known) = self.0.lock() else { return };
        match known.get_mut(&run) {
            Some(learnt) if learnt.is_confirmed || learnt.field == *field => {}
            Some(learnt) if *learnt.trace == trace => learnt.is_confirmed = true,
            _ => {
                let learnt = Learnt {
                    trace: Arc::new(trace),
                    field: *field,
                    is_confirmed: false,
                };
                known.insert(run, learnt);
            }
        }
    }
}

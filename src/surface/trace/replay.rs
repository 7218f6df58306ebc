//! The minimal polynomial of a recorded multiplication, at many inputs, one in each vector lane.
//!
//! For a random linear form l, the sequence l(1), l(z), l(z^2), ... has the minimal polynomial of z
//! as its shortest recurrence (Wiedemann). Berlekamp and Massey's algorithm finds it, here without
//! divisions. General inputs all take the same branches. A lane that would part from the others
//! has its polynomial multiplied by zero, and is reported as a failure.

use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::program::{Program, Slot, Step};
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::linalg::{Batch, BatchJob, FiniteField, Lanewise};

/// A recurrence that predicts this many further terms is taken to be the final one.
const PREDICTIONS: usize = 4;
/// An inverse, by Fermat's theorem, takes as long as about this many products in a sum.
const INVERSE_COST: usize = 400;
/// The reduction that ends a sum takes as long as about this many.
const REDUCTION_COST: usize = 4;
/// A task has about this cost, a millisecond, so that a cancellation is seen soon.
const TASK_COST: usize = 1 << 20;
/// Tasks hold a multiple of this many inputs, which fills the lanes.
const TASK_WIDTH: usize = 16;

/// A program for the entries of a square matrix.
pub struct Multiplication {
    program: Program,
    /// The nonzero entries, row by row, and their columns.
    entries: Vec<Slot>,
    columns: Vec<usize>,
    /// For each row, its part of `entries` and `columns`.
    rows: Vec<Range<usize>>,
}

/// A monic polynomial, lowest degree first, or `None` where the input is too special.
pub type MinimalPolynomial<E> = Option<Vec<E>>;

impl Multiplication {
    /// From the nonzero entries of each row, in the order of their columns.
    pub(super) fn new(recording: &Program, rows: &[impl AsRef<[(usize, Slot)]>]) -> Self {
        let mut entries = Vec::new();
        let mut columns = Vec::new();
        let mut ranges = Vec::new();
        for row in rows {
            let start = entries.len();
            for &(column, entry) in row.as_ref() {
                columns.push(column);
                entries.push(entry);
            }
            ranges.push(start..entries.len());
        }
        Self {
            program: recording.pruned(&mut entries),
            entries,
            columns,
            rows: ranges,
        }
    }

    /// The number of rows.
    pub fn length(&self) -> usize {
        self.rows.len()
    }

    /// The number of values that must not vanish for a minimal polynomial of this degree.
    pub fn pivots(&self, degree: usize) -> usize {
        let is_inverse = |step: &&Step| matches!(step, Step::Inverse(_));
        self.program.steps.iter().filter(is_inverse).count() + degree
    }

    /// The time for one minimal polynomial of this degree, in products.
    pub fn cost(&self, degree: usize) -> usize {
        let program = self.program.products.len() + REDUCTION_COST * self.program.steps.len();
        let sequence = 2 * degree * (self.entries.len() + REDUCTION_COST * self.length());
        let recurrence = (3 + REDUCTION_COST) * degree * degree;
        program + INVERSE_COST * (self.pivots(0) + 1) + sequence + recurrence
    }

    /// The minimal polynomial at each input, given that its degree is at most `bound`. Inputs that
    /// are passed together must have the same degree in general; a lone one may have any.
    pub fn minimal_polynomials<F: FiniteField>(
        &self,
        field: &F,
        inputs: &[Vec<F::Elem>],
        bound: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Vec<MinimalPolynomial<F::Elem>>> {
        let constants = self.program.constants.iter().map(|c| field.integer(c));
        let constants = constants.collect_vec();
        let functional = field.random_vector(self.length(), rng);
        let task = |inputs: &[Vec<F::Elem>]| {
            field.in_batches(Replay {
                multiplication: self,
                constants: &constants,
                functional: &functional,
                zero: field.zero(),
                inputs,
                bound,
                cx,
            })
        };
        let per_task = TASK_WIDTH * (TASK_COST / self.cost(bound)).max(1);
        let results: Result<Vec<_>> = inputs.par_chunks(per_task).map(task).collect();
        Ok(results?.concat())
    }
}

/// One task. All its methods are inlined into code for the processor's vector instructions, and
/// keep the arithmetic out of closures, which might not be.
struct Replay<'a, E> {
    multiplication: &'a Multiplication,
    constants: &'a [E],
    /// The linear form l, on the standard monomials.
    functional: &'a [E],
    zero: E,
    inputs: &'a [Vec<E>],
    bound: usize,
    cx: &'a Context,
}

impl<E: Copy + PartialEq> BatchJob<E> for Replay<'_, E> {
    type Output = Result<Vec<MinimalPolynomial<E>>>;

    #[inline(always)]
    fn run<B: Batch<Scalar = E>>(self, batch: &B) -> Self::Output {
        let mut constants = Vec::new();
        for &c in self.constants {
            constants.push(batch.pack(|_| c));
        }
        let mut functional = Vec::new();
        for &c in self.functional {
            functional.push(batch.pack(|_| c));
        }
        let mut slots = Vec::with_capacity(self.multiplication.program.steps.len());
        let mut results = Vec::new();
        for inputs in self.inputs.chunks(B::WIDTH) {
            let pivots = self.execute(batch, &constants, inputs, &mut slots);
            let recurrence = self.recurrence(batch, &slots, functional.clone())?;
            self.unpack(batch, &recurrence, pivots, inputs.len(), &mut results);
        }
        Ok(results)
    }
}

impl<E: Copy + PartialEq> Replay<'_, E> {
    /// Fills the slots, and returns the product of all that was inverted.
    #[inline(always)]
    fn execute<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        constants: &[B::Elem],
        inputs: &[Vec<E>],
        slots: &mut Vec<B::Elem>,
    ) -> B::Elem {
        let program = &self.multiplication.program;
        let mut pivots = batch.one();
        let mut left = Vec::new();
        let mut right = Vec::new();
        slots.clear();
        for step in &program.steps {
            let value = match step {
                Step::Constant(k) => constants[*k],
                Step::Input(k) => batch.pack(|lane| inputs[lane % inputs.len()][*k]),
                Step::Sum(range) => {
                    left.clear();
                    right.clear();
                    for [a, b] in &program.products[range.clone()] {
                        left.push(slots[a.index()]);
                        right.push(slots[b.index()]);
                    }
                    batch.dot(&left, &right)
                }
                Step::Inverse(slot) => {
                    pivots = batch.mul(pivots, slots[slot.index()]);
                    inverse_or_zero(batch, slots[slot.index()])
                }
            };
            slots.push(value);
        }
        pivots
    }

    /// The shortest recurrence of l(z^k), where `form` starts as l and is l(z^k .) at step k.
    #[inline(always)]
    fn recurrence<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        slots: &[B::Elem],
        mut form: Vec<B::Elem>,
    ) -> Result<Vec<B::Elem>> {
        let matrix = self.multiplication;
        let entries = matrix.entries.iter().map(|slot| slots[slot.index()]);
        let entries = entries.collect_vec();
        let mut recurrence = Recurrence::new(batch);
        let mut next = form.clone();
        let mut gathered = Vec::new();
        loop {
            self.cx.check()?;
            recurrence.push(batch, form[0]);
            let enough = (2 * self.bound).min(2 * recurrence.order() + PREDICTIONS);
            if recurrence.terms.len() >= enough {
                return Ok(recurrence.current);
            }
            for (value, row) in next.iter_mut().zip(&matrix.rows) {
                let factors = if row.len() == form.len() {
                    &form
                } else {
                    gathered.clear();
                    gathered.extend(matrix.columns[row.clone()].iter().map(|&j| form[j]));
                    &gathered
                };
                *value = batch.dot(&entries[row.clone()], factors);
            }
            std::mem::swap(&mut form, &mut next);
        }
    }

    /// Appends the monic polynomials of the first `count` lanes.
    #[inline(always)]
    fn unpack<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        polynomial: &[B::Elem],
        pivots: B::Elem,
        count: usize,
        results: &mut Vec<MinimalPolynomial<E>>,
    ) {
        let lead = polynomial[polynomial.len() - 1];
        let scale = inverse_or_zero(batch, lead);
        let start = results.len();
        for health in batch.unpack(batch.mul(lead, pivots)).take(count) {
            results.push((health != self.zero).then(|| Vec::with_capacity(polynomial.len())));
        }
        for &coefficient in polynomial {
            let lanes = batch.unpack(batch.mul(coefficient, scale));
            for (result, c) in results[start..].iter_mut().zip(lanes) {
                if let Some(result) = result {
                    result.push(c);
                }
            }
        }
    }
}

#[inline(always)]
fn inverse_or_zero<B: Batch>(batch: &B, a: B::Elem) -> B::Elem {
    match batch.classify(&a) {
        Lanewise::Zero => a,
        Lanewise::Unit | Lanewise::Mixed => batch.inv(a),
    }
}

/// The state of Berlekamp and Massey's algorithm. Polynomials have their lowest degree first, and
/// one of degree L is applied to L + 1 consecutive terms.
struct Recurrence<T> {
    terms: Vec<T>,
    /// Annihilates all terms so far.
    current: Vec<T>,
    /// The polynomial before the last rise of the order, and what it gave instead of zero.
    previous: Vec<T>,
    previous_error: T,
}

impl<T: Copy> Recurrence<T> {
    #[inline(always)]
    fn new<B: Batch<Elem = T>>(batch: &B) -> Self {
        Self {
            terms: Vec::new(),
            current: vec![batch.one()],
            previous: Vec::new(),
            previous_error: batch.one(),
        }
    }

    fn order(&self) -> usize {
        self.current.len() - 1
    }

    #[inline(always)]
    fn push<B: Batch<Elem = T>>(&mut self, batch: &B, term: T) {
        self.terms.push(term);
        let order = self.order();
        // `current` fails at the window of terms that starts here, and `previous` failed at the
        // one that starts at order - 1. Powers of z bring the two failures together to cancel.
        let start = self.terms.len() - 1 - order;
        let error = batch.dot(&self.current, &self.terms[start..]);
        if batch.classify(&error) == Lanewise::Zero {
            return;
        }
        let rise = (start + 1).saturating_sub(order);
        let offset = order.saturating_sub(start + 1);
        let weights = [self.previous_error, batch.neg(error)];
        let mut combined = Vec::with_capacity(order + rise + 1);
        for k in 0..=order + rise {
            let parts = [
                shifted(&self.current, rise, k).unwrap_or(batch.zero()),
                shifted(&self.previous, offset, k).unwrap_or(batch.zero()),
            ];
            combined.push(batch.dot(&weights, &parts));
        }
        let replaced = std::mem::replace(&mut self.current, combined);
        if rise > 0 {
            self.previous = replaced;
            self.previous_error = error;
        }
    }
}

/// The coefficient of z^k in z^shift f, if it has one.
#[inline(always)]
fn shifted<T: Copy>(f: &[T], shift: usize, k: usize) -> Option<T> {
    f.get(k.checked_sub(shift)?).copied()
}

//! The lines through one point off the surface, at places (x, y), and the work that they share.
//!
//! The eliminant has degree b in (x, y). The position t is integral over k[x, y] and grows like a
//! linear function, so the baby step N_k is a polynomial of degree b + k. The baby steps are
//! therefore taken on a small triangle of lines only, and interpolated to all others.

use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::eliminant::{Line, Sections};
use super::power_sums::{BabySteps, GiantSteps, Plane, Records};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::{FiniteField, LANES};
use crate::poly::Simplex;

/// A baby step is cheaper than a giant step, so the square of their number is this many times n.
const BABY_STEP_BIAS: usize = 2;
/// Whole pairs of planes, which fill about a dozen batches at bidegree (5,5).
const PLANES_PER_TASK: usize = 8;
/// Two batches: the baby steps of a line are dearer than its giant steps, and fewer take them.
const RECORDS_PER_TASK: usize = 32;

/// The lines through (0, 0, 1, 0).
pub struct Bundle<'a, F: FiniteField> {
    field: &'a F,
    sections: Sections<F::Elem>,
    fixed_factor: Vec<F::Elem>,
    records: Records,
    /// 1, 1/2, ..., 1/n.
    reciprocals: Vec<F::Elem>,
    cx: &'a Context,
}

impl<'a, F: FiniteField> Bundle<'a, F> {
    /// Unlucky unless a general one of the lines has `length` points in its preimage.
    pub fn new(
        field: &'a F,
        sections: Sections<F::Elem>,
        length: usize,
        rng: &mut Rng,
        cx: &'a Context,
    ) -> Result<Self> {
        let fixed_factor = if length == sections.degree() {
            vec![field.one()]
        } else {
            sections.fixed_factor(field, rng)?
        };
        (fixed_factor.len() - 1 + length == sections.degree()).lucky()?;
        let reciprocal = |k: usize| field.quotient(&field.one(), &field.small(k as i64)).lucky();

        // The fewest baby steps that need no more giant steps than the ideal number does.
        let giant_steps = length.div_ceil((BABY_STEP_BIAS * length).isqrt());
        let baby_steps = length.div_ceil(giant_steps);
        Ok(Self {
            field,
            sections,
            fixed_factor,
            records: Records { length, baby_steps },
            reciprocals: (1..=length).map(reciprocal).try_collect()?,
            cx,
        })
    }

    /// The monic equation on each line, lowest degree first.
    pub fn equations(&self, lines: &[Line<F::Elem>], rng: &mut Rng) -> Result<Vec<Vec<F::Elem>>> {
        let degree = self.sections.degree_in_u() + self.records.baby_steps;
        if lines.len() <= Simplex::size(2, degree) {
            let constant = |record| Plane {
                coefficients: vec![record],
                ys: vec![self.field.zero()],
            };
            let planes = self.baby_steps(lines)?.into_iter().map(constant);
            return self.giant_steps(&planes.collect_vec());
        }
        let by_power_of_y = self.interpolate_records(degree, rng)?;
        let runs = paired_runs(lines);
        let found = in_tasks(&runs, PLANES_PER_TASK, |runs| {
            let planes = runs
                .iter()
                .map(|run| self.plane(&by_power_of_y, &lines[run.clone()]));
            self.giant_steps(&planes.collect_vec())
        })?;
        let mut equations = vec![Vec::new(); lines.len()];
        for (line, equation) in runs.into_iter().flatten().zip(found) {
            equations[line] = equation;
        }
        Ok(equations)
    }

    fn baby_steps(&self, lines: &[Line<F::Elem>]) -> Result<Vec<Vec<F::Elem>>> {
        in_tasks(lines, RECORDS_PER_TASK, |lines| {
            self.cx.check()?;
            let job = BabySteps {
                records: self.records,
                sections: &self.sections,
                fixed_factor: &self.fixed_factor,
                lines,
            };
            self.field.in_batches(job).lucky()
        })
    }

    fn giant_steps(&self, planes: &[Plane<F::Elem>]) -> Result<Vec<Vec<F::Elem>>> {
        self.cx.check()?;
        let job = GiantSteps {
            records: self.records,
            planes,
            reciprocals: &self.reciprocals,
        };
        self.field.in_batches(job).lucky()
    }

    /// The record as a polynomial of this degree in (x, y): for each power of y, the coefficient of
    /// each power of x.
    fn interpolate_records(&self, degree: usize, rng: &mut Rng) -> Result<Vec<InX<F::Elem>>> {
        let field = self.field;
        let simplex = Simplex::new(2, degree)?;
        let nodes = [(); 2].map(|()| field.random_nodes(degree + 1, rng));
        let lines = simplex
            .points(&nodes)
            .map(|p| Line::parallel(field, p[0], p[1]));
        let mut rows = self.baby_steps(&lines.collect_vec())?;
        // Each polynomial of a record has one degree less than the one before it.
        for (position, row) in rows.iter_mut().enumerate() {
            row.truncate((simplex.slack(position) + 1) * self.records.width());
        }
        simplex.interpolate(field, &nodes, &mut rows);
        let mut by_power_of_y = vec![Vec::new(); degree + 1];
        for (exponents, row) in simplex.indices.iter().zip(rows) {
            by_power_of_y[exponents[1] as usize].push(row);
        }
        Ok(by_power_of_y)
    }

    /// Substitutes the x that some lines share.
    fn plane(&self, by_power_of_y: &[InX<F::Elem>], lines: &[Line<F::Elem>]) -> Plane<F::Elem> {
        let powers = self.field.powers(&lines[0].x, by_power_of_y.len());
        let mut coefficients = Vec::with_capacity(by_power_of_y.len());
        for in_x in by_power_of_y {
            let mut value = in_x[0].clone();
            let higher = in_x[1..].iter().map(Vec::as_slice).collect_vec();
            self.field
                .add_combination(&mut value, &powers[1..], &higher);
            coefficients.push(value);
        }
        Plane {
            coefficients,
            ys: lines.iter().map(|line| line.y).collect(),
        }
    }
}

/// A polynomial in x whose coefficients are the beginnings of records.
type InX<E> = Vec<Vec<E>>;

/// The runs of lines with the same x. A batch costs more for each run that it draws on, so two runs
/// that fill whole batches together are listed together. Those without a partner come last.
fn paired_runs<E: PartialEq>(lines: &[Line<E>]) -> Vec<Range<usize>> {
    let mut by_remainder: [Vec<Range<usize>>; LANES] = Default::default();
    let mut runs = Vec::new();
    let mut start = 0;
    for run in lines.chunk_by(|a, b| a.x == b.x) {
        let range = start..start + run.len();
        start = range.end;
        let remainder = run.len() % LANES;
        match by_remainder[(LANES - remainder) % LANES].pop() {
            Some(partner) => runs.extend([partner, range]),
            None => by_remainder[remainder].push(range),
        }
    }
    runs.extend(by_remainder.into_iter().flatten());
    runs
}

/// The results of `work` on chunks of `items`, found on all cores and joined in order.
fn in_tasks<Item: Sync, T: Send>(
    items: &[Item],
    chunk_size: usize,
    work: impl Fn(&[Item]) -> Result<Vec<T>> + Sync,
) -> Result<Vec<T>> {
    let chunks = items.par_chunks(chunk_size).with_max_len(1);
    let parts: Vec<Vec<T>> = chunks.map(&work).collect::<Result<_>>()?;
    Ok(parts.into_iter().flatten().collect())
}

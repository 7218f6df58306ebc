//! Determinants by sparse arithmetic, for many variables and few terms.

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;

use super::Matrix;
use crate::context::{Context, Progress};
use crate::error::Result;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::Poly;

/// The rows in an order that keeps few columns open: begun, and not yet past their last nonzero entry.
struct Sweep {
    rows: Vec<usize>,
    /// For each column, the last step at which it can be used.
    closes: Vec<usize>,
    widest: usize,
}

impl Sweep {
    fn of(matrix: &Matrix) -> Self {
        let n = matrix.rows();
        let used = |i: usize| matrix.entries.row(i).iter().positions(|f| !f.is_zero());
        let (mut rows, mut closes, mut opens) = (Vec::new(), vec![0; n], vec![None; n]);
        let mut waiting = (0..n).collect_vec();
        while let Some(next) = waiting
            .iter()
            .position_min_by_key(|&i| used(i).filter(|&j| opens[j].is_none()).count())
        {
            for j in used(waiting[next]) {
                opens[j].get_or_insert(rows.len());
                closes[j] = rows.len();
            }
            rows.push(waiting.remove(next));
        }
        let open = |step| {
            (0..n)
                .filter(|&j| opens[j].is_some_and(|first| first <= step) && step < closes[j])
                .count()
        };
        Self {
            widest: (0..n).map(open).max().unwrap_or(0),
            rows,
            closes,
        }
    }
}

/// Whether expansion by minors would hold a manageable number of them.
pub fn is_narrow(matrix: &Matrix) -> bool {
    Sweep::of(matrix).widest <= 20
}

pub fn is_odd(permutation: &[usize]) -> bool {
    permutation
        .iter()
        .array_combinations()
        .filter(|[a, b]| a > b)
        .count()
        % 2
        == 1
}

/// One way to reach a minor: a smaller minor times an entry.
struct Step<'a> {
    minor: &'a Poly,
    entry: &'a Poly,
    negative: bool,
}

/// Laplace's expansion row by row, with each minor computed once.
pub fn by_minors(matrix: &Matrix, cx: &Context) -> Result<Poly> {
    let (ring, sweep) = (&matrix.ring, Sweep::of(matrix));
    let mut minors: Vec<(Vec<usize>, Poly)> = vec![(vec![], Poly::one(ring))];
    for (step, &i) in sweep.rows.iter().enumerate() {
        let closed = sweep
            .closes
            .iter()
            .positions(|&last| last == step)
            .collect_vec();
        let mut steps: BTreeMap<Vec<usize>, Vec<Step>> = BTreeMap::new();
        for (columns, minor) in &minors {
            for (j, entry) in matrix
                .entries
                .row(i)
                .iter()
                .enumerate()
                .filter(|(_, f)| !f.is_zero())
            {
                let Err(place) = columns.binary_search(&j) else {
                    continue;
                };
                let larger = [&columns[..place], &[j], &columns[place..]].concat();
                if closed.iter().all(|k| larger.contains(k)) {
                    steps.entry(larger).or_default().push(Step {
                        minor,
                        entry,
                        negative: (step - place) % 2 == 1,
                    });
                }
            }
        }
        // The sums cancel little in the cases that come near the limit.
        limits::TERMS.admit(
            steps
                .values()
                .flatten()
                .map(|step| step.minor.len())
                .sum::<usize>(),
        )?;
        let expand = |(columns, steps): (Vec<usize>, Vec<Step>)| {
            cx.check()?;
            let product = |step: &Step| {
                if step.negative {
                    step.minor.mul(&-step.entry, cx)
                } else {
                    step.minor.mul(step.entry, cx)
                }
            };
            Ok((
                columns,
                steps
                    .iter()
                    .map(product)
                    .fold_ok(Poly::zero(ring), |sum, term| &sum + &term)?,
            ))
        };
        minors = if steps.len() < 32 {
            steps.into_iter().map(expand).collect::<Result<_>>()?
        } else {
            cx.report(Progress {
                unit: "rows",
                done: step,
                total: Some(matrix.rows()),
            });
            steps.into_par_iter().map(expand).collect::<Result<_>>()?
        };
        minors.retain(|(_, minor)| !minor.is_zero());
    }
    let value = minors
        .pop()
        .map_or_else(|| Poly::zero(ring), |(_, minor)| minor);
    Ok(if is_odd(&sweep.rows) { -&value } else { value })
}

/// Bareiss's elimination, with the shortest entry as the pivot.
pub fn fraction_free(matrix: &Matrix, cx: &Context) -> Result<Poly> {
    let (mut rest, mut previous, mut negative) =
        (matrix.entries.clone(), Poly::one(&matrix.ring), false);
    // Terms formed so far, counted once for every 16 variables: in many variables they hardly ever combine.
    let mut work = 0;
    while rest.rows > 0 {
        cx.report(Progress {
            unit: "rows",
            done: matrix.rows() - rest.rows,
            total: Some(matrix.rows()),
        });
        let nonzero = rest
            .entries
            .iter()
            .enumerate()
            .filter(|(_, f)| !f.is_zero());
        let Some((place, pivot)) = nonzero.min_by_key(|(_, f)| (f.len(), f.total_degree())) else {
            return Ok(Poly::zero(&matrix.ring));
        };
        let products = limits::TERMS
            .admit(rest.entries.iter().map(|f| f.len().max(1)).sum::<usize>())?
            * pivot.len();
        work = limits::TERMS.admit(
            products
                .saturating_mul(matrix.ring.variables() / 16)
                .saturating_add(work),
        )?;
        let (row, column, size) = (place / rest.rows, place % rest.rows, rest.rows - 1);
        let update = |k: usize| {
            let (i, j) = (
                k / size + usize::from(k / size >= row),
                k % size + usize::from(k % size >= column),
            );
            (&rest[(i, j)].mul(pivot, cx)? - &rest[(i, column)].mul(&rest[(row, j)], cx)?)
                .divided_by(&previous, cx)
        };
        let entries = (0..size * size)
            .into_par_iter()
            .map(update)
            .collect::<Result<_>>()?;
        negative ^= (row + column) % 2 == 1;
        previous = pivot.clone();
        rest = Dense {
            rows: size,
            columns: size,
            entries,
        };
    }
    Ok(if negative { -&previous } else { previous })
}

//! Determinants by Laplace's expansion, for many variables and few terms.
//!
//! The rows are taken one at a time. After k of them, the minor on each set of k columns is known,
//! and each minor on k + 1 columns is a signed sum of those times entries of the next row. So every
//! minor is computed once, and nothing is divided (Gentleman and Johnson). A set that leaves out a
//! column with no entries in the remaining rows cannot be completed, and is dropped.

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::Matrix;
use crate::context::{Context, Progress};
use crate::error::Result;
use crate::limits;
use crate::poly::{Poly, Ring};

/// With w open columns there are up to 2^w minors at a time; a million is the most to hold.
const MOST_OPEN_COLUMNS: usize = 20;
/// Fewer minors than this are not worth sharing among threads.
const FEWEST_PARALLEL_MINORS: usize = 32;

/// The rows in an order that keeps few columns open: begun, and not yet past their last entry.
struct Sweep {
    rows: Vec<usize>,
    /// For each column, the first step at which it has an entry.
    opens: Vec<Option<usize>>,
    /// For each column, the last such step.
    closes: Vec<usize>,
}

impl Sweep {
    /// Greedily takes the row that opens the fewest columns.
    fn of(matrix: &Matrix) -> Self {
        let size = matrix.rows();
        let used_by = |row: usize| matrix.entries.row(row).iter().positions(|f| !f.is_zero());
        let mut rows = Vec::new();
        let mut opens = vec![None; size];
        let mut closes = vec![0; size];
        let mut waiting = (0..size).collect_vec();
        for step in 0..size {
            let newly_opened = |row: usize| used_by(row).filter(|&j| opens[j].is_none()).count();
            let best = waiting.iter().position_min_by_key(|&row| newly_opened(row));
            let row = waiting.remove(best.unwrap_or(0));
            for column in used_by(row) {
                opens[column].get_or_insert(step);
                closes[column] = step;
            }
            rows.push(row);
        }
        Self {
            rows,
            opens,
            closes,
        }
    }

    fn open_columns(&self, step: usize) -> usize {
        let has_begun = |column: usize| self.opens[column].is_some_and(|first| first <= step);
        (0..self.closes.len())
            .filter(|&column| has_begun(column) && step < self.closes[column])
            .count()
    }

    fn closing_columns(&self, step: usize) -> Vec<usize> {
        self.closes.iter().positions(|&last| last == step).collect()
    }
}

/// Whether the expansion would hold a manageable number of minors.
pub fn is_narrow(matrix: &Matrix) -> bool {
    let sweep = Sweep::of(matrix);
    (0..matrix.rows()).all(|step| sweep.open_columns(step) <= MOST_OPEN_COLUMNS)
}

/// Whether a permutation has an odd number of inversions.
pub fn is_odd(permutation: &[usize]) -> bool {
    let pairs = permutation.iter().array_combinations();
    let inversions = pairs.filter(|[earlier, later]| earlier > later).count();
    inversions % 2 == 1
}

/// The minor on the rows taken so far and on these columns, which increase.
struct Minor {
    columns: Vec<usize>,
    value: Poly,
}

/// One term in the expansion of a minor along its last row.
struct Summand<'a> {
    smaller: &'a Poly,
    entry: &'a Poly,
    is_negated: bool,
}

/// The determinant of a square matrix.
pub fn by_minors(matrix: &Matrix, cx: &Context) -> Result<Poly> {
    let ring = &matrix.ring;
    let sweep = Sweep::of(matrix);
    let mut minors = vec![Minor {
        columns: vec![],
        value: Poly::one(ring),
    }];
    for (step, &row) in sweep.rows.iter().enumerate() {
        let required = sweep.closing_columns(step);
        let expansions = expansions(&minors, matrix.entries.row(row), &required);

        // The sums cancel little in the cases that come near the limit.
        let summands = expansions.values().flatten();
        limits::TERMS.admit(summands.map(|term| term.smaller.len()).sum::<usize>())?;

        let add_up = |(columns, summands): (Vec<usize>, Vec<Summand>)| {
            let value = sum_of(ring, &summands, cx)?;
            Ok(Minor { columns, value })
        };
        minors = if expansions.len() < FEWEST_PARALLEL_MINORS {
            expansions.into_iter().map(add_up).collect::<Result<_>>()?
        } else {
            cx.report(Progress {
                unit: "rows",
                done: step,
                total: Some(matrix.rows()),
            });
            let shared = expansions.into_par_iter();
            shared.map(add_up).collect::<Result<_>>()?
        };
        minors.retain(|minor| !minor.value.is_zero());
    }
    Ok(match minors.pop() {
        None => Poly::zero(ring),
        Some(whole) if is_odd(&sweep.rows) => -&whole.value,
        Some(whole) => whole.value,
    })
}

/// The expansion along `row` of each larger minor that has all the `required` columns.
fn expansions<'a>(
    minors: &'a [Minor],
    row: &'a [Poly],
    required: &[usize],
) -> BTreeMap<Vec<usize>, Vec<Summand<'a>>> {
    let mut expansions: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for minor in minors {
        for (column, entry) in row.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            let Err(place) = minor.columns.binary_search(&column) else {
                continue;
            };
            let (before, after) = minor.columns.split_at(place);
            let larger = [before, &[column], after].concat();
            if required.iter().all(|needed| larger.contains(needed)) {
                expansions.entry(larger).or_default().push(Summand {
                    smaller: &minor.value,
                    entry,
                    is_negated: after.len() % 2 == 1,
                });
            }
        }
    }
    expansions
}

fn sum_of(ring: &Ring, summands: &[Summand], cx: &Context) -> Result<Poly> {
    cx.check()?;
    let mut sum = Poly::zero(ring);
    for summand in summands {
        // The entry is the shorter factor, so the sign goes there.
        let product = if summand.is_negated {
            summand.smaller.mul(&-summand.entry, cx)?
        } else {
            summand.smaller.mul(summand.entry, cx)?
        };
        sum = &sum + &product;
    }
    Ok(sum)
}

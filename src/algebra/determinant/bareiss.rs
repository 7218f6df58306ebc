//! Determinants by Bareiss's elimination without fractions, for wide matrices in many variables.
//!
//! After k steps each remaining entry is a minor of size k + 1. By Sylvester's identity the 2 x 2
//! determinant that it forms with the pivot is divisible by the pivot of the step before.

use rayon::prelude::*;

use crate::algebra::Matrix;
use crate::context::{Context, Progress};
use crate::error::Result;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::Poly;

/// In many variables the terms of products hardly ever combine. So each counts against the limit
/// on terms, once for every so many variables.
const VARIABLES_PER_CHARGE: usize = 16;

#[derive(Clone, Copy)]
struct Place {
    row: usize,
    column: usize,
}

/// The determinant of a square matrix.
pub fn determinant(matrix: &Matrix, cx: &Context) -> Result<Poly> {
    let charge = matrix.ring.variables() / VARIABLES_PER_CHARGE;
    let mut rest = matrix.entries.clone();
    let mut previous_pivot = Poly::one(&matrix.ring);
    let mut is_negated = false;
    let mut work = 0;
    while rest.rows > 0 {
        cx.report(Progress {
            unit: "rows",
            done: matrix.rows() - rest.rows,
            total: Some(matrix.rows()),
        });
        let Some(place) = shortest_entry(&rest) else {
            return Ok(Poly::zero(&matrix.ring));
        };
        let pivot = rest[(place.row, place.column)].clone();

        let terms: usize = rest.entries.iter().map(|f| f.len().max(1)).sum();
        let products = limits::TERMS.admit(terms)? * pivot.len();
        work = limits::TERMS.admit(products.saturating_mul(charge).saturating_add(work))?;

        rest = eliminate(&rest, place, &previous_pivot, cx)?;
        is_negated ^= (place.row + place.column) % 2 == 1;
        previous_pivot = pivot;
    }
    Ok(if is_negated {
        -&previous_pivot
    } else {
        previous_pivot
    })
}

/// The nonzero entry with the fewest terms, and among those the lowest degree.
fn shortest_entry(matrix: &Dense<Poly>) -> Option<Place> {
    let entries = matrix.entries.iter().enumerate();
    let nonzero = entries.filter(|(_, f)| !f.is_zero());
    let (position, _) = nonzero.min_by_key(|(_, f)| (f.len(), f.total_degree()))?;
    Some(Place {
        row: position / matrix.columns,
        column: position % matrix.columns,
    })
}

/// The matrix of the next larger minors, without the row and the column of the pivot.
fn eliminate(
    matrix: &Dense<Poly>,
    pivot: Place,
    previous_pivot: &Poly,
    cx: &Context,
) -> Result<Dense<Poly>> {
    let size = matrix.rows - 1;
    let skipping = |index: usize, skipped: usize| index + usize::from(index >= skipped);
    let minors = (0..size * size).into_par_iter().map(|position| {
        let row = skipping(position / size, pivot.row);
        let column = skipping(position % size, pivot.column);
        let diagonal = matrix[(row, column)].mul(&matrix[(pivot.row, pivot.column)], cx)?;
        let across = matrix[(row, pivot.column)].mul(&matrix[(pivot.row, column)], cx)?;
        (&diagonal - &across).divided_by(previous_pivot, cx)
    });
    Ok(Dense {
        rows: size,
        columns: size,
        entries: minors.collect::<Result<_>>()?,
    })
}

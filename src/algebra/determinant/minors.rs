//! All minors of one size.

use rayon::prelude::*;

use super::square::determinant;
use crate::algebra::{Ideal, Matrix, subsets};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Ring};

/// Fewer minors than this do not pay for a task of their own.
const MINORS_PER_TASK: usize = 8;

/// The matrix of all minors of one size, with rows and columns in the order of `subsets`.
pub fn exterior_power(matrix: &Matrix, size: usize, cx: &Context) -> Result<Matrix> {
    let row_sets = subsets(matrix.rows(), size)?;
    let column_sets = subsets(matrix.columns(), size)?;
    let count = limits::ENTRIES.admit(row_sets.len() * column_sets.len())?;
    let places = (0..count).into_par_iter().with_min_len(MINORS_PER_TASK);
    let minors = places.map(|place| {
        let rows = &row_sets[place / column_sets.len()];
        let columns = &column_sets[place % column_sets.len()];
        determinant(&matrix.select(rows, columns), cx)
    });
    let entries = Dense {
        rows: row_sets.len(),
        columns: column_sets.len(),
        entries: minors.collect::<Result<_>>()?,
    };
    let target = wedge_degrees(&matrix.ring, &matrix.target, &row_sets);
    let source = wedge_degrees(&matrix.ring, &matrix.source, &column_sets);
    Ok(Matrix::between(&matrix.ring, target, source, entries))
}

/// For each subset of basis vectors, the degree of their wedge product.
fn wedge_degrees(ring: &Ring, degrees: &[Degree], subsets: &[Vec<usize>]) -> Vec<Degree> {
    let mut sums = vec![ring.zero_degree(); subsets.len()];
    for (sum, subset) in sums.iter_mut().zip(subsets) {
        for &i in subset {
            *sum = &*sum + &degrees[i];
        }
    }
    sums
}

/// The ideal of the nonzero minors of one size, column set by column set.
pub fn minors(matrix: &Matrix, size: usize, cx: &Context) -> Result<Ideal> {
    let power = exterior_power(matrix, size, cx)?;
    let mut generators = power.entries.transpose().entries;
    generators.retain(|minor| !minor.is_zero());
    Ok(Ideal::of(&matrix.ring, generators))
}

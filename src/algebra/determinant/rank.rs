//! The rank of a polynomial matrix, from its values at random points.
//!
//! Columns that are independent at a point are independent. Conversely a nonzero minor of degree
//! d vanishes at no more than d/q of the points over a field with q elements (Schwartz and
//! Zippel), so the field is chosen from a bound on the degrees of the minors.

use itertools::Itertools;

use crate::algebra::{Matrix, Module, Span};
use crate::arith::{Finite, Ground, over_field};
use crate::context::{Context, Rng};
use crate::error::{Result, ensure, retry};
use crate::linalg::Dense;
use crate::poly::Poly;

/// The points that must show a rank that is not full. Each errs once in 1,024 times at most.
const WITNESSES: usize = 6;
/// The primes to try before one is found that divides no denominator.
const PRIME_ATTEMPTS: usize = 8;

/// A bound on the total degree of the minors of one size: each term of a minor takes one entry
/// from each of its rows, and one from each of its columns.
pub fn degree_bound(matrix: &Matrix, size: usize) -> usize {
    let degrees = matrix.entries.map(Poly::total_degree);
    let by_rows = sum_of_row_maxima(&degrees, size);
    let by_columns = sum_of_row_maxima(&degrees.transpose(), size);
    by_rows.min(by_columns)
}

/// The largest sum of `count` entries from different rows.
fn sum_of_row_maxima(degrees: &Dense<usize>, count: usize) -> usize {
    let maxima = (0..degrees.rows).filter_map(|i| degrees.row(i).iter().max());
    maxima.k_largest(count).sum()
}

/// The first columns that are independent at a random point, and so independent.
pub fn independent_columns(matrix: &Matrix, rng: &mut Rng) -> Result<Vec<usize>> {
    let degree = degree_bound(matrix, matrix.rows().min(matrix.columns()));
    retry(PRIME_ATTEMPTS, |_| {
        let working = matrix.ring.ground().field_for_degree(degree as u64, rng)?;
        over_field!(working, |field| {
            let point = field.random_vector(matrix.ring.variables(), rng);
            Ok(matrix.evaluate(field, &point)?.independent_columns(field))
        })
    })
}

/// A full rank is certain. A smaller one is wrong with a chance below 2^-60.
pub fn rank(matrix: &Matrix, cx: &Context) -> Result<usize> {
    if matrix.ring.is_quotient() {
        let cokernel = Module::cokernel(Span::new(matrix.clone()));
        return Ok(matrix.rows() - cokernel.rank(cx)?);
    }
    if let Ground::Modular(field) = matrix.ring.ground()
        && matrix.is_constant()
    {
        return Ok(matrix.rank_of_residues(&field));
    }
    let full = matrix.rows().min(matrix.columns());
    let mut rng = cx.rng(matrix);
    let mut rank = 0;
    for _ in 0..WITNESSES {
        if rank == full {
            break;
        }
        cx.check()?;
        rank = rank.max(independent_columns(matrix, &mut rng)?.len());
    }
    Ok(rank)
}

/// The columns that do not depend on those before them, as sure as [`rank`] is.
pub fn first_basis(matrix: &Matrix, cx: &Context) -> Result<Vec<usize>> {
    ensure!(
        !matrix.ring.is_quotient(),
        "independent columns need a polynomial ring, not a quotient"
    );
    let mut rng = cx.rng(matrix);
    let mut choices = Vec::new();
    for _ in 0..WITNESSES {
        cx.check()?;
        choices.push(independent_columns(matrix, &mut rng)?);
    }
    // A special point can only lose a column or take a later one.
    choices.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
    Ok(choices.swap_remove(0))
}

//! The gcd of all minors of one size, without listing them.
//!
//! The gcd of a few minors is a multiple of the gcd of all. So minors are added until the degree
//! has come down to the one that random lines show, as in Algorithm 4.14 of the paper.

use itertools::Itertools;

use super::gcd_degree::{HIGHEST_DEGREE, degree_of_gcd};
use super::linear::LinearMatrix;
use super::minors::minors;
use super::rank::{degree_bound, independent_columns, rank};
use super::square::determinant;
use crate::algebra::Matrix;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

/// True minors are sparse and cheap, so this many come before any dense combination of minors.
const SPARSE_ATTEMPTS: usize = 24;
/// Over ZZ/2 a random combination keeps a given factor half of the time, so many may be needed.
const ATTEMPTS: usize = 200;
/// The random points to try for a set of independent columns.
const POINT_ATTEMPTS: usize = 8;
/// The largest entry of the matrices that combine minors; small ones keep the numbers short.
const LARGEST_MULTIPLIER: i64 = 9;

/// The normalized gcd of the minors of one size; zero if all of them are.
pub fn gcd_of_minors(matrix: &Matrix, size: usize, cx: &Context) -> Result<Poly> {
    let ring = &matrix.ring;
    ensure!(
        !ring.is_quotient(),
        "a gcd needs a polynomial ring, not a quotient"
    );
    let Some(corank) = rank(matrix, cx)?.checked_sub(size) else {
        return Ok(Poly::zero(ring));
    };
    let common = if size == 0 || matrix.support().is_empty() {
        Poly::one(ring)
    } else if let Some(linear) = LinearMatrix::of(matrix) {
        linear.gcd_of_minors(size, corank, cx)?
    } else if size == matrix.rows() && size == matrix.columns() {
        determinant(matrix, cx)?
    } else if degree_bound(matrix, size) > HIGHEST_DEGREE {
        Poly::common_divisor(ring, minors(matrix, size, cx)?.elements(), cx)?
    } else {
        gcd_of_enough_minors(matrix, size, cx)?
    };
    Ok(common.normalized())
}

fn gcd_of_enough_minors(matrix: &Matrix, size: usize, cx: &Context) -> Result<Poly> {
    let degree = degree_of_gcd(matrix, size, cx)?;
    if degree == 0 {
        return Ok(Poly::one(&matrix.ring));
    }
    let mut rng = cx.rng(matrix);
    let mut common = Poly::zero(&matrix.ring);
    for attempt in 0..ATTEMPTS {
        let square = if attempt < SPARSE_ATTEMPTS {
            let avoided = rng.choice(common.support());
            light_submatrix(matrix, size, avoided, &mut rng)?
        } else {
            let left = random_integers(&matrix.ring, size, matrix.rows(), &mut rng);
            let right = random_integers(&matrix.ring, matrix.columns(), size, &mut rng);
            left.mul(matrix, cx)?.mul(&right, cx)?
        };
        common = common.gcd(&determinant(&square, cx)?, cx)?;
        if common.total_degree() == degree {
            return Ok(common);
        }
    }
    Err(Error::Unlucky)
}

/// A square submatrix with a nonzero determinant of low degree, above all in the variable
/// `avoided`. It then lacks the extraneous factors in that variable.
fn light_submatrix(
    matrix: &Matrix,
    size: usize,
    avoided: Option<usize>,
    rng: &mut Rng,
) -> Result<Matrix> {
    let tall = lightest_columns(matrix, size, avoided, rng)?;
    if tall.rows() == size {
        return Ok(tall);
    }
    lightest_columns(&tall.transpose(), size, avoided, rng)
}

/// Independent columns, chosen greedily by their degrees, with ties broken at random.
fn lightest_columns(
    matrix: &Matrix,
    count: usize,
    avoided: Option<usize>,
    rng: &mut Rng,
) -> Result<Matrix> {
    let order = (0..matrix.columns()).sorted_by_cached_key(|&j| {
        let column = matrix.column(j);
        let in_avoided = avoided.and_then(|v| column.iter().map(|f| f.degree_in(v)).max());
        let in_all = column.iter().map(Poly::total_degree).max();
        (in_avoided, in_all, rng.u32(..))
    });
    let sorted = matrix.select_columns(&order.collect_vec());
    retry(POINT_ATTEMPTS, |_| {
        let independent = independent_columns(&sorted, rng)?;
        Ok(sorted.select_columns(independent.get(..count).lucky()?))
    })
}

fn random_integers(ring: &Ring, rows: usize, columns: usize, rng: &mut Rng) -> Matrix {
    let entry = |_, _| Poly::integer(ring, rng.i64(-LARGEST_MULTIPLIER..=LARGEST_MULTIPLIER));
    Matrix::new(ring, Dense::from_fn(rows, columns, entry))
}

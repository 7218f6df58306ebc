//! The gcd of all minors of one size, without listing them.

use itertools::Itertools;

use super::grid::degree_bound;
use super::linear::LinearMatrix;
use super::{Matrix, at_random_point, determinant, independent_columns, rank};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Poly, Simplex, Univariate};

/// Normalized; zero if all those minors are.
pub fn gcd_of_minors(matrix: &Matrix, size: usize, cx: &Context) -> Result<Poly> {
    ensure!(
        !matrix.ring.is_quotient(),
        "a gcd needs a polynomial ring, not a quotient"
    );
    let Some(corank) = rank(matrix, cx)?.checked_sub(size) else {
        return Ok(Poly::zero(&matrix.ring));
    };
    if size == 0 || matrix.support().is_empty() {
        return Ok(Poly::one(&matrix.ring));
    }
    if let Some(linear) = LinearMatrix::of(matrix) {
        return linear.gcd_of_minors(matrix, size, corank, cx);
    }
    if size == matrix.rows() && size == matrix.columns() {
        return Ok(determinant(matrix, cx)?.normalized());
    }
    // Minors are added until their gcd has come down to the degree that the gcd of all has on a random line.
    let (degree, mut rng, mut common) = (
        degree_of_gcd(matrix, size, cx)?,
        cx.rng(matrix),
        Poly::zero(&matrix.ring),
    );
    if degree == 0 {
        return Ok(Poly::one(&matrix.ring));
    }
    for attempt in 0..200 {
        let square = if attempt < 24 {
            light_submatrix(matrix, size, &common, &mut rng)?
        } else {
            random_compression(matrix, size, &mut rng, cx)?
        };
        common = common.gcd(&determinant(&square, cx)?, cx)?;
        if common.total_degree() == degree {
            return Ok(common.normalized());
        }
    }
    Err(Error::Unlucky)
}

/// A submatrix with a nonzero determinant whose degree is least in one variable of `common`, as in Algorithm 4.14.
fn light_submatrix(matrix: &Matrix, size: usize, common: &Poly, rng: &mut Rng) -> Result<Matrix> {
    let avoided = rng.choice(common.support());
    let mut lightest_columns = |matrix: &Matrix| -> Result<Matrix> {
        let weight = |j: usize| {
            let column = matrix.column(j);
            (
                avoided.and_then(|v| column.iter().map(|f| f.degree_in(v)).max()),
                column.iter().map(Poly::total_degree).max(),
            )
        };
        let order = (0..matrix.columns())
            .sorted_by_cached_key(|&j| (weight(j), rng.u32(..)))
            .collect_vec();
        let sorted = matrix.select_columns(&order);
        let chosen = retry(8, |_| {
            Lucky::lucky(
                independent_columns(&sorted, rng)?
                    .get(..size)
                    .map(<[usize]>::to_vec),
            )
        })?;
        Ok(sorted.select_columns(&chosen))
    };
    let tall = lightest_columns(matrix)?;
    if tall.rows() == size {
        Ok(tall)
    } else {
        lightest_columns(&tall.transpose())
    }
}

fn random_compression(matrix: &Matrix, size: usize, rng: &mut Rng, cx: &Context) -> Result<Matrix> {
    let mut random = |rows, columns| {
        Matrix::new(
            &matrix.ring,
            Dense::from_fn(rows, columns, |_, _| {
                Poly::integer(&matrix.ring, rng.i64(-9..10))
            }),
        )
    };
    random(size, matrix.rows())
        .mul(matrix, cx)?
        .mul(&random(matrix.columns(), size), cx)
}

/// The total degree of the gcd, when two random lines agree on it.
pub(super) fn degree_of_gcd(matrix: &Matrix, size: usize, cx: &Context) -> Result<usize> {
    let (bound, mut rng) = (
        limits::DENSE_DEGREE.admit(degree_bound(matrix, size).saturating_mul(100))? / 100,
        cx.rng(&(matrix, size)),
    );
    retry(8, |_| {
        let mut degree = || {
            at_random_point!(matrix.ring, &mut rng, |field, origin| degree_on_line(
                field, matrix, size, bound, &origin, &mut rng, cx
            ))
        };
        let first = degree()?;
        Lucky::lucky((first == degree()?).then_some(first))
    })
}

fn degree_on_line<F: FiniteField>(
    field: &F,
    matrix: &Matrix,
    size: usize,
    bound: usize,
    origin: &[F::Elem],
    rng: &mut Rng,
    cx: &Context,
) -> Result<usize> {
    let (direction, nodes) = (
        field.random_vector(origin.len(), rng),
        [field.random_nodes(bound + 1, rng)],
    );
    let compressions = [(); 2].map(|()| {
        [
            Dense::random(field, size, matrix.rows(), rng),
            Dense::random(field, matrix.columns(), size, rng),
        ]
    });
    let values = |t: &F::Elem| {
        cx.check()?;
        let mut point = origin.to_vec();
        field.axpy(&mut point, t, &direction);
        let value = matrix.evaluate(field, &point)?;
        Ok(compressions
            .iter()
            .map(|[left, right]| left.mul(field, &value).mul(field, right).determinant(field))
            .collect_vec())
    };
    let mut rows: Vec<_> = nodes[0].iter().map(values).collect::<Result<_>>()?;
    Simplex::new(1, bound)?.interpolate(field, &nodes, &mut rows);
    let [first, second] =
        [0, 1].map(|k| Univariate(field).trim(rows.iter().map(|row| row[k]).collect()));
    Lucky::lucky(Univariate(field).gcd(first, second).len().checked_sub(1))
}

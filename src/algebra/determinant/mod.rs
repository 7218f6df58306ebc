//! Determinants, minors, ranks and resultants: a dispatcher over the algorithms in this folder.

mod expansion;
mod gcd;
mod grid;
mod linear;
pub mod lines;
mod of_complex;

use itertools::Itertools;
use rayon::prelude::*;

pub use gcd::gcd_of_minors;
pub use linear::gcd_on_lines;
pub use of_complex::{ComplexMinors, determinant_of_complex};

use super::{Ideal, Matrix, Module, Span, subsets};
use crate::arith::Finite;
use crate::context::{Context, Rng};
use crate::error::{Result, ensure, retry};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly};

pub fn determinant(matrix: &Matrix, cx: &Context) -> Result<Poly> {
    ensure!(
        matrix.rows() == matrix.columns(),
        "a determinant needs a square matrix, but this one is {}",
        matrix.shape()
    );
    if matrix.ring.is_quotient() {
        return determinant(&matrix.move_to(&matrix.ring.ambient())?, cx)?.move_to(&matrix.ring);
    }
    if matrix.rows() <= 4 {
        return expansion::by_minors(matrix, cx);
    }
    if let Some(linear) = linear::LinearMatrix::of(matrix) {
        return linear.determinant(matrix, cx);
    }
    match grid::Grid::of(matrix) {
        Some(grid) => grid.determinant(cx),
        None if expansion::is_narrow(matrix) => expansion::by_minors(matrix, cx),
        None => expansion::fraction_free(matrix, cx),
    }
}

/// The value at a random point of a large field, given to generic code.
macro_rules! at_random_point {
    ($ring:expr, $rng:expr, |$field:ident, $point:ident| $body:expr) => {{
        let working = $ring.ground().large_field($rng);
        crate::arith::over_field!(working, |$field| {
            let $point = crate::arith::Finite::random_vector($field, $ring.variables(), $rng);
            $body
        })
    }};
}
pub(crate) use at_random_point;

/// The first columns that are independent at a random point, and so independent.
pub fn independent_columns(matrix: &Matrix, rng: &mut Rng) -> Result<Vec<usize>> {
    retry(8, |_| {
        at_random_point!(matrix.ring, rng, |field, point| Ok(matrix
            .evaluate(field, &point)?
            .independent_columns(field)))
    })
}

/// The largest rank at random points. A full rank is certain; a smaller one is seen at six points.
pub fn rank(matrix: &Matrix, cx: &Context) -> Result<usize> {
    if matrix.ring.is_quotient() {
        return Ok(matrix.rows() - Module::cokernel(Span::new(matrix.clone())).rank(cx)?);
    }
    let (mut rng, mut rank) = (cx.rng(matrix), 0);
    for _ in 0..6 {
        if rank < matrix.rows().min(matrix.columns()) {
            cx.check()?;
            rank = rank.max(independent_columns(matrix, &mut rng)?.len());
        }
    }
    Ok(rank)
}

/// All minors of one size, with rows and columns in the order of `subsets`.
pub fn exterior_power(matrix: &Matrix, size: usize, cx: &Context) -> Result<Matrix> {
    let (rows, columns) = (
        subsets(matrix.rows(), size)?,
        subsets(matrix.columns(), size)?,
    );
    let count = limits::ENTRIES.admit(rows.len() * columns.len())?;
    let minor = |k: usize| {
        determinant(
            &matrix.select(&rows[k / columns.len()], &columns[k % columns.len()]),
            cx,
        )
    };
    let entries = Dense {
        rows: rows.len(),
        columns: columns.len(),
        entries: (0..count)
            .into_par_iter()
            .with_min_len(8)
            .map(minor)
            .collect::<Result<_>>()?,
    };
    let sums = |degrees: &[Degree], subsets: &[Vec<usize>]| {
        subsets
            .iter()
            .map(|subset| {
                subset
                    .iter()
                    .fold(matrix.ring.zero_degree(), |sum, &i| &sum + &degrees[i])
            })
            .collect()
    };
    let target = sums(&matrix.target, &rows);
    let source = sums(&matrix.source, &columns);
    Ok(Matrix::between(&matrix.ring, target, source, entries))
}

pub fn minors(matrix: &Matrix, size: usize, cx: &Context) -> Result<Ideal> {
    let all = exterior_power(matrix, size, cx)?.entries.transpose();
    Ok(Ideal::of(
        &matrix.ring,
        all.entries.into_iter().filter(|f| !f.is_zero()).collect(),
    ))
}

/// The determinant of Sylvester's matrix, with the rows of f first.
pub fn resultant(f: &Poly, g: &Poly, variable: usize, cx: &Context) -> Result<Poly> {
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::zero(f.ring()));
    }
    let (m, n) = (
        f.degree_in(variable) as usize,
        g.degree_in(variable) as usize,
    );
    limits::ENTRIES.admit((m + n).saturating_mul(m + n))?;
    let (of_f, of_g) = (f.coefficients_in(variable)?, g.coefficients_in(variable)?);
    let entry = |i: usize, j: usize| {
        let (coefficients, top) = if i < n { (&of_f, m + i) } else { (&of_g, i) };
        top.checked_sub(j)
            .and_then(|k| coefficients.get(k))
            .cloned()
            .unwrap_or_else(|| Poly::zero(f.ring()))
    };
    determinant(
        &Matrix::new(f.ring(), Dense::from_fn(m + n, m + n, entry)),
        cx,
    )
}

/// For a matrix whose determinant is a unit.
pub fn inverse(matrix: &Matrix, cx: &Context) -> Result<Matrix> {
    ensure!(
        matrix.rows() == matrix.columns(),
        "only a square matrix has an inverse, but this one is {}",
        matrix.shape()
    );
    let identity = Matrix::identity(&matrix.ring, &matrix.target)?;
    let inverse = Span::new(matrix.clone()).coordinates(&identity, cx)?;
    ensure!(
        matrix.mul(&inverse, cx)?.entries == identity.entries,
        "the matrix has no inverse: its determinant is not a unit"
    );
    Ok(inverse)
}

/// Elements of an extension field that are known to lie in the prime field.
fn residues<F: Finite>(field: &F, elements: impl IntoIterator<Item = F::Elem>) -> Result<Vec<u32>> {
    elements
        .into_iter()
        .map(|c| crate::error::Lucky::lucky(field.residue(&c)))
        .try_collect()
}

/// Runs `image` in a field with `enough` elements, which for a small prime is an extension.
macro_rules! with_enough_nodes {
    ($prime:expr, $enough:expr, |$field:ident| $body:expr) => {
        over_field!(
            crate::arith::WorkingField::above(*$prime, $enough),
            |$field| $body
        )
    };
}
use with_enough_nodes;

//! The determinant and the inverse of a square matrix.

use super::grid::Grid;
use super::linear::LinearMatrix;
use super::{bareiss, expansion};
use crate::algebra::{Matrix, Span};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::Poly;

/// Up to this size there are so few minors that expansion beats any preparation.
const LARGEST_DIRECT_SIZE: usize = 4;

/// The determinant, by the algorithm that suits the size, the degrees and the variables.
pub fn determinant(matrix: &Matrix, cx: &Context) -> Result<Poly> {
    ensure!(
        matrix.rows() == matrix.columns(),
        "a determinant needs a square matrix, but this one is {}",
        matrix.shape()
    );
    if matrix.ring.is_quotient() {
        let lifted = matrix.move_to(&matrix.ring.ambient())?;
        return determinant(&lifted, cx)?.move_to(&matrix.ring);
    }
    if matrix.is_constant() {
        matrix.determinant_of_numbers(cx)
    } else if matrix.rows() <= LARGEST_DIRECT_SIZE {
        expansion::by_minors(matrix, cx)
    } else if let Some(linear) = LinearMatrix::of(matrix) {
        linear.determinant(cx)
    } else if let Some(grid) = Grid::of(matrix) {
        grid.determinant(cx)
    } else if expansion::is_narrow(matrix) {
        expansion::by_minors(matrix, cx)
    } else {
        bareiss::determinant(matrix, cx)
    }
}

/// The inverse of a matrix whose determinant is a unit.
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

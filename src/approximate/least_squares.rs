//! Least squares by orthogonal factorization, which does not square the condition number.

use nalgebra::{DMatrix, DVector};

/// An upper triangular R with |R x| = |matrix x| for all x. It is square, even for a wide matrix.
pub fn triangular_factor(matrix: DMatrix<f64>) -> DMatrix<f64> {
    let rows = matrix.nrows().max(matrix.ncols());
    matrix.resize_vertically(rows, 0.0).qr().unpack_r()
}

/// The rows of one matrix and then those of the other.
pub fn stacked(upper: &DMatrix<f64>, lower: &DMatrix<f64>) -> DMatrix<f64> {
    let mut both = DMatrix::zeros(upper.nrows() + lower.nrows(), upper.ncols());
    both.rows_mut(0, upper.nrows()).copy_from(upper);
    both.rows_mut(upper.nrows(), lower.nrows()).copy_from(lower);
    both
}

/// The matrix [A | b] of the equations A x = b.
pub fn augmented(matrix: DMatrix<f64>, right: &DVector<f64>) -> DMatrix<f64> {
    let unknowns = matrix.ncols();
    let mut system = matrix.resize_horizontally(unknowns + 1, 0.0);
    system.set_column(unknowns, right);
    system
}

/// The x with the least |A x - b|, from [A | b]. None if it is not unique or not finite.
pub fn solve(system: DMatrix<f64>) -> Option<DVector<f64>> {
    let unknowns = system.ncols() - 1;
    let factor = triangular_factor(system);
    let right = factor.column(unknowns).rows(0, unknowns).into_owned();
    let left = factor.view((0, 0), (unknowns, unknowns));
    let solution = left.solve_upper_triangular(&right)?;
    solution.iter().all(|x| x.is_finite()).then_some(solution)
}

/// The matrix with each row multiplied by its factor.
pub fn with_scaled_rows(mut matrix: DMatrix<f64>, factors: &DVector<f64>) -> DMatrix<f64> {
    for mut column in matrix.column_iter_mut() {
        column.component_mul_assign(factors);
    }
    matrix
}

//! Sylvester's matrix of two polynomials in one variable, and its determinant.
//!
//! For f of degree m and g of degree n, the matrix is that of (a, b) -> a f + b g on polynomials of
//! degrees below n and m. It is singular exactly if f and g have a common factor.

use crate::algebra::{Matrix, determinant};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::Poly;

/// The rows hold the coefficients of x^(n-1) f, ..., f, x^(m-1) g, ..., g, the highest power first.
pub fn sylvester_matrix(f: &Poly, g: &Poly, variable: usize) -> Result<Matrix> {
    ensure!(
        !f.is_zero() && !g.is_zero(),
        "Sylvester's matrix needs two nonzero polynomials"
    );
    let m = f.degree_in(variable) as usize;
    let n = g.degree_in(variable) as usize;
    let size = m + n;
    limits::ENTRIES.admit(size.saturating_mul(size))?;
    let mut entries = Dense::filled(size, size, Poly::zero(f.ring()));
    for (polynomial, rows) in [(f, 0..n), (g, n..size)] {
        let coefficients = polynomial.coefficients_in(variable)?;
        for (shift, row) in rows.enumerate() {
            for (k, coefficient) in coefficients.iter().rev().enumerate() {
                entries[(row, shift + k)] = coefficient.clone();
            }
        }
    }
    Ok(Matrix::new(f.ring(), entries))
}

/// The determinant of Sylvester's matrix; zero if either polynomial is.
pub fn resultant(f: &Poly, g: &Poly, variable: usize, cx: &Context) -> Result<Poly> {
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::zero(f.ring()));
    }
    determinant::determinant(&sylvester_matrix(f, g, variable)?, cx)
}

/// The resultant of `f` and its derivative. As in Macaulay2, the leading coefficient is not divided
/// out, and the sign is not adjusted.
pub fn discriminant(f: &Poly, variable: usize, cx: &Context) -> Result<Poly> {
    resultant(f, &f.partial(variable)?, variable, cx)
}

//! The resultant of two polynomials in one variable.

use super::square::determinant;
use crate::algebra::Matrix;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::Poly;

/// The determinant of Sylvester's matrix, with the rows of f first.
pub fn resultant(f: &Poly, g: &Poly, variable: usize, cx: &Context) -> Result<Poly> {
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::zero(f.ring()));
    }
    let degree_of_f = f.degree_in(variable) as usize;
    let degree_of_g = g.degree_in(variable) as usize;
    let size = degree_of_f + degree_of_g;
    limits::ENTRIES.admit(size.saturating_mul(size))?;

    // Each polynomial fills as many rows as the degree of the other, one column further each time.
    let mut entries = Dense::filled(size, size, Poly::zero(f.ring()));
    for (polynomial, rows) in [(f, 0..degree_of_g), (g, degree_of_g..size)] {
        let coefficients = polynomial.coefficients_in(variable)?;
        for (shift, row) in rows.enumerate() {
            for (k, coefficient) in coefficients.iter().rev().enumerate() {
                entries[(row, shift + k)] = coefficient.clone();
            }
        }
    }
    determinant(&Matrix::new(f.ring(), entries), cx)
}

//! The resultant of two polynomials in x and y, by Bézout's matrix.
//!
//! If both have the degree n in y, the coefficients of (f(y) g(z) - f(z) g(y)) / (y - z) form an
//! n x n matrix whose determinant is the resultant, up to sign. That is half the size of
//! Sylvester's, and for the cubics of most patches it is small enough to expand directly.

use crate::algebra::Matrix;
use crate::algebra::determinant::determinant;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::Poly;

/// The resultant by the second variable, up to sign, of two polynomials that are not zero.
pub fn resultant_by_y(f: &Poly, g: &Poly, cx: &Context) -> Result<Poly> {
    if f.degree_in(1) < g.degree_in(1) {
        return resultant_by_y(g, f, cx);
    }
    let ring = f.ring();
    let size = f.degree_in(1) as usize;
    limits::ENTRIES.admit(size.saturating_mul(size))?;
    let missing_degrees = size - g.degree_in(1) as usize;
    let f = f.coefficients_in(1)?;
    let mut g = g.coefficients_in(1)?;
    g.resize(size + 1, Poly::zero(ring));

    // The terms y^high z^low and y^low z^high together give those between them on a diagonal.
    let mut entries = Dense::filled(size, size, Poly::zero(ring));
    for high in 1..=size {
        for low in 0..high {
            let minor = &f[high].mul(&g[low], cx)? - &f[low].mul(&g[high], cx)?;
            for row in low..high {
                let entry = &mut entries[(row, low + high - 1 - row)];
                *entry = &*entry + &minor;
            }
        }
    }
    // Each degree that g lacks has multiplied the resultant by the leading coefficient of f.
    let padded = determinant(&Matrix::new(ring, entries), cx)?;
    padded.divided_by(&f[size].pow(missing_degrees, cx)?, cx)
}

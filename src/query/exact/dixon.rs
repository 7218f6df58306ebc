//! Dixon's matrix of three forms of bidegree (a,b) on P1 x P1.
//!
//! Write the forms f, g, h in affine parameters (x,y), and take second copies (X,Y) of these. The
//! determinant of the three rows (f, g, h) at (x,y), at (X,y) and at (X,Y) is divisible by
//! (x - X)(y - Y). The quotient has 2ab monomials in (x,y) and 2ab in (X,Y), and Dixon's matrix is
//! the square table of its coefficients. Its determinant is the resultant: it vanishes exactly when
//! the three forms have a common zero. The matrix is linear in each form.

use crate::arith::Ground;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

/// The matrices of (f, g, h) for fixed g and h.
pub struct Dixon {
    bidegree: [usize; 2],
    /// QQ[x,y,X,Y].
    ring: Ring,
    /// What multiplies f in each row of the determinant, once the rows are divided.
    cofactors: [Poly; 3],
}

impl Dixon {
    /// For g and h in QQ[x,y].
    pub fn new(g: &Poly, h: &Poly, bidegree: [usize; 2], cx: &Context) -> Result<Self> {
        let ring = Ring::standard(Ground::Rational, &["x", "y", "X", "Y"]);
        let g = column(g, &ring, cx)?;
        let h = column(h, &ring, cx)?;
        let minor = |i: usize, j: usize| -> Result<Poly> {
            Ok(&g[i].mul(&h[j], cx)? - &g[j].mul(&h[i], cx)?)
        };
        Ok(Self {
            cofactors: [minor(1, 2)?, minor(2, 0)?, minor(0, 1)?],
            bidegree,
            ring,
        })
    }

    /// The matrix for f in QQ[x,y], with each entry as that multiple of `unit`.
    pub fn matrix(&self, f: &Poly, unit: &Poly, cx: &Context) -> Result<Dense<Poly>> {
        let mut quotient = Poly::zero(&self.ring);
        for (entry, cofactor) in column(f, &self.ring, cx)?.iter().zip(&self.cofactors) {
            quotient = &quotient + &entry.mul(cofactor, cx)?;
        }
        // The degrees of the quotient are below a in x, 2b in y, 2a in X and b in Y.
        let [a, b] = self.bidegree;
        let mut matrix = Dense::filled(2 * a * b, 2 * a * b, Poly::zero(unit.ring()));
        for term in 0..quotient.len() {
            let powers = quotient.exponents(term);
            let [x, y, second_x, second_y] = [0, 1, 2, 3].map(|k| powers[k] as usize);
            let row = x * 2 * b + y;
            let column = second_x * b + second_y;
            matrix[(row, column)] = unit.scale(&quotient.coefficient(term))?;
        }
        Ok(matrix)
    }
}

/// The column of f in the determinant, after the middle row is taken from the other two and these
/// are divided by x - X and by Y - y.
fn column(f: &Poly, ring: &Ring, cx: &Context) -> Result<[Poly; 3]> {
    let [x, y, second_x, second_y] = [0, 1, 2, 3].map(|k| Poly::variable(ring, k));
    let first = f.substitute(ring, &[x.clone(), y.clone()], cx)?;
    let middle = f.substitute(ring, &[second_x.clone(), y.clone()], cx)?;
    let last = f.substitute(ring, &[second_x.clone(), second_y.clone()], cx)?;
    let top = (&first - &middle).divided_by(&(&x - &second_x), cx)?;
    let bottom = (&last - &middle).divided_by(&(&second_y - &y), cx)?;
    Ok([top, middle, bottom])
}

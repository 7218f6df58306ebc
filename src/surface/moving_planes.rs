//! The matrix of moving planes: the syzygies of the forms in bidegree (2a-1, b-1).
//!
//! A syzygy (A, B, C, D) is the plane A X + B Y + C Z + D W, which moves with the parameters and
//! passes through their image. Its coefficients are a column of linear forms. At a point of the
//! surface the monomials of its parameters are a relation between the rows, so the rank drops
//! there. This is the matrix representation of Remark 5.7 of Duarte and Seceleanu.

use itertools::Itertools;

use super::parametrization::Parametrization;
use crate::algebra::Matrix;
use crate::algebra::determinant::gcd_on_lines;
use crate::algebra::determinant::lines::{Hypersurface, Lines, Restrictions};
use crate::arith::{BigInt, Image, lift_to_ground};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::{Dense, FiniteField, Pencil};
use crate::poly::{Poly, Ring};

/// The gcd of the largest nonzero minors of the matrix of moving planes: a power of the equation,
/// times planes that bad base points add.
pub struct MovingPlanes<'a>(pub &'a Parametrization);

impl MovingPlanes<'_> {
    /// One syzygy in each row: the multipliers of the forms, one after another.
    fn syzygies<F: FiniteField>(&self, field: &F) -> Dense<F::Elem> {
        let forms = self.0.coefficients(field);
        self.0.multiples(field, &forms).kernel(field)
    }
}

impl Hypersurface for MovingPlanes<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let size = self.0.check_size()?;
        let syzygies = self.syzygies(field);
        let part = |form: usize| {
            Dense::from_fn(size, syzygies.rows, |i, j| syzygies[(j, form * size + i)])
        };
        let mut pencil = Pencil {
            parts: (0..self.0.forms.len()).map(part).collect(),
        };
        // Without base points the matrix is square and has nothing to spare.
        if syzygies.rows != size {
            pencil = pencil.without_constants(field);
        }
        gcd_on_lines(field, &pencil, 0, lines, cx)
    }

    fn degree_bound(&self) -> Option<usize> {
        self.0.check_size().ok()
    }
}

/// The linear form with these coefficients, one for each variable of the ring.
pub(super) fn linear_form<'a>(
    ring: &Ring,
    coefficients: impl IntoIterator<Item = &'a BigInt>,
) -> Result<Poly> {
    let term = |(variable, c): (usize, &BigInt)| {
        let mut exponents = vec![0; ring.variables()];
        exponents[variable] = 1;
        (exponents, c.clone())
    };
    Poly::from_exponents(
        ring,
        coefficients.into_iter().enumerate().map(term),
        1.into(),
    )
}

impl Parametrization {
    /// The matrix over the projective target. Row i b + j belongs to the monomial s^i u^j.
    pub fn projective_matrix(&self, cx: &Context) -> Result<&Matrix> {
        if let Some(known) = self.matrix.get() {
            return Ok(known);
        }
        // This refuses a map whose image is too small.
        self.degrees(cx)?;
        let size = self.check_size()?;
        let lifted = lift_to_ground(self.ground(), cx.rng(&self.forms), cx, |field| {
            let syzygies = MovingPlanes(self).syzygies(field);
            let blocks = (0..syzygies.rows).map(|j| syzygies.row(j).to_vec());
            let blocks = blocks.collect_vec();
            // The basis is in echelon form, and primes must agree on its pivots.
            let pivots = blocks.iter().map(|row| row.iter().rposition(|&c| c != 0));
            Ok(Image {
                shape: pivots.collect_vec(),
                blocks,
            })
        })?;
        let syzygies = lifted.blocks;
        limits::ENTRIES.admit(size * syzygies.len())?;

        let ring = self.projective_ring();
        let places = Dense::from_fn(size, syzygies.len(), |i, j| (i, j));
        let entries = places.try_map(|&(monomial, syzygy)| {
            let from_monomial = &syzygies[syzygy].numerators[monomial..];
            linear_form(&ring, from_monomial.iter().step_by(size))
        })?;
        Ok(self.matrix.get_or_init(|| Matrix::new(&ring, entries)))
    }

    /// A matrix of linear forms over `target_ring` whose rank drops on the image.
    pub fn matrix_representation(&self, cx: &Context) -> Result<Matrix> {
        let matrix = self.projective_matrix(cx)?;
        matrix.map_into(&self.target_ring(), |f| self.in_target(f.clone()))
    }
}

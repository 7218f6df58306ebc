//! The matrix of moving planes: the syzygies of the forms in bidegree (2a-1, b-1), as linear forms on the target.

use itertools::Itertools;

use super::Parametrization;
use crate::algebra::Matrix;
use crate::algebra::determinant::gcd_on_lines;
use crate::algebra::determinant::lines::{Hypersurface, Lines, Restrictions};
use crate::arith::{Image, lift_to_ground};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::linalg::{Dense, FiniteField, Pencil};
use crate::poly::Poly;

/// The gcd of the largest nonzero minors: a power of the equation, times planes that bad base points add.
pub struct MovingPlanes<'a>(pub &'a Parametrization);

impl MovingPlanes<'_> {
    /// One syzygy in each row, form by form.
    fn syzygies<F: FiniteField>(&self, field: &F) -> Dense<F::Elem> {
        self.0
            .multiples(field, &self.0.coefficients(field))
            .kernel(field)
    }
}

impl Hypersurface for MovingPlanes<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let (syzygies, size) = (self.syzygies(field), self.0.check_size()?);
        let parts = (0..self.0.forms.len())
            .map(|k| Dense::from_fn(size, syzygies.rows, |i, j| syzygies[(j, k * size + i)]));
        let pencil = Pencil {
            parts: parts.collect(),
        };
        // Without base points the matrix is square and has nothing to spare.
        gcd_on_lines(
            field,
            &if syzygies.rows == size {
                pencil
            } else {
                pencil.without_constants(field)
            },
            0,
            lines,
            cx,
        )
    }
}

impl Parametrization {
    /// Over the projective target. Row i b + j belongs to the monomial s^i u^j.
    pub fn projective_matrix(&self, cx: &Context) -> Result<&Matrix> {
        if let Some(known) = self.matrix.get() {
            return Ok(known);
        }
        self.degrees(cx)?;
        let (ring, size) = (self.projective_ring(), self.check_size()?);
        let lifted = lift_to_ground(self.ground(), cx.rng(&self.forms), cx, |field| {
            let syzygies = MovingPlanes(self).syzygies(field);
            let blocks = (0..syzygies.rows)
                .map(|j| syzygies.row(j).to_vec())
                .collect_vec();
            Ok(Image {
                shape: blocks
                    .iter()
                    .map(|row| row.iter().rposition(|&c| c != 0))
                    .collect_vec(),
                blocks,
            })
        })?;
        limits::ENTRIES.admit(size * lifted.blocks.len())?;
        let coordinates = (0..ring.variables())
            .map(|k| Poly::variable(&ring, k).exponents(0))
            .collect_vec();
        let entry = |&(i, j): &(usize, usize)| {
            Poly::from_exponents(
                &ring,
                coordinates.iter().zip(
                    lifted.blocks[j].numerators[i..]
                        .iter()
                        .step_by(size)
                        .cloned(),
                ),
                1.into(),
            )
        };
        let matrix = Matrix::new(
            &ring,
            Dense::from_fn(size, lifted.blocks.len(), |i, j| (i, j)).try_map(entry)?,
        );
        Ok(self.matrix.get_or_init(|| matrix))
    }

    /// A matrix of linear forms whose rank drops on the image.
    pub fn matrix_representation(&self, cx: &Context) -> Result<Matrix> {
        let ring = self.target_ring();
        self.projective_matrix(cx)?.map_into(&ring, |f| {
            f.map_exponents(&ring, |exponents| exponents[..ring.variables()].to_vec())
        })
    }
}

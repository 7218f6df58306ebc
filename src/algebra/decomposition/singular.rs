//! The singular locus, by the Jacobian criterion.

use crate::algebra::determinant::minors;
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Dense;

impl Ideal {
    /// The equations, in the polynomial ring under any quotient, and the minors of their Jacobian
    /// matrix whose size is the codimension. For an equidimensional ideal they cut out the points
    /// where the scheme is not smooth.
    pub fn singular_locus(&self, cx: &Context) -> Result<Self> {
        self.ring().require_field("a singular locus")?;
        let ring = self.ring().ambient();
        let relations = Self::of(&ring, self.ring().relations()).trimmed(cx)?;
        let mut equations = relations.elements().to_vec();
        for f in self.elements() {
            equations.push(f.move_to(&ring)?);
        }
        let places = Dense::from_fn(ring.variables(), equations.len(), |i, j| (i, j));
        let jacobian = places.try_map(|&(variable, j)| equations[j].partial(variable))?;
        let scheme = Self::of(&ring, equations);
        let Ok(dimension) = usize::try_from(scheme.comodule().growth(cx)?.dimension) else {
            return Ok(scheme);
        };
        let codimension = ring.variables() - dimension;
        let minors = minors(&Matrix::new(&ring, jacobian), codimension, cx)?;
        Ok(scheme.with(minors.elements()))
    }
}

//! The singular locus, by the Jacobian criterion, and the tangent cone at the origin.

use crate::algebra::determinant::minors;
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::poly::{MonomialOrder, Name, Poly, Ring, RingSpec};

impl Ideal {
    /// The equations, in the polynomial ring under any quotient, and the minors of their Jacobian
    /// matrix whose size is the codimension. For an equidimensional ideal they cut out the points
    /// where the scheme is not smooth; in a tower, not smooth over the ring below.
    pub fn singular_locus(&self, cx: &Context) -> Result<Self> {
        self.ring().require_field("a singular locus")?;
        ensure!(
            !self.ring().base().is_some_and(Ring::is_quotient),
            "a singular locus needs coefficients without relations; try flattenRing"
        );
        let ring = self.ring().ambient();
        let relations = Self::of(&ring, self.ring().relations()).trimmed(cx)?;
        let mut equations = relations.elements().to_vec();
        for f in self.elements() {
            equations.push(f.move_to(&ring)?);
        }
        let places = Dense::from_fn(ring.top_variables(), equations.len(), |i, j| (i, j));
        let jacobian = places.try_map(|&(variable, j)| equations[j].partial(variable))?;
        let scheme = Self::of(&ring, equations);
        let Ok(dimension) = usize::try_from(scheme.comodule().growth(cx)?.dimension) else {
            return Ok(scheme);
        };
        let codimension = ring.variables() - dimension;
        let minors = minors(&Matrix::new(&ring, jacobian), codimension, cx)?;
        Ok(scheme.with(minors.elements()))
    }

    /// The ideal of the lowest forms of all elements.
    ///
    /// After homogenizing, the lowest form is the part with the highest power of the new variable.
    /// A basis for an order that compares that power first gives generators (Lazard 1983).
    pub fn tangent_cone(&self, cx: &Context) -> Result<Self> {
        let ring = self.ring();
        ring.require_field("a tangent cone")?;
        let spec = RingSpec {
            order: MonomialOrder::Eliminate(1),
            ..RingSpec::standard(Name::hidden(ring.variables() + 1))
        };
        let wider = Ring::new(ring.ground(), spec)?;
        let mut forms = Vec::new();
        for f in self.columns_and_relations().concat() {
            let embedded = f.map_exponents(&wider, |exponents| [vec![0], exponents].concat())?;
            forms.push(embedded.homogenized(0, wider.weights())?);
        }
        let mut lowest_forms: Vec<Poly> = Vec::new();
        for f in Self::of(&wider, forms).groebner_basis(cx)?.elements() {
            let lowest = &f.collect_in(&[0])?[0].coefficient;
            let restored = lowest.map_exponents(ring, |exponents| exponents[1..].to_vec())?;
            lowest_forms.push(restored.reduced(cx)?);
        }
        Self::of(ring, lowest_forms).reduced_generators(cx)
    }
}

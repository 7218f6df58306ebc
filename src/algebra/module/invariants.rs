//! The annihilator, the Fitting ideals and the rank of a module.

use num_integer::Integer;

use super::Module;
use crate::algebra::{Ideal, determinant};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;

impl Module {
    /// The polynomials that multiply every element to zero.
    pub fn annihilator(&self, cx: &Context) -> Result<Ideal> {
        self.relations.conductor(&self.generator_matrix()?, cx)
    }

    /// The ideal of the minors of size n - `index` of a presentation with n generators. By
    /// Fitting's lemma it is the same for every presentation, so a small one is taken.
    pub fn fitting_ideal(&self, index: i64, cx: &Context) -> Result<Ideal> {
        let presentation = self.pruned(cx)?.presentation(cx)?;
        let size = (presentation.rows() as i64).saturating_sub(index).max(0);
        determinant::minors(&presentation, size as usize, cx)?.trimmed(cx)
    }

    /// The dimension over the field of fractions. A quotient ring should be a domain.
    pub fn rank(&self, cx: &Context) -> Result<usize> {
        if self.is_free() {
            return Ok(self.degrees().len());
        }
        if self.ring().is_quotient() {
            return self.rank_by_multiplicity(cx);
        }
        let with_relations = match self.generators {
            Some(_) => determinant::rank(self.span()?.generators(), cx)?,
            None => self.degrees().len(),
        };
        let of_relations = determinant::rank(self.relations.generators(), cx)?;
        Ok(with_relations.saturating_sub(of_relations))
    }

    /// Over a domain, a module of full dimension has its rank times the multiplicity of the ring.
    fn rank_by_multiplicity(&self, cx: &Context) -> Result<usize> {
        let own = self.growth(cx)?;
        let of_ring = Self::of_ring(self.ring()).growth(cx)?;
        if own.dimension < of_ring.dimension.max(0) {
            return Ok(0);
        }
        ensure!(
            own.degree.is_multiple_of(&of_ring.degree),
            "this has no rank, since the ring is not a domain"
        );
        limits::RANK.admit(own.degree / of_ring.degree)
    }
}

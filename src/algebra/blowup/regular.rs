//! Regular sequences, the ideals whose Rees and symmetric algebras are simplest.

use crate::algebra::{Ideal, Module};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

impl Module {
    /// How many of the first elements are each a nonzerodivisor modulo those before them.
    fn regular_prefix(&self, sequence: &[Poly], cx: &Context) -> Result<usize> {
        let mut relations = self.presented(cx)?;
        let cover = self.cover().span()?;
        for (position, f) in sequence.iter().enumerate() {
            let principal = Ideal::of(self.ring(), vec![f.clone()]);
            let killed = relations.colon(&principal, cx)?;
            if !relations.contains(killed.generators(), cx)? {
                return Ok(position);
            }
            relations = relations.sum(&principal.times(&cover, cx)?)?;
        }
        Ok(sequence.len())
    }

    /// Whether each element is a nonzerodivisor modulo those before it, and something is left.
    pub fn has_regular_sequence(&self, sequence: &[Poly], cx: &Context) -> Result<bool> {
        let ideal = Ideal::of(self.ring(), sequence.to_vec());
        let multiples = ideal.times(&self.cover().span()?, cx)?;
        let rest = self.presented(cx)?.sum(&multiples)?.comodule().growth(cx)?;
        if rest.dimension < 0 {
            return Ok(false);
        }
        let is_graded = self.ring().heft().is_some() && sequence.iter().all(Poly::is_homogeneous);
        if is_graded && self.is_free() && !self.ring().is_quotient() {
            // A polynomial ring is Cohen-Macaulay, so forms are regular if they cut the dimension.
            return Ok(rest.dimension as usize + sequence.len() == self.ring().variables());
        }
        Ok(self.regular_prefix(sequence, cx)? == sequence.len())
    }
}

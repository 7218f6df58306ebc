//! Saturation, by repeated colons modulo primes.

use itertools::Itertools;

use super::{Ideal, Matrix, Span, lifted_matrix};
use crate::context::Context;
use crate::error::Result;

impl Span {
    /// The vectors that a power of the product of the ideals multiplies into the span.
    pub fn saturation(&self, ideals: &[Ideal], cx: &Context) -> Result<Self> {
        let by_each = |span: Self, ideals: &[Ideal]| {
            ideals
                .iter()
                .try_fold(span, |span, ideal| span.stable_colon(ideal, cx))
        };
        if self.ring().is_quotient() {
            return by_each(self.clone(), ideals);
        }
        let basis = lifted_matrix(self.ring(), cx.rng(self.generators()), cx, |ring| {
            let ideals: Vec<Ideal> = ideals
                .iter()
                .map(|ideal| ideal.move_to(ring))
                .try_collect()?;
            let saturated = by_each(self.move_to(ring)?, &ideals)?;
            Self::zero(ring, self.ambient()).needed_columns(&saturated.groebner_basis(cx)?, cx)
        })?;
        Ok(Self::new(basis))
    }

    fn stable_colon(self, ideal: &Ideal, cx: &Context) -> Result<Self> {
        let (mut current, mut powers) = (self, ideal.clone());
        for round in 1.. {
            let next = current.colon(&powers, cx)?;
            if current.needed_columns(next.generators(), cx)?.columns() == 0 {
                break;
            }
            current = next;
            // Squaring the generators keeps the radical, and a high power is then reached in few rounds.
            if round < 20 && powers.elements().iter().all(|f| f.len() <= 1) {
                powers = Self::new(Matrix::new(
                    ideal.ring(),
                    powers.generators().entries.try_map(|f| f.mul(f, cx))?,
                ));
            }
        }
        Ok(current)
    }
}

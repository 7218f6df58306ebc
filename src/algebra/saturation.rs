//! Saturation, by repeated colons modulo primes.
//!
//! The chain N ⊂ N : J ⊂ N : J² ⊂ ... is constant from the first step that adds nothing.
//! Any ideal with the radical of J may stand in for it at any step.

use super::{Described, Ideal, Matrix, Span, lifted};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Ring;

/// Monomial generators are squared after each of this many rounds, so that a high power is reached
/// in few. More squarings would near the limit on exponents.
const SQUARINGS: usize = 19;

#[derive(Hash)]
struct Problem<'a> {
    span: &'a Matrix,
    ideals: Vec<&'a Matrix>,
}

impl Problem<'_> {
    fn solve_over(&self, ring: &Ring, cx: &Context) -> Result<Described<()>> {
        let mut span = Span::new(self.span.move_to(ring)?);
        for generators in &self.ideals {
            span = span.stable_colon(&Ideal::new(generators.move_to(ring)?), cx)?;
        }
        Ok(span.canonical_generators(cx)?.into())
    }
}

impl Span {
    /// The vectors that a power of the product of the ideals multiplies into the span.
    pub fn saturation(&self, ideals: &[Ideal], cx: &Context) -> Result<Self> {
        if self.ring().is_quotient() {
            let mut span = self.clone();
            for ideal in ideals {
                span = span.stable_colon(ideal, cx)?;
            }
            return Ok(span);
        }
        let problem = Problem {
            span: self.generators(),
            ideals: ideals.iter().map(Ideal::generators).collect(),
        };
        let saturated = lifted(self.ring(), &problem, Problem::solve_over, cx)?;
        Ok(Self::new(saturated.matrix))
    }

    /// The saturation by one ideal, with every step over the ring's own field.
    pub(super) fn stable_colon(self, ideal: &Ideal, cx: &Context) -> Result<Self> {
        Ok(self.enlarged_by_saturating(ideal, cx)?.unwrap_or(self))
    }

    /// The same, if it is larger than the span.
    pub(super) fn enlarged_by_saturating(
        &self,
        ideal: &Ideal,
        cx: &Context,
    ) -> Result<Option<Self>> {
        let is_monomial = ideal.elements().iter().all(|f| f.len() <= 1);
        let mut divisor = ideal.clone();
        let mut enlarged = None;
        for round in 0.. {
            let current = enlarged.as_ref().unwrap_or(self);
            let colon = current.colon(&divisor, cx)?;
            // Without a grading, a generator may seem needed only because the test stops early.
            let needed = current.needed_columns(colon.generators(), cx)?;
            let is_graded = current.ring().heft().is_some() && current.comodule().is_homogeneous();
            if needed.columns() == 0 || (!is_graded && current.contains(&needed, cx)?) {
                break;
            }
            enlarged = Some(colon);
            if is_monomial && round < SQUARINGS {
                divisor = divisor.bracket_power(2, cx)?;
            }
        }
        Ok(enlarged)
    }
}

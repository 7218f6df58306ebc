//! Components for the embedded primes of one dimension.
//!
//! Let Q contain N, and let P be among the largest primes of Q/N. Write T for N plus the multiples
//! of the m-th powers of the generators of P. By the Artin-Rees lemma, Q/N -> F/T is injective at P
//! for large m, and then the P-primary part of T serves as a component.
//!
//! The image of that map is (Q + T)/T. So all the maps are injective exactly when the
//! multiplicities of their images add up to that of Q/N, and leading terms are enough to find m.

use itertools::Itertools;
use num_traits::Zero;

use super::contraction::Contraction;
use super::minimal_primes::Prime;
use super::multiplicity::{Excess, multiplicity};
use crate::algebra::{Matrix, Span};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::{Lucky, Result};

/// A prime that seems complete is tried again when the others reach this multiple of its exponent.
const PATIENCE: usize = 3;

/// The search for the exponent of one prime.
struct Thickening<'a> {
    prime: &'a Prime,
    /// The last one tried.
    exponent: usize,
    /// The first T with the largest image so far.
    best: Span,
    /// The multiplicity of that image.
    gain: BigInt,
    /// Whether the last exponent brought nothing to an image that is not zero.
    seems_complete: bool,
}

impl Thickening<'_> {
    /// The least goes next. No prime is left behind for good.
    fn priority(&self) -> usize {
        match self.seems_complete {
            true => self.exponent * PATIENCE,
            false => self.exponent,
        }
    }

    fn try_next_exponent(&mut self, span: &Span, so_far: &Span, cx: &Context) -> Result<()> {
        // Small exponents give simple components; larger ones are reached geometrically.
        self.exponent += self.exponent.div_ceil(2).max(1);
        let whole = Span::new(Matrix::identity(span.ring(), span.ambient())?);
        let power = self.prime.ideal.bracket_power(self.exponent, cx)?;
        let thickened = span.sum(&power.times(&whole, cx)?)?;

        let dimension = self.prime.dimension();
        let of_cokernel = multiplicity(&thickened.sum(so_far)?, dimension, cx)?;
        let gain = multiplicity(&thickened, dimension, cx)? - of_cokernel;
        self.seems_complete = gain == self.gain && !gain.is_zero();
        if gain > self.gain {
            self.best = thickened;
            self.gain = gain;
        }
        Ok(())
    }
}

/// A primary span for each of the largest primes of `so_far` over `span`, whose size is `excess`.
pub fn embedded_components(
    span: &Span,
    so_far: &Span,
    primes: &[Prime],
    excess: &Excess,
    cx: &Context,
) -> Result<Vec<Span>> {
    let start = |prime| Thickening {
        prime,
        // An ideal Q lies in its embedded primes, so the exponent 1 gains nothing.
        exponent: usize::from(span.ambient().len() == 1),
        best: span.clone(),
        gain: BigInt::ZERO,
        seems_complete: false,
    };
    let mut searches = primes.iter().map(start).collect_vec();
    let mut missing = excess.multiplicity.clone();
    while !missing.is_zero() {
        let next = searches
            .iter_mut()
            .min_by_key(|search| search.priority())
            .lucky()?;
        missing += &next.gain;
        next.try_next_exponent(span, so_far, cx)?;
        (next.gain <= missing).lucky()?;
        missing -= &next.gain;
    }
    let mut components = Vec::new();
    for search in searches {
        components.push(Contraction::of(&search.best, &search.prime.parameters, cx)?.span);
    }
    Ok(components)
}

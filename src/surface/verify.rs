//! Whether an equation vanishes on a parametrization.

use itertools::Itertools;
use rayon::prelude::*;

use super::Parametrization;
use crate::arith::{Finite, Ground, over_field, primes};
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::linalg::FiniteField;
use crate::poly::Poly;

/// A wrong equation passes with a probability below 2^-SAFETY_BITS.
const SAFETY_BITS: f64 = 104.0;
/// Fewer than there are primes of the working size.
const WORKING_PRIMES: f64 = 6e6;

impl Parametrization {
    /// For a homogeneous equation; with `certify` by exact substitution.
    pub(super) fn satisfies(&self, equation: &Poly, certify: bool, rng: &mut Rng, cx: &Context) -> Result<bool> {
        let miss = self.chance_of_a_miss(equation, rng);
        if certify || miss > 0.5 {
            return Ok(equation.substitute(self.forms[0].ring(), &self.forms, cx)?.is_zero());
        }
        let trials = (0..(SAFETY_BITS / -miss.log2()).ceil() as usize).map(|_| rng.fork()).collect_vec();
        let trial = |mut rng: Rng| {
            over_field!(self.ground().large_field(&mut rng), |field| self
                .vanishes_somewhere(field, equation, &mut rng, cx))
        };
        Ok(trials.into_par_iter().map(trial).collect::<Result<Vec<_>>>()?.into_iter().all(|passed| passed))
    }

    /// A nonzero composite vanishes at a random point with at most the probability degree / field size (Schwartz and
    /// Zippel), unless the prime divides one chosen coefficient, which has few prime factors of that size.
    fn chance_of_a_miss(&self, equation: &Poly, rng: &mut Rng) -> f64 {
        let degree = equation.total_degree() as f64;
        let zeros = degree * self.bidegree.iter().sum::<usize>() as f64;
        if self.ground() != Ground::Rational {
            return zeros / over_field!(self.ground().large_field(rng), |field| Finite::order(field)) as f64;
        }
        let norm_bits = |f: &Poly| f.height() as f64 + (f.len() as f64 + 1.0).log2();
        let bits = norm_bits(equation) + degree * self.forms.iter().map(norm_bits).fold(0.0, f64::max);
        let prime_bits = (primes::WORKING_BITS - 1) as f64;
        zeros / prime_bits.exp2() + bits / prime_bits / WORKING_PRIMES
    }

    fn vanishes_somewhere<F: FiniteField>(
        &self,
        field: &F,
        equation: &Poly,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        cx.check()?;
        let point = [field.random(rng), field.one(), field.random(rng), field.one()];
        let image: Vec<_> = self.forms.iter().map(|f| f.evaluate(field, &point)).try_collect()?;
        Ok(field.is_zero(&equation.evaluate(field, &image)?))
    }
}

//! Testing at random points that a polynomial is zero, until a mistake is out of the question.
//!
//! A nonzero polynomial vanishes at a random point with at most the probability degree / field size
//! (Schwartz and Zippel). Over QQ each trial also takes a fresh prime, which may divide one chosen
//! coefficient; but that coefficient has few prime factors of the working size.

use itertools::Itertools;
use rayon::prelude::*;

use crate::arith::{Ground, WorkingField, primes};
use crate::context::Rng;
use crate::error::Result;
use crate::poly::Poly;

/// A wrong equation passes one check with a probability below 2^-SAFETY_BITS. The bits above 100
/// allow for 16 attempts.
const SAFETY_BITS: f64 = 104.0;
/// Fewer than there are primes of the working size.
const WORKING_PRIMES: f64 = 6e6;
/// Every working prime has more bits than this.
pub(super) const PRIME_BITS: usize = primes::WORKING_BITS - 1;
/// Trials that miss more often than this are not worth making.
const WORST_MISS: f64 = 0.5;

/// Bounds on a polynomial with integer coefficients that is never written out.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds {
    pub degree: f64,
    /// Of the sum of the absolute values of the coefficients.
    pub bits: f64,
}

impl Bounds {
    /// Of the numerator of `f`.
    pub fn of(f: &Poly) -> Self {
        Self {
            degree: f.total_degree() as f64,
            bits: f.height() as f64 + (f.len() as f64 + 1.0).log2(),
        }
    }

    /// Of `equation`, homogenized, after polynomials within `inner` replace its variables.
    pub fn of_composite(equation: &Poly, inner: Self) -> Self {
        let outer = Self::of(equation);
        Self {
            degree: outer.degree * inner.degree,
            bits: outer.bits + outer.degree * inner.bits,
        }
    }

    /// Of the resultant of a polynomial within these bounds with `relations` and with `cuts`
    /// general hyperplanes. Its degree in the coefficients of each is the product of the degrees of
    /// the others (Bézout). The factor 2 allows for the resultant's own coefficients.
    pub fn of_resultant(self, relations: &[Poly], cuts: usize) -> Self {
        let each = Self::of_each(relations);
        let degrees = relations.iter().map(|f| f.total_degree() as f64);
        let solutions = degrees.product::<f64>() * self.degree.max(1.0);
        let equations = (relations.len() + cuts + 1) as f64;
        Self {
            degree: solutions * equations,
            bits: 2.0
                * solutions
                * equations
                * (each.bits + equations + self.bits / self.degree.max(1.0)),
        }
    }

    /// Bounds that hold for each of the polynomials.
    pub fn of_each<'a>(polynomials: impl IntoIterator<Item = &'a Poly>) -> Self {
        let mut bounds = Self::ONE;
        for own in polynomials.into_iter().map(Self::of) {
            bounds.degree = bounds.degree.max(own.degree);
            bounds.bits = bounds.bits.max(own.bits);
        }
        bounds
    }

    /// Of the constant 1.
    const ONE: Self = Self {
        degree: 0.0,
        bits: 0.0,
    };
}

/// Enough independent trials for a polynomial within some bounds.
pub(super) struct Trials {
    ground: Ground,
    degree: u64,
    count: usize,
}

impl Trials {
    /// `None` if the polynomial is too large for any field at hand, and must be computed exactly.
    pub fn plan(ground: Ground, bounds: Bounds, rng: &mut Rng) -> Option<Self> {
        let degree = (bounds.degree as u64).max(1);
        let order = ground.field_for_degree(degree, rng).ok()?.order() as f64;
        let miss = match ground {
            Ground::Modular(_) => degree as f64 / order,
            // Other working primes are at least half as large as this one.
            Ground::Rational => {
                let bad_primes = bounds.bits / PRIME_BITS as f64;
                4.0 * degree as f64 / order + bad_primes / WORKING_PRIMES
            }
        };
        (miss <= WORST_MISS).then(|| Self {
            ground,
            degree,
            count: (SAFETY_BITS / -miss.log2()).ceil() as usize,
        })
    }

    /// Whether `trial` finds a zero in every one of the fields that it is given.
    pub fn all_pass(
        &self,
        rng: &mut Rng,
        trial: impl Fn(WorkingField, &mut Rng) -> Result<bool> + Sync,
    ) -> Result<bool> {
        let generators = (0..self.count).map(|_| rng.fork()).collect_vec();
        generators
            .into_par_iter()
            .map(|mut rng| {
                trial(
                    self.ground.field_for_degree(self.degree, &mut rng)?,
                    &mut rng,
                )
            })
            .try_reduce(|| true, |a, b| Ok(a && b))
    }
}

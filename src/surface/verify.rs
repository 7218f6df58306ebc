//! Whether an equation vanishes on a parametrization.

use itertools::Itertools;
use rayon::prelude::*;

use super::Parametrization;
use crate::arith::{Domain, Finite, Ground, PrimeField, over_field, primes};
use crate::context::{Context, Progress, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::{Dense, FiniteField, Vectors};
use crate::poly::Poly;

/// A wrong equation passes with a probability below 2^-SAFETY_BITS.
const SAFETY_BITS: f64 = 104.0;
/// Fewer than there are primes of the working size.
const WORKING_PRIMES: f64 = 6e6;

impl Parametrization {
    /// For a homogeneous equation; with `certify` the answer is proved.
    pub(super) fn satisfies(
        &self,
        equation: &Poly,
        certify: bool,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let miss = self.chance_of_a_miss(equation, rng);
        if certify || miss > 0.5 {
            if self.ground() == Ground::Rational && equation.total_degree() > 4 {
                return self.vanishes_on_grids(equation, rng, cx);
            }
            return Ok(equation
                .substitute(self.forms[0].ring(), &self.forms, cx)?
                .is_zero());
        }
        let trials = (0..(SAFETY_BITS / -miss.log2()).ceil() as usize)
            .map(|_| rng.fork())
            .collect_vec();
        let trial = |mut rng: Rng| {
            over_field!(self.ground().large_field(&mut rng), |field| self
                .vanishes_somewhere(field, equation, &mut rng, cx))
        };
        Ok(trials
            .into_par_iter()
            .map(trial)
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .all(|passed| passed))
    }

    /// A nonzero composite vanishes at a random point with at most the probability degree / field size (Schwartz and
    /// Zippel), unless the prime divides one chosen coefficient, which has few prime factors of that size.
    fn chance_of_a_miss(&self, equation: &Poly, rng: &mut Rng) -> f64 {
        let degree = equation.total_degree() as f64;
        let zeros = degree * self.bidegree.iter().sum::<usize>() as f64;
        if self.ground() != Ground::Rational {
            return zeros
                / over_field!(self.ground().large_field(rng), |field| Finite::order(field)) as f64;
        }
        let prime_bits = (primes::WORKING_BITS - 1) as f64;
        zeros / prime_bits.exp2() + self.composite_bits(equation) / prime_bits / WORKING_PRIMES
    }

    /// A bound on the bits of the coefficients of the equation composed with the forms.
    fn composite_bits(&self, equation: &Poly) -> f64 {
        let norm_bits = |f: &Poly| f.height() as f64 + (f.len() as f64 + 1.0).log2();
        norm_bits(equation)
            + equation.total_degree() as f64 * self.forms.iter().map(norm_bits).fold(0.0, f64::max)
    }

    /// A proof over QQ: the composite vanishes on a grid as large as its bidegree, modulo primes whose product
    /// exceeds its coefficients.
    fn vanishes_on_grids(&self, equation: &Poly, rng: &mut Rng, cx: &Context) -> Result<bool> {
        let total = (self.composite_bits(equation) as usize + 1) / (primes::WORKING_BITS - 1) + 1;
        let (mut fields, mut done) = (primes::distinct_fields(rng.fork()), 0);
        while done < total {
            cx.report(Progress {
                unit: "primes",
                done,
                total: Some(total),
            });
            let field = fields.next().lucky()?;
            match self.vanishes_on_grid(&field, equation, rng, cx) {
                Err(Error::Unlucky) => {}
                Ok(true) => done += 1,
                other => return other,
            }
        }
        Ok(true)
    }

    /// Unlucky if the last form vanishes at a node. Each row of the grid is evaluated as one vector.
    fn vanishes_on_grid(
        &self,
        field: &PrimeField,
        equation: &Poly,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let (degree, inner) = (equation.total_degree(), self.forms.len() - 2);
        let [first, second] = self
            .bidegree
            .map(|d| field.random_nodes(d * degree + 1, rng));
        let terms = equation
            .entries()
            .map(|(exponents, c)| (exponents, field.integer(c)))
            .sorted()
            .collect_vec();
        let on_row = |u: &u32| {
            cx.check()?;
            let powers_at = |s: &u32| {
                let image: Vec<u32> = self
                    .forms
                    .iter()
                    .map(|f| f.evaluate(field, &[*s, 1, *u, 1]))
                    .try_collect()?;
                let scale = field.quotient(&1, &image[inner + 1]).lucky()?;
                Ok(image[..=inner]
                    .iter()
                    .map(|x| field.powers(&field.mul(x, &scale), degree))
                    .collect_vec())
            };
            let powers: Vec<_> = first.iter().map(powers_at).collect::<Result<_>>()?;
            let (table, mut sums) = (
                Dense::from_fn(degree + 1, first.len(), |e, k| powers[k][inner][e]),
                vec![0; first.len()],
            );
            for run in terms.chunk_by(|a, b| a.0[..inner] == b.0[..inner]) {
                let mut values = vec![0; first.len()];
                run.iter().for_each(|(exponents, c)| {
                    field.axpy(&mut values, c, table.row(exponents[inner] as usize))
                });
                for ((sum, value), powers) in sums.iter_mut().zip(values).zip(&powers) {
                    *sum = field.add(
                        sum,
                        &(0..inner).fold(value, |value, v| {
                            field.mul(&value, &powers[v][run[0].0[v] as usize])
                        }),
                    );
                }
            }
            Ok(sums.iter().all(|&sum| sum == 0))
        };
        second
            .par_iter()
            .map(on_row)
            .try_reduce(|| true, |a, b| Ok(a && b))
    }

    fn vanishes_somewhere<F: FiniteField>(
        &self,
        field: &F,
        equation: &Poly,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        cx.check()?;
        let point = [
            field.random(rng),
            field.one(),
            field.random(rng),
            field.one(),
        ];
        let image: Vec<_> = self
            .forms
            .iter()
            .map(|f| f.evaluate(field, &point))
            .try_collect()?;
        Ok(field.is_zero(&equation.evaluate(field, &image)?))
    }
}

//! Complete factorization over QQ and ZZ/p. Every factor is proved by division.

mod finite;
mod hensel;
mod multivariate;
mod zassenhaus;

use itertools::Itertools;

use super::Poly;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Result, ensure};

#[derive(Debug, Clone, PartialEq)]
pub struct Power {
    /// Irreducible and normalized.
    pub base: Poly,
    pub exponent: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Factorization {
    pub unit: Rational,
    /// In increasing order.
    pub powers: Vec<Power>,
}

impl Poly {
    pub fn factor(&self, cx: &Context) -> Result<Factorization> {
        let ring = self.ring();
        ensure!(
            !ring.is_quotient(),
            "factoring needs a polynomial ring, not a quotient ring"
        );
        let least = (0..ring.variables())
            .map(|v| self.entries().map(|(e, _)| e[v]).min().unwrap_or(0))
            .collect_vec();
        let variable = |(v, &e): (usize, &u32)| {
            (e > 0).then(|| Power {
                base: Self::variable(ring, v),
                exponent: e as usize,
            })
        };
        let mut powers = least.iter().enumerate().filter_map(variable).collect_vec();
        let mut rest = self.divided_by(&Self::monomial(ring, &least)?, cx)?;
        while !rest.is_constant() {
            for base in rest.some_irreducible_factors(cx)? {
                let mut exponent = 0;
                while let Some(quotient) = rest.exact_quotient(&base, cx)? {
                    (rest, exponent) = (quotient, exponent + 1);
                }
                powers.push(Power { base, exponent });
            }
        }
        powers.sort_by(|a, b| a.base.compare(&b.base));
        Ok(Factorization {
            unit: rest.lead_coefficient(),
            powers,
        })
    }

    /// At least one irreducible factor of a polynomial that is not constant, without repeats.
    fn some_irreducible_factors(&self, cx: &Context) -> Result<Vec<Self>> {
        let ring = self.ring();
        for main in self
            .support()
            .into_iter()
            .sorted_by_key(|&v| self.degree_in(v))
        {
            let derivative = self.partial(main)?;
            if !derivative.is_zero() {
                // What remains is squarefree, and primitive and separable in the main variable.
                let simple = self
                    .divided_by(&self.gcd(&derivative, cx)?, cx)?
                    .normalized();
                return if simple.degree_in(main) == 1 {
                    Ok(vec![simple])
                } else {
                    multivariate::split(&simple, main, cx)
                };
            }
        }
        let p = ring.ground().characteristic();
        self.map_exponents(ring, |exponents| exponents.iter().map(|e| e / p).collect())?
            .some_irreducible_factors(cx)
    }

    /// Term by term from the top: first the monomials, then the coefficients.
    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let terms = |f: &Self| {
            (0..f.len())
                .map(|i| (f.numerator().key(i).to_vec(), f.coefficient(i)))
                .collect_vec()
        };
        terms(self).cmp(&terms(other))
    }
}

//! Complete factorization over QQ and ZZ/p. Every factor is proved by division.

mod cyclotomic;
mod finite;
mod hensel;
mod integral;
mod multivariate;
#[cfg(test)]
mod tests;
mod zassenhaus;

use std::cmp::Ordering;

use itertools::Itertools;

use super::Poly;
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};

/// A factor with its multiplicity.
#[derive(Debug, Clone, PartialEq)]
pub struct Power {
    /// Irreducible and normalized.
    pub base: Poly,
    pub exponent: usize,
}

/// A polynomial as a number times powers of distinct irreducible polynomials.
#[derive(Debug, Clone, PartialEq)]
pub struct Factorization {
    pub unit: Rational,
    /// In increasing order.
    pub powers: Vec<Power>,
}

impl Poly {
    /// The factorization over the ring's field.
    pub fn factor(&self, cx: &Context) -> Result<Factorization> {
        let ring = self.ring();
        ensure!(
            !ring.is_quotient(),
            "factoring needs a polynomial ring, not a quotient ring"
        );
        let least_exponent = |v: usize| self.entries().map(|(e, _)| e[v]).min().unwrap_or(0);
        let monomial = (0..ring.variables()).map(least_exponent).collect_vec();
        let mut powers = Vec::new();
        for variable in monomial.iter().positions(|&exponent| exponent > 0) {
            powers.push(Power {
                base: Self::variable(ring, variable),
                exponent: monomial[variable] as usize,
            });
        }
        let mut rest = self.divided_by(&Self::monomial(ring, &monomial)?, cx)?;
        // The part of `self` that is left is `rest` to this power.
        let mut multiplier = 1;
        while !rest.is_constant() {
            let Some(bases) = rest.separable_factors(cx)? else {
                // All derivatives vanish, so it is a p-th power.
                let p = ring.ground().characteristic();
                rest = rest.map_exponents(ring, |key| key.iter().map(|e| e / p).collect())?;
                multiplier *= p as usize;
                continue;
            };
            for base in bases {
                let exponent = multiplier * rest.divide_out(&base, cx)?;
                powers.push(Power { base, exponent });
            }
        }
        powers.sort_by(|a, b| a.base.compare(&b.base));
        Ok(Factorization {
            unit: rest.lead_coefficient(),
            powers,
        })
    }

    /// At least one irreducible factor, without repeats, unless all derivatives vanish.
    fn separable_factors(&self, cx: &Context) -> Result<Option<Vec<Self>>> {
        let variables = self.support().into_iter();
        for main in variables.sorted_by_key(|&v| self.degree_in(v)) {
            let derivative = self.partial(main)?;
            if derivative.is_zero() {
                continue;
            }
            // What remains is squarefree, and primitive and separable in the main variable.
            let repeated = self.gcd(&derivative, cx)?;
            let simple = self.divided_by(&repeated, cx)?.normalized();
            if simple.degree_in(main) == 1 {
                return Ok(Some(vec![simple]));
            }
            return multivariate::split(&simple, main, cx).map(Some);
        }
        Ok(None)
    }

    /// Divides by `base` as often as that is exact, and says how often. Over ZZ/p the powers
    /// base^(p^k) are as short as `base`, so the count is found digit by digit, from the top.
    fn divide_out(&mut self, base: &Self, cx: &Context) -> Result<usize> {
        let ring = base.ring();
        let mut strides = vec![1];
        if let Ground::Modular(field) = ring.ground() {
            let fitting = base.support().into_iter();
            let most = fitting.map(|v| self.degree_in(v) / base.degree_in(v)).min();
            let digits = most.unwrap_or(1).max(1).ilog(field.modulus());
            strides.extend((1..=digits).map(|k| field.modulus().pow(k)));
        }
        let mut count = 0;
        for stride in strides.into_iter().rev() {
            let power = base.map_exponents(ring, |key| key.iter().map(|e| e * stride).collect())?;
            while let Some(quotient) = self.exact_quotient(&power, cx)? {
                *self = quotient;
                count += stride as usize;
            }
        }
        Ok(count)
    }

    /// Term by term from the top: first the monomials, then the coefficients.
    pub fn compare(&self, other: &Self) -> Ordering {
        for i in 0..self.len().min(other.len()) {
            let by_monomial = self.numerator().key(i).cmp(other.numerator().key(i));
            let order = by_monomial.then_with(|| self.coefficient(i).cmp(&other.coefficient(i)));
            if order.is_ne() {
                return order;
            }
        }
        self.len().cmp(&other.len())
    }
}

//! Complete factorization over QQ and ZZ/p. The factors over QQ, and those in several variables,
//! are proved by division; the others are gcds.
//!
//! | Files | Job |
//! |---|---|
//! | `univariate` | Chooses the method in one variable |
//! | `binary`, `finite` | Factors over ZZ/2, and over any finite field |
//! | `residues`, `fourier` | The arithmetic modulo a polynomial that they need |
//! | `zassenhaus`, `cyclotomic`, `integral` | Factors over ZZ, from those modulo a prime |
//! | `padic`, `recombination`, `knapsack`, `lattice` | The way from there to ZZ |
//! | `multivariate` | Factors in several variables, from those at a point |
//! | `series`, `line`, `stages` | Hensel lifting in two variables, along a line, and in all |

mod binary;
mod cyclotomic;
mod finite;
mod fourier;
mod integral;
mod knapsack;
mod lattice;
mod line;
mod multivariate;
mod padic;
mod recombination;
mod residues;
mod series;
mod stages;
#[cfg(test)]
mod tests;
mod univariate;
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
            // Mostly these are all the factors, each once, and no division is needed to see it.
            if bases.iter().map(Self::total_degree).sum::<usize>() == rest.total_degree() {
                let leads: Rational = bases.iter().map(Self::lead_coefficient).product();
                rest = Self::constant(ring, &(rest.lead_coefficient() / leads))?;
                let exponent = multiplier;
                powers.extend(bases.into_iter().map(|base| Power { base, exponent }));
                break;
            }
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
        for main in variables.sorted_by_cached_key(|&v| self.cost_as_main(v)) {
            let derivative = self.partial(main)?;
            if derivative.is_zero() {
                continue;
            }
            // What remains is squarefree, and primitive and separable in the main variable.
            let repeated = self.gcd(&derivative, cx)?;
            let simple = self.divided_by(&repeated, cx)?.normalized();
            return simple.split(main, cx).map(Some);
        }
        Ok(None)
    }

    /// A variable of degree one needs no work. Otherwise the leading coefficient should be short,
    /// since every factor is scaled to it.
    fn cost_as_main(&self, variable: usize) -> (usize, u32) {
        let degree = self.degree_in(variable);
        let layout = self.ring().layout();
        let terms = self.numerator().iter();
        let leading = terms.filter(|(key, _)| layout.exponent(key, variable) == degree);
        (if degree == 1 { 0 } else { leading.count() }, degree)
    }

    /// The irreducible factors of a normalized polynomial that is squarefree, primitive and
    /// separable in the main variable.
    fn split(&self, main: usize, cx: &Context) -> Result<Vec<Self>> {
        if self.degree_in(main) == 1 {
            return Ok(vec![self.clone()]);
        }
        let others = self.support().into_iter().filter(|&v| v != main);
        let Some(other) = others.max_by_key(|&v| self.degree_in(v)) else {
            return univariate::split(self, main, cx);
        };
        let ones = vec![1; self.ring().variables()];
        if !self.term_weights(&ones).all_equal() {
            return multivariate::split(self, main, cx);
        }
        // The factors of a form are forms, so they are known from one variable fewer.
        let affine = self.map_exponents(self.ring(), |mut exponents| {
            exponents[other] = 0;
            exponents
        })?;
        let mut factors = Vec::new();
        for factor in affine.normalized().split(main, cx)? {
            factors.push(factor.homogenized(other, &ones)?.normalized());
        }
        Ok(factors)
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

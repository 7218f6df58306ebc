//! Operations term by term: derivatives, coefficients and homogenization.

use std::collections::BTreeMap;
use std::ops::Range;

use itertools::Itertools;

use super::{Collected, Poly, Ring, Terms};
use crate::arith::BigInt;
use crate::error::{Result, ensure};
use crate::limits;

impl Poly {
    /// The partial derivative with these orders, one for each variable.
    pub fn derivative(&self, orders: &[u32]) -> Result<Self> {
        limits::DENSE_DEGREE.admit(orders.iter().copied().map(u64::from).sum::<u64>())?;
        let layout = self.ring().layout();
        let variables = orders.iter().positions(|&order| order > 0).collect_vec();
        self.lowered(orders, |key, mut numerator| {
            // The k-th derivative of x^e is e (e - 1) ... (e - k + 1) x^(e - k).
            for &variable in &variables {
                let exponent = layout.exponent(key, variable);
                for step in 0..orders[variable] {
                    numerator *= exponent - step;
                }
            }
            numerator
        })
    }

    /// The first derivative by one variable.
    pub fn partial(&self, variable: usize) -> Result<Self> {
        if self.degree_in(variable) == 0 {
            return Ok(Self::zero(self.ring()));
        }
        let mut orders = vec![0; self.ring().variables()];
        orders[variable] = 1;
        self.derivative(&orders)
    }

    /// The terms that a monomial divides, divided by it.
    pub fn contraction(&self, monomial: &[u32]) -> Result<Self> {
        self.lowered(monomial, |_, numerator| numerator)
    }

    /// The contraction, in which `rescale` gives each term a new numerator from its old key and
    /// numerator. Division by one monomial keeps the terms in order.
    fn lowered(&self, by: &[u32], rescale: impl Fn(&[i32], BigInt) -> BigInt) -> Result<Self> {
        let layout = self.ring().layout();
        let divisor = layout.key(by)?;
        let mut terms = Terms::new(layout.width());
        for (key, numerator) in self.numerator().iter() {
            if layout.divides(&divisor, key) {
                terms
                    .keys
                    .extend(key.iter().zip(&divisor).map(|(a, b)| a - b));
                terms.coefficients.push(rescale(key, numerator.clone()));
            }
        }
        Self::from_parts(self.ring(), terms, self.denominator().clone())
    }

    /// The coefficient of a monomial in `variables`: a polynomial of the same ring in the others.
    pub fn coefficient_of(&self, monomial: &Self, variables: Range<usize>) -> Result<Self> {
        let ring = self.ring();
        let wanted = monomial.numerator().key(0);
        if variables.len() == ring.variables() {
            return match self.numerator().position(wanted) {
                Some(term) => Self::constant(ring, &self.coefficient(term)),
                None => Ok(Self::zero(ring)),
            };
        }
        let layout = ring.layout();
        let multiple = self.select_terms(|key| {
            let agrees = |i| layout.exponent(key, i) == layout.exponent(wanted, i);
            variables.clone().all(agrees)
        });
        multiple.contraction(&monomial.exponents(0))
    }

    /// As a polynomial in `variables`, largest monomial first, with coefficients in the same ring.
    pub fn collect_in(&self, variables: &[usize]) -> Result<Vec<Collected>> {
        let ring = self.ring();
        let layout = ring.layout();
        let mut groups: BTreeMap<Vec<i32>, Terms<BigInt>> = BTreeMap::new();
        let mut chosen = vec![0; ring.variables()];
        for (key, numerator) in self.numerator().iter() {
            for &variable in variables {
                chosen[variable] = layout.exponent(key, variable);
            }
            let monomial = layout.key(&chosen)?;
            // Dividing the terms of a group by their common monomial keeps them in order.
            let rest = key.iter().zip(&monomial).map(|(a, b)| a - b).collect_vec();
            let group = groups
                .entry(monomial)
                .or_insert_with(|| Terms::new(key.len()));
            group.push(&rest, numerator.clone());
        }
        let mut parts = Vec::new();
        for (monomial, terms) in groups.into_iter().rev() {
            parts.push(Collected {
                exponents: layout.exponents(&monomial).collect(),
                coefficient: Self::from_parts(ring, terms, self.denominator().clone())?,
            });
        }
        Ok(parts)
    }

    /// The coefficients of the powers of one variable, lowest first.
    pub fn coefficients_in(&self, variable: usize) -> Result<Vec<Self>> {
        let degree = limits::DENSE_DEGREE.admit(self.degree_in(variable))?;
        let mut coefficients = vec![Self::zero(self.ring()); degree + 1];
        for part in self.collect_in(&[variable])? {
            coefficients[part.exponents[variable] as usize] = part.coefficient;
        }
        Ok(coefficients)
    }

    /// Homogenized in total degree by the last variable of a ring that has one more.
    pub fn into_form(self, ring: &Ring) -> Result<Self> {
        let degree = self.total_degree() as u32;
        self.into_mapped(ring, |mut exponents| {
            exponents.push(degree - exponents.iter().sum::<u32>());
            exponents
        })
    }

    /// Raises each term to the largest weighted degree with powers of a variable of weight 1.
    pub fn homogenized(&self, variable: usize, weights: &[i64]) -> Result<Self> {
        ensure!(
            weights[variable] == 1,
            "the homogenizing variable must have weight 1"
        );
        let term_weights = self.term_weights(weights).collect_vec();
        let Some((least, most)) = term_weights.iter().minmax().into_option() else {
            return Ok(self.clone());
        };
        limits::EXPONENT.admit(most - least)?;
        let raised = self.entries().zip(&term_weights).map(|(entry, weight)| {
            let (mut exponents, numerator) = entry;
            exponents[variable] += (most - weight) as u32;
            (exponents, numerator.clone())
        });
        Self::from_exponents(self.ring(), raised, self.denominator().clone())
    }
}

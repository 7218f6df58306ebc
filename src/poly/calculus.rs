//! Operations term by term: derivatives, coefficients and homogenization.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Poly, Terms};
use crate::arith::BigInt;
use crate::error::{Result, ensure};
use crate::limits;

/// The part of a polynomial that has one monomial in chosen variables.
pub struct Collected {
    /// Zero at the other variables.
    pub exponents: Vec<u32>,
    pub coefficient: Poly,
}

impl Poly {
    /// Rewrites the exponents of each term.
    pub fn map_exponents(
        &self,
        ring: &super::Ring,
        f: impl FnMut(Vec<u32>) -> Vec<u32>,
    ) -> Result<Self> {
        self.clone().into_mapped(ring, f)
    }

    /// Homogenized by the last variable of a ring that has one more.
    pub fn into_form(self, ring: &super::Ring) -> Result<Self> {
        let degree = self.total_degree() as u32;
        self.into_mapped(ring, |exponents| {
            [&exponents[..], &[degree - exponents.iter().sum::<u32>()]].concat()
        })
    }

    /// The partial derivative of these orders.
    pub fn derivative(&self, orders: &[u32]) -> Result<Self> {
        limits::DENSE_DEGREE.admit(orders.iter().map(|&k| u64::from(k)).sum::<u64>())?;
        let differentiate = |(exponents, c): (Vec<u32>, &BigInt)| {
            let lowered: Vec<u32> = exponents
                .iter()
                .zip(orders)
                .map(|(e, k)| e.checked_sub(*k))
                .collect::<Option<_>>()?;
            let falling = lowered
                .iter()
                .zip(&exponents)
                .flat_map(|(low, high)| low + 1..=*high);
            Some((
                lowered.clone(),
                falling.fold(c.clone(), |c, factor| c * factor),
            ))
        };
        Self::from_exponents(
            self.ring(),
            self.entries().filter_map(differentiate),
            self.denominator().clone(),
        )
    }

    pub fn partial(&self, variable: usize) -> Result<Self> {
        self.derivative(
            &(0..self.ring().variables())
                .map(|i| u32::from(i == variable))
                .collect_vec(),
        )
    }

    /// As a polynomial in `variables`, largest monomial first, with coefficients in the same ring.
    pub fn collect_in(&self, variables: &[usize]) -> Result<Vec<Collected>> {
        let (ring, layout) = (self.ring(), self.ring().layout());
        let mut groups: BTreeMap<Vec<i32>, Terms<BigInt>> = BTreeMap::new();
        for (key, c) in self.numerator().iter() {
            let mut chosen = vec![0; ring.variables()];
            variables
                .iter()
                .for_each(|&i| chosen[i] = layout.exponent(key, i));
            let monomial = layout.key(&chosen)?;
            let rest = key.iter().zip(&monomial).map(|(a, b)| a - b).collect_vec();
            groups
                .entry(monomial)
                .or_insert_with(|| Terms::new(key.len()))
                .push(&rest, c.clone());
        }
        let collected = |(key, terms): (Vec<i32>, _)| {
            let coefficient = Self::from_parts(ring, terms, self.denominator().clone())?;
            Ok(Collected {
                exponents: layout.exponents(&key).collect(),
                coefficient,
            })
        };
        groups.into_iter().rev().map(collected).collect()
    }

    /// The coefficients of the powers of one variable, lowest first.
    pub fn coefficients_in(&self, variable: usize) -> Result<Vec<Self>> {
        let mut coefficients = vec![
            Self::zero(self.ring());
            limits::DENSE_DEGREE.admit(self.degree_in(variable))? + 1
        ];
        for part in self.collect_in(&[variable])? {
            coefficients[part.exponents[variable] as usize] = part.coefficient;
        }
        Ok(coefficients)
    }

    /// Raises each term to the largest weighted degree with powers of a variable.
    pub fn homogenized(&self, variable: usize, weights: &[i64]) -> Result<Self> {
        ensure!(
            weights[variable] == 1,
            "the homogenizing variable must have weight 1"
        );
        let weight = |exponents: &[u32]| {
            exponents
                .iter()
                .zip(weights)
                .map(|(&e, w)| i64::from(e) * w)
                .sum::<i64>()
        };
        let (least, top) = self
            .entries()
            .map(|(e, _)| weight(&e))
            .minmax()
            .into_option()
            .unwrap_or((0, 0));
        limits::EXPONENT.admit(top - least)?;
        self.map_exponents(self.ring(), |mut exponents| {
            exponents[variable] += (top - weight(&exponents)) as u32;
            exponents
        })
    }
}

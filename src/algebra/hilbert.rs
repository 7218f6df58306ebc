//! Hilbert series from leading terms, and what they tell: dimension, degree, Hilbert function and polynomial.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::{One, Zero};

use super::{Module, Span, monomials_of_degree};
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::groebner::{self, Laurent, hilbert_numerator};
use crate::limits;
use crate::poly::{Degree, Poly, Ring};

/// A numerator over the product of 1 - T^d for the degrees d.
#[derive(Clone, PartialEq)]
pub struct HilbertSeries {
    pub numerator: Laurent,
    pub denominators: Vec<Degree>,
}

pub struct Growth {
    /// Krull's; -1 for the zero module.
    pub dimension: i64,
    pub degree: BigInt,
}

/// n (n-1) ... (n-k+1) / k!, for any integer n.
pub fn binomial(n: i64, k: usize) -> BigInt {
    (0..k as i64).fold(BigInt::one(), |product, i| product * (n - i) / (i + 1))
}

impl Span {
    /// For the cokernel, with any degrees for the variables and the basis vectors.
    fn cokernel_numerator(
        &self,
        variables: &[Degree],
        shifts: &[Degree],
        cx: &Context,
    ) -> Result<Laurent> {
        let (leads, mut sum) = (
            groebner::lead_terms(&self.free(), &self.columns_and_relations(), cx)?,
            Laurent::default(),
        );
        for (i, shift) in shifts.iter().enumerate() {
            let monomials = leads
                .iter()
                .filter(|lead| lead.component == i)
                .map(|lead| lead.exponents.clone());
            sum.add_shifted(
                1,
                shift,
                &hilbert_numerator(monomials.collect(), variables, shift.0.len(), cx)?,
            );
        }
        Ok(sum)
    }
}

impl Module {
    fn series(
        &self,
        variables: Vec<Degree>,
        shifts: &[Degree],
        cx: &Context,
    ) -> Result<HilbertSeries> {
        let mut numerator = self.relations.cokernel_numerator(&variables, shifts, cx)?;
        if let (Some(_), Some(shift)) = (&self.generators, shifts.first()) {
            numerator.add_shifted(
                -1,
                &Degree::zero(shift.0.len()),
                &self.span()?.cokernel_numerator(&variables, shifts, cx)?,
            );
        }
        Ok(HilbertSeries {
            numerator,
            denominators: variables,
        })
    }

    /// For inhomogeneous input this is the series of the leading terms.
    pub fn hilbert_series(&self, cx: &Context) -> Result<HilbertSeries> {
        ensure!(
            self.ring().heft().is_some(),
            "the graded pieces of {} are infinite, so it has no Hilbert series",
            self.ring()
        );
        self.series(self.ring().degrees().to_vec(), self.relations.ambient(), cx)
    }

    pub fn growth(&self, cx: &Context) -> Result<Growth> {
        let single = |weights: &[i64]| weights.iter().map(|&w| Degree(vec![w])).collect_vec();
        let series = self.series(
            single(self.ring().weights()),
            &single(&self.relations.free().shifts),
            cx,
        )?;
        // The first nonzero Taylor coefficient of the numerator at T = 1.
        let (n, taylor) = (self.ring().variables(), |j| series.taylor_coefficient(j));
        let first = (0..=n).map(|j| (j, taylor(j))).find(|(_, c)| !c.is_zero());
        Ok(first.map_or(
            Growth {
                dimension: -1,
                degree: BigInt::zero(),
            },
            |(j, degree)| Growth {
                dimension: (n - j) as i64,
                degree,
            },
        ))
    }
}

impl HilbertSeries {
    /// The coefficient of (1-T)^j in the numerator, for a single grading.
    fn taylor_coefficient(&self, j: usize) -> BigInt {
        let sum: BigInt = self
            .numerator
            .0
            .iter()
            .map(|(e, c)| c * binomial(e.0[0], j))
            .sum();
        if j.is_multiple_of(2) { sum } else { -sum }
    }

    /// How many variables have each unit vector as their degree, if there are no others.
    fn unit_counts(&self, rank: usize) -> Option<Vec<usize>> {
        let is_unit =
            |d: &Degree, k: usize| d.0.iter().enumerate().all(|(i, &e)| e == i64::from(i == k));
        let counts = (0..rank)
            .map(|k| self.denominators.iter().filter(|d| is_unit(d, k)).count())
            .collect_vec();
        (counts.iter().sum::<usize>() == self.denominators.len()).then_some(counts)
    }

    /// The Hilbert function of a module over `ring`.
    pub fn coefficient(&self, ring: &Ring, degree: &Degree, cx: &Context) -> Result<BigInt> {
        let counts = self.unit_counts(degree.0.len());
        let of_projective_space = |(&d, &n): (&i64, &usize)| match n {
            _ if d < 0 => BigInt::zero(),
            0 => BigInt::from(u8::from(d == 0)),
            _ => binomial(d + n as i64 - 1, n - 1),
        };
        let monomials = |d: Degree| match &counts {
            Some(counts) => Ok(d.0.iter().zip(counts).map(of_projective_space).product()),
            None => monomials_of_degree(ring, &d, cx).map(|all| BigInt::from(all.len())),
        };
        self.numerator
            .0
            .iter()
            .map(|(shift, c)| Ok(c * monomials(degree - shift)?))
            .sum()
    }

    /// The terms whose degrees are below `order` under the heft.
    pub fn expansion(&self, heft: &Degree, order: i64, cx: &Context) -> Result<Laurent> {
        let mut terms = self
            .numerator
            .0
            .iter()
            .map(|(d, c)| ((d.dot(heft), d.clone()), c.clone()))
            .collect::<BTreeMap<_, _>>();
        for step in &self.denominators {
            let mut pending = std::mem::take(&mut terms);
            while let Some(((weight, degree), c)) = pending
                .pop_first()
                .filter(|((weight, _), _)| *weight < order)
            {
                cx.check()?;
                *pending
                    .entry((weight + step.dot(heft), &degree + step))
                    .or_default() += &c;
                terms.insert((weight, degree), c);
                limits::DENSE_DEGREE.admit(terms.len())?;
            }
        }
        Ok(Laurent(
            terms
                .into_iter()
                .filter(|((weight, _), c)| *weight < order && !c.is_zero())
                .map(|((_, d), c)| (d, c))
                .collect(),
        ))
    }

    /// With every factor of the denominator cancelled that divides the numerator.
    pub fn reduced(&self, heft: &Degree, cx: &Context) -> Result<Self> {
        let mut reduced = Self {
            numerator: self.numerator.clone(),
            denominators: vec![],
        };
        for step in &self.denominators {
            let top = reduced
                .numerator
                .0
                .keys()
                .map(|d| d.dot(heft))
                .max()
                .unwrap_or(0);
            let quotient = Self {
                numerator: reduced.numerator.clone(),
                denominators: vec![step.clone()],
            }
            .expansion(heft, top, cx)?;
            if quotient.clone().times_binomial(step) == reduced.numerator {
                reduced.numerator = quotient;
            } else {
                reduced.denominators.push(step.clone());
            }
        }
        Ok(reduced)
    }

    /// The coefficients of the Hilbert polynomials of P^0, P^1, ... in that of the module.
    pub fn projective_coefficients(&self) -> Result<Vec<BigInt>> {
        ensure!(
            self.denominators.iter().all(|d| d.0 == [1]),
            "a Hilbert polynomial needs variables of degree 1; try hilbertFunction"
        );
        Ok((0..self.denominators.len())
            .rev()
            .map(|j| self.taylor_coefficient(j))
            .collect())
    }

    /// The Hilbert polynomial in the variables of `ring`, one for each factor of a product of projective spaces.
    pub fn polynomial(&self, ring: &Ring, cx: &Context) -> Result<Poly> {
        let counts = self.unit_counts(ring.variables());
        ensure!(
            counts.is_some(),
            "a Hilbert polynomial needs variables of degrees 1, or {{1,0}}, {{0,1}} and so on"
        );
        let mut sum = Poly::zero(ring);
        for (shift, c) in self
            .numerator
            .0
            .iter()
            .filter(|_| counts.iter().flatten().all(|&n| n > 0))
        {
            let mut term = Poly::integer(ring, c.clone());
            for (k, i) in counts
                .iter()
                .flatten()
                .enumerate()
                .flat_map(|(k, &n)| (1..n as i64).map(move |i| (k, i)))
            {
                let factor = &Poly::variable(ring, k) + &Poly::integer(ring, i - shift.0[k]);
                term = term
                    .mul(&factor, cx)?
                    .scale(&Rational::new(1.into(), i.into()))?;
            }
            sum = &sum + &term;
        }
        Ok(sum)
    }
}

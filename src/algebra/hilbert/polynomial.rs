//! Hilbert polynomials and multidegrees, from the numerator of a Hilbert series.

use itertools::Itertools;

use super::series::{HilbertSeries, binomial};
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::groebner::Laurent;
use crate::poly::{Degree, Poly, Ring};

impl HilbertSeries {
    /// The coefficients of the Hilbert polynomials of P^0, P^1, ... in that of the module. The
    /// series of P^k is 1/(1-T)^(k+1), so they are the Taylor coefficients of the numerator.
    pub fn projective_coefficients(&self) -> Result<Vec<BigInt>> {
        ensure!(
            self.denominators.iter().all(|degree| degree.0 == [1]),
            "a Hilbert polynomial needs variables of degree 1; try hilbertFunction"
        );
        let powers = (0..self.denominators.len()).rev();
        Ok(powers.map(|j| self.taylor_coefficient(j)).collect())
    }

    /// The Hilbert polynomial on a product of projective spaces, in `ring`, which has one variable
    /// for each factor. It is the formula for the Hilbert function, with each count of monomials
    /// read as a polynomial in the degree.
    pub fn polynomial(&self, ring: &Ring, cx: &Context) -> Result<Poly> {
        let Some(counts) = self.unit_counts(ring.variables()) else {
            bail!(
                "a Hilbert polynomial needs variables of degrees 1, or {{1,0}}, {{0,1}} and so on"
            )
        };
        let mut sum = Poly::zero(ring);
        if counts.contains(&0) {
            // One factor is empty.
            return Ok(sum);
        }
        for (shift, coefficient) in &self.numerator.0 {
            let mut term = Poly::integer(ring, coefficient.clone());
            for (factor, &variables) in counts.iter().enumerate() {
                let degree = &Poly::variable(ring, factor) - &Poly::integer(ring, shift.0[factor]);
                term = term.mul(&count_of_monomials(&degree, variables, cx)?, cx)?;
            }
            sum = &sum + &term;
        }
        Ok(sum)
    }

    /// The part of total degree `codimension` of the numerator at 1 - T: the multidegree of Miller
    /// and Sturmfels, "Combinatorial commutative algebra", chapter 8.
    pub fn multidegree(&self, rank: usize, codimension: usize, cx: &Context) -> Result<Laurent> {
        let mut multidegree = Laurent::default();
        for variables in (0..rank).combinations_with_replacement(codimension) {
            cx.check()?;
            let mut exponents = Degree::zero(rank);
            for variable in variables {
                exponents.0[variable] += 1;
            }
            // The coefficient of T^k in (1 - T)^e is (-1)^k C(e, k), in each variable.
            let mut sum = BigInt::ZERO;
            for (degree, coefficient) in &self.numerator.0 {
                let pairs = degree.0.iter().zip(&exponents.0);
                let choices: BigInt = pairs.map(|(&e, &k)| binomial(e, k as usize)).product();
                sum += coefficient * choices;
            }
            if sum != BigInt::ZERO {
                let is_even = codimension.is_multiple_of(2);
                multidegree
                    .0
                    .insert(exponents, if is_even { sum } else { -sum });
            }
        }
        Ok(multidegree)
    }
}

/// The number (d + 1)(d + 2) ... (d + n - 1) / (n - 1)! of monomials of degree d in n variables.
fn count_of_monomials(degree: &Poly, variables: usize, cx: &Context) -> Result<Poly> {
    let ring = degree.ring();
    let mut product = Poly::one(ring);
    for i in 1..variables {
        let factor = degree + &Poly::integer(ring, i);
        let reciprocal = Rational::new(1.into(), i.into());
        product = product.mul(&factor, cx)?.scale(&reciprocal)?;
    }
    Ok(product)
}

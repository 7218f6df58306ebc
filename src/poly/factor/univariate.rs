//! Splits a squarefree polynomial in one variable, by the method that suits its field.

use super::binary::binary_factors;
use super::finite::{DEGREE, DistinctDegrees};
use super::integral::{Integral, reduce};
use super::residues::Fast;
use super::zassenhaus::integer_factors;
use crate::arith::{BigInt, Ground, PrimeField};
use crate::context::{Context, Rng};
use crate::error::{Result, retry};
use crate::limits;
use crate::poly::Poly;

/// An attempt over QQ fails only if its primes divide the discriminant.
const ATTEMPTS: usize = 8;

/// The normalized irreducible factors of f, which is normalized and has only this variable.
pub fn split(f: &Poly, variable: usize, cx: &Context) -> Result<Vec<Poly>> {
    let ring = f.ring();
    let degree = limits::DENSE_DEGREE.admit(f.degree_in(variable))?;
    let mut dense = vec![BigInt::ZERO; degree + 1];
    for (exponents, c) in f.entries() {
        dense[exponents[variable] as usize] = c.clone();
    }
    let mut rng = cx.rng(f);
    let factors = match ring.ground() {
        Ground::Rational => retry(ATTEMPTS, |_| integer_factors(&dense, &mut rng, cx))?,
        Ground::Modular(field) => modular_factors(&field, &dense, &mut rng, cx)?,
    };
    let term = |(exponent, c): (usize, BigInt)| {
        let mut exponents = vec![0; ring.variables()];
        exponents[variable] = exponent as u32;
        (exponents, c)
    };
    let mut polynomials = Vec::new();
    for factor in factors {
        let terms = factor.into_iter().enumerate().rev().map(term);
        polynomials.push(Poly::from_exponents(ring, terms, 1.into())?.normalized());
    }
    Ok(polynomials)
}

fn modular_factors(
    field: &PrimeField,
    f: &[BigInt],
    rng: &mut Rng,
    cx: &Context,
) -> Result<Vec<Integral>> {
    DEGREE.admit(f.len() - 1)?;
    let image = reduce(field, f);
    let factors = match field.modulus() {
        2 => binary_factors(&image, rng, cx)?,
        _ => DistinctDegrees::of(Fast::new(field, image), cx)?.split(rng, cx)?,
    };
    let integral = |factor: Vec<u32>| factor.into_iter().map(BigInt::from).collect();
    Ok(factors.into_iter().map(integral).collect())
}

//! Hilbert series and Hilbert polynomials as ordinary polynomials and numbers.

use itertools::Itertools;

use crate::algebra::{HilbertSeries, binomial};
use crate::arith::{BigInt, Ground};
use crate::context::Context;
use crate::groebner::Laurent;
use crate::interp::Outcome;
use crate::interp::display::series_variables;
use crate::interp::value::Table;
use crate::limits;
use crate::poly::{Degree, Fraction, Poly, Ring, RingSpec};

/// The value at an integer of a combination of the Hilbert polynomials of projective spaces.
pub fn hilbert_value(polynomial: &Table, degree: i64) -> Outcome {
    let mut sum = BigInt::ZERO;
    for entry in polynomial.entries.iter() {
        let dimension = entry.key.to_count()?;
        sum += entry.value.as_integer()? * binomial(degree + dimension as i64, dimension);
    }
    Ok(sum.into())
}

/// QQ[T], or QQ[T_0, T_1, ...] for several gradings.
pub fn series_ring(rank: usize) -> Outcome<Ring> {
    let spec = RingSpec::standard(series_variables(rank));
    Ok(Ring::new(Ground::Rational, spec)?)
}

/// The least exponents that make all the degrees nonnegative when they are added.
fn clearing_shift<'a>(degrees: impl Iterator<Item = &'a Degree>, rank: usize) -> Degree {
    degrees.fold(Degree::zero(rank), |shift, degree| shift.join(&-degree))
}

/// A Laurent polynomial times T^`shift`, which clears its negative exponents.
fn shifted_polynomial(terms: &Laurent, shift: &Degree, ring: &Ring) -> Outcome<Poly> {
    let mut shifted = Vec::new();
    for (degree, coefficient) in &terms.0 {
        let exponents = (degree + shift).0.into_iter();
        let exponents: Vec<u32> = exponents
            .map(|e| limits::EXPONENT.admit(e).map(|e| e as u32))
            .try_collect()?;
        shifted.push((exponents, coefficient.clone()));
    }
    Ok(Poly::from_exponents(ring, shifted, 1.into())?)
}

/// A Laurent polynomial in `rank` variables: a polynomial, or a fraction if it has negative powers.
pub fn laurent_value(terms: &Laurent, rank: usize, cx: &Context) -> Outcome {
    let ring = series_ring(rank)?;
    let shift = clearing_shift(terms.0.keys(), rank);
    let numerator = shifted_polynomial(terms, &shift, &ring)?;
    if shift.is_zero() {
        return Ok(numerator.into());
    }
    let denominator = shifted_polynomial(&Laurent::one(rank), &shift, &ring)?;
    Ok(Fraction::new(&numerator, &denominator, cx)?.into())
}

/// Two polynomials whose quotient is the series. They are its numerator and its denominator, both
/// times a monomial if there are negative powers.
pub fn series_polynomials(series: &HilbertSeries, cx: &Context) -> Outcome<[Poly; 2]> {
    let rank = series.rank();
    let denominator = series.denominator(cx)?;
    let shift = clearing_shift(series.numerator.0.keys().chain(denominator.0.keys()), rank);
    let ring = series_ring(rank)?;
    Ok([
        shifted_polynomial(&series.numerator, &shift, &ring)?,
        shifted_polynomial(&denominator, &shift, &ring)?,
    ])
}

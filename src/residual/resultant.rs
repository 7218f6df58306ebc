//! The residual resultant of an Eagon-Northcott complex: Algorithm 4.14 and Remark 4.15.

use itertools::Itertools;

use super::cohomology::{Quality, best_degree};
use super::points::saturate;
use super::rings::{coefficient_forms, coordinate_ring};
use super::strand::{strand, theta};
use crate::algebra::determinant::{ComplexMinors, at_random_point, gcd_of_minors, rank};
use crate::algebra::{Complex, Ideal};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::FiniteField;
use crate::poly::{Degree, Poly};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Method {
    /// Algorithm 4.14: the gcd of the maximal minors of Theta.
    Minors,
    /// Remark 4.15: the determinant of a strand.
    Determinant,
}

/// In the ring of parameters, and normalized if there are any. It does not depend on nu or on the method.
pub fn residual_resultant(
    complex: &Complex,
    nu: Option<&Degree>,
    method: Option<Method>,
    cx: &Context,
) -> Result<Poly> {
    let exact_degree = best_degree(complex, Quality::Exact)?;
    let ranks = complex.modules().map(<[_]>::len).collect_vec();
    ensure!(
        matches!(ranks[..], [1, first, second, third] if 1 + second == first + third),
        "expected the complex EN(phi|Psi) of an n x (n+2) matrix, but this one has ranks {}",
        ranks.iter().join(", ")
    );
    let quality = nu.map(|nu| check_degree(complex, nu, method)).transpose()?;
    let exact = strand(
        complex,
        nu.filter(|_| quality == Some(Quality::Exact))
            .unwrap_or(&exact_degree),
        cx,
    )?;
    let has_parameters = exact.maps.iter().any(|map| !map.support().is_empty());
    let Some(minors) = ComplexMinors::choose(&exact, cx)? else {
        return if has_parameters {
            Err(failed_hypothesis(complex, cx)?)
        } else {
            Ok(Poly::zero(&exact.ring))
        };
    };
    if has_parameters && method != Some(Method::Determinant) {
        let matrix = theta(
            complex,
            nu.unwrap_or(&best_degree(complex, Quality::Faithful)?),
            cx,
        )?;
        let candidate = gcd_of_minors(&matrix, matrix.rows(), cx)?;
        // The gcd can have lower multiplicities than the resultant, when the map is not birational.
        let mut rng = cx.rng(&matrix);
        if retry(8, |_| {
            at_random_point!(exact.ring, &mut rng, |field, point| is_proportional(
                field, &candidate, &minors, point, &mut rng
            ))
        })? {
            return Ok(candidate);
        }
    }
    let determinant = minors.determinant(&exact, cx)?;
    ensure!(
        determinant.denominator.is_constant(),
        "the determinant of the strand is not a polynomial: the bidegrees of the forms are too low for Proposition 2.4"
    );
    let value = determinant
        .numerator
        .scale(&determinant.denominator.lead_coefficient().recip())?;
    Ok(if has_parameters {
        value.normalized()
    } else {
        value
    })
}

fn check_degree(complex: &Complex, nu: &Degree, method: Option<Method>) -> Result<Quality> {
    let quality = Quality::of(complex, nu);
    if quality == Quality::Poor {
        let best = best_degree(complex, Quality::Good)?;
        return Err(Error::Hypothesis(format!(
            "{nu} is not a good degree: Theta need not be onto there; the smallest good one is {best}"
        )));
    }
    if method == Some(Method::Determinant) && quality != Quality::Exact {
        let best = best_degree(complex, Quality::Exact)?;
        return Err(Error::Hypothesis(format!(
            "Remark 4.15 needs an exact strand, which {nu} does not ensure; use {best}, or Strategy => Minors"
        )));
    }
    Ok(quality)
}

/// Compares with the determinant of the strand at this point and at another.
fn is_proportional<F: FiniteField>(
    field: &F,
    candidate: &Poly,
    minors: &ComplexMinors,
    point: Vec<F::Elem>,
    rng: &mut Rng,
) -> Result<bool> {
    let ratio = |point: &[F::Elem]| {
        let value = minors.evaluate(field, point)?;
        field
            .quotient(&candidate.evaluate(field, point)?, &value)
            .lucky()
    };
    Ok(!candidate.is_zero() && ratio(&point)? == ratio(&field.random_vector(point.len(), rng))?)
}

/// Says why the resultant vanishes for all values of the parameters.
fn failed_hypothesis(complex: &Complex, cx: &Context) -> Result<Error> {
    let (nu, coordinates) = (
        best_degree(complex, Quality::Good)?,
        coordinate_ring(&complex.ring)?,
    );
    let matrix = theta(complex, &nu, cx)?;
    let fixed = saturate(
        &Ideal::of(
            &coordinates,
            coefficient_forms(complex.maps[0].elements(), &coordinates)?,
        ),
        cx,
    )?
    .normalized();
    let place = match fixed.is_unit(cx)? {
        true => "at a point that moves with them".to_string(),
        false => format!(
            "on V({})",
            fixed.elements().iter().map(Poly::abridged).join(", ")
        ),
    };
    let rank = rank(&matrix, cx)?;
    Ok(Error::Hypothesis(format!(
        "the hypothesis F^sat = G^sat (for a surface, P^sat = G^sat) fails: for all values of the parameters the minors vanish {place}, \
         so the {} matrix Theta at {nu} has only rank {rank}; \
         with C = EN(phi|Psi), call gcdMinors({rank}, theta(C, {nu})) as in Remark 5.6, or call implicitize on a surface",
        matrix.shape()
    )))
}

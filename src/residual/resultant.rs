//! The residual resultant of an Eagon-Northcott complex: Algorithm 4.14 and Remark 4.15.
//!
//! The determinant of an exact strand is always the resultant, and is cheap to evaluate at a point.
//! The faster routes give a candidate, which is accepted if it agrees with those values.

use itertools::Itertools;

use super::cohomology::{Quality, best_degree};
use super::generic::GenericForms;
use super::graph_forms;
use super::points::saturate;
use super::rings::{coefficient_forms, coordinate_ring};
use super::strand::{strand, theta};
use crate::algebra::determinant::{ComplexMinors, gcd_of_minors, rank};
use crate::algebra::{Complex, Ideal};
use crate::arith::over_field;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::FiniteField;
use crate::poly::{Degree, Poly};

/// The points at which a candidate is compared with its value at a first one. A wrong candidate
/// passes at each once in 1,024 times at most.
const WITNESSES: usize = 4;
/// The attempts to find points where no minor of the strand vanishes.
const POINT_ATTEMPTS: usize = 8;

/// The paper's two ways to the resultant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Method {
    /// Algorithm 4.14: the gcd of the maximal minors of Theta.
    Minors,
    /// Remark 4.15: the determinant of a strand.
    Determinant,
}

/// The resultant of Proposition 2.4, in the ring of parameters, and normalized if there are any.
/// It does not depend on nu or on the method.
pub fn residual_resultant(
    complex: &Complex,
    nu: Option<&Degree>,
    method: Option<Method>,
    cx: &Context,
) -> Result<Poly> {
    let mut exact_degree = best_degree(complex, Quality::Exact)?;
    check_ranks(complex)?;
    if let Some(nu) = nu
        && checked_quality(complex, nu, method)? == Quality::Exact
    {
        exact_degree = nu.clone();
    }
    let generic = GenericForms::among(complex.maps[0].elements(), cx)?;
    if let Some(generic) = &generic {
        generic.check_size()?;
    }

    let exact = strand(complex, &exact_degree, cx)?;
    let has_parameters = exact.maps.iter().any(|map| !map.support().is_empty());
    let minors = match ComplexMinors::choose(&exact, cx)? {
        Some(minors) if has_parameters => minors,
        Some(minors) => return polynomial_determinant(&minors, cx),
        None if has_parameters => return Err(failed_hypothesis(complex, cx)?),
        None => return Ok(Poly::zero(&exact.ring)),
    };

    if let Some(generic) = &generic
        && let Some(candidate) = by_generic_forms(generic, complex, method, cx)?
        && is_proportional(&candidate, &minors, cx)?
    {
        return Ok(candidate);
    }
    if method.is_none()
        && let Some(candidate) =
            graph_forms::candidate(complex.maps[0].elements(), &exact.ring, cx)?
        && is_proportional(&candidate, &minors, cx)?
    {
        return Ok(candidate);
    }
    if method != Some(Method::Determinant) {
        // The gcd can have lower multiplicities than the resultant, if the map is not birational.
        let faithful = best_degree(complex, Quality::Faithful)?;
        let candidate = by_minors(complex, nu.unwrap_or(&faithful), cx)?;
        if is_proportional(&candidate, &minors, cx)? {
            return Ok(candidate);
        }
    }
    Ok(polynomial_determinant(&minors, cx)?.normalized())
}

/// Algorithm 4.14, which is right by Proposition 4.13.
fn by_minors(complex: &Complex, nu: &Degree, cx: &Context) -> Result<Poly> {
    let matrix = theta(complex, nu, cx)?;
    gcd_of_minors(&matrix, matrix.rows(), cx)
}

/// The resultant of generic forms, found without their redundant coefficients.
fn by_generic_forms(
    generic: &GenericForms,
    complex: &Complex,
    method: Option<Method>,
    cx: &Context,
) -> Result<Option<Poly>> {
    let reduction = generic.reduction(cx)?;
    let reduced = reduction.restrict(complex, cx)?;
    let nu = best_degree(&reduced, Quality::Faithful)?;
    let matrix = theta(&reduced, &nu, cx)?;
    // A square Theta has no extraneous factor, and then nothing beats expanding its determinant.
    let resultant = if method == Some(Method::Minors) || matrix.rows() == matrix.columns() {
        gcd_of_minors(&matrix, matrix.rows(), cx)?
    } else {
        let exact = strand(&reduced, &best_degree(&reduced, Quality::Exact)?, cx)?;
        match reduction.interpolate(&matrix, &exact, cx) {
            Err(Error::Unlucky) => return Ok(None),
            outcome => outcome?,
        }
    };
    Ok(Some(reduction.restore(&resultant, cx)?.normalized()))
}

/// Remark 4.15: the determinant of the strand.
fn polynomial_determinant(minors: &ComplexMinors, cx: &Context) -> Result<Poly> {
    let determinant = minors.determinant(cx)?;
    ensure!(
        determinant.denominator.is_constant(),
        "the determinant of the strand is not a polynomial: the bidegrees of the forms are too low \
         for Proposition 2.4"
    );
    let denominator = determinant.denominator.lead_coefficient();
    determinant.numerator.scale(&denominator.recip())
}

fn check_ranks(complex: &Complex) -> Result<()> {
    let ranks = complex.modules().map(<[_]>::len).collect_vec();
    ensure!(
        matches!(ranks[..], [1, first, second, third] if 1 + second == first + third),
        "expected the complex EN(phi|Psi) of an n x (n+2) matrix, but this one has ranks {}",
        ranks.iter().join(", ")
    );
    Ok(())
}

/// The quality of a degree, which must be enough for the method.
fn checked_quality(complex: &Complex, nu: &Degree, method: Option<Method>) -> Result<Quality> {
    let quality = Quality::of(complex, nu)?;
    if quality == Quality::Poor {
        let best = best_degree(complex, Quality::Good)?;
        return Err(Error::Hypothesis(format!(
            "{nu} is not a good degree: Theta need not be onto there; the smallest good one is \
             {best}"
        )));
    }
    if method == Some(Method::Determinant) && quality != Quality::Exact {
        let best = best_degree(complex, Quality::Exact)?;
        return Err(Error::Hypothesis(format!(
            "Remark 4.15 needs an exact strand, which {nu} does not ensure; use {best}, or \
             Strategy => Minors"
        )));
    }
    Ok(quality)
}

/// Whether the candidate is a nonzero constant times the determinant of the strand.
fn is_proportional(candidate: &Poly, minors: &ComplexMinors, cx: &Context) -> Result<bool> {
    if candidate.is_zero() {
        return Ok(false);
    }
    // This bounds the degree of candidate - constant * determinant, cleared of denominators.
    let degree = (candidate.total_degree() + minors.degree_bound()) as u64;
    let ground = candidate.ring().ground();
    let mut rng = cx.rng(&(candidate, minors.squares()));
    retry(POINT_ATTEMPTS, |_| {
        over_field!(ground.field_for_degree(degree, &mut rng)?, |field| {
            has_constant_ratio(field, candidate, minors, &mut rng)
        })
    })
}

fn has_constant_ratio<F: FiniteField>(
    field: &F,
    candidate: &Poly,
    minors: &ComplexMinors,
    rng: &mut Rng,
) -> Result<bool> {
    let mut ratios = Vec::new();
    for _ in 0..=WITNESSES {
        let point = field.random_vector(candidate.ring().variables(), rng);
        let determinant = minors.evaluate(field, &point)?;
        let value = candidate.evaluate(field, &point)?;
        ratios.push(field.quotient(&value, &determinant).lucky()?);
    }
    Ok(ratios.iter().all_equal())
}

/// Says why the resultant vanishes for all values of the parameters (Remark 5.6).
fn failed_hypothesis(complex: &Complex, cx: &Context) -> Result<Error> {
    let coordinates = coordinate_ring(&complex.ring)?;
    let forms = coefficient_forms(complex.maps[0].elements(), &coordinates)?;
    let fixed_zeros = saturate(&Ideal::of(&coordinates, forms), cx)?.normalized();
    let place = if fixed_zeros.is_unit(cx)? {
        "at a point that moves with them".to_string()
    } else {
        let mut generators = fixed_zeros.elements().iter().map(Poly::abridged);
        format!("on V({})", generators.join(", "))
    };
    let nu = best_degree(complex, Quality::Good)?;
    let matrix = theta(complex, &nu, cx)?;
    let rank = rank(&matrix, cx)?;
    Ok(Error::Hypothesis(format!(
        "the hypothesis F^sat = G^sat (for a surface, P^sat = G^sat) fails: for all values of the \
         parameters the minors vanish {place}, so the {} matrix Theta at {nu} has only rank \
         {rank}; with C = EN(phi|Psi), call gcdMinors({rank}, theta(C, {nu})) as in Remark 5.6, or \
         call implicitize on a surface",
        matrix.shape()
    )))
}

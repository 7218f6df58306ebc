//! Zero-dimensional subschemes of P1 x P1, and torsion for the irrelevant ideal.

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::rings::{lines_of, without_parameters};
use crate::algebra::{Complex, Ideal, Module, Span};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::poly::{Degree, Poly, Ring};

/// (s,t) and (u,v).
pub fn irrelevant_primes(ring: &Ring) -> Result<[Ideal; 2]> {
    Ok(lines_of(ring)?.map(|line| Ideal::of_variables(ring, &line)))
}

pub fn irrelevant_ideal(ring: &Ring, cx: &Context) -> Result<Ideal> {
    let [first, second] = irrelevant_primes(ring)?;
    first.times(&second, cx)
}

pub fn saturate(span: &Span, cx: &Context) -> Result<Span> {
    span.saturation(&irrelevant_primes(span.ring())?, cx)
}

/// Each point is a pair of coordinates on the first line and a pair on the second.
pub fn points_ideal(ring: &Ring, points: &[[[Poly; 2]; 2]], cx: &Context) -> Result<Ideal> {
    let (lines, mut ideals) = (lines_of(ring)?, vec![]);
    for (k, point) in points.iter().enumerate() {
        ensure!(
            point.iter().flatten().all(Poly::is_constant),
            "the coordinates of point {k} are not numbers"
        );
        ensure!(
            !point.iter().any(|pair| pair.iter().all(Poly::is_zero)),
            "point {k} has the coordinates {{0,0}} on one of the lines"
        );
        let form = |([a, b], [x, y]): (&[Poly; 2], [usize; 2])| {
            Ok(
                (&b.mul(&Poly::variable(ring, x), cx)? - &a.mul(&Poly::variable(ring, y), cx)?)
                    .normalized(),
            )
        };
        ideals.push(Ideal::of(
            ring,
            point.iter().zip(lines).map(form).collect::<Result<_>>()?,
        ));
    }
    if ideals.is_empty() {
        Ok(Ideal::unit(ring))
    } else {
        Ok(Ideal::intersection_of(&ideals, cx)?.normalized())
    }
}

/// The value of the Hilbert polynomial, if that is constant.
pub fn module_length(module: &Module, cx: &Context) -> Result<Option<usize>> {
    let series = module.hilbert_series(cx)?;
    let beyond = series
        .numerator
        .0
        .keys()
        .fold(Degree::zero(2), |beyond, d| beyond.join(d));
    let value =
        |step: i64| series.coefficient(module.ring(), &(&beyond + &Degree(vec![step; 2])), cx);
    // The polynomial is bilinear and nowhere negative past the numerator, so it grows along the diagonal or not at all.
    let values: Vec<_> = (0..3).map(value).try_collect()?;
    Ok(values
        .iter()
        .all_equal_value()
        .ok()
        .and_then(|length| length.to_usize()))
}

/// The length of V(I), if that is finite.
pub fn sheaf_length(ideal: &Ideal, cx: &Context) -> Result<Option<usize>> {
    module_length(&ideal.comodule(), cx)
}

/// I^sat in the ring without parameters, for a bihomogeneous ideal with finitely many zeros.
pub fn saturated_points(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let ideal = without_parameters(ideal)?;
    if let Some(f) = ideal.elements().iter().find(|f| !f.is_homogeneous()) {
        return Err(Error::Invalid(format!(
            "the generator {} is not bihomogeneous",
            f.abridged()
        )));
    }
    match sheaf_length(&ideal, cx)? {
        Some(0) => Ok(Ideal::unit(ideal.ring())),
        Some(_) => Ok(saturate(&ideal, cx)?.normalized()),
        None => {
            let common = Poly::common_divisor(ideal.ring(), ideal.elements(), cx)?.abridged();
            Err(Error::Hypothesis(format!(
                "the zeros are not finitely many points: the generators have the common factor {common}; divide it out"
            )))
        }
    }
}

/// For finitely many points, I/I^2 has at least twice their length, with equality just for complete intersections.
pub fn is_lci(points: &Ideal, cx: &Context) -> Result<bool> {
    Ok(points.elements().len() <= 2
        || sheaf_length(&points.power(2, cx)?, cx)?
            == sheaf_length(points, cx)?.map(|length| 3 * length))
}

/// Whether a power of the ideal kills all higher homology.
pub fn is_virtual(irrelevant: &Ideal, complex: &Complex, cx: &Context) -> Result<bool> {
    for i in 1..=complex.length() {
        if !complex
            .homology(i, cx)?
            .annihilator(cx)?
            .saturation(std::slice::from_ref(irrelevant), cx)?
            .is_unit(cx)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

//! Zero-dimensional subschemes, and torsion for the irrelevant ideal B (Sections 2 and 3).

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::rings::without_parameters;
use super::space::{Space, lines_of};
use crate::algebra::{Complex, Ideal, Module, Span};
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::poly::{Degree, Poly, Ring};

/// The primes whose product is B: (s,t) and (u,v), or the three coordinates of the plane.
pub fn irrelevant_primes(ring: &Ring) -> Result<Vec<Ideal>> {
    let space = Space::of(ring)?;
    let factors = space.factors().into_iter();
    Ok(factors.map(|own| Ideal::of_variables(ring, own)).collect())
}

/// The irrelevant ideal B.
pub fn irrelevant_ideal(ring: &Ring, cx: &Context) -> Result<Ideal> {
    let mut product = Ideal::unit(ring);
    for prime in irrelevant_primes(ring)? {
        product = product.times(&prime, cx)?;
    }
    Ok(product)
}

/// The saturation with respect to B.
pub fn saturate(span: &Span, cx: &Context) -> Result<Span> {
    span.saturation(&irrelevant_primes(span.ring())?, cx)
}

/// The ideal of points of P1 x P1, as in Example 3.4. Each point is a pair of coordinates on the
/// first line and a pair on the second.
pub fn points_ideal(ring: &Ring, points: &[[[Poly; 2]; 2]], cx: &Context) -> Result<Ideal> {
    let lines = lines_of(ring)?;
    let mut ideals = Vec::new();
    for (k, point) in points.iter().enumerate() {
        ensure!(
            point.iter().flatten().all(Poly::is_constant),
            "the coordinates of point {k} are not numbers"
        );
        ensure!(
            !point.iter().any(|pair| pair.iter().all(Poly::is_zero)),
            "point {k} has the coordinates {{0,0}} on one of the lines"
        );
        // The form b x - a y vanishes at (x : y) = (a : b).
        let mut rulings = Vec::new();
        for ([a, b], [x, y]) in point.iter().zip(lines) {
            let bx = b.mul(&Poly::variable(ring, x), cx)?;
            let ay = a.mul(&Poly::variable(ring, y), cx)?;
            rulings.push((&bx - &ay).normalized());
        }
        ideals.push(Ideal::of(ring, rulings));
    }
    if ideals.is_empty() {
        return Ok(Ideal::unit(ring));
    }
    Ok(Ideal::intersection_of(&ideals, cx)?.normalized())
}

/// The value of the Hilbert polynomial, if that is constant.
pub fn module_length(module: &Module, cx: &Context) -> Result<Option<usize>> {
    let ring = module.ring();
    let series = module.hilbert_series(cx)?;
    let shifts = series.numerator.0.keys();
    let start = shifts.fold(ring.zero_degree(), |start, shift| start.join(shift));

    // From `start` on, the Hilbert function is the polynomial, and is nowhere negative. So it grows
    // along the diagonal or not at all, and there it has degree at most 2: three values decide.
    let mut values = Vec::new();
    for step in 0..3 {
        let degree = &start + &Degree(vec![step; ring.degree_rank()]);
        values.push(series.coefficient(ring, &degree, cx)?);
    }
    let constant = values.iter().all_equal_value().ok();
    Ok(constant.and_then(|length| length.to_usize()))
}

/// The length of V(I), if that is finite.
pub fn sheaf_length(ideal: &Ideal, cx: &Context) -> Result<Option<usize>> {
    module_length(&ideal.comodule(), cx)
}

/// I^sat in the ring without parameters, for a homogeneous ideal with finitely many zeros.
pub fn saturated_points(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let ideal = without_parameters(ideal)?;
    if let Some(f) = ideal.elements().iter().find(|f| !f.is_homogeneous()) {
        let homogeneous = Space::of(ideal.ring())?.homogeneous_word();
        bail!("the generator {} is not {homogeneous}", f.abridged());
    }
    match sheaf_length(&ideal, cx)? {
        Some(0) => Ok(Ideal::unit(ideal.ring())),
        Some(_) => Ok(saturate(&ideal, cx)?.normalized()),
        None => {
            let common = Poly::common_divisor(ideal.ring(), ideal.elements(), cx)?;
            Err(Error::Hypothesis(format!(
                "the zeros are not finitely many points: the generators have the common factor {}; \
                 divide it out",
                common.abridged()
            )))
        }
    }
}

/// The hypothesis of Proposition 2.4: whether finitely many points are locally a complete
/// intersection. I/I^2 has at least twice their length, with equality just in that case.
pub fn is_lci(points: &Ideal, cx: &Context) -> Result<bool> {
    if points.elements().len() <= 2 {
        return Ok(true);
    }
    let length = sheaf_length(points, cx)?;
    let length_of_square = sheaf_length(&points.power(2, cx)?, cx)?;
    Ok(length_of_square == length.map(|length| 3 * length))
}

/// Definition 3.1: whether a power of the irrelevant ideal kills all higher homology.
pub fn is_virtual(irrelevant: &Ideal, complex: &Complex, cx: &Context) -> Result<bool> {
    for i in 1..=complex.length() {
        let annihilator = complex.homology(i, cx)?.annihilator(cx)?;
        let support = annihilator.saturation(std::slice::from_ref(irrelevant), cx)?;
        if !support.is_unit(cx)? {
            return Ok(false);
        }
    }
    Ok(true)
}

//! The three rings of Section 4.1: T, its coordinates R and its parameters C.

use std::ops::Range;

use itertools::Itertools;

use super::space::Space;
use crate::algebra::Ideal;
use crate::error::{Result, bail};
use crate::poly::{Degree, Name, Poly, Ring, RingSpec};

/// R: the ring without its parameters.
pub fn coordinate_ring(ring: &Ring) -> Result<Ring> {
    let space = Space::of(ring)?;
    if parameters(ring).is_empty() {
        return Ok(ring.clone());
    }
    if let Some(base) = ring.base().filter(|base| base.projective_lines().is_some()) {
        return coordinate_ring(base);
    }
    let name = |variable: usize| ring.names()[variable].clone();
    let spec = match space {
        Space::Lines([[s, t], [u, v]]) => RingSpec::p1xp1([s, t, u, v].map(name)),
        Space::Plane(plane) => RingSpec::standard(plane.map(name).to_vec()),
    };
    Ring::new(ring.ground(), spec)
}

/// The positions of the variables of degree zero.
pub fn parameters(ring: &Ring) -> Vec<usize> {
    ring.degrees().iter().positions(Degree::is_zero).collect()
}

/// C: the parameters alone, each of degree 1.
pub fn parameter_ring(ring: &Ring) -> Result<Ring> {
    let names = parameters(ring)
        .into_iter()
        .map(|i| ring.names()[i].clone());
    Ring::new(ring.ground(), RingSpec::standard(names.collect()))
}

/// T: the ring with more parameters, which come first among its variables.
pub fn with_parameters(ring: &Ring, names: Vec<Name>) -> Result<Ring> {
    let Space::Plane(_) = Space::of(ring)? else {
        return ring.extend(RingSpec::standard(names));
    };
    // A storey over P2 would get a degree of its own, so the ring is written flat.
    let mut degrees = vec![Degree::zero(1); names.len()];
    degrees.extend_from_slice(ring.degrees());
    let spec = RingSpec {
        degrees,
        ..RingSpec::standard([&names[..], ring.names()].concat())
    };
    Ring::new(ring.ground(), spec)
}

/// The same ideal in R.
pub fn without_parameters(ideal: &Ideal) -> Result<Ideal> {
    let ring = ideal.ring();
    let coordinates = coordinate_ring(ring)?;
    let support = ideal.generators().support();
    if let Some(&used) = support.iter().find(|&&i| ring.degrees()[i].is_zero()) {
        bail!(
            "the points must be fixed, but their ideal depends on the parameter {}",
            ring.names()[used]
        );
    }
    ideal.move_to(&coordinates)
}

/// The distinct forms of R that multiply the monomials in the parameters, normalized.
pub fn coefficient_forms(forms: &[Poly], coordinates: &Ring) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    for form in forms {
        for part in form.collect_in(&parameters(form.ring()))? {
            found.push(part.coefficient.move_to(coordinates)?.normalized());
        }
    }
    Ok(found.into_iter().unique().collect())
}

/// The ring itself if it is graded as P1 x P1 or P2. A tower such as `QQ[x,y,z][X,Y,Z]` or
/// `QQ[a..f][x,y,z]` is regraded: the plane is the storey of three variables that holds the `fixed`
/// polynomials and makes all `forms` homogeneous, and the other variables get degree zero.
pub fn graded_for_resultants(ring: &Ring, fixed: &[Poly], forms: &[Poly]) -> Result<Ring> {
    let Err(not_graded) = Space::of(ring) else {
        return Ok(ring.clone());
    };
    let mut planes = storeys(ring);
    planes.retain(|storey| storey.len() == 3 && ring.base().is_some() && !ring.is_quotient());
    if planes.is_empty() {
        return Err(not_graded);
    }
    planes.retain(|plane| {
        let is_fixed = |f: &Poly| f.support().iter().all(|i| plane.contains(i));
        fixed.iter().all(is_fixed) && forms.iter().all(|f| is_homogeneous_in(f, plane))
    });
    match &planes[..] {
        [] => bail!(
            "{not_graded}; for the plane, one storey of three variables must hold the base points \
             and make the forms homogeneous"
        ),
        [plane] => {
            let degree = |i: usize| Degree(vec![i64::from(plane.contains(&i))]);
            let spec = RingSpec {
                degrees: (0..ring.variables()).map(degree).collect(),
                ..RingSpec::standard(ring.names().to_vec())
            };
            Ring::new(ring.ground(), spec)
        }
        _ => bail!(
            "more than one storey of {ring} could be the plane; write one ring with Degrees 1 for \
             the coordinates and 0 for the parameters"
        ),
    }
}

/// The positions of the variables of each storey, from the top down.
fn storeys(ring: &Ring) -> Vec<Range<usize>> {
    let mut storeys = Vec::new();
    for storey in std::iter::successors(Some(ring), |ring| ring.base()) {
        let start = ring.variables() - storey.variables();
        storeys.push(start..start + storey.top_variables());
    }
    storeys
}

fn is_homogeneous_in(f: &Poly, variables: &Range<usize>) -> bool {
    let degree = |exponents: Vec<u32>| exponents[variables.clone()].iter().sum::<u32>();
    f.entries().map(|(term, _)| degree(term)).all_equal()
}

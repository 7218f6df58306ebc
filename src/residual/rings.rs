//! The three rings of the paper: T, its coordinates R and its parameters C.

use crate::algebra::Ideal;
use crate::error::{Result, bail, ensure};
use crate::poly::{Poly, Ring, RingSpec};

/// The positions of s, t and of u, v.
pub fn lines_of(ring: &Ring) -> Result<[[usize; 2]; 2]> {
    ensure!(
        !ring.is_quotient(),
        "expected the ring of P1 x P1, not a quotient ring"
    );
    let Some(lines) = ring.projective_lines() else {
        bail!(
            "{ring} does not have the bigrading of P1 x P1; type R = P1xP1 QQ, and T = R[X,Y,Z] for parameters"
        )
    };
    Ok(lines)
}

/// R: the ring without its parameters.
pub fn coordinate_ring(ring: &Ring) -> Result<Ring> {
    let [[s, t], [u, v]] = lines_of(ring)?;
    match ring.base() {
        _ if ring.variables() == 4 => Ok(ring.clone()),
        Some(base) if base.projective_lines().is_some() => coordinate_ring(base),
        _ => Ring::new(
            ring.ground(),
            RingSpec::p1xp1([s, t, u, v].map(|i| ring.names()[i].clone())),
        ),
    }
}

/// The positions of the variables of bidegree (0,0).
pub fn parameters(ring: &Ring) -> Vec<usize> {
    (0..ring.variables())
        .filter(|&i| ring.degrees()[i].is_zero())
        .collect()
}

/// The same ideal in R.
pub fn without_parameters(ideal: &Ideal) -> Result<Ideal> {
    let (ring, coordinates) = (ideal.ring(), coordinate_ring(ideal.ring())?);
    if let Some(&used) = ideal
        .generators()
        .support()
        .iter()
        .find(|&&i| ring.degrees()[i].is_zero())
    {
        bail!(
            "the points must be fixed, but their ideal depends on the parameter {}",
            ring.names()[used]
        );
    }
    ideal.move_to(&coordinates)
}

/// C: the parameters alone, each of degree 1.
pub fn parameter_ring(ring: &Ring) -> Result<Ring> {
    Ring::new(
        ring.ground(),
        RingSpec::standard(
            parameters(ring)
                .iter()
                .map(|&i| ring.names()[i].clone())
                .collect(),
        ),
    )
}

/// The forms of R that multiply the monomials in the parameters.
pub fn coefficient_forms(forms: &[Poly], coordinates: &Ring) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    for f in forms {
        for part in f.collect_in(&parameters(f.ring()))? {
            found.push(part.coefficient.move_to(coordinates)?.normalized());
        }
    }
    Ok(itertools::Itertools::unique(found.into_iter()).collect())
}

//! The multiplicity e of a base point, which Propositions 2.7 and 5.1 subtract from a degree.
//!
//! Two elements of an ideal I are a *reduction* if they times I^n make I^(n+1) for some n. A
//! reduction has the multiplicity of I, and for two elements that is their length (Northcott and
//! Rees). Random pairs are tried until one is proved to be a reduction. Over a small field only a
//! power I^k may have one, and its multiplicity is k^2 times that of I.

use super::points::sheaf_length;
use crate::algebra::{Ideal, monomials_of_degree};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::poly::{Degree, Poly, Ring};

/// The highest power of the ideal in which pairs are tried.
const HIGHEST_POWER: usize = 3;
/// The pairs to try in each power; over ZZ/2 most of them fail.
const PAIRS_PER_POWER: usize = 16;
/// The largest random coefficient; small ones keep Gröbner bases over QQ short.
const LARGEST_COEFFICIENT: i32 = 20;

/// The length of a subscheme that is known to be finite.
pub fn finite_length(ideal: &Ideal, cx: &Context) -> Result<usize> {
    sheaf_length(ideal, cx)?.lucky()
}

/// A form with small random coefficients.
pub fn random_form(ring: &Ring, degree: &Degree, rng: &mut Rng, cx: &Context) -> Result<Poly> {
    let monomials = monomials_of_degree(ring, degree, cx)?.list;
    let mut coefficient = || rng.i32(-LARGEST_COEFFICIENT..=LARGEST_COEFFICIENT).into();
    let terms = monomials.iter().map(|monomial| (monomial, coefficient()));
    Poly::from_exponents(ring, terms, 1.into())
}

/// Hilbert and Samuel's multiplicity of an ideal that is primary to `prime`, summed over the
/// conjugate points.
pub fn multiplicity(primary: &Ideal, prime: &Ideal, rng: &mut Rng, cx: &Context) -> Result<usize> {
    for exponent in 1..=HIGHEST_POWER {
        let ideal = primary.power(exponent, cx)?.trimmed(cx)?;
        for attempt in 0..PAIRS_PER_POWER {
            let first = random_element(&ideal, rng, cx)?;
            let second = random_element(&ideal, rng, cx)?;
            let pair = Ideal::of(ideal.ring(), vec![first, second]);
            // Most reductions show at once; later pairs get longer to prove themselves.
            let highest_n = 2 + attempt / 2;
            if let Some(length) = length_of_reduction(&pair, &ideal, prime, highest_n, cx)? {
                return Ok(length / exponent.pow(2));
            }
        }
    }
    Err(Error::Unlucky)
}

/// A random form of the ideal, in the least degree that all generators reach.
fn random_element(ideal: &Ideal, rng: &mut Rng, cx: &Context) -> Result<Poly> {
    let ring = ideal.ring();
    let degrees = &ideal.generators().source;
    let top = degrees
        .iter()
        .fold(ring.zero_degree(), |top, d| top.join(d));
    let mut terms = Vec::new();
    for (generator, degree) in ideal.elements().iter().zip(degrees) {
        let multiplier = random_form(ring, &(&top - degree), rng, cx)?;
        terms.push(generator.mul(&multiplier, cx)?);
    }
    Ok(Poly::sum(ring, &terms))
}

/// The length of the pair at the prime, if it is a reduction of the ideal with n <= `highest_n`.
fn length_of_reduction(
    pair: &Ideal,
    ideal: &Ideal,
    prime: &Ideal,
    highest_n: usize,
    cx: &Context,
) -> Result<Option<usize>> {
    let mut power = ideal.clone();
    for _ in 0..highest_n {
        let next = power.times(ideal, cx)?.trimmed(cx)?;
        // By Nakayama's lemma the pair times I^n is I^(n+1) if it is so modulo the prime.
        let reached = pair.times(&power, cx)?.sum(&prime.times(&next, cx)?)?;
        if finite_length(&reached, cx)? == finite_length(&next, cx)? {
            // Adding I^(n+1) changes nothing at the prime, and removes the pair's other zeros.
            return finite_length(&pair.sum(&next)?, cx).map(Some);
        }
        power = next;
    }
    Ok(None)
}

//! Zassenhaus's factorization (1969) in one variable over ZZ.
//!
//! The factors modulo a prime are lifted modulo a power of it, and recombined.
//! Most irreducible polynomials are known as such before any lifting: no degree is a
//! sum of degrees of factors modulo each of several primes (Musser, 1978).

use std::collections::BTreeSet;

use itertools::Itertools;

use super::cyclotomic::remove_cyclotomic_factors;
use super::finite::{DEGREE, DistinctDegrees};
use super::integral::{Integral, reduce};
use super::recombination::recombine;
use super::residues::Fast;
use crate::arith::{BigInt, PrimeField, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::poly::Univariate;

/// Above this degree, cyclotomic factors are looked for first.
const LOW_DEGREE: usize = 40;
/// The most primes to try in the hope of fewer factors.
const PRIMES: usize = 3;
/// The most to try in the hope of no lifting at all, if the coefficients are long.
const PRIMES_IF_LONG: usize = 12;
/// A prime with so few factors ends the search, unless lifting costs more than another prime.
const FEW_FACTORS: usize = 32;
/// It does when the coefficients have more bits than this.
const SHORT_BITS: u64 = 500;

/// The irreducible factors, up to constants. Unlucky if f is not squarefree.
pub fn integer_factors(f: &[BigInt], rng: &mut Rng, cx: &Context) -> Result<Vec<Integral>> {
    let field = primes::random_field(rng);
    squarefree_image(&field, f, cx)?.lucky()?;
    let mut rest = f.to_vec();
    let mut factors = Vec::new();
    if f.len() > LOW_DEGREE {
        factors = remove_cyclotomic_factors(&mut rest, cx)?;
    }
    if rest.len() > 1 {
        factors.extend(by_lifting(&rest, rng, cx)?);
    }
    Ok(factors)
}

fn by_lifting(f: &[BigInt], rng: &mut Rng, cx: &Context) -> Result<Vec<Integral>> {
    DEGREE.admit(f.len() - 1)?;
    let Some(Modular { field, sorted }) = best_prime(f, rng, cx)? else {
        return Ok(vec![f.to_vec()]);
    };
    recombine(&field, f, sorted.split(rng, cx)?, cx)
}

/// The image modulo a prime, with its factors sorted by degree.
struct Modular {
    field: PrimeField,
    sorted: DistinctDegrees<Fast>,
}

/// The image of f, if it has the same degree and is squarefree.
fn squarefree_image(field: &PrimeField, f: &[BigInt], cx: &Context) -> Result<Option<Vec<u32>>> {
    let ring = Univariate(field);
    let image = reduce(field, f);
    let repeated = ring.long_gcd(image.clone(), ring.derivative(&image), cx)?;
    Ok((image.len() == f.len() && repeated.len() == 1).then_some(image))
}

/// Of a few primes, the one with the fewest factors; `None` if they prove f irreducible.
fn best_prime(f: &[BigInt], rng: &mut Rng, cx: &Context) -> Result<Option<Modular>> {
    let mut possible_degrees: BTreeSet<usize> = (1..f.len() - 1).collect();
    let mut best: Option<Modular> = None;
    let is_short = f.iter().all(|c| c.bits() <= SHORT_BITS);
    let tries = if is_short { PRIMES } else { PRIMES_IF_LONG };
    for field in primes::distinct_fields(rng.fork()).take(tries) {
        let Some(image) = squarefree_image(&field, f, cx)? else {
            continue;
        };
        let sorted = DistinctDegrees::of(Fast::new(&field, Univariate(&field).monic(image)), cx)?;
        let degrees = sorted.degrees();
        possible_degrees = &possible_degrees & &subset_sums(&degrees);
        if possible_degrees.is_empty() {
            return Ok(None);
        }
        let candidates = best.into_iter().chain([Modular { field, sorted }]);
        best = candidates.min_by_key(|modular| modular.sorted.degrees().len());
        if is_short && degrees.len() <= FEW_FACTORS {
            break;
        }
    }
    best.lucky().map(Some)
}

fn subset_sums(numbers: &[usize]) -> BTreeSet<usize> {
    let mut sums = BTreeSet::from([0]);
    for number in numbers {
        sums.extend(sums.iter().map(|sum| sum + number).collect_vec());
    }
    sums
}

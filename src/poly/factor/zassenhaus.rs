//! Zassenhaus's factorization (1969) in one variable over ZZ.
//!
//! The factors modulo a prime are lifted modulo a power of it that exceeds the coefficients of any
//! true factor. A true factor is the product of some of them, so subsets are tried, the small
//! ones first. Most irreducible polynomials are known as such before any lifting: no degree is a
//! sum of degrees of factors modulo each of several primes (Musser, 1978).

use std::collections::BTreeSet;

use itertools::Itertools;
use num_integer::Integer;
use num_traits::One;

use super::cyclotomic::remove_cyclotomic_factors;
use super::finite::DistinctDegrees;
use super::integral::{Integral, exact_quotient, multiply, reduce};
use crate::arith::{BigInt, PrimeField, integer, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::poly::Univariate;

/// Up to this degree a prime costs much less than a lifting, and no number of factors is too many.
const LOW_DEGREE: usize = 40;
/// The primes to try for a proof of irreducibility.
const PRIMES: usize = 10;
/// Above the low degrees, a prime with so few factors ends the search.
const FEW_FACTORS: usize = 8;
/// The modulus has this many bits to spare, so that one coefficient exposes most wrong subsets.
const SPARE_BITS: u64 = 20;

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
    let Some(Modular { field, sorted }) = best_prime(f, rng, cx)? else {
        return Ok(vec![f.to_vec()]);
    };
    let factors = sorted.split(&field, rng, cx)?;
    let bits = mignotte_bits(f) + SPARE_BITS;
    let precision = bits.div_ceil(field.modulus().ilog2().into()) as u32;
    let lifts = factors.iter().map(|u| lift(&field, f, u, precision, cx));
    let mut search = Recombination {
        rest: f.to_vec(),
        lifts: lifts.try_collect()?,
        modulus: BigInt::from(field.modulus()).pow(precision),
    };
    search.run(cx)
}

/// The image modulo a prime, with its factors sorted by degree.
struct Modular {
    field: PrimeField,
    sorted: DistinctDegrees<PrimeField>,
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
    for field in primes::distinct_fields(rng.fork()).take(PRIMES) {
        let Some(image) = squarefree_image(&field, f, cx)? else {
            continue;
        };
        let sorted = DistinctDegrees::of(&field, &image, cx)?;
        let degrees = sorted.degrees();
        possible_degrees = &possible_degrees & &subset_sums(&degrees);
        if possible_degrees.is_empty() {
            return Ok(None);
        }
        let candidates = best.into_iter().chain([Modular { field, sorted }]);
        best = candidates.min_by_key(|modular| modular.sorted.degrees().len());
        if f.len() > LOW_DEGREE && degrees.len() <= FEW_FACTORS {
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

/// Mignotte's bound on the bits, sign included, of a factor scaled to the leading coefficient of f:
/// its coefficients are at most 2^degree times the Euclidean norm of f.
fn mignotte_bits(f: &[BigInt]) -> u64 {
    let height = f.iter().map(BigInt::bits).max().unwrap_or(0);
    let length = f.len() as u64;
    height + u64::from(length.ilog2()) + length + 2
}

/// The monic factor of f modulo p^precision that reduces to `start`. With f = u w modulo p^k, the
/// next digits solve du w + dw u = (f - u w) / p^k modulo p.
fn lift(
    field: &PrimeField,
    f: &[BigInt],
    start: &[u32],
    precision: u32,
    cx: &Context,
) -> Result<Integral> {
    let ring = Univariate(field);
    let cofactor = ring.divide(reduce(field, f), start).quotient;
    let inverse = ring.inverse_modulo(&cofactor, start).lucky()?;
    let mut u: Integral = start.iter().map(|&c| c.into()).collect();
    let mut w: Integral = cofactor.iter().map(|&c| c.into()).collect();
    let mut power = BigInt::one();
    for _ in 1..precision {
        cx.check()?;
        power *= field.modulus();
        let error = f.iter().zip(multiply(&u, &w));
        let error = reduce(field, &error.map(|(a, b)| (a - b) / &power).collect_vec());
        let du = ring.rem(ring.mul(&error, &inverse), start);
        let left = ring.sub(error, &ring.mul(&du, &cofactor));
        let dw = ring.divide(left, start).quotient;
        for (c, digit) in u.iter_mut().zip(du).chain(w.iter_mut().zip(dw)) {
            *c += &power * digit;
        }
    }
    Ok(u)
}

/// The search for the subsets whose products are true factors.
struct Recombination {
    /// What is not yet factored.
    rest: Integral,
    /// Its monic factors modulo `modulus`.
    lifts: Vec<Integral>,
    modulus: BigInt,
}

impl Recombination {
    fn run(&mut self, cx: &Context) -> Result<Vec<Integral>> {
        let mut factors = Vec::new();
        let mut size = 1;
        // Of two factors, one has at most half of the lifts.
        while 2 * size <= self.lifts.len() {
            match self.split_off(size, cx)? {
                Some(factor) => factors.push(factor),
                None => size += 1,
            }
        }
        factors.push(std::mem::take(&mut self.rest));
        Ok(factors)
    }

    /// Removes a true factor that is made of this many lifts, if there is one.
    fn split_off(&mut self, size: usize, cx: &Context) -> Result<Option<Integral>> {
        for subset in (0..self.lifts.len()).combinations(size) {
            cx.check()?;
            if !self.has_small_trace(&subset) {
                continue;
            }
            let candidate = self.primitive_product(&subset);
            if let Some(quotient) = exact_quotient(&self.rest, &candidate) {
                self.rest = quotient;
                for &i in subset.iter().rev() {
                    self.lifts.remove(i);
                }
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn lead(&self) -> &BigInt {
        &self.rest[self.rest.len() - 1]
    }

    /// The second coefficient of a product of monic polynomials is the sum of theirs. For a true
    /// factor it is far below the modulus.
    fn has_small_trace(&self, subset: &[usize]) -> bool {
        let lifts = subset.iter().map(|&i| &self.lifts[i]);
        let sum: BigInt = lifts.map(|u| &u[u.len() - 2]).sum();
        self.balanced(sum * self.lead()).bits() + SPARE_BITS <= self.modulus.bits()
    }

    fn primitive_product(&self, subset: &[usize]) -> Integral {
        let mut product = vec![self.lead().clone()];
        for &i in subset {
            let unreduced = multiply(&product, &self.lifts[i]);
            product = unreduced.into_iter().map(|c| self.balanced(c)).collect();
        }
        let content = integer::content(&product);
        product.iter().map(|c| c / &content).collect()
    }

    /// The representative nearest to zero.
    fn balanced(&self, c: BigInt) -> BigInt {
        let half: BigInt = &self.modulus >> 1;
        (c + &half).mod_floor(&self.modulus) - half
    }
}

//! Factorization in one variable over ZZ: factor modulo a prime, lift p-adically, and recombine.

use itertools::Itertools;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::finite::irreducible_factors;
use crate::arith::{BigInt, Domain, Integers, PrimeField, integer, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::poly::Univariate;

/// Coefficients, lowest degree first.
type Integral = Vec<BigInt>;

pub fn reduce(field: &PrimeField, f: &[BigInt]) -> Vec<u32> {
    Univariate(field).trim(f.iter().map(|c| field.integer(c)).collect())
}

fn multiply(f: &[BigInt], g: &[BigInt]) -> Integral {
    let mut product = vec![BigInt::ZERO; f.len() + g.len() - 1];
    f.iter().enumerate().for_each(|(i, a)| {
        product[i..]
            .iter_mut()
            .zip(g)
            .for_each(|(sum, b)| *sum += a * b)
    });
    product
}

fn exact_quotient(f: &[BigInt], g: &[BigInt]) -> Option<Integral> {
    let (mut rest, mut quotient) = (f.to_vec(), vec![BigInt::ZERO; f.len() + 1 - g.len()]);
    for (i, q) in quotient.iter_mut().enumerate().rev() {
        *q = Integers.quotient(&rest[i + g.len() - 1], g.last()?)?;
        rest[i..].iter_mut().zip(g).for_each(|(r, c)| *r -= &*q * c);
    }
    rest.iter().all(Zero::is_zero).then_some(quotient)
}

/// The irreducible factors, up to constants. Unlucky if f is not squarefree.
pub fn integer_factors(f: &[BigInt], rng: &mut Rng, cx: &Context) -> Result<Vec<Integral>> {
    let mut best: Option<(PrimeField, Vec<Vec<u32>>)> = None;
    for field in primes::distinct_fields(rng.fork()).take(if f.len() > 16 { 8 } else { 2 }) {
        let image = reduce(&field, f);
        if image.len() == f.len()
            && Univariate(&field).is_squarefree(&image)
            && best.as_ref().is_none_or(|b| b.1.len() > 3)
        {
            let factors = irreducible_factors(&field, &image, rng, cx)?;
            best = best
                .into_iter()
                .chain([(field, factors)])
                .min_by_key(|(_, factors)| factors.len());
        }
    }
    let (field, factors) = best.lucky()?;
    if factors.len() == 1 {
        return Ok(vec![f.to_vec()]);
    }
    // Mignotte's bound, for a factor scaled to the leading coefficient of f.
    let bits = f.iter().map(BigInt::bits).max().unwrap_or(0) as usize
        + f.len()
        + f.len().ilog2() as usize
        + 2;
    let precision = bits / (primes::WORKING_BITS - 1) + 2;
    let lifted = factors
        .iter()
        .map(|u| lift(&field, f, u, precision, cx))
        .collect::<Result<_>>()?;
    recombine(
        f.to_vec(),
        lifted,
        &BigInt::from(field.modulus()).pow(precision as u32),
        cx,
    )
}

/// The monic factor of f modulo p^precision that reduces to `start`.
fn lift(
    field: &PrimeField,
    f: &[BigInt],
    start: &[u32],
    precision: usize,
    cx: &Context,
) -> Result<Integral> {
    let ring = Univariate(field);
    let cofactor = ring.divide(reduce(field, f), start).quotient;
    let inverse = ring.inverse_modulo(&cofactor, start).lucky()?;
    let [mut u, mut w] =
        [start, &cofactor].map(|g| g.iter().map(|&c| BigInt::from(c)).collect_vec());
    let mut power = BigInt::one();
    for _ in 1..precision {
        cx.check()?;
        power *= field.modulus();
        let error = reduce(
            field,
            &f.iter()
                .zip(multiply(&u, &w))
                .map(|(a, b)| (a - b) / &power)
                .collect_vec(),
        );
        let du = ring.rem(ring.mul(&error, &inverse), start);
        let dw = ring
            .divide(ring.sub(error, &ring.mul(&du, &cofactor)), start)
            .quotient;
        u.iter_mut()
            .zip(du)
            .chain(w.iter_mut().zip(dw))
            .for_each(|(c, digit)| *c += &power * digit);
    }
    Ok(u)
}

fn recombine(
    mut f: Integral,
    mut lifted: Vec<Integral>,
    modulus: &BigInt,
    cx: &Context,
) -> Result<Vec<Integral>> {
    let half: BigInt = modulus / 2;
    let balanced = |c: BigInt| (c + &half).mod_floor(modulus) - &half;
    let (mut factors, mut size) = (Vec::new(), 1);
    'search: while 2 * size <= lifted.len() {
        let lead = f[f.len() - 1].clone();
        for subset in (0..lifted.len()).combinations(size) {
            cx.check()?;
            // The second coefficient of a true factor is far below the modulus.
            let trace = balanced(
                subset
                    .iter()
                    .map(|&i| &lifted[i][lifted[i].len() - 2])
                    .sum::<BigInt>()
                    * &lead,
            );
            if trace.bits() + 20 > modulus.bits() {
                continue;
            }
            let times = |product: Integral, &i: &usize| {
                multiply(&product, &lifted[i])
                    .into_iter()
                    .map(balanced)
                    .collect_vec()
            };
            let candidate = subset.iter().fold(vec![lead.clone()], times);
            let content = integer::content(&candidate);
            let candidate = candidate.iter().map(|c| c / &content).collect_vec();
            if let Some(quotient) = exact_quotient(&f, &candidate) {
                f = quotient;
                factors.push(candidate);
                subset.iter().rev().for_each(|&i| drop(lifted.remove(i)));
                continue 'search;
            }
        }
        size += 1;
    }
    factors.push(f);
    Ok(factors)
}

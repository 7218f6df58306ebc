//! Primality and factoring of integers, by trial division,
//! Pollard's rho method and elliptic curves.

mod curves;

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};

use super::{BigInt, long, primes};
use crate::context::Context;
use crate::error::{Error, Result};

/// With these bases Miller and Rabin's test is a proof below 3 * 10^24.
const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// Numbers of this size are below that bound.
const PROVED_BITS: u64 = 80;
/// A composite passes each random base with probability at most 1/4.
const RANDOM_BASES: usize = 50;
/// Smaller divisors are found faster by trial than by the rho method.
const TRIAL_BOUND: u32 = 1000;
/// The rho method cannot split a power of a large prime, so roots up to this one are tried first.
const HIGHEST_ROOT: u32 = 5;
/// The rho method finds factors of seven digits in this many steps; curves are faster for others.
const RHO_STEPS: usize = 1 << 13;

/// Miller and Rabin's test: a proof for small n, and otherwise wrong with probability 2^-100.
pub fn is_probable_prime(n: &BigInt, cx: &Context) -> Result<bool> {
    if *n < BigInt::from(2) {
        return Ok(false);
    }
    if let Ok(small) = i32::try_from(n) {
        return Ok(primes::is_prime(small.unsigned_abs()));
    }
    if let Some(&divisor) = BASES.iter().find(|&&base| (n % base).is_zero()) {
        return Ok(*n == divisor.into());
    }
    let mut bases = BASES.to_vec();
    if n.bits() > PROVED_BITS {
        let mut rng = cx.rng(n);
        bases.extend((0..RANDOM_BASES).map(|_| rng.u64(2..)));
    }
    for base in bases {
        if is_witness(base, n, cx)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `base` proves n composite. With n - 1 = 2^k m for an odd m, modulo a prime either
/// base^m is 1, or -1 is among it and its next k - 1 squares.
fn is_witness(base: u64, n: &BigInt, cx: &Context) -> Result<bool> {
    let minus_one = n - 1_u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = long::power_modulo(&base.into(), &(&minus_one >> twos), n, cx)?;
    if power.is_one() {
        return Ok(false);
    }
    for _ in 0..twos {
        cx.check()?;
        if power == minus_one {
            return Ok(false);
        }
        (_, power) = long::div_rem(&long::product(&power, &power, cx)?, n, cx)?;
    }
    Ok(true)
}

fn small_divisor(n: &BigInt) -> Option<BigInt> {
    let divisor = (2..TRIAL_BOUND).find(|&d| (n % d).is_zero());
    divisor.map(BigInt::from)
}

/// A proper divisor of a composite number.
///
/// Modulo a prime factor p, the sequence x -> x^2 + c runs into a cycle after about sqrt p steps.
/// Floyd's slow and fast walkers then meet, and p divides their difference.
fn proper_divisor(n: &BigInt, cx: &Context) -> Result<BigInt> {
    for k in 2..=HIGHEST_ROOT {
        let root = n.nth_root(k);
        if root.pow(k) == *n {
            return Ok(root);
        }
    }
    let mut increment = 1_u32;
    let mut slow = BigInt::from(2);
    let mut fast = BigInt::from(2);
    for _ in 0..RHO_STEPS {
        cx.check()?;
        let step = |x: &BigInt| (x * x + increment) % n;
        slow = step(&slow);
        fast = step(&step(&fast));
        match long::gcd(&(&slow - &fast), n, cx)? {
            common if common == *n => increment += 1,
            common if !common.is_one() => return Ok(common),
            _ => {}
        }
    }
    curves::divisor(n, cx)?.ok_or_else(|| {
        let reach = "all but one prime factor of an integer only up to about 20 digits";
        Error::Limit(format!("too large: factor finds {reach}"))
    })
}

/// The primes of |n|, which is not zero, with their exponents.
pub fn prime_powers(n: &BigInt, cx: &Context) -> Result<BTreeMap<BigInt, usize>> {
    let mut rest = n.abs();
    let mut powers = BTreeMap::new();
    while !rest.is_one() {
        let mut prime = small_divisor(&rest).unwrap_or_else(|| rest.clone());
        while !is_probable_prime(&prime, cx)? {
            prime = proper_divisor(&prime, cx)?;
        }
        let mut exponent = 0;
        while (&rest % &prime).is_zero() {
            cx.check()?;
            rest /= &prime;
            exponent += 1;
        }
        powers.insert(prime, exponent);
    }
    Ok(powers)
}

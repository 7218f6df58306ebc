//! Factoring integers, by trial division and Pollard's rho method.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};

use super::{BigInt, integer};
use crate::context::Context;
use crate::error::{Error, Result};

/// Miller and Rabin's test, which these bases make a proof below 3 * 10^24; above, random bases follow.
pub fn is_probable_prime(n: &BigInt, cx: &Context) -> Result<bool> {
    const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    if *n <= BigInt::from(41) {
        return Ok(BASES.iter().any(|&p| *n == p.into()));
    }
    let (below, mut rng) = (n - 1_u32, cx.rng(n));
    let twos = below.trailing_zeros().unwrap_or(0);
    for base in BASES
        .into_iter()
        .chain((0..if n.bits() > 80 { 50 } else { 0 }).map(|_| rng.u64(2..)))
    {
        cx.check()?;
        let start = BigInt::from(base).modpow(&(&below >> twos), n);
        if !start.is_one()
            && !std::iter::successors(Some(start), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == below)
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A proper divisor of a composite number.
fn divisor(n: &BigInt, cx: &Context) -> Result<BigInt> {
    if let Some(small) = (2..1000_u32).find(|&d| (n % d).is_zero()) {
        return Ok(small.into());
    }
    if let Some(root) = (2..6)
        .map(|k| (k, n.nth_root(k)))
        .find_map(|(k, root)| (root.pow(k) == *n).then_some(root))
    {
        return Ok(root);
    }
    let (mut increment, mut slow, mut fast) = (1_u32, BigInt::from(2), BigInt::from(2));
    for _ in 0..(1 << 28) / n.bits().max(64) {
        cx.check()?;
        let step = |x: &BigInt| (x * x + increment) % n;
        (slow, fast) = (step(&slow), step(&step(&fast)));
        match integer::gcd(&(&slow - &fast), n) {
            common if common == *n => increment += 1,
            common if !common.is_one() => return Ok(common),
            _ => {}
        }
    }
    Err(Error::Limit(
        "too large: factor finds all but one prime factor of an integer only up to about 12 digits"
            .into(),
    ))
}

/// The primes of |n|, which is not zero, with their exponents.
pub fn prime_powers(n: &BigInt, cx: &Context) -> Result<BTreeMap<BigInt, usize>> {
    let (mut rest, mut powers) = (n.abs(), BTreeMap::new());
    while !rest.is_one() {
        let mut prime = (2..1000_u32)
            .find(|&d| (&rest % d).is_zero())
            .map_or_else(|| rest.clone(), BigInt::from);
        while !is_probable_prime(&prime, cx)? {
            prime = divisor(&prime, cx)?;
        }
        while (&rest % &prime).is_zero() {
            cx.check()?;
            rest /= &prime;
            *powers.entry(prime.clone()).or_default() += 1;
        }
    }
    Ok(powers)
}

//! Word-size primes.

use super::{Domain, PrimeField};
use crate::context::Rng;

/// Working primes lie just below 2^29: 56 products then fit in a word before a reduction.
pub const WORKING_BITS: usize = 29;

/// Miller-Rabin with the bases 2, 7 and 61, which decides every n below 2^31.
pub fn is_prime(n: u32) -> bool {
    if let Some(&divisor) = [2, 3, 5, 7, 11, 13, 61]
        .iter()
        .find(|&&d| n.is_multiple_of(d))
    {
        return n == divisor;
    }
    if n == 1 {
        return false;
    }
    let ring = PrimeField::new(n);
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].iter().all(|base| {
        let start = ring.pow(&(base % n), u64::from((n - 1) >> twos));
        let squares = std::iter::successors(Some(start), |x| Some(ring.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// One of the 6.7 million primes between 3 * 2^27 and 2^29, each equally likely.
pub fn random_field(rng: &mut Rng) -> PrimeField {
    loop {
        let candidate = rng.u32(3 << (WORKING_BITS - 2)..1 << WORKING_BITS) | 1;
        if is_prime(candidate) {
            return PrimeField::new(candidate);
        }
    }
}

/// Random working primes without repeats.
pub fn distinct_fields(mut rng: Rng) -> impl Iterator<Item = PrimeField> {
    let mut seen = rustc_hash::FxHashSet::default();
    std::iter::repeat_with(move || random_field(&mut rng))
        .filter(move |field| seen.insert(field.modulus()))
}

/// The distinct prime divisors of n, by trial division.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut divisors = Vec::new();
    let mut candidate = 2;
    while candidate <= n / candidate {
        if n.is_multiple_of(candidate) {
            divisors.push(candidate);
            while n.is_multiple_of(candidate) {
                n /= candidate;
            }
        }
        candidate += 1;
    }
    divisors.extend((n > 1).then_some(n));
    divisors
}

//! Word-size primes.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Domain, PrimeField};
use crate::context::Rng;

/// Working primes lie just below 2^29: 56 products then fit in a word before a reduction.
pub const WORKING_BITS: usize = 29;
/// The top quarter of the numbers of that size. It has 6.7 million primes.
const WORKING_RANGE: Range<u32> = 3 << (WORKING_BITS - 2)..1 << WORKING_BITS;
/// With these bases Miller and Rabin's test decides every number of 32 bits (Jaeschke).
const BASES: [u32; 3] = [2, 7, 61];
/// The bases, and the small primes that rule out most candidates at once.
const TRIAL_DIVISORS: [u32; 7] = [2, 3, 5, 7, 11, 13, 61];

/// Whether a number below 2^31 is prime.
pub fn is_prime(n: u32) -> bool {
    if let Some(&divisor) = TRIAL_DIVISORS.iter().find(|&&d| n.is_multiple_of(d)) {
        return n == divisor;
    }
    n != 1 && BASES.iter().all(|&base| passes_strong_test(n, base))
}

/// With n - 1 = 2^k m for an odd m: whether base^m is 1, or -1 is among its first k squares.
fn passes_strong_test(n: u32, base: u32) -> bool {
    let residues = PrimeField::new(n);
    let twos = (n - 1).trailing_zeros();
    let start = residues.pow(&(base % n), u64::from((n - 1) >> twos));
    let squares = std::iter::successors(Some(start), |x| Some(residues.mul(x, x)));
    start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
}

/// The field of a working prime, each equally likely.
pub fn random_field(rng: &mut Rng) -> PrimeField {
    loop {
        let candidate = rng.u32(WORKING_RANGE) | 1;
        if is_prime(candidate) {
            return PrimeField::new(candidate);
        }
    }
}

/// Random working primes without repeats.
pub fn distinct_fields(mut rng: Rng) -> impl Iterator<Item = PrimeField> {
    let mut seen = FxHashSet::default();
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
    if n > 1 {
        divisors.push(n);
    }
    divisors
}

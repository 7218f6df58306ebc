//! ZZ/p for a prime below 2^31, on residues in `0..p`.

use std::mem::swap;

use num_bigint::{BigUint, Sign};

use super::{BigInt, Domain, Field, Finite};
use crate::context::Rng;

/// ZZ/p. A sum of two residues fits 32 bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField {
    p: u32,
    /// floor(2^64 / p), for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    /// The caller knows that p is prime.
    pub fn new(p: u32) -> Self {
        debug_assert!((2..1 << 31).contains(&p));
        Self {
            p,
            reciprocal: ((1u128 << 64) / u128::from(p)) as u64,
        }
    }

    /// p.
    #[inline]
    pub fn modulus(&self) -> u32 {
        self.p
    }

    /// The quotient and remainder of x by p.
    #[inline]
    pub fn divide(&self, x: u64) -> (u64, u32) {
        let p = u64::from(self.p);
        // The estimate is right, or one too small.
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = x - quotient * p;
        if remainder >= p {
            (quotient + 1, (remainder - p) as u32)
        } else {
            (quotient, remainder as u32)
        }
    }

    /// x modulo p.
    #[inline]
    pub fn reduce(&self, x: u64) -> u32 {
        self.divide(x).1
    }

    /// n modulo p, by Horner's rule on a congruent number of two words, which is reduced last.
    fn reduce_long(&self, n: &BigUint) -> u32 {
        let mut words = n.iter_u64_digits().rev();
        let mut low = words.next().unwrap_or(0);
        if words.len() == 0 {
            return self.reduce(low);
        }
        // 2^64 and 2^128 modulo p.
        let shift = self.reciprocal.wrapping_mul(self.p.into()).wrapping_neg();
        let double_shift = u64::from(self.reduce(shift * shift));
        let mut high = 0;
        for word in words {
            let next = u128::from(high) * u128::from(double_shift)
                + u128::from(low) * u128::from(shift)
                + u128::from(word);
            high = (next >> 64) as u64;
            low = next as u64;
        }
        self.reduce(high * shift + u64::from(self.reduce(low)))
    }

    /// The representative nearest to zero, which is how residues print.
    pub fn balanced(&self, a: u32) -> i64 {
        if a > self.p / 2 {
            i64::from(a) - i64::from(self.p)
        } else {
            a.into()
        }
    }
}

impl Domain for PrimeField {
    type Elem = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    fn integer(&self, n: &BigInt) -> u32 {
        let residue = self.reduce_long(n.magnitude());
        if n.sign() == Sign::Minus {
            self.neg(&residue)
        } else {
            residue
        }
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        // Below p the difference wraps around and loses. This takes no branch.
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
    }

    fn quotient(&self, a: &u32, b: &u32) -> Option<u32> {
        (*b != 0).then(|| self.div(a, b))
    }
}

impl Field for PrimeField {
    /// Euclid's algorithm on p and a, keeping r = t a modulo p until r is 1.
    fn inv(&self, a: &u32) -> u32 {
        debug_assert!(*a != 0);
        let mut r = self.p;
        let mut next_r = *a;
        let mut t = 0_i64;
        let mut next_t = 1_i64;
        while next_r > 1 {
            t -= i64::from(r / next_r) * next_t;
            r %= next_r;
            swap(&mut t, &mut next_t);
            swap(&mut r, &mut next_r);
        }
        if next_t < 0 {
            next_t += i64::from(self.p);
        }
        next_t as u32
    }
}

impl Finite for PrimeField {
    fn prime_field(&self) -> &PrimeField {
        self
    }

    fn order(&self) -> u64 {
        self.p.into()
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..self.p)
    }

    fn residue(&self, a: &u32) -> Option<u32> {
        Some(*a)
    }
}

//! Products of long integers by number-theoretic transforms.
//!
//! The words of a product, before carrying, are the convolution of the words of its factors. Modulo
//! a prime with enough roots of unity of even order, a Fourier transform turns that into a product
//! entry by entry. An entry of the convolution is below 2^128 times the length, so three primes of
//! 62 bits determine it.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::euclid::from_words;
use crate::context::Context;
use crate::error::Result;

/// Each has roots of unity of order 2^32.
const PRIMES: [Prime; 3] = [
    Prime::new(0x3FFF_FFA0_0000_0001, 3),
    Prime::new(0x3FFF_FFB4_0000_0001, 17),
    Prime::new(0x3FFF_FFEE_0000_0001, 3),
];

/// Arithmetic modulo p below 2^62. [`Self::mul`] is Montgomery's product a b / 2^64, so it is the
/// true product where one factor is *raised*, that is, multiplied by 2^64.
#[derive(Clone, Copy)]
struct Prime {
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// A number that is not a square.
    non_square: u64,
}

impl Prime {
    const fn new(p: u64, non_square: u64) -> Self {
        // p is 1 modulo 2^32, so one step of Newton's method from 1 gives all 64 bits.
        let inverse = 2_u64.wrapping_sub(p);
        Self {
            p,
            inverse,
            non_square,
        }
    }

    /// The first factor may be any word.
    #[inline]
    fn mul(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline]
    fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    fn raised(self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.p)) as u64
    }

    /// A power, raised.
    fn raised_power(self, base: u64, exponent: u64) -> u64 {
        let base = self.raised(base);
        let mut power = self.raised(1);
        for bit in (0..u64::BITS).rev() {
            power = self.mul(power, power);
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    /// 1/a, raised.
    fn raised_inverse(self, a: u64) -> u64 {
        self.raised_power(a, self.p - 2)
    }

    /// Raised roots of unity w_0 = 1, w_1, ..., where w_2k and w_(2k+1) are square roots of w_k
    /// and of -w_k. `generator` is not a square.
    fn roots(self, generator: u64, count: usize) -> Vec<u64> {
        let mut roots = vec![self.raised(1)];
        while roots.len() < count {
            let order = 4 * roots.len() as u64;
            let step = self.raised_power(generator, (self.p - 1) / order);
            for k in 0..roots.len() {
                roots.push(self.mul(roots[k], step));
            }
        }
        roots
    }

    /// Takes a polynomial modulo x^2n - w^2, for the root w at `place`, to its remainders modulo
    /// x^n - w and x^n + w, and so on down to its values.
    fn transform(self, values: &mut [u64], roots: &[u64], place: usize) {
        let (low, high) = values.split_at_mut(values.len() / 2);
        let root = roots[place];
        for (a, b) in low.iter_mut().zip(high.iter_mut()) {
            let turned = self.mul(*b, root);
            *b = self.sub(*a, turned);
            *a = self.add(*a, turned);
        }
        if low.len() > 1 {
            self.transform(low, roots, 2 * place);
            self.transform(high, roots, 2 * place + 1);
        }
    }

    /// Undoes [`Self::transform`], given the inverse roots, but for a factor of the length.
    fn transform_back(self, values: &mut [u64], roots: &[u64], place: usize) {
        let (low, high) = values.split_at_mut(values.len() / 2);
        if low.len() > 1 {
            self.transform_back(low, roots, 2 * place);
            self.transform_back(high, roots, 2 * place + 1);
        }
        let root = roots[place];
        for (a, b) in low.iter_mut().zip(high) {
            let difference = self.sub(*a, *b);
            *a = self.add(*a, *b);
            *b = self.mul(difference, root);
        }
    }

    /// The values of the polynomial whose coefficients are the words of n.
    fn values(self, n: &BigUint, roots: &[u64]) -> Vec<u64> {
        let one = self.raised(1);
        let mut values: Vec<u64> = n.iter_u64_digits().map(|w| self.mul(w, one)).collect();
        values.resize(2 * roots.len(), 0);
        self.transform(&mut values, roots, 0);
        values
    }

    /// The convolution of the words, for a power of two that is at least its length.
    fn convolution(self, a: &BigUint, b: &BigUint, length: usize) -> Vec<u64> {
        let roots = self.roots(self.non_square, length / 2);
        let mut values = self.values(a, &roots);
        let others = if a == b {
            values.clone()
        } else {
            self.values(b, &roots)
        };

        // Raised twice, since it also makes up for the product of two values.
        let scale = self.raised(self.raised_inverse(length as u64));
        for (value, other) in values.iter_mut().zip(others) {
            *value = self.mul(self.mul(*value, other), scale);
        }
        let inverse = self.mul(self.raised_inverse(self.non_square), 1);
        self.transform_back(&mut values, &self.roots(inverse, length / 2), 0);
        values
    }
}

/// The product of two numbers of more than one word.
pub fn product(a: &BigUint, b: &BigUint, cx: &Context) -> Result<BigUint> {
    let words = a.iter_u64_digits().len() + b.iter_u64_digits().len();
    let length = words.next_power_of_two();
    let convolutions = PRIMES.par_iter().map(|prime| {
        cx.check()?;
        Ok(prime.convolution(a, b, length))
    });
    let residues: Vec<Vec<u64>> = convolutions.collect::<Result<_>>()?;
    Ok(from_words(&carried(&residues, words)))
}

/// The first words of the number whose words before carrying have these residues.
///
/// By Garner's method such an entry is x + p (y + q z), with digits x, y, z below p, q, r.
fn carried(residues: &[Vec<u64>], count: usize) -> Vec<u64> {
    let [p, q, r] = PRIMES;
    let over_p_in_q = q.raised_inverse(p.p);
    let over_p_in_r = r.raised_inverse(p.p);
    let over_q_in_r = r.raised_inverse(q.p);
    let mut words = Vec::with_capacity(count);
    let mut carry = 0_u128;
    for (i, &x) in residues[0][..count].iter().enumerate() {
        // The primes increase, so a digit is a residue modulo the later ones too.
        let y = q.mul(q.sub(residues[1][i], x), over_p_in_q);
        let rest = r.mul(r.sub(residues[2][i], x), over_p_in_r);
        let z = r.mul(r.sub(rest, y), over_q_in_r);
        let upper = u128::from(y) + u128::from(q.p) * u128::from(z);

        let low = carry + u128::from(x) + u128::from(p.p) * u128::from(upper as u64);
        words.push(low as u64);
        carry = (low >> 64) + u128::from(p.p) * (upper >> 64);
    }
    words
}

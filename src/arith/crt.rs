//! Chinese remainders for many numbers over one set of primes.

use num_bigint::{BigUint, Sign};

use super::{BigInt, Domain, Field, PrimeField};

/// With M the product of the primes, x = sum of y_i M/p_i modulo M, where y_i = x (M/p_i)^-1 modulo p_i.
pub struct Crt {
    fields: Vec<PrimeField>,
    pub modulus: BigInt,
    /// Word w of every M/p_i, and last of M, side by side.
    words: Vec<u64>,
    inverses: Vec<u32>,
}

impl Crt {
    pub fn new(fields: Vec<PrimeField>) -> Self {
        let modulus: BigInt = fields
            .iter()
            .map(|field| BigInt::from(field.modulus()))
            .product();
        let stride = fields.len() + 1;
        let mut words = vec![0; stride * modulus.iter_u64_digits().len()];
        let mut store = |i: usize, n: &BigInt| {
            n.iter_u64_digits()
                .enumerate()
                .for_each(|(w, word)| words[w * stride + i] = word);
        };
        store(fields.len(), &modulus);
        let mut inverses = Vec::new();
        for (i, field) in fields.iter().enumerate() {
            let cofactor = &modulus / field.modulus();
            store(i, &cofactor);
            inverses.push(field.inv(&field.integer(&cofactor)));
        }
        Self {
            fields,
            modulus,
            words,
            inverses,
        }
    }

    /// The weights with which [`Self::combine`] returns `factor` times the number.
    pub fn weights(&self, factor: &BigInt) -> Vec<u32> {
        self.fields
            .iter()
            .zip(&self.inverses)
            .map(|(field, inverse)| field.mul(inverse, &field.integer(factor)))
            .collect()
    }

    /// A representative of absolute value at most M/2, up to rounding.
    pub fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[u32]) -> BigInt {
        let scaled = self
            .fields
            .iter()
            .zip(residues)
            .zip(weights)
            .map(|((field, r), weight)| field.mul(&r, weight));
        let scaled: Vec<u32> = scaled.collect();
        let turns: f64 = scaled
            .iter()
            .zip(&self.fields)
            .map(|(&y, f)| f64::from(y) / f64::from(f.modulus()))
            .sum();
        let turns = turns.round() as i128;
        let mut digits = Vec::with_capacity(2 * self.words.len() / (scaled.len() + 1));
        let mut carry = 0i128;
        for words in self.words.chunks_exact(scaled.len() + 1) {
            let sum: u128 = words
                .iter()
                .zip(&scaled)
                .map(|(&word, &y)| u128::from(word) * u128::from(y))
                .sum();
            carry += sum as i128 - turns * i128::from(words[scaled.len()]);
            digits.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        if carry < 0 {
            // The digits are in two's complement.
            digits.iter_mut().for_each(|digit| *digit = !*digit);
            return BigInt::from_biguint(Sign::Minus, BigUint::new(digits) + 1u32);
        }
        BigUint::new(digits).into()
    }
}

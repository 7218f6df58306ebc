//! Chinese remainders for many numbers over one set of primes.
//!
//! Let M be the product of the primes, and y_i = x (M/p_i)^-1 modulo p_i. Then x is congruent to
//! the sum of the y_i M/p_i, which is M times the sum of the y_i / p_i. Rounding that last sum, in
//! floating point, tells how many times M must be taken off, so no long division is needed.
//!
//! Two neighbouring terms of the sum are (y_i p_j + y_j p_i) times M / (p_i p_j). The first factor
//! fits a word, so taking the primes in pairs halves the long products.

use num_bigint::{BigUint, Sign};
use smallvec::SmallVec;

use super::{BigInt, Domain, Field, PrimeField};

/// Numbers of up to this many words are put together without an allocation.
const INLINE_WORDS: usize = 32;

/// What depends on the primes alone.
pub struct Crt {
    fields: Vec<PrimeField>,
    /// M.
    pub modulus: BigInt,
    /// Lowest first.
    places: Vec<Place>,
    /// (M/p_i)^-1 modulo p_i.
    inverses: Vec<u32>,
}

/// The words at one position of the long numbers that are summed.
struct Place {
    of_modulus: u64,
    /// Of M / (p_i p_j), for each pair.
    of_cofactors: Vec<u64>,
}

impl Crt {
    /// For distinct primes.
    pub fn new(fields: Vec<PrimeField>) -> Self {
        let primes = fields.iter().map(|field| BigInt::from(field.modulus()));
        let modulus: BigInt = primes.product();
        let mut places = Vec::new();
        for word in modulus.iter_u64_digits() {
            places.push(Place {
                of_modulus: word,
                of_cofactors: vec![0; fields.len().div_ceil(2)],
            });
        }
        let mut inverses = Vec::new();
        for (i, pair) in fields.chunks(2).enumerate() {
            let product: u64 = pair.iter().map(|field| u64::from(field.modulus())).product();
            let cofactor = &modulus / product;
            for (place, word) in places.iter_mut().zip(cofactor.iter_u64_digits()) {
                place.of_cofactors[i] = word;
            }
            for field in pair {
                let partner = field.reduce(product / u64::from(field.modulus()));
                inverses.push(field.inv(&field.mul(&field.integer(&cofactor), &partner)));
            }
        }
        Self {
            fields,
            modulus,
            places,
            inverses,
        }
    }

    /// The weights with which [`Self::combine`] returns `factor` times the number.
    pub fn weights(&self, factor: &BigInt) -> Vec<u32> {
        let pairs = self.fields.iter().zip(&self.inverses);
        pairs
            .map(|(field, inverse)| field.mul(inverse, &field.integer(factor)))
            .collect()
    }

    /// A representative of absolute value at most M/2, up to rounding.
    pub fn combine(&self, mut residues: impl Iterator<Item = u32>, weights: &[u32]) -> BigInt {
        let mut numerators = SmallVec::<[u64; INLINE_WORDS]>::new();
        let mut turns = 0.0;
        for (pair, weights) in self.fields.chunks(2).zip(weights.chunks(2)) {
            // The sum of the y / p of the pair, as a fraction.
            let mut numerator = 0;
            let mut denominator = 1;
            for ((field, weight), residue) in pair.iter().zip(weights).zip(&mut residues) {
                let p = u64::from(field.modulus());
                numerator = numerator * p + denominator * u64::from(field.mul(&residue, weight));
                denominator *= p;
            }
            turns += numerator as i64 as f64 / denominator as i64 as f64;
            numerators.push(numerator);
        }
        let turns = (turns + 0.5) as i128;

        let mut digits = SmallVec::<[u32; 2 * INLINE_WORDS]>::new();
        let mut carry = 0_i128;
        for place in &self.places {
            // The halves of the products are summed apart, so that neither sum can overflow.
            let mut low = 0;
            let mut high = 0;
            for (&word, &numerator) in place.of_cofactors.iter().zip(&numerators) {
                let product = u128::from(word) * u128::from(numerator);
                low += u128::from(product as u64);
                high += product >> 64;
            }
            carry += low as i128 - turns * i128::from(place.of_modulus);
            digits.push(carry as u32);
            digits.push((carry >> 32) as u32);
            carry = (carry >> 64) + high as i128;
        }
        if carry >= 0 {
            return BigUint::from_slice(&digits).into();
        }
        // The digits are in two's complement.
        for digit in &mut digits {
            *digit = !*digit;
        }
        BigInt::from_biguint(Sign::Minus, BigUint::from_slice(&digits) + 1_u32)
    }
}

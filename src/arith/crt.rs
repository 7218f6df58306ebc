//! Chinese remainders for many numbers over one set of primes.
//!
//! Let M be the product of the primes, and y_i = x (M/p_i)^-1 modulo p_i. Then x is congruent to
//! the sum of the y_i M/p_i, which is M times the sum of the y_i / p_i. Rounding that last sum, in
//! floating point, tells how many times M must be taken off, so no long division is needed.

use num_bigint::{BigUint, Sign};

use super::{BigInt, Domain, Field, PrimeField};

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
    /// Of each M/p_i.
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
                of_cofactors: vec![0; fields.len()],
            });
        }
        let mut inverses = Vec::new();
        for (i, field) in fields.iter().enumerate() {
            let cofactor = &modulus / field.modulus();
            for (place, word) in places.iter_mut().zip(cofactor.iter_u64_digits()) {
                place.of_cofactors[i] = word;
            }
            inverses.push(field.inv(&field.integer(&cofactor)));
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
    pub fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[u32]) -> BigInt {
        let mut scaled = Vec::with_capacity(self.fields.len());
        let mut turns = 0.0;
        for ((field, residue), weight) in self.fields.iter().zip(residues).zip(weights) {
            let y = field.mul(&residue, weight);
            turns += f64::from(y) / f64::from(field.modulus());
            scaled.push(y);
        }
        let turns = turns.round() as i128;

        let mut digits = Vec::with_capacity(2 * self.places.len());
        let mut carry = 0_i128;
        for place in &self.places {
            let terms = place.of_cofactors.iter().zip(&scaled);
            let sum: u128 = terms.map(|(&w, &y)| u128::from(w) * u128::from(y)).sum();
            carry += sum as i128 - turns * i128::from(place.of_modulus);
            digits.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        if carry >= 0 {
            return BigUint::new(digits).into();
        }
        // The digits are in two's complement.
        for digit in &mut digits {
            *digit = !*digit;
        }
        BigInt::from_biguint(Sign::Minus, BigUint::new(digits) + 1_u32)
    }
}

//! Chinese remainders for many numbers over one set of primes.
//!
//! Let M be the product of the primes, and y_i = x (M/p_i)^-1 modulo p_i. Then x is congruent to
//! the sum of the y_i M/p_i, which is M times the sum of the y_i / p_i. Rounding that last sum, in
//! floating point, tells how many times M must be taken off, so no long division is needed.
//!
//! Two neighbouring terms of the sum are (y_i p_j + y_j p_i) times M / (p_i p_j). The first factor
//! fits a word, so taking the primes in pairs halves the long products.

use num_bigint::{BigUint, Sign};

use super::{BigInt, Domain, Field, PrimeField, primes};

/// The factor of a pair is below twice the product of two working primes, so that this many
/// products with a word fit two words.
const PAIRS_PER_SUM: usize = 1 << (64 - 2 * primes::WORKING_BITS - 1);

/// What depends on the primes alone.
pub struct Crt {
    fields: Vec<PrimeField>,
    /// M.
    pub modulus: BigInt,
    /// Lowest first.
    places: Vec<Place>,
    /// (M/p_i)^-1 modulo p_i.
    inverses: Vec<u32>,
    /// 1/p_i.
    reciprocals: Vec<f64>,
}

/// The words at one position of the long numbers that are summed.
struct Place {
    of_modulus: u64,
    /// Of M / (p_i p_j), for each pair.
    of_cofactors: Vec<u64>,
}

impl Crt {
    /// For distinct working primes.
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
            let product: u64 = pair
                .iter()
                .map(|field| u64::from(field.modulus()))
                .product();
            let cofactor = &modulus / product;
            for (place, word) in places.iter_mut().zip(cofactor.iter_u64_digits()) {
                place.of_cofactors[i] = word;
            }
            for field in pair {
                let partner = field.reduce(product / u64::from(field.modulus()));
                inverses.push(field.inv(&field.mul(&field.integer(&cofactor), &partner)));
            }
        }
        let reciprocal = |field: &PrimeField| 1.0 / f64::from(field.modulus());
        Self {
            reciprocals: fields.iter().map(reciprocal).collect(),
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
        let terms = self.fields.iter().zip(residues).zip(weights);
        let scaled = terms.map(|((field, residue), weight)| field.mul(&residue, weight));
        let scaled: Vec<u32> = scaled.collect();
        let turns: f64 = scaled
            .iter()
            .zip(&self.reciprocals)
            .map(|(&y, r)| f64::from(y) * r)
            .sum();
        let turns = i128::from((turns + 0.5) as u32);
        let pairs = scaled.chunks(2).zip(self.fields.chunks(2));
        let factors: Vec<u64> = pairs.map(|(ys, fields)| pair_factor(ys, fields)).collect();

        let mut digits = vec![0; 2 * self.places.len()];
        let mut carry = 0_i128;
        for (place, digits) in self.places.iter().zip(digits.chunks_exact_mut(2)) {
            let mut above = 0;
            carry -= turns * i128::from(place.of_modulus);
            let runs = place.of_cofactors.chunks(PAIRS_PER_SUM);
            for (words, factors) in runs.zip(factors.chunks(PAIRS_PER_SUM)) {
                let terms = words.iter().zip(factors);
                let sum: u128 = terms.map(|(&w, &f)| u128::from(w) * u128::from(f)).sum();
                carry += i128::from(sum as u64);
                above += (sum >> 64) as i128;
            }
            digits[0] = carry as u32;
            digits[1] = (carry >> 32) as u32;
            carry = (carry >> 64) + above;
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

/// y_i p_j + y_j p_i, or just y_i for a last prime without a partner.
fn pair_factor(ys: &[u32], fields: &[PrimeField]) -> u64 {
    match (ys, fields) {
        (&[y, z], [p, q]) => {
            u64::from(y) * u64::from(q.modulus()) + u64::from(z) * u64::from(p.modulus())
        }
        _ => ys[0].into(),
    }
}

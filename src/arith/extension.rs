//! GF(p^k): room for random choices when ZZ/p is too small.
//!
//! An element is a polynomial of degree below k in a generator x. Its coefficients, the *digits*,
//! are packed into one word, `64 / k` bits each, so the prime field is the lowest digit. Small
//! fields multiply by tables of logarithms, and the others as polynomials.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use super::primes::prime_divisors;
use super::{BigInt, Domain, Field, Finite, PrimeField};
use crate::context::Rng;

/// The largest field that gets tables; they take 24 MB.
const MOST_TABULATED: u64 = 1 << 21;
/// The least order of an extension. Smaller ones would be no faster.
const LEAST_ORDER: u64 = 1 << 18;
/// From this prime on, the first power above `LEAST_ORDER` may be too large for tables.
const FIRST_UNTABULATED_PRIME: u32 = 23;
/// The least order for those primes. Without tables, a few more elements cost little.
const LEAST_UNTABULATED_ORDER: u64 = 1 << 22;
/// A digit modulo an odd prime takes two bits or more.
const MOST_ODD_DIGITS: usize = 32;
/// How many fields are kept for reuse, since tables take milliseconds to build.
const KEPT_FIELDS: usize = 3;

/// A finite field that is not prime, with elements that fit a word.
#[derive(Debug)]
pub struct ExtensionField {
    base: PrimeField,
    degree: usize,
    digit_bits: usize,
    /// x^k, written in lower powers.
    wrap: u64,
    tables: Option<Tables>,
}

/// The powers of x, where it generates the units.
#[derive(Debug)]
struct Tables {
    powers: Vec<u64>,
    /// Indexed by [`ExtensionField::index`].
    logarithms: Vec<u32>,
}

impl ExtensionField {
    /// An extension with at least `enough` elements, unless they would not fit a word.
    pub fn with_elements(base: PrimeField, enough: u64) -> Option<Arc<Self>> {
        static KEPT: Mutex<VecDeque<Arc<ExtensionField>>> = Mutex::new(VecDeque::new());

        let degree = Self::degree_for(base, enough)?;
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let is_wanted = |field: &&Arc<Self>| field.base == base && field.degree == degree;
        if let Some(field) = kept.iter().find(is_wanted) {
            return Some(Arc::clone(field));
        }
        let field = Arc::new(Self::build(base, degree));
        kept.push_front(Arc::clone(&field));
        kept.truncate(KEPT_FIELDS);
        Some(field)
    }

    fn degree_for(base: PrimeField, enough: u64) -> Option<usize> {
        let least = if base.modulus() < FIRST_UNTABULATED_PRIME {
            LEAST_ORDER
        } else {
            LEAST_UNTABULATED_ORDER
        };
        let p = u64::from(base.modulus());
        let digit_bits = (p - 1).ilog2() + 1;
        let most_digits = u64::BITS / digit_bits;
        let suffices = |k: &u32| p.checked_pow(*k) >= Some(enough.max(least));
        (2..=most_digits).find(suffices).map(|k| k as usize)
    }

    /// Tries random polynomials x^k - `wrap` until one defines a field.
    fn build(base: PrimeField, degree: usize) -> Self {
        let mut field = Self {
            base,
            degree,
            digit_bits: u64::BITS as usize / degree,
            wrap: 0,
            tables: None,
        };
        let mut rng = Rng::with_seed(base.modulus().into());
        if field.order() <= MOST_TABULATED {
            while !field.x_generates_the_units() {
                field.wrap = field.random(&mut rng);
            }
            field.tables = Some(field.tabulate());
        } else {
            while !field.is_a_field() {
                field.wrap = field.random(&mut rng);
            }
        }
        field
    }

    fn x(&self) -> u64 {
        1 << self.digit_bits
    }

    /// Whether x has order p^k - 1. Then every nonzero element is a unit.
    fn x_generates_the_units(&self) -> bool {
        let units = self.order() - 1;
        let is_one = |exponent: u64| self.pow(&self.x(), exponent) == 1;
        is_one(units) && !prime_divisors(units).iter().any(|q| is_one(units / q))
    }

    /// Rabin's test. If x^(p^k) = x, the ring is a product of fields whose degrees divide k. One
    /// of a smaller degree makes x^(p^(k/q)) - x a zero divisor, for some prime q.
    fn is_a_field(&self) -> bool {
        let frobenius_minus_x = |times: u64| {
            let image = self.pow(&self.x(), self.characteristic().pow(times as u32));
            self.sub(&image, &self.x())
        };
        let is_unit = |a: u64| self.pow(&a, self.order() - 1) == 1;
        let k = self.degree as u64;
        frobenius_minus_x(k) == 0
            && prime_divisors(k)
                .iter()
                .all(|q| is_unit(frobenius_minus_x(k / q)))
    }

    fn tabulate(&self) -> Tables {
        // Multiplying by x shifts the digits, and the top digit c comes back as c * wrap.
        let top_shift = self.digit_bits * (self.degree - 1);
        let carries: Vec<u64> = (0..self.characteristic())
            .map(|c| self.mul(&c, &self.wrap))
            .collect();
        let order = self.order() as usize;
        let mut powers = Vec::with_capacity(order - 1);
        let mut logarithms = vec![0; order];
        let mut power = 1;
        for logarithm in 0..order - 1 {
            powers.push(power);
            logarithms[self.index(power)] = logarithm as u32;
            let top = power >> top_shift;
            let shifted = (power - (top << top_shift)) << self.digit_bits;
            power = self.add(&shifted, &carries[top as usize]);
        }
        Tables { powers, logarithms }
    }

    fn digit(&self, a: u64, i: usize) -> u32 {
        let mask = (1 << self.digit_bits) - 1;
        ((a >> (i * self.digit_bits)) & mask) as u32
    }

    /// The element whose digit i is `digit(i)`.
    fn pack(&self, mut digit: impl FnMut(usize) -> u32) -> u64 {
        let mut packed = 0;
        for i in 0..self.degree {
            packed |= u64::from(digit(i)) << (i * self.digit_bits);
        }
        packed
    }

    /// The digits read in base p.
    fn index(&self, a: u64) -> usize {
        let mut index = 0;
        for i in (0..self.degree).rev() {
            index = index * self.base.modulus() as usize + self.digit(a, i) as usize;
        }
        index
    }

    /// Horner's rule on the digits of b, in characteristic 2.
    fn binary_product(&self, a: u64, b: u64) -> u64 {
        let top_shift = self.digit_bits * (self.degree - 1);
        let mut product = 0;
        for i in (0..self.degree).rev() {
            let top = product >> top_shift;
            let shifted = (product ^ (top << top_shift)) << self.digit_bits;
            product = shifted ^ (top * self.wrap) ^ (u64::from(self.digit(b, i)) * a);
        }
        product
    }

    /// The product of the polynomials, with the powers from x^k on rewritten from the top down.
    fn odd_product(&self, a: u64, b: u64) -> u64 {
        let k = self.degree;
        let mut product = [0; 2 * MOST_ODD_DIGITS];
        for i in 0..k {
            self.add_multiple(&mut product[i..], self.digit(a, i), b);
        }
        for high in (k..2 * k - 1).rev() {
            let carry = product[high];
            self.add_multiple(&mut product[high - k..], carry, self.wrap);
        }
        self.pack(|i| product[i])
    }

    /// Adds `factor` times the digits of a to the first entries of `sum`.
    fn add_multiple(&self, sum: &mut [u32], factor: u32, a: u64) {
        for (j, entry) in sum[..self.degree].iter_mut().enumerate() {
            self.base.add_product(entry, &factor, &self.digit(a, j));
        }
    }
}

impl Domain for ExtensionField {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &BigInt) -> u64 {
        self.base.integer(n).into()
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        if self.base.modulus() == 2 {
            return a ^ b;
        }
        self.pack(|i| self.base.add(&self.digit(*a, i), &self.digit(*b, i)))
    }

    fn neg(&self, a: &u64) -> u64 {
        self.pack(|i| self.base.neg(&self.digit(*a, i)))
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if *a == 0 || *b == 0 {
            return 0;
        }
        match &self.tables {
            Some(Tables { powers, logarithms }) => {
                let logarithm = logarithms[self.index(*a)] + logarithms[self.index(*b)];
                powers[logarithm as usize % powers.len()]
            }
            None if self.base.modulus() == 2 => self.binary_product(*a, *b),
            None => self.odd_product(*a, *b),
        }
    }

    fn quotient(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.div(a, b))
    }
}

impl Field for ExtensionField {
    fn inv(&self, a: &u64) -> u64 {
        let Some(Tables { powers, logarithms }) = &self.tables else {
            return self.pow(a, self.order() - 2);
        };
        let units = powers.len();
        let logarithm = logarithms[self.index(*a)] as usize;
        powers[(units - logarithm) % units]
    }
}

impl Finite for ExtensionField {
    fn prime_field(&self) -> &PrimeField {
        &self.base
    }

    fn order(&self) -> u64 {
        self.characteristic().pow(self.degree as u32)
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        self.pack(|_| self.base.random(rng))
    }

    fn residue(&self, a: &u64) -> Option<u32> {
        (a >> self.digit_bits == 0).then_some(*a as u32)
    }
}

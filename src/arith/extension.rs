//! GF(p^k): room for random choices when ZZ/p is too small.
//!
//! An element is a polynomial of degree below k in a generator x, one digit to each `64 / k` bits of a word.
//! The prime field is the lowest digit. Fields of up to 2^21 elements multiply by logarithm tables.

use std::sync::{Arc, Mutex, PoisonError};

use super::primes::prime_divisors;
use super::{BigInt, Domain, Field, Finite, PrimeField};
use crate::context::Rng;

const TABLE_ORDER: u64 = 1 << 21;
const MAX_DEGREE: usize = 18;
type Digits = [u32; MAX_DEGREE];

#[derive(Debug)]
pub struct ExtensionField {
    base: PrimeField,
    degree: usize,
    digit_bits: usize,
    /// x^k, written in lower powers.
    wrap: Digits,
    /// Empty in a large field. `logarithms` is indexed by [`Self::index`].
    powers: Vec<u64>,
    logarithms: Vec<u32>,
}

impl ExtensionField {
    /// An extension with at least 2^18 elements. The last one built is kept, since its tables take milliseconds.
    pub fn of(base: PrimeField) -> Arc<Self> {
        static LAST: Mutex<Option<Arc<ExtensionField>>> = Mutex::new(None);
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|field| field.base != base);
        last.get_or_insert_with(|| Arc::new(Self::build(base)))
            .clone()
    }

    fn build(base: PrimeField) -> Self {
        let p = u64::from(base.modulus());
        let least = if p < 23 { 1 << 18 } else { 1 << 22 };
        let degree = (2..=MAX_DEGREE)
            .find(|&k| p.pow(k as u32) >= least)
            .unwrap_or(MAX_DEGREE);
        let mut field = Self {
            base,
            degree,
            digit_bits: 64 / degree,
            wrap: [0; MAX_DEGREE],
            powers: vec![],
            logarithms: vec![],
        };
        let (x, units) = (1 << field.digit_bits, field.order() - 1);
        // p^2 - 1 is too large to factor whole for the largest p.
        let parts = if degree == 2 {
            [p - 1, p + 1]
        } else {
            [units, 1]
        };
        let divisors: Vec<u64> = parts.into_iter().flat_map(prime_divisors).collect();
        let mut rng = Rng::with_seed(p);
        // If x has order p^k - 1, every nonzero element is a unit.
        while field.pow(&x, units) != 1 || divisors.iter().any(|q| field.pow(&x, units / q) == 1) {
            field.wrap[..degree].fill_with(|| base.random(&mut rng));
        }
        if field.order() <= TABLE_ORDER {
            field.tabulate();
        }
        field
    }

    fn tabulate(&mut self) {
        let top = self.digit_bits * (self.degree - 1);
        let carries: Vec<u64> = (0..self.base.modulus())
            .map(|c| self.pack(&self.wrap.map(|w| self.base.mul(&c, &w))))
            .collect();
        let times_x = |a: &u64| {
            Some(self.add(
                &((a & ((1 << top) - 1)) << self.digit_bits),
                &carries[(a >> top) as usize],
            ))
        };
        let powers: Vec<u64> = std::iter::successors(Some(1), times_x)
            .take(self.order() as usize - 1)
            .collect();
        self.logarithms = vec![0; self.order() as usize];
        for (logarithm, &power) in powers.iter().enumerate() {
            let index = self.index(power);
            self.logarithms[index] = logarithm as u32;
        }
        self.powers = powers;
    }

    fn digit(&self, a: u64, i: usize) -> u32 {
        (a >> (i * self.digit_bits) & ((1 << self.digit_bits) - 1)) as u32
    }

    fn pack(&self, digits: &[u32]) -> u64 {
        digits[..self.degree]
            .iter()
            .rev()
            .fold(0, |a, &digit| a << self.digit_bits | u64::from(digit))
    }

    /// The digits read in base p.
    fn index(&self, a: u64) -> usize {
        (0..self.degree).rev().fold(0, |index, i| {
            index * self.base.modulus() as usize + self.digit(a, i) as usize
        })
    }

    fn digitwise(&self, digit: impl Fn(usize) -> u32) -> u64 {
        (0..self.degree).fold(0, |a, i| a | u64::from(digit(i)) << (i * self.digit_bits))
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
        self.digitwise(|i| self.base.add(&self.digit(*a, i), &self.digit(*b, i)))
    }
    fn neg(&self, a: &u64) -> u64 {
        self.digitwise(|i| self.base.neg(&self.digit(*a, i)))
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if *a == 0 || *b == 0 {
            return 0;
        }
        if !self.powers.is_empty() {
            let logarithm = self.logarithms[self.index(*a)] + self.logarithms[self.index(*b)];
            return self.powers[logarithm as usize % self.powers.len()];
        }
        let k = self.degree;
        let mut product = [0; 2 * MAX_DEGREE];
        for i in 0..k {
            (0..k).for_each(|j| {
                self.base
                    .add_product(&mut product[i + j], &self.digit(*a, i), &self.digit(*b, j))
            });
        }
        for high in (k..2 * k - 1).rev() {
            let carry = product[high];
            (0..k).for_each(|j| {
                self.base
                    .add_product(&mut product[high - k + j], &carry, &self.wrap[j])
            });
        }
        self.pack(&product)
    }
    fn quotient(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.div(a, b))
    }
}

impl Field for ExtensionField {
    fn inv(&self, a: &u64) -> u64 {
        match self.powers.len() {
            0 => self.pow(a, self.order() - 2),
            units => self.powers[(units - self.logarithms[self.index(*a)] as usize) % units],
        }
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
        self.pack(&self.base.random_vector(self.degree, rng))
    }
    fn residue(&self, a: &u64) -> Option<u32> {
        (a >> self.digit_bits == 0).then_some(*a as u32)
    }
}

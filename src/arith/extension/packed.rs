//! GF(p^k) as polynomials of degree below k in a generator x.
//!
//! The coefficients, or *digits*, are packed into one word, `64 / k` bits each. So the prime field
//! is the lowest digit.

use crate::arith::primes::prime_divisors;
use crate::arith::{BigInt, Domain, Finite, PrimeField};
use crate::context::Rng;

/// A digit modulo an odd prime takes two bits or more.
const MOST_ODD_DIGITS: usize = 32;

/// The polynomials over ZZ/p modulo a monic polynomial of degree k.
#[derive(Debug, Clone, Copy)]
pub struct Packed {
    pub base: PrimeField,
    degree: usize,
    digit_bits: usize,
    /// x^k, written in lower powers.
    wrap: u64,
}

impl Packed {
    /// The least degree above 1 that gives `enough` elements, if those fit a word.
    pub fn degree_for(base: PrimeField, enough: u64) -> Option<usize> {
        let p = base.order();
        let digit_bits = (p - 1).ilog2() + 1;
        let suffices = |k: &u32| p.checked_pow(*k) >= Some(enough);
        let degree = (2..=u64::BITS / digit_bits).find(suffices);
        degree.map(|k| k as usize)
    }

    /// A field of this degree.
    pub fn irreducible(base: PrimeField, degree: usize) -> Self {
        Self::search(base, degree, Self::is_a_field)
    }

    /// A small field of this degree, whose units x generates.
    pub fn primitive(base: PrimeField, degree: usize) -> Self {
        Self::search(base, degree, Self::x_generates_the_units)
    }

    /// Tries random polynomials x^k - `wrap` until one will do.
    fn search(base: PrimeField, degree: usize, will_do: fn(&Self) -> bool) -> Self {
        let mut ring = Self {
            base,
            degree,
            digit_bits: u64::BITS as usize / degree,
            wrap: 0,
        };
        let mut rng = Rng::with_seed(base.order());
        while !will_do(&ring) {
            ring.wrap = ring.random(&mut rng);
        }
        ring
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
            let image = self.pow(&self.x(), self.base.order().pow(times as u32));
            self.sub(&image, &self.x())
        };
        let is_unit = |a: u64| self.pow(&a, self.order() - 1) == 1;
        let k = self.degree as u64;
        frobenius_minus_x(k) == 0
            && prime_divisors(k)
                .iter()
                .all(|q| is_unit(frobenius_minus_x(k / q)))
    }

    /// p^k.
    pub fn order(&self) -> u64 {
        self.base.order().pow(self.degree as u32)
    }

    /// Any element, each equally likely.
    pub fn random(&self, rng: &mut Rng) -> u64 {
        self.pack(|_| self.base.random(rng))
    }

    /// The inverse of a nonzero element, by Fermat.
    pub fn inv(&self, a: u64) -> u64 {
        self.pow(&a, self.order() - 2)
    }

    /// 1, x, x^2, ..., for a small p. Each shifts the digits, and the top digit c comes back as c
    /// times `wrap`.
    pub fn powers_of_x(&self) -> impl Iterator<Item = u64> {
        let top_shift = self.digit_bits * (self.degree - 1);
        let carries: Vec<u64> = (0..self.base.order())
            .map(|c| self.mul(&c, &self.wrap))
            .collect();
        std::iter::successors(Some(1), move |power: &u64| {
            let top = power >> top_shift;
            let shifted = (power - (top << top_shift)) << self.digit_bits;
            Some(self.add(&shifted, &carries[top as usize]))
        })
    }

    fn digit(&self, a: u64, i: usize) -> u32 {
        ((a >> (i * self.digit_bits)) & (self.x() - 1)) as u32
    }

    /// The element whose digit i is `digit(i)`.
    fn pack(&self, mut digit: impl FnMut(usize) -> u32) -> u64 {
        let mut packed = 0;
        for i in 0..self.degree {
            packed |= u64::from(digit(i)) << (i * self.digit_bits);
        }
        packed
    }

    /// The digits, reduced modulo p and read in base p.
    pub fn index(&self, a: u64) -> usize {
        let mut index = 0;
        for i in (0..self.degree).rev() {
            let digit = self.base.reduce(self.digit(a, i).into());
            index = index * self.base.modulus() as usize + digit as usize;
        }
        index
    }

    /// So many elements can be added as plain words before a digit overflows.
    pub fn summands_without_carry(&self) -> usize {
        ((self.x() - 1) / (self.base.order() - 1)) as usize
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

    /// The sum of the products, as far as the shorter list reaches.
    pub fn sum_of_products(&self, a: &[u64], b: &[u64]) -> u64 {
        if self.base.modulus() == 2 {
            let products = a.iter().zip(b).map(|(&a, &b)| self.binary_product(a, b));
            return products.fold(0, |sum, product| sum ^ product);
        }
        // A product adds at most this to a coefficient, and so does the final reduction.
        let growth = self.degree as u64 * self.base.order().pow(2);
        let run = usize::try_from(u64::MAX / growth - 1).unwrap_or(usize::MAX);
        let runs = a.chunks(run).zip(b.chunks(run));
        runs.fold(0, |sum, (a, b)| self.add(&sum, &self.odd_products(a, b)))
    }

    /// Sums products of polynomials over ZZ, and rewrites the powers from x^k on from the top down.
    fn odd_products(&self, a: &[u64], b: &[u64]) -> u64 {
        let k = self.degree;
        let mut sum = [0; 2 * MOST_ODD_DIGITS];
        for (&a, &b) in a.iter().zip(b) {
            for i in 0..k {
                self.add_multiple(&mut sum[i..], self.digit(a, i), b);
            }
        }
        for high in (k..2 * k - 1).rev() {
            let carry = self.base.reduce(sum[high]);
            self.add_multiple(&mut sum[high - k..], carry, self.wrap);
        }
        self.pack(|i| self.base.reduce(sum[i]))
    }

    /// Adds `factor` times the digits of a to the first entries of `sum`.
    fn add_multiple(&self, sum: &mut [u64], factor: u32, a: u64) {
        for (j, entry) in sum[..self.degree].iter_mut().enumerate() {
            *entry += u64::from(factor) * u64::from(self.digit(a, j));
        }
    }
}

impl Domain for Packed {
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

    #[inline]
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
            0
        } else if self.base.modulus() == 2 {
            self.binary_product(*a, *b)
        } else {
            self.odd_products(&[*a], &[*b])
        }
    }

    fn quotient(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(*b)))
    }
}

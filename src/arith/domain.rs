//! What an algorithm may ask of its coefficients. The domain does the arithmetic on plain elements.

use std::fmt::Debug;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::{BigInt, PrimeField, Rational};
use crate::context::Rng;

pub trait Domain: Sync {
    type Elem: Clone + PartialEq + Debug + Send + Sync;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn integer(&self, n: &BigInt) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a / b, if b divides a.
    fn quotient(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    fn small(&self, n: i64) -> Self::Elem {
        self.integer(&n.into())
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    fn add_assign(&self, sum: &mut Self::Elem, a: &Self::Elem) {
        *sum = self.add(sum, a);
    }

    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        self.add_assign(sum, &self.mul(a, b));
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(self.one(), |power, bit| {
                let square = self.mul(&power, &power);
                if exponent >> bit & 1 == 1 {
                    self.mul(&square, a)
                } else {
                    square
                }
            })
    }

    /// 1, a, ..., a^highest.
    fn powers(&self, a: &Self::Elem, highest: usize) -> Vec<Self::Elem> {
        std::iter::successors(Some(self.one()), |power| Some(self.mul(power, a)))
            .take(highest + 1)
            .collect()
    }
}

pub trait Field: Domain {
    /// The inverse of a nonzero element.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.inv(b))
    }
}

pub trait Finite: Field<Elem: Copy + Ord> {
    fn prime_field(&self) -> &PrimeField;
    fn order(&self) -> u64;
    fn random(&self, rng: &mut Rng) -> Self::Elem;
    /// The element as a residue, if it lies in the prime field.
    fn residue(&self, a: &Self::Elem) -> Option<u32>;

    fn characteristic(&self) -> u64 {
        self.prime_field().modulus().into()
    }

    fn random_vector(&self, length: usize, rng: &mut Rng) -> Vec<Self::Elem> {
        (0..length).map(|_| self.random(rng)).collect()
    }

    /// Distinct nonzero elements; the field must have that many.
    fn random_nodes(&self, count: usize, rng: &mut Rng) -> Vec<Self::Elem> {
        assert!(
            (count as u64) < self.order(),
            "the field has too few elements"
        );
        let mut seen = std::collections::BTreeSet::from([self.zero()]);
        std::iter::repeat_with(|| self.random(rng))
            .filter(|node| seen.insert(*node))
            .take(count)
            .collect()
    }

    /// The inverse of Frobenius.
    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        self.pow(a, self.order() / self.characteristic())
    }
}

pub struct Integers;

impl Domain for Integers {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }
    fn one(&self) -> BigInt {
        BigInt::one()
    }
    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }
    fn add_assign(&self, sum: &mut BigInt, a: &BigInt) {
        *sum += a;
    }
    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }
    fn quotient(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        let (quotient, remainder) = (!b.is_zero()).then(|| a.div_rem(b))?;
        remainder.is_zero().then_some(quotient)
    }
}

pub struct Rationals;

impl Domain for Rationals {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        Rational::zero()
    }
    fn one(&self) -> Rational {
        Rational::one()
    }
    fn integer(&self, n: &BigInt) -> Rational {
        n.clone().into()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        super::integer::fraction(
            a.numer() * b.denom() + b.numer() * a.denom(),
            a.denom() * b.denom(),
        )
    }
    fn neg(&self, a: &Rational) -> Rational {
        -a
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        super::integer::fraction(a.numer() * b.numer(), a.denom() * b.denom())
    }
    fn quotient(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        (!b.is_zero()).then(|| self.div(a, b))
    }
}

impl Field for Rationals {
    fn inv(&self, a: &Rational) -> Rational {
        a.recip()
    }
}

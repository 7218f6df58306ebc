//! What an algorithm may ask of its coefficients.
//!
//! Elements are plain data, and the domain does the arithmetic: `field.mul(&a, &b)`.

use std::collections::BTreeSet;
use std::fmt::Debug;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::integer::fraction;
use super::{BigInt, PrimeField, Rational};
use crate::context::Rng;

/// A commutative ring without zero divisors.
pub trait Domain: Sync {
    type Elem: Clone + PartialEq + Debug + Send + Sync;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    /// The image of an integer.
    fn integer(&self, n: &BigInt) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a / b, if b divides a.
    fn quotient(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// The image of a small integer.
    fn small(&self, n: i64) -> Self::Elem {
        self.integer(&n.into())
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    fn add_assign(&self, sum: &mut Self::Elem, a: &Self::Elem) {
        *sum = self.add(sum, a);
    }

    /// sum += a b.
    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        self.add_assign(sum, &self.mul(a, b));
    }

    /// By squaring, from the highest bit of the exponent down.
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let mut power = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// 1, a, ..., a^highest.
    fn powers(&self, a: &Self::Elem, highest: usize) -> Vec<Self::Elem> {
        std::iter::successors(Some(self.one()), |power| Some(self.mul(power, a)))
            .take(highest + 1)
            .collect()
    }
}

/// A domain where every nonzero element has an inverse.
pub trait Field: Domain {
    /// The inverse of a nonzero element.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    /// a / b, for b other than zero.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.inv(b))
    }
}

/// ZZ/p or an extension of it.
pub trait Finite: Field<Elem: Copy + Ord> {
    /// The ZZ/p inside it.
    fn prime_field(&self) -> &PrimeField;
    /// The number of elements.
    fn order(&self) -> u64;
    /// Any element, each equally likely.
    fn random(&self, rng: &mut Rng) -> Self::Elem;
    /// The element as a residue, if it lies in the prime field.
    fn residue(&self, a: &Self::Elem) -> Option<u32>;

    fn characteristic(&self) -> u64 {
        self.prime_field().modulus().into()
    }

    /// Independent random elements.
    fn random_vector(&self, length: usize, rng: &mut Rng) -> Vec<Self::Elem> {
        (0..length).map(|_| self.random(rng)).collect()
    }

    /// Distinct nonzero elements; the field must have that many.
    fn random_nodes(&self, count: usize, rng: &mut Rng) -> Vec<Self::Elem> {
        assert!(
            (count as u64) < self.order(),
            "the field has too few elements"
        );
        let mut seen = BTreeSet::from([self.zero()]);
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

/// ZZ.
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
        if b.is_zero() {
            return None;
        }
        let (quotient, remainder) = a.div_rem(b);
        remainder.is_zero().then_some(quotient)
    }
}

/// QQ, with a faster gcd than the operators of `Rational` have.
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
        fraction(
            a.numer() * b.denom() + b.numer() * a.denom(),
            a.denom() * b.denom(),
        )
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        fraction(a.numer() * b.numer(), a.denom() * b.denom())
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

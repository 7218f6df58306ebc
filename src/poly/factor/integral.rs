//! Dense polynomials in one variable over ZZ.

use num_traits::Zero;

use crate::arith::{BigInt, Domain, Integers, PrimeField};
use crate::poly::Univariate;

/// Coefficients, lowest degree first, with no zero on top.
pub type Integral = Vec<BigInt>;

/// The image modulo a prime.
pub fn reduce(field: &PrimeField, f: &[BigInt]) -> Vec<u32> {
    Univariate(field).trim(f.iter().map(|c| field.integer(c)).collect())
}

/// The product of two nonzero polynomials.
pub fn multiply(f: &[BigInt], g: &[BigInt]) -> Integral {
    let mut product = vec![BigInt::ZERO; f.len() + g.len() - 1];
    for (shift, a) in f.iter().enumerate() {
        for (sum, b) in product[shift..].iter_mut().zip(g) {
            *sum += a * b;
        }
    }
    product
}

/// f / g, if it has integer coefficients. The degree of g is at most that of f.
pub fn exact_quotient(f: &[BigInt], g: &[BigInt]) -> Option<Integral> {
    let mut rest = f.to_vec();
    let mut quotient = vec![BigInt::ZERO; f.len() + 1 - g.len()];
    for (shift, q) in quotient.iter_mut().enumerate().rev() {
        *q = Integers.quotient(&rest[shift + g.len() - 1], g.last()?)?;
        if q.is_zero() {
            continue;
        }
        for (r, c) in rest[shift..].iter_mut().zip(g) {
            *r -= &*q * c;
        }
    }
    rest.iter().all(Zero::is_zero).then_some(quotient)
}

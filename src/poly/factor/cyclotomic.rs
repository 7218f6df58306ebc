//! The cyclotomic factors of a polynomial over ZZ.
//!
//! They are irreducible, but split into many factors modulo every prime, which is the worst case of
//! Zassenhaus's method. So they are looked for first. If Phi_d divides f, then f vanishes at the
//! elements of order d modulo a prime; one evaluation rules out most d, and division proves the
//! rest.

use itertools::Itertools;

use super::integral::{Integral, exact_quotient, reduce};
use crate::arith::{BigInt, Domain, PrimeField, primes};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Univariate;

/// d / phi(d) is below this for all d up to 200 million.
const ORDER_PER_DEGREE: usize = 6;
/// Modulo a prime above this, f seldom vanishes by chance.
const LEAST_PRIME: u32 = 1 << 24;

/// Divides a squarefree f by its cyclotomic factors, and returns them.
pub fn remove_cyclotomic_factors(f: &mut Integral, cx: &Context) -> Result<Vec<Integral>> {
    let mut factors = Vec::new();
    for order in 1..ORDER_PER_DEGREE * f.len() {
        let divisors = primes::prime_divisors(order as u64);
        let divisors = divisors.into_iter().map(|q| q as usize).collect_vec();
        let degree = divisors.iter().fold(order, |phi, q| phi / q * (q - 1));
        if degree >= f.len() {
            continue;
        }
        cx.check()?;
        if !vanishes_at_root_of_unity(f, order, &divisors) {
            continue;
        }
        let candidate = cyclotomic(order, &divisors);
        if let Some(quotient) = exact_quotient(f, &candidate) {
            *f = quotient;
            factors.push(candidate);
        }
    }
    Ok(factors)
}

/// Whether f vanishes at an element of this order, modulo a prime that has one.
fn vanishes_at_root_of_unity(f: &[BigInt], order: usize, prime_divisors: &[usize]) -> bool {
    let mut p = LEAST_PRIME.next_multiple_of(order as u32) + 1;
    while !primes::is_prime(p) {
        p += order as u32;
    }
    let field = PrimeField::new(p);
    let has_full_order = |root: &u32| {
        let mut proper_powers = prime_divisors.iter().map(|q| (order / q) as u64);
        proper_powers.all(|exponent| field.pow(root, exponent) != 1)
    };
    let cofactor = u64::from(p - 1) / order as u64;
    let root = (1..p).map(|a| field.pow(&a, cofactor)).find(has_full_order);
    root.is_some_and(|root| Univariate(&field).evaluate(&reduce(&field, f), &root) == 0)
}

/// Phi_order. For a prime q, Phi_(m q)(x) is Phi_m(x^q) if q divides m, and otherwise that
/// divided by Phi_m(x).
fn cyclotomic(order: usize, prime_divisors: &[usize]) -> Integral {
    let mut phi: Integral = vec![(-1).into(), 1.into()];
    for &q in prime_divisors {
        phi = exact_quotient(&inflate(&phi, q), &phi).expect("Phi_m(x) divides Phi_m(x^q)");
    }
    inflate(&phi, order / prime_divisors.iter().product::<usize>())
}

/// f(x^k).
fn inflate(f: &[BigInt], k: usize) -> Integral {
    let mut inflated = vec![BigInt::ZERO; (f.len() - 1) * k + 1];
    for (target, c) in inflated.iter_mut().step_by(k).zip(f) {
        target.clone_from(c);
    }
    inflated
}

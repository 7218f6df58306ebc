//! Hensel lifting in one variable, from a prime p to a power of it, digit by digit.
//!
//! If f = u w modulo p^k, the next digits of u and w solve u_k w_0 + w_k u_0 = e modulo p, where e
//! is the next digit of f - u w. That digit is a sum of products of earlier digits and a carry, so
//! everything is done in machine words. Many factors are halved again and again.

use itertools::Itertools;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::integral::Integral;
use crate::arith::{BigInt, Domain, PrimeField};
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::poly::Univariate;

/// A monic polynomial modulo a power of p. Entry k holds digit k of the coefficients, and may
/// leave out zeros on top.
type Digits = Vec<Vec<u32>>;

/// The monic factors of f modulo p^precision that reduce to the given coprime ones.
pub fn lift_factors(
    field: &PrimeField,
    f: &[BigInt],
    factors: &[Vec<u32>],
    precision: u32,
    cx: &Context,
) -> Result<Vec<Integral>> {
    let p = BigInt::from(field.modulus());
    let modulus = p.pow(precision);
    let inverse = f[f.len() - 1].modinv(&modulus).lucky()?;
    let mut digits = vec![Vec::new(); precision as usize];
    for c in f {
        let mut rest = (c * &inverse).mod_floor(&modulus);
        for digit in &mut digits {
            let (quotient, remainder) = rest.div_rem(&p);
            digit.push(remainder.to_u32().lucky()?);
            rest = quotient;
        }
    }
    let mut lifts = Vec::new();
    lift_all(field, digits, factors, &mut lifts, cx)?;
    Ok(lifts)
}

fn lift_all(
    field: &PrimeField,
    f: Digits,
    factors: &[Vec<u32>],
    lifts: &mut Vec<Integral>,
    cx: &Context,
) -> Result<()> {
    if factors.len() == 1 {
        lifts.push(assembled(field, &f));
        return Ok(());
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    let ring = Univariate(field);
    let start = first
        .iter()
        .fold(vec![1], |product, u| ring.mul(&product, u));
    let [u, w] = lift_pair(field, &f, start, cx)?;
    lift_all(field, u, first, lifts, cx)?;
    lift_all(field, w, second, lifts, cx)
}

/// The factor of f that reduces to `start`, and its cofactor.
fn lift_pair(field: &PrimeField, f: &Digits, start: Vec<u32>, cx: &Context) -> Result<[Digits; 2]> {
    let ring = Univariate(field);
    let p = u128::from(field.modulus());
    let cofactor = ring.divide(f[0].clone(), &start).quotient;
    let inverse = ring.inverse_modulo(&cofactor, &start).lucky()?;
    // What u w has in the present digit and above it, from the products taken so far.
    let mut sums = vec![0_u128; f[0].len()];
    add_product(&mut sums, &start, &cofactor);
    let mut u = vec![start];
    let mut w = vec![cofactor];
    for k in 1..f.len() {
        cx.check()?;
        for sum in &mut sums {
            *sum /= p;
        }
        for i in 1..k {
            add_product(&mut sums, &u[i], &w[k - i]);
        }
        let pairs = f[k].iter().chain(std::iter::repeat(&0)).zip(&sums);
        let error = pairs.map(|(digit, sum)| field.sub(digit, &((sum % p) as u32)));
        let error = ring.trim(error.collect_vec());
        let reduced_error = ring.rem(error.clone(), &u[0]);
        u.push(ring.rem(ring.mul(&reduced_error, &inverse), &u[0]));
        let left = ring.sub(error, &ring.mul(&u[k], &w[0]));
        w.push(ring.divide(left, &u[0]).quotient);
        add_product(&mut sums, &u[k], &w[0]);
        add_product(&mut sums, &u[0], &w[k]);
    }
    Ok([u, w])
}

/// sums += a b, over the integers.
fn add_product(sums: &mut [u128], a: &[u32], b: &[u32]) {
    /// So many products of residues fit a word.
    const RUN: usize = 4;
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut partial = vec![0_u64; long.len() + RUN];
    for (run, coefficients) in short.chunks(RUN).enumerate() {
        for (shift, &c) in coefficients.iter().enumerate() {
            for (sum, &d) in partial[shift..].iter_mut().zip(long) {
                *sum += u64::from(c) * u64::from(d);
            }
        }
        for (sum, part) in sums[run * RUN..].iter_mut().zip(&mut partial) {
            *sum += u128::from(std::mem::take(part));
        }
    }
}

/// The polynomial with these digits.
fn assembled(field: &PrimeField, digits: &Digits) -> Integral {
    let mut coefficients = vec![BigInt::ZERO; digits[0].len()];
    for digit in digits.iter().rev() {
        for (i, c) in coefficients.iter_mut().enumerate() {
            *c *= field.modulus();
            *c += digit.get(i).copied().unwrap_or(0);
        }
    }
    coefficients
}

//! Proofs that a polynomial over QQ never changes its sign.
//!
//! The root of a square f^2 is |f|, which is f or -f only if f keeps one sign. Each test here is
//! sufficient, and together they cover the sums of squares that lengths and normals give.

use std::cmp::Ordering;

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::fractions::scratch_ring;
use crate::arith::{BigInt, Ground, Rational};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Real};

/// The values that a variable can take.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Range {
    Real,
    /// Real, and not negative.
    Positive,
    /// From -1 to 1.
    Bounded,
    Complex,
}

/// The sign that an irreducible polynomial has wherever it is not zero, if that can be proved.
pub fn constant_sign(f: &Poly, ranges: &[Range], cx: &Context) -> Result<Option<Ordering>> {
    let variables = f.support();
    if variables.iter().any(|&v| ranges[v] == Range::Complex) {
        return Ok(None);
    }
    if let Some(sign) = by_terms(f, ranges).or_else(|| by_constant_term(f, ranges)) {
        return Ok(Some(sign));
    }
    if let [variable] = variables[..] {
        return by_roots(f, variable, ranges[variable], cx);
    }
    match variables.into_iter().find(|&v| f.degree_in(v) == 2) {
        Some(variable) => by_discriminant(f, variable, ranges, cx),
        None => Ok(None),
    }
}

/// The sign of a product of numbers with these signs.
pub fn product_sign(a: Ordering, b: Ordering) -> Ordering {
    if b.is_lt() { a.reverse() } else { a }
}

/// No monomial is ever negative, and the coefficients agree.
fn by_terms(f: &Poly, ranges: &[Range]) -> Option<Ordering> {
    let sign_of_term = |(exponents, c): (Vec<u32>, &BigInt)| {
        let mut powers = exponents.iter().zip(ranges);
        let is_definite = powers.all(|(e, range)| e % 2 == 0 || *range == Range::Positive);
        is_definite.then(|| c.cmp(&BigInt::ZERO))
    };
    f.entries().map(sign_of_term).all_equal_value().ok()?
}

/// All variables are bounded by 1, and the constant term outweighs the others together.
fn by_constant_term(f: &Poly, ranges: &[Range]) -> Option<Ordering> {
    let is_bounded = f.support().iter().all(|&v| ranges[v] == Range::Bounded);
    let (_, constant) = f.entries().find(|(e, _)| e.iter().all(Zero::is_zero))?;
    let total: BigInt = f.entries().map(|(_, c)| c.abs()).sum();
    (is_bounded && constant.abs() * 2 >= total).then(|| constant.cmp(&BigInt::ZERO))
}

/// A polynomial in one variable without a root in its range has the sign of its leading term.
fn by_roots(f: &Poly, variable: usize, range: Range, cx: &Context) -> Result<Option<Ordering>> {
    let line = scratch_ring(Ground::Rational, 1)?;
    let f = f.map_exponents(&line, |exponents| vec![exponents[variable]])?;
    let zero = Real::Rational(Rational::zero());
    let is_outside = |root: &Real| range == Range::Positive && root.compare(&zero).is_le();
    let is_definite = Real::roots(&f, cx)?.iter().all(is_outside);
    Ok(is_definite.then(|| f.lead_coefficient().cmp(&Rational::zero())))
}

/// a x^2 + b x + c has the sign of a, if 4 a c - b^2 is never negative.
fn by_discriminant(
    f: &Poly,
    variable: usize,
    ranges: &[Range],
    cx: &Context,
) -> Result<Option<Ordering>> {
    let [c, b, a] = &f.coefficients_in(variable)?[..] else {
        return Ok(None);
    };
    let Some(sign) = by_factors(a, ranges, cx)? else {
        return Ok(None);
    };
    let gap = &a.mul(c, cx)?.scale(&BigInt::from(4).into())? - &b.mul(b, cx)?;
    Ok((by_factors(&gap, ranges, cx)? == Some(Ordering::Greater)).then_some(sign))
}

/// Every factor of odd multiplicity keeps its sign.
fn by_factors(f: &Poly, ranges: &[Range], cx: &Context) -> Result<Option<Ordering>> {
    let factorization = f.factor(cx)?;
    let mut sign = factorization.unit.cmp(&Rational::zero());
    for power in factorization.powers.iter().filter(|p| p.exponent % 2 == 1) {
        let Some(of_factor) = constant_sign(&power.base, ranges, cx)? else {
            return Ok(None);
        };
        sign = product_sign(sign, of_factor);
    }
    Ok(Some(sign))
}

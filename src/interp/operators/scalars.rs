//! Arithmetic on numbers, polynomials and fractions.

use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Attempt, found};
use crate::arith::{BigInt, Rational, long};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::kinds::expression;
use crate::interp::support::polynomials::{is_invertible, quotient, remainder};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::poly::{Fraction, Poly};
use crate::syntax::Binary;

/// Both operands are scalars. They move to the smallest kind that holds them both.
pub fn binary(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    if operator == Binary::Power {
        let Value::Integer(exponent) = right else {
            return found(expression::power(left, right, cx)?);
        };
        return found(power(left, exponent, cx)?);
    }
    match (left, right) {
        (Value::Integer(a), Value::Integer(b)) if operator != Binary::Divide => {
            on_integers(operator, a, b, cx)
        }
        (Value::Poly(f), Value::Poly(g)) if f.ring() == g.ring() => {
            on_polynomials(operator, f, g, cx)
        }
        (Value::Fraction(_), _) | (_, Value::Fraction(_)) => {
            let ring = common_ring([left, right])?;
            on_fractions(
                operator,
                &left.fraction_in(&ring)?,
                &right.fraction_in(&ring)?,
                cx,
            )
        }
        (Value::Poly(_), _) | (_, Value::Poly(_)) => {
            let ring = common_ring([left, right])?;
            let f = left.borrowed_poly_in(&ring)?;
            let g = right.borrowed_poly_in(&ring)?;
            // The divisor may not look like zero, as in x/7 over ZZ/7.
            ensure!(
                operator != Binary::Divide || !g.is_zero() || ring.ground().characteristic() == 0,
                "division by zero in {}",
                ring.ground()
            );
            on_polynomials(operator, &f, &g, cx)
        }
        _ => on_rationals(operator, &left.to_constant()?, &right.to_constant()?, cx),
    }
}

/// The remainder lies in 0..|b|, and division by zero leaves all of a, as in Macaulay2.
fn on_integers(operator: Binary, a: &BigInt, b: &BigInt, cx: &Context) -> Attempt {
    match operator {
        Binary::Add => found(a + b),
        Binary::Subtract => found(a - b),
        Binary::Multiply => {
            limits::INTEGER_BITS.admit(a.bits() + b.bits())?;
            found(long::product(a, b, cx)?)
        }
        Binary::Quotient if b.is_zero() => found(BigInt::ZERO),
        Binary::Remainder if b.is_zero() => found(a.clone()),
        Binary::Quotient | Binary::Remainder => {
            let (quotient, remainder) = long::div_rem(a, b, cx)?;
            found(if operator == Binary::Quotient {
                quotient
            } else {
                remainder
            })
        }
        _ => Ok(None),
    }
}

fn on_rationals(operator: Binary, a: &Rational, b: &Rational, cx: &Context) -> Attempt {
    let height = |x: &Rational| x.numer().bits().max(x.denom().bits());
    limits::INTEGER_BITS.admit(height(a) + height(b))?;
    match operator {
        Binary::Add => found(long::rational_sum(a, b, cx)?),
        Binary::Subtract => found(long::rational_sum(a, &-b, cx)?),
        Binary::Multiply => found(long::rational_product(a, b, cx)?),
        Binary::Divide | Binary::Quotient => {
            ensure!(!b.is_zero(), "division by zero");
            found(long::rational_product(a, &b.recip(), cx)?)
        }
        _ => Ok(None),
    }
}

/// One operand is a real algebraic number r and the other a rational, so the result is a r + b.
pub fn with_root(operator: Binary, left: &Value, right: &Value) -> Attempt {
    let root_is_left = matches!(left, Value::Root(_));
    let root = if root_is_left { left } else { right };
    let number = if root_is_left { right } else { left }.to_constant()?;
    let (scale, shift) = match operator {
        Binary::Add => (Rational::one(), number),
        Binary::Subtract if root_is_left => (Rational::one(), -number),
        Binary::Subtract => (-Rational::one(), number),
        Binary::Multiply => (number, Rational::zero()),
        Binary::Divide if root_is_left && !number.is_zero() => (number.recip(), Rational::zero()),
        _ => return Ok(None),
    };
    Ok(root.real().map(|root| root.affine(&scale, &shift).into()))
}

fn on_polynomials(operator: Binary, f: &Poly, g: &Poly, cx: &Context) -> Attempt {
    match operator {
        Binary::Add => found(f + g),
        Binary::Subtract => found(f - g),
        Binary::Multiply => found(f.mul(g, cx)?),
        Binary::Divide if is_invertible(g, cx)? => found(quotient(f, g, cx)?),
        Binary::Divide => found(Fraction::new(f, g, cx)?),
        Binary::Quotient => found(quotient(f, g, cx)?),
        Binary::Remainder => found(remainder(f, g, cx)?),
        _ => Ok(None),
    }
}

fn on_fractions(operator: Binary, a: &Fraction, b: &Fraction, cx: &Context) -> Attempt {
    match operator {
        Binary::Add => found(a.add(b, cx)?),
        Binary::Subtract => found(a.add(&b.negated(), cx)?),
        Binary::Multiply => found(a.mul(b, cx)?),
        Binary::Divide | Binary::Quotient => found(a.mul(&b.inverse(cx)?, cx)?),
        _ => Ok(None),
    }
}

fn power(base: &Value, exponent: &BigInt, cx: &Context) -> Outcome {
    if exponent.is_negative() {
        let Some(inverse) = binary(Binary::Divide, &1_i64.into(), base, cx)? else {
            return base.expected("a number or a polynomial");
        };
        return power(&inverse, &-exponent, cx);
    }
    // The powers of 0, 1 and -1 exist for any exponent; those of a polynomial need a small one.
    let integer_power = |n: &BigInt| long::power(n, exponent.magnitude(), cx);
    let small_exponent = || {
        exponent
            .to_usize()
            .ok_or_else(|| limits::EXPONENT.exceeded())
    };
    Ok(match base {
        Value::Integer(n) => integer_power(n)?.into(),
        Value::Rational(x) => {
            Rational::new_raw(integer_power(x.numer())?, integer_power(x.denom())?).into()
        }
        Value::Fraction(fraction) => fraction.pow(small_exponent()?, cx)?.into(),
        _ => base.to_poly()?.pow(small_exponent()?, cx)?.into(),
    })
}

/// n!.
pub fn factorial(n: usize, cx: &Context) -> Outcome {
    limits::INTEGER_BITS.admit(n.saturating_mul(n.max(1).ilog2() as usize))?;
    Ok(long::consecutive_product(&BigInt::one(), n as u64, cx)?.into())
}

//! Arithmetic on numbers, polynomials and fractions.

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Attempt, found};
use crate::algebra::{Ideal, Matrix};
use crate::arith::{BigInt, Domain, Rational, Rationals, integer};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::poly::{Fraction, Poly};
use crate::syntax::Binary;

pub fn binary(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    match (left, right) {
        (_, Value::Integer(exponent)) if operator == Binary::Power => {
            power(left, exponent, cx).map(Some)
        }
        _ if operator == Binary::Power => right.expected("an integer as the exponent"),
        (Value::Integer(a), Value::Integer(b)) if operator != Binary::Divide => {
            on_integers(operator, a, b)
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
            let (f, g) = (
                left.borrowed_poly_in(&ring)?,
                right.borrowed_poly_in(&ring)?,
            );
            ensure!(
                operator != Binary::Divide || !g.is_zero() || ring.ground().characteristic() == 0,
                "division by zero in {}",
                ring.ground()
            );
            on_polynomials(operator, &f, &g, cx)
        }
        _ => on_rationals(operator, &left.to_constant()?, &right.to_constant()?),
    }
}

/// The remainder lies in 0..|b|, and division by zero leaves all of a, as in Macaulay2.
fn on_integers(operator: Binary, a: &BigInt, b: &BigInt) -> Attempt {
    let remainder = || {
        if b.is_zero() {
            a.clone()
        } else {
            a.mod_floor(&b.abs())
        }
    };
    match operator {
        Binary::Add => found(a + b),
        Binary::Subtract => found(a - b),
        Binary::Multiply => limits::INTEGER_BITS
            .admit(a.bits() + b.bits())
            .map_err(Into::into)
            .and_then(|_| found(a * b)),
        Binary::Quotient => found(if b.is_zero() {
            BigInt::ZERO
        } else {
            (a - remainder()) / b
        }),
        Binary::Remainder => found(remainder()),
        _ => Ok(None),
    }
}

fn on_rationals(operator: Binary, a: &Rational, b: &Rational) -> Attempt {
    limits::INTEGER_BITS.admit(
        [a, b]
            .iter()
            .map(|x| x.numer().bits().max(x.denom().bits()))
            .sum::<u64>(),
    )?;
    match operator {
        Binary::Add => found(Rationals.add(a, b)),
        Binary::Subtract => found(Rationals.sub(a, b)),
        Binary::Multiply => found(Rationals.mul(a, b)),
        Binary::Divide | Binary::Quotient => {
            ensure!(!b.is_zero(), "division by zero");
            found(Rationals.mul(a, &b.recip()))
        }
        _ => Ok(None),
    }
}

/// One operand is a real algebraic number and the other a rational.
pub fn with_root(operator: Binary, left: &Value, right: &Value) -> Attempt {
    let is_first = matches!(left, Value::Root(_));
    let [root, number] = if is_first {
        [left, right]
    } else {
        [right, left]
    };
    let (x, one, zero) = (number.to_constant()?, Rational::one(), Rational::zero());
    let (scale, shift) = match operator {
        Binary::Add => (one, x),
        Binary::Subtract if is_first => (one, -x),
        Binary::Subtract => (-one, x),
        Binary::Multiply => (x, zero),
        Binary::Divide if is_first && !x.is_zero() => (x.recip(), zero),
        _ => return Ok(None),
    };
    Ok(root.real().map(|root| root.affine(&scale, &shift).into()))
}

fn on_polynomials(operator: Binary, f: &Poly, g: &Poly, cx: &Context) -> Attempt {
    let (ring, row) = (f.ring(), |f: &Poly| Matrix::row(f.ring(), vec![f.clone()]));
    match operator {
        Binary::Add => found(f + g),
        Binary::Subtract => found(f - g),
        Binary::Multiply => found(f.mul(g, cx)?),
        Binary::Divide | Binary::Quotient if g.is_unit() => {
            found(f.scale(&g.lead_coefficient().recip())?)
        }
        Binary::Divide if ring.is_quotient() && Ideal::new(row(g)).is_unit(cx)? => {
            on_polynomials(Binary::Quotient, f, g, cx)
        }
        Binary::Divide => found(Fraction::new(f, g, cx)?),
        Binary::Quotient if ring.is_quotient() => {
            found(Ideal::new(row(g)).coordinates(&row(f), cx)?.elements()[0].clone())
        }
        Binary::Quotient if g.is_zero() => found(g.clone()),
        Binary::Quotient => match f.exact_quotient(g, cx)? {
            Some(quotient) => found(quotient),
            None => found(
                (f - &Ideal::new(row(g)).normal_form(&row(f), cx)?.elements()[0])
                    .divided_by(g, cx)?,
            ),
        },
        Binary::Remainder => {
            found(Ideal::new(row(g)).normal_form(&row(f), cx)?.elements()[0].clone())
        }
        _ => Ok(None),
    }
}

fn on_fractions(operator: Binary, a: &Fraction, b: &Fraction, cx: &Context) -> Attempt {
    match operator {
        Binary::Add => found(a.add(b, cx)?),
        Binary::Subtract => found(a.add(
            &Fraction {
                numerator: -&b.numerator,
                denominator: b.denominator.clone(),
            },
            cx,
        )?),
        Binary::Multiply => found(a.mul(b, cx)?),
        Binary::Divide | Binary::Quotient => found(a.mul(&b.inverse(cx)?, cx)?),
        _ => Ok(None),
    }
}

fn power(base: &Value, exponent: &BigInt, cx: &Context) -> Outcome {
    if exponent.is_negative() {
        let inverse = binary(Binary::Divide, &1_i64.into(), base, cx)?.unwrap_or(Value::Null);
        return power(&inverse, &-exponent, cx);
    }
    let (of_integer, small) = (
        |n: &BigInt| integer::power(n, exponent.magnitude()),
        || {
            exponent
                .to_usize()
                .ok_or_else(|| limits::EXPONENT.exceeded())
        },
    );
    Ok(match base {
        Value::Integer(n) => of_integer(n)?.into(),
        Value::Rational(x) => {
            Rational::new_raw(of_integer(x.numer())?, of_integer(x.denom())?).into()
        }
        Value::Fraction(f) => Fraction {
            numerator: f.numerator.pow(small()?, cx)?,
            denominator: f.denominator.pow(small()?, cx)?,
        }
        .into(),
        _ => base.to_poly()?.pow(small()?, cx)?.into(),
    })
}

pub fn factorial(n: usize, cx: &Context) -> Outcome {
    limits::INTEGER_BITS.admit(n.saturating_mul(n.max(1).ilog2() as usize))?;
    let factors = (1..=n).map(|k| cx.check().map(|()| BigInt::from(k)));
    Ok(
        itertools::Itertools::tree_reduce(factors, |a, b| Ok(a? * b?))
            .unwrap_or(Ok(1.into()))?
            .into(),
    )
}

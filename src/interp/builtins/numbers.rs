//! Integers, rationals and real algebraic numbers.

use std::sync::Arc;

use itertools::Itertools;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::arith::factor::is_probable_prime;
use crate::arith::{BigInt, Ground, Rational};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::operators::compare;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::poly::{Interval, Poly, Real, RealRoot, Ring};
use crate::syntax::Unary;

pub const TABLE: &[Builtin] = &[
    Builtin::new("abs x", "The absolute value.", "abs(-3/2)", |call| {
        let x = call.one()?;
        ensure!(
            !matches!(x, Value::Poly(_)),
            "a polynomial has no absolute value"
        );
        if compare(x, &0_i64.into())?.is_lt() {
            call.machine.unary(Unary::Negate, x)
        } else {
            Ok(x.clone())
        }
    }),
    Builtin::new("even n", "Whether an integer is even.", "even 4", |call| {
        Ok(call.one()?.as_integer()?.is_even().into())
    }),
    Builtin::new("odd n", "Whether an integer is odd.", "odd 4", |call| {
        Ok(call.one()?.as_integer()?.is_odd().into())
    }),
    Builtin::new(
        "floor x",
        "The largest integer that is not above a rational.",
        "floor(-7/2)",
        |call| Ok(call.one()?.to_constant()?.floor().to_integer().into()),
    ),
    Builtin::new(
        "ceiling x",
        "The least integer that is not below a rational.",
        "ceiling(-7/2)",
        |call| Ok(call.one()?.to_constant()?.ceil().to_integer().into()),
    ),
    Builtin::new(
        "binomial(n, k)",
        "The binomial coefficient; n may be a polynomial.",
        "binomial(10, 3)",
        binomial,
    ),
    Builtin::new(
        "isPrime n",
        "Whether an integer is prime. Above 10^24 the error probability is below 2^-100.",
        "isPrime 32003",
        |call| Ok(is_probable_prime(&call.one()?.as_integer()?.abs(), call.cx)?.into()),
    ),
    Builtin::new(
        "numerator x",
        "The numerator of a rational, a fraction or a Hilbert series.",
        "numerator(6/4)",
        |call| part(call, 0),
    ),
    Builtin::new(
        "denominator x",
        "The denominator of a rational, a fraction or a Hilbert series.",
        "denominator(6/4)",
        |call| part(call, 1),
    ),
    Builtin::new(
        "realRoot(coefficients, low, high)",
        "The one root between two rationals of the polynomial with these coefficients, lowest degree first.",
        "realRoot({-2, 0, 1}, 1, 2)",
        |call| {
            let [coefficients, low, high] = call.exactly()?;
            real_root(
                coefficients
                    .items()?
                    .iter()
                    .map(|c| c.as_integer().cloned())
                    .try_collect()?,
                low.to_constant()?,
                high.to_constant()?,
                call.cx,
            )
        },
    ),
    Builtin::new(
        "approximate(x, digits)",
        "A rational that agrees with a real algebraic number to that many digits.",
        "approximate(realRoot({-2, 0, 1}, 1, 2), 3)",
        |call| {
            let [x, digits] = call.exactly()?;
            let Value::Root(root) = x else {
                return x.to_constant().map(Value::number);
            };
            ensure!(
                digits.to_count()? <= 1000,
                "too large: the limit on digits is 1000"
            );
            Ok(root.approximation(4 * digits.to_count()? + 4).into())
        },
    ),
];

fn binomial(call: &Call) -> Outcome {
    let [top, bottom] = call.exactly()?;
    let Ok(mut k) = usize::try_from(bottom.to_small()?) else {
        return Ok(0_i64.into());
    };
    let Value::Integer(n) = top else {
        let f = top.to_poly()?;
        let factor = |product: Poly, i: usize| {
            product
                .mul(&(&*f - &Poly::integer(f.ring(), i)), call.cx)?
                .scale(&Rational::new(1.into(), (i + 1).into()))
        };
        return Ok((0..k).try_fold(Poly::one(f.ring()), factor)?.into());
    };
    if !n.is_negative() {
        let Ok(rest) = usize::try_from((n - k).min(k.into())) else {
            return Ok(0_i64.into());
        };
        k = rest;
    }
    limits::INTEGER_BITS.admit((k as u64).saturating_mul(n.bits()))?;
    Ok((0..k)
        .try_fold(BigInt::one(), |product, i| {
            call.cx.check().map(|()| product * (n - i) / (i + 1))
        })?
        .into())
}

fn part(call: &Call, which: usize) -> Outcome {
    Ok(match call.one()? {
        Value::Fraction(f) => [&f.numerator, &f.denominator][which].clone().into(),
        Value::Poly(f) => if which == 0 {
            (**f).clone()
        } else {
            Poly::one(f.ring())
        }
        .into(),
        Value::Series(series) => {
            crate::interp::support::matrices::series_polynomials(series, call.cx)?[which]
                .clone()
                .into()
        }
        Value::List(list) if list.class == Class::Divide => list.items[which].clone(),
        other => other
            .to_constant()
            .map(|x| [x.numer(), x.denom()][which].clone())?
            .into(),
    })
}

/// Keeps the interval if it already isolates a root of an irreducible polynomial.
pub fn real_root(
    coefficients: Vec<BigInt>,
    low: Rational,
    high: Rational,
    cx: &Context,
) -> Outcome {
    let f = Poly::from_exponents(
        &Ring::standard(Ground::Rational, &["x"]),
        (0..).map(|e| [e]).zip(coefficients),
        BigInt::one(),
    )?;
    ensure!(!f.is_zero(), "the polynomial is zero");
    let is_between = |x: &Real| {
        x.compare(&Real::Rational(low.clone())).is_ge()
            && x.compare(&Real::Rational(high.clone())).is_le()
    };
    let mut roots = Real::roots(&f, cx)?
        .into_iter()
        .filter(is_between)
        .collect_vec();
    ensure!(
        roots.len() == 1,
        "the polynomial has {} roots from {low} to {high}",
        roots.len()
    );
    let Real::Root(root) = &roots[0] else {
        return Ok(roots.remove(0).into());
    };
    let given = RealRoot {
        polynomial: root.polynomial.clone(),
        interval: Interval { low, high },
    };
    Ok(Value::Root(Arc::new(if given.is_isolated() {
        given
    } else {
        root.clone()
    })))
}

//! Integers, rationals and real algebraic numbers.

use num_integer::Integer;
use num_traits::{One, Signed};

use crate::arith::factor::is_probable_prime;
use crate::arith::{BigInt, Rational, long};
use crate::error::bail;
use crate::function::Expression;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::expression::simplest_value;
use crate::interp::operators::compare;
use crate::interp::support::matrices::series_polynomials;
use crate::interp::support::reals::real_root;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::poly::Poly;
use crate::syntax::Unary;

pub const TABLE: &[Builtin] = &[
    ABS,
    EVEN,
    ODD,
    FLOOR,
    CEILING,
    BINOMIAL,
    IS_PRIME,
    NUMERATOR,
    DENOMINATOR,
    REAL_ROOT,
    APPROXIMATE,
];

const ABS: Builtin = Builtin::declare(&[form!("abs x", abs)])
    .summary("The absolute value.")
    .arguments(&["x: a real number"])
    .example(&["abs(-3/2)"]);

fn abs(call: &Call, x: &Value) -> Outcome {
    if matches!(x, Value::Poly(_)) {
        bail!("a polynomial has no absolute value; as a function, |t| is sqrt(t^2)");
    }
    if compare(x, &0_i64.into())?.is_lt() {
        call.machine.unary(Unary::Negate, x)
    } else {
        Ok(x.clone())
    }
}

const EVEN: Builtin = Builtin::declare(&[form!("even n", even)])
    .summary("Whether an integer is even.")
    .arguments(&["n: an integer"])
    .example(&["even 4"]);

fn even(_: &Call, n: &BigInt) -> Outcome<bool> {
    Ok(n.is_even())
}

const ODD: Builtin = Builtin::declare(&[form!("odd n", odd)])
    .summary("Whether an integer is odd.")
    .arguments(&["n: an integer"])
    .example(&["odd 4"]);

fn odd(_: &Call, n: &BigInt) -> Outcome<bool> {
    Ok(n.is_odd())
}

const FLOOR: Builtin = Builtin::declare(&[
    form!("floor x", floor),
    form!("floor expression", floor_of_expression),
])
.summary("The largest integer that is not above a number.")
.arguments(&[
    "x: a rational number",
    "expression: a real number such as `sqrt 2` or `pi`",
])
.example(&["floor(-7/2)"]);

fn floor(_: &Call, x: Rational) -> Outcome<BigInt> {
    Ok(x.numer().div_floor(x.denom()))
}

fn floor_of_expression(call: &Call, x: &Expression) -> Outcome<BigInt> {
    Ok(x.floor(call.cx)?)
}

const CEILING: Builtin = Builtin::declare(&[
    form!("ceiling x", ceiling),
    form!("ceiling expression", ceiling_of_expression),
])
.summary("The least integer that is not below a number.")
.arguments(&[
    "x: a rational number",
    "expression: a real number such as `sqrt 2` or `pi`",
])
.example(&["ceiling(-7/2)"]);

fn ceiling(_: &Call, x: Rational) -> Outcome<BigInt> {
    Ok(Integer::div_ceil(x.numer(), x.denom()))
}

fn ceiling_of_expression(call: &Call, x: &Expression) -> Outcome<BigInt> {
    Ok(-x.negated().floor(call.cx)?)
}

const BINOMIAL: Builtin = Builtin::declare(&[
    form!("binomial(n, k)", binomial),
    form!("binomial(f, k)", binomial_polynomial),
])
.summary("The binomial coefficient, of an integer or of a polynomial.")
.arguments(&[
    "n, f: the upper entry, an integer or a polynomial",
    "k: the lower entry, an integer",
])
.example(&["binomial(10, 3)"]);

fn binomial(call: &Call, n: &BigInt, k: i64) -> Outcome<BigInt> {
    // The symmetric k may be smaller, and is negative where k exceeds n.
    let fewest = if n.is_negative() {
        k.into()
    } else {
        (n - k).min(k.into())
    };
    let Ok(factors) = u64::try_from(fewest) else {
        return Ok(BigInt::ZERO);
    };
    limits::INTEGER_BITS.admit(factors.saturating_mul(n.bits()))?;
    let falling = long::consecutive_product(&(n - factors + 1_u8), factors, call.cx)?;
    let factorial = long::consecutive_product(&BigInt::one(), factors, call.cx)?;
    Ok(long::div_rem(&falling, &factorial, call.cx)?.0)
}

fn binomial_polynomial(call: &Call, f: Poly, k: i64) -> Outcome {
    if k < 0 {
        return Ok(0_i64.into());
    }
    let mut product = Poly::one(f.ring());
    for i in 0..k {
        call.cx.check()?;
        let factor = &f - &Poly::integer(f.ring(), i);
        let share = Rational::new(1.into(), (i + 1).into());
        product = product.mul(&factor, call.cx)?.scale(&share)?;
    }
    Ok(product.into())
}

const IS_PRIME: Builtin = Builtin::declare(&[form!("isPrime n", is_prime)])
    .summary("Whether an integer is prime. Above 10^24 the error probability is below 2^-100.")
    .arguments(&["n: an integer"])
    .example(&["isPrime 32003"]);

fn is_prime(call: &Call, n: &BigInt) -> Outcome<bool> {
    Ok(is_probable_prime(&n.abs(), call.cx)?)
}

const NUMERATOR: Builtin = Builtin::declare(&[form!("numerator x", numerator)])
    .summary("The numerator of a rational, a fraction, an expression or a Hilbert series.")
    .arguments(&["x: the quotient, which is taken in lowest terms"])
    .example(&["numerator(6/4)"]);

fn numerator(call: &Call, x: &Value) -> Outcome {
    let [numerator, _] = above_and_below(call, x)?;
    Ok(numerator)
}

const DENOMINATOR: Builtin = Builtin::declare(&[form!("denominator x", denominator)])
    .summary("The denominator of a rational, a fraction, an expression or a Hilbert series.")
    .arguments(&["x: the quotient, which is taken in lowest terms"])
    .example(&["denominator(6/4)"]);

fn denominator(call: &Call, x: &Value) -> Outcome {
    let [_, denominator] = above_and_below(call, x)?;
    Ok(denominator)
}

/// The numerator and the denominator of anything that is written with a bar.
fn above_and_below(call: &Call, x: &Value) -> Outcome<[Value; 2]> {
    if let Some(expression) = x.object::<Expression>() {
        let parts = expression.above_and_below(call.cx)?;
        let [above, below] = parts.map(|part| simplest_value(part, call.cx));
        return Ok([above?, below?]);
    }
    Ok(match x {
        Value::Fraction(f) => [f.numerator.clone().into(), f.denominator.clone().into()],
        Value::Poly(f) => [x.clone(), Poly::one(f.ring()).into()],
        Value::Series(series) => series_polynomials(series, call.cx)?.map(Value::from),
        Value::List(list) if list.class == Class::Divide => {
            [list.items[0].clone(), list.items[1].clone()]
        }
        _ => {
            let (numerator, denominator) = x.to_constant()?.into_raw();
            [numerator.into(), denominator.into()]
        }
    })
}

const REAL_ROOT: Builtin =
    Builtin::declare(&[form!("realRoot(coefficients, low, high)", root_between)])
        .summary("A real algebraic number, held exactly.")
        .arguments(&[
            "coefficients: those of the polynomial, lowest degree first",
            "low, high: rationals between which it has exactly one root",
        ])
        .example(&["realRoot({-2, 0, 1}, 1, 2)"]);

fn root_between(call: &Call, coefficients: Vec<&BigInt>, low: Rational, high: Rational) -> Outcome {
    let coefficients = coefficients.into_iter().cloned().collect();
    real_root(coefficients, low, high, call.cx)
}

const DIGITS: limits::Limit = limits::Limit::new(1000, "digits");
/// Rounded up.
const BITS_PER_DIGIT: usize = 4;

const APPROXIMATE: Builtin = Builtin::declare(&[form!("approximate(x, digits)", approximate)])
    .summary("A rational that agrees with a real number to that many digits.")
    .arguments(&[
        "x: a real number, such as a root or `pi`",
        "digits: how many decimal digits must be right",
    ])
    .example(&["approximate(realRoot({-2, 0, 1}, 1, 2), 3)"]);

fn approximate(call: &Call, x: &Value, digits: usize) -> Outcome {
    if let Some(expression) = x.object::<Expression>() {
        let digits = DIGITS.admit(digits)? as u32;
        return Ok(expression.approximation(digits, call.cx)?.into());
    }
    let Value::Root(root) = x else {
        return x.to_constant().map(Value::number);
    };
    let digits = DIGITS.admit(digits)?;
    Ok(root.approximation(BITS_PER_DIGIT * (digits + 1)).into())
}

//! Division with remainder, common divisors and multiples, and factors.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use crate::arith::factor::prime_powers;
use crate::arith::{BigInt, Rational, integer, long};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::interp::declaration::{Argument, Builtin, Call, Whole, form};
use crate::interp::support::matrices::series_polynomials;
use crate::interp::support::polynomials::{is_invertible, quotient};
use crate::interp::value::Class;
use crate::interp::{Outcome, Source, Value};
use crate::poly::{Fraction, Poly, Ring};
use crate::syntax::Binary;

pub const QUOTIENT_REMAINDER: Builtin =
    Builtin::declare(&[form!("quotientRemainder(f, g)", quotient_remainder)])
        .summary("The pair `(f // g, f % g)`, for integers, polynomials or matrices.")
        .arguments(&["f, g: the dividend and the divisor"])
        .example(&["R = QQ[x, y];", "quotientRemainder(x^3 + y, x - y)"]);

fn quotient_remainder(call: &Call, dividend: &Value, divisor: &Value) -> Outcome {
    let quotient = call.machine.binary(Binary::Quotient, dividend, divisor)?;
    let remainder = call.machine.binary(Binary::Remainder, dividend, divisor)?;
    Value::sequence(vec![quotient, remainder])
}

pub const IS_UNIT: Builtin = Builtin::declare(&[form!("isUnit f", is_unit)])
    .summary("Whether an element has an inverse in its ring.")
    .arguments(&["f: a number, a polynomial or a fraction"])
    .example(&["R = QQ[x]/(x^2 - 2);", "isUnit x"]);

fn is_unit(call: &Call, subject: &Value) -> Outcome<bool> {
    Ok(match subject {
        Value::Integer(n) => n.magnitude().is_one(),
        Value::Fraction(fraction) => !fraction.numerator.is_zero(),
        _ => is_invertible(&*subject.to_poly()?, call.cx)?,
    })
}

pub const GCD: Builtin = Builtin::declare(&[form!("gcd(f, g, ...)", gcd)])
    .summary("The greatest common divisor.")
    .arguments(&["f, g: numbers or polynomials, or one list of them"])
    .example(&["R = QQ[x, y];", "gcd(x^6 - y^6, x^4 - y^4)"]);

fn gcd(call: &Call, Whole(operands): Whole<&Value>) -> Outcome {
    if let Some(numbers) = only_numbers(call) {
        let numerator = gcd_of_integers(numbers.iter().map(Rational::numer), call.cx)?;
        let denominator = lcm_of_integers(numbers.iter().map(Rational::denom), call.cx)?;
        return Ok(Value::number(Rational::new_raw(numerator, denominator)));
    }
    let ring = call.ring()?;
    Ok(gcd_of_polynomials(&ring, &operands.elements_in(&ring)?, call.cx)?.into())
}

pub const GCD_COEFFICIENTS: Builtin =
    Builtin::declare(&[form!("gcdCoefficients(f, g)", gcd_coefficients)])
        .summary("The list `{d, a, b}` with the monic gcd `d = a*f + b*g`.")
        .arguments(&["f, g: polynomials in the same one variable"])
        .example(&["R = QQ[x];", "gcdCoefficients(x^2 - 1, x^3 - 1)"]);

/// Euclid's algorithm, with each remainder kept as a combination of f and g.
fn gcd_coefficients(call: &Call, NotANumber(f): NotANumber, g: Poly) -> Outcome<Vec<Poly>> {
    let cx = call.cx;
    let ring = call.ring()?;
    ring.require_field("gcdCoefficients")?;
    let variables = f.support().into_iter().chain(g.support());
    ensure!(
        variables.dedup().count() <= 1 && !ring.is_quotient(),
        "expected polynomials in one variable, in a ring without relations"
    );
    let mut previous = Combination {
        value: f,
        of_f: Poly::one(&ring),
        of_g: Poly::zero(&ring),
    };
    let mut current = Combination {
        value: g,
        of_f: Poly::zero(&ring),
        of_g: Poly::one(&ring),
    };
    while !current.value.is_zero() {
        // Monic remainders keep the fractions over QQ short.
        let divisor = current.monic()?;
        current = previous.modulo(&divisor, cx)?;
        previous = divisor;
    }
    let Combination { value, of_f, of_g } = previous.monic()?;
    Ok(vec![value, of_f, of_g])
}

/// `value = of_f * f + of_g * g`.
struct Combination {
    value: Poly,
    of_f: Poly,
    of_g: Poly,
}

impl Combination {
    /// Divided by the leading coefficient of its value, unless that is zero.
    fn monic(self) -> Result<Self> {
        if self.value.is_zero() {
            return Ok(self);
        }
        let inverse = self.value.lead_coefficient().recip();
        Ok(Self {
            value: self.value.scale(&inverse)?,
            of_f: self.of_f.scale(&inverse)?,
            of_g: self.of_g.scale(&inverse)?,
        })
    }

    /// Less the multiple of `divisor` that leaves the remainder of the values.
    fn modulo(&self, divisor: &Self, cx: &Context) -> Outcome<Self> {
        let multiplier = quotient(&self.value, &divisor.value, cx)?;
        Ok(Self {
            value: &self.value - &multiplier.mul(&divisor.value, cx)?,
            of_f: &self.of_f - &multiplier.mul(&divisor.of_f, cx)?,
            of_g: &self.of_g - &multiplier.mul(&divisor.of_g, cx)?,
        })
    }
}

/// A polynomial as such, in the common ring of the call. Numbers have a form of their own.
struct NotANumber(Poly);

impl Argument<'_> for NotANumber {
    const WANTED: &'static str = "a polynomial";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Poly(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        call.read(value).map(Self)
    }
}

pub const LCM: Builtin = Builtin::declare(&[form!("lcm(f, g, ...)", lcm)])
    .summary("The least common multiple.")
    .arguments(&["f, g: numbers or polynomials, or one list of them"])
    .example(&["lcm(4, 6)"]);

fn lcm(call: &Call, Whole(operands): Whole<&Value>) -> Outcome {
    let cx = call.cx;
    if let Some(numbers) = only_numbers(call) {
        let numerator = lcm_of_integers(numbers.iter().map(Rational::numer), cx)?;
        let denominator = gcd_of_integers(numbers.iter().map(Rational::denom), cx)?;
        return Ok(Value::number(integer::fraction(
            numerator,
            denominator.max(BigInt::one()),
        )));
    }
    // Macaulay2 divides the product by the gcd, and does not normalize.
    let ring = call.ring()?;
    let mut multiple = Poly::one(&ring);
    for f in operands.elements_in(&ring)? {
        if f.is_zero() {
            return Ok(f.into());
        }
        let common = gcd_of_polynomials(&ring, &[multiple.clone(), f.clone()], cx)?;
        multiple = multiple.mul(&f.divided_by(&common, cx)?, cx)?;
    }
    Ok(multiple.into())
}

/// The arguments, or the items of the one list, if all are numbers.
fn only_numbers(call: &Call) -> Option<Vec<Rational>> {
    call.items().iter().map(Value::rational).collect()
}

fn gcd_of_integers<'a>(numbers: impl Iterator<Item = &'a BigInt>, cx: &Context) -> Result<BigInt> {
    let mut divisor = BigInt::zero();
    for n in numbers {
        divisor = long::gcd(&divisor, n, cx)?.abs();
    }
    Ok(divisor)
}

fn lcm_of_integers<'a>(numbers: impl Iterator<Item = &'a BigInt>, cx: &Context) -> Result<BigInt> {
    let mut multiple = BigInt::one();
    for n in numbers {
        if n.is_zero() {
            return Ok(BigInt::zero());
        }
        let (missing, _) = long::div_rem(&n.abs(), &long::gcd(&multiple, n, cx)?.abs(), cx)?;
        multiple = long::product(&multiple, &missing, cx)?;
    }
    Ok(multiple)
}

/// By Gauss's lemma, the gcd over ZZ is the primitive one times the gcd of all the coefficients.
fn gcd_of_polynomials(ring: &Ring, polynomials: &[Poly], cx: &Context) -> Result<Poly> {
    let primitive = Poly::common_divisor(ring, polynomials, cx)?;
    if !ring.is_over_integers() {
        return Ok(primitive);
    }
    let coefficients = polynomials.iter().flat_map(|f| &f.numerator().coefficients);
    primitive.scale(&gcd_of_integers(coefficients, cx)?.into())
}

pub const FACTOR: Builtin = Builtin::declare(&[form!("factor f", factor)])
    .summary(
        "The irreducible factors. In the result F, `F#i#0` is a factor and `F#i#1` its exponent. A \
         constant factor of a polynomial comes last.",
    )
    .arguments(&["f: a polynomial, an integer or a fraction"])
    .example(&["R = QQ[x, y];", "factor(x^6 - y^6)"]);

fn factor(call: &Call, subject: &Value) -> Outcome {
    let quotient = |numerator: Value, denominator: Value| {
        let parts = vec![factor(call, &numerator)?, factor(call, &denominator)?];
        Value::of_class(Class::Divide, parts)
    };
    let powers = match subject {
        Value::Integer(n) => factors_of_integer(n, call.cx)?,
        Value::Poly(f) => factors_of_polynomial(f, call.cx)?,
        Value::Rational(x) => return quotient(x.numer().clone().into(), x.denom().clone().into()),
        Value::Fraction(f) => {
            return quotient(f.numerator.clone().into(), f.denominator.clone().into());
        }
        _ => return call.mismatch(),
    };
    Value::of_class(Class::Product, powers)
}

fn power(base: impl Into<Value>, exponent: usize) -> Outcome {
    Value::of_class(Class::Power, vec![base.into(), exponent.into()])
}

fn factors_of_integer(n: &BigInt, cx: &Context) -> Outcome<Vec<Value>> {
    let mut powers = Vec::new();
    if !n.is_positive() {
        powers.push(power(n.signum(), 1)?);
    }
    if !n.is_zero() {
        for (prime, exponent) in prime_powers(n, cx)? {
            powers.push(power(prime, exponent)?);
        }
    }
    Ok(powers)
}

fn factors_of_polynomial(f: &Poly, cx: &Context) -> Outcome<Vec<Value>> {
    if f.is_zero() {
        return Ok(vec![power(f.clone(), 1)?]);
    }
    let factorization = f.factor(cx)?;
    let mut powers = Vec::new();
    for factor in factorization.powers {
        powers.push(power(factor.base, factor.exponent)?);
    }
    let constant = Poly::constant(f.ring(), &factorization.unit)?;
    if constant != Poly::one(f.ring()) {
        powers.push(power(constant, 1)?);
    }
    Ok(powers)
}

pub const VALUE: Builtin = Builtin::declare(&[
    form!("value \"code\"", value_of_code),
    form!("value F", value),
])
.summary("Evaluates a string or a symbol, or multiplies a factorization or a Hilbert series out.")
.arguments(&[
    "\"code\": text in the language",
    "F: a factorization or a Hilbert series",
])
.example(&["value factor 360"]);

fn value_of_code(call: &Call, code: &str) -> Outcome {
    call.machine.run(&Source::typed("value", code.to_string()))
}

fn value(call: &Call, subject: &Value) -> Outcome {
    match subject {
        Value::Symbol(name) => Ok(call.machine.value_or_symbol((**name).clone())),
        Value::Series(series) => {
            let [numerator, denominator] = series_polynomials(series, call.cx)?;
            Ok(Fraction::new(&numerator, &denominator, call.cx)?.into())
        }
        Value::List(list) => match list.class {
            Class::Product => combined(call, Binary::Multiply, &list.items),
            Class::Power => combined(call, Binary::Power, &list.items),
            Class::Divide => combined(call, Binary::Divide, &list.items),
            _ => Ok(subject.clone()),
        },
        _ => Ok(subject.clone()),
    }
}

/// The values of the parts, joined by an operator from the left; 1 if there are none.
fn combined(call: &Call, operator: Binary, parts: &[Value]) -> Outcome {
    let value_of = |part| call.machine.deeper(|| value(call, part));
    let Some((first, others)) = parts.split_first() else {
        return Ok(1_i64.into());
    };
    let mut result = value_of(first)?;
    for part in others {
        result = call.machine.binary(operator, &result, &value_of(part)?)?;
    }
    Ok(result)
}

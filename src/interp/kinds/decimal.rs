//! Numbers that come of floating-point work, and print as short decimals.
//!
//! A decimal is exactly the number that it prints, so comparing it or handing it to a command holds
//! no surprise. Arithmetic with it is exact and then rounded to fifteen digits.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use crate::arith::{Rational, integer};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Call};
use crate::interp::operators::{Attempt, compare, found};
use crate::interp::value::Class;
use crate::interp::{Machine, Object, Outcome, Restorer, Value};
use crate::syntax::Binary;

pub const RESTORERS: &[Restorer] = &[Restorer { tag: TAG, restore }];

const TAG: &str = "decimal";

/// Every decimal of this many digits survives the way to floating point and back.
const DIGITS: i32 = 15;

/// Of a computed length or parameter. The two digits that follow hold the rounding errors.
const TRUSTED_DIGITS: i32 = 13;

/// Numbers of these sizes print without an exponent.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-5..1e15;

/// The bits of an irrational operand that are taken; far more than the result keeps.
const OPERAND_BITS: usize = 128;

/// A finite number of at most fifteen significant digits.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Decimal(f64);

impl Decimal {
    /// The nearest decimal. It is an error if `x` is not finite.
    pub fn new(x: f64) -> Outcome<Self> {
        Self::with_digits(x, DIGITS)
    }

    /// A result computed from numbers as large as `scale`, without the digits that are only
    /// rounding errors. So a coordinate of 1e-17 on a model of size 1 is 0.
    pub fn at_scale(x: f64, scale: f64) -> Outcome<Self> {
        if x == 0.0 || !x.is_finite() {
            return Self::new(x);
        }
        let exponent = |size: f64| size.log10().floor() as i32;
        let lost_digits = exponent(scale.max(x.abs())).saturating_sub(exponent(x.abs()));
        Self::with_digits(x, TRUSTED_DIGITS - lost_digits)
    }

    fn with_digits(x: f64, digits: i32) -> Outcome<Self> {
        let rounded = match usize::try_from(digits - 1) {
            Ok(after_point) => format!("{x:.after_point$e}").parse().unwrap_or(x),
            Err(_) => 0.0,
        };
        ensure!(
            rounded.is_finite(),
            "too large for a decimal, whose limit is 1e308"
        );
        // Adding zero turns -0 into 0.
        Ok(Self(rounded + 0.0))
    }

    /// The nearest floating-point number.
    pub fn to_float(self) -> f64 {
        self.0
    }

    /// The rational that it prints.
    pub fn exact(&self) -> Rational {
        integer::parse_decimal(&self.text()).expect("a finite number prints as a decimal")
    }
}

impl From<Decimal> for Value {
    fn from(decimal: Decimal) -> Self {
        Self::from_object(decimal)
    }
}

impl Argument<'_> for Decimal {
    const WANTED: &'static str = "a decimal";

    fn accepts(value: &Value) -> bool {
        value.object::<Self>().is_some()
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        match value.object::<Self>() {
            Some(decimal) => Ok(*decimal),
            None => value.expected(Self::WANTED),
        }
    }
}

impl Object for Decimal {
    fn class(&self) -> Class {
        Class::Decimal
    }

    fn tag(&self) -> &'static str {
        TAG
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        Ok(vec![Value::number(self.exact())])
    }

    fn text(&self) -> String {
        if self.0 == 0.0 || PLAIN_SIZES.contains(&self.0.abs()) {
            format!("{}", self.0)
        } else {
            format!("{:e}", self.0)
        }
    }

    fn tex(&self) -> String {
        let text = self.text();
        match text.split_once('e') {
            Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
            None => text,
        }
    }

    fn json(&self) -> serde_json::Value {
        self.0.into()
    }

    fn as_rational(&self) -> Option<Rational> {
        Some(self.exact())
    }

    fn scales_lists(&self) -> bool {
        true
    }

    fn binary(&self, operator: Binary, left: &Value, right: &Value, machine: &Machine) -> Attempt {
        use Binary::*;
        let is_arithmetic = matches!(
            operator,
            Add | Subtract | Multiply | Divide | Quotient | Remainder | Power
        );
        let is_list = |operand: &Value| matches!(operand, Value::List(_));
        if !is_arithmetic || is_list(left) || is_list(right) {
            return Ok(None);
        }
        // With a polynomial or a matrix it is the rational that it prints.
        let result = machine.binary(operator, &rounded_operand(left), &rounded_operand(right))?;
        match result.rational() {
            Some(number) => found(Self::new(number.to_f64().unwrap_or(f64::NAN))?),
            None => found(result),
        }
    }

    fn compare(&self, other: &Value) -> Outcome<Option<Ordering>> {
        if let Some(other) = other.object::<Self>() {
            return Ok(self.0.partial_cmp(&other.0));
        }
        if other.real().is_none() && !other.is_scalar() && !matches!(other, Value::Infinity { .. })
        {
            return Ok(None);
        }
        compare(&Value::number(self.exact()), other).map(Some)
    }
}

/// A decimal or an irrational number as a rational; anything else as it is.
fn rounded_operand(operand: &Value) -> Value {
    if let Value::Root(root) = operand {
        return Value::number(root.approximation(OPERAND_BITS));
    }
    match operand.object::<Decimal>() {
        Some(decimal) => Value::number(decimal.exact()),
        None => operand.clone(),
    }
}

fn restore(parts: &[Value], _: &Context) -> Outcome {
    let [number] = parts else {
        bail!("a decimal is saved as one number");
    };
    let number = number.to_constant()?.to_f64().unwrap_or(f64::NAN);
    Ok(Decimal::new(number)?.into())
}

//! The functions that lengths and angles need, for decimals.

use crate::error::ensure;
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::decimal::Decimal;

pub const SQRT: Builtin = Builtin::extend(&[form!("sqrt d", sqrt)])
    .summary("The square root of a decimal is a decimal.")
    .arguments(&["d: a decimal, as a query gives it"])
    .example(&[SADDLE, "sqrt (closestPoint(saddle, {-2, 0, 0})).distance"]);

fn sqrt(_: &Call, x: Decimal) -> Outcome<Decimal> {
    ensure!(x.to_float() >= 0.0, "a negative decimal has no square root");
    Decimal::new(x.to_float().sqrt())
}

pub const COS: Builtin = Builtin::extend(&[form!("cos d", cos)])
    .summary("The cosine of a decimal is a decimal.")
    .arguments(&["d: a decimal, as a query gives it, in radians"])
    .example(&[SADDLE, "cos (closestPoint(saddle, {-2, 0, 0})).distance"]);

fn cos(_: &Call, angle: Decimal) -> Outcome<Decimal> {
    Decimal::at_scale(angle.to_float().cos(), 1.0)
}

pub const SIN: Builtin = Builtin::extend(&[form!("sin d", sin)])
    .summary("The sine of a decimal is a decimal.")
    .arguments(&["d: a decimal, as a query gives it, in radians"])
    .example(&[SADDLE, "sin (closestPoint(saddle, {-2, 0, 0})).distance"]);

fn sin(_: &Call, angle: Decimal) -> Outcome<Decimal> {
    Decimal::at_scale(angle.to_float().sin(), 1.0)
}

const SADDLE: &str = "saddle = bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}};";

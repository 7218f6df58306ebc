//! Values over ZZ, for the commands that rest on a field.

use itertools::Itertools;

use super::Survey;
use crate::arith::Ground;
use crate::interp::{Outcome, Value};
use crate::poly::Ring;

/// Fails if an argument has variables and lies over ZZ.
///
/// The kernel holds such polynomials as polynomials over QQ, so a command that divides would
/// answer for QQ without a word.
pub fn refuse_integer_polynomials(command: &str, arguments: &[Value]) -> Outcome<()> {
    for ring in Survey::of(arguments).rings {
        if ring.variables() > 0 {
            ring.require_field(command)?;
        }
    }
    Ok(())
}

/// The arguments, with their matrices, ideals and modules over ZZ itself moved to QQ. None if they
/// have no such part.
pub fn over_rationals(whole: &Value) -> Outcome<Option<Value>> {
    let is_integral = |value: &Value| {
        matches!(value, Value::Matrix(_) | Value::Ideal(_) | Value::Module(_))
            && value.ring() == Some(Ring::integers())
    };
    if !whole.as_arguments().iter().any(is_integral) {
        return Ok(None);
    }
    let field = Ring::field(Ground::Rational);
    let moved = |value: &Value| match value {
        _ if !is_integral(value) => Ok(value.clone()),
        Value::Matrix(_) => value.matrix_in(&field).map(Value::from),
        Value::Ideal(_) => value.ideal_in(&field).map(Value::from),
        _ => value.module_in(&field).map(Value::from),
    };
    match whole.as_arguments() {
        [only] => moved(only).map(Some),
        several => Value::sequence(several.iter().map(moved).try_collect()?).map(Some),
    }
}

//! Help, errors, classes and leaving.

use itertools::Itertools;

use super::help;
use crate::arith::Ground;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::operators::identical;
use crate::interp::value::{Class, Function};
use crate::interp::{Outcome, Signal, Value, display};
use crate::poly::Ring;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "help; help name; help \"words\"",
        "Lists the commands, describes one, or searches them.",
        "help \"base point\"",
        |call| {
            Ok(match &call.args[..] {
                [] => help::overview(),
                [Value::Function(Function::Builtin(builtin))] => help::about(builtin.name()),
                [word @ (Value::Text(_) | Value::Symbol(_))] => help::about(&display::text(word)),
                [other] => help::about(other.class().name()),
                _ => return call.mismatch(),
            }
            .into())
        },
    )
    .bare()
    .taking_functions(),
    Builtin::new(
        "exit; exit n; quit",
        "Ends the program, with the status n or 0.",
        "if false then exit",
        |call| {
            let status = if call.args.is_empty() {
                0
            } else {
                call.one()?.to_index(256)?
            };
            Err(Signal::Exit(status as u8))
        },
    )
    .bare(),
    Builtin::new(
        "assert b",
        "Stops with an error unless b is true.",
        "assert(1 + 1 == 2)",
        |call| {
            ensure!(call.one()?.to_bool()?, "assertion failed");
            Ok(Value::Null)
        },
    ),
    Builtin::new(
        "error \"message\"",
        "Stops with an error.",
        "try error \"no\" else \"caught\"",
        |call| {
            Err(Signal::invalid(
                call.args.iter().map(display::text).join(""),
            ))
        },
    ),
    Builtin::new(
        "class x",
        "The type of a value; for a polynomial, its ring.",
        "class {1, 2}",
        |call| Ok(class(&call.whole()?)),
    ),
    Builtin::new(
        "instance(x, T)",
        "Whether x has the type T.",
        "instance(1/2, QQ)",
        instance,
    ),
];

fn class(value: &Value) -> Value {
    match value {
        Value::Rational(_) => Ring::field(Ground::Rational).into(),
        Value::Poly(f) => f.ring().clone().into(),
        other => Value::Class(other.class()),
    }
}

fn instance(call: &Call) -> Outcome {
    let [value, wanted] = call.exactly()?;
    let is_general = match wanted {
        Value::Class(Class::Ring) => matches!(value, Value::Ring(_)),
        Value::Class(Class::HashTable) => matches!(value, Value::Table(_)),
        Value::Class(Class::RingElement) => matches!(value, Value::Poly(_)),
        Value::Class(_) | Value::Ring(_) => false,
        _ => return wanted.expected("a type"),
    };
    Ok((is_general || identical(&class(value), wanted)).into())
}

//! Help, errors, types, packages and leaving.

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use itertools::Itertools;

use super::help;
use crate::arith::Ground;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Builtin, Call, Rest, Whole, form};
use crate::interp::value::{Class, Function, identical};
use crate::interp::{Outcome, Signal, Value, display};
use crate::poly::{Name, Ring};

pub const TABLE: &[Builtin] = &[
    HELP,
    EXIT,
    ASSERT,
    ERROR,
    CLASS,
    INSTANCE,
    VALUE,
    GET_SYMBOL,
    NEEDS_PACKAGE,
    CURRENT_TIME,
];

const HELP: Builtin = Builtin::declare(&[
    form!("help", overview),
    form!("help name; help \"words\"", about),
])
.summary("Lists the commands, describes one, or searches them.")
.arguments(&[
    "name: a command, for its page",
    "\"words\": for the commands whose entries have them all",
])
.example(&["help \"base point\""])
.bare()
.taking_functions();

fn overview(_: &Call) -> Outcome<String> {
    Ok(help::overview())
}

fn about(_: &Call, subject: &Value) -> Outcome<String> {
    Ok(match subject {
        Value::Function(Function::Builtin(command)) => help::about(command.name()),
        Value::Text(_) | Value::Symbol(_) | Value::Class(_) => help::about(&display::text(subject)),
        _ => help::about(&subject.class().noun()),
    })
}

const EXIT: Builtin = Builtin::declare(&[form!("exit; exit n; quit", exit)])
    .summary("Ends the program, with the status n or 0.")
    .arguments(&["n: the status, from 0 to 255"])
    .example(&["if false then exit"])
    .bare();

fn exit(_: &Call, status: Option<i64>) -> Outcome<()> {
    match u8::try_from(status.unwrap_or(0)) {
        Ok(status) => Err(Signal::Exit(status)),
        Err(_) => bail!("the status of a program is from 0 to 255"),
    }
}

const ASSERT: Builtin = Builtin::declare(&[form!("assert b", assert)])
    .summary("Stops with an error unless b is true.")
    .arguments(&["b: true or false"])
    .example(&["assert(1 + 1 == 2)"]);

fn assert(_: &Call, truth: bool) -> Outcome<()> {
    ensure!(truth, "assertion failed");
    Ok(())
}

const ERROR: Builtin = Builtin::declare(&[form!("error \"message\"", error)])
    .summary("Stops with an error.")
    .arguments(&["\"message\": the text of the error; further arguments are joined to it"])
    .example(&["try error \"no\" else \"caught\""]);

fn error(_: &Call, Rest(parts): Rest<&Value>) -> Outcome<()> {
    Err(Signal::invalid(
        parts.into_iter().map(display::text).join(""),
    ))
}

const CLASS: Builtin = Builtin::declare(&[form!("class x", class)])
    .summary("The type of a value; for a polynomial, its ring.")
    .arguments(&["x: any value"])
    .example(&["class {1, 2}"]);

fn class(_: &Call, Whole(value): Whole<&Value>) -> Outcome {
    Ok(type_of(value))
}

fn type_of(value: &Value) -> Value {
    match value {
        Value::Rational(_) => Ring::field(Ground::Rational).into(),
        Value::Poly(f) => f.ring().clone().into(),
        other => Value::Class(other.class()),
    }
}

const INSTANCE: Builtin = Builtin::declare(&[form!("instance(x, T)", instance)])
    .summary("Whether x has the type T, or a special case of it.")
    .arguments(&["x: any value", "T: a type such as List, or a ring"])
    .example(&["instance(1/2, QQ)"]);

fn instance(_: &Call, value: &Value, wanted: &Value) -> Outcome<bool> {
    match (value, wanted) {
        (_, Value::Ring(_)) => Ok(identical(&type_of(value), wanted)),
        (Value::Rational(_), Value::Class(class)) => Ok(Class::Number.is_within(*class)),
        (_, Value::Class(class)) => Ok(value.class().is_within(*class)),
        _ => wanted.expected("a type"),
    }
}

impl<'a> Argument<'a> for &'a Arc<Name> {
    const WANTED: &'static str = "a symbol";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Symbol(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        match value {
            Value::Symbol(name) => Ok(name),
            _ => value.expected(Self::WANTED),
        }
    }
}

const VALUE: Builtin = Builtin::extend(&[form!("value s", value_of_symbol)])
    .summary("The value of the variable that a symbol names; s <- x assigns to it.")
    .arguments(&["s: a symbol"])
    .example(&["s = symbol a;", "s <- 5;", "value s"]);

fn value_of_symbol(call: &Call, name: &Arc<Name>) -> Outcome {
    Ok(call.machine.value_of_symbol(name))
}

const GET_SYMBOL: Builtin = Builtin::declare(&[form!("getSymbol \"name\"", get_symbol)])
    .summary("The symbol of a name, as for the variables of a ring.")
    .arguments(&["\"name\": a letter, and then letters and digits"])
    .example(&["QQ[apply(3, i -> getSymbol(\"x\" | i))]"]);

fn get_symbol(_: &Call, name: &str) -> Outcome {
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '\'');
    ensure!(
        is_name,
        "{name} is not a name: a letter, and then letters and digits"
    );
    Ok(Value::symbol(name))
}

/// The packages of Macaulay2 whose main commands are built in.
const PACKAGES: &[&str] = &[
    "Classic",
    "Depth",
    "Elimination",
    "EliminationMatrices",
    "MinimalPrimes",
    "PrimaryDecomposition",
    "ReesAlgebra",
    "Resultants",
    "Saturation",
    "TangentCone",
    "Truncations",
    "VirtualResolutions",
];

const NEEDS_PACKAGE: Builtin = Builtin::declare(&[form!(
    "needsPackage \"name\"; loadPackage \"name\"",
    needs_package
)])
.summary("Succeeds for a package of Macaulay2 whose main commands are built in.")
.arguments(&["\"name\": that of the package"])
.options(&["Reload: accepted as in Macaulay2, without effect"])
.example(&["needsPackage \"VirtualResolutions\""]);

fn needs_package(_: &Call, name: &str) -> Outcome<()> {
    if !PACKAGES.contains(&name) {
        bail!(
            "there is no package {name}; imp has commands of {}",
            PACKAGES.join(", ")
        );
    }
    Ok(())
}

const CURRENT_TIME: Builtin = Builtin::declare(&[form!("currentTime()", current_time)])
    .summary("The seconds since 1970. To time an expression, type time or elapsedTime before it.")
    .example(&["currentTime() > 0"]);

fn current_time(_: &Call) -> Outcome {
    let elapsed = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    Ok(Value::Integer(elapsed.as_secs().into()))
}

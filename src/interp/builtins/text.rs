//! Printing, and strings.

use itertools::Itertools;

use crate::interp::declaration::Builtin;
use crate::interp::support::paths::input_path;
use crate::interp::{Value, display};
use crate::limits;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "print x",
        "Shows a value in full, however wide.",
        "print matrix{{1, 2}, {3, 4}}",
        |call| {
            call.machine
                .session
                .host
                .print(&call.whole()?, call.cx)
                .map(|()| Value::Null)
        },
    ),
    Builtin::new(
        "toExternalString x",
        "Like toString, with strings in quotation marks and rings spelt out.",
        "toExternalString {\"a\", 1}",
        |call| Ok(display::external_text(&call.whole()?).into()),
    ),
    Builtin::new(
        "tex x",
        "A value as TeX, between dollar signs.",
        "R = QQ[x, y];\ntex matrix{{x/2, y^10}}",
        |call| Ok(format!("${}$", display::tex(&call.whole()?)).into()),
    ),
    Builtin::new(
        "concatenate L",
        "Joins strings.",
        "concatenate(\"patch\", toString 3, \".png\")",
        |call| {
            let parts = call.whole()?.leaves();
            let texts: Vec<&String> = parts.iter().map(Value::as_text).try_collect()?;
            limits::STRING.admit(texts.iter().map(|text| text.len()).sum::<usize>())?;
            Ok(texts.into_iter().join("").into())
        },
    ),
    Builtin::new(
        "load \"file.imp\"",
        "Runs a script. A relative path starts from the folder of the script that loads it.",
        "try load \"setup.imp\" else \"there is no such file\"",
        |call| call.machine.load(input_path(call, call.one()?)?),
    ),
];

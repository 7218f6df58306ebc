//! Printing, strings, rectangles of text, and files of text.

mod nets;
mod streams;
mod strings;

use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::kinds::mutable::{MutableList, MutableTable};
use crate::interp::kinds::net::Picture;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value, display};

pub const TABLE: &[Builtin] = &[
    PRINT,
    TO_EXTERNAL_STRING,
    TEX,
    TEX_MATH,
    PEEK,
    strings::CONCATENATE,
    strings::DEMARK,
    strings::SUBSTRING,
    strings::LINES,
    strings::SEPARATE,
    strings::MATCH,
    strings::REPLACE,
    strings::SELECT,
    strings::TO_UPPER,
    strings::TO_LOWER,
    strings::PAD,
    strings::ASCII,
    nets::NET,
    nets::NET_LIST,
    nets::STACK,
    nets::HORIZONTAL_JOIN,
    nets::WIDTH,
    nets::HEIGHT,
    streams::END_LINE,
    streams::FLUSH,
    streams::CLOSE,
    streams::OPEN_OUT,
    streams::OPEN_OUT_APPEND,
    streams::IS_OPEN,
    streams::GET,
    streams::FILE_EXISTS,
    streams::REMOVE_FILE,
    streams::TEMPORARY_FILE_NAME,
    streams::LOAD,
];

const PRINT: Builtin = Builtin::declare(&[form!("print x", print)])
    .summary("Shows a value in full, however wide.")
    .arguments(&["x: any value"])
    .example(&["print matrix{{1, 2}, {3, 4}}"]);

fn print(call: &Call, Whole(value): Whole<&Value>) -> Outcome<()> {
    call.machine.session.host.print(value, call.cx)
}

const TO_EXTERNAL_STRING: Builtin =
    Builtin::declare(&[form!("toExternalString x", to_external_string)])
        .summary("Like toString, with strings in quotation marks and rings spelt out.")
        .arguments(&["x: any value"])
        .example(&["toExternalString {\"a\", 1}"]);

fn to_external_string(_: &Call, Whole(value): Whole<&Value>) -> Outcome<String> {
    Ok(display::external_text(value))
}

const TEX: Builtin = Builtin::declare(&[form!("tex x", tex)])
    .summary("A value as TeX, between dollar signs.")
    .arguments(&["x: any value"])
    .example(&["R = QQ[x, y];", "tex matrix{{x/2, y^10}}"]);

fn tex(_: &Call, Whole(value): Whole<&Value>) -> Outcome<String> {
    Ok(format!("${}$", display::tex(value)))
}

const TEX_MATH: Builtin = Builtin::declare(&[form!("texMath x", tex_math)])
    .summary("A value as TeX, for math mode.")
    .arguments(&["x: any value"])
    .example(&["texMath(1/2)"]);

fn tex_math(_: &Call, Whole(value): Whole<&Value>) -> Outcome<String> {
    Ok(display::tex(value))
}

const PEEK: Builtin = Builtin::declare(&[form!("peek x", peek)])
    .summary("Shows what a mutable list or table holds.")
    .arguments(&["x: a mutable list or table"])
    .example(&["peek new MutableList from {1, 2}"]);

fn peek(_: &Call, Whole(value): Whole<&Value>) -> Outcome<Picture> {
    let contents = if let Some(list) = value.object::<MutableList>() {
        Value::list(list.items())?
    } else if let Some(table) = value.object::<MutableTable>() {
        Value::table(Class::HashTable, table.entries())?
    } else {
        return Ok(Picture::of(value));
    };
    let title = Value::from(value.class().name().to_string());
    Picture::beside(vec![Picture::of(&title), Picture::of(&contents)])
}

//! Joining, cutting and searching strings.

use itertools::Itertools;
use regex_lite::Regex;

use crate::error::bail;
use crate::interp::declaration::{Argument, Builtin, Call, Whole, form};
use crate::interp::value::Text;
use crate::interp::{Outcome, Signal, Value};
use crate::limits;

pub const CONCATENATE: Builtin = Builtin::declare(&[form!("concatenate L", concatenate)])
    .summary("Joins the strings in nested lists. An integer stands for that many spaces.")
    .arguments(&["L: strings and integers, in lists of any depth"])
    .example(&["concatenate(\"patch\", toString 3, \".png\")"]);

fn concatenate(_: &Call, Whole(parts): Whole<&Value>) -> Outcome<String> {
    let mut joined = String::new();
    for part in parts.leaves() {
        match &part {
            Value::Null => {}
            Value::Symbol(name) => joined += &name.to_string(),
            Value::Integer(_) => joined += &spaces(part.to_small()?)?,
            _ => joined += part.as_text()?,
        }
        limits::STRING.admit(joined.len())?;
    }
    Ok(joined)
}

/// None for a negative count.
fn spaces(count: i64) -> Outcome<String> {
    Ok(" ".repeat(limits::STRING.admit(count.max(0))?))
}

pub const DEMARK: Builtin = Builtin::declare(&[form!("demark(s, L)", demark)])
    .summary("Joins strings, with s between each two.")
    .arguments(&["s: the string to put between", "L: a list of strings"])
    .example(&["demark(\", \", {\"a\", \"b\"})"]);

fn demark(_: &Call, separator: &str, parts: Vec<&str>) -> Outcome<String> {
    limits::STRING.admit(
        parts
            .iter()
            .map(|part| part.len() + separator.len())
            .sum::<usize>(),
    )?;
    Ok(parts.join(separator))
}

pub const SUBSTRING: Builtin = Builtin::declare(&[
    form!("substring(i, n, s)", substring),
    form!("substring(i, s)", rest_of_string),
    form!("substring(s, i); substring(s, i, n)", part_of_string),
])
.summary("A part of a string.")
.arguments(&[
    "i: the position of the first letter; a negative one counts from the end",
    "n: how many letters; by default all the rest",
    "s: a string",
])
.example(&["substring(1, 3, \"surface\")"]);

fn part_of_string(_: &Call, text: &Text, start: i64, length: Option<i64>) -> Outcome<String> {
    let count = text.letter_count() as i64;
    let start = if start < 0 { start + count } else { start };
    let end = length.map_or(count, |length| start + length);
    let position = |place: i64| place.clamp(0, count) as usize;
    Ok(text.part(position(start)..position(end)).to_string())
}

fn substring(call: &Call, start: i64, length: i64, text: &Text) -> Outcome<String> {
    part_of_string(call, text, start, Some(length))
}

fn rest_of_string(call: &Call, start: i64, text: &Text) -> Outcome<String> {
    part_of_string(call, text, start, None)
}

pub const LINES: Builtin = Builtin::declare(&[form!("lines s", lines)])
    .summary("The lines of a string.")
    .arguments(&["s: a string"])
    .example(&["lines \"a\\nb\""]);

fn lines(_: &Call, text: &str) -> Outcome<Vec<String>> {
    Ok(text.lines().map(String::from).collect())
}

/// A regular expression.
struct Pattern(Regex);

impl Argument<'_> for Pattern {
    const WANTED: &'static str = "a regular expression";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Text(_))
    }

    /// `^` and `$` match at the ends of every line, as in Macaulay2.
    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        let text = value.as_text()?;
        match Regex::new(&format!("(?m){text}")) {
            Ok(regex) => Ok(Self(regex)),
            Err(error) => Err(Signal::invalid(format!(
                "{text} is no regular expression: {error}"
            ))),
        }
    }
}

pub const SEPARATE: Builtin = Builtin::declare(&[form!("separate(pattern, s)", separate)])
    .summary("The pieces of a string between the matches of a regular expression.")
    .arguments(&[
        "pattern: a regular expression, as a string",
        "s: the string to cut",
    ])
    .example(&["separate(\", *\", \"1, 2,3\")"]);

fn separate(_: &Call, Pattern(pattern): Pattern, text: &str) -> Outcome<Vec<String>> {
    if pattern.find_iter(text).any(|found| found.is_empty()) {
        bail!("the pattern matches an empty piece of the string");
    }
    Ok(pattern.split(text).map(String::from).collect())
}

pub const MATCH: Builtin = Builtin::declare(&[form!("match(pattern, s)", is_match)])
    .summary("Whether a regular expression matches somewhere in a string.")
    .arguments(&[
        "pattern: a regular expression, as a string",
        "s: the string to search",
    ])
    .example(&["match(\"[0-9]+\", \"patch12\")"]);

fn is_match(_: &Call, Pattern(pattern): Pattern, text: &str) -> Outcome<bool> {
    Ok(pattern.is_match(text))
}

pub const REPLACE: Builtin = Builtin::extend(&[form!("replace(pattern, new, s)", replace)])
    .summary("Replaces each match of a regular expression.")
    .arguments(&[
        "pattern: a regular expression, as a string",
        "new: the text to put in; `\\\\1` or `$1` stands for the first group of the match",
        "s: the string to search",
    ])
    .example(&["replace(\"\\\\^\", \"**\", \"x^2\")"]);

fn replace(call: &Call, Pattern(pattern): Pattern, new: &str, text: &str) -> Outcome<String> {
    let template = template(new)?;
    let mut replaced = String::new();
    let mut copied = 0;
    for groups in pattern.captures_iter(text) {
        call.cx.check()?;
        let Some(whole) = groups.get(0) else { continue };
        replaced += &text[copied..whole.start()];
        groups.expand(&template, &mut replaced);
        limits::STRING.admit(replaced.len())?;
        copied = whole.end();
    }
    Ok(replaced + &text[copied..])
}

/// A replacement in the notation of the regular expression library.
fn template(new: &str) -> Outcome<String> {
    let mut template = String::new();
    let mut letters = new.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_mark = matches!(letter, '\\' | '$');
        match letters.next_if(|next| is_mark && (next.is_ascii_digit() || *next == '&')) {
            Some('&') => template += "${0}",
            Some(digit) => template += &format!("${{{digit}}}"),
            None if letter == '$' => template += "$$",
            None if letter != '\\' => template.push(letter),
            None => match letters.next() {
                Some('n') => template.push('\n'),
                Some('\\') => template.push('\\'),
                _ => bail!("in a replacement, a backslash goes before a digit, n or a backslash"),
            },
        }
    }
    Ok(template)
}

pub const SELECT: Builtin = Builtin::extend(&[form!("select(pattern, s)", matches)])
    .summary("The matches of a regular expression in a string.")
    .arguments(&[
        "pattern: a regular expression, as a string",
        "s: the string to search",
    ])
    .example(&["select(\"[0-9]+\", \"3 x 12\")"]);

fn matches(_: &Call, Pattern(pattern): Pattern, text: &str) -> Outcome<Vec<String>> {
    Ok(pattern
        .find_iter(text)
        .map(|found| found.as_str().into())
        .collect())
}

pub const TO_UPPER: Builtin = Builtin::declare(&[form!("toUpper s", to_upper)])
    .summary("A string in capitals.")
    .arguments(&["s: a string"])
    .example(&["toUpper \"abc\""]);

fn to_upper(_: &Call, text: &str) -> Outcome<String> {
    Ok(text.to_ascii_uppercase())
}

pub const TO_LOWER: Builtin = Builtin::declare(&[form!("toLower s", to_lower)])
    .summary("A string in small letters.")
    .arguments(&["s: a string"])
    .example(&["toLower \"ABC\""]);

fn to_lower(_: &Call, text: &str) -> Outcome<String> {
    Ok(text.to_ascii_lowercase())
}

pub const PAD: Builtin =
    Builtin::declare(&[form!("pad(n, s)", pad_left), form!("pad(s, n)", pad_right)])
        .summary("A string filled up to n letters, with spaces on the side of n.")
        .arguments(&["n: the width to reach", "s: a string"])
        .example(&["pad(4, \"7\") | \"!\""]);

fn pad_left(_: &Call, width: i64, text: &str) -> Outcome<String> {
    Ok(spaces(width - text.chars().count() as i64)? + text)
}

fn pad_right(_: &Call, text: &str, width: i64) -> Outcome<String> {
    Ok(text.to_string() + &spaces(width - text.chars().count() as i64)?)
}

pub const ASCII: Builtin =
    Builtin::declare(&[form!("ascii s", bytes), form!("ascii L", from_bytes)])
        .summary("The bytes of a string, or the string of a list of bytes.")
        .arguments(&["s: a string", "L: a list of integers from 0 to 255"])
        .example(&["ascii \"abc\""]);

fn bytes(_: &Call, text: &str) -> Outcome<Vec<u32>> {
    Ok(text.bytes().map_into().collect())
}

fn from_bytes(_: &Call, codes: Vec<usize>) -> Outcome<String> {
    let bytes: Option<Vec<u8>> = codes.into_iter().map(|code| code.try_into().ok()).collect();
    match bytes.map(String::from_utf8) {
        Some(Ok(text)) => Ok(text),
        _ => bail!("these are not the bytes of a text in UTF-8"),
    }
}

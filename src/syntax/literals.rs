//! The values of numbers and strings.

use super::error::{Parsed, SyntaxError};
use super::lexer::Token;
use super::tree::Kind;
use crate::arith::{BigInt, integer};

const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// An integer, or the exact value of a decimal.
pub fn number(token: Token) -> Parsed<Kind> {
    if let Ok(small) = token.text.parse::<u64>() {
        return Ok(Kind::Integer(small.into()));
    }
    let value = integer::parse_decimal(token.text);
    let value = value.map_err(|error| SyntaxError::new(token.span, error))?;
    if token.text.bytes().all(|byte| byte.is_ascii_digit()) {
        Ok(Kind::Integer(value.to_integer()))
    } else {
        Ok(Kind::Decimal(Box::new(value)))
    }
}

/// The integer that raised digits such as `⁻¹²` spell.
pub fn superscript(token: Token) -> Kind {
    let mut value = BigInt::ZERO;
    for character in token.text.chars() {
        if let Some(digit) = SUPERSCRIPT_DIGITS.chars().position(|c| c == character) {
            value = value * 10 + digit;
        }
    }
    if token.text.starts_with('⁻') {
        value = -value;
    }
    Kind::Integer(value)
}

/// The text between the quotation marks, with its escapes replaced.
pub fn string(token: Token) -> Parsed<String> {
    if let Some(inside) = token.text.strip_prefix("///") {
        return Ok(raw_string(inside));
    }
    let mut characters = token.text[1..token.text.len() - 1].chars();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        match characters.next().unwrap_or('\\') {
            'n' => text.push('\n'),
            't' => text.push('\t'),
            'r' => text.push('\r'),
            literal @ ('\\' | '"') => text.push(literal),
            other => {
                let message = format!("\\{other} is not an escape; write a backslash as \\\\");
                return Err(SyntaxError::new(token.span, message));
            }
        }
    }
    Ok(text)
}

/// The text of a raw string, from just after its opening slashes.
fn raw_string(mut rest: &str) -> String {
    let mut text = String::new();
    while rest != "///" {
        let mut characters = rest.chars();
        text.extend(characters.next());
        if rest.starts_with("////") {
            characters.next();
        }
        rest = characters.as_str();
    }
    text
}

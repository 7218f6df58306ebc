//! The values of numbers and strings.

use super::parser::{Parsed, fail};
use super::{Expr, Kind, Token};
use crate::arith::{BigInt, integer};

pub(super) fn number(token: Token) -> Parsed<Kind> {
    if let Ok(small) = token.text.parse::<u64>() {
        return Ok(Kind::Integer(small.into()));
    }
    let value =
        integer::parse_decimal(token.text).or_else(|error| fail(token.span, error.to_string()))?;
    Ok(if token.text.bytes().all(|c| c.is_ascii_digit()) {
        Kind::Integer(value.to_integer())
    } else {
        Kind::Decimal(Box::new(value))
    })
}

pub(super) fn superscript(token: Token) -> Expr {
    let digits = token
        .text
        .chars()
        .filter_map(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c));
    let magnitude = digits.fold(BigInt::ZERO, |number, digit| number * 10 + digit);
    Expr {
        kind: Kind::Integer(if token.text.starts_with('⁻') {
            -magnitude
        } else {
            magnitude
        }),
        span: token.span,
    }
}

pub(super) fn unescape(token: Token) -> Parsed<String> {
    let (mut text, mut characters) = (String::new(), token.text[1..token.text.len() - 1].chars());
    while let Some(c) = characters.next() {
        text.push(match if c == '\\' { characters.next() } else { None } {
            None => c,
            Some('n') => '\n',
            Some('t') => '\t',
            Some('r') => '\r',
            Some(literal @ ('\\' | '"')) => literal,
            Some(other) => {
                return fail(
                    token.span,
                    format!("\\{other} is not an escape; write a backslash as \\\\"),
                );
            }
        });
    }
    Ok(text)
}

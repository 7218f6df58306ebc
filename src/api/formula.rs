//! Reads formulas from text. The interpreter evaluates them, once their words are known to be
//! harmless: a formula can neither assign nor touch a file.

use std::sync::Arc;

use crate::arith::Ground;
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::interp::{Host, Machine, Outcome, Session, Signal, Source, Stream, Value};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};
use crate::syntax::{KEYWORDS, Lexer, TokenKind};

const SIGNS: [&str; 8] = ["+", "-", "*", "/", "^", "(", ")", "\n"];

/// The names that a formula may use beside its variables, unless it must be rational.
pub const FUNCTIONS: &[&str] = &[
    "cos", "sin", "tan", "cosh", "sinh", "tanh", "exp", "sqrt", "pi",
];

/// A formula prints nothing.
struct Silent;

impl Host for Silent {
    fn print(&self, _: &Value, _: &Context) -> Outcome<()> {
        Ok(())
    }

    fn write(&self, _: Stream, _: &str) -> Outcome<()> {
        Ok(())
    }

    fn warn(&self, _: &str) {}

    fn remark(&self, _: &str) {}
}

/// The error of a failure in the interpreter, with its hint.
pub fn error_of(signal: Signal) -> Error {
    let Signal::Failure(failure) = signal else {
        return Error::Invalid("expected a formula".into());
    };
    match (failure.error, failure.hint) {
        (Error::Invalid(message), Some(hint)) => Error::Invalid(format!("{message}; {hint}")),
        (error, _) => error,
    }
}

/// The polynomial ring over QQ in these variables.
pub fn ring_of(variables: &[&str]) -> Result<Ring> {
    if variables.is_empty() {
        return Ok(Ring::field(Ground::Rational));
    }
    let names = variables.iter().copied().map(Name::plain).collect();
    Ring::new(Ground::Rational, RingSpec::standard(names))
}

/// An error unless each is a name that the language could read back.
pub fn check_names(names: &[&str]) -> Result<()> {
    for &name in names {
        let first = Lexer::new(name).next();
        let is_word = first.is_some_and(|word| word.kind == TokenKind::name && word.text == name);
        ensure!(
            is_word && !KEYWORDS.contains(&name),
            "{name:?} is not a name: a letter, and then letters and digits"
        );
    }
    Ok(())
}

/// A formula made of the variables of a ring, numbers, `+ - * / ^`, brackets and `functions`.
pub fn read(text: &str, ring: &Ring, functions: &[&str], cx: &Context) -> Result<Value> {
    let is_variable = |word: &str| ring.names().iter().any(|name| name.base == word);
    let mut depth = 0;
    for token in Lexer::new(text) {
        let word = token.text;
        let is_known = is_variable(word) || SIGNS.contains(&word) || functions.contains(&word);
        if token.kind != TokenKind::number && !is_known {
            bail!("{word} is not a variable, a number or an arithmetic operator");
        }
        depth += i64::from(word == "(") - i64::from(word == ")");
        ensure!(depth >= 0, "a bracket is closed that was not opened");
    }

    let session = Session::new(Arc::new(Silent), 0);
    for (position, name) in ring.names().iter().enumerate() {
        session.define(name.clone(), Poly::variable(ring, position).into());
    }
    // Inside brackets, the end of a line does not end the formula.
    let source = Source::typed("formula", format!("({text})"));
    match Machine::new(&session, cx).run(&source).map_err(error_of)? {
        Value::List(_) | Value::Null | Value::Function(_) => bail!("expected a formula"),
        value => Ok(value),
    }
}

/// A formula that is a rational function.
pub fn read_fraction(text: &str, ring: &Ring, cx: &Context) -> Result<Fraction> {
    read(text, ring, &[], cx)?
        .fraction_in(ring)
        .map_err(error_of)
}

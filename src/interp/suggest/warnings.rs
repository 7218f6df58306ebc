//! Warnings for text that has a meaning, but hardly the one that was meant.

use crate::interp::value::Function;
use crate::interp::{Value, display};

/// For a string that is compared with a bare word.
pub(super) const QUOTES: &str =
    "a string is compared with one in quotation marks, as in f.kind == \"cone\"";

/// The functions whose argument is often a product, which needs brackets.
const ANGLE_FUNCTIONS: &str = "cos sin tan cot sec csc cosh sinh tanh coth sech csch exp";

/// The warning for `f.kind === cone`, which is false without a word.
pub fn for_unquoted_word(left: &Value, right: &Value) -> Option<&'static str> {
    let ((Value::Text(text), word) | (word, Value::Text(text))) = (left, right) else {
        return None;
    };
    let is_word = matches!(
        word,
        Value::Symbol(_) | Value::Function(Function::Builtin(_))
    );
    (is_word && display::text(word) == text.as_str()).then_some(QUOTES)
}

/// The warning for `cos 2*t`, which is `cos(2)*t`. `before` is the text up to the last factor.
pub fn for_unbracketed_angle(left: &Value, right: &Value, before: &str) -> Option<String> {
    let before = before.trim_end().strip_suffix('*')?.trim_end();
    // The cosine of a number is an expression, unless that number is pi.
    if !matches!(left, Value::Object(_)) && !before.ends_with("pi") {
        return None;
    }
    let (rest, number) = last_word(before);
    let is_number = number == "pi" || number.starts_with(|c: char| c.is_ascii_digit());
    let function = angle_function(rest)?;
    let is_variable = right.ring().is_some_and(|ring| ring.variables() > 0);
    (is_number && is_variable).then(|| {
        format!(
            "{function} {number}*t means {function}({number})*t; for the function of the product, \
             write {function}({number}*t)"
        )
    })
}

/// What comes before the name or number that a text ends in, and that word.
fn last_word(text: &str) -> (&str, &str) {
    let rest = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '.');
    text.split_at(rest.len())
}

/// The function of an angle whose name the text ends in.
pub(super) fn angle_function(text: &str) -> Option<&str> {
    let (_, name) = last_word(text.trim_end());
    ANGLE_FUNCTIONS
        .split(' ')
        .find(|function| *function == name)
}

//! Hints for text that is written as in another language.

use crate::syntax::Span;

/// For a syntax error at this span of the text.
pub fn for_syntax(text: &str, span: Span) -> Option<String> {
    let (before, rest) = text.split_at_checked(span.start)?;
    let line = before.rsplit('\n').next()?.trim();
    let starts = |signs: &[&str]| signs.iter().any(|sign| rest.starts_with(sign));
    let hint = if line.is_empty() && starts(&["//", "/*", "%"]) {
        "a comment starts with --, and the last result is oo"
    } else if line.is_empty() && starts(&["?"]) {
        "help name describes a command"
    } else if starts(&["&"]) || (starts(&["!"]) && !starts(&["!="])) {
        "truth values are combined by and, or and not"
    } else if line.ends_with('<') && starts(&[">"]) {
        "unequal is written !="
    } else if line.ends_with('.') && starts(&["<"]) {
        "a ring is written as in R = QQ[x, y]"
    } else if starts(&["<"]) {
        "an ideal is written ideal(x, y)"
    } else if starts(&["∩"]) {
        "use intersect(I, J)"
    } else if line.starts_with("for ") && starts(&["="]) {
        "a loop is written for i from 1 to n do ..."
    } else if starts(&["in ", "∈"]) {
        "member(x, L) says whether x is in a list or an ideal"
    } else if starts(&[";"]) && line.contains(['{', '[']) {
        "commas separate items; a matrix is matrix{{1, 2}, {3, 4}}"
    } else {
        return None;
    };
    Some(hint.into())
}

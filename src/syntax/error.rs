//! What is wrong with a text, in words.

use super::grammar::Rule;
use super::lexer::{Lexer, Token};
use super::tree::Span;

/// Enough of an unexpected token to recognise it by.
const QUOTED_CHARACTERS: usize = 30;

/// Why a text is not a statement.
#[derive(Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    /// More text could complete the statement.
    pub is_incomplete: bool,
}

/// The outcome of reading a part of a statement.
pub type Parsed<T> = Result<T, SyntaxError>;

impl SyntaxError {
    /// An error that no further text can mend.
    pub(super) fn new(span: Span, message: impl ToString) -> Self {
        Self {
            message: message.to_string(),
            span,
            is_incomplete: false,
        }
    }

    /// An error that comes of the text ending too soon.
    pub(super) fn incomplete(span: Span, message: impl ToString) -> Self {
        Self {
            is_incomplete: true,
            ..Self::new(span, message)
        }
    }

    /// The error of finding `found` in the place of what is `wanted`.
    pub(super) fn unexpected(found: Token, wanted: &str) -> Self {
        let opening = found.span.first_byte();
        match found.kind {
            Rule::unclosed_string => Self::incomplete(opening, "this string is never closed"),
            Rule::unclosed_comment => {
                Self::incomplete(opening, "this comment is never closed by *-")
            }
            Rule::stray => Self::new(found.span, meaningless(found.text)),
            _ => {
                let quoted: String = found.text.chars().take(QUOTED_CHARACTERS).collect();
                Self::new(found.span, format!("expected {wanted}, but found {quoted}"))
            }
        }
    }
}

fn meaningless(stray: &str) -> String {
    let character = stray.chars().next().unwrap_or_default();
    let hint = match character {
        '“' | '”' | '‘' | '’' | '\'' => "; strings are written with plain \" marks",
        '₀'..='₉' => "; write a subscript as x_1",
        '÷' | '⁄' => "; divide with /",
        _ => "",
    };
    let shown = character.escape_debug();
    let code = u32::from(character);
    format!("the character {shown} (U+{code:04X}) has no meaning here{hint}")
}

/// The span of the last token of `source` between the offsets `start` and `end`.
pub fn last_token(source: &str, start: usize, end: usize) -> Span {
    let tokens = Lexer::starting_at(start, &source[start..end]);
    let last = tokens.filter(|token| !token.is_space()).last();
    last.map_or(Span::empty_at(start), |token| token.span)
}

//! The tokens of `arithmetic` and `numbers`, which the grammar matches whole to save memory.
//!
//! Such a text has only numbers, names, signs, commas, and round brackets around numbers.

use super::grammar::Rule;
use super::lexer::Token;
use super::tree::Span;

/// A stretch of summands ends after about this many bytes. Its tree is some forty times as large.
const STRETCH_BYTES: usize = 1 << 12;

/// What is left of a packed text.
#[derive(Clone, Copy, Default)]
pub struct Packed<'a> {
    text: &'a str,
    /// Where the text ends in the source.
    end: usize,
    /// A sign here belongs to the number after it.
    expects_operand: bool,
}

impl<'a> Packed<'a> {
    /// The text at `span`, which goes on from an operand before it.
    pub fn after_operand(text: &'a str, span: Span) -> Self {
        Self {
            text,
            end: span.end,
            expects_operand: false,
        }
    }

    /// What stands between the brackets of a packed token.
    pub fn inside(bracketed: Token<'a>) -> Self {
        Self {
            text: &bracketed.text[1..bracketed.text.len() - 1],
            end: bracketed.span.end - 1,
            expects_operand: true,
        }
    }

    /// Passes a long stretch of whole summands, and gives the offset at which it ends: that of a
    /// further + or -. Nothing is passed if the text is short, or has no such sign in reach.
    pub fn pass_summands(&mut self) -> Option<usize> {
        if self.text.len() < STRETCH_BYTES {
            return None;
        }
        let mut ahead = *self;
        loop {
            let before = ahead;
            let token = ahead.next()?;
            let passed = self.text.len() - ahead.text.len();
            if passed >= STRETCH_BYTES && token.is_additive() {
                *self = before;
                return Some(token.span.start);
            }
            if passed >= 2 * STRETCH_BYTES {
                return None;
            }
        }
    }
}

impl<'a> Iterator for Packed<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let rest = self.text.trim_ascii_start();
        let (kind, length) = match rest.bytes().next()? {
            b'0'..=b'9' => (Rule::number, number_length(rest)),
            b'(' => (Rule::round, rest.find(')')? + 1),
            b',' => (Rule::comma, 1),
            byte if !ends_word(byte) => (Rule::identifier, word_length(rest)),
            _ if self.expects_operand => (Rule::prefix, 1),
            _ => (Rule::infix, 1),
        };
        let (text, after) = rest.split_at(length);
        self.text = after;
        self.expects_operand = matches!(kind, Rule::comma | Rule::prefix | Rule::infix);
        let span = Span {
            start: self.end - rest.len(),
            end: self.end - after.len(),
        };
        Some(Token { kind, text, span })
    }
}

fn ends_word(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b',' | b'*' | b'^' | b'+' | b'-' | b'/' | b'_')
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|&byte| !ends_word(byte)).count()
}

/// The sign in 1e-3 is a part of the number.
fn number_length(text: &str) -> usize {
    let length = word_length(text);
    if text[..length].ends_with(['e', 'E']) {
        length + 1 + word_length(&text[length + 1..])
    } else {
        length
    }
}

//! The pieces that a rule of the grammar matched, to be taken from left to right.

use pest::iterators::{Pair, Pairs};

use super::grammar::Rule;
use super::lexer::Token;
use super::tree::Span;

/// A cursor over the pieces of one match. It hands out `arithmetic` and `numbers`, which the
/// grammar matches whole to save memory, as the single tokens that they stand for.
pub struct Pieces<'a> {
    current: Option<Token<'a>>,
    /// The match behind `current`, if that has pieces of its own.
    current_pair: Option<Pair<'a, Rule>>,
    /// What is left of an `arithmetic` or `numbers`. It comes before `rest`.
    packed: &'a str,
    /// Where `packed` ends in the source.
    packed_end: usize,
    rest: Pairs<'a, Rule>,
    /// Where the matched text begins in the source.
    offset: usize,
}

impl<'a> Pieces<'a> {
    /// The pieces of a text that begins at `offset` in the source.
    pub fn new(pairs: Pairs<'a, Rule>, offset: usize) -> Self {
        let mut pieces = Self {
            current: None,
            current_pair: None,
            packed: "",
            packed_end: 0,
            rest: pairs,
            offset,
        };
        pieces.advance();
        pieces
    }

    /// The piece under the cursor.
    pub fn peek(&self) -> Option<Token<'a>> {
        self.current
    }

    /// Whether the piece under the cursor was matched by `rule`.
    pub fn is_at(&self, rule: Rule) -> bool {
        self.current.is_some_and(|piece| piece.kind == rule)
    }

    /// Passes the piece under the cursor if it was matched by `rule`.
    pub fn accept(&mut self, rule: Rule) -> Option<Token<'a>> {
        let piece = self.current.filter(|piece| piece.kind == rule)?;
        self.advance();
        Some(piece)
    }

    /// Passes the piece under the cursor, and gives the pieces inside it.
    pub fn enter(&mut self) -> Self {
        let pair = self.current_pair.take();
        let inner = pair.expect("only single tokens are unpacked").into_inner();
        self.advance();
        Self::new(inner, self.offset)
    }

    /// Passes the piece under the cursor.
    pub fn advance(&mut self) {
        self.current = self.unpack();
        if self.current.is_some() {
            return;
        }
        self.current_pair = self.rest.next();
        let Some(pair) = &self.current_pair else {
            return;
        };
        let piece = Token::matched(pair, self.offset);
        if matches!(piece.kind, Rule::arithmetic | Rule::numbers) {
            self.packed = piece.text;
            self.packed_end = piece.span.end;
            self.current = self.unpack();
        } else {
            self.current = Some(piece);
        }
    }

    /// Takes the first token off `packed`: a sign, or else all up to the next sign or space.
    fn unpack(&mut self) -> Option<Token<'a>> {
        let packed = self.packed.trim_start_matches(' ');
        let word_length = packed
            .bytes()
            .take_while(|&byte| !is_separator(byte))
            .count();
        let kind = match packed.bytes().next()? {
            b'0'..=b'9' => Rule::number,
            _ if word_length > 0 => Rule::identifier,
            b',' => Rule::comma,
            _ if self.is_at(Rule::comma) => Rule::prefix,
            _ => Rule::infix,
        };
        let (text, rest) = packed.split_at(word_length.max(1));
        self.packed = rest;
        let span = Span {
            start: self.packed_end - packed.len(),
            end: self.packed_end - rest.len(),
        };
        Some(Token { kind, text, span })
    }
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b',' | b'*' | b'^' | b'+' | b'-' | b'/' | b'_')
}

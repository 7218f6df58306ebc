//! The pieces that a rule of the grammar matched, to be taken from left to right.

use pest::iterators::{Pair, Pairs};

use super::grammar::Rule;
use super::lexer::Token;
use super::packed::Packed;
use super::tree::Span;

/// A cursor over the pieces of one match. It hands out `arithmetic` and `numbers`, which the
/// grammar matches whole to save memory, as the single tokens that they stand for.
pub struct Pieces<'a> {
    current: Option<Token<'a>>,
    /// The match behind `current`, if that has pieces of its own.
    current_pair: Option<Pair<'a, Rule>>,
    /// What is left of an `arithmetic` or `numbers`. It comes before `rest`.
    packed: Packed<'a>,
    rest: Option<Pairs<'a, Rule>>,
    /// Where the matched text begins in the source.
    offset: usize,
}

impl<'a> Pieces<'a> {
    /// The pieces of a text that begins at `offset` in the source.
    pub fn new(pairs: Pairs<'a, Rule>, offset: usize) -> Self {
        Self::starting(Packed::default(), Some(pairs), offset)
    }

    /// The pieces of a packed text alone.
    pub fn unpacking(packed: Packed<'a>) -> Self {
        Self::starting(packed, None, 0)
    }

    fn starting(packed: Packed<'a>, rest: Option<Pairs<'a, Rule>>, offset: usize) -> Self {
        let mut pieces = Self {
            current: None,
            current_pair: None,
            packed,
            rest,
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
        let inside = match self.current_pair.take() {
            Some(pair) => Self::new(pair.into_inner(), self.offset),
            None => Self::unpacking(Packed::inside(self.current.expect("a bracket to enter"))),
        };
        self.advance();
        inside
    }

    /// Passes the piece under the cursor.
    pub fn advance(&mut self) {
        self.current = self.packed.next();
        if self.current.is_some() {
            return;
        }
        self.current_pair = self.rest.as_mut().and_then(Iterator::next);
        let Some(pair) = &self.current_pair else {
            return;
        };
        let piece = Token::matched(pair, self.offset);
        if matches!(piece.kind, Rule::arithmetic | Rule::numbers) {
            self.current_pair = None;
            self.packed = Packed::after_operand(piece.text, piece.span);
            self.current = self.packed.next();
        } else {
            self.current = Some(piece);
        }
    }

    /// At a + or - in a long packed sum, passes a stretch of that sum and gives its span.
    pub fn pass_summands(&mut self) -> Option<Span> {
        let sign = self.current.filter(Token::is_additive)?;
        let end = self.packed.pass_summands()?;
        self.advance();
        Some(Span {
            start: sign.span.start,
            end,
        })
    }
}

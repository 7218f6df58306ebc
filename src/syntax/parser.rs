//! Reads a text one statement at a time, so that a script runs up to its first error.

use pest::Parser as _;
use pest::error::InputLocation;
use pest::iterators::Pairs;

use super::builder::{Builder, Names};
use super::error::{Parsed, SyntaxError};
use super::grammar::{Grammar, Rule};
use super::packed::Packed;
use super::pieces::Pieces;
use super::tree::{Link, Span, Statement};
use crate::limits;

/// Room for pest to match the deepest nesting that is allowed, several times over.
const LARGE_STACK_BYTES: usize = limits::NESTING.most * (32 << 10);

/// The statements of a text. After an error there is nothing more.
pub struct Parser<'a> {
    source: &'a str,
    /// Where the next statement is looked for.
    offset: usize,
    names: Names<'a>,
}

impl<'a> Parser<'a> {
    /// Starts at the beginning of `source`.
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            offset: 0,
            names: Names::default(),
        }
    }

    /// Whether more lines are needed before the text can run.
    pub fn is_incomplete(text: &'a str) -> bool {
        let first_error = Self::new(text).find_map(Result::err);
        first_error.is_some_and(|error| error.is_incomplete)
    }

    /// Every text matches the grammar, so pest fails only when it sees its stack running out.
    fn match_statement(&self) -> Parsed<Pairs<'a, Rule>> {
        let rest = &self.source[self.offset..];
        let attempt = || Grammar::parse(Rule::next_statement, rest);
        let matched = attempt().or_else(|_| stacker::grow(LARGE_STACK_BYTES, attempt));
        matched.map_err(|error| {
            let (InputLocation::Pos(place) | InputLocation::Span((place, _))) = error.location;
            let span = Span::empty_at(self.offset + place);
            SyntaxError::new(span, limits::NESTING.exceeded())
        })
    }

    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let mut matched = Pieces::new(self.match_statement()?, self.offset);
        let Some(whole) = matched.peek().filter(|piece| piece.kind == Rule::statement) else {
            return Ok(None);
        };
        self.offset = whole.span.end;
        let mut builder = Builder::new(self.source, whole.span.start, &mut self.names);
        builder.statement(&mut matched.enter()).map(Some)
    }
}

impl Iterator for Parser<'_> {
    type Item = Parsed<Statement>;

    fn next(&mut self) -> Option<Self::Item> {
        let statement = self.statement();
        if statement.is_err() {
            self.offset = self.source.len();
        }
        statement.transpose()
    }
}

/// The links that a node of the kind `Summands` stands for, from its span in `source`.
pub fn summands(source: &str, span: Span) -> Parsed<Vec<Link>> {
    let packed = Packed::after_operand(&source[span.start..span.end], span);
    let mut names = Names::default();
    Builder::new(source, span.start, &mut names).summands(&mut Pieces::unpacking(packed))
}

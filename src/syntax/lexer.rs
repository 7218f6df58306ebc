//! Single tokens. Every text has them: what fits nothing else is a stray character.

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::grammar::{Grammar, Rule};
use super::tree::Span;

/// A word, number, string, symbol, comment or line end.
#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    pub kind: Rule,
    pub text: &'a str,
    pub span: Span,
}

/// The tokens of a text, without the blanks between them.
pub struct Lexer<'a> {
    /// The text after `run`.
    rest: &'a str,
    /// Where `rest` begins in the source.
    rest_start: usize,
    /// The tokens that have been matched and not yet handed out.
    run: Option<Pairs<'a, Rule>>,
    /// Where the text of `run` begins in the source.
    run_start: usize,
}

impl<'a> Lexer<'a> {
    /// Reads a whole source.
    pub fn new(text: &'a str) -> Self {
        Self::starting_at(0, text)
    }

    /// Reads a part of a source, which begins at the offset `start`.
    pub(super) fn starting_at(start: usize, text: &'a str) -> Self {
        Self {
            rest: text,
            rest_start: start,
            run: None,
            run_start: start,
        }
    }

    /// Gives nothing when only blanks are left.
    fn match_run(&mut self) -> Option<()> {
        if self.rest.is_empty() {
            return None;
        }
        let run = Grammar::parse(Rule::tokens, self.rest).ok()?;
        let length = run.clone().next_back()?.as_span().end();
        self.run = Some(run);
        self.run_start = self.rest_start;
        self.rest_start += length;
        self.rest = &self.rest[length..];
        Some(())
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            match self.run.as_mut().and_then(Iterator::next) {
                Some(pair) => return Some(Token::matched(&pair, self.run_start)),
                None => self.match_run()?,
            }
        }
    }
}

impl<'a> Token<'a> {
    /// What a rule matched, in a text that begins at `offset` in the source.
    pub(super) fn matched(pair: &Pair<'a, Rule>, offset: usize) -> Self {
        let matched = pair.as_span();
        Self {
            kind: pair.as_rule(),
            text: matched.as_str(),
            span: Span {
                start: offset + matched.start(),
                end: offset + matched.end(),
            },
        }
    }

    /// Whether it is a plain + or - between two operands.
    pub(super) fn is_additive(&self) -> bool {
        self.kind == Rule::infix && matches!(self.text, "+" | "-")
    }

    /// Whether it is a comment or a line end.
    pub(super) fn is_space(&self) -> bool {
        matches!(self.kind, Rule::comment | Rule::newline)
    }
}

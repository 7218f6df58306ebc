//! Tokens, by `grammar/imp.pest`. Every text has them: what fits nothing else is a stray character.

use std::collections::VecDeque;

use pest::Parser;

use super::Span;

mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/imp.pest"]
    pub struct Grammar;
}

pub use generated::Rule as TokenKind;

#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

pub struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    run: VecDeque<Token<'a>>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            offset: 0,
            run: VecDeque::new(),
        }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        while self.run.is_empty() {
            let start = self.offset;
            for pair in generated::Grammar::parse(TokenKind::tokens, &self.text[start..]).ok()? {
                let found = pair.as_span();
                self.offset = start + found.end();
                let kind = match pair.as_rule() {
                    TokenKind::blank => continue,
                    TokenKind::frequent => TokenKind::symbol,
                    kind => kind,
                };
                self.run.push_back(Token {
                    kind,
                    text: found.as_str(),
                    span: Span {
                        start: start + found.start(),
                        end: self.offset,
                    },
                });
            }
        }
        self.run.pop_front()
    }
}

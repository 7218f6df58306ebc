//! From text to a syntax tree with byte spans.
//!
//! `grammar/imp.pest` defines the language. `parser` has it match one statement at a time, and
//! `builder` turns what it matched into a tree, by the precedences in `operator`.

mod builder;
mod combine;
mod error;
mod grammar;
mod lexer;
mod literals;
mod operator;
mod packed;
mod parser;
mod pieces;
mod tree;

pub use error::SyntaxError;
pub use grammar::{KEYWORDS, Rule as TokenKind};
pub use lexer::{Lexer, Token};
pub use operator::{Binary, Unary};
pub use parser::{Parser, summands};
pub use tree::{Bracket, Expr, Kind, Lambda, Link, Loop, Range, Span, Statement, Target};

#[cfg(test)]
mod tests;

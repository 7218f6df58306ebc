//! From text to a syntax tree with byte spans.

mod keywords;
mod lexer;
mod literals;
mod operator;
mod parser;
mod tree;

pub use keywords::KEYWORDS;
pub use lexer::{Lexer, Token, TokenKind};
pub use operator::{Binary, Unary};
pub use parser::{Parser, Statement, SyntaxError};
pub use tree::{Bracket, Expr, Kind, Lambda, Link, Loop, Range, Span, Target};

#[cfg(test)]
mod tests;

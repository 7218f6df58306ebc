//! The parser that pest generates from `grammar/imp.pest`.

/// Matches text against a [`Rule`] of the grammar.
#[derive(pest_derive::Parser)]
#[grammar = "../grammar/imp.pest"]
pub struct Grammar;

/// The words of the grammar's rule `keyword`, for colouring, completion and help.
pub const KEYWORDS: [&str; 23] = [
    "if",
    "for",
    "while",
    "try",
    "new",
    "symbol",
    "return",
    "break",
    "continue",
    "time",
    "elapsedTime",
    "not",
    "and",
    "or",
    "xor",
    "then",
    "else",
    "from",
    "to",
    "in",
    "when",
    "list",
    "do",
];

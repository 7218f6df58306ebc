//! Operators, with Macaulay2's precedences.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Binary {
    Assign,
    AssignLocal,
    Arrow,
    Option,
    Or,
    Xor,
    And,
    Equal,
    NotEqual,
    Identical,
    NotIdentical,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Compare,
    Stack,
    Colon,
    Bar,
    Range,
    HalfOpenRange,
    Add,
    Subtract,
    DirectSum,
    Tensor,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    MapOver,
    /// Two expressions side by side.
    Apply,
    Compose,
    Power,
    Subscript,
    Element,
    HasElement,
    Dot,
    HasKey,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unary {
    Not,
    Negate,
    Plus,
    Count,
    Factorial,
    Generators,
}

pub struct Infix {
    pub spellings: &'static [&'static str],
    pub operator: Binary,
    pub precedence: u8,
    pub groups_right: bool,
}

/// Just above the comma.
pub const CLAUSE: u8 = 12;
/// Of `R[x]`, which is why `ZZ/7[x]` is a ring.
pub const SQUARE_BRACKET: u8 = 56;
pub const APPLICATION: u8 = 62;
pub const POWER: u8 = 70;

const fn left(precedence: u8, operator: Binary, spellings: &'static [&'static str]) -> Infix {
    Infix {
        spellings,
        operator,
        precedence,
        groups_right: false,
    }
}

const fn right(precedence: u8, operator: Binary, spellings: &'static [&'static str]) -> Infix {
    Infix {
        spellings,
        operator,
        precedence,
        groups_right: true,
    }
}

const INFIX: &[Infix] = &[
    left(POWER, Binary::Power, &["^"]),
    left(POWER, Binary::Subscript, &["_"]),
    left(POWER, Binary::Element, &["#"]),
    left(POWER, Binary::HasElement, &["#?"]),
    left(POWER, Binary::Dot, &["."]),
    left(POWER, Binary::HasKey, &[".?"]),
    left(66, Binary::Compose, &["@@"]),
    left(58, Binary::Multiply, &["*", "×", "·", "⋅", "∗"]),
    left(58, Binary::Divide, &["/"]),
    left(58, Binary::Quotient, &["//"]),
    left(58, Binary::Remainder, &["%"]),
    right(58, Binary::MapOver, &["\\"]),
    left(54, Binary::Tensor, &["**"]),
    left(50, Binary::Add, &["+"]),
    left(50, Binary::Subtract, &["-", "−", "–"]),
    left(50, Binary::DirectSum, &["++"]),
    left(48, Binary::Range, &[".."]),
    left(48, Binary::HalfOpenRange, &["..<"]),
    left(42, Binary::Bar, &["|"]),
    right(40, Binary::Colon, &[":"]),
    left(38, Binary::Stack, &["||"]),
    right(36, Binary::Equal, &["=="]),
    right(36, Binary::NotEqual, &["!=", "≠"]),
    right(36, Binary::Identical, &["==="]),
    right(36, Binary::NotIdentical, &["=!="]),
    right(36, Binary::Less, &["<"]),
    right(36, Binary::AtMost, &["<=", "≤"]),
    right(36, Binary::Greater, &[">"]),
    right(36, Binary::AtLeast, &[">=", "≥"]),
    right(36, Binary::Compare, &["?"]),
    right(32, Binary::And, &["and"]),
    right(30, Binary::Xor, &["xor"]),
    right(28, Binary::Or, &["or"]),
    right(14, Binary::Assign, &["="]),
    right(14, Binary::AssignLocal, &[":="]),
    right(14, Binary::Arrow, &["->", "→"]),
    right(14, Binary::Option, &["=>"]),
];

pub fn infix(spelling: &str) -> Option<&'static Infix> {
    static BY_SPELLING: LazyLock<FxHashMap<&str, &Infix>> = LazyLock::new(|| {
        INFIX
            .iter()
            .flat_map(|infix| infix.spellings.iter().map(move |&text| (text, infix)))
            .collect()
    });
    BY_SPELLING.get(spelling).copied()
}

impl Binary {
    pub fn spelling(self) -> &'static str {
        INFIX
            .iter()
            .find(|infix| infix.operator == self)
            .map_or("", |infix| infix.spellings[0])
    }
}

/// With the precedence at which its operand is read.
pub fn prefix(spelling: &str) -> Option<(Unary, u8)> {
    match infix(spelling).map(|infix| infix.operator) {
        Some(Binary::Subtract) => Some((Unary::Negate, 50)),
        Some(Binary::Add) => Some((Unary::Plus, 50)),
        Some(Binary::Element) => Some((Unary::Count, APPLICATION - 1)),
        _ => (spelling == "not").then_some((Unary::Not, 34)),
    }
}

pub fn postfix(spelling: &str) -> Option<(Unary, u8)> {
    match spelling {
        "!" => Some((Unary::Factorial, 72)),
        "_*" => Some((Unary::Generators, 68)),
        _ => None,
    }
}

//! Operators, with Macaulay2's precedences.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// An operator between two operands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Binary {
    Assign,
    AssignLocal,
    Arrow,
    Option,
    /// `<-`.
    Store,
    ShiftRight,
    ShiftLeft,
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
    TensorPower,
    Subscript,
    Element,
    HasElement,
    Dot,
    HasKey,
}

/// An operator before or after one operand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unary {
    Not,
    Negate,
    Plus,
    Count,
    Factorial,
    Generators,
    /// `<< x`.
    Output,
    /// `f^*`.
    UpperStar,
    /// `F(*)`.
    Sections,
}

/// The greater, the tighter an operator binds.
pub type Precedence = u8;

/// Below every operator: the level of a whole expression.
pub const LOOSEST: Precedence = 0;
/// Of `R[x]`. It is below that of `/`, which is why `ZZ/7[x]` is a ring.
pub const SQUARE_BRACKET: Precedence = 56;
/// Of `f x`, which groups to the right.
pub const APPLICATION: Precedence = 62;
/// Of `^`, and of raised digits.
pub const POWER: Precedence = 70;

#[derive(Clone, Copy)]
enum Grouping {
    Left,
    Right,
}

/// A row of the table of binary operators.
pub struct Infix {
    pub operator: Binary,
    pub precedence: Precedence,
    grouping: Grouping,
    /// The first is the one that is printed.
    spellings: Spellings,
}

/// A row of the tables of unary operators.
pub struct Affix {
    pub operator: Unary,
    pub precedence: Precedence,
    spellings: Spellings,
}

type Spellings = &'static [&'static str];

const INFIX: &[Infix] = &[
    left(POWER, Binary::Power, &["^"]),
    left(POWER, Binary::TensorPower, &["^**"]),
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
    left(18, Binary::ShiftLeft, &["<<"]),
    right(14, Binary::ShiftRight, &[">>"]),
    right(14, Binary::Store, &["<-"]),
    right(14, Binary::Assign, &["="]),
    right(14, Binary::AssignLocal, &[":="]),
    right(14, Binary::Arrow, &["->", "→"]),
    right(14, Binary::Option, &["=>"]),
];

const PREFIX: &[Affix] = &[
    affix(APPLICATION - 1, Unary::Count, &["#"]),
    affix(50, Unary::Negate, &["-", "−", "–"]),
    affix(50, Unary::Plus, &["+"]),
    affix(34, Unary::Not, &["not"]),
    affix(18, Unary::Output, &["<<"]),
];

const POSTFIX: &[Affix] = &[
    affix(72, Unary::Factorial, &["!"]),
    affix(68, Unary::Generators, &["_*"]),
    affix(68, Unary::UpperStar, &["^*"]),
    affix(64, Unary::Sections, &["(*)"]),
];

const fn left(precedence: Precedence, operator: Binary, spellings: Spellings) -> Infix {
    Infix {
        operator,
        precedence,
        grouping: Grouping::Left,
        spellings,
    }
}

const fn right(precedence: Precedence, operator: Binary, spellings: Spellings) -> Infix {
    Infix {
        grouping: Grouping::Right,
        ..left(precedence, operator, spellings)
    }
}

const fn affix(precedence: Precedence, operator: Unary, spellings: Spellings) -> Affix {
    Affix {
        operator,
        precedence,
        spellings,
    }
}

/// The row for what the grammar's rule `infix` matched.
pub fn infix(spelling: &str) -> &'static Infix {
    // A long polynomial asks this several times a term.
    static BY_SPELLING: LazyLock<FxHashMap<&str, &Infix>> = LazyLock::new(|| {
        let mut rows = FxHashMap::default();
        for row in INFIX {
            rows.extend(row.spellings.iter().map(|&spelling| (spelling, row)));
        }
        rows
    });
    BY_SPELLING[spelling]
}

/// The row for what the grammar's rule `prefix` matched.
pub fn prefix(spelling: &str) -> &'static Affix {
    find(PREFIX, spelling)
}

/// The row for what the grammar's rule `postfix` matched.
pub fn postfix(spelling: &str) -> &'static Affix {
    find(POSTFIX, spelling)
}

fn find(table: &'static [Affix], spelling: &str) -> &'static Affix {
    let row = table.iter().find(|row| row.spellings.contains(&spelling));
    row.expect("every operator of the grammar has a precedence")
}

impl Infix {
    /// The right operand takes the operators that bind tighter than this.
    pub fn right_level(&self) -> Precedence {
        match self.grouping {
            Grouping::Left => self.precedence,
            Grouping::Right => self.precedence - 1,
        }
    }
}

impl Binary {
    /// How it is written. Application is written with nothing.
    pub fn spelling(self) -> &'static str {
        let row = INFIX.iter().find(|row| row.operator == self);
        row.map_or("", |row| row.spellings[0])
    }
}

/// Every spelling of a binary operator.
#[cfg(test)]
pub fn infix_spellings() -> impl Iterator<Item = &'static str> {
    INFIX.iter().flat_map(|row| row.spellings).copied()
}

//! The syntax tree.

use std::sync::Arc;

use super::operator::{Binary, Unary};
use crate::arith::{BigInt, Rational};
use crate::poly::Name;

/// Byte offsets into the source.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    pub(super) fn empty_at(start: usize) -> Self {
        Self { start, end: start }
    }

    /// The span of the opening bracket or quotation mark.
    pub(super) fn first_byte(self) -> Self {
        Self {
            start: self.start,
            end: self.start + 1,
        }
    }
}

/// What a script or the prompt runs at one time.
#[derive(Debug)]
pub struct Statement {
    pub expr: Expr,
    /// Ended by a semicolon.
    pub is_silent: bool,
    /// With the semicolon.
    pub span: Span,
}

/// An expression, and where it stands.
#[derive(Debug)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
}

/// `( )`, `{ }` or `[ ]`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bracket {
    Round,
    Curly,
    Square,
}

/// The forms of an expression.
#[derive(Debug)]
pub enum Kind {
    /// What stands between two commas, or after a last semicolon.
    Nothing,
    Integer(BigInt),
    Decimal(Box<Rational>),
    Text(String),
    Name(Arc<Name>),
    /// `x_i`, which is a variable or a subscript depending on what x holds.
    Indexed(Arc<Name>, Box<Expr>),
    /// A sequence, list or array.
    Items(Bracket, Vec<Expr>),
    /// Round brackets without commas: expressions that semicolons separate.
    Block(Vec<Expr>),
    Unary(Unary, Box<Expr>),
    /// Operations from left to right, so that a long sum is one node.
    Chain(Box<Expr>, Vec<Link>),
    /// In a chain, many links of a long polynomial, from `+` or `-` on. They stay text until
    /// [`super::summands`] is asked for them, since a tree is far larger than the polynomial.
    Summands,
    Assign {
        target: Box<Target>,
        local: bool,
        value: Box<Expr>,
    },
    Function(Arc<Lambda>),
    If {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Option<Box<Expr>>,
    },
    Try {
        attempt: Box<Expr>,
        then: Option<Box<Expr>>,
        otherwise: Option<Box<Expr>>,
    },
    Loop(Box<Loop>),
    New {
        class: Box<Expr>,
        /// `Nothing` if there is no `from`.
        from: Box<Expr>,
    },
    Symbol(Arc<Name>),
    Return(Box<Expr>),
    Break(Box<Expr>),
    Continue(Box<Expr>),
    Time(Box<Expr>),
}

impl Kind {
    pub(super) fn at(self, span: Span) -> Expr {
        Expr { kind: self, span }
    }
}

/// One operation of a chain: it applies to the value so far and its own operand.
#[derive(Debug)]
pub struct Link {
    pub operator: Binary,
    pub operand: Expr,
}

/// What stands to the left of `=` or `:=`.
#[derive(Debug)]
pub enum Target {
    Name(Arc<Name>),
    Indexed(Arc<Name>, Expr),
    Several(Vec<Target>),
    /// `container#key`. In `container.name` the key is the symbol of that name.
    Element {
        container: Expr,
        key: Expr,
    },
}

/// `parameters -> body`.
#[derive(Debug)]
pub struct Lambda {
    pub parameters: Vec<Arc<Name>>,
    /// `x -> ...` takes all its arguments as one sequence, where `(x) -> ...` takes exactly one.
    pub is_variadic: bool,
    pub body: Expr,
    pub span: Span,
}

/// What a loop runs over.
#[derive(Debug)]
pub enum Range {
    /// `while`.
    Endless,
    In(Arc<Name>, Expr),
    Counting {
        variable: Arc<Name>,
        from: Option<Expr>,
        to: Option<Expr>,
    },
}

/// A `for` or `while` loop, with the expressions after `when`, `list` and `do`.
#[derive(Debug)]
pub struct Loop {
    pub range: Range,
    pub condition: Option<Expr>,
    pub list: Option<Expr>,
    pub body: Option<Expr>,
}

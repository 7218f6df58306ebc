//! The syntax tree.

use std::sync::Arc;

use super::{Binary, Unary};
use crate::arith::{BigInt, Rational};
use crate::poly::Name;

/// Byte offsets into the source.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

#[derive(Debug)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bracket {
    Round,
    Curly,
    Square,
}

#[derive(Debug)]
pub enum Kind {
    /// What stands between two commas, or after a last semicolon.
    Nothing,
    Integer(BigInt),
    Decimal(Box<Rational>),
    Text(Arc<String>),
    Name(Arc<Name>),
    /// `x_i`, which is a variable or a subscript depending on what x holds.
    Indexed(Arc<Name>, Box<Expr>),
    Items(Bracket, Vec<Expr>),
    /// Round brackets without commas: expressions that semicolons separate.
    Block(Vec<Expr>),
    Unary(Unary, Box<Expr>),
    /// Operations from left to right, so that a long sum is one node.
    Chain(Box<Expr>, Vec<Link>),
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
        from: Box<Expr>,
    },
    Symbol(Arc<Name>),
    Return(Box<Expr>),
    Break(Box<Expr>),
    Continue(Box<Expr>),
    Time(Box<Expr>),
}

#[derive(Debug)]
pub struct Link {
    pub operator: Binary,
    pub operand: Expr,
}

#[derive(Debug)]
pub enum Target {
    Name(Arc<Name>),
    Indexed(Arc<Name>, Expr),
    Several(Vec<Target>),
}

#[derive(Debug)]
pub struct Lambda {
    pub parameters: Vec<Arc<Name>>,
    /// `x -> ...` takes all its arguments as one sequence, where `(x) -> ...` takes exactly one.
    pub is_variadic: bool,
    pub body: Expr,
    pub span: Span,
}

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

#[derive(Debug)]
pub struct Loop {
    pub range: Range,
    pub condition: Option<Expr>,
    pub list: Option<Expr>,
    pub body: Option<Expr>,
}

//! Expressions: the functions that make them, and the commands that work on them.

mod calculus;
mod elementary;
mod substitution;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    elementary::COS,
    elementary::SIN,
    elementary::TAN,
    elementary::COT,
    elementary::SEC,
    elementary::CSC,
    elementary::COSH,
    elementary::SINH,
    elementary::TANH,
    elementary::COTH,
    elementary::SECH,
    elementary::CSCH,
    elementary::EXP,
    elementary::SQRT,
    calculus::DOT_PRODUCT,
    calculus::CROSS_PRODUCT,
    calculus::DIFF,
    calculus::SUPPORT,
    substitution::SUB,
];

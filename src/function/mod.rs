//! Exact expressions in cos, sin, cosh, sinh, exp, sqrt and pi, and the way from them to algebra.
//!
//! An [`Expression`] is a quotient of polynomials in a ring's variables and in *atoms* such as
//! `cos u`. It stays close to what the user wrote, so `cos(2u)` and `cos u` are different atoms.
//! What depends on the relations among atoms, like equality and [`algebraize`], is decided in a
//! `Tower`, where they all become rational functions on one variety.
//!
//! Variables are real, and a root is the one that is not negative, wherever all radicands are.

mod algebraic;
mod algebraize;
mod angle;
mod arithmetic;
mod calculus;
mod elementary;
mod enclosure;
mod equality;
mod expression;
mod fractions;
mod lattice;
mod numeric;
mod periods;
mod print;
mod ranks;
mod root;
mod sign;
mod squares;
mod tower;

pub use algebraize::algebraize;
pub use expression::{Expression, Function};
pub use print::Style;

#[cfg(test)]
mod tests;

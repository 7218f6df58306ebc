//! Finite systems of equations whose coefficients depend on inputs, solved once and replayed.
//!
//! For general inputs a Gröbner basis computation always takes the same steps (Traverso's trace).
//! It is run once, at random inputs, while its arithmetic is recorded. What the result does not
//! need is dropped, such as every reduction to zero. The rest is a straight-line program for the
//! matrix of multiplication by a function on the solutions, and runs on many inputs at once.

mod algebra;
mod basis;
mod monomial;
mod program;
mod recorder;
mod replay;

pub use algebra::{Algebra, Solutions, System};
pub use recorder::{MOST_WORK, too_much_work};
pub use replay::Multiplication;

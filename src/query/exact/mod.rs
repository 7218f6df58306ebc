//! Exact questions about points and lines, asked of the whole algebraic surface.
//!
//! | File | Its job |
//! |---|---|
//! | `bezout`, `solve` | The finitely many real solutions of a system in two variables |
//! | `curves` | Where a plane curve has real points |
//! | `preimages` | The real parameters at which equations hold |
//! | `dixon`, `matrix` | A matrix whose rank drops on the surface, on a line or at a point |
//! | `ratio` | Which of several numbers a function's value is |
//! | `rational` | The questions, for rational coordinates |
//! | `numbers`, `algebraic` | Arithmetic with irrational coordinates, and the questions for them |

mod algebraic;
mod bezout;
mod curves;
mod dixon;
mod matrix;
mod numbers;
mod preimages;
mod ratio;
mod rational;
mod solve;

pub use curves::{crossings_with, points_in_unit_square, sides_of_unit_square};
pub use matrix::in_frame;
pub use numbers::Numbers;
pub use preimages::{Parameters, Preimage};
pub use rational::{Crossing, Section};
pub use solve::{PlanePoint, plane, real_solutions, values_on};

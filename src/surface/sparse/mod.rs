//! The equation H of any hypersurface, at a cost that follows its terms.
//!
//! One coordinate z is the axis. Over a general point x of the other targets the map has a finite
//! preimage, and the minimal polynomial of z on it is H(x, z) divided by its leading coefficient in
//! z. That holds whatever the degree of the map, and on a reducible source too.
//!
//! | File | Its step |
//! |---|---|
//! | `projection` | Chooses the axis with the shortest preimage, and records how to compute it |
//! | `grading` | Sets one variable to 1 for each grading that H inherits from the map |
//! | `values` | Recovers the leading coefficient, and with it the values H(x, z) |
//! | `grid` | Interpolates them on the divisors of the monomials of H, which it discovers |
//! | `support` | Keeps the terms that were found, for which further primes need fewer lines |
//! | `equation` | Does so modulo enough primes, and writes H down |
//! | `plan` | Is what callers hold between the choice of a method and its use |

mod equation;
mod fraction;
mod grading;
mod grid;
mod plan;
mod projection;
mod support;
mod values;

pub(super) use plan::Plan;
pub(super) use projection::{Search, degree_on_a_line};

//! Graded rings and their polynomials: arithmetic, printing, gcd, factoring and interpolation.

mod calculus;
mod degree;
mod divide;
pub mod factor;
mod fraction;
pub mod gcd;
mod layout;
mod multiply;
mod name;
mod packed_quotient;
mod polynomial;
mod print;
mod real;
mod real_roots;
mod ring;
mod simplex;
mod substitute;
mod terms;
mod univariate;
pub mod zippel;

pub use degree::*;
pub use divide::*;
pub use fraction::*;
pub use layout::*;
pub use name::*;
pub use polynomial::*;
pub use print::*;
pub use real::*;
pub use real_roots::*;
pub use ring::*;
pub use simplex::*;
pub use terms::*;
pub use univariate::*;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

//! Graded rings and their polynomials: arithmetic, printing, gcd, factoring and interpolation.

mod calculus;
mod degree;
mod divide;
mod factor;
mod fraction;
mod gcd;
mod layout;
mod multiply;
mod name;
mod polynomial;
mod print;
mod real;
mod real_roots;
mod ring;
mod simplex;
mod substitute;
mod terms;
mod univariate;
mod zippel;

pub use degree::Degree;
pub use divide::Divisors;
pub use fraction::Fraction;
pub use layout::{Layout, MonomialOrder};
pub use name::Name;
pub use polynomial::Poly;
pub use print::Notation;
pub use real::Real;
pub use real_roots::{Interval, RealRoot};
pub use ring::{Ring, RingSpec};
pub use simplex::Simplex;
pub use terms::Terms;
pub use univariate::Univariate;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

//! Numbers: ZZ, QQ, finite fields, and the way back from residues to rationals.

mod crt;
mod decimal;
mod domain;
mod extension;
pub mod factor;
mod ground;
pub mod integer;
mod lift;
pub mod long;
mod prime_field;
pub mod primes;
mod reconstruct;

pub use decimal::push_decimal;
pub use domain::{Domain, Field, Finite, Integers, Rationals};
pub use extension::ExtensionField;
pub(crate) use ground::over_field;
pub use ground::{Ground, WorkingField};
pub use lift::{Image, RationalVector, lift, lift_to_ground};
pub use num_bigint::BigInt;
pub use num_rational::BigRational as Rational;
pub use prime_field::PrimeField;

#[cfg(test)]
mod tests;

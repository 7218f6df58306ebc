//! Arithmetic that can be interrupted, for numbers whose size the user chooses.
//!
//! The operators of `num-bigint` run to their end, which for millions of digits is minutes away.
//! These functions cut such work into short steps, and leave small numbers to the operators.

mod arithmetic;
mod euclid;
mod rational;
mod transform;

pub use arithmetic::{consecutive_product, div_rem, power, power_modulo, product};
pub use euclid::gcd;
pub(super) use euclid::{LehmerSteps, is_long, lehmer_gcd};
pub use rational::{rational_product, rational_sum};

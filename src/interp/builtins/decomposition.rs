//! Radicals, primes and primary decomposition.

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[];

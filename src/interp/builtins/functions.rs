//! Circular, hyperbolic and exponential functions, and square roots.

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[];

//! Equations and shapes of rounded data.

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[];

//! Expressions in cos, sin, exp and sqrt, as values.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

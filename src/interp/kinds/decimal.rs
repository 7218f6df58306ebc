//! Numbers that print as short decimals.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

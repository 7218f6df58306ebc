//! Products of projective spaces, as values.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

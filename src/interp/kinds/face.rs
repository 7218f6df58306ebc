//! The faces of a model, as values.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

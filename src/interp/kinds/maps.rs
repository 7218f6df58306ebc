//! Vectors, and maps of modules and of complexes, as values.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

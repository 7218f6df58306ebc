//! Bézier curves and triangles, as values.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

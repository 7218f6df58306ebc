//! Values that come with rings.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

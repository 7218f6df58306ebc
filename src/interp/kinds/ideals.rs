//! Values that come with ideals.

use crate::interp::Restorer;

pub const RESTORERS: &[Restorer] = &[];

//! Real algebraic numbers as several commands read them.

pub use crate::interp::builtins::numbers::real_root;

//! Lists as several commands and operators read them.

pub use crate::interp::builtins::iteration::domain;
pub use crate::interp::builtins::lists::sorted;
pub use crate::interp::builtins::lists::spliced;
pub use crate::interp::builtins::matrices::rectangle;

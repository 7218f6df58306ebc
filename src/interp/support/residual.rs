//! The paper's objects as several commands read them.

pub use crate::interp::builtins::base_points::points_ideal;
pub(crate) use crate::interp::builtins::resultants::after_example;
pub use crate::interp::builtins::resultants::only_complex;

//! Matrices and modules as several commands and operators read them.

pub use crate::interp::builtins::matrices::from_rows;
pub use crate::interp::builtins::hilbert::homogeneous;
pub use crate::interp::builtins::hilbert::series_polynomials;
pub use crate::interp::builtins::hilbert::hilbert_value;

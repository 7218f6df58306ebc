//! Operations on polynomials that several commands and operators share.

pub use crate::interp::builtins::polynomials::derivatives;
pub use crate::interp::builtins::substitution::image_under;
pub use crate::interp::builtins::terms::coefficient;

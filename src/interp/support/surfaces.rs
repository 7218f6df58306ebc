//! Reading a value as a surface.

pub use crate::interp::builtins::surfaces::parametrization;

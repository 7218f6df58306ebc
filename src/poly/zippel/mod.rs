//! Zippel's sparse interpolation, of a polynomial in a main variable whose coefficients are a black
//! box. Keys are exponent vectors throughout.

mod interpolation;
mod progression;
mod vandermonde;

pub use interpolation::{Interpolation, with_entry};
pub use progression::Progression;
pub use vandermonde::Vandermonde;

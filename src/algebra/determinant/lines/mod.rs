//! The equation of a hypersurface from its restrictions to lines: the hot path of implicitization.
//!
//! Points have coordinates (x_0, ..., x_(n-1), w). All lines pass through one point off the
//! hypersurface, the direction, so the equation that is 1 there is monic of the full degree on each
//! of them. The monic restrictions are therefore values of one polynomial, and can be interpolated.
//! Factors of w are dropped, and the result is the affine equation.

mod hypersurface;
mod interpolation;
mod monomials;

pub use hypersurface::{Hypersurface, Lines, Restrictions, monic_through};
pub use interpolation::{equation, has_equation};

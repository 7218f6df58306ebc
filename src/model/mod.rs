//! The faces of a CAD model: splines with their trims.

pub mod build;
mod chart;
mod exact_trim;
mod face;
mod knots;
pub mod numbers;
mod pieces;
mod placement;
mod rectangle;
mod segment;
mod spline;
mod spline_curve;
mod trim;

pub use chart::{Chart, Law, Stretch};
pub use exact_trim::ExactOutline;
pub use face::{Face, Sheet};
pub use knots::Knots;
pub use pieces::{Jet, Piece};
pub use placement::Placement;
pub use rectangle::Rectangle;
pub use segment::{Handle, Segment};
pub use spline::Spline;
pub use spline_curve::{SplineCurve, point_at};
pub use trim::{Outline, Role, Side, Trim};

#[cfg(test)]
mod tests;

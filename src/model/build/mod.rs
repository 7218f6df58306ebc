//! From the curves and surfaces that CAD files describe to trimmed splines.
//!
//! A reader makes a `Surface`, and `Path`s of the edges of a face. `trimmed` cuts the surface to a
//! finite spline, traces the paths in its parameters, and decides which side of them is the face.

mod curve;
mod enclose;
mod flat;
mod frame;
mod inversion;
mod joining;
mod mending;
mod narrowing;
mod path;
mod reach;
mod surface;
mod topology;
mod trace;
mod trimmed;

pub use curve::{Analytic, Bounded, Curve, Shape};
pub use enclose::Choice;
pub use frame::{Frame, nearly_unit, unit_vector};
pub use joining::{joined, ruled};
pub use mending::{curves_in_order, follows};
pub use path::Path;
pub use surface::Surface;
pub use trimmed::{Bounds, Trimmed};

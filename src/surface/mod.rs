//! Rational surfaces and plane curves: parametrizations, patches and implicit equations.

mod bernstein;
mod by_resultant;
mod dense;
mod fibres;
mod implicitize;
mod moving_planes;
mod options;
mod parametrization;
mod patch;
mod rational_map;
mod source;
mod trials;
mod verify;

pub use bernstein::ControlPoint;
pub use moving_planes::MovingPlanes;
pub use options::{Options, Strategy};
pub use parametrization::Parametrization;
pub use patch::Patch;
pub use rational_map::RationalMap;
pub use source::Source;

#[cfg(test)]
mod tests;

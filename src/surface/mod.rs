//! Rational surfaces and plane curves: parametrizations, patches and implicit equations.

mod by_resultant;
mod fibres;
mod implicitize;
mod moving_planes;
mod parametrization;
mod patch;
mod rational_map;
mod verify;

pub use implicitize::{Options, Strategy};
pub use moving_planes::MovingPlanes;
pub use parametrization::{Parametrization, Source};
pub use patch::{ControlPoint, Patch};
pub use rational_map::RationalMap;

#[cfg(test)]
mod tests;

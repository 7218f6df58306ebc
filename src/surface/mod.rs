//! Rational surfaces and plane curves: parametrizations, patches, implicit equations and queries.

mod by_resultant;
mod fibres;
mod implicitize;
mod moving_planes;
mod nurbs;
mod parametrization;
mod patch;
mod preimages;
mod query;
mod solve;
mod verify;

pub use implicitize::{Options, Strategy};
pub use nurbs::{Knots, split_into_patches};
pub use parametrization::Parametrization;
pub use patch::{ControlPoint, Patch};
pub use preimages::{Parameters, Preimage};
pub use query::Crossing;

#[cfg(test)]
mod tests;

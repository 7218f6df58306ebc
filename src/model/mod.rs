//! The faces of a CAD model: splines with their trims.

mod nurbs;

pub use nurbs::{Knots, split_into_patches};

#[cfg(test)]
mod tests;

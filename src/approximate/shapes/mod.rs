//! Planes, spheres, cylinders, cones and tori near some samples.
//!
//! `guess` reads a first `Model` from the normals, `adjust` moves it to the least distance, and
//! `shorten` gives its dimensions few digits. The result is an exact `Shape`.

mod adjust;
mod guess;
mod model;
mod shape;
mod shorten;

pub use model::Kind;
pub use shape::Shape;

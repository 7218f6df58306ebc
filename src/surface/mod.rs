//! Parametrizations, Bézier patches, and the equations of their images.
//!
//! A [`Locus`] is the image of any functions. It holds one of two kinds of map:
//!
//! | Map | What it is | Its methods |
//! |---|---|---|
//! | [`Parametrization`] | A surface in space or a curve in the plane | `implicitize` |
//! | [`RationalMap`] | Functions on any variety, with constants | `general` |
//!
//! The first can use linear algebra on P1 x P1 (`dense`), both can use `sparse` interpolation and
//! elimination, and every result goes through `verify`.

mod bernstein;
mod by_resultant;
mod centred;
mod choice;
mod composite;
mod constants;
mod dense;
mod elimination;
mod fibres;
mod general;
mod graph;
mod implicitize;
mod intersection;
mod locus;
mod moving_planes;
mod options;
mod parametrization;
mod patch;
mod rational_map;
mod small_fields;
mod source;
mod sparse;
mod trace;
mod trials;
mod verify;

pub use bernstein::{BezierDomain, ControlPoint};
pub use constants::Constants;
pub use locus::{Locus, Parameters};
pub use moving_planes::MovingPlanes;
pub use options::{Options, Strategy};
pub use parametrization::Parametrization;
pub use patch::Patch;
pub use rational_map::RationalMap;
pub use source::{Forms, Source};

#[cfg(test)]
mod tests;

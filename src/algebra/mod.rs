//! Polynomial matrices and their determinants, ideals, modules, complexes and resolutions.

pub mod blowup;
mod complex;
pub mod decomposition;
pub mod determinant;
mod eagon_northcott;
pub mod elimination;
mod graded_piece;
mod grading;
mod hilbert;
pub mod homological;
mod ideal;
mod matrix;
mod modular;
mod module;
mod resolution;
mod ring_map;
mod saturation;
mod span;
mod subsets;

pub use complex::*;
pub use eagon_northcott::*;
pub use graded_piece::*;
pub use hilbert::*;
pub use ideal::*;
pub use matrix::*;
pub use modular::*;
pub use module::*;
pub use resolution::*;
pub use ring_map::*;
pub use span::*;
pub use subsets::*;

#[cfg(test)]
mod tests;

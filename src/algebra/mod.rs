//! Polynomial matrices and their determinants, ideals, modules, complexes and resolutions.

mod complex;
pub mod determinant;
mod eagon_northcott;
mod graded_piece;
mod grading;
mod hilbert;
mod ideal;
mod matrix;
mod modular;
mod module;
mod resolution;
mod ring_map;
mod saturation;
mod span;
mod subsets;

pub use complex::Complex;
pub use eagon_northcott::{eagon_northcott, koszul};
pub use graded_piece::{Monomials, monomials_of_degree};
pub use hilbert::{HilbertSeries, binomial};
pub use ideal::Ideal;
pub use matrix::Matrix;
pub use modular::lifted_matrix;
pub use module::Module;
pub use resolution::Betti;
pub use ring_map::RingMap;
pub use span::Span;
pub use subsets::subsets;

#[cfg(test)]
mod tests;

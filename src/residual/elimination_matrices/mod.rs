//! Resultant matrices on projective space, with the conventions of Macaulay2's package
//! EliminationMatrices (Botbol, Busé and Dubinsky).
//!
//! Here the ring is flat, and a list of its variables names the *unknowns*. Degrees count those
//! alone. Each matrix is a map of free modules in one degree, as Theta is.

mod bezoutian;
mod degrees;
mod matrices;
mod strands;
mod unknowns;

pub use degrees::{ResultantDegrees, determinantal_degrees, residual_intersection_degrees};
pub use strands::{cayley_squares, maximal_minor};
pub use unknowns::Unknowns;

//! Rational functions on a variety, with constants: the most general input of implicitization.

use crate::poly::{Fraction, Poly, Ring};

/// The map from the variety of `relations` to affine space whose coordinates are `functions`.
///
/// Its ideal is the kernel of k[constants][X_1..X_n] -> (ring / relations)[1 / denominators].
/// If the relations are prime, so is the ideal. If not, it is the ideal of the union of the images
/// of all components on which no denominator vanishes, so that a hypersurface gets the product of
/// their equations.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct RationalMap {
    /// A polynomial ring, not a quotient. Variables that occur nowhere play no part.
    pub ring: Ring,
    /// Any generators; they need not be a Gröbner basis.
    pub relations: Vec<Poly>,
    pub functions: Vec<Fraction>,
    /// The positions of the variables that stay in the answer, where they keep their names.
    pub constants: Vec<usize>,
}

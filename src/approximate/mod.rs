//! Equations and shapes of rounded data.
//!
//! A face whose numbers were rounded lies on no simple surface, only near one. Floating point
//! guesses that surface from samples, and then a proof that allows for every rounding error shows
//! that each point of the face is within the tolerance of a real zero of the equation.
//!
//! | File | Its job |
//! |---|---|
//! | `samples` | Points of the faces with their normals |
//! | `monomials`, `local` | Polynomials in floating point, in a frame around a point |
//! | `fit` | The polynomial of one degree that comes closest to the samples |
//! | `rounding` | Small integer coefficients near those of a fit |
//! | `shapes` | Planes, spheres, cylinders, cones and tori |
//! | `proof` | The bound on the distance |
//! | `search`, `recognize` | Put these together |

mod fit;
mod least_squares;
mod local;
mod monomials;
mod proof;
mod recognize;
mod rounding;
mod samples;
mod search;
mod shapes;
mod target;
mod triangle;

pub use recognize::recognize;
pub use search::{Approximation, best_of_degree, least_degree};
pub use shapes::Shape;
pub use target::{Target, space_ring};
pub use triangle::face_of_triangle;

#[cfg(test)]
mod tests;

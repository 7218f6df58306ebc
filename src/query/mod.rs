//! Questions about points, rays and lines, asked of a surface or a model.
//!
//! | Part | Its job |
//! |---|---|
//! | `exact` | Exact answers for a whole algebraic surface |
//! | `scene` | The faces of a model in floating point, under a hierarchy of boxes |
//! | `ray`, `closest` | The hits of a ray, and the closest point, inside the trims |
//! | `trimmed` | Exact answers inside the trims |
//! | `points` | The exact point at given parameters |

mod closest;
mod exact;
mod points;
mod ray;
mod scene;
mod trimmed;

pub use closest::Closest;
pub use exact::{Crossing, Parameters, Preimage, Section};
pub use points::{point_of_face, point_of_patch};
pub use ray::Ray;
pub use scene::{Location, Scene};
pub use trimmed::{FaceCrossing, FacePreimage};

#[cfg(test)]
mod tests;

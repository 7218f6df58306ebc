//! Questions about points, rays and lines, asked of a surface or a model.

mod exact;
mod preimages;
mod solve;

pub use exact::Crossing;
pub use preimages::{Parameters, Preimage};

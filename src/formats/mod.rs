//! Reading and writing files and pictures.

mod export;
pub mod files;
mod geomdl;
mod mesh;
mod patches;
pub mod saved;
mod svg;

pub use export::{Exported, System};
pub use mesh::{obj, png};
pub use patches::read_patches;
pub use svg::{points_svg, regions_svg};

#[cfg(test)]
mod tests;

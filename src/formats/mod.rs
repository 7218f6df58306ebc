//! Reading and writing files and pictures.

mod export;
pub mod files;
mod geomdl;
mod mesh;
mod models;
mod number_lines;
mod patches;
mod reading;
pub mod saved;
mod svg;

pub use export::{Exported, System};
pub use mesh::{obj, png};
pub use models::{read_model, read_patches};
pub use svg::{points_svg, regions_svg};

#[cfg(test)]
mod tests;

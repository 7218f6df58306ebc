//! Reading and writing files and pictures.

mod export;
pub mod files;
mod geomdl;
mod iges;
mod mesh;
mod obj;
mod step;
mod models;
mod number_lines;
mod patches;
mod reading;
pub mod saved;
mod svg;

pub use export::{Exported, System};
pub use mesh::{obj, png};
pub use models::{read_model, read_patches};
pub use reading::Model;
pub use svg::{points_svg, regions_svg};

#[cfg(test)]
mod tests;

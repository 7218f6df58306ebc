//! Reading and writing files and pictures.

mod export;
pub mod files;
mod geomdl;
mod iges;
mod models;
mod number_lines;
mod obj;
mod patches;
pub mod picture;
mod reading;
pub mod saved;
mod step;

pub use export::{Exported, System};
pub use models::read_model;
pub use reading::Model;

#[cfg(test)]
mod tests;

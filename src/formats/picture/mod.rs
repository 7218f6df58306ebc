//! Pictures. Whatever lies in space first becomes a `Scene` of triangles and lines, which is then
//! shaded or written out.

mod faces;
mod formula;
pub mod graphs;
mod page;
mod raster;
mod scene;
mod svg;
pub mod zeros;

pub use formula::Formula;
pub use page::html;
pub use raster::{View, png};
pub use scene::{Cuboid, Mesh, Scene};
pub use svg::{points_svg, regions_svg};

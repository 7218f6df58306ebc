//! Pictures. Whatever lies in space first becomes a `Scene` of triangles and lines, which is then
//! shaded or written out.

mod faces;
mod raster;
mod scene;
mod svg;

pub use raster::{View, png};
pub use scene::Scene;
pub use svg::{points_svg, regions_svg};

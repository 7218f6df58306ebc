//! Pictures. Whatever lies in space first becomes a `Scene` of triangles and lines, which is then
//! shaded or written out.

mod chart;
mod clip;
mod cuboid;
mod drawing;
mod faces;
mod formula;
pub mod framing;
pub mod graphs;
mod page;
mod raster;
mod scene;
mod svg;
pub mod zeros;

pub use chart::Chart;
pub use cuboid::Cuboid;
pub use faces::face_mesh;
pub use formula::Formula;
pub use page::html;
pub use raster::{View, png};
pub use scene::{Mesh, Scene};
pub use svg::{points_svg, regions_svg};

/// A finished picture.
pub enum Picture {
    Png(Vec<u8>),
    Svg(String),
    /// A web page, with the width and the height of its drawing in pixels.
    Page {
        html: String,
        size: [usize; 2],
    },
    /// A mesh as Wavefront OBJ.
    Obj(String),
}

impl Picture {
    /// The contents of its file.
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Png(bytes) => bytes,
            Self::Svg(text) | Self::Page { html: text, .. } | Self::Obj(text) => text.as_bytes(),
        }
    }
}

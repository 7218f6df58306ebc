//! Values as text: on one line to read back, in two dimensions to look at, as TeX and as JSON.

mod diagrams;
mod json;
mod net;
mod pretty;
mod tex;
mod text;

pub use json::json;
pub use pretty::{caption, pretty};
pub use tex::tex;
pub use text::{external_text, series_variables, text};

//! Values as text: on one line to read back, in two dimensions to look at, as TeX and as JSON.

mod caption;
mod containers;
mod decimal;
mod diagrams;
mod json;
mod layout;
mod matrices;
mod names;
mod net;
mod pretty;
mod series;
mod spelling;
pub mod tex;
mod text;
mod wrap;

pub use caption::{caption, doubt};
pub use json::json;
pub use names::{RingNames, is_result};
pub use net::Net;
pub use pretty::{pretty, pretty_line};
pub use series::series_variables;
pub use tex::tex;
pub use text::{external_text, text};

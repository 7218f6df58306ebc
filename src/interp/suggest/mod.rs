//! Hints that say what to type instead.

mod foreign;
mod operations;
mod session;
mod spelling;
mod syntax;
mod values;
mod warnings;

pub use foreign::{is_only_in_macaulay2, recommended_commands};
pub use operations::{for_juxtaposition, for_operation};
pub use session::with_variables;
pub use spelling::{closest, for_missing_file, for_name};
pub use syntax::for_syntax;
pub use values::{for_mismatch, for_value};
pub use warnings::{for_unbracketed_angle, for_unquoted_word};

//! Where the files that a script names are found.

pub use crate::interp::builtins::files::in_file;
pub use crate::interp::builtins::files::input_path;

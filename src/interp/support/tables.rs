//! Making and reading tables.

pub use crate::interp::builtins::tables::BettiEntry;
pub use crate::interp::builtins::tables::betti_table;
pub use crate::interp::builtins::tables::checked_table;
pub use crate::interp::builtins::tables::construct;
pub use crate::interp::builtins::tables::fingerprint;

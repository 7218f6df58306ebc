//! A kernel for Jupyter, after version 5.3 of its messaging protocol.
//!
//! Three threads share the work, so that an interrupt is heard while a cell runs:
//!
//! | Thread | Files | Its job |
//! |---|---|---|
//! | The main one | `sockets`, `wire` | Carries signed messages; obeys the control channel |
//! | The shell | `shell`, `editing`, `standard` | Answers requests, one after another |
//! | One for each cell | `cell`, `page`, `typeset` | Evaluates, and lays the results out |

mod cell;
mod editing;
mod install;
mod page;
mod shell;
mod sockets;
mod standard;
mod typeset;
mod wire;

pub use install::install;
pub use sockets::serve;

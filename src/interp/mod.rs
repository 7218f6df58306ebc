//! Values, evaluation, display and the built-ins.

mod assign;
mod audit;
mod builtins;
mod call;
mod chain;
mod coerce;
mod control;
mod declaration;
pub mod display;
mod eval;
mod extract;
mod failure;
mod kinds;
mod machine;
mod object;
mod operators;
mod persist;
mod scope;
mod session;
mod suggest;
mod support;
mod update;
mod value;
mod variables;

pub use audit::check_declarations;
pub use builtins::{completions, help_page, is_builtin, option_words, reference};
pub use failure::{Failure, Outcome, Place, Signal, Source};
pub use machine::Machine;
use object::{Object, Restorer};
pub use session::{Host, Session, Stream};
pub use support::surfaces::locus;
pub use value::{Class, Value};

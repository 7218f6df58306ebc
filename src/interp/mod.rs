//! Values, evaluation, display and the built-ins.

mod assign;
mod builtins;
mod call;
mod coerce;
mod control;
mod declaration;
pub mod display;
mod eval;
mod extract;
mod failure;
mod kinds;
mod object;
mod operators;
mod persist;
mod scope;
mod session;
mod suggest;
mod support;
mod value;
mod variables;

pub use builtins::{completions, is_builtin, reference};
pub use failure::{Failure, Outcome, Place, Signal, Source};
use object::{Object, Restorer};
pub use session::{Host, Machine, Session, Silent};
pub use support::surfaces::parametrization;
pub use value::Value;

#[cfg(test)]
mod tests;

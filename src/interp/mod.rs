//! Values, evaluation, display and the built-ins.

mod builtins;
mod call;
mod coerce;
mod control;
mod declaration;
mod kinds;
mod object;
mod support;
pub mod display;
mod eval;
mod extract;
mod failure;
mod operators;
mod persist;
mod scope;
mod session;
mod suggest;
mod value;
mod variables;

pub use builtins::{completions, is_builtin, reference};
use object::{Object, Restorer};
pub use support::surfaces::parametrization;
pub use failure::{Failure, Outcome, Place, Signal, Source};
pub use session::{Host, Machine, Session, Silent};
pub use value::Value;

#[cfg(test)]
mod tests;

//! Turns rational parametric surfaces into their implicit equations, exactly.
//!
//! ```
//! use imp::{Context, Options, Surface};
//!
//! let surface = Surface::parse(&["s", "t"], &["s*t", "s + t", "s - t"])?;
//! let equation = surface.implicitize(&Options::default(), &Context::default())?;
//! assert_eq!(equation.to_string(), "Y^2-Z^2-4*X");
//! # Ok::<(), imp::Error>(())
//! ```
//!
//! The rest of the algebra is available through the `imp` program and its language.

mod algebra;
mod api;
mod approximate;
mod arith;
mod cli;
mod context;
mod error;
mod formats;
mod formula;
mod function;
mod groebner;
mod interp;
mod jupyter;
mod limits;
mod linalg;
mod model;
mod poly;
mod program;
mod query;
mod residual;
mod stack;
mod surface;
mod syntax;
#[cfg(test)]
mod testing;

pub use api::{Equation, Options, Surface, Term};
pub use context::Context;
pub use error::Error;
pub use program::main as run_command_line;
pub use surface::Strategy;

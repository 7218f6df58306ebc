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
//! | To work with | Start at |
//! |---|---|
//! | Rational surfaces and plane curves, their points and lines | [`Surface`] |
//! | Control points | [`Patch`] |
//! | cos, sin and sqrt, constants, space curves, higher dimensions | [`Parametrization`] |
//! | STEP and IGES files, rays and closest points | [`Model`] |
//! | Shapes and short equations of rounded data | [`Face`] |
//! | The residual resultant | [`BasePoints`] |
//! | All the rest of the algebra, through the language | [`Session`] |
//!
//! Bad input gives an [`Error`]. A long computation takes a [`Context`], by which another thread
//! can cancel it, and runs on the global thread pool of `rayon`.

mod algebra;
mod api;
mod approximate;
mod arith;
mod cli;
mod context;
mod error;
mod formats;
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

pub use api::{
    BasePoints, ClosestPoint, Crossing, Equation, Face, Hit, Model, Number, Options,
    Parametrization, Patch, Polynomial, Preimage, Real, Recognition, ScriptError, Session, Shape,
    Surface, Term, Value,
};
pub use context::Context;
pub use error::Error;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use program::main as run_command_line;
pub use surface::Strategy;

/// Runs the example in the manual as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

//! The Rust interface, as another crate uses it.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../src/testing.rs"]
mod testing;

/// Where the generators of `testing` look for their type.
mod context {
    pub use fastrand::Rng;
}

mod formulas;
mod fuzz;
mod geometry;
mod sessions;

use imp::{Context, Session};

/// A session in which this code has run.
fn session_after(code: &str) -> Session {
    let mut session = Session::new();
    session.evaluate(code, &Context::default()).unwrap();
    session
}

#[test]
fn every_type_can_be_shared_between_threads() {
    use imp::*;
    fn shared<T: Send + Sync + std::fmt::Debug + 'static>() {}
    shared::<(Surface, Parametrization, Patch, Model, Face, BasePoints)>();
    shared::<(
        Polynomial,
        Equation,
        Real,
        Session,
        Value,
        ScriptError,
        Context,
    )>();
}

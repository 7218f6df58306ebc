//! From the engine's answers modulo primes to the answer over the ring's field.
//!
//! The primes are drawn from a hash of the problem, so no fixed problem is unlucky for them. The
//! computation is a plain `fn` of that problem: it can capture nothing, and so it cannot depend
//! on anything that was not hashed.

use std::hash::Hash;

use super::engine::{Engine, Experience};
use super::exact::Exact;
use super::trace::Found;
use crate::arith::{Ground, Image, lift_to_ground};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Ring;

/// Vectors over the ring's field, with the facts on which the primes agreed.
pub struct Lifted<Facts> {
    pub facts: Facts,
    pub vectors: Exact,
}

/// An answer without coefficients. Over QQ it is accepted when two primes agree.
pub fn agree<Problem: Hash + Sync, Facts: PartialEq + Send + Sync>(
    ring: &Ring,
    problem: &Problem,
    solve: fn(&Problem, &Engine) -> Result<Facts>,
    cx: &Context,
) -> Result<Facts> {
    ring.require_field("a Gröbner basis")?;
    if let Ground::Modular(field) = &ring.ground() {
        return solve(problem, &Engine::alone(field, cx));
    }
    let lifted = lift_to_ground(Ground::Rational, cx.rng(problem), cx, |field| {
        Ok(Image {
            shape: solve(problem, &Engine::alone(field, cx))?,
            blocks: vec![],
        })
    })?;
    Ok(lifted.shape)
}

/// The answer over the field of `ring` whose reductions `solve` computes.
pub fn lift<Problem: Hash + Sync, Facts: PartialEq + Send + Sync>(
    ring: &Ring,
    problem: &Problem,
    solve: fn(&Problem, &Engine) -> Result<Found<Facts>>,
    cx: &Context,
) -> Result<Lifted<Facts>> {
    ring.require_field("a Gröbner basis")?;
    if let Ground::Modular(field) = &ring.ground() {
        let Found { facts, vectors } = solve(problem, &Engine::alone(field, cx))?;
        let vectors = Exact::modular(vectors);
        return Ok(Lifted { facts, vectors });
    }
    let experience = Experience::default();
    let lifted = lift_to_ground(Ground::Rational, cx.rng(problem), cx, |field| {
        let engine = Engine {
            field,
            experience: Some(&experience),
            cx,
        };
        let Found { facts, vectors } = solve(problem, &engine)?;
        Ok(Image {
            shape: (facts, vectors.supports),
            blocks: vectors.coefficients,
        })
    })?;
    let (facts, supports) = lifted.shape;
    let vectors = Exact::rational(supports, lifted.blocks);
    Ok(Lifted { facts, vectors })
}

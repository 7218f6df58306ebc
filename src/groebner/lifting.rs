//! From the engine's answers modulo primes to the answer over the ring's field.
//!
//! The primes are drawn from a hash of the problem, so no fixed problem is unlucky for them. The
//! computation is a plain `fn` of that problem: it can capture nothing, and so it cannot depend
//! on anything that was not hashed.

use std::hash::Hash;

use super::engine::Engine;
use super::space::{Residues, Scaled};
use super::trace::Traces;
use crate::arith::{Ground, Image, lift_to_ground};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Ring, Terms};

/// Vectors, with whatever else has to agree between primes.
pub struct Found<Facts, Vector> {
    pub facts: Facts,
    pub vectors: Vec<Vector>,
}

/// A computation modulo one prime.
type Solver<Problem, Facts> = fn(&Problem, &Engine) -> Result<Found<Facts, Residues>>;

impl Found<(), Residues> {
    /// An answer that consists of vectors alone.
    pub fn vectors(vectors: Vec<Residues>) -> Self {
        Self { facts: (), vectors }
    }
}

/// An answer without coefficients. Over QQ it is accepted when two primes agree.
pub fn agree<Problem: Hash + Sync, Facts: PartialEq + Send + Sync>(
    ring: &Ring,
    problem: &Problem,
    solve: fn(&Problem, &Engine) -> Result<Facts>,
    cx: &Context,
) -> Result<Facts> {
    ring.require_field("a Gröbner basis")?;
    let lifted = lift_to_ground(ring.ground(), cx.rng(problem), cx, |field| {
        let traces = None;
        Ok(Image {
            shape: solve(problem, &Engine { field, traces, cx })?,
            blocks: vec![],
        })
    })?;
    Ok(lifted.shape)
}

/// The answer over the field of `ring` whose reductions `solve` computes.
pub fn lift<Problem: Hash + Sync, Facts: PartialEq + Send + Sync>(
    ring: &Ring,
    problem: &Problem,
    solve: Solver<Problem, Facts>,
    cx: &Context,
) -> Result<Found<Facts, Scaled>> {
    ring.require_field("a Gröbner basis")?;
    let shared = Traces::default();
    let traces = (ring.ground() == Ground::Rational).then_some(&shared);
    let lifted = lift_to_ground(ring.ground(), cx.rng(problem), cx, |field| {
        let mut found = solve(problem, &Engine { field, traces, cx })?;
        // Without their coefficients the vectors are supports, on which primes must agree.
        let take_coefficients = |vector: &mut Residues| std::mem::take(&mut vector.coefficients);
        Ok(Image {
            blocks: found.vectors.iter_mut().map(take_coefficients).collect(),
            shape: (found.facts, found.vectors),
        })
    })?;
    let (facts, supports) = lifted.shape;
    let mut vectors = Vec::new();
    for (support, block) in supports.into_iter().zip(lifted.blocks) {
        let terms = Terms {
            width: support.width,
            keys: support.keys,
            coefficients: block.numerators,
        };
        let denominator = block.denominator;
        vectors.push(Scaled { terms, denominator });
    }
    Ok(Found { facts, vectors })
}

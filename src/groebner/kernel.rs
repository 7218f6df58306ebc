//! Syzygies, preimages and division, by giving each generator a tag that records how it was used.
//!
//! Generator g_i becomes (g_i, e_i), where the e_i are new components, smaller than the old ones.
//! Any combination is then (Σ a_i g_i, a). So one that is zero outside the tags is a syzygy, and
//! reducing (v, 0) leaves (the normal form of v, minus the quotient).

use std::sync::Arc;

use super::basis::Basis;
use super::engine::{Engine, Wanted};
use super::family::Family;
use super::key::{Block, Key};
use super::lifting::{agree, lift};
use super::space::{Column, FreeSpace, Space};
use super::trace::Found;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

/// The map from a free module, given by `generators`, to `target` modulo `relations`.
pub struct Preimage<'a> {
    pub target: &'a FreeSpace,
    pub generators: &'a [Column],
    pub relations: &'a [Column],
}

impl Preimage<'_> {
    /// Generators of the kernel modulo `known`, which lie in it; minimal ones if all is
    /// homogeneous.
    pub fn kernel(&self, known: &[Column], cx: &Context) -> Result<Vec<Column>> {
        let ring = &self.target.ring;
        let source = self.source().in_graded_order();
        let with_tags = self.target_and_source().in_graded_order();
        let with_tags = with_tags.with_main_rank(self.target.shifts.len());
        let problem = KernelProblem {
            inputs: self.tagged_inputs(&with_tags)?,
            known: source.encode_family(known)?,
            with_tags,
            source,
        };
        let found = lift(ring, &problem, KernelProblem::modulo_prime, cx)?;
        found.vectors.columns(&problem.source, ring)
    }

    /// Prepares to write columns in terms of the generators.
    pub fn division(&self, cx: &Context) -> Result<Division> {
        let rank = self.target.shifts.len();
        let space = self.target_and_source().in_ring_order();
        let space = space.with_main_rank(rank);
        let inputs = self.tagged_inputs(&space)?;
        let basis = Basis::with_tags(&self.target.ring, &space, &inputs, cx)?;
        Ok(Division { basis, rank })
    }

    /// Each basis vector weighs as much as its image.
    fn source(&self) -> FreeSpace {
        let weight = |generator: &Column| self.target.weight_of(generator);
        FreeSpace {
            ring: self.target.ring.clone(),
            shifts: self.generators.iter().map(weight).collect(),
        }
    }

    fn target_and_source(&self) -> FreeSpace {
        FreeSpace {
            ring: self.target.ring.clone(),
            shifts: [self.target.shifts.clone(), self.source().shifts].concat(),
        }
    }

    /// The relations as they are, and then the generators with their tags.
    fn tagged_inputs(&self, space: &Space) -> Result<Family<BigInt>> {
        let mut inputs = space.encode_all(self.relations)?;
        for (tag, generator) in (space.main_rank..).zip(self.generators) {
            // The tag is scaled by the same denominator as the generator.
            let mut scaled = space.encode(generator)?;
            let key = space.basis_key(tag)?;
            scaled.terms.push(&key, scaled.denominator);
            inputs.push(scaled.terms);
        }
        Ok(Family::from_terms(space.layout.width(), inputs))
    }
}

#[derive(Hash)]
struct KernelProblem {
    /// The target, followed by the source as tags.
    with_tags: Space,
    /// In `with_tags`.
    inputs: Family<BigInt>,
    source: Space,
    /// In `source`.
    known: Family<BigInt>,
}

impl KernelProblem {
    fn modulo_prime(&self, engine: &Engine) -> Result<Found<()>> {
        let inputs = self.inputs.modulo(engine.field)?;
        let tagged = engine.complete(Wanted::Tagged, &self.with_tags, &inputs)?;
        let mut kernel = self.in_source(tagged);
        let is_homogeneous = self.source.is_homogeneous(&kernel.supports);
        if self.source.rank() == 1 && !is_homogeneous {
            // For an ideal the reduced basis is cheap, and usually far simpler.
            kernel = engine.complete(Wanted::REDUCED, &self.source, &kernel)?;
        }
        let kernel = kernel.sorted();
        let known = self.known.modulo(engine.field)?;
        let needed = engine.essential(&self.source, known, &kernel)?;
        // Reduced forms depend on the kernel alone, and so have far smaller coefficients than the
        // accidents of the run. Without a grading, reducing may as well add terms.
        let generators = if is_homogeneous {
            needed.vectors
        } else {
            kernel.select(&needed.facts)
        };
        let vectors = generators.sorted();
        Ok(Found { facts: (), vectors })
    }

    /// Vectors that have only tags, as vectors of the source: the first tag becomes component 0.
    fn in_source(&self, mut tagged: Family<u32>) -> Family<u32> {
        let supports = Arc::make_mut(&mut tagged.supports);
        for row in supports.keys.chunks_mut(supports.width) {
            let component = Key::read(row).component - self.with_tags.main_rank;
            Key::finish_row(row, Block::Main, component, 0);
        }
        tagged
    }
}

/// A basis that remembers how its elements come from the generators.
pub struct Division {
    basis: Basis,
    /// Of the target.
    rank: usize,
}

impl Division {
    /// The combination of the generators by which a column differs from its normal form.
    pub fn quotient(&self, column: &[Poly], cx: &Context) -> Result<Column> {
        let reduced = self.basis.normal_form(column, cx)?;
        let tags = &reduced[self.rank..];
        Ok(tags.iter().map(|entry| -entry).collect())
    }
}

/// The positions of generators that suffice modulo the relations; no fewer do if all is
/// homogeneous.
pub fn minimal_generators(
    free: &FreeSpace,
    generators: &[Column],
    relations: &[Column],
    cx: &Context,
) -> Result<Vec<usize>> {
    #[derive(Hash)]
    struct Problem {
        space: Space,
        generators: Family<BigInt>,
        relations: Family<BigInt>,
    }

    fn modulo_prime(problem: &Problem, engine: &Engine) -> Result<Vec<usize>> {
        let relations = problem.relations.modulo(engine.field)?;
        let generators = problem.generators.modulo(engine.field)?;
        Ok(engine
            .essential(&problem.space, relations, &generators)?
            .facts)
    }

    let space = free.in_graded_order();
    let problem = Problem {
        generators: space.encode_family(generators)?,
        relations: space.encode_family(relations)?,
        space,
    };
    agree(&free.ring, &problem, modulo_prime, cx)
}

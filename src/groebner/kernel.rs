//! Syzygies, preimages and division, by giving each generator a tag that records how it was used.
//!
//! Generator g_i becomes (g_i, e_i), where the e_i are new components, smaller than the old ones.
//! Any combination is then (Σ a_i g_i, a). So one that is zero outside the tags is a syzygy, and
//! reducing (v, 0) leaves (the normal form of v, minus the quotient).

use itertools::Itertools;

use super::basis::Basis;
use super::engine::Engine;
use super::key::{Block, Key};
use super::lifting::{Found, agree, lift};
use super::space::{Column, FreeSpace, Integral, Residues, Space};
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
            known: source.encode_all(known)?,
            with_tags,
            source,
        };
        let found = lift(ring, &problem, KernelProblem::modulo_prime, cx)?;
        let decode = |vector| problem.source.decode(ring, vector);
        found.vectors.iter().map(decode).collect()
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
    fn tagged_inputs(&self, space: &Space) -> Result<Vec<Integral>> {
        let mut inputs = space.encode_all(self.relations)?;
        for (tag, generator) in (space.main_rank..).zip(self.generators) {
            // The tag is scaled by the same denominator as the generator.
            let mut scaled = space.encode(generator)?;
            let key = space.basis_key(tag)?;
            scaled.terms.push(&key, scaled.denominator);
            inputs.push(scaled.terms);
        }
        Ok(inputs)
    }
}

#[derive(Hash)]
struct KernelProblem {
    /// The target, followed by the source as tags.
    with_tags: Space,
    /// In `with_tags`.
    inputs: Vec<Integral>,
    source: Space,
    /// In `source`.
    known: Vec<Integral>,
}

impl KernelProblem {
    fn modulo_prime(&self, engine: &Engine) -> Result<Found<(), Residues>> {
        let inputs = engine.residues(&self.inputs);
        let tagged = engine.complete(&self.with_tags, &inputs)?.tagged;
        let mut kernel = tagged.iter().map(|v| self.in_source(v)).collect_vec();
        let is_homogeneous = kernel.iter().all(|v| self.source.is_homogeneous(v));
        if self.source.rank() == 1 && !is_homogeneous {
            // For an ideal the reduced basis is cheap, and usually far simpler.
            kernel = engine.reduced_basis(&self.source, &kernel)?;
        }
        kernel.sort_by(|a, b| a.key(0).cmp(b.key(0)));
        let known = engine.residues(&self.known);
        let mut generators = Vec::new();
        for needed in engine.essential(&self.source, &known, &kernel)? {
            // Reduced forms depend on the kernel alone, and so have far smaller coefficients than
            // the accidents of the run. Without a grading, reducing may as well add terms.
            generators.push(if is_homogeneous {
                needed.reduced
            } else {
                kernel[needed.position].clone()
            });
        }
        generators.sort_by(|a, b| a.key(0).cmp(b.key(0)));
        Ok(Found::vectors(generators))
    }

    /// A vector that has only tags, as a vector of the source: the first tag becomes component 0.
    fn in_source(&self, tagged: &Residues) -> Residues {
        tagged.rekey(tagged.width, |row| {
            let tag = Key::read(row);
            let term = Key {
                block: Block::Main,
                monomial: tag.monomial,
                component: tag.component - self.with_tags.main_rank,
            };
            term.to_row()
        })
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
        generators: Vec<Integral>,
        relations: Vec<Integral>,
    }

    fn modulo_prime(problem: &Problem, engine: &Engine) -> Result<Vec<usize>> {
        let relations = engine.residues(&problem.relations);
        let generators = engine.residues(&problem.generators);
        let essential = engine.essential(&problem.space, &relations, &generators)?;
        Ok(essential.iter().map(|needed| needed.position).collect())
    }

    let space = free.in_graded_order();
    let problem = Problem {
        generators: space.encode_all(generators)?,
        relations: space.encode_all(relations)?,
        space,
    };
    agree(&free.ring, &problem, modulo_prime, cx)
}

//! Syzygies, preimages and division, by giving each generator a tag that records how it was used.

use itertools::Itertools;

use super::basis::Basis;
use super::f4::{F4, complete, interreduce};
use super::space::{Column, Found, FreeSpace, Residues, Space, lift_vectors, residues};
use crate::arith::{BigInt, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Terms};

/// The map from a free module, given by `generators`, to `target` modulo `relations`.
pub struct Preimage<'a> {
    pub target: &'a FreeSpace,
    pub generators: &'a [Column],
    pub relations: &'a [Column],
}

impl Preimage<'_> {
    fn source(&self) -> FreeSpace {
        FreeSpace {
            ring: self.target.ring.clone(),
            shifts: self
                .generators
                .iter()
                .map(|g| self.target.weight_of(g))
                .collect(),
        }
    }

    fn with_tags(&self) -> FreeSpace {
        FreeSpace {
            ring: self.target.ring.clone(),
            shifts: [self.target.shifts.clone(), self.source().shifts].concat(),
        }
    }

    fn inputs(&self, space: &Space) -> Result<Vec<Terms<BigInt>>> {
        let mut inputs = space.encode_all(self.relations)?;
        for (tag, generator) in (space.top..).zip(self.generators) {
            let mut scaled = space.encode(generator)?;
            scaled.terms.push(
                &space.key(&vec![0; space.weights.len()], tag)?,
                scaled.denominator,
            );
            inputs.push(scaled.terms);
        }
        Ok(inputs)
    }

    /// Generators of the kernel modulo `known`, which lie in it; minimal ones if all is homogeneous.
    pub fn kernel(&self, known: &[Column], cx: &Context) -> Result<Vec<Column>> {
        let (ring, source, mut space) = (
            &self.target.ring,
            self.source().in_graded_order(),
            self.with_tags().in_graded_order(),
        );
        space.top = self.target.shifts.len();
        let (inputs, known) = (self.inputs(&space)?, source.encode_all(known)?);
        let untag = |key: &[i32]| {
            [
                &[1],
                &key[1..key.len() - 1],
                &[key[key.len() - 1] - space.top as i32],
            ]
            .concat()
        };
        let found = lift_vectors(ring, &inputs, cx, |field| {
            let tagged = complete(field, &space, &residues(&inputs, field), cx)?.tagged;
            let mut vectors = tagged.iter().map(|f| f.rekey(f.width, untag)).collect_vec();
            if source.shifts.len() == 1 && !vectors.iter().all(|f| source.is_homogeneous(f)) {
                vectors = interreduce(
                    field,
                    &source,
                    &complete(field, &source, &vectors, cx)?.leading,
                    cx,
                )?;
            }
            vectors.sort_by(|a, b| a.key(0).cmp(b.key(0)));
            let chosen = essential(field, &source, residues(&known, field), &vectors, cx)?;
            Ok(Found {
                extra: (),
                vectors: chosen.into_iter().map(|i| vectors[i].clone()).collect(),
            })
        })?;
        found
            .vectors
            .iter()
            .map(|vector| source.decode(ring, vector))
            .collect()
    }

    pub fn division(&self, cx: &Context) -> Result<Division> {
        let mut space = self.with_tags().in_ring_order();
        space.top = self.target.shifts.len();
        let basis = Basis::lifted(
            &self.target.ring,
            space.clone(),
            &self.inputs(&space)?,
            0,
            0,
            cx,
        )?;
        Ok(Division {
            basis,
            rank: space.top,
        })
    }
}

pub struct Division {
    basis: Basis,
    rank: usize,
}

impl Division {
    /// The combination of the generators by which a column differs from its normal form.
    pub fn quotient(&self, column: &[Poly], cx: &Context) -> Result<Column> {
        Ok(self.basis.normal_form(column, cx)?[self.rank..]
            .iter()
            .map(|f| -f)
            .collect())
    }
}

fn essential(
    field: &PrimeField,
    space: &Space,
    mut known: Vec<Residues>,
    candidates: &[Residues],
    cx: &Context,
) -> Result<Vec<usize>> {
    let skipped = known.len();
    known.extend_from_slice(candidates);
    Ok(F4::new(field, space, &known, cx)
        .essential_inputs()?
        .into_iter()
        .filter_map(|i| i.checked_sub(skipped))
        .collect())
}

/// The positions of generators that suffice modulo the relations; no fewer do if all is homogeneous.
pub fn minimal_generators(
    free: &FreeSpace,
    generators: &[Column],
    relations: &[Column],
    cx: &Context,
) -> Result<Vec<usize>> {
    let space = free.in_graded_order();
    let (generators, relations) = (space.encode_all(generators)?, space.encode_all(relations)?);
    let found = lift_vectors(&free.ring, &generators, cx, |field| {
        Ok(Found {
            extra: essential(
                field,
                &space,
                residues(&relations, field),
                &residues(&generators, field),
                cx,
            )?,
            vectors: vec![],
        })
    })?;
    Ok(found.extra)
}

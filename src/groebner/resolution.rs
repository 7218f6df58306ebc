//! Free resolutions of cokernels over the ring's own field.
//!
//! Modulo each prime, Schreyer's resolution is made minimal. Input that is not homogeneous is
//! homogenized first. Setting the new variable to 1 afterwards is exact, being a localization, and
//! turns its powers into further constants to cancel.

use itertools::Itertools;

use super::engine::Engine;
use super::lifting::{Found, lift};
use super::minimize::{Shrunk, minimize};
use super::schreyer::frame;
use super::space::{Column, FreeSpace, Integral, Residues, Space};
use crate::context::Context;
use crate::error::Result;

/// A resolution of a cokernel.
pub struct Resolved {
    /// The basis vectors of the first module that remain.
    pub generators: Vec<usize>,
    /// The columns of each map.
    pub maps: Vec<Vec<Column>>,
}

/// At most `length` maps of a resolution, which is minimal for homogeneous relations.
pub fn resolve(
    free: &FreeSpace,
    relations: &[Column],
    length: usize,
    cx: &Context,
) -> Result<Resolved> {
    let space = free.in_graded_order();
    let problem = Problem {
        relations: space.encode_all(relations)?,
        space,
        length,
    };
    let found = lift(&free.ring, &problem, Problem::modulo_prime, cx)?;
    let Outline { generators, ranks } = found.facts;
    let mut vectors = found.vectors.iter();
    let mut rows = generators.len();
    let mut maps = Vec::new();
    for rank in ranks {
        let target = problem.space.unshifted(rows);
        let columns = vectors.by_ref().take(rank);
        let columns = columns.map(|vector| target.decode(&free.ring, vector));
        maps.push(columns.try_collect()?);
        rows = rank;
    }
    Ok(Resolved { generators, maps })
}

#[derive(Hash)]
struct Problem {
    space: Space,
    relations: Vec<Integral>,
    length: usize,
}

/// What tells how to cut one list of columns into maps.
#[derive(PartialEq)]
struct Outline {
    generators: Vec<usize>,
    /// The number of columns of each map.
    ranks: Vec<usize>,
}

impl Problem {
    fn modulo_prime(&self, engine: &Engine) -> Result<Found<Outline, Residues>> {
        let relations = engine.residues(&self.relations);
        let is_homogeneous = self.relations.iter().all(|v| self.space.is_homogeneous(v));
        let shrunk = if is_homogeneous {
            self.minimal(engine, &self.space, &relations)?
        } else {
            self.by_homogenizing(engine, &relations)?
        };
        let maps = shrunk.maps.into_iter().map(|map| map.columns);
        let maps = maps.take_while(|columns| !columns.is_empty()).collect_vec();
        let outline = Outline {
            generators: shrunk.generators,
            ranks: maps.iter().map(Vec::len).collect(),
        };
        Ok(Found {
            facts: outline,
            vectors: maps.concat(),
        })
    }

    /// The minimal resolution, for homogeneous relations in a graded space.
    fn minimal(&self, engine: &Engine, space: &Space, relations: &[Residues]) -> Result<Shrunk> {
        // Hilbert's syzygy theorem bounds the length.
        let length = self.length.min(space.variables());
        let basis = engine.reduced_basis(space, relations)?;
        // One further map shows which columns of the last are needless.
        let mut shrunk = minimize(engine, frame(engine, space, basis, length + 1)?)?;
        shrunk.maps.truncate(length);
        Ok(shrunk)
    }

    fn by_homogenizing(&self, engine: &Engine, relations: &[Residues]) -> Result<Shrunk> {
        let wider = self.space.homogenized().graded();
        let relations = self.space.transfer(relations, &wider, engine.field)?;
        let mut homogeneous = self.minimal(engine, &wider, &relations)?;
        if homogeneous.maps.is_empty() {
            return Ok(homogeneous);
        }
        for map in &mut homogeneous.maps {
            let from = wider.unshifted(map.rows);
            let to = self.space.unshifted(map.rows);
            map.columns = from.transfer(&map.columns, &to, engine.field)?;
        }
        let mut shrunk = minimize(engine, homogeneous.maps)?;
        for generator in &mut shrunk.generators {
            *generator = homogeneous.generators[*generator];
        }
        Ok(shrunk)
    }
}

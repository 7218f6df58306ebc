//! Free resolutions of cokernels over the ring's own field.
//!
//! Modulo each prime, Schreyer's resolution is made minimal. Input that is not homogeneous is
//! homogenized first. Setting the new variable to 1 afterwards is exact, being a localization, and
//! turns its powers into further constants to cancel.

use super::engine::Engine;
use super::exact::Entry;
use super::family::Family;
use super::lifting::lift;
use super::minimal::Outline;
use super::minimize::{Map, minimize};
use super::space::{Column, FreeSpace, Space};
use super::trace::Found;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;

/// The nonzero entries of a column.
pub type SparseColumn = Vec<Entry>;

/// A resolution of a cokernel.
pub struct Resolved {
    /// The basis vectors of the first module that remain.
    pub generators: Vec<usize>,
    /// The columns of each map, which are mostly zero.
    pub maps: Vec<Vec<SparseColumn>>,
}

/// At most `length` maps of a resolution, which is minimal for homogeneous relations.
pub fn resolve(
    free: &FreeSpace,
    relations: &[Column],
    length: usize,
    cx: &Context,
) -> Result<Resolved> {
    let space = free.in_graded_order();
    let relations = space.encode_family(relations)?;
    let solve = if space.is_homogeneous(&relations.supports) {
        Problem::minimal
    } else {
        Problem::by_homogenizing
    };
    let problem = Problem {
        space,
        relations,
        length,
    };
    let found = lift(&free.ring, &problem, solve, cx)?;
    let decoder = found.vectors.decoder(&problem.space, &free.ring)?;
    let Outline {
        generators,
        degrees,
    } = found.facts;
    let mut columns = (0..found.vectors.len()).map(|vector| decoder.entries(vector));
    let mut maps = Vec::new();
    for rank in degrees.iter().map(Vec::len) {
        maps.push(columns.by_ref().take(rank).collect::<Result<_>>()?);
    }
    Ok(Resolved { generators, maps })
}

#[derive(Hash)]
struct Problem {
    space: Space,
    relations: Family<BigInt>,
    length: usize,
}

impl Problem {
    fn minimal(&self, engine: &Engine) -> Result<Found<Outline>> {
        let relations = self.relations.modulo(engine.field)?;
        engine.resolve(&self.space, &relations, self.length)
    }

    fn by_homogenizing(&self, engine: &Engine) -> Result<Found<Outline>> {
        let wider = self.space.homogenized().graded();
        let relations = self.relations.modulo(engine.field)?;
        let relations = self.space.transfer(&relations, &wider)?;
        let Found { facts, vectors } = engine.resolve(&wider, &relations, self.length)?;
        // One space is large enough for the columns of every map.
        let rank = facts.generators.len() + vectors.len();
        let vectors = wider.transfer(&vectors, &self.space.unshifted(rank))?;
        let mut columns = (0..vectors.len()).map(|column| vectors.terms(column));
        let mut maps = Vec::new();
        let mut rows = facts.generators.len();
        for degrees in facts.degrees {
            let rank = degrees.len();
            maps.push(Map {
                rows,
                columns: columns.by_ref().take(rank).collect(),
                degrees,
            });
            rows = rank;
        }
        self.shrunk(engine, facts.generators, maps)
    }

    /// What is left of a resolution on some generators when its constants have been cancelled.
    fn shrunk(
        &self,
        engine: &Engine,
        mut generators: Vec<usize>,
        mut maps: Vec<Map>,
    ) -> Result<Found<Outline>> {
        if !maps.is_empty() {
            let shrunk = minimize(engine, maps)?;
            generators = shrunk.generators.iter().map(|&i| generators[i]).collect();
            maps = shrunk.maps;
        }
        let mut degrees = Vec::new();
        let mut columns = Vec::new();
        for map in maps.into_iter().take_while(|map| !map.columns.is_empty()) {
            degrees.push(map.degrees);
            columns.extend(map.columns);
        }
        Ok(Found {
            facts: Outline {
                generators,
                degrees,
            },
            vectors: Family::from_terms(self.space.layout.width(), columns),
        })
    }
}

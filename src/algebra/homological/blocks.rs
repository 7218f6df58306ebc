//! Maps put together from blocks, and the blocks of a map.
//!
//! As in Macaulay2, a map made of several blocks has degree zero whatever their degrees are.

use itertools::Itertools;

use super::ModuleMap;
use super::arithmetic::are_compatible;
use crate::algebra::{Matrix, Module, Summand};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Name, Poly};

impl ModuleMap {
    /// At least one map side by side: the map from the direct sum of their sources.
    pub fn side_by_side(maps: &[Self], cx: &Context) -> Result<Self> {
        let first = &maps[0];
        if maps.len() == 1 {
            return Ok(first.clone().into_matrix());
        }
        for map in maps {
            first.check_same_rows(map)?;
            ensure!(
                are_compatible(first.target(), map.target(), cx)?,
                "the maps have different targets"
            );
        }
        limits::ENTRIES.admit(maps.iter().map(|map| map.elements().len()).sum::<usize>())?;
        let sources = maps.iter().map(|map| map.source().clone()).collect();
        let source = Module::sum_of(&first.ring, sources)?;
        let entries = Dense::beside(&maps.iter().map(|map| &map.entries).collect_vec());
        Self::of_degree_zero(first.target(), &source, entries, cx)
    }

    /// At least one map, each above the next: the map into the direct sum of their targets.
    pub fn stacked(maps: &[Self], cx: &Context) -> Result<Self> {
        let first = &maps[0];
        if maps.len() == 1 {
            return Ok(first.clone().into_matrix());
        }
        for map in maps {
            first.check_same_columns(map)?;
            ensure!(
                are_compatible(first.source(), map.source(), cx)?,
                "the maps have different sources"
            );
        }
        limits::ENTRIES.admit(maps.iter().map(|map| map.elements().len()).sum::<usize>())?;
        let targets = maps.iter().map(|map| map.target().clone()).collect();
        let target = Module::sum_of(&first.ring, targets)?;
        let entries = Dense {
            rows: target.degrees().len(),
            columns: first.columns(),
            entries: maps
                .iter()
                .flat_map(|map| map.elements())
                .cloned()
                .collect(),
        };
        let zero = first.ring.zero_degree();
        Ok(Self::from_reduced(&target, first.source(), &zero, entries))
    }

    /// At least one map along the diagonal. Each comes with the name of its summands, if any.
    pub fn diagonal(maps: &[(Option<Name>, Self)]) -> Result<Self> {
        let ring = &maps[0].1.ring;
        let sum_of = |end: fn(&Self) -> &Module| {
            let summands = maps.iter().map(|(name, map)| Summand {
                name: name.clone(),
                module: end(map).clone(),
            });
            Module::named_sum(ring, summands.collect())
        };
        let target = sum_of(Self::target)?;
        let source = sum_of(Self::source)?;
        let blocks = maps.iter().map(|(_, map)| map.matrix()).collect_vec();
        let entries = Matrix::block_diagonal(ring, &blocks)?.entries;
        Ok(Self::from_reduced(
            &target,
            &source,
            &ring.zero_degree(),
            entries,
        ))
    }

    /// Some of the columns: the map from the free module on those generators of the source.
    pub fn restricted_to(&self, columns: &[usize]) -> Result<Self> {
        limits::ENTRIES.admit(self.rows().saturating_mul(columns.len()))?;
        let source = self.source().free_on(columns);
        let entries = self.select_columns(columns).entries;
        Ok(Self::from_reduced(
            self.target(),
            &source,
            self.degree(),
            entries,
        ))
    }

    /// Some of the rows: the map into the free module on those generators of the target.
    pub fn projected_to(&self, rows: &[usize]) -> Result<Self> {
        limits::ENTRIES.admit(self.columns().saturating_mul(rows.len()))?;
        let target = self.target().free_on(rows);
        let all_columns = (0..self.columns()).collect_vec();
        let entries = self.entries.select(rows, &all_columns);
        Ok(Self::from_reduced(
            &target,
            self.source(),
            self.degree(),
            entries,
        ))
    }
}

/// Some summands of a direct sum.
struct Selection {
    /// Their own direct sum.
    module: Module,
    /// The positions of its generators among those of the whole sum.
    generators: Vec<usize>,
}

impl Module {
    /// The free module with the degrees of some of the generators.
    fn free_on(&self, generators: &[usize]) -> Self {
        let degrees = generators.iter().map(|&i| self.degrees()[i].clone());
        Self::free(self.ring(), &degrees.collect_vec())
    }

    fn selection(&self, chosen: &[usize]) -> Result<Selection> {
        let Some(summands) = self.summands() else {
            bail!("square brackets select summands, but this module is not a direct sum")
        };
        ensure!(
            chosen.iter().all(|&k| k < summands.len()),
            "there are only {} summands",
            summands.len()
        );
        let size = |summand: &Summand| summand.module.degrees().len();
        let mut modules = Vec::new();
        let mut generators = Vec::new();
        for &k in chosen {
            let start: usize = summands[..k].iter().map(size).sum();
            generators.extend(start..start + size(&summands[k]));
            modules.push(summands[k].module.clone());
        }
        let module = match &modules[..] {
            [only] => only.clone(),
            _ => Self::sum_of(self.ring(), modules)?,
        };
        Ok(Selection { module, generators })
    }

    /// The map into a direct sum from the sum of the summands at these positions.
    pub fn inclusion(&self, chosen: &[usize], cx: &Context) -> Result<ModuleMap> {
        let selection = self.selection(chosen)?;
        let entries = self.unit_columns(&selection.generators)?.entries;
        ModuleMap::of_degree_zero(self, &selection.module, entries, cx)
    }

    /// The map from a direct sum onto the sum of the summands at these positions.
    pub fn projection(&self, chosen: &[usize], cx: &Context) -> Result<ModuleMap> {
        let selection = self.selection(chosen)?;
        let entries = self
            .unit_columns(&selection.generators)?
            .entries
            .transpose();
        ModuleMap::of_degree_zero(&selection.module, self, entries, cx)
    }

    /// The map onto some of the generators, from the free module with their degrees.
    pub fn map_onto_generators(&self, generators: &[usize], cx: &Context) -> Result<ModuleMap> {
        let entries = self.unit_columns(generators)?.entries;
        ModuleMap::of_degree_zero(self, &self.free_on(generators), entries, cx)
    }

    /// The columns at these positions of the identity matrix on the generators.
    pub fn unit_columns(&self, positions: &[usize]) -> Result<Matrix> {
        let source = self.free_on(positions);
        let mut matrix = Matrix::zero(self.ring(), self.degrees(), source.degrees())?;
        for (j, &i) in positions.iter().enumerate() {
            matrix.entries[(i, j)] = Poly::one(self.ring());
        }
        Ok(matrix)
    }
}

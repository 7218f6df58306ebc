//! Complexes of graded free modules, starting in homological degree 0.

use itertools::Itertools;

use super::{Matrix, Module, Span};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Ring};

#[derive(Clone, PartialEq, Hash)]
pub struct Complex {
    pub ring: Ring,
    /// The degrees of the generators of F_0.
    pub first: Vec<Degree>,
    /// `maps[i]` goes from F_(i+1) to F_i.
    pub maps: Vec<Matrix>,
}

impl Complex {
    /// Each map is regraded to land in the source of the one before. There is at least one.
    pub fn from_maps(maps: &[Matrix]) -> Result<Self> {
        let mut graded = vec![maps[0].clone()];
        for (i, map) in maps.iter().enumerate().skip(1) {
            let target = &graded[i - 1].source;
            ensure!(
                target.len() == map.rows(),
                "map {i} has {} columns but map {} has {} rows",
                target.len(),
                i + 1,
                map.rows()
            );
            graded.push(if *target == map.target {
                map.clone()
            } else {
                Matrix::into_target(&map.ring, target.clone(), map.entries.clone())
            });
        }
        Ok(Self {
            ring: maps[0].ring.clone(),
            first: maps[0].target.clone(),
            maps: graded,
        })
    }

    /// The degrees of the generators of F_i.
    pub fn degrees(&self, i: usize) -> &[Degree] {
        i.checked_sub(1).map_or(&self.first, |k| {
            self.maps.get(k).map_or(&[], |map| &map.source)
        })
    }

    pub fn modules(&self) -> impl Iterator<Item = &[Degree]> {
        (0..=self.length()).map(|i| self.degrees(i))
    }

    /// The last place with a module that is not zero.
    pub fn length(&self) -> usize {
        self.maps
            .iter()
            .rposition(|map| map.columns() > 0)
            .map_or(0, |i| i + 1)
    }

    /// The map from F_i, for any i.
    pub fn differential(&self, i: usize) -> Result<Matrix> {
        let Some(k) = i.checked_sub(1) else {
            return Matrix::zero(&self.ring, &[], &self.first);
        };
        Ok(self
            .maps
            .get(k)
            .cloned()
            .unwrap_or_else(|| Matrix::empty(&self.ring, self.degrees(k))))
    }

    pub fn is_homogeneous(&self) -> bool {
        self.maps.iter().all(Matrix::is_homogeneous)
    }

    pub fn check_squares_to_zero(&self, cx: &Context) -> Result<()> {
        for (i, (first, second)) in self.maps.iter().tuple_windows().enumerate() {
            ensure!(
                first.mul(second, cx)?.is_zero(),
                "this is not a complex: maps {} and {} do not compose to zero",
                i + 1,
                i + 2
            );
        }
        Ok(())
    }

    pub fn homology(&self, i: usize, cx: &Context) -> Result<Module> {
        let (outgoing, incoming) = (self.differential(i)?, self.differential(i + 1)?);
        ensure!(
            outgoing.mul(&incoming, cx)?.is_zero(),
            "this is not a complex: maps {i} and {} do not compose to zero",
            i + 1
        );
        let generators = if outgoing.is_zero() {
            None
        } else {
            Some(outgoing.syzygies(cx)?)
        };
        Ok(Module {
            generators,
            relations: Span::new(incoming),
        })
    }

    /// The summands whose degrees pass a test, with the maps between them.
    pub fn summands(&self, keep: impl Fn(&Degree) -> bool) -> Self {
        let kept = |degrees: &[Degree]| degrees.iter().positions(&keep).collect_vec();
        let maps = self
            .maps
            .iter()
            .map(|map| map.select(&kept(&map.target), &kept(&map.source)))
            .collect();
        Self {
            ring: self.ring.clone(),
            first: self.first.iter().filter(|d| keep(d)).cloned().collect(),
            maps,
        }
    }
}

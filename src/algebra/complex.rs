//! Complexes of graded free modules that start in homological degree 0, as resolutions do.

use itertools::Itertools;

use super::Matrix;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Ring};

/// Free modules and maps F_0 <- F_1 <- F_2 <- ...
#[derive(Clone, PartialEq, Hash)]
pub struct Complex {
    /// The ring of all the maps.
    pub ring: Ring,
    /// The degrees of the generators of F_0.
    pub first: Vec<Degree>,
    /// `maps[i]` goes from F_(i+1) to F_i.
    pub maps: Vec<Matrix>,
}

impl Complex {
    /// The complex of at least one map. Each is regraded to land in the source of the one before.
    pub fn from_maps(maps: &[Matrix]) -> Result<Self> {
        let mut complex = Self {
            ring: maps[0].ring.clone(),
            first: maps[0].target.clone(),
            maps: vec![],
        };
        for (i, map) in maps.iter().enumerate() {
            let target = complex.degrees(i).to_vec();
            ensure!(
                target.len() == map.rows(),
                "map {i} has {} columns but map {} has {} rows",
                target.len(),
                i + 1,
                map.rows()
            );
            complex.maps.push(if target == map.target {
                map.clone()
            } else {
                Matrix::into_target(&map.ring, target, map.entries.clone())
            });
        }
        Ok(complex)
    }

    /// The degrees of the generators of F_i, for any i.
    pub fn degrees(&self, i: usize) -> &[Degree] {
        if i == 0 {
            return &self.first;
        }
        self.maps.get(i - 1).map_or(&[], |map| &map.source)
    }

    /// The degrees of F_0, F_1, ... up to the length.
    pub fn modules(&self) -> impl Iterator<Item = &[Degree]> {
        (0..=self.length()).map(|i| self.degrees(i))
    }

    /// The last place with a module that is not zero.
    pub fn length(&self) -> usize {
        let last_map = self.maps.iter().rposition(|map| map.columns() > 0);
        last_map.map_or(0, |i| i + 1)
    }

    /// The map from F_i, for any i.
    pub fn differential(&self, i: usize) -> Result<Matrix> {
        if i == 0 {
            return Matrix::zero(&self.ring, &[], &self.first);
        }
        Ok(match self.maps.get(i - 1) {
            Some(map) => map.clone(),
            None => Matrix::empty(&self.ring, self.degrees(i - 1)),
        })
    }

    /// Fails, naming the place, unless every two successive maps compose to zero.
    pub fn check_squares_to_zero(&self, cx: &Context) -> Result<()> {
        for (i, (outer, inner)) in (1..).zip(self.maps.iter().tuple_windows()) {
            ensure!(
                outer.mul(inner, cx)?.is_zero(),
                "this is not a complex: maps {i} and {} do not compose to zero",
                i + 1
            );
        }
        Ok(())
    }

    /// The summands in the rows of the Betti table up to `last_row`: those of F_i whose weight is
    /// at most `last_row` + i. In a minimal resolution they form a subcomplex.
    pub fn first_rows(&self, heft: &Degree, last_row: i64) -> Self {
        self.subcomplex(|i, degree| degree.dot(heft) <= last_row + i as i64)
    }

    /// The summands whose degrees pass a test, with the maps between them.
    pub fn summands(&self, keep: impl Fn(&Degree) -> bool) -> Self {
        self.subcomplex(|_, degree| keep(degree))
    }

    /// The summands that pass a test of their place and their degree.
    fn subcomplex(&self, keep: impl Fn(usize, &Degree) -> bool) -> Self {
        let kept = |i: usize| {
            self.degrees(i)
                .iter()
                .positions(|d| keep(i, d))
                .collect_vec()
        };
        let restrict = |(i, map): (usize, &Matrix)| map.select(&kept(i), &kept(i + 1));
        Self {
            ring: self.ring.clone(),
            first: kept(0).iter().map(|&k| self.first[k].clone()).collect(),
            maps: self.maps.iter().enumerate().map(restrict).collect(),
        }
    }
}

/// A free resolution of a module, with the map from F_0 onto the module.
#[derive(Clone)]
pub struct Resolution {
    /// Basis vector k of F_0 goes to the generator of the module at position `generators[k]`.
    pub generators: Vec<usize>,
    /// The free modules and their maps.
    pub complex: Complex,
}

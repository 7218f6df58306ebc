//! Maps between complexes: their arithmetic, cones, homology, and lifting to resolutions.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::complex_products::{Block, TensorPlace};
use super::{ChainComplex, ModuleMap};
use crate::algebra::{Matrix, Module};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::Ring;

/// Maps f_i: C_i -> D_(i+degree). They need not commute with the differentials.
#[derive(Clone)]
pub struct ChainMap {
    /// D.
    pub target: ChainComplex,
    /// C.
    pub source: ChainComplex,
    /// What the map adds to a place.
    pub degree: i64,
    parts: BTreeMap<i64, ModuleMap>,
}

impl ChainMap {
    /// The map whose part from each place of the source a function gives.
    pub fn new(
        target: &ChainComplex,
        source: &ChainComplex,
        degree: i64,
        mut part: impl FnMut(i64) -> Result<ModuleMap>,
    ) -> Result<Self> {
        let mut parts = BTreeMap::new();
        for place in source.places() {
            parts.insert(place, part(place)?);
        }
        Ok(Self {
            target: target.clone(),
            source: source.clone(),
            degree,
            parts,
        })
    }

    /// The identity of a complex.
    pub fn identity(complex: &ChainComplex, cx: &Context) -> Result<Self> {
        Self::new(complex, complex, 0, |i| {
            ModuleMap::identity(&complex.module(i), cx)
        })
    }

    /// The differential of a complex, as a map of degree -1 from it to itself.
    pub fn differential(complex: &ChainComplex) -> Result<Self> {
        Self::new(complex, complex, -1, |i| complex.differential(i))
    }

    /// The map from C_i, for any i.
    pub fn part(&self, place: i64) -> Result<ModuleMap> {
        match self.parts.get(&place) {
            Some(part) => Ok(part.clone()),
            None => {
                let target = self.target.module(place + self.degree);
                ModuleMap::zero(&target, &self.source.module(place))
            }
        }
    }

    /// The parts that have rows and columns, with their places, in increasing order.
    pub fn parts(&self) -> impl Iterator<Item = (i64, &ModuleMap)> {
        let listed = self.parts.iter().map(|(&place, part)| (place, part));
        listed.filter(|(_, part)| !part.elements().is_empty())
    }

    /// Another map of the same degree between the same complexes.
    pub fn with_parts(&self, part: impl FnMut(i64) -> Result<ModuleMap>) -> Result<Self> {
        Self::new(&self.target, &self.source, self.degree, part)
    }

    /// The sum of two maps of one degree.
    pub fn sum(&self, other: &Self, cx: &Context) -> Result<Self> {
        ensure!(
            self.degree == other.degree,
            "cannot add maps of complexes of degrees {} and {}",
            self.degree,
            other.degree
        );
        ensure!(
            self.source.support() == other.source.support(),
            "cannot add maps from different complexes"
        );
        self.with_parts(|i| self.part(i)?.sum(&other.part(i)?, cx))
    }

    /// The composite: first `inner`, then `self`.
    pub fn compose(&self, inner: &Self, cx: &Context) -> Result<Self> {
        Self::new(
            &self.target,
            &inner.source,
            self.degree + inner.degree,
            |i| self.part(i + inner.degree)?.compose(&inner.part(i)?, cx),
        )
    }

    /// The same map between the complexes shifted by n.
    pub fn shifted(&self, n: i64) -> Result<Self> {
        let target = self.target.shifted(n)?;
        let source = self.source.shifted(n)?;
        Self::new(&target, &source, self.degree, |i| self.part(i + n))
    }

    /// Applies a covariant functor, which is given by what it does to maps, and ends over `ring`.
    pub fn apply(
        &self,
        ring: &Ring,
        functor: impl Fn(&ModuleMap) -> Result<ModuleMap>,
    ) -> Result<Self> {
        let target = self.target.apply(ring, &functor)?;
        let source = self.source.apply(ring, &functor)?;
        Self::new(&target, &source, self.degree, |i| functor(&self.part(i)?))
    }

    /// Hom(f, N), with the sign (-1)^(j degree) at place j, which takes the differential of C to
    /// that of Hom(C, N).
    pub fn hom_into(&self, module: &Module, cx: &Context) -> Result<Self> {
        let identity = ModuleMap::identity(module, cx)?;
        let target = self.source.hom_into(module, cx)?;
        let source = self.target.hom_into(module, cx)?;
        Self::new(&target, &source, self.degree, |j| {
            let part = self.part(-j - self.degree)?;
            Ok(part.hom(&identity, cx)?.with_sign(j * self.degree))
        })
    }

    /// f ⊗ g, which is (-1)^(i degree g) f_i ⊗ g_j on the summand C_i ⊗ D_j.
    pub fn tensor(&self, other: &Self, cx: &Context) -> Result<Self> {
        let part = |to: &Block, from: &Block| {
            if to.left != from.left + self.degree {
                return Ok(None);
            }
            let first = self.part(from.left)?.with_sign(from.left * other.degree);
            first.tensor(other.part(from.right)?.matrix(), cx).map(Some)
        };
        let target = self.target.tensor(&other.target, cx)?;
        let source = self.source.tensor(&other.source, cx)?;
        let degree = self.degree + other.degree;
        Self::new(&target, &source, degree, |k| {
            let to = TensorPlace::new(&self.target, &other.target, k + degree, cx)?;
            let from = TensorPlace::new(&self.source, &other.source, k, cx)?;
            to.map_from(&from, part, cx)
        })
    }

    /// The mapping cone, which has D_i ⊕ C_(i-1) at place i and the differential (d f; 0 -d).
    pub fn cone(&self, cx: &Context) -> Result<ChainComplex> {
        ensure!(self.degree == 0, "only a map of degree 0 has a cone");
        let summands = [
            (None, self.target.clone()),
            (None, self.source.shifted(-1)?),
        ];
        let sum = ChainComplex::direct_sum(&summands)?;
        sum.clone().with_differentials(|i| {
            let diagonal = sum.differential(i)?;
            let mut matrix = diagonal.matrix().clone();
            let left = self.target.module(i).degrees().len();
            matrix.set_block(0, left, self.part(i - 1)?.matrix());
            diagonal.with_entries(matrix.entries, cx)
        })
    }

    /// The map H_i(C) -> H_(i+degree)(D).
    pub fn homology(&self, place: i64, cx: &Context) -> Result<ModuleMap> {
        let target = self.target.homology(place + self.degree, cx)?;
        let source = self.source.homology(place, cx)?;
        self.part(place)?.induced(&target, &source, cx)
    }

    /// The kernels of the parts, with the differential that the source induces.
    pub fn kernel(&self, cx: &Context) -> Result<ChainComplex> {
        subquotient_complex(&self.source, |i| self.part(i)?.kernel(cx), cx)
    }

    /// The images of the parts, with the differential that the target induces.
    pub fn image(&self, cx: &Context) -> Result<ChainComplex> {
        subquotient_complex(&self.target, |i| self.part(i - self.degree)?.image(cx), cx)
    }

    /// The cokernels of the parts, with the differential that the target induces.
    pub fn cokernel(&self, cx: &Context) -> Result<ChainComplex> {
        subquotient_complex(
            &self.target,
            |i| self.part(i - self.degree)?.cokernel(cx),
            cx,
        )
    }

    /// The coimages of the parts, with the differential that the source induces.
    pub fn coimage(&self, cx: &Context) -> Result<ChainComplex> {
        subquotient_complex(&self.source, |i| self.part(i)?.coimage(cx), cx)
    }

    /// The map of complexes that is `start` at place 0. Each further part solves d f_i = f_(i-1) d,
    /// which is possible if the source is free and the target exact: the comparison theorem.
    pub fn extending(
        target: &ChainComplex,
        source: &ChainComplex,
        start: &ModuleMap,
        cx: &Context,
    ) -> Result<Self> {
        let entries = start.entries.clone();
        let first = ModuleMap::new(
            &target.module(0),
            &source.module(0),
            start.degree(),
            entries,
            cx,
        )?;
        let mut map = Self::new(target, source, 0, |i| {
            ModuleMap::zero(&target.module(i), &source.module(i))
        })?;
        map.parts.insert(0, first);
        for i in source.places().filter(|&i| i > 0) {
            let wanted = map.part(i - 1)?.compose(&source.differential(i)?, cx)?;
            let differential = target.differential(i)?;
            let part = wanted.quotient(&differential, cx)?;
            ensure!(
                differential.compose(&part, cx)?.entries == wanted.entries,
                "the map cannot be extended to place {i}"
            );
            map.parts.insert(i, part);
        }
        Ok(map)
    }

    /// The one map from the sum of all modules of the source to that of the target.
    pub fn total(&self, cx: &Context) -> Result<ModuleMap> {
        let target = self.target.total_module()?;
        let source = self.source.total_module()?;
        let mut matrix = Matrix::zero(target.ring(), target.degrees(), source.degrees())?;
        let start = |complex: &ChainComplex, place: i64| -> usize {
            let before = complex.places().take_while(|&i| i < place);
            before.map(|i| complex.module(i).degrees().len()).sum()
        };
        for (place, part) in self.parts() {
            let top = start(&self.target, place + self.degree);
            matrix.set_block(top, start(&self.source, place), part);
        }
        ModuleMap::of_degree_zero(&target, &source, matrix.entries, cx)
    }
}

impl ChainComplex {
    /// The direct sum of all the modules.
    pub fn total_module(&self) -> Result<Module> {
        let modules = self.places().map(|place| self.module(place)).collect_vec();
        Module::sum_of(self.ring(), modules)
    }
}

/// The complex of a subquotient of each module, with the induced differential.
fn subquotient_complex(
    complex: &ChainComplex,
    module: impl FnMut(i64) -> Result<Module>,
    cx: &Context,
) -> Result<ChainComplex> {
    let modules = ChainComplex::tabulate(complex.ring(), complex.places(), module)?;
    modules.clone().with_differentials(|i| {
        let differential = complex.differential(i)?;
        differential.induced(&modules.module(i - 1), &modules.module(i), cx)
    })
}

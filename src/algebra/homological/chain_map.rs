//! Maps between complexes: their arithmetic, and the functors on them.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::complex_products::{Block, TensorPlace};
use super::{ChainComplex, ModuleMap};
use crate::algebra::{Matrix, Module};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Name, Poly, Ring};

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
        let mut map = Self::zero(target, source, degree);
        for place in source.places() {
            map.set_part(place, part(place)?);
        }
        Ok(map)
    }

    /// The zero map.
    pub fn zero(target: &ChainComplex, source: &ChainComplex, degree: i64) -> Self {
        Self {
            target: target.clone(),
            source: source.clone(),
            degree,
            parts: BTreeMap::new(),
        }
    }

    /// Replaces the map from one place.
    pub fn set_part(&mut self, place: i64, part: ModuleMap) {
        self.parts.insert(place, part);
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

    /// The multiple by a polynomial.
    pub fn multiple(&self, factor: &Poly, cx: &Context) -> Result<Self> {
        self.with_parts(|i| self.part(i)?.multiple(factor, cx))
    }

    /// The composite of so many copies of a map from a complex to itself.
    pub fn power(&self, exponent: usize, cx: &Context) -> Result<Self> {
        let mut power = Self::identity(&self.source, cx)?;
        for _ in 0..exponent {
            cx.check()?;
            power = self.compose(&power, cx)?;
        }
        Ok(power)
    }

    /// The direct sum of at least one map. Each comes with the name of its summands, if any.
    pub fn direct_sum(summands: &[(Option<Name>, Self)]) -> Result<Self> {
        let degree = summands[0].1.degree;
        ensure!(
            summands.iter().all(|(_, map)| map.degree == degree),
            "the maps of complexes have different degrees"
        );
        let sum_of = |end: fn(&Self) -> &ChainComplex| {
            let ends = summands
                .iter()
                .map(|(name, map)| (name.clone(), end(map).clone()));
            ChainComplex::direct_sum(&ends.collect_vec())
        };
        let target = sum_of(|map| &map.target)?;
        let source = sum_of(|map| &map.source)?;
        Self::new(&target, &source, degree, |i| {
            let mut blocks = Vec::new();
            for (name, map) in summands {
                blocks.push((name.clone(), map.part(i)?));
            }
            ModuleMap::diagonal(&blocks)
        })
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
    /// The map into a direct sum from the sum of the summands at these positions.
    pub fn inclusion(&self, chosen: &[usize], cx: &Context) -> Result<ChainMap> {
        let summand = self.summand(chosen, cx)?;
        ChainMap::new(self, &summand, 0, |i| self.module(i).inclusion(chosen, cx))
    }

    /// The map from a direct sum onto the sum of the summands at these positions.
    pub fn projection(&self, chosen: &[usize], cx: &Context) -> Result<ChainMap> {
        let summand = self.summand(chosen, cx)?;
        ChainMap::new(&summand, self, 0, |i| self.module(i).projection(chosen, cx))
    }

    /// The sum of the summands at these positions of a direct sum.
    pub fn summand(&self, chosen: &[usize], cx: &Context) -> Result<Self> {
        let module = |i| Ok(self.module(i).inclusion(chosen, cx)?.source().clone());
        Self::tabulate(self.ring(), self.places(), module)?.with_differentials(|i| {
            let inclusion = self.module(i).inclusion(chosen, cx)?;
            let projection = self.module(i - 1).projection(chosen, cx)?;
            projection.compose(&self.differential(i)?.compose(&inclusion, cx)?, cx)
        })
    }

    /// The direct sum of all the modules.
    pub fn total_module(&self) -> Result<Module> {
        let modules = self.places().map(|place| self.module(place)).collect_vec();
        Module::sum_of(self.ring(), modules)
    }
}

//! Cones, kernels, cokernels and homology of maps of complexes, and maps found by lifting.

use super::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::Module;
use crate::context::Context;
use crate::error::{Result, ensure};

impl ChainMap {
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
        let degree = start.degree();
        let first = ModuleMap::new(&target.module(0), &source.module(0), degree, entries, cx)?;
        let mut map = Self::zero(target, source, 0);
        map.set_part(0, first);
        for i in source.places().filter(|&i| i > 0) {
            let wanted = map.part(i - 1)?.compose(&source.differential(i)?, cx)?;
            let differential = target.differential(i)?;
            let part = wanted.quotient(&differential, cx)?;
            ensure!(
                differential.compose(&part, cx)?.entries == wanted.entries,
                "the map cannot be extended to place {i}"
            );
            map.set_part(i, part);
        }
        Ok(map)
    }

    /// A map h of one degree more with f = d h + (-1)^degree h d, if there is one and the source is
    /// free. Each part is the quotient of what the part before it leaves of f.
    pub fn nullhomotopy(&self, cx: &Context) -> Result<Self> {
        let mut homotopy = Self::zero(&self.target, &self.source, self.degree + 1);
        for i in self.source.places() {
            let known = homotopy
                .part(i - 1)?
                .compose(&self.source.differential(i)?, cx)?;
            let part = self.part(i)?;
            let left = part.sum(&known.with_sign(self.degree + 1), cx)?;
            let left = part.with_entries(left.entries.clone(), cx)?;
            let differential = self.target.differential(i + homotopy.degree)?;
            homotopy.set_part(i, left.quotient(&differential, cx)?);
        }
        Ok(homotopy)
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

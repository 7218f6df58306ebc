//! Tensor products and Hom of complexes.

use itertools::{Itertools, iproduct};

use super::{ChainComplex, ModuleMap};
use crate::algebra::{Matrix, Module};
use crate::context::Context;
use crate::error::Result;

/// The tensor product of two complexes at one place k: the sum of C_i ⊗ D_(k-i) by increasing i.
pub(super) struct TensorPlace {
    /// The whole sum.
    pub module: Module,
    /// The summands.
    pub blocks: Vec<Block>,
}

/// One summand C_i ⊗ D_j.
pub(super) struct Block {
    /// The place i.
    pub left: i64,
    /// The place j.
    pub right: i64,
    /// The position of its first generator in the sum.
    pub start: usize,
}

impl TensorPlace {
    /// The summands of `left` ⊗ `right` at place k.
    pub fn new(left: &ChainComplex, right: &ChainComplex, k: i64, cx: &Context) -> Result<Self> {
        let mut modules = Vec::new();
        let mut blocks = Vec::new();
        let mut start = 0;
        for i in left.places().filter(|i| right.places().contains(&(k - i))) {
            let module = left.module(i).tensor(&right.module(k - i), cx)?;
            blocks.push(Block {
                left: i,
                right: k - i,
                start,
            });
            start += module.degrees().len();
            modules.push(module);
        }
        let module = Module::sum_of(left.ring(), modules)?;
        Ok(Self { module, blocks })
    }

    /// The map from `source` whose part between two summands, target first, a function gives.
    pub fn map_from(
        &self,
        source: &Self,
        part: impl Fn(&Block, &Block) -> Result<Option<Matrix>>,
        cx: &Context,
    ) -> Result<ModuleMap> {
        let mut matrix = ModuleMap::zero(&self.module, &source.module)?
            .matrix()
            .clone();
        for (to, from) in iproduct!(&self.blocks, &source.blocks) {
            if let Some(block) = part(to, from)? {
                matrix.set_block(to.start, from.start, &block);
            }
        }
        ModuleMap::of_degree_zero(&self.module, &source.module, matrix.entries, cx)
    }
}

impl ChainComplex {
    /// The total complex of C_i ⊗ D_j, with the differential d ⊗ 1 + (-1)^i 1 ⊗ d.
    pub fn tensor(&self, other: &Self, cx: &Context) -> Result<Self> {
        let identity =
            |complex: &Self, place| Matrix::identity(self.ring(), complex.module(place).degrees());
        let part = |to: &Block, from: &Block| {
            if to.right == from.right {
                let first = self.differential(from.left)?;
                first.tensor(&identity(other, from.right)?, cx).map(Some)
            } else if to.left == from.left {
                let second = other.differential(from.right)?.with_sign(from.left);
                identity(self, from.left)?.tensor(&second, cx).map(Some)
            } else {
                Ok(None)
            }
        };
        let at = |place: i64| TensorPlace::new(self, other, place, cx);
        let places = iproduct!(self.places(), other.places()).map(|(i, j)| i + j);
        let product = Self::tabulate(self.ring(), places.unique(), |k| Ok(at(k)?.module))?;
        product.with_differentials(|k| at(k - 1)?.map_from(&at(k)?, part, cx))
    }

    /// Hom(C, N), which has Hom(C_i, N) at place -i, and from place j the map (-1)^j Hom(d, N).
    pub fn hom_into(&self, target: &Module, cx: &Context) -> Result<Self> {
        let identity = ModuleMap::identity(target, cx)?;
        let places = self.places().map(|place| -place);
        let hom = Self::tabulate(self.ring(), places, |j| self.module(-j).hom(target, cx))?;
        hom.with_differentials(|j| Ok(self.differential(1 - j)?.hom(&identity, cx)?.with_sign(j)))
    }

    /// Hom(C, R).
    pub fn dual(&self, cx: &Context) -> Result<Self> {
        self.hom_into(&Module::of_ring(self.ring()), cx)
    }
}

//! Direct sums and tensor products of modules.

use itertools::Itertools;

use super::{Module, Origin, Summand};
use crate::algebra::matrix::tensor_degrees;
use crate::algebra::{Matrix, Span};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Ring;

impl Module {
    /// The direct sum of two modules.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        Self::sum_of(self.ring(), vec![self.clone(), other.clone()])
    }

    /// The direct sum of any number of modules.
    pub fn sum_of(ring: &Ring, modules: Vec<Self>) -> Result<Self> {
        let unnamed = |module| Summand { name: None, module };
        Self::named_sum(ring, modules.into_iter().map(unnamed).collect())
    }

    /// The direct sum, which remembers its summands and their names.
    pub fn named_sum(ring: &Ring, summands: Vec<Summand>) -> Result<Self> {
        let modules = || summands.iter().map(|summand| &summand.module);
        let relations = modules().map(|m| m.relations.generators()).collect_vec();
        let relations = Span::new(Matrix::block_diagonal(ring, &relations)?);
        let mut generators = None;
        if modules().any(|module| module.generators.is_some()) {
            let blocks: Vec<Matrix> = modules().map(Self::generator_matrix).try_collect()?;
            generators = Some(Matrix::block_diagonal(ring, &blocks.iter().collect_vec())?);
        }
        Ok(Self::subquotient(generators, relations).with_origin(Origin::Sum(summands)))
    }

    /// The summands, if the module was made as a direct sum.
    pub fn summands(&self) -> Option<&[Summand]> {
        match self.origin()? {
            Origin::Sum(summands) => Some(summands),
            _ => None,
        }
    }

    /// The tensor product, on the generators m_i ⊗ n_j where j runs fastest.
    pub fn tensor(&self, other: &Self, cx: &Context) -> Result<Self> {
        if self.is_free() && other.is_free() {
            let degrees = tensor_degrees(self.degrees(), other.degrees())?;
            return Ok(Self::free(self.ring(), &degrees));
        }
        // A free factor is flat, so the other keeps its shape as a subquotient.
        if self.is_free() {
            let identity = self.generator_matrix()?;
            return other.map_separately(|columns| identity.tensor(columns, cx));
        }
        if other.is_free() {
            let identity = other.generator_matrix()?;
            return self.map_separately(|columns| columns.tensor(&identity, cx));
        }
        // By right exactness, coker A ⊗ coker B is the cokernel of (1 ⊗ B | A ⊗ 1).
        let first_identity = self.cover().generator_matrix()?;
        let second_identity = other.cover().generator_matrix()?;
        let from_first = self.presentation(cx)?.tensor(&second_identity, cx)?;
        let from_second = first_identity.tensor(&other.presentation(cx)?, cx)?;
        Ok(Self::cokernel(Span::new(from_second.beside(&from_first)?)))
    }

    /// Applies one map to the matrix of generators and to that of relations.
    fn map_separately(&self, map: impl Fn(&Matrix) -> Result<Matrix>) -> Result<Self> {
        let generators = self.generators.as_ref().map(&map).transpose()?;
        let relations = map(self.relations.generators())?;
        Ok(Self::subquotient(generators, Span::new(relations)))
    }
}

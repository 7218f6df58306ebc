//! Maps of rings and their kernels.

use itertools::Itertools;

use super::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, MonomialOrder, Name, Poly, Ring, RingSpec};

#[derive(Clone, PartialEq)]
pub struct RingMap {
    pub target: Ring,
    pub source: Ring,
    /// One for each variable of the source, in all storeys.
    pub images: Vec<Poly>,
}

impl RingMap {
    /// Variables of lower storeys that are given no image keep their names.
    pub fn new(target: &Ring, source: &Ring, images: &[Poly]) -> Result<Self> {
        let count = images.len();
        ensure!(
            count == source.variables() || count == source.top_variables(),
            "expected {} images, one for each variable, but got {count}",
            source.top_variables()
        );
        let kept = (count..source.variables()).map(|i| Poly::variable(source, i).move_to(target));
        let images = images
            .iter()
            .map(|f| f.move_to(target))
            .chain(kept)
            .try_collect()?;
        Ok(Self {
            target: target.clone(),
            source: source.clone(),
            images,
        })
    }

    pub fn apply(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        f.move_to(&self.source)?
            .substitute(&self.target, &self.images, cx)
    }

    pub fn apply_to_matrix(&self, matrix: &Matrix, cx: &Context) -> Result<Matrix> {
        matrix.map_into(&self.target, |f| self.apply(f, cx))
    }

    /// Eliminates from the graph, where each variable of the source weighs as much as its image.
    pub fn kernel(&self, cx: &Context) -> Result<Ideal> {
        ensure!(
            self.source.ground() == self.target.ground(),
            "the two rings have different fields"
        );
        let (old, new) = (self.target.variables(), self.source.variables());
        let weight = |f: &Poly| {
            f.numerator()
                .iter()
                .map(|(key, _)| {
                    self.target
                        .layout()
                        .weighted_degree(key, self.target.weights())
                })
                .fold(1, i64::max)
        };
        let weights = self
            .target
            .weights()
            .iter()
            .copied()
            .chain(self.images.iter().map(weight));
        let spec = RingSpec {
            variables: Name::hidden(old + new),
            degrees: weights.map(|w| Degree(vec![w])).collect(),
            order: MonomialOrder::GRevLex,
        };
        let both = Ring::new(self.source.ground(), spec)?;
        let embed =
            |f: &Poly| f.map_exponents(&both, |exponents| [exponents, vec![0; new]].concat());
        let graph = self
            .images
            .iter()
            .enumerate()
            .map(|(i, f)| Ok(&Poly::variable(&both, old + i) - &embed(f)?));
        let ideal = Ideal::of(
            &both,
            graph
                .chain(self.target.relations().iter().map(embed))
                .try_collect()?,
        );
        let restrict = |f: &Poly| {
            f.map_exponents(&self.source, |exponents| exponents[old..].to_vec())?
                .reduced(cx)
        };
        let kernel = Ideal::of(
            &self.source,
            ideal
                .eliminate(&(0..old).collect_vec(), cx)?
                .elements()
                .iter()
                .map(restrict)
                .try_collect()?,
        );
        Ok(
            if kernel.elements().len() > 1 || self.source.is_quotient() {
                kernel.trimmed(cx)?
            } else {
                kernel
            }
            .normalized(),
        )
    }
}

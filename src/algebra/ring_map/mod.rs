//! Maps of rings, and the rings that are built from others.

mod graph;
mod presentation;

use itertools::Itertools;

pub use presentation::*;

use super::Matrix;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Poly, Ring};

/// The map that keeps numbers and sends each variable to its image.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RingMap {
    pub target: Ring,
    pub source: Ring,
    /// One for each variable of the source, in all storeys.
    pub images: Vec<Poly>,
}

impl RingMap {
    /// `images` are those of the upper storeys. The variables of the others keep their names.
    pub fn new(target: &Ring, source: &Ring, images: &[Poly]) -> Result<Self> {
        let given = images.len();
        let mut rings_below = source.storeys().skip(1);
        ensure!(
            given == source.variables()
                || rings_below.any(|below| given + below.variables() == source.variables()),
            "expected {} images, one for each variable, but got {given}",
            source.top_variables()
        );
        let kept = (given..source.variables()).map(|i| Poly::variable(source, i).move_to(target));
        let images = images.iter().map(|f| f.move_to(target)).chain(kept);
        Ok(Self {
            target: target.clone(),
            source: source.clone(),
            images: images.try_collect()?,
        })
    }

    /// Each variable goes to its namesake, or to zero if it has none.
    pub fn by_names(target: &Ring, source: &Ring, cx: &Context) -> Result<Self> {
        let namesake = |name| match target.position(name) {
            Some(variable) => Poly::variable(target, variable).reduced(cx),
            None => Ok(Poly::zero(target)),
        };
        let images: Vec<Poly> = source.names().iter().map(namesake).try_collect()?;
        Self::new(target, source, &images)
    }

    /// The image of a polynomial.
    pub fn apply(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        f.move_to(&self.source)?
            .substitute(&self.target, &self.images, cx)
    }

    /// The image of each entry.
    pub fn apply_to_matrix(&self, matrix: &Matrix, cx: &Context) -> Result<Matrix> {
        matrix.map_into(&self.target, |f| self.apply(f, cx))
    }

    /// The composition that applies `first`, and then this map.
    pub fn after(&self, first: &Self, cx: &Context) -> Result<Self> {
        ensure!(
            first.target.fits_in(&self.source),
            "the first map ends in {}, but the second starts from {}",
            first.target,
            self.source
        );
        let images: Vec<Poly> = first
            .images
            .iter()
            .map(|f| self.apply(f, cx))
            .try_collect()?;
        Self::new(&self.target, &first.source, &images)
    }

    /// Whether the relations of the source, and its characteristic, go to zero.
    pub fn is_well_defined(&self, cx: &Context) -> Result<bool> {
        let same_coefficients = self.source.coefficients() == self.target.coefficients();
        if !same_coefficients && !self.source.is_over_integers() {
            return Ok(false);
        }
        for relation in self.source.relations() {
            if !relation
                .substitute(&self.target, &self.images, cx)?
                .is_zero()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether both rings are graded, and each variable goes to zero or a form of its own degree.
    pub fn is_homogeneous(&self) -> bool {
        let keeps_degree =
            |(image, degree): (&Poly, &Degree)| image.term_degrees().all(|d| d == *degree);
        self.source.is_homogeneous()
            && self.target.is_homogeneous()
            && self
                .images
                .iter()
                .zip(self.source.degrees())
                .all(keeps_degree)
    }
}

//! Kernels, images, cokernels and homology of maps of modules, and the maps induced between them.
//!
//! All of these are subquotients of the ambient free module of the source or the target, so a
//! kernel can be compared with an image, and one can be divided by the other.

use num_traits::One;

use super::ModuleMap;
use super::arithmetic::are_compatible;
use crate::algebra::{Complex, Matrix, Module, Origin, Span, determinant};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::poly::Ring;

impl ModuleMap {
    /// Generators of the kernel, as coefficients of the generators of the source.
    pub fn kernel_coefficients(&self, cx: &Context) -> Result<Matrix> {
        self.kernel_modulo(&Span::zero(&self.ring, &self.source), cx)
    }

    /// The same modulo a part of the kernel that is `known`.
    pub(super) fn kernel_modulo(&self, known: &Span, cx: &Context) -> Result<Matrix> {
        // The target's own relations serve, so no presentation of it is needed.
        let mut images = self.target().in_ambient(self, cx)?;
        images.source.clone_from(&self.source);
        let preimage = self
            .target()
            .relations
            .preimage_modulo(&images, known, cx)?;
        Ok(preimage.shifted(&-self.degree()))
    }

    /// The kernel, a submodule of the source.
    pub fn kernel(&self, cx: &Context) -> Result<Module> {
        if self.is_zero() {
            return Ok(self.source().clone());
        }
        let coefficients = self.kernel_coefficients(cx)?;
        let generators = self.source().in_ambient(&coefficients, cx)?;
        Ok(self.source().with_generators(generators))
    }

    /// The images of the generators of the source, as columns in the ambient module of the target.
    pub fn images(&self, cx: &Context) -> Result<Matrix> {
        let mut images = self.target().in_ambient(self, cx)?;
        if !self.degree().is_zero() && !images.is_homogeneous() {
            // Without homogeneity the degree of the map says nothing about those of the images.
            images.source = self.source().degrees().to_vec();
        }
        Ok(images)
    }

    /// The same map into the ambient module of the target, modulo the relations.
    pub fn in_supermodule(&self, cx: &Context) -> Result<Self> {
        let target = self.target().supermodule();
        Self::new(
            &target,
            self.source(),
            self.degree(),
            self.images(cx)?.entries,
            cx,
        )
    }

    /// The image, a submodule of the target.
    pub fn image(&self, cx: &Context) -> Result<Module> {
        Ok(self.target().with_generators(self.images(cx)?))
    }

    /// The target modulo the image.
    pub fn cokernel(&self, cx: &Context) -> Result<Module> {
        self.target().modulo(&self.images(cx)?)
    }

    /// The source modulo the kernel.
    pub fn coimage(&self, cx: &Context) -> Result<Module> {
        self.source().modulo(&self.kernel(cx)?.generator_matrix()?)
    }

    /// The kernel of `self` modulo the image of `incoming`. The two must compose to zero.
    pub fn homology(&self, incoming: &Self, cx: &Context) -> Result<Module> {
        let cycles = self.kernel(cx)?;
        let mut boundaries = incoming.images(cx)?;
        // The two maps may grade the middle module differently. `target` and `ambient` are the
        // degrees of its generators; the quotient has to keep those that the cycles have.
        if boundaries.target != cycles.relations.ambient() {
            let ambient = cycles.relations.ambient().to_vec();
            ensure!(
                ambient.len() == boundaries.rows(),
                "the source of the first map is not the target of the second"
            );
            boundaries = Matrix::into_target(&self.ring, ambient, boundaries.entries);
        }
        cycles.modulo(&boundaries)
    }

    /// Whether the kernel is zero.
    pub fn is_injective(&self, cx: &Context) -> Result<bool> {
        self.kernel(cx)?.is_zero(cx)
    }

    /// Whether the cokernel is zero.
    pub fn is_surjective(&self, cx: &Context) -> Result<bool> {
        self.cokernel(cx)?.is_zero(cx)
    }

    /// The map that this one induces between other subquotients of its two ambient modules.
    /// It fails if there is none.
    pub fn induced(&self, target: &Module, source: &Module, cx: &Context) -> Result<Self> {
        self.check_same_ambients(target, source)?;
        let generators = source.generator_matrix()?;
        ensure!(
            spans(self.source(), &generators, cx)?,
            "no map is induced: the source does not lie in that of the given map"
        );
        let images = self.apply_in_ambient(&generators, cx)?;
        ensure!(
            spans(target, &images, cx)?,
            "no map is induced: the image does not lie in the target"
        );
        let entries = target.coefficients_of(&images, cx)?.entries;
        let induced = Self::new(target, source, self.degree(), entries, cx)?;
        ensure!(
            induced.is_well_defined(cx)?,
            "no map is induced: the relations of the source do not go to zero"
        );
        Ok(induced)
    }

    /// The induced map, without a check that it exists.
    pub fn descend(&self, target: &Module, source: &Module, cx: &Context) -> Result<Self> {
        self.check_same_ambients(target, source)?;
        let images = self.apply_in_ambient(&source.generator_matrix()?, cx)?;
        let entries = target.coefficients_of(&images, cx)?.entries;
        Self::new(target, source, self.degree(), entries, cx)
    }

    fn check_same_ambients(&self, target: &Module, source: &Module) -> Result<()> {
        let rank = |module: &Module| module.relations.ambient().len();
        ensure!(
            rank(target) == rank(self.target()) && rank(source) == rank(self.source()),
            "no map is induced: the modules lie in other free modules than those of the map"
        );
        Ok(())
    }

    /// The images of elements of the source. Both are written as columns in the ambient modules.
    fn apply_in_ambient(&self, columns: &Matrix, cx: &Context) -> Result<Matrix> {
        let coefficients = self.source().coefficients_of(columns, cx)?;
        self.target().in_ambient(&self.mul(&coefficients, cx)?, cx)
    }

    /// The map q with `divisor` * q + r = `self`, where r is the remainder.
    pub fn quotient(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        divisor.check_same_target(self, cx)?;
        let target = divisor.target();
        let dividends = target.in_ambient(self, cx)?;
        let images = target.in_ambient(divisor, cx)?;
        let entries = target.relations.quotient(&dividends, &images, cx)?.entries;
        let degree = self.degree() - divisor.degree();
        Self::new(divisor.source(), self.source(), &degree, entries, cx)
    }

    /// The normal form of each column modulo the image of `divisor`.
    pub fn remainder(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        divisor.check_same_target(self, cx)?;
        let span = Span::new(divisor.matrix().clone());
        let with_relations = span.sum(divisor.target().presentation_span(cx)?)?;
        self.with_entries(with_relations.normal_form(self, cx)?.entries, cx)
    }

    fn check_same_target(&self, other: &Self, cx: &Context) -> Result<()> {
        ensure!(
            self.rows() == other.rows(),
            "the two lie in free modules of ranks {} and {}",
            self.rows(),
            other.rows()
        );
        ensure!(
            are_compatible(self.target(), other.target(), cx)?,
            "the maps have different targets"
        );
        Ok(())
    }

    /// The inverse of an isomorphism.
    pub fn inverse(&self, cx: &Context) -> Result<Self> {
        if self.maps_free_modules() && self.ring.is_over_integers() {
            return self.inverse_over_integers(cx);
        }
        if self.maps_free_modules() {
            let is_of_numbers =
                self.rows() == self.columns() && !self.ring.is_quotient() && self.is_constant();
            let entries = if is_of_numbers {
                self.inverse_of_numbers(cx)?.entries
            } else {
                determinant::inverse(self, cx)?.entries
            };
            let degree = -self.degree();
            return Ok(Self::from_reduced(
                self.source(),
                self.target(),
                &degree,
                entries,
            ));
        }
        ensure!(
            self.is_surjective(cx)? && self.is_injective(cx)?,
            "the map is not an isomorphism"
        );
        Self::identity(self.target(), cx)?.quotient(self, cx)
    }

    /// The inverse over QQ, or over ZZ if it has no denominators.
    fn inverse_over_integers(&self, cx: &Context) -> Result<Self> {
        ensure!(
            self.ring.variables() == 0,
            "an inverse needs coefficients in a field; use QQ or ZZ/p"
        );
        let inverse = self
            .moved(&Ring::field(self.ring.ground()), cx)?
            .inverse(cx)?;
        if inverse.elements().iter().all(|f| f.denominator().is_one()) {
            return inverse.moved(&self.ring, cx);
        }
        Ok(inverse)
    }

    /// The same map between the pruned source and target.
    pub fn pruned(&self, cx: &Context) -> Result<Self> {
        self.between_pruned(&self.target().pruned(cx)?, &self.source().pruned(cx)?, cx)
    }

    /// The same map between modules that were pruned from its target and its source.
    pub(super) fn between_pruned(
        &self,
        target: &Module,
        source: &Module,
        cx: &Context,
    ) -> Result<Self> {
        let from_pruned = self.compose(&source.pruning_map(cx)?, cx)?;
        from_pruned.quotient(&target.pruning_map(cx)?, cx)
    }
}

/// Whether columns of the ambient module lie in the span of the generators and the relations.
fn spans(module: &Module, columns: &Matrix, cx: &Context) -> Result<bool> {
    Ok(module.generators.is_none() || module.span()?.contains(columns, cx)?)
}

impl Module {
    /// The isomorphism from a pruned module to the one that it was made from.
    pub fn pruning_map(&self, cx: &Context) -> Result<ModuleMap> {
        let (original, entries) = match self.origin() {
            Some(Origin::Pruned { original, kept }) => (original, original.unit_columns(kept)?),
            Some(Origin::Diagonalized {
                original,
                generators,
            }) => (original, generators.clone()),
            _ => bail!("only a module that prune has made has a pruningMap"),
        };
        ModuleMap::of_degree_zero(original, self, entries.entries, cx)
    }
}

impl Complex {
    /// The kernel of the map from F_i modulo the image of the map into it.
    pub fn homology(&self, i: usize, cx: &Context) -> Result<Module> {
        let outgoing = ModuleMap::from(self.differential(i)?);
        let incoming = ModuleMap::from(self.differential(i + 1)?);
        homology_at(i as i64, &outgoing, &incoming, cx)
    }
}

/// The homology at one place of what should be a complex.
pub(super) fn homology_at(
    place: i64,
    outgoing: &ModuleMap,
    incoming: &ModuleMap,
    cx: &Context,
) -> Result<Module> {
    ensure!(
        outgoing.compose(incoming, cx)?.is_zero(),
        "this is not a complex: maps {place} and {} do not compose to zero",
        place + 1
    );
    outgoing.homology(incoming, cx)
}

//! Ext and Tor, of modules and of maps, from a free resolution F of the first argument.
//!
//! Ext^i(M, N) is the homology of Hom(F, N) at Hom(F_i, N), and Tor_i(M, N) that of F ⊗ N at
//! F_i ⊗ N. Only the two maps at that place are built. A map of modules lifts to their resolutions,
//! and the lift induces the map on homology.

use std::sync::Arc;

use super::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Complex, Matrix, Module, Resolution, Span};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Ring};

impl Module {
    /// A resolution with at least `length` maps unless it ends before; it may have more.
    ///
    /// The first request is met exactly. A second, longer one suggests a loop over all Ext^i, so
    /// over a polynomial ring the whole resolution is then computed and kept.
    fn resolution_through(&self, length: usize, cx: &Context) -> Result<Arc<Resolution>> {
        let cache = self.cache();
        if let Some(full) = cache.full_resolution.get() {
            return Ok(full.clone());
        }
        match cache.first_resolution.get() {
            Some(first) if first.complex.length() >= length => Ok(first.clone()),
            Some(_) if !self.ring().is_quotient() => self.resolution_up_to(None, cx),
            _ => {
                let resolution = self.resolution_up_to(Some(length), cx)?;
                if resolution.complex.length() < length {
                    cache.full_resolution.get_or_init(|| resolution.clone());
                }
                cache.first_resolution.get_or_init(|| resolution.clone());
                Ok(resolution)
            }
        }
    }

    /// The resolution with at most so many maps, or else of the default length.
    pub fn resolution_up_to(&self, length: Option<usize>, cx: &Context) -> Result<Arc<Resolution>> {
        if self.ring() == Ring::integers() {
            // A submodule of a free abelian group is free, so a basis of the relations will do.
            let mut complex = Complex::from_maps(&[self.presented(cx)?.groebner_basis(cx)?])?;
            complex.maps.truncate(length.unwrap_or(1));
            let generators = (0..self.degrees().len()).collect();
            return Ok(Arc::new(Resolution {
                generators,
                complex,
            }));
        }
        if length.is_some() || self.ring().is_quotient() {
            return self.resolve(length, cx).map(Arc::new);
        }
        // Over a polynomial ring it is complete, and is kept for Ext, pdim and the like.
        let known = &self.cache().full_resolution;
        if let Some(resolution) = known.get() {
            return Ok(resolution.clone());
        }
        let resolution = Arc::new(self.resolve(None, cx)?);
        Ok(known.get_or_init(|| resolution).clone())
    }

    /// Ext^i(self, target), pruned.
    pub fn ext(&self, i: usize, target: &Self, cx: &Context) -> Result<Self> {
        if i == 0 {
            return self.hom(target, cx);
        }
        if self.ext_starts_at_codimension(target) && i < self.codimension(cx)? {
            return Ok(Self::free(self.ring(), &[]));
        }
        cohomology(&*self.resolution_for_ext(i, target, cx)?, i, target, cx)
    }

    fn resolution_for_ext(&self, i: usize, target: &Self, cx: &Context) -> Result<Arc<Resolution>> {
        if self.ext_starts_at_codimension(target) && i >= self.codimension(cx)? {
            // Past the codimension there is little of the resolution left to save.
            return self.resolution_up_to(None, cx);
        }
        self.resolution_through(i + 1, cx)
    }

    /// Over a polynomial ring, the first i for which Ext^i(M, R) is not zero is the codimension of
    /// M (Bruns and Herzog, "Cohen-Macaulay rings", corollary 2.1.4).
    fn ext_starts_at_codimension(&self, target: &Self) -> bool {
        target.is_free() && !self.ring().is_quotient() && !self.ring().is_over_integers()
    }

    fn codimension(&self, cx: &Context) -> Result<usize> {
        let known = &self.cache().dimension;
        let dimension = match known.get() {
            Some(&dimension) => dimension,
            None => self.growth(cx)?.dimension,
        };
        known.get_or_init(|| dimension);
        Ok((self.ring().variables() as i64 - dimension) as usize)
    }

    /// Tor_i(self, other).
    pub fn tor(&self, i: usize, other: &Self, cx: &Context) -> Result<Self> {
        if i == 0 {
            return self.tensor(other, cx);
        }
        homology(&*self.resolution_through(i + 1, cx)?, i, other, cx)
    }
}

impl Module {
    /// The local cohomology H^i_m at the ideal of the variables. If it has infinite length, only
    /// its part in the degrees from `least` on is given.
    ///
    /// Over a polynomial ring S in n variables, with ω = S(-n), local duality says that H^i_m(M) is
    /// the graded dual of Ext^(n-i)(M, ω); and the dual of a module of finite length is its
    /// Ext^n(-, ω) (Bruns and Herzog, "Cohen-Macaulay rings", section 3.6).
    pub fn local_cohomology(&self, i: usize, least: i64, cx: &Context) -> Result<Self> {
        let ring = self.ring().ambient();
        ensure!(
            ring.degree_rank() == 1 && ring.weights().len() == ring.top_variables(),
            "local cohomology needs a ring with one grading"
        );
        let Some(codegree) = ring.variables().checked_sub(i) else {
            return Ok(Self::free(self.ring(), &[]));
        };
        let of_ring = Span::new(Matrix::row(&ring, self.ring().relations()));
        let presentation = self
            .presentation(cx)?
            .substituted(&ring, |f| f.move_to(&ring))?;
        let lifted =
            Self::cokernel(Span::new(presentation)).tensor(&Self::cokernel(of_ring), cx)?;
        let canonical = Self::free(&ring, &[ring.degree_of(vec![1; ring.variables()])]);
        let mut dual = lifted.ext(codegree, &canonical, cx)?.pruned(cx)?;
        if dual.growth(cx)?.dimension > 0 {
            let beyond = dual.truncation(&Degree(vec![1 - least]), cx)?;
            dual = dual.modulo(&beyond.generator_matrix()?)?;
        }
        let cohomology = dual.ext(ring.variables(), &canonical, cx)?;
        cohomology.move_to(self.ring())?.pruned(cx)
    }
}

/// The homology of Hom(F, N) at Hom(F_i, N), pruned.
fn cohomology(of: &Resolution, i: usize, module: &Module, cx: &Context) -> Result<Module> {
    let outgoing = tensored(of.complex.differential(i + 1)?.transpose(), module, cx)?;
    let incoming = tensored(of.complex.differential(i)?.transpose(), module, cx)?;
    if outgoing.is_zero() || module.generators.is_some() {
        return outgoing.homology(&incoming, cx)?.pruned(cx);
    }
    // The search for cycles drops those that are boundaries, so none of its results is spare.
    let modulo_boundaries = incoming.cokernel(cx)?;
    let cycles = outgoing.kernel_modulo(&modulo_boundaries.relations, cx)?;
    let all = (0..cycles.columns()).collect();
    modulo_boundaries.with_generators(cycles).pruned_on(all, cx)
}

/// The homology of F ⊗ N at F_i ⊗ N.
fn homology(of: &Resolution, i: usize, module: &Module, cx: &Context) -> Result<Module> {
    let outgoing = tensored(of.complex.differential(i)?, module, cx)?;
    let incoming = tensored(of.complex.differential(i + 1)?, module, cx)?;
    outgoing.homology(&incoming, cx)
}

/// A map of free modules tensored with a module. Its entries stay unreduced, since neither a kernel
/// nor an image depends on that.
fn tensored(map: Matrix, module: &Module, cx: &Context) -> Result<ModuleMap> {
    let ring = module.ring();
    let target = Module::free(ring, &map.target).tensor(module, cx)?;
    let source = Module::free(ring, &map.source).tensor(module, cx)?;
    let entries = match module.degrees() {
        [_] => map.entries,
        degrees => map.tensor(&Matrix::identity(ring, degrees)?, cx)?.entries,
    };
    Ok(ModuleMap::from_reduced(
        &target,
        &source,
        &ring.zero_degree(),
        entries,
    ))
}

impl ModuleMap {
    /// The lift of the map to resolutions of its target and its source, up to place `length`.
    pub fn lifted(
        &self,
        of_target: &Resolution,
        of_source: &Resolution,
        length: usize,
        cx: &Context,
    ) -> Result<ChainMap> {
        let onto_target = self
            .target()
            .map_onto_generators(&of_target.generators, cx)?;
        let onto_source = self
            .source()
            .map_onto_generators(&of_source.generators, cx)?;
        let start = self.compose(&onto_source, cx)?.quotient(&onto_target, cx)?;
        let mut source = of_source.complex.clone();
        source.maps.truncate(length);
        let target = ChainComplex::from(&of_target.complex);
        ChainMap::extending(&target, &ChainComplex::from(&source), &start, cx)
    }

    /// Ext^i(self, after): the map Ext^i(target, source of after) -> Ext^i(source, its target).
    pub fn ext(&self, i: usize, after: &Self, cx: &Context) -> Result<Self> {
        if i == 0 {
            return self.hom(after, cx);
        }
        let of_target = self.target().resolution_for_ext(i, after.source(), cx)?;
        let of_source = self.source().resolution_for_ext(i, after.target(), cx)?;
        let lift = self.lifted(&of_target, &of_source, i, cx)?.part(i as i64)?;
        let from = cohomology(&of_target, i, after.source(), cx)?;
        let to = cohomology(&of_source, i, after.target(), cx)?;
        let on_cochains = lift.transposed().tensor_product(after, cx)?;
        let classes_from = from.pruning_map(cx)?.target().clone();
        let classes_to = to.pruning_map(cx)?.target().clone();
        let on_classes = on_cochains.descend(&classes_to, &classes_from, cx)?;
        on_classes.between_pruned(&to, &from, cx)
    }

    /// Tor_i(self, other): the map from Tor_i of the two sources to Tor_i of the two targets.
    pub fn tor(&self, i: usize, other: &Self, cx: &Context) -> Result<Self> {
        if i == 0 {
            return self.tensor_product(other, cx);
        }
        let of_target = self.target().resolution_through(i + 1, cx)?;
        let of_source = self.source().resolution_through(i + 1, cx)?;
        let lift = self.lifted(&of_target, &of_source, i, cx)?.part(i as i64)?;
        let from = homology(&of_source, i, other.source(), cx)?;
        let to = homology(&of_target, i, other.target(), cx)?;
        lift.tensor_product(other, cx)?.descend(&to, &from, cx)
    }
}

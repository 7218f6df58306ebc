//! Modules of homomorphisms, and the maps between them.
//!
//! If A presents M on the free module F, a homomorphism M -> N is a map F -> N that kills the image
//! of A. So Hom(M, N) is the kernel of A* ⊗ N in F* ⊗ N. An element of that module lists the image
//! of the first generator of M, then that of the second, and so on.

use super::ModuleMap;
use crate::algebra::{Matrix, Module, Origin, dual_degrees};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::linalg::Dense;
use crate::poly::Poly;

impl Module {
    /// Hom(self, target).
    pub fn hom(&self, target: &Self, cx: &Context) -> Result<Self> {
        let module = if self.is_free() {
            self.maps_from_cover(target, cx)?
        } else {
            let relations = ModuleMap::from(self.presentation(cx)?.transpose());
            let restriction = relations.tensor_product(&ModuleMap::identity(target, cx)?, cx)?;
            restriction.kernel(cx)?
        };
        let origin = Origin::Hom {
            source: self.clone(),
            target: target.clone(),
        };
        Ok(module.without_spare_generators(cx)?.with_origin(origin))
    }

    /// F* ⊗ N, for the free module F on the generators of `self`.
    fn maps_from_cover(&self, target: &Self, cx: &Context) -> Result<Self> {
        Self::free(self.ring(), &dual_degrees(self.degrees())).tensor(target, cx)
    }

    /// Trimmed, and written as a cokernel if it is all of the ambient module modulo the relations.
    fn without_spare_generators(&self, cx: &Context) -> Result<Self> {
        if self.is_free() {
            return Ok(self.clone());
        }
        let whole = self.supermodule();
        if whole.is_within(self, cx)? {
            return whole.trimmed(cx);
        }
        self.trimmed(cx)
    }
}

/// The matrix of these sizes whose columns, one after another, are those of `entries`.
pub fn reshaped(entries: &Dense<Poly>, rows: usize, columns: usize) -> Result<Dense<Poly>> {
    ensure!(
        rows.saturating_mul(columns) == entries.entries.len(),
        "a {} x {} matrix cannot be reshaped to {rows} x {columns}",
        entries.rows,
        entries.columns
    );
    Ok(Dense::from_fn(rows, columns, |i, j| {
        let position = j * rows + i;
        entries[(position % entries.rows, position / entries.rows)].clone()
    }))
}

impl ModuleMap {
    /// Hom(self, after): the map h -> `after` * h * `self` between modules of homomorphisms.
    pub fn hom(&self, after: &Self, cx: &Context) -> Result<Self> {
        let source = self.target().hom(after.source(), cx)?;
        let target = self.source().hom(after.target(), cx)?;
        let on_covers = self.transposed().tensor_product(after, cx)?;
        on_covers.descend(&target, &source, cx)
    }

    /// The homomorphism that an element of Hom(M, N) stands for. The element is the only column.
    pub fn homomorphism(&self, cx: &Context) -> Result<Self> {
        let Some(Origin::Hom { source, target }) = self.target().origin() else {
            bail!("expected an element of a module that Hom has made, such as H_0 or H_{{0}}")
        };
        ensure!(
            self.columns() == 1,
            "expected one element of Hom, but the map has {} columns",
            self.columns()
        );
        let element = self.target().in_ambient(self, cx)?;
        let ambient = target.relations.ambient();
        let images = reshaped(&element.entries, ambient.len(), source.degrees().len())?;
        let images = Matrix::into_target(&self.ring, ambient.to_vec(), images);
        let entries = target.coefficients_of(&images, cx)?.entries;
        Self::new(target, source, &self.source[0], entries, cx)
    }

    /// The map from the ring into Hom(source, target) that sends 1 to this homomorphism.
    pub fn as_element_of_hom(&self, cx: &Context) -> Result<Self> {
        let hom = self.source().hom(self.target(), cx)?;
        let images = self.target().in_ambient(self, cx)?;
        let element = reshaped(&images.entries, images.elements().len(), 1)?;
        let element = Matrix::into_target(&self.ring, hom.relations.ambient().to_vec(), element);
        ensure!(self.is_well_defined(cx)?, "the map is not well defined");
        let entries = hom.coefficients_of(&element, cx)?.entries;
        Self::new(
            &hom,
            &Module::of_ring(&self.ring),
            self.degree(),
            entries,
            cx,
        )
    }
}

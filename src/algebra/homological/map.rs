//! Homomorphisms between subquotient modules, which are the matrices of the language.

use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::algebra::grading::keeps_degrees;
use crate::algebra::{Matrix, Module, shifted_degrees};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};

/// A homomorphism of some degree between two modules.
///
/// Column j holds the image of generator j of the source, as coefficients of the generators of the
/// target. It is reduced by the relations among those, so equal maps have equal entries.
///
/// It dereferences to its matrix: a map of degree zero between free modules, whose source has the
/// degrees of the source's generators plus the degree of the map. Clones share their parts.
#[derive(Clone)]
pub struct ModuleMap {
    matrix: Arc<Matrix>,
    target: Arc<Module>,
    source: Arc<Module>,
    degree: Degree,
    /// The module of which this is an element, if it is a vector.
    element_of: Option<Arc<Module>>,
}

impl ModuleMap {
    /// The map with these entries. That it respects the relations of the source is not checked.
    pub fn new(
        target: &Module,
        source: &Module,
        degree: &Degree,
        entries: Dense<Poly>,
        cx: &Context,
    ) -> Result<Self> {
        ensure!(
            entries.rows == target.degrees().len() && entries.columns == source.degrees().len(),
            "the entries are {} x {}, which does not fit the modules",
            entries.rows,
            entries.columns
        );
        let mut map = Self::from_reduced(target, source, degree, entries);
        if !target.is_free() && !map.is_zero() {
            map.matrix = Arc::new(target.presentation_span(cx)?.normal_form(&map.matrix, cx)?);
        }
        Ok(map)
    }

    /// The map with entries that have the right size and are reduced already.
    pub fn from_reduced(
        target: &Module,
        source: &Module,
        degree: &Degree,
        entries: Dense<Poly>,
    ) -> Self {
        let rows = target.degrees().to_vec();
        let columns = shifted_degrees(source.degrees(), degree);
        Self {
            matrix: Arc::new(Matrix::between(target.ring(), rows, columns, entries)),
            target: Arc::new(target.clone()),
            source: Arc::new(source.clone()),
            degree: degree.clone(),
            element_of: None,
        }
    }

    /// The map of degree zero with these entries.
    pub fn of_degree_zero(
        target: &Module,
        source: &Module,
        entries: Dense<Poly>,
        cx: &Context,
    ) -> Result<Self> {
        Self::new(target, source, &target.ring().zero_degree(), entries, cx)
    }

    /// The map of degree zero into `target` from the free module that has the columns' degrees.
    pub fn from_free(target: &Module, entries: Dense<Poly>, cx: &Context) -> Result<Self> {
        ensure!(
            entries.rows == target.degrees().len(),
            "the entries are {} x {}, which does not fit the modules",
            entries.rows,
            entries.columns
        );
        let matrix = Matrix::into_target(target.ring(), target.degrees().to_vec(), entries);
        let source = Module::free(target.ring(), &matrix.source);
        Self::of_degree_zero(target, &source, matrix.entries, cx)
    }

    /// The zero map.
    pub fn zero(target: &Module, source: &Module) -> Result<Self> {
        let ring = target.ring();
        let zeros = Matrix::zero(ring, target.degrees(), source.degrees())?.entries;
        Ok(Self::from_reduced(
            target,
            source,
            &ring.zero_degree(),
            zeros,
        ))
    }

    /// The identity of a module.
    pub fn identity(module: &Module, cx: &Context) -> Result<Self> {
        let identity = Matrix::identity(module.ring(), module.degrees())?;
        Self::of_degree_zero(module, module, identity.entries, cx)
    }

    /// The entries, as a map of degree zero between free modules.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The module in which the map ends.
    pub fn target(&self) -> &Module {
        &self.target
    }

    /// The module from which the map starts.
    pub fn source(&self) -> &Module {
        &self.source
    }

    /// What a homogeneous map adds to the degree of an element.
    pub fn degree(&self) -> &Degree {
        &self.degree
    }

    /// The module of which this is an element, if it is a vector. A vector is kept as one column
    /// of the ambient free module, so it also serves as a plain matrix.
    pub fn element_of(&self) -> Option<&Module> {
        self.element_of.as_deref()
    }

    /// Whether this is an element of a module.
    pub fn is_vector(&self) -> bool {
        self.element_of.is_some()
    }

    /// The element of `module` that is this column of its ambient free module.
    pub fn vector(module: &Module, column: Dense<Poly>, cx: &Context) -> Result<Self> {
        let reduced = Self::from_free(&module.supermodule(), column, cx)?;
        // Reduction can lower the degree, so that is read again.
        let mut vector = Self::from_free(&reduced.target, reduced.entries.clone(), cx)?;
        vector.element_of = Some(Arc::new(module.clone()));
        Ok(vector)
    }

    /// The image of the only generator of the source, as an element of the target.
    pub fn to_vector(&self, cx: &Context) -> Result<Self> {
        let column = self.target.in_ambient(self, cx)?;
        Self::vector(&self.target, column.entries, cx)
    }

    /// For a vector, the map from a free module of rank 1 onto it. Any other map is unchanged.
    pub fn to_map(&self, cx: &Context) -> Result<Self> {
        let Some(module) = &self.element_of else {
            return Ok(self.clone());
        };
        let coefficients = module.coefficients_of(self, cx)?;
        Self::of_degree_zero(module, &self.source, coefficients.entries, cx)
    }

    /// For a vector, its column as a matrix. Any other map is unchanged.
    pub fn into_matrix(self) -> Self {
        Self {
            element_of: None,
            ..self
        }
    }

    /// Whether its matrix says all: it is a map of degree zero between free modules.
    pub fn is_plain(&self) -> bool {
        self.maps_free_modules() && self.degree.is_zero() && !self.is_vector()
    }

    /// Whether the source and the target are free.
    pub fn maps_free_modules(&self) -> bool {
        self.target.is_free() && self.source.is_free()
    }

    /// Whether the entries and both modules respect the grading.
    pub fn is_homogeneous(&self) -> bool {
        self.matrix.is_homogeneous() && self.target.is_homogeneous() && self.source.is_homogeneous()
    }

    /// Whether the relations of the source go to zero.
    pub fn is_well_defined(&self, cx: &Context) -> Result<bool> {
        let images = self.matrix.mul(&self.source.presentation(cx)?, cx)?;
        self.target.presentation_span(cx)?.contains(&images, cx)
    }

    /// The same entries between the free modules on the generators.
    pub fn cover(&self) -> Self {
        let entries = self.entries.clone();
        Self::from_reduced(
            &self.target.cover(),
            &self.source.cover(),
            &self.degree,
            entries,
        )
    }

    /// Another map of the same degree between the same modules.
    pub fn with_entries(&self, entries: Dense<Poly>, cx: &Context) -> Result<Self> {
        match &self.element_of {
            Some(module) => Self::vector(module, entries, cx),
            None => Self::new(&self.target, &self.source, &self.degree, entries, cx),
        }
    }

    /// The same map with another degree, from a source that is shifted to make up for it.
    pub fn with_degree(&self, degree: &Degree, cx: &Context) -> Result<Self> {
        let shift = Module::free(&self.ring, &[&self.degree - degree]);
        let source = self.source.tensor(&shift, cx)?;
        let entries = self.entries.clone();
        Ok(Self::from_reduced(&self.target, &source, degree, entries))
    }

    /// Applies a ring map to the entries, and to the generators and relations of both modules.
    pub fn substituted(
        &self,
        ring: &Ring,
        f: &dyn Fn(&Poly) -> Result<Poly>,
        cx: &Context,
    ) -> Result<Self> {
        let matrix = self.matrix.substituted(ring, f)?;
        self.over_other_ring(matrix, |module| module.substituted(ring, f), cx)
    }

    /// The same map over a ring that has its variables.
    pub fn moved(&self, ring: &Ring, cx: &Context) -> Result<Self> {
        if self.ring == *ring {
            return Ok(self.clone());
        }
        self.over_other_ring(
            self.matrix.move_to(ring)?,
            |module| module.move_to(ring),
            cx,
        )
    }

    /// The map with `matrix`, which is this one's over another ring, between the modules there.
    fn over_other_ring(
        &self,
        matrix: Matrix,
        move_module: impl Fn(&Module) -> Result<Module>,
        cx: &Context,
    ) -> Result<Self> {
        let ring = &matrix.ring;
        let degree = if keeps_degrees(&self.ring, ring) {
            self.degree.clone()
        } else {
            ring.zero_degree()
        };
        // A free module takes the degrees that were found for the matrix.
        let moved = |module: &Module, degrees: &[Degree]| {
            if module.is_free() && module.degrees() != degrees {
                return Ok(Module::free(ring, degrees));
            }
            move_module(module)
        };
        let target = moved(&self.target, &matrix.target)?;
        match &self.element_of {
            Some(module) if module.generators.is_none() => {
                return Self::vector(&target, matrix.entries, cx);
            }
            Some(module) => return Self::vector(&move_module(module)?, matrix.entries, cx),
            None => {}
        }
        let source = moved(&self.source, &shifted_degrees(&matrix.source, &-&degree))?;
        Self::new(&target, &source, &degree, matrix.entries, cx)
    }
}

impl Module {
    /// Applies a ring map to the generators and the relations.
    pub fn substituted(&self, ring: &Ring, f: &dyn Fn(&Poly) -> Result<Poly>) -> Result<Self> {
        self.map_columns(|columns| columns.substituted(ring, f))
    }
}

impl From<Matrix> for ModuleMap {
    fn from(matrix: Matrix) -> Self {
        Self {
            target: Arc::new(Module::free(&matrix.ring, &matrix.target)),
            source: Arc::new(Module::free(&matrix.ring, &matrix.source)),
            degree: matrix.ring.zero_degree(),
            element_of: None,
            matrix: Arc::new(matrix),
        }
    }
}

impl Deref for ModuleMap {
    type Target = Matrix;

    fn deref(&self) -> &Matrix {
        &self.matrix
    }
}

/// Written alike: with the same entries, degree and modules.
impl PartialEq for ModuleMap {
    fn eq(&self, other: &Self) -> bool {
        self.matrix == other.matrix
            && self.degree == other.degree
            && self.is_vector() == other.is_vector()
            && self.target.is_identical(&other.target)
            && self.source.is_identical(&other.source)
    }
}

impl Hash for ModuleMap {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.matrix.hash(state);
    }
}

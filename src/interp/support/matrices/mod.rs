//! Matrices, modules and complexes as several commands and operators read them.

mod arguments;
mod blocks;
mod change_of_ring;
mod series;

pub use arguments::{
    Absent, Bound, Functorial, GroebnerBasis, MapOrScalar, OnlyModule, QuotientModule, Tensorable,
    modules_together,
};
pub use blocks::{direct_sum, from_rows, rectangle};
pub use change_of_ring::{image_over, tensor_over};
pub use series::{hilbert_value, laurent_value, series_polynomials, series_ring};

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Ideal, Matrix, Module};
use crate::context::Context;

use crate::interp::kinds::maps::MutableMatrix;
use crate::interp::{Outcome, Signal, Value};
use crate::poly::{Degree, Ring};

impl Value {
    /// A matrix, or the generators of an ideal.
    pub fn to_matrix(&self) -> Outcome<&Matrix> {
        match self {
            Self::Matrix(matrix) => Ok(matrix),
            Self::Ideal(ideal) => Ok(ideal.generators()),
            Self::Object(object) if let Some(matrix) = object.as_matrix() => Ok(matrix),
            _ => self.expected("a matrix"),
        }
    }

    /// A map with its degree and its modules, moved into `ring`. A scalar is a 1 x 1 matrix.
    pub fn map_in(&self, ring: &Ring, cx: &Context) -> Outcome<ModuleMap> {
        match self {
            Self::Matrix(map) => Ok(map.moved(ring, cx)?),
            _ if let Some(mutable) = self.object::<MutableMatrix>() => {
                Ok(mutable.frozen().move_to(ring)?.into())
            }
            _ => Ok(self.matrix_in(ring)?.into()),
        }
    }

    /// The vector that this is, if it is one.
    pub fn as_vector(&self) -> Option<&ModuleMap> {
        match self {
            Self::Matrix(map) if map.is_vector() => Some(map),
            _ => None,
        }
    }

    /// A ring R/I is the module R^1/I; an ideal is a submodule of R.
    pub fn to_module(&self) -> Outcome<Module> {
        match self {
            Self::Module(module) => Ok((**module).clone()),
            Self::Ideal(ideal) => Ok(Module::image(ideal.generators().clone())),
            Self::Ring(ring) => Ok(Ideal::of(&ring.ambient(), ring.relations()).comodule()),
            _ => self.expected("a module"),
        }
    }

    /// For the commands that read an ideal I as R/I.
    pub fn to_quotient_module(&self) -> Outcome<Module> {
        match self {
            Self::Ideal(ideal) => Ok(ideal.comodule()),
            _ => self.to_module(),
        }
    }

    /// The degrees of a free module.
    pub fn to_free(&self) -> Outcome<&[Degree]> {
        match self {
            Self::Module(module) if module.is_free() => Ok(module.degrees()),
            _ => self.expected("a free module"),
        }
    }
}

/// R/I for an ideal, or a module, which must be homogeneous.
pub fn homogeneous(subject: &Value) -> Outcome<Module> {
    graded(subject.to_quotient_module()?)
}

/// The module with the degrees that its generators and relations have as vectors. It fails unless
/// they are homogeneous.
pub fn graded(module: Module) -> Outcome<Module> {
    if module.is_homogeneous() {
        return Ok(module);
    }
    let regraded = module.map_columns(|columns| Ok(columns.with_column_degrees()))?;
    if regraded.is_homogeneous() {
        return Ok(regraded);
    }
    // `|`, `||` and `+` can leave a source whose degrees no longer fit the columns.
    let is_of_matrix = module.generators.is_some() && module.relations.ambient().len() > 1;
    let hint = is_of_matrix.then(|| "map(target f, , f) gives f the degrees of its columns".into());
    Err(Signal::invalid("expected a homogeneous ideal or module".into()).with_hint(hint))
}

/// A degree as a list. As in Macaulay2, ZZ and the fields have no grading, so there it is empty.
pub fn degree_in(ring: &Ring, degree: &Degree) -> Outcome {
    if ring.variables() == 0 && degree.is_zero() {
        return Value::degree(&Degree::zero(0));
    }
    Value::degree(degree)
}

//! Matrices and modules as several commands and operators read them.

pub use crate::interp::builtins::hilbert::hilbert_value;
pub use crate::interp::builtins::hilbert::homogeneous;
pub use crate::interp::builtins::hilbert::series_polynomials;
pub use crate::interp::builtins::matrices::from_rows;

use crate::algebra::{Ideal, Matrix, Module};
use crate::interp::{Outcome, Value};
use crate::poly::Degree;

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
        if let Self::Ideal(ideal) = self {
            Ok(ideal.comodule())
        } else {
            self.to_module()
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

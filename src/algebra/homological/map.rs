//! Homomorphisms between subquotient modules.

use std::ops::Deref;

use crate::algebra::{Matrix, Module};
use crate::poly::Degree;

/// A homomorphism of some degree between two modules. It dereferences to its matrix.
#[derive(Clone)]
pub struct ModuleMap {
    matrix: Matrix,
    target: Module,
    source: Module,
    degree: Degree,
}

impl ModuleMap {
    /// The entries, as a map of degree zero between free modules.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }
}

impl From<Matrix> for ModuleMap {
    fn from(matrix: Matrix) -> Self {
        Self {
            target: Module::free(&matrix.ring, &matrix.target),
            source: Module::free(&matrix.ring, &matrix.source),
            degree: matrix.ring.zero_degree(),
            matrix,
        }
    }
}

impl Deref for ModuleMap {
    type Target = Matrix;

    fn deref(&self) -> &Matrix {
        &self.matrix
    }
}

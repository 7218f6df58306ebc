//! Complexes of any modules, graded modules, maps of complexes and mutable matrices as values, and
//! how maps of modules are saved.
//!
//! A complex of free modules from place 0 is always the value `Value::Complex`, which every command
//! on resolutions takes. The kinds here hold the others.

mod chain_map;
mod complex;
mod mutable;
mod parts;

pub use complex::{complex_with_summands, graded_module, is_graded_module};
pub use mutable::MutableMatrix;
pub use parts::{MAP_TAG, map_parts};

use crate::algebra::homological::ModuleMap;
use crate::error::Result;
use crate::interp::operators::{Attempt, found};
use crate::interp::value::Class;
use crate::interp::{Restorer, Value};
use crate::poly::Ring;

pub const RESTORERS: &[Restorer] = &[
    parts::MAP_RESTORER,
    complex::COMPLEX_RESTORER,
    complex::GRADED_MODULE_RESTORER,
    chain_map::RESTORER,
];

/// Applies a covariant functor, which is given by what it does to maps and ends over `ring`, to a
/// map, a complex, a graded module or a map of complexes. None for other values.
pub fn apply_functor(
    value: &Value,
    ring: &Ring,
    functor: impl Fn(&ModuleMap) -> Result<ModuleMap>,
) -> Attempt {
    if let Value::Matrix(map) = value {
        return found(functor(map)?);
    }
    match value.class() {
        Class::ChainComplex => found(value.to_complex()?.apply(ring, functor)?),
        Class::GradedModule => found(graded_module(value.to_complex()?.apply(ring, functor)?)),
        Class::ChainComplexMap => found(value.to_chain_map()?.apply(ring, functor)?),
        _ => Ok(None),
    }
}

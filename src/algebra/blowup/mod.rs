//! Symmetric and Rees algebras, which hold the moving surfaces that follow a parametrization.

mod rees;
mod regular;
mod relations;
mod symmetric;

pub use rees::{rees_ideal, special_fibre, versal_embedding};
pub use symmetric::{linear_forms, symmetric_ring};

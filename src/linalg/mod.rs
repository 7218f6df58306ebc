//! Matrices over a field, and the vectorised kernels.

mod batch;
mod dense;
mod fields;
mod gauss;
mod hessenberg;
mod montgomery;
mod pencil;
#[allow(unsafe_code)]
mod simd;
mod sparse;
mod sparse_block;
mod vectors;
mod words;

pub use batch::{Batch, BatchJob, Lanewise};
pub use dense::Dense;
pub use fields::FiniteField;
pub use pencil::Pencil;
pub use sparse::{Triangle, sparse_echelon};
pub use sparse_block::{Record, RowView, SparseRow};
pub use vectors::Vectors;

#[cfg(test)]
mod tests;

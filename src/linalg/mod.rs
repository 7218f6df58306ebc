//! Matrices over a field, and the vectorised kernels.

mod batch;
mod dense;
mod hessenberg;
mod lanes;
mod pencil;
#[allow(unsafe_code)]
mod simd;
mod sparse;
mod vectors;

pub use dense::Dense;
pub use pencil::Pencil;
pub use sparse::{Record, RowView, SparseRow, Triangle, sparse_echelon};
pub use vectors::{FiniteField, Vectors};

#[cfg(test)]
mod tests;

//! Matrices over a field, and the vectorised kernels.

mod batch;
mod convolution;
mod dense;
mod fibrewise;
mod fields;
mod gauss;
mod hessenberg;
mod montgomery;
mod pencil;
mod pool;
mod quotient;
#[allow(unsafe_code)]
mod simd;
pub mod sparse;
mod vectors;
mod words;

pub use batch::{Batch, BatchJob, Lanewise};
pub use convolution::{BLOCK, combine_rows};
pub use dense::Dense;
pub use fibrewise::{Pass, Passes, Reads};
pub use fields::FiniteField;
pub use pencil::Pencil;
pub use pool::{Pool, Pooled};
pub use quotient::Quotient;
pub use vectors::Vectors;
pub use words::LANES;

#[cfg(test)]
mod tests;

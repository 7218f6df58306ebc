//! Elimination on sparse matrices over ZZ/p.
//!
//! | File | Job |
//! |---|---|
//! | `rows` | Sparse rows |
//! | `lanes` | The vector kernel, for eight rows at once |
//! | `reducer` | The kernel for one row, and the choice between the two |
//! | `echelon` | Echelon forms that grow row by row |
//! | `triangle` | Remainders by a fixed set of pivots, and the span of the remainders |

mod echelon;
mod lanes;
mod reducer;
mod rows;
mod triangle;

pub use echelon::{EchelonRow, sparse_echelon};
pub use rows::{Record, RowView, SparseRow};
pub use triangle::{Mixing, Triangle};

#[cfg(test)]
mod tests;

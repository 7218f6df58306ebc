//! Expressions as rational functions on one variety.
//!
//! Each generator a of the angles under cos and sin gives a free variable tan(a/2), and each
//! generator b of those under exp, cosh and sinh a free variable exp b. By Ax's theorem (1971)
//! these and the ring's variables satisfy no algebraic relation. For pi and for constant angles the
//! same is Schanuel's conjecture. Each root that is new gives a variable r with a relation r^2 = f.
//! So an expression is zero exactly if its image is.

mod angles;
mod build;
mod denest;
mod relations;
mod roots;
mod signs;

pub use angles::{Kind, Transcendental};
pub use build::Tower;
pub use relations::{Relation, reduce_poly};

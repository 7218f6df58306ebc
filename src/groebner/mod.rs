//! One engine for ideals and submodules. It runs F4 modulo a prime; results over QQ are lifted from many primes.

mod basis;
mod f4;
mod hilbert;
mod kernel;
mod macaulay;
mod minimize;
mod monomials;
mod pairs;
mod schreyer;
mod space;
mod store;

pub use basis::{Basis, LeadTerm, lead_terms};
pub use hilbert::{Laurent, hilbert_numerator};
pub use kernel::{Preimage, minimal_generators};
pub use schreyer::resolve;
pub use space::{Column, FreeSpace};

//! One engine for ideals and submodules. It runs F4 modulo a prime; results over QQ are lifted
//! from many primes.
//!
//! | Files | Job |
//! |---|---|
//! | `key`, `ragged`, `family`, `space` | How vectors are written as lists of terms |
//! | `monomials`, `leads`, `store` | The monomials and vectors of one computation |
//! | `pattern`, `macaulay` | Its matrices |
//! | `trace` | Its replay modulo further primes |
//! | `pairs`, `f4` | Gröbner bases |
//! | `schreyer`, `minimal`, `minimize` | Resolutions |
//! | `engine`, `lifting`, `exact` | What is asked modulo one prime, and the way from there to QQ |
//! | `basis`, `kernel`, `resolution` | What other folders ask for |
//! | `hilbert` | Hilbert series of monomial ideals |

mod basis;
mod engine;
mod exact;
mod f4;
mod family;
mod hilbert;
mod kernel;
mod key;
mod leads;
mod lifting;
mod macaulay;
mod minimal;
mod minimize;
mod monomials;
mod pairs;
mod pattern;
mod ragged;
mod resolution;
mod schreyer;
mod space;
mod store;
mod trace;

pub use basis::{Basis, LeadTerm, lead_terms};
pub use hilbert::{Laurent, hilbert_numerator};
pub use kernel::{Preimage, minimal_generators};
pub use resolution::{SparseColumn, resolve};
pub use space::{Column, FreeSpace};

#[cfg(test)]
mod tests;

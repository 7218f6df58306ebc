//! One engine for ideals and submodules. It runs F4 modulo a prime; results over QQ are lifted
//! from many primes.
//!
//! | Files | Job |
//! |---|---|
//! | `key`, `space` | How a vector of polynomials is written as a list of terms |
//! | `exponents`, `monomials`, `store` | The monomials and vectors of one computation |
//! | `pairs`, `macaulay`, `f4` | The algorithm |
//! | `trace` | Its replay modulo further primes |
//! | `engine`, `lifting` | What is asked modulo one prime, and the way from there to QQ |
//! | `basis`, `kernel`, `resolution` | What other folders ask for |
//! | `schreyer`, `minimize` | The two halves of a resolution |
//! | `hilbert` | Hilbert series of monomial ideals |

mod basis;
mod engine;
mod exponents;
mod f4;
mod hilbert;
mod kernel;
mod key;
mod lifting;
mod macaulay;
mod minimize;
mod monomials;
mod pairs;
mod resolution;
mod schreyer;
mod space;
mod store;
mod trace;

pub use basis::{Basis, LeadTerm, lead_terms};
pub use hilbert::{Laurent, hilbert_numerator};
pub use kernel::{Preimage, minimal_generators};
pub use resolution::resolve;
pub use space::{Column, FreeSpace};

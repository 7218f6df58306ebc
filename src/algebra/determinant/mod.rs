//! Determinants, minors and ranks of polynomial matrices.
//!
//! | File | Its job |
//! |---|---|
//! | `square` | The determinant: chooses among `expansion`, `bareiss`, `grid` and `linear` |
//! | `lines` | The equation of a hypersurface from its restrictions to lines |
//! | `rank` | Ranks and independent columns, at random points |
//! | `minors` | All minors of one size |
//! | `gcd`, `gcd_degree` | The gcd of all minors of one size, without listing them |
//! | `of_complex` | The determinant of a complex |

mod bareiss;
mod expansion;
mod gcd;
mod gcd_degree;
mod grid;
mod linear;
pub mod lines;
mod minors;
mod of_complex;
mod rank;
mod square;

pub use gcd::gcd_of_minors;
pub use linear::gcd_on_lines;
pub use minors::{exterior_power, minors};
pub use of_complex::{ComplexMinors, determinant_of_complex};
pub use rank::{first_basis, rank};
pub use square::{determinant, inverse};

use crate::arith::Finite;
use crate::error::{Lucky, Result};

/// Elements of an extension field as residues; unlucky unless all lie in the prime field.
pub fn residues<F: Finite>(
    field: &F,
    elements: impl IntoIterator<Item = F::Elem>,
) -> Result<Vec<u32>> {
    let elements = elements.into_iter();
    elements.map(|c| field.residue(&c).lucky()).collect()
}

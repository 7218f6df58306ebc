//! Classical resultants and discriminants: in one variable after Sylvester, and of n forms in n
//! variables after Macaulay.

mod macaulay;
mod sylvester;

pub use macaulay::{as_forms, discriminant_of_form, resultant_of_forms};
pub use sylvester::{discriminant, resultant, sylvester_matrix};

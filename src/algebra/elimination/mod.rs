//! Classical resultants and discriminants: in one variable after Sylvester, and of n forms in n
//! variables after Macaulay.

mod forms;
mod macaulay;
mod sylvester;

pub use forms::{as_forms, generic_forms};
pub use macaulay::{discriminant_of_form, resultant_of_forms};
pub use sylvester::{discriminant, resultant, sylvester_matrix};

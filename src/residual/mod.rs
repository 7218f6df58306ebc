//! The paper: regions, Theta, virtual resolutions and residual resultants on P1 x P1.

mod base_points;
mod cohomology;
mod hilbert_burch;
mod points;
mod region;
mod regularity;
mod resultant;
mod rings;
mod strand;
mod system;

pub use base_points::{BasePoint, base_points};
pub use cohomology::{Quality, best_degree};
pub use hilbert_burch::{HilbertBurch, forms_of_degree};
pub use points::{
    irrelevant_ideal, is_lci, is_virtual, points_ideal, saturated_points, sheaf_length,
};
pub use region::Region;
pub use regularity::{multigraded_regularity, strong_regularity};
pub use resultant::{Method, residual_resultant};
pub use rings::{coordinate_ring, lines_of};
pub use strand::{strand, theta};
pub use system::{
    generic_psi, generic_resultant, implicit_psi, resultant_degrees, resultant_of_forms,
};

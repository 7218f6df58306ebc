//! The method of Duarte and Seceleanu, *Implicitization of tensor product surfaces via virtual
//! projective resolutions*. Numbers of propositions are those of that paper.
//!
//! An ideal G of base points has a Hilbert-Burch matrix phi, and three forms in G are
//! `gens G * Psi`. The maximal minors of phi|Psi vanish at the other common zeros of the forms. So
//! Theta, the first map of the Eagon-Northcott complex of phi|Psi in a suitable degree, loses rank
//! exactly when there is such a zero, and the gcd of its minors is the residual resultant.
//!
//! The same holds on the projective plane (Busé, *Residual resultant over the projective plane and
//! the implicitization problem*). Base points one by one, and regions, are for P1 x P1 alone.

mod base_points;
mod cohomology;
pub mod elimination_matrices;
mod generic;
mod graph_forms;
mod hilbert_burch;
mod multiplicity;
mod points;
mod psi;
mod region;
mod regularity;
mod resultant;
mod rings;
mod space;
mod strand;
mod system;
mod traces;
mod virtual_resolutions;

pub use base_points::{BasePoint, base_points};
pub use cohomology::{Quality, best_degree};
pub use hilbert_burch::{HilbertBurch, forms_of_degree};
pub use points::{
    irrelevant_ideal, is_lci, is_virtual, points_ideal, saturated_points, sheaf_length,
};
pub use psi::{PsiHistory, generic_psi, implicit_psi};
pub use region::Region;
pub use regularity::{multigraded_regularity, strong_regularity};
pub use resultant::{Method, residual_resultant};
pub use rings::{coordinate_ring, graded_for_resultants};
pub use space::{Space, lines_of};
pub use strand::{strand, theta};
pub use system::{generic_resultant, resultant_degrees, resultant_of_forms};
pub use traces::Traces;
pub use virtual_resolutions::{sheaf_generators, with_fat_point};

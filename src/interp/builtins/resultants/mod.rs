//! The paper's method: EN, Theta and the residual resultant, on P1 x P1 and on the plane.
//! Beside it stand the other resultant matrices on projective space.

mod elimination_matrices;
mod strands;
mod systems;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    strands::EN,
    strands::IS_GOOD_DEGREE,
    strands::IS_EXACT_DEGREE,
    strands::BEST_DEGREE,
    strands::THETA,
    strands::STRAND,
    strands::DET_COMPLEX,
    strands::GCD_MINORS,
    systems::RES_RES,
    systems::RES_RES_DEGREES,
    systems::GENERIC_PSI,
    systems::IMPLICIT_PSI,
    elimination_matrices::ELIMINATION_MATRIX,
    elimination_matrices::MACAULAY_FORMULA,
    elimination_matrices::BEZOUTIAN_MATRIX,
    elimination_matrices::DEG_HOM_POL_MAP,
    elimination_matrices::MAPS_COMPLEX,
    elimination_matrices::MINORS_COMPLEX,
    elimination_matrices::LIST_DET_COMPLEX,
    elimination_matrices::DET_COMPLEX_IN_DEGREE,
    elimination_matrices::MAX_COL,
    elimination_matrices::MAX_MINOR,
    elimination_matrices::REGULARITY_VAR,
    elimination_matrices::CI_RES_DEG_GH,
    elimination_matrices::CI_RES_DEG,
    elimination_matrices::DET_RES_DEG,
];

//! The paper's method: EN, Theta and the residual resultant, on P1 x P1 and on the plane.
//! Beside it stand the other resultant matrices on projective space.

mod elimination_matrices;
mod strands;
mod systems;

use self::elimination_matrices::{complexes, degrees, matrices};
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
    matrices::ELIMINATION_MATRIX,
    matrices::MACAULAY_FORMULA,
    matrices::BEZOUTIAN_MATRIX,
    matrices::DEG_HOM_POL_MAP,
    complexes::MAPS_COMPLEX,
    complexes::MINORS_COMPLEX,
    complexes::LIST_DET_COMPLEX,
    complexes::DET_COMPLEX_IN_DEGREE,
    complexes::MAX_COL,
    complexes::MAX_MINOR,
    degrees::REGULARITY_VAR,
    degrees::CI_RES_DEG_GH,
    degrees::CI_RES_DEG,
    degrees::DET_RES_DEG,
];

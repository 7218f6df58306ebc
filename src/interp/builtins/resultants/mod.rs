//! The paper's method: EN, Theta and the residual resultant, on P1 x P1 and on the plane.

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
];

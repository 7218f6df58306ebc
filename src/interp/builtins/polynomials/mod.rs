//! Derivatives, gcds, factors and resultants, and polynomials in the short notation.

mod calculus;
mod divisibility;
mod resultants;
mod short_notation;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    calculus::DIFF,
    calculus::CONTRACT,
    calculus::HOMOGENIZE,
    calculus::IS_HOMOGENEOUS,
    divisibility::QUOTIENT_REMAINDER,
    divisibility::IS_UNIT,
    divisibility::GCD,
    divisibility::GCD_COEFFICIENTS,
    divisibility::LCM,
    divisibility::FACTOR,
    divisibility::VALUE,
    resultants::RESULTANT,
    resultants::DISCRIMINANT,
    resultants::AFFINE_RESULTANT,
    resultants::AFFINE_DISCRIMINANT,
    resultants::SYLVESTER_MATRIX,
    resultants::GENERIC_POLYNOMIALS,
    short_notation::POLY,
    short_notation::IDEAL,
    short_notation::MONOMIAL_IDEAL,
    short_notation::MATRIX,
];

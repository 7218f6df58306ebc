//! Ideals, and the operations that they share with submodules.

mod bases;
mod blowup;
mod monomial;
mod operations;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    operations::IDEAL,
    operations::QUOTIENT,
    operations::SATURATE,
    operations::INTERSECT,
    operations::ELIMINATE,
    operations::IS_SUBSET,
    operations::TRIM,
    operations::MINGENS,
    bases::GB,
    bases::GROEBNER_BASIS,
    bases::FORCE_GB,
    bases::CHANGE_MATRIX,
    bases::GENS,
    bases::LEAD_TERM,
    bases::SYZ,
    bases::TARGET,
    monomial::MONOMIAL_IDEAL,
    monomial::IS_MONOMIAL_IDEAL,
    monomial::IS_SQUARE_FREE,
    monomial::DUAL,
    monomial::LCM,
    monomial::POLARIZE,
    monomial::BOREL,
    monomial::IS_BOREL,
    monomial::INDEPENDENT_SETS,
    monomial::MONOMIAL_CURVE_IDEAL,
    blowup::SYMMETRIC_ALGEBRA,
    blowup::SYMMETRIC_POWER,
    blowup::REES_IDEAL,
    blowup::SYMMETRIC_KERNEL,
    blowup::REES_ALGEBRA,
    blowup::NORMAL_CONE,
    blowup::SPECIAL_FIBER_IDEAL,
    blowup::SPECIAL_FIBER,
    blowup::ANALYTIC_SPREAD,
    blowup::IS_LINEAR_TYPE,
    blowup::IS_REGULAR_SEQUENCE,
];

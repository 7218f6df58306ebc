//! Modules: kernels, images and cokernels, what a module is made of, and its graded pieces.

mod pieces;
mod structure;
mod subquotients;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    subquotients::SYZYGIES,
    subquotients::KERNEL,
    subquotients::IMAGE,
    subquotients::COKERNEL,
    subquotients::COIMAGE,
    subquotients::MODULO,
    subquotients::SUBQUOTIENT,
    subquotients::MODULE,
    subquotients::COMODULE,
    subquotients::QUOTIENT,
    subquotients::PUSH_FORWARD,
    structure::RELATIONS,
    structure::PRESENTATION,
    structure::PRUNE,
    structure::SUPER,
    structure::COVER,
    structure::COVER_MAP,
    structure::AMBIENT,
    structure::GENERATOR,
    structure::DEGREES,
    structure::ANNIHILATOR,
    structure::FITTING_IDEAL,
    structure::IS_MODULE,
    structure::IS_FREE_MODULE,
    structure::IS_SUBMODULE,
    structure::IS_QUOTIENT_MODULE,
    structure::IS_IDEAL,
    pieces::BASIS,
    pieces::TRUNCATE,
];

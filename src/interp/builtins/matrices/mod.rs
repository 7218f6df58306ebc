//! Matrices: making them, their parts, and determinants and their relatives.

mod determinants;
mod making;
mod mutable;
mod parts;
mod solving;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    making::MATRIX,
    making::VECTOR,
    making::DIAGONAL_MATRIX,
    making::GENERIC_MATRIX,
    making::GENERIC_SYMMETRIC_MATRIX,
    making::GENERIC_SKEW_MATRIX,
    making::JACOBIAN,
    parts::ENTRIES,
    parts::TRANSPOSE,
    parts::NUM_ROWS,
    parts::NUM_COLUMNS,
    parts::SUBMATRIX,
    parts::COMPLEMENTARY_SUBMATRIX,
    parts::SUBMATRIX_BY_DEGREES,
    parts::COMPRESS,
    parts::FLATTEN,
    parts::RESHAPE,
    parts::SORT_COLUMNS,
    parts::SORT,
    parts::REVERSE_SORT,
    determinants::DETERMINANT,
    determinants::TRACE,
    determinants::RANK,
    determinants::MINORS,
    determinants::EXTERIOR_POWER,
    determinants::WEDGE_PRODUCT,
    determinants::PFAFFIANS,
    determinants::PERMANENTS,
    solving::INVERSE,
    solving::SOLVE,
    solving::REDUCED_ROW_ECHELON_FORM,
    solving::SMITH_NORMAL_FORM,
    solving::QUOTIENT_REMAINDER,
    solving::REMAINDER,
    solving::LEFT_QUOTIENT_REMAINDER,
    solving::LEFT_QUOTIENT,
    solving::LEFT_REMAINDER,
    solving::DIVIDE_BY_VARIABLE,
    mutable::MUTABLE_MATRIX,
    mutable::MUTABLE_IDENTITY,
    mutable::ROW_SWAP,
    mutable::COLUMN_SWAP,
    mutable::ROW_ADD,
    mutable::COLUMN_ADD,
    mutable::ROW_MULT,
    mutable::COLUMN_MULT,
    mutable::ROW_PERMUTE,
    mutable::COLUMN_PERMUTE,
];

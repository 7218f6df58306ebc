//! The determinant of a complex in one degree, and the minors that it is made of.

use itertools::Itertools;

use super::BINARY_FORMS;
use crate::algebra::determinant::{determinant, first_basis};
use crate::algebra::{Complex, Matrix};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Poly};
use crate::residual::elimination_matrices::{self as kernel, Unknowns};

const STRAND_ARGUMENTS: &[&str] = &[
    "d: the degree of the strand",
    "variables: the list of the variables that have a degree",
    "C: a complex of free modules that is homogeneous in them",
];
const RANK_OPTIONS: &[&str] =
    &["Strategy: `Exact` and `Numeric` are accepted as in Macaulay2, and mean the same"];

/// Macaulay2's two ways to find a rank. Both are accepted, and mean the same here.
#[derive(Debug, Clone, Copy)]
enum RankStrategy {
    Exact,
    Numeric,
}

fn accept_rank_strategy(call: &Call) -> Outcome<()> {
    call.choice("Strategy", &[RankStrategy::Exact, RankStrategy::Numeric])?;
    Ok(())
}

pub const MAPS_COMPLEX: Builtin = Builtin::declare(&[form!("mapsComplex(d, variables, C)", maps)])
    .summary("The maps of a complex in degree d in the variables, as matrices over the others.")
    .arguments(STRAND_ARGUMENTS)
    .example(&[BINARY_FORMS, "mapsComplex(3, {x, y}, koszul F)"]);

fn maps(call: &Call, degree: i64, unknowns: Unknowns, complex: &Complex) -> Outcome<Vec<Matrix>> {
    ensure!(
        complex.ring == call.ring()?,
        "the variables must be those of the ring of the complex"
    );
    Ok(unknowns.strand(complex, degree, call.cx)?)
}

pub const MINORS_COMPLEX: Builtin =
    Builtin::declare(&[form!("minorsComplex(d, variables, C)", squares)])
        .summary("The submatrices of mapsComplex whose determinants make that of the complex.")
        .arguments(STRAND_ARGUMENTS)
        .options(RANK_OPTIONS)
        .example(&[BINARY_FORMS, "minorsComplex(3, {x, y}, koszul F)"]);

fn squares(
    call: &Call,
    degree: i64,
    unknowns: Unknowns,
    complex: &Complex,
) -> Outcome<Vec<Matrix>> {
    accept_rank_strategy(call)?;
    let maps = maps(call, degree, unknowns, complex)?;
    Ok(kernel::cayley_squares(&maps, call.cx)?)
}

pub const LIST_DET_COMPLEX: Builtin =
    Builtin::declare(&[form!("listDetComplex(d, variables, C)", determinants)])
        .summary("The determinants of the matrices of minorsComplex.")
        .arguments(STRAND_ARGUMENTS)
        .options(RANK_OPTIONS)
        .example(&[BINARY_FORMS, "listDetComplex(3, {x, y}, koszul F)"]);

fn determinants(
    call: &Call,
    degree: i64,
    unknowns: Unknowns,
    complex: &Complex,
) -> Outcome<Vec<Poly>> {
    let squares = squares(call, degree, unknowns, complex)?;
    ensure!(
        squares.iter().all(|part| part.rows() == part.columns()),
        "the complex is not exact in degree {degree}, and so has no determinant there"
    );
    let determinants = squares.iter().map(|square| determinant(square, call.cx));
    Ok(determinants.try_collect()?)
}

pub const DET_COMPLEX_IN_DEGREE: Builtin =
    Builtin::extend(&[form!("detComplex(d, variables, C)", determinant_in_degree)])
        .summary("The alternating product of listDetComplex.")
        .arguments(STRAND_ARGUMENTS)
        .options(RANK_OPTIONS)
        .example(&[BINARY_FORMS, "detComplex(3, {x, y}, koszul F)"]);

fn determinant_in_degree(
    call: &Call,
    degree: i64,
    unknowns: Unknowns,
    complex: &Complex,
) -> Outcome {
    let cx = call.cx;
    // d_1 / (d_2 / (d_3 / ...)) is the alternating product, and is built from the inside.
    let mut tail = Fraction::whole(&Poly::one(&complex.ring));
    for minor in determinants(call, degree, unknowns, complex)?.iter().rev() {
        tail = Fraction::whole(minor).mul(&tail.inverse(cx)?, cx)?;
    }
    if tail.denominator.is_constant() {
        return Ok(Value::from(tail).poly_in(&complex.ring)?.into());
    }
    Ok(tail.into())
}

pub const MAX_COL: Builtin = Builtin::declare(&[form!("maxCol M", max_col)])
    .summary("The first columns that are a basis of all, as a matrix, and their positions.")
    .arguments(&["M: a matrix, read over the field of fractions"])
    .options(RANK_OPTIONS)
    .example(&["maxCol matrix{{1, 2, 3}, {2, 4, 7}}"]);

fn max_col(call: &Call, matrix: &Matrix) -> Outcome {
    accept_rank_strategy(call)?;
    let columns = first_basis(matrix, call.cx)?;
    let submatrix = Value::from(matrix.select_columns(&columns));
    Value::list([submatrix, Value::list(columns)?])
}

pub const MAX_MINOR: Builtin = Builtin::declare(&[form!("maxMinor M", max_minor)])
    .summary("A largest square submatrix whose determinant is not zero.")
    .arguments(&["M: a matrix, read over the field of fractions"])
    .options(RANK_OPTIONS)
    .example(&["maxMinor matrix{{1, 2, 3}, {2, 4, 6}, {2, 4, 7}}"]);

fn max_minor(call: &Call, matrix: &Matrix) -> Outcome<Matrix> {
    accept_rank_strategy(call)?;
    Ok(kernel::maximal_minor(matrix, call.cx)?)
}

//! The degrees of resultants, and those in which their matrices are taken.

use super::{BINARY_FORMS, CIRCLES};
use crate::algebra::{Ideal, Matrix};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};
use crate::residual::elimination_matrices::{self as kernel, ResultantDegrees, Unknowns};

pub const REGULARITY_VAR: Builtin =
    Builtin::declare(&[form!("regularityVar(variables, I)", regularity)])
        .summary("The regularity of an ideal when only the given variables have a degree.")
        .arguments(&[
            "variables: the list of the variables that have a degree",
            "I: an ideal that is homogeneous in them",
        ])
        .example(&[BINARY_FORMS, "regularityVar({x, y}, ideal F)"]);

fn regularity(call: &Call, unknowns: Unknowns, ideal: Ideal) -> Outcome<i64> {
    Ok(unknowns.regularity(&ideal, call.cx)?)
}

pub const CI_RES_DEG_GH: Builtin =
    Builtin::declare(&[form!("ciResDegGH(variables, G, H)", degree_of_matrix)])
        .summary("The degree in which eliminationMatrix works with Strategy => ciResidual.")
        .arguments(&[
            "variables: the list of the variables to eliminate",
            "G: the row of a complete intersection",
            "H: the matrix for which the forms are `G * H`",
        ])
        .example(&[CIRCLES, "ciResDegGH({x, y, z}, G, H)"]);

fn degree_of_matrix(call: &Call, unknowns: Unknowns, g: Matrix, h: Matrix) -> Outcome<i64> {
    Ok(unknowns.complete_intersection_degree(&g, &h, call.cx)?)
}

pub const CI_RES_DEG: Builtin = Builtin::declare(&[form!("ciResDeg(ds, ks)", residual_degrees)])
    .summary(
        "The degree of the matrix of a residual resultant, and the degrees of the resultant in the \
         coefficients of each form.",
    )
    .arguments(&[
        "ds: the list of the degrees of the forms",
        "ks: those of the complete intersection in which they lie",
    ])
    .example(&["ciResDeg({2, 3, 4}, {1, 2})"]);

fn residual_degrees(call: &Call, forms: Vec<Poly>, base: Vec<Poly>) -> Outcome {
    let ring = call.ring()?;
    let degrees = kernel::residual_intersection_degrees(&ring, &forms, &base, call.cx)?;
    degree_list(degrees)
}

pub const DET_RES_DEG: Builtin = Builtin::declare(&[form!(
    "detResDeg(r, ds, ks, R)",
    determinantal_degrees
)])
.summary(
    "For the points where a matrix has rank r: the degree of the resultant's matrix, and the \
     degree of the resultant in each column.",
)
.arguments(&[
    "r: the rank",
    "ds, ks: the degrees of the columns and of the rows; entry (i,j) has degree d_j - k_i",
    "R: the ring in which these degrees lie, such as ZZ",
])
.example(&["detResDeg(1, {1, 1, 1}, {0, 0}, ZZ)"]);

fn determinantal_degrees(
    call: &Call,
    rank: usize,
    columns: Vec<Poly>,
    rows: Vec<Poly>,
    _: &Ring,
) -> Outcome {
    let ring = call.ring()?;
    degree_list(kernel::determinantal_degrees(
        &ring, rank, &columns, &rows, call.cx,
    )?)
}

/// The degrees as a list, with plain numbers where they are constant.
fn degree_list(degrees: ResultantDegrees) -> Outcome {
    let plain = |degree: Poly| match degree.constant_value() {
        Some(number) => Value::number(number),
        None => degree.into(),
    };
    let in_coefficients = Value::list(degrees.in_coefficients.into_iter().map(plain))?;
    Value::list([plain(degrees.of_matrix), in_coefficients])
}

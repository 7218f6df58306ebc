//! Matrices that lose rank where a resultant vanishes.

use super::{BINARY_FORMS, CIRCLES};
use crate::algebra::determinant::minors;
use crate::algebra::{Ideal, Matrix, elimination};
use crate::error::{bail, ensure};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;
use crate::residual::elimination_matrices::Unknowns;

fn row_of(matrix: &Matrix) -> Outcome<&[Poly]> {
    ensure!(
        matrix.rows() == 1,
        "expected one row of polynomials, but the matrix is {}",
        matrix.shape()
    );
    Ok(matrix.elements())
}

/// The kinds of resultant, spelt as in Macaulay2.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(non_camel_case_types)]
enum Family {
    Sylvester,
    Macaulay,
    CM2Residual,
    ciResidual,
    determinantal,
    byResolution,
}

pub const ELIMINATION_MATRIX: Builtin = Builtin::declare(&[
    form!("eliminationMatrix(variables, F)", matrix_of_forms),
    form!("eliminationMatrix(variables, G, H)", residual_matrix),
    form!("eliminationMatrix(r, variables, M)", determinantal_matrix),
])
.summary("A matrix that loses rank where a resultant vanishes.")
.arguments(&[
    "variables: the list of the variables to eliminate",
    "F: a row of forms, for Sylvester's or Macaulay's matrix",
    "G, H: a row and a matrix, for the forms `G * H` away from the zeros of G",
    "r, M: a rank and a matrix, for the points where M has at most that rank",
])
.options(&[
    "Strategy: `Sylvester` or `Macaulay` for F; `CM2Residual`, `ciResidual` or `byResolution` for \
     G and H, which need one; `determinantal` or byResolution for M",
])
.example(&[
    CIRCLES,
    "eliminationMatrix({x, y, z}, G, H, Strategy => ciResidual)",
]);

fn matrix_of_forms(call: &Call, unknowns: Unknowns, row: Matrix) -> Outcome<Matrix> {
    call.choice("Strategy", &[Family::Sylvester, Family::Macaulay])?;
    Ok(match (row_of(&row)?, unknowns.positions()) {
        ([f, g], &[variable]) => elimination::sylvester_matrix(f, g, variable)?,
        (forms, _) => unknowns.macaulay_matrix(forms, call.cx)?,
    })
}

fn residual_matrix(call: &Call, unknowns: Unknowns, g: Matrix, h: Matrix) -> Outcome<Matrix> {
    let cx = call.cx;
    let families = [
        Family::CM2Residual,
        Family::ciResidual,
        Family::byResolution,
    ];
    Ok(match call.choice("Strategy", &families)? {
        Some(Family::CM2Residual) => unknowns.hilbert_burch_matrix(&g, &h, cx)?,
        Some(Family::ciResidual) => unknowns.complete_intersection_matrix(&g, &h, cx)?,
        Some(_) => {
            let base = Ideal::of(&g.ring, row_of(&g)?.to_vec());
            let residual = Ideal::new(g.mul(&h, cx)?).colon(&base, cx)?;
            unknowns.resolution_matrix(&residual, cx)?
        }
        None => bail!("choose Strategy => CM2Residual, ciResidual or byResolution"),
    })
}

fn determinantal_matrix(
    call: &Call,
    rank: usize,
    unknowns: Unknowns,
    m: Matrix,
) -> Outcome<Matrix> {
    let cx = call.cx;
    ensure!(
        rank < m.rows().min(m.columns()),
        "the rank must be less than the size of the matrix, which is {}",
        m.shape()
    );
    let codimension = (m.rows() - rank) * (m.columns() - rank);
    let families = [
        Family::Macaulay,
        Family::determinantal,
        Family::byResolution,
    ];
    Ok(match call.choice("Strategy", &families)? {
        Some(Family::byResolution) => unknowns.resolution_matrix(&minors(&m, rank + 1, cx)?, cx)?,
        Some(Family::Macaulay) => unknowns.macaulay_matrix(row_of(&m)?, cx)?,
        None if m.rows() == 1 => matrix_of_forms(call, unknowns, m)?,
        None if codimension != unknowns.count() => bail!(
            "a determinantal resultant of this matrix needs {codimension} variables to eliminate; \
             Strategy => byResolution takes any number"
        ),
        _ => unknowns.determinantal_matrix(rank, &m, cx)?,
    })
}

pub const MACAULAY_FORMULA: Builtin =
    Builtin::declare(&[form!("macaulayFormula(variables, F)", macaulay_formula)])
        .summary(
            "Two square matrices whose determinants have the resultant of F as their quotient.",
        )
        .arguments(&[
            "variables: the list of the variables to eliminate",
            "F: a row of as many forms in them",
        ])
        .example(&[BINARY_FORMS, "macaulayFormula({x, y}, F)"]);

fn macaulay_formula(call: &Call, unknowns: Unknowns, row: Matrix) -> Outcome {
    let matrices = unknowns.macaulay_formula(row_of(&row)?, call.cx)?;
    Value::sequence(matrices.map(Value::from).to_vec())
}

pub const BEZOUTIAN_MATRIX: Builtin =
    Builtin::declare(&[form!("bezoutianMatrix(variables, F)", bezoutian)])
        .summary("The Bezoutian matrix of a row of n + 1 polynomials in n variables.")
        .arguments(&[
            "variables: the list of the variables to eliminate",
            "F: a row of polynomials, one more than there are variables",
        ])
        .example(&[
            "R = QQ[p, q, x];",
            "bezoutianMatrix({x}, matrix{{x^3 + p*x + q, 3*x^2 + p}})",
        ]);

fn bezoutian(call: &Call, unknowns: Unknowns, row: Matrix) -> Outcome<Matrix> {
    Ok(unknowns.bezoutian(row_of(&row)?, call.cx)?)
}

pub const DEG_HOM_POL_MAP: Builtin = Builtin::declare(&[
    form!("degHomPolMap(F, variables, d)", multiples),
    form!("degHomPolMap(F, shifts, variables, d)", shifted_multiples),
])
.summary(
    "The monomials of degree d in the variables, and the matrix of the multiples of the forms in \
     that basis.",
)
.arguments(&[
    "F: a row of forms",
    "shifts: the degrees of the columns of F, if not those of the forms",
    "variables: the list of the variables that have a degree",
    "d: the degree of the multiples",
])
.example(&[BINARY_FORMS, "degHomPolMap(F, {x, y}, 2)"]);

fn multiples(call: &Call, row: Matrix, unknowns: Unknowns, degree: i64) -> Outcome {
    let shifts = unknowns.degrees(row_of(&row)?)?;
    shifted_multiples(call, row, shifts, unknowns, degree)
}

fn shifted_multiples(
    call: &Call,
    row: Matrix,
    shifts: Vec<i64>,
    unknowns: Unknowns,
    degree: i64,
) -> Outcome {
    let forms = row_of(&row)?;
    ensure!(
        shifts.len() == forms.len(),
        "expected one shift for each form"
    );
    // The shifts exceed the degrees of the forms by the degree of the one row.
    let mut target = 0;
    for (form, shift) in forms.iter().zip(&shifts) {
        if let Some(own) = unknowns.degree(form)? {
            target = shift - own;
        }
    }
    let matrix = unknowns.in_degree(&row.entries, &[target], &shifts, degree, call.cx)?;
    Value::sequence(vec![unknowns.basis(degree - target)?.into(), matrix.into()])
}

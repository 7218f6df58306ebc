//! The commands of Macaulay2's package EliminationMatrices.

use itertools::Itertools;

use crate::algebra::determinant::{determinant, first_basis, minors};
use crate::algebra::{Complex, Ideal, Matrix, elimination};
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Poly, Ring};
use crate::residual::elimination_matrices::{self as kernel, ResultantDegrees, Unknowns};

const BINARY_FORMS: &str = "R = QQ[a, b, c, x, y];\n\
    F = matrix{{a*x^2 + b*x*y + c*y^2, 2*a*x + b*y}};";

const CIRCLES: &str = "R = QQ[a, b, x, y, z];\n\
    G = matrix{{z, x^2 + y^2}};\n\
    H = matrix{{x + a*z, y + z, b*z}, {1, 1, 1}};";

impl Argument<'_> for Unknowns {
    const WANTED: &'static str = "a list of variables";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        let ring = call.ring()?;
        Ok(Self::new(&ring, &value.elements_in(&ring)?)?)
    }
}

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
    let mut target = 0;
    for (form, shift) in forms.iter().zip(&shifts) {
        if let Some(own) = unknowns.degree(form)? {
            target = shift - own;
        }
    }
    let matrix = unknowns.in_degree(&row.entries, &[target], &shifts, degree, call.cx)?;
    Value::sequence(vec![unknowns.basis(degree - target)?.into(), matrix.into()])
}

pub const MAPS_COMPLEX: Builtin = Builtin::declare(&[form!("mapsComplex(d, variables, C)", maps)])
    .summary("The maps of a complex in degree d in the variables, as matrices over the others.")
    .arguments(&[
        "d: the degree of the strand",
        "variables: the list of the variables that have a degree",
        "C: a complex of free modules that is homogeneous in them",
    ])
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
        .arguments(&[
            "d: the degree of the strand",
            "variables: the list of the variables that have a degree",
            "C: a complex of free modules that is homogeneous in them",
        ])
        .options(&[
            "Strategy: `Exact` and `Numeric` are accepted as in Macaulay2, and mean the same",
        ])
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
        .arguments(&[
            "d: the degree of the strand",
            "variables: the list of the variables that have a degree",
            "C: a complex of free modules that is homogeneous in them",
        ])
        .options(&[
            "Strategy: `Exact` and `Numeric` are accepted as in Macaulay2, and mean the same",
        ])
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
        .arguments(&[
            "d: the degree of the strand",
            "variables: the list of the variables that have a degree",
            "C: a complex of free modules that is homogeneous in them",
        ])
        .options(&[
            "Strategy: `Exact` and `Numeric` are accepted as in Macaulay2, and mean the same",
        ])
        .example(&[BINARY_FORMS, "detComplex(3, {x, y}, koszul F)"]);

fn determinant_in_degree(
    call: &Call,
    degree: i64,
    unknowns: Unknowns,
    complex: &Complex,
) -> Outcome {
    let cx = call.cx;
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
    .options(&["Strategy: `Exact` and `Numeric` are accepted as in Macaulay2, and mean the same"])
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
    .options(&["Strategy: `Exact` and `Numeric` are accepted as in Macaulay2, and mean the same"])
    .example(&["maxMinor matrix{{1, 2, 3}, {2, 4, 6}, {2, 4, 7}}"]);

fn max_minor(call: &Call, matrix: &Matrix) -> Outcome<Matrix> {
    accept_rank_strategy(call)?;
    Ok(kernel::maximal_minor(matrix, call.cx)?)
}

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

//! Inverses, linear systems, and the division of one matrix by another.

use itertools::Itertools;

use crate::algebra::homological::ModuleMap;
use crate::algebra::{DiagonalForm, Matrix};
use crate::error::bail;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;

pub const INVERSE: Builtin = Builtin::declare(&[form!("inverse M", inverse)])
    .summary("The inverse of a matrix whose determinant is a unit, or of an isomorphism.")
    .arguments(&["M: a square matrix, or a map of modules"])
    .example(&["inverse matrix{{1, 2}, {3, 4}}"]);

fn inverse(call: &Call, map: ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.inverse(call.cx)?)
}

pub const SOLVE: Builtin = Builtin::declare(&[form!("solve(A, B)", solve)])
    .summary("A solution X of A X = B for matrices of numbers, or null if there is none.")
    .arguments(&[
        "A: the matrix of the system",
        "B: the right-hand sides, as columns",
    ])
    .example(&["solve(matrix{{1, 2}, {3, 4}}, matrix{{1}, {0}})"]);

fn solve(call: &Call, left: Matrix, right: Matrix) -> Outcome<Option<Matrix>> {
    Ok(left.solve(&right, call.cx)?)
}

pub const REDUCED_ROW_ECHELON_FORM: Builtin =
    Builtin::declare(&[form!("reducedRowEchelonForm M", echelon_form)])
        .summary("The result of Gauss-Jordan elimination on a matrix of numbers.")
        .arguments(&["M: a matrix over QQ or ZZ/p"])
        .example(&["reducedRowEchelonForm matrix{{1, 2, 3}, {2, 4, 7}}"]);

fn echelon_form(call: &Call, matrix: &Matrix) -> Outcome<Matrix> {
    Ok(matrix.echelon_form(call.cx)?.matrix)
}

pub const SMITH_NORMAL_FORM: Builtin = Builtin::declare(&[form!("smithNormalForm M", smith_form)])
    .summary(
        "The triple (D, P, Q) in which `D == P*M*Q` is diagonal, and each entry divides the next.",
    )
    .arguments(&["M: a matrix over ZZ, or of polynomials in one variable"])
    .options(&[
        "ChangeMatrix: whether P and Q are wanted; `{false, true}` leaves P out",
        "KeepZeroes: `false` drops the rows and columns of zeros",
    ])
    .example(&["smithNormalForm matrix{{2, 4}, {6, 8}}"]);

fn smith_form(call: &Call, matrix: &Matrix) -> Outcome {
    let wanted: Vec<bool> = call.setting("ChangeMatrix")?.unwrap_or(vec![true, true]);
    let [wants_left, wants_right] = wanted[..] else {
        bail!("ChangeMatrix is a list of two of true and false")
    };
    let form = matrix.diagonalized(DiagonalForm::Smith, call.cx)?;
    let keeps_zeros = call.flag("KeepZeroes", true)?;
    let all = |count: usize| (0..count).collect_vec();
    let kept = |count: usize| all(if keeps_zeros { count } else { form.rank() });
    let rows = kept(matrix.rows());
    let columns = kept(matrix.columns());
    let mut results = vec![form.diagonal.select(&rows, &columns)];
    if wants_left {
        results.push(form.left.select(&rows, &all(matrix.rows())));
    }
    if wants_right {
        results.push(form.right.select(&all(matrix.columns()), &columns));
    }
    let results = results
        .into_iter()
        .map(|entries| Value::from(Matrix::new(&matrix.ring, entries)));
    match results.exactly_one() {
        Ok(only) => Ok(only),
        Err(several) => Value::sequence(several.collect()),
    }
}

pub const QUOTIENT_REMAINDER: Builtin =
    Builtin::extend(&[form!("quotientRemainder(F, G)", quotient_and_remainder)])
        .summary("For matrices, the pair (Q, R) with G*Q + R == F, where R is a normal form.")
        .arguments(&["F, G: the dividend and the divisor, matrices with the same target"])
        .example(&[
            "R = QQ[x, y];",
            "quotientRemainder(matrix{{x^2 + 1}}, vars R)",
        ]);

fn quotient_and_remainder(call: &Call, dividend: ModuleMap, divisor: ModuleMap) -> Outcome {
    let quotient = dividend.quotient(&divisor, call.cx)?;
    let remainder = remainder(call, dividend, divisor)?;
    Value::sequence(vec![quotient.into(), remainder.into()])
}

pub const REMAINDER: Builtin = Builtin::declare(&[form!("remainder(F, G)", remainder)])
    .summary("F % G: the normal form of the columns of F modulo those of G.")
    .arguments(&["F, G: the dividend and the divisor, matrices with the same target"])
    .example(&["R = QQ[x, y];", "remainder(matrix{{x^2 + 1}}, vars R)"]);

fn remainder(call: &Call, dividend: ModuleMap, divisor: ModuleMap) -> Outcome<ModuleMap> {
    Ok(dividend.remainder(&divisor, call.cx)?)
}

pub const LEFT_QUOTIENT_REMAINDER: Builtin =
    Builtin::declare(&[form!("quotientRemainder'(F, G)", by_rows)])
        .summary("The pair (Q, R) with Q*G + R == F: division of the rows.")
        .arguments(&["F, G: the dividend and the divisor, matrices with the same source"])
        .example(&[
            "R = QQ[x, y];",
            "quotientRemainder'(matrix{{x^2 + 1}}, matrix{{x}, {y}})",
        ]);

fn by_rows(call: &Call, dividend: ModuleMap, divisor: ModuleMap) -> Outcome {
    let quotient = quotient_by_rows(call, dividend.clone(), divisor.clone())?;
    let remainder = remainder_by_rows(call, dividend, divisor)?;
    Value::sequence(vec![quotient.into(), remainder.into()])
}

pub const LEFT_QUOTIENT: Builtin = Builtin::declare(&[form!("quotient'(F, G)", quotient_by_rows)])
    .summary("The Q of quotientRemainder'.")
    .arguments(&["F, G: the dividend and the divisor, matrices with the same source"])
    .example(&[
        "R = QQ[x, y];",
        "quotient'(matrix{{x^2 + 1}}, matrix{{x}, {y}})",
    ]);

fn quotient_by_rows(call: &Call, dividend: ModuleMap, divisor: ModuleMap) -> Outcome<ModuleMap> {
    let quotient = dividend
        .transposed()
        .quotient(&divisor.transposed(), call.cx)?;
    Ok(quotient.transposed())
}

pub const LEFT_REMAINDER: Builtin =
    Builtin::declare(&[form!("remainder'(F, G)", remainder_by_rows)])
        .summary("The R of quotientRemainder'.")
        .arguments(&["F, G: the dividend and the divisor, matrices with the same source"])
        .example(&[
            "R = QQ[x, y];",
            "remainder'(matrix{{x^2 + 1}}, matrix{{x}, {y}})",
        ]);

fn remainder_by_rows(call: &Call, dividend: ModuleMap, divisor: ModuleMap) -> Outcome<ModuleMap> {
    Ok(remainder(call, dividend.transposed(), divisor.transposed())?.transposed())
}

pub const DIVIDE_BY_VARIABLE: Builtin = Builtin::declare(&[form!(
    "divideByVariable(M, x); divideByVariable(M, x, d)",
    divide_by_variable
)])
.summary("Each column divided by the highest power of x, at most d; and the largest exponent used.")
.arguments(&[
    "M: a matrix",
    "x: a variable",
    "d: the highest power to divide by",
])
.example(&["R = QQ[x, y];", "divideByVariable(matrix{{x*y, x^3}}, x)"]);

fn divide_by_variable(call: &Call, matrix: Matrix, x: Poly, bound: Option<i64>) -> Outcome {
    let variable = x.variable_index()?;
    // As in Macaulay2, a negative bound is none.
    let bound = bound
        .and_then(|d| u32::try_from(d).ok())
        .unwrap_or(u32::MAX);
    let mut largest = 0;
    let mut columns = matrix.all_columns();
    for column in &mut columns {
        let terms = column.iter().flat_map(Poly::entries);
        let least = terms.map(|(exponents, _)| exponents[variable]).min();
        let exponent = least.unwrap_or(0).min(bound);
        largest = largest.max(exponent);
        let divided = |mut exponents: Vec<u32>| {
            exponents[variable] -= exponent;
            exponents
        };
        for entry in column {
            *entry = entry
                .map_exponents(&matrix.ring, divided)?
                .reduced(call.cx)?;
        }
    }
    let quotient = Matrix::from_columns(&matrix.ring, &matrix.target, &columns)?;
    Value::sequence(vec![quotient.into(), largest.into()])
}

//! What the monomial order decides: leading terms, and membership in its subrings.

use itertools::Itertools;

use super::split::top_terms;
use crate::algebra::Matrix;
use crate::error::bail;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{Element, in_coefficient_ring, shaped_like};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::poly::{OrderBlock, Poly, Ring};

/// The leading term of a vector.
struct Lead<'a> {
    row: usize,
    key: &'a [i32],
}

/// The term with the largest monomial in a column, and of those the one in the last row.
fn lead_of(matrix: &Matrix, column: usize) -> Option<Lead<'_>> {
    let leads = (0..matrix.rows()).filter_map(|row| {
        let (key, _) = matrix.entries[(row, column)].numerator().iter().next()?;
        Some(Lead { row, key })
    });
    leads.max_by_key(|lead| lead.key)
}

/// The number of columns of a key that belong to the first `count` blocks of the order.
fn width_of_blocks(ring: &Ring, count: usize) -> usize {
    ring.order_blocks()
        .iter()
        .take(count)
        .map(OrderBlock::width)
        .sum()
}

/// The terms whose keys agree with the leading one in the first `width` columns.
fn initial_part(f: &Poly, width: usize) -> Poly {
    f.select_terms(|key| key[..width] == f.numerator().key(0)[..width])
}

/// The leading term in the top variables, with its whole coefficient from the ring below.
fn top_lead_term(f: &Poly) -> Poly {
    let width_below = f.ring().base().map_or(0, |base| base.layout().width());
    initial_part(f, f.ring().layout().width() - width_below)
}

pub const LEAD_TERM: Builtin = Builtin::declare(&[
    form!("leadTerm f", lead_term),
    form!("leadTerm M", lead_terms),
    form!("leadTerm(n, f)", initial_form),
    form!("leadTerm(n, M)", initial_forms),
])
.summary("The largest term in the monomial order.")
.arguments(&[
    "f: a polynomial",
    "M: a matrix, for each column; or an ideal, for each element of its Gröbner basis",
    "n: keeps all the terms that are largest in the first n blocks of the order",
])
.example(&["R = QQ[x, y];", "leadTerm(x + 2*y^2)"]);

fn lead_term(_: &Call, f: Element) -> Outcome<Poly> {
    Ok(top_lead_term(&f))
}

fn initial_form(_: &Call, blocks: usize, f: Element) -> Outcome<Poly> {
    Ok(initial_part(&f, width_of_blocks(f.ring(), blocks)))
}

fn lead_terms(call: &Call, subject: &Value) -> Outcome {
    initial_forms(call, usize::MAX, subject)
}

fn initial_forms(call: &Call, blocks: usize, subject: &Value) -> Outcome {
    let matrix = match subject {
        Value::Ideal(span) | Value::GroebnerBasis(span) => &span.groebner_basis(call.cx)?,
        _ => subject.to_matrix()?,
    };
    let width = width_of_blocks(&matrix.ring, blocks);
    let mut initial = Matrix::zero(&matrix.ring, &matrix.target, &matrix.source)?;
    for column in 0..matrix.columns() {
        if let Some(Lead { row, .. }) = lead_of(matrix, column) {
            initial.entries[(row, column)] = initial_part(&matrix.entries[(row, column)], width);
        }
    }
    shaped_like(subject, initial, call.cx)
}

pub const LEAD_COEFFICIENT: Builtin =
    Builtin::declare(&[form!("leadCoefficient f", lead_coefficient)])
        .summary("The coefficient of the largest term, in the ring below the top variables.")
        .arguments(&["f: a polynomial"])
        .example(&["R = QQ[x, y];", "leadCoefficient(x + 2*y^2)"]);

fn lead_coefficient(_: &Call, f: Element) -> Outcome {
    match top_terms(&top_lead_term(&f))?.first() {
        Some(term) => in_coefficient_ring(&term.coefficient),
        None => in_coefficient_ring(&f),
    }
}

pub const LEAD_MONOMIAL: Builtin = Builtin::declare(&[form!("leadMonomial f", lead_monomial)])
    .summary("The largest monomial in the top variables.")
    .arguments(&["f: a polynomial"])
    .example(&["R = QQ[x, y];", "leadMonomial(x + 2*y^2)"]);

fn lead_monomial(_: &Call, f: Element) -> Outcome<Poly> {
    match top_terms(&top_lead_term(&f))?.pop() {
        Some(term) => Ok(term.monomial),
        None => bail!("zero has no leading monomial"),
    }
}

pub const LEAD_COMPONENT: Builtin = Builtin::declare(&[form!("leadComponent M", lead_component)])
    .summary("The last row with a nonzero entry, of a vector or of each column that is not zero.")
    .arguments(&["M: a vector or a matrix"])
    .example(&["R = QQ[x, y];", "leadComponent matrix{{x^2, 0}, {y, x}}"]);

fn lead_component(call: &Call, matrix: &Matrix) -> Outcome {
    let last_row = |column| matrix.column(column).iter().rposition(|f| !f.is_zero());
    let rows = (0..matrix.columns()).filter_map(last_row).collect_vec();
    if call.args[0].class() == Class::Vector {
        return Ok(rows.first().map_or(Value::Null, |&row| row.into()));
    }
    Value::list(rows)
}

pub const SELECT_IN_SUBRING: Builtin =
    Builtin::declare(&[form!("selectInSubring(n, M)", select_in_subring)])
        .summary(
            "The columns whose leading terms are 1 in the first n blocks of the monomial order. Of \
             a Gröbner basis, they generate what is left after eliminating those blocks.",
        )
        .arguments(&[
            "n: how many blocks of the monomial order to eliminate",
            "M: a matrix, usually `gens gb I`",
        ])
        .example(&[
            "R = QQ[t, x, y, MonomialOrder => {1, 2}];",
            "selectInSubring(1, gens gb ideal(x - t^2, y - t^3))",
        ]);

fn select_in_subring(_: &Call, blocks: usize, matrix: &Matrix) -> Outcome<Matrix> {
    let width = width_of_blocks(&matrix.ring, blocks);
    let is_in_subring = |&column: &usize| {
        lead_of(matrix, column).is_none_or(|lead| lead.key[..width].iter().all(|&entry| entry == 0))
    };
    Ok(matrix.select_columns(&(0..matrix.columns()).filter(is_in_subring).collect_vec()))
}

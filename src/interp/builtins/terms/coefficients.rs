//! Monomials and their coefficients, as matrices.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::split::{Term, split};
use crate::algebra::Matrix;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{self, Element, Variable};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::Poly;

/// A monomial times a basis vector.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    row: usize,
    monomial: Poly,
}

/// A term of the entry of a matrix in some row and column.
struct PlacedTerm {
    place: Place,
    column: usize,
    coefficient: Poly,
}

pub const MONOMIALS: Builtin = Builtin::declare(&[form!("monomials f; monomials M", monomials)])
    .summary("The monomials that occur, one in each column.")
    .arguments(&["f, M: a polynomial or a matrix"])
    .options(&[
        "Variables: the list of the variables that make the monomials; by default the top ones",
    ])
    .example(&["R = QQ[x, y];", "monomials(3*x^2 + y)"]);

fn monomials(call: &Call, matrix: Matrix) -> Outcome<Matrix> {
    occurring_monomials(&matrix, &placed_terms(call, &matrix)?)
}

pub const COEFFICIENTS: Builtin =
    Builtin::declare(&[form!("coefficients f; coefficients M", coefficients)])
        .summary("The monomials and the matrix of their coefficients, whose product is f or M.")
        .arguments(&["f, M: a polynomial or a matrix"])
        .options(&[
            "Variables: the list of the variables that make the monomials; the others go into the \
             coefficients",
            "Monomials: the monomials to use, as a list or a row",
        ])
        .example(&[
            "R = QQ[x, y];",
            "coefficients(x^2*y + 3*x, Variables => {x})",
        ]);

fn coefficients(call: &Call, matrix: Matrix) -> Outcome {
    let ring = &matrix.ring;
    let terms = placed_terms(call, &matrix)?;
    let monomials = match call.option("Monomials") {
        None => occurring_monomials(&matrix, &terms)?,
        Some(given) if matrix.rows() == 1 => Matrix::row(ring, given.elements_in(ring)?),
        Some(given) => given.matrix_in(ring)?,
    };
    ensure!(
        monomials.rows() == matrix.rows(),
        "the monomials must form a matrix with {} rows",
        matrix.rows()
    );
    let mut positions = FxHashMap::default();
    for position in 0..monomials.columns() {
        positions.insert(place_of(monomials.column(position))?, position);
    }

    limits::ENTRIES.admit(monomials.columns().saturating_mul(matrix.columns()))?;
    let mut entries = Dense::filled(monomials.columns(), matrix.columns(), Poly::zero(ring));
    for term in terms {
        if let Some(&position) = positions.get(&term.place) {
            entries[(position, term.column)] = term.coefficient;
        }
    }
    let coefficients = Matrix::between(ring, monomials.source.clone(), matrix.source, entries);
    Value::sequence(vec![monomials.into(), coefficients.into()])
}

/// The terms of all entries, in the variables of the option `Variables` or else in the top ones.
fn placed_terms(call: &Call, matrix: &Matrix) -> Outcome<Vec<PlacedTerm>> {
    let ring = &matrix.ring;
    let position = |variable: &Value| match variable {
        Value::Integer(_) => variable.to_index(ring.variables()),
        _ => call.read(variable).map(|Variable(position)| position),
    };
    let variables: Vec<usize> = match call.option("Variables") {
        Some(list) => list.leaves().iter().map(position).try_collect()?,
        None => (0..ring.top_variables()).collect(),
    };
    let mut terms = Vec::new();
    for (row, column) in (0..matrix.rows()).cartesian_product(0..matrix.columns()) {
        for Term {
            monomial,
            coefficient,
        } in split(&matrix.entries[(row, column)], &variables)?
        {
            terms.push(PlacedTerm {
                place: Place { row, monomial },
                column,
                coefficient,
            });
        }
    }
    Ok(terms)
}

/// In Macaulay2's order: the last row first, and in each row the largest monomial first.
fn occurring_monomials(matrix: &Matrix, terms: &[PlacedTerm]) -> Outcome<Matrix> {
    let mut places: IndexSet<&Place> = terms.iter().map(|term| &term.place).collect();
    places.sort_by(|a, b| {
        b.row
            .cmp(&a.row)
            .then_with(|| b.monomial.compare(&a.monomial))
    });
    limits::ENTRIES.admit(matrix.rows().saturating_mul(places.len()))?;
    let mut entries = Dense::filled(matrix.rows(), places.len(), Poly::zero(&matrix.ring));
    for (column, place) in places.into_iter().enumerate() {
        entries[(place.row, column)] = place.monomial.clone();
    }
    Ok(Matrix::into_target(
        &matrix.ring,
        matrix.target.clone(),
        entries,
    ))
}

/// Reads one column of the option `Monomials`.
fn place_of(column: Vec<Poly>) -> Outcome<Place> {
    let nonzero = column.into_iter().enumerate().filter(|(_, f)| !f.is_zero());
    match nonzero.exactly_one() {
        Ok((row, monomial)) if monomial.is_monomial() => Ok(Place { row, monomial }),
        _ => bail!("each column of Monomials must hold one monomial, with the coefficient 1"),
    }
}

pub const COEFFICIENT: Builtin = Builtin::declare(&[form!("coefficient(m, f)", coefficient)])
    .summary("The coefficient of a monomial.")
    .arguments(&[
        "m: the monomial",
        "f: the polynomial in which it is looked up",
    ])
    .example(&["R = QQ[x, y];", "coefficient(x*y, (x + y)^2)"]);

fn coefficient(_: &Call, monomial: Poly, f: Poly) -> Outcome {
    polynomials::coefficient(&monomial, &f)
}

pub const TOP_COEFFICIENTS: Builtin = Builtin::declare(&[
    form!("topCoefficients f", top_coefficient),
    form!("topCoefficients M", top_coefficients),
])
.summary(
    "The highest power of the first variable that occurs, and its coefficient; for a row, these \
     for each entry.",
)
.arguments(&["f, M: a polynomial, or a matrix with one row"])
.example(&["R = QQ[x, y];", "topCoefficients(x^2*y + x^2 + y^5)"]);

fn top_coefficient(_: &Call, f: Element) -> Outcome {
    let term = highest_term(&f)?;
    Value::sequence(vec![term.monomial.into(), term.coefficient.into()])
}

fn top_coefficients(_: &Call, row: &Matrix) -> Outcome {
    ensure!(
        row.rows() == 1,
        "expected a polynomial or a matrix with one row"
    );
    let terms: Vec<Term> = row.elements().iter().map(highest_term).try_collect()?;
    let (powers, coefficients) = terms
        .into_iter()
        .map(|term| (term.monomial, term.coefficient))
        .unzip();
    let rows = [powers, coefficients].map(|entries| Matrix::row(&row.ring, entries).into());
    Value::sequence(rows.into())
}

fn highest_term(f: &Poly) -> Outcome<Term> {
    let mut first_variable = f.support();
    first_variable.truncate(1);
    match split(f, &first_variable)?.into_iter().next() {
        Some(term) => Ok(term),
        None => bail!("zero has no top coefficient"),
    }
}

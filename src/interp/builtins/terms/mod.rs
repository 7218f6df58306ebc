//! The terms of a polynomial. In a tower they are those in the top variables, as in Macaulay2.

mod coefficients;
mod leading;
mod parts;
mod split;

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{Element, in_coefficient_ring};
use crate::interp::support::tables::checked_table;
use crate::interp::value::{Class, Entry};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};
use split::{Term, split, top_terms};

pub const TABLE: &[Builtin] = &[
    SIZE,
    TERMS,
    SOME_TERMS,
    EXPONENTS,
    LIST_FORM,
    STANDARD_FORM,
    CONTENT,
    IS_CONSTANT,
    SUPPORT,
    INDEX,
    INDICES,
    coefficients::MONOMIALS,
    coefficients::COEFFICIENTS,
    coefficients::COEFFICIENT,
    coefficients::TOP_COEFFICIENTS,
    leading::LEAD_TERM,
    leading::LEAD_COEFFICIENT,
    leading::LEAD_MONOMIAL,
    leading::LEAD_COMPONENT,
    leading::SELECT_IN_SUBRING,
    parts::PART,
    parts::WEIGHT_RANGE,
];

const SIZE: Builtin = Builtin::declare(&[form!("size f", size)])
    .summary("The number of terms.")
    .arguments(&["f: a polynomial"])
    .example(&["R = QQ[x, y];", "size (x + y)^4"]);

fn size(_: &Call, f: Element) -> Outcome<usize> {
    if f.ring().base().is_none() {
        return Ok(f.len());
    }
    Ok(top_terms(&f)?.len())
}

const TERMS: Builtin =
    Builtin::declare(&[form!("terms f", terms), form!("terms(A, f)", terms_over)])
        .summary("The terms, largest first; with coefficients in A, if that is a ring below.")
        .arguments(&[
            "f: a polynomial",
            "A: a ring below that of f, whose elements count as coefficients",
        ])
        .example(&["R = QQ[x, y];", "terms (x + y)^2"]);

fn terms(call: &Call, f: Element) -> Outcome<Vec<Poly>> {
    Ok(top_terms(&f)?
        .iter()
        .map(|term| term.product(call.cx))
        .try_collect()?)
}

fn terms_over(call: &Call, below: &Ring, f: Element) -> Outcome<Vec<Poly>> {
    let ring = f.ring();
    ensure!(
        below.variables() == 0 || ring.storeys().contains(below),
        "{below} is not a storey of {ring}"
    );
    let above = (0..ring.variables() - below.variables()).collect_vec();
    Ok(split(&f, &above)?
        .iter()
        .map(|term| term.product(call.cx))
        .try_collect()?)
}

const SOME_TERMS: Builtin = Builtin::declare(&[form!("someTerms(f, i, n)", some_terms)])
    .summary(
        "The sum of n terms from term i on. The number of terms is added to a negative i or n.",
    )
    .arguments(&[
        "f: a polynomial",
        "i: the position of the first term, where 0 is the largest",
        "n: how many terms",
    ])
    .example(&["R = QQ[x, y];", "someTerms((x + y)^4, 1, 2)"]);

fn some_terms(call: &Call, f: Element, first: i64, count: i64) -> Outcome<Poly> {
    let terms = top_terms(&f)?;
    let from_the_end = |n: i64| if n < 0 { n + terms.len() as i64 } else { n };
    let first = from_the_end(first);
    let wanted = first..first + from_the_end(count);
    let chosen = terms
        .iter()
        .zip(0..)
        .filter(|(_, place)| wanted.contains(place));
    let summands: Vec<Poly> = chosen
        .map(|(term, _)| term.product(call.cx))
        .try_collect()?;
    Ok(Poly::sum(f.ring(), &summands))
}

const EXPONENTS: Builtin = Builtin::declare(&[form!("exponents f", exponents)])
    .summary("The exponents of each term.")
    .arguments(&["f: a polynomial"])
    .example(&["R = QQ[x, y];", "exponents(x^2 + y)"]);

fn exponents(_: &Call, f: Element) -> Outcome<Vec<Vec<u32>>> {
    Ok(top_terms(&f)?.iter().map(Term::top_exponents).collect())
}

const LIST_FORM: Builtin = Builtin::declare(&[form!("listForm f", list_form)])
    .summary("The exponents and the coefficient of each term.")
    .arguments(&["f: a polynomial"])
    .example(&["R = QQ[x, y];", "listForm(x^2 - 3*y)"]);

fn list_form(_: &Call, f: Element) -> Outcome<Vec<Value>> {
    let pair = |term: &Term| {
        let exponents = Value::list(term.top_exponents())?;
        Value::sequence(vec![exponents, in_coefficient_ring(&term.coefficient)?])
    };
    top_terms(&f)?.iter().map(pair).collect()
}

const STANDARD_FORM: Builtin = Builtin::declare(&[form!("standardForm f", standard_form)])
    .summary("The table of the coefficients. A key is a table from positions to nonzero exponents.")
    .arguments(&["f: a polynomial"])
    .example(&["R = QQ[x, y];", "standardForm(x^2 - 3*y)"]);

fn standard_form(_: &Call, f: Element) -> Outcome {
    let mut entries = Vec::new();
    for term in top_terms(&f)? {
        let powers = term.top_exponents().into_iter().enumerate();
        let powers = powers
            .filter(|&(_, exponent)| exponent > 0)
            .map(|(position, exponent)| Entry {
                key: position.into(),
                value: exponent.into(),
            });
        entries.push(Entry {
            key: checked_table(Class::HashTable, powers.collect())?,
            value: in_coefficient_ring(&term.coefficient)?,
        });
    }
    checked_table(Class::HashTable, entries)
}

const CONTENT: Builtin = Builtin::declare(&[form!("content f", content)])
    .summary("The ideal that the coefficients generate in the ring below the top variables.")
    .arguments(&["f: a polynomial, usually of a tower such as `QQ[a][x]`"])
    .example(&["R = QQ[a, b][x];", "content(a*x^2 + b^2)"]);

fn content(_: &Call, f: Element) -> Outcome {
    let below = f.ring().coefficient_ring();
    let terms = top_terms(&f)?;
    let coefficients = terms.iter().map(|term| term.coefficient.move_to(&below));
    Ok(Value::ideal(Ideal::of(&below, coefficients.try_collect()?)))
}

const IS_CONSTANT: Builtin = Builtin::declare(&[form!("isConstant f", is_constant)])
    .summary("Whether none of the top variables occurs.")
    .arguments(&["f: a polynomial"])
    .example(&["R = QQ[x];", "isConstant(x - x + 2)"]);

fn is_constant(_: &Call, f: Element) -> Outcome<bool> {
    Ok(f.support()
        .iter()
        .all(|&variable| variable >= f.ring().top_variables()))
}

const SUPPORT: Builtin = Builtin::declare(&[form!("support f", support)])
    .summary("The variables that occur.")
    .arguments(&["f: a polynomial, a matrix or an ideal"])
    .example(&["R = QQ[x, y, z];", "support(x*z)"]);

fn support(_: &Call, matrix: Matrix) -> Outcome<Vec<Poly>> {
    let positions = matrix.support().into_iter();
    Ok(positions.map(|i| Poly::variable(&matrix.ring, i)).collect())
}

const INDEX: Builtin = Builtin::declare(&[form!("index x", index)])
    .summary("The position of a variable in its ring, or null for any other polynomial.")
    .arguments(&["x: a variable of a ring"])
    .example(&["R = QQ[x, y, z];", "index y"]);

fn index(_: &Call, f: Element) -> Outcome<Option<usize>> {
    Ok(f.variable_index().ok())
}

const INDICES: Builtin = Builtin::declare(&[form!("indices f", indices)])
    .summary("The positions of the variables that occur in a polynomial or a matrix.")
    .arguments(&["f: a polynomial or a matrix"])
    .example(&["R = QQ[x, y, z];", "indices(x*z)"]);

fn indices(_: &Call, matrix: Matrix) -> Outcome<Vec<usize>> {
    Ok(matrix.support())
}

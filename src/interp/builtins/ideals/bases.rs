//! Gröbner bases, and what can be asked of one.

use std::sync::Arc;

use crate::algebra::{Matrix, Module, Span};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::ideals::StoppedBasis;
use crate::interp::support::ideals::{Computed, Generated};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;

const GB_OPTIONS: &[&str] = &[
    "DegreeLimit, HardDegreeLimit: stops after this degree",
    "ChangeMatrix, Syzygies: not needed, since getChangeMatrix and syz compute these on demand",
    "Algorithm, Strategy, Hilbert, MaxReductionCount: accepted as in Macaulay2, without effect",
    "BasisElementLimit, PairLimit, CodimensionLimit, SubringLimit, SyzygyLimit, \
     StopBeforeComputation, StopWithMinimalGenerators: accepted, but the whole basis is computed",
];

pub const GB: Builtin = Builtin::declare(&[form!("gb I; gb M", gb)])
    .summary("The reduced Gröbner basis. `gens` shows it, and `f % gb I` reduces by it.")
    .arguments(&[
        "I: an ideal",
        "M: a submodule, or a matrix whose columns span one",
    ])
    .options(GB_OPTIONS)
    .example(&["R = QQ[x, y];", "gens gb ideal(x*y - 1, x^2 - y)"]);

fn gb(call: &Call, Generated(span): Generated) -> Outcome {
    if let Some(degree) = degree_limit(call)? {
        return StoppedBasis::new(span, degree, call.cx).map(Value::from_object);
    }
    // The span keeps its basis for later questions.
    span.lead_terms(call.cx)?;
    Ok(Value::GroebnerBasis(Arc::new(span)))
}

/// A number, or a list of one. An empty list, null and infinity mean no limit.
fn degree_limit(call: &Call) -> Outcome<Option<i64>> {
    let given = call
        .option("DegreeLimit")
        .or(call.option("HardDegreeLimit"));
    let leaves = given.map(Value::leaves).unwrap_or_default();
    ensure!(
        leaves.len() <= 1,
        "DegreeLimit takes one number; a multidegree counts by the heft of the ring"
    );
    match leaves.first() {
        None | Some(Value::Null | Value::Infinity { negative: false }) => Ok(None),
        Some(degree) => degree.to_small().map(Some),
    }
}

pub const GROEBNER_BASIS: Builtin =
    Builtin::declare(&[form!("groebnerBasis I; groebnerBasis M", groebner_basis)])
        .summary("The reduced Gröbner basis as a matrix: gens gb I.")
        .arguments(&[
            "I: an ideal",
            "M: a submodule, or a matrix whose columns span one",
        ])
        .options(&["Strategy: accepted as in Macaulay2, without effect"])
        .example(&["R = QQ[x, y];", "groebnerBasis ideal(x*y - 1, x^2 - y)"]);

fn groebner_basis(call: &Call, Generated(span): Generated) -> Outcome<Matrix> {
    Ok(span.groebner_basis(call.cx)?)
}

pub const FORCE_GB: Builtin = Builtin::declare(&[form!("forceGB M", force_gb)])
    .summary("The same as gb M, for columns that are a Gröbner basis already. This is checked.")
    .arguments(&["M: a matrix whose columns are a Gröbner basis"])
    .example(&["R = QQ[x, y];", "x^3 % forceGB matrix{{x^2 - y, y^2}}"]);

fn force_gb(call: &Call, matrix: &Matrix) -> Outcome {
    let span = Span::new(matrix.clone());
    let given_leads = Span::new(lead_terms(matrix)?);
    let true_leads = lead_terms(&span.groebner_basis(call.cx)?)?;
    ensure!(
        given_leads.contains(&true_leads, call.cx)?,
        "these columns are not a Gröbner basis; gb computes one"
    );
    Ok(Value::GroebnerBasis(Arc::new(span)))
}

pub const CHANGE_MATRIX: Builtin = Builtin::declare(&[form!("getChangeMatrix G", change_matrix)])
    .summary("The matrix by which the given generators are multiplied to give a Gröbner basis.")
    .arguments(&["G: a result of gb"])
    .example(&["R = QQ[x, y];", "getChangeMatrix gb ideal(x*y, x^2 - y)"]);

fn change_matrix(call: &Call, Computed(span): Computed) -> Outcome<Matrix> {
    Ok(span.coordinates(&span.groebner_basis(call.cx)?, call.cx)?)
}

pub const GENS: Builtin = Builtin::extend(&[form!("gens G", elements_so_far)])
    .summary("The elements of a Gröbner basis that was stopped at a degree.")
    .arguments(&["G: a result of gb with a DegreeLimit"])
    .example(&[
        "R = QQ[x, y];",
        "gens gb(ideal(x*y, x^2 - y^2), DegreeLimit => 2)",
    ]);

fn elements_so_far(_: &Call, stopped: &StoppedBasis) -> Outcome<Matrix> {
    Ok(stopped.basis.elements.clone())
}

pub const LEAD_TERM: Builtin = Builtin::extend(&[form!("leadTerm G", leads_so_far)])
    .summary("The leading terms of a Gröbner basis that was stopped at a degree.")
    .arguments(&["G: a result of gb with a DegreeLimit"])
    .example(&[
        "R = QQ[x, y];",
        "leadTerm gb(ideal(x*y, x^2 - y^2), DegreeLimit => 2)",
    ]);

fn leads_so_far(_: &Call, stopped: &StoppedBasis) -> Outcome<Matrix> {
    lead_terms(&stopped.basis.elements)
}

pub const SYZ: Builtin = Builtin::extend(&[form!("syz G", syzygies)])
    .summary("The syzygies of the generators from which a Gröbner basis was computed.")
    .arguments(&["G: a result of gb"])
    .example(&["R = QQ[x, y];", "syz gb(ideal(x^2, x*y), Syzygies => true)"]);

fn syzygies(call: &Call, Computed(span): Computed) -> Outcome<Matrix> {
    Ok(span.generators().syzygies(call.cx)?)
}

pub const TARGET: Builtin = Builtin::extend(&[form!("target G", target)])
    .summary("The free module in which a Gröbner basis lies.")
    .arguments(&["G: a result of gb"])
    .example(&["R = QQ[x, y];", "target gb matrix{{x}, {y}}"]);

fn target(_: &Call, Computed(span): Computed) -> Outcome<Module> {
    Ok(Module::free(span.ring(), span.ambient()))
}

/// Each column with its leading term alone: the largest monomial, in the last row that has it.
fn lead_terms(matrix: &Matrix) -> Outcome<Matrix> {
    let mut leads = Matrix::zero(&matrix.ring, &matrix.target, &matrix.source)?;
    for (j, column) in matrix.all_columns().iter().enumerate() {
        let nonzero = column.iter().enumerate().filter(|(_, f)| !f.is_zero());
        if let Some((i, f)) = nonzero.max_by_key(|(_, f)| f.numerator().key(0)) {
            let monomial = Poly::monomial(&matrix.ring, &f.exponents(0))?;
            leads.entries[(i, j)] = monomial.scale(&f.lead_coefficient())?;
        }
    }
    Ok(leads)
}

//! Three forms in an ideal G: the matrix Psi, and the residual resultant.

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, Rest, form};
use crate::interp::scope::locked;
use crate::interp::support::residual::{
    ComplexAt, ComplexOrDegree, DegreeArgument, EXAMPLE_COMPLEX,
};
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Poly};
use crate::residual::{self, Method, Space};

pub const RES_RES: Builtin = Builtin::declare(&[
    form!("resRes [C]; resRes([C], nu)", resultant_of_complex),
    form!(
        "resRes(G, bidegrees); resRes(G, {f0, f1, f2})",
        resultant_in_ideal
    ),
])
.summary(
    "The residual resultant of a complex, of generic forms in G, or of given ones, on P1 x P1 or \
     on the plane.",
)
.arguments(&[
    "C: a complex; by default the current one, which the last EN made",
    "nu: the bidegree to work in; by default the best",
    "G: the ideal of the base points",
    "bidegrees: those of three generic forms in G, as for genericPsi",
    "{f0, f1, f2}: three given forms in G",
])
.options(&["Strategy: `Minors` (Algorithm 4.14) or `Determinant` (Remark 4.15)"])
.example(&[EXAMPLE_COMPLEX, "resRes"])
.bare();

fn method(call: &Call) -> Outcome<Option<Method>> {
    call.choice("Strategy", &[Method::Minors, Method::Determinant])
}

fn resultant_of_complex(call: &Call, Rest(arguments): Rest<ComplexOrDegree>) -> Outcome<Poly> {
    let ComplexAt { complex, nu } = ComplexAt::read(call, &arguments)?;
    let resultant = residual::residual_resultant(&complex, nu.as_ref(), method(call)?, call.cx);
    Ok(resultant?)
}

fn resultant_in_ideal(call: &Call, ideal: Ideal, second: &Value) -> Outcome<Poly> {
    let method = method(call)?;
    let leaves = second.leaves();
    if leaves.iter().all(|leaf| matches!(leaf, Value::Integer(_))) {
        let ideal = graded_ideal(&ideal)?;
        // Three integers are degrees on the plane, and on P1 x P1 can only be constant forms.
        if leaves.len() != 3 || matches!(Space::of(ideal.ring())?, Space::Plane(_)) {
            let degrees = three_degrees(DegreeArgument(second), &ideal)?;
            return Ok(residual::generic_resultant(
                &ideal, &degrees, method, call.cx,
            )?);
        }
    }
    let System { ideal, forms } = System::read(&ideal, second)?;
    Ok(residual::resultant_of_forms(
        &ideal, &forms, method, call.cx,
    )?)
}

pub const RES_RES_DEGREES: Builtin = Builtin::declare(&[form!(
    "resResDegrees(G, bidegrees)",
    resultant_degrees
)])
.summary("The degrees of the generic resultant in the coefficients of each form (Proposition 2.7).")
.arguments(&[
    "G: the ideal of the base points",
    "bidegrees: one for all three forms, or a list of three; on the plane, degrees",
])
.example(&["R = P1xP1 QQ;", "resResDegrees(ideal(u*v, s), {1, 2})"]);

fn resultant_degrees(call: &Call, ideal: Ideal, degrees: DegreeArgument) -> Outcome {
    let ideal = graded_ideal(&ideal)?;
    let degrees = three_degrees(degrees, &ideal)?;
    Value::list(residual::resultant_degrees(&ideal, &degrees, call.cx)?)
}

pub const GENERIC_PSI: Builtin = Builtin::declare(&[form!(
    "genericPsi(G, bidegrees)",
    generic_psi
)])
.summary(
    "The matrix Psi of Section 4.1, with coefficients c_(i,k); use ring Psi binds their names.",
)
.arguments(&[
    "G: the ideal of the base points, whose generators give the rows",
    "bidegrees: one for all three forms, or a list of three; on the plane, degrees",
])
.example(&["R = P1xP1 QQ;", "genericPsi(ideal(s, v), {1, 1})"]);

fn generic_psi(call: &Call, ideal: Ideal, degrees: DegreeArgument) -> Outcome<Matrix> {
    let ideal = graded_ideal(&ideal)?;
    let psi = residual::generic_psi(&ideal, &three_degrees(degrees, &ideal)?, call.cx)?;
    Ok(remembered(call, &ideal, psi))
}

pub const IMPLICIT_PSI: Builtin = Builtin::declare(&[form!("implicitPsi(G, P)", implicit_psi)])
    .summary("The matrix Psi of Algorithm 5.5 for four forms P in G, over R[X,Y,Z].")
    .arguments(&[
        "G: the ideal of the base points, whose generators give the rows",
        "P: four forms of one bidegree in G, as a list or a row",
    ])
    .example(&[EXAMPLE_COMPLEX, "Psi"]);

fn implicit_psi(call: &Call, ideal: Ideal, forms: &Value) -> Outcome<Matrix> {
    let System { ideal, forms } = System::read(&ideal, forms)?;
    let psi = residual::implicit_psi(&ideal, &forms, call.cx)?;
    Ok(remembered(call, &ideal, psi))
}

/// Notes which generators Psi refers to, so that `EN` can check phi against them.
fn remembered(call: &Call, ideal: &Ideal, psi: Matrix) -> Matrix {
    let mut state = locked(&call.machine.session.state);
    state.psi_history.remember(ideal, &psi);
    psi
}

/// An ideal and a row of forms, over a ring whose parameters have degree zero.
struct System {
    ideal: Ideal,
    forms: Matrix,
}

impl System {
    /// The ideal lies in the common ring of the call.
    fn read(ideal: &Ideal, forms: &Value) -> Outcome<Self> {
        let forms = forms.elements_in(ideal.ring())?;
        let ring = residual::graded_for_resultants(ideal.ring(), ideal.elements(), &forms)?;
        let moved = |row: &[Poly]| row.iter().map(|f| f.move_to(&ring)).try_collect();
        Ok(Self {
            ideal: Ideal::of(&ring, moved(ideal.elements())?),
            forms: Matrix::row(&ring, moved(&forms)?),
        })
    }
}

fn graded_ideal(ideal: &Ideal) -> Outcome<Ideal> {
    let no_forms = Value::sequence(vec![])?;
    Ok(System::read(ideal, &no_forms)?.ideal)
}

/// One degree for all three forms, or one for each.
fn three_degrees(DegreeArgument(value): DegreeArgument, ideal: &Ideal) -> Outcome<[Degree; 3]> {
    let rank = ideal.ring().degree_rank();
    let word = Space::of(ideal.ring())?.degree_word();
    let degrees = if value.leaves().len() == 3 * rank {
        value.to_degrees(rank)?
    } else {
        vec![value.to_degree(rank)?; 3]
    };
    ensure!(
        degrees.iter().flat_map(|degree| &degree.0).all(|&d| d >= 0),
        "the {word} of a form cannot be negative"
    );
    match degrees.into_iter().collect_array() {
        Some(three) => Ok(three),
        None => value.expected(&format!("one {word} or three")),
    }
}

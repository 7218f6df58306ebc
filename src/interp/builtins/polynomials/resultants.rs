//! Classical resultants and discriminants.

use crate::algebra::{Matrix, elimination};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{Element, Variable, element_of};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;

pub const RESULTANT: Builtin = Builtin::declare(&[
    form!("resultant(f, g, x)", resultant),
    form!("resultant F", resultant_of_forms),
])
.summary(
    "The determinant of Sylvester's matrix of f and g in x. For a list or a row F of n forms in the \
     n top variables, Macaulay's resultant, which lies in the ring below. It is computed in one \
     way, whatever `Algorithm` says.",
)
.example(&[
    "R = QQ[a, b][x, y, z];",
    "resultant {x^2 + y^2 - z^2, x - a*z, y - b*z}",
])
.options(&["Algorithm"]);

fn resultant(call: &Call, f: Poly, g: Poly, Variable(x): Variable) -> Outcome<Poly> {
    Ok(elimination::resultant(&f, &g, x, call.cx)?)
}

fn resultant_of_forms(call: &Call, forms: &Value) -> Outcome {
    if !matches!(forms, Value::List(_) | Value::Matrix(_)) {
        return forms.expected("a list of forms");
    }
    let ring = call.ring()?;
    let forms = forms.elements_in(&ring)?;
    Ok(element_of(elimination::resultant_of_forms(
        &ring, &forms, call.cx,
    )?))
}

pub const DISCRIMINANT: Builtin = Builtin::declare(&[
    form!("discriminant(f, x)", discriminant),
    form!("discriminant F", discriminant_of_form),
])
.summary(
    "The resultant of f and its derivative in x. For a form F in the top variables, the resultant \
     of its partial derivatives without the content, which lies in the ring below and vanishes \
     exactly if F is singular.",
)
.example(&["R = QQ[x, p, q];", "discriminant(x^3 + p*x + q, x)"])
.options(&["Algorithm"]);

fn discriminant(call: &Call, f: Poly, Variable(x): Variable) -> Outcome<Poly> {
    Ok(elimination::discriminant(&f, x, call.cx)?)
}

fn discriminant_of_form(call: &Call, form: Element) -> Outcome {
    Ok(element_of(elimination::discriminant_of_form(
        &form, call.cx,
    )?))
}

pub const SYLVESTER_MATRIX: Builtin =
    Builtin::declare(&[form!("sylvesterMatrix(f, g, x)", sylvester_matrix)])
        .summary("The shifted coefficients of f and then of g in x, the highest power first.")
        .example(&[
            "R = QQ[x, b, c];",
            "sylvesterMatrix(x^2 + b*x + c, 2*x + b, x)",
        ]);

fn sylvester_matrix(_: &Call, f: Poly, g: Poly, Variable(x): Variable) -> Outcome<Matrix> {
    Ok(elimination::sylvester_matrix(&f, &g, x)?)
}

//! Classical resultants and discriminants.

use crate::algebra::{Matrix, elimination};
use crate::arith::Ground;
use crate::error::ensure;
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::support::polynomials::{Element, Variable, element_of};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

pub const RESULTANT: Builtin = Builtin::declare(&[
    form!("resultant(f, g, x)", resultant),
    form!("resultant F", resultant_of_forms),
])
.summary(
    "The determinant of Sylvester's matrix of f and g; or Macaulay's resultant of F, which lies in \
     the ring below.",
)
.arguments(&[
    "f, g: two polynomials",
    "x: the variable to eliminate",
    "F: a list or a row of n forms in the n top variables",
])
.options(&["Algorithm: accepted as in Macaulay2, without effect"])
.example(&[
    "R = QQ[a, b][x, y, z];",
    "resultant {x^2 + y^2 - z^2, x - a*z, y - b*z}",
]);

fn resultant(call: &Call, f: Poly, g: Poly, Variable(x): Variable) -> Outcome<Poly> {
    Ok(elimination::resultant(&f, &g, x, call.cx)?)
}

/// The entries of a list or a matrix, in the common ring of the call.
struct System(Vec<Poly>);

impl Argument<'_> for System {
    const WANTED: &'static str = "a list of polynomials";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_) | Value::Matrix(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.elements_in(&call.ring()?).map(Self)
    }
}

fn resultant_of_forms(call: &Call, System(forms): System) -> Outcome {
    let resultant = elimination::resultant_of_forms(&call.ring()?, &forms, call.cx)?;
    Ok(element_of(resultant))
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
.arguments(&[
    "f: a polynomial",
    "x: the variable in which it is read",
    "F: a form in the top variables",
])
.options(&["Algorithm: accepted as in Macaulay2, without effect"])
.example(&["R = QQ[x, p, q];", "discriminant(x^3 + p*x + q, x)"]);

fn discriminant(call: &Call, f: Poly, Variable(x): Variable) -> Outcome<Poly> {
    Ok(elimination::discriminant(&f, x, call.cx)?)
}

fn discriminant_of_form(call: &Call, form: Element) -> Outcome {
    let discriminant = elimination::discriminant_of_form(&form, call.cx)?;
    Ok(element_of(discriminant))
}

pub const AFFINE_RESULTANT: Builtin =
    Builtin::declare(&[form!("affineResultant F", affine_resultant)])
        .summary("The resultant of polynomials that are made homogeneous by a new first variable.")
        .arguments(&["F: a list of n + 1 polynomials in the n top variables"])
        .example(&[
            "R = QQ[r][x, y];",
            "affineResultant {x^2 + y^2 - r, x - y, x + y - 2}",
        ]);

fn affine_resultant(call: &Call, System(polynomials): System) -> Outcome {
    let ring = call.ring()?;
    ensure!(
        polynomials.len() == ring.top_variables() + 1,
        "expected {} polynomials, one more than there are variables",
        ring.top_variables() + 1
    );
    let forms = elimination::as_forms(&ring, &polynomials)?;
    let resultant = elimination::resultant_of_forms(forms[0].ring(), &forms, call.cx)?;
    Ok(element_of(resultant))
}

pub const AFFINE_DISCRIMINANT: Builtin =
    Builtin::declare(&[form!("affineDiscriminant f", affine_discriminant)])
        .summary("The discriminant of a polynomial in the top variables, made homogeneous.")
        .arguments(&["f: a polynomial in the top variables"])
        .example(&["R = QQ[b, c][x];", "affineDiscriminant(x^2 + b*x + c)"]);

fn affine_discriminant(call: &Call, f: Element) -> Outcome {
    let forms = elimination::as_forms(f.ring(), std::slice::from_ref(&f))?;
    let discriminant = elimination::discriminant_of_form(&forms[0], call.cx)?;
    Ok(element_of(discriminant))
}

pub const SYLVESTER_MATRIX: Builtin =
    Builtin::declare(&[form!("sylvesterMatrix(f, g, x)", sylvester_matrix)])
        .summary("The shifted coefficients of f and then of g in x, the highest power first.")
        .arguments(&["f, g: two polynomials", "x: the variable to eliminate"])
        .example(&[
            "R = QQ[x, b, c];",
            "sylvesterMatrix(x^2 + b*x + c, 2*x + b, x)",
        ]);

fn sylvester_matrix(_: &Call, f: Poly, g: Poly, Variable(x): Variable) -> Outcome<Matrix> {
    Ok(elimination::sylvester_matrix(&f, &g, x)?)
}

pub const GENERIC_POLYNOMIALS: Builtin = Builtin::declare(&[form!(
    "genericPolynomials L; genericPolynomials(L, k)",
    generic_polynomials
)])
.summary(
    "Forms in x_0..x_(n-1) whose coefficients are new variables: a_0, a_1, ... for the first, b_0, \
     b_1, ... for the second, and so on.",
)
.arguments(&[
    "L: a list of n degrees",
    "k: the ring below the coefficients; QQ by default",
])
.example(&["resultant genericPolynomials({1, 2}, ZZ)"]);

fn generic_polynomials(
    call: &Call,
    degrees: Vec<usize>,
    base: Option<&Ring>,
) -> Outcome<Vec<Poly>> {
    let rationals = Ring::field(Ground::Rational);
    Ok(elimination::generic_forms(
        base.unwrap_or(&rationals),
        &degrees,
        call.cx,
    )?)
}

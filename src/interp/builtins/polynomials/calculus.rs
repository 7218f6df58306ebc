//! Derivatives, contractions and homogenization.

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix, Module, Span};
use crate::context::Context;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{MonomialAction, Variable, acting_on, shaped_like};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

pub const DIFF: Builtin = Builtin::declare(&[form!("diff(x, f); diff(M, N)", diff)])
    .summary("The derivative. The variable comes first.")
    .arguments(&[
        "x: a variable, or a polynomial that acts as a differential operator",
        "f: a polynomial or a fraction",
        "M, N: matrices; each entry of M acts on each of N",
    ])
    .example(&["R = QQ[x, y];", "diff(x, x^3*y)"]);

fn diff(call: &Call, operator: &Value, subject: &Value) -> Outcome {
    if let Value::Fraction(_) = subject {
        let Variable(variable) = call.read(operator)?;
        let fraction = subject.fraction_in(&call.ring()?)?;
        return Ok(fraction.partial(variable, call.cx)?.into());
    }
    act(call, operator, subject, Poly::derivative)
}

pub const CONTRACT: Builtin =
    Builtin::declare(&[form!("contract(x, f); contract(M, N)", contract)])
        .summary("As `diff`, but without the factors that the exponents bring: x takes x^3 to x^2.")
        .arguments(&[
            "x: the polynomial that acts",
            "f: the polynomial acted on",
            "M, N: matrices; each entry of M acts on each of N",
        ])
        .example(&["R = QQ[x, y];", "contract(vars R, x^3 + x*y)"]);

fn contract(call: &Call, operator: &Value, subject: &Value) -> Outcome {
    act(call, operator, subject, Poly::contraction)
}

/// A polynomial for two polynomials, and otherwise a matrix.
fn act(call: &Call, operator: &Value, subject: &Value, action: MonomialAction) -> Outcome {
    let matrix = acting_on(&call.read(operator)?, &call.read(subject)?, action)?;
    if operator.is_scalar() && subject.is_scalar() {
        return Ok(matrix.elements()[0].clone().into());
    }
    shaped_like(subject, matrix, call.cx)
}

pub const HOMOGENIZE: Builtin = Builtin::declare(&[form!(
    "homogenize(f, x); homogenize(f, x, weights)",
    homogenize
)])
.summary("Makes all terms of one degree, with powers of a variable.")
.arguments(&[
    "f: a polynomial; a matrix, for each column; or an ideal or a module, for its Gröbner basis",
    "x: the variable whose powers fill up the terms",
    "weights: an integer for each variable, in place of the ring's grading",
])
.example(&["R = QQ[x, y, z];", "homogenize(x^2 + y + 1, z)"]);

fn homogenize(
    call: &Call,
    subject: &Value,
    Variable(variable): Variable,
    weights: Option<&Value>,
) -> Outcome {
    let ring = call.ring()?;
    let cx = call.cx;
    let homogenizer = Homogenizer::new(&ring, variable, weights)?;
    let of_basis = |span: &Span| homogenizer.columns(&span.groebner_basis(cx)?, cx);
    Ok(match subject {
        Value::Ideal(_) => {
            let generators = of_basis(&subject.ideal_in(&ring)?)?;
            Value::ideal(Ideal::of(&ring, generators.elements().to_vec()))
        }
        Value::Module(_) => {
            let module = subject.module_in(&ring)?;
            let generators = module
                .generators
                .clone()
                .map(|matrix| of_basis(&Span::new(matrix)));
            let relations = Span::new(of_basis(&module.relations)?);
            Module::subquotient(generators.transpose()?, relations).into()
        }
        Value::Matrix(_) => shaped_like(
            subject,
            homogenizer.columns(&subject.matrix_in(&ring)?, cx)?,
            cx,
        )?,
        _ => subject
            .poly_in(&ring)?
            .homogenized(variable, &homogenizer.weights)?
            .reduced(cx)?
            .into(),
    })
}

struct Homogenizer {
    variable: usize,
    /// One for each variable of the ring.
    weights: Vec<i64>,
    /// The grading that the weights come from, if any. It gives the rows their weights too.
    grading: Option<usize>,
}

impl Homogenizer {
    fn new(ring: &Ring, variable: usize, weights: Option<&Value>) -> Outcome<Self> {
        if let Some(weights) = weights {
            return Ok(Self {
                variable,
                weights: weights.to_degree(ring.variables())?.0,
                grading: None,
            });
        }
        // With several gradings the variable makes up the one in which it has degree 1.
        let own_degree = &ring.degrees()[variable].0;
        let grading = own_degree.iter().position(|&entry| entry == 1).unwrap_or(0);
        Ok(Self {
            variable,
            weights: ring
                .degrees()
                .iter()
                .map(|degree| degree.0[grading])
                .collect(),
            grading: Some(grading),
        })
    }

    /// Makes each entry homogeneous, and then raises it to the largest weight in its column.
    fn columns(&self, matrix: &Matrix, cx: &Context) -> Outcome<Matrix> {
        let ring = &matrix.ring;
        let x = Poly::variable(ring, self.variable);
        let weight_at = |row: usize, f: &Poly| {
            let of_row = self
                .grading
                .map_or(0, |grading| matrix.target[row].0[grading]);
            f.term_weights(&self.weights)
                .max()
                .map(|weight| weight + of_row)
        };
        let mut entries = matrix.entries.clone();
        for j in 0..matrix.columns() {
            let weights = (0..matrix.rows())
                .map(|i| weight_at(i, &entries[(i, j)]))
                .collect_vec();
            let largest = weights.iter().flatten().copied().max().unwrap_or(0);
            for (i, weight) in weights.into_iter().enumerate() {
                let form = entries[(i, j)].homogenized(self.variable, &self.weights)?;
                let missing = largest - weight.unwrap_or(largest);
                entries[(i, j)] = form.mul(&x.pow(missing as usize, cx)?, cx)?;
            }
        }
        Ok(Matrix::into_target(ring, matrix.target.clone(), entries))
    }
}

pub const IS_HOMOGENEOUS: Builtin = Builtin::declare(&[form!("isHomogeneous x", is_homogeneous)])
    .summary(
        "Whether a value respects the grading. Nothing does over a ring whose relations do not.",
    )
    .arguments(&["x: a polynomial, an ideal, a module, a ring or a ring map"])
    .example(&["R = P1xP1 QQ;", "isHomogeneous(s*u + t)"]);

fn is_homogeneous(_: &Call, subject: &Value) -> Outcome<bool> {
    if subject.ring().is_some_and(|ring| !ring.is_homogeneous()) {
        return Ok(false);
    }
    Ok(match subject {
        Value::RingMap(map) => map.is_homogeneous(),
        Value::Fraction(f) => f.numerator.is_homogeneous() && f.denominator.is_homogeneous(),
        _ if subject.is_scalar() => subject.to_poly()?.is_homogeneous(),
        _ if subject.as_ring().is_ok() => true,
        _ => subject.to_module()?.is_homogeneous(),
    })
}

//! Derivatives, and lists as vectors: what offsets and tubes are built with.

use crate::error::ensure;
use crate::function::Expression;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::expression::{expression_in, simplest_value};
use crate::interp::value::List;
use crate::interp::{Outcome, Value};
use crate::poly::Poly;
use crate::syntax::Binary;

pub const DOT_PRODUCT: Builtin = Builtin::declare(&[form!("dotProduct(P, Q)", dot_product)])
    .summary("The sum of the products of the items of two lists.")
    .arguments(&["P, Q: lists of one length, of numbers, polynomials or expressions"])
    .example(&["R = QQ[t];", "dotProduct({cos t, sin t}, {cos t, sin t})"]);

fn dot_product(call: &Call, left: &[Value], right: &[Value]) -> Outcome {
    ensure!(
        left.len() == right.len(),
        "the lists have different lengths, {} and {}",
        left.len(),
        right.len()
    );
    let mut sum = Value::from(0_i64);
    for (a, b) in left.iter().zip(right) {
        let product = call.machine.binary(Binary::Multiply, a, b)?;
        sum = call.machine.binary(Binary::Add, &sum, &product)?;
    }
    Ok(sum)
}

pub const CROSS_PRODUCT: Builtin = Builtin::declare(&[form!("crossProduct(P, Q)", cross_product)])
    .summary("The vector product of two lists of three items.")
    .arguments(&["P, Q: lists of three numbers, polynomials or expressions"])
    .example(&[
        "R = QQ[u, v]; P = {u, v, u*v};",
        "crossProduct(diff(u, P), diff(v, P))",
    ]);

fn cross_product(call: &Call, left: &[Value], right: &[Value]) -> Outcome<Vec<Value>> {
    ensure!(
        left.len() == 3 && right.len() == 3,
        "a cross product needs two lists of three items, but got {} and {}",
        left.len(),
        right.len()
    );
    let product = |i: usize, j: usize| call.machine.binary(Binary::Multiply, &left[i], &right[j]);
    let minor = |[i, j]: [usize; 2]| {
        call.machine
            .binary(Binary::Subtract, &product(i, j)?, &product(j, i)?)
    };
    [[1, 2], [2, 0], [0, 1]].into_iter().map(minor).collect()
}

pub const DIFF: Builtin = Builtin::extend(&[
    form!("diff(x, expression)", diff_expression),
    form!("diff(x, L)", diff_list),
])
.summary("The derivative of an expression, or of each item of a list, by a monomial.")
.arguments(&[
    "x: a variable, or a monomial for a higher derivative",
    "expression: a function with cos, sin, exp or sqrt",
    "L: a list of functions",
])
.example(&["R = QQ[t];", "diff(t, {cos t, sqrt(1 + t^2)})"]);

fn diff_expression(call: &Call, monomial: Poly, f: &Expression) -> Outcome {
    derivative(call, &monomial, f.move_to(monomial.ring(), call.cx)?)
}

fn diff_list(call: &Call, monomial: Poly, list: &List) -> Outcome {
    let derivatives = list
        .items
        .iter()
        .map(|item| diff_item(call, &monomial, item));
    list.with(derivatives.collect::<Outcome<_>>()?)
}

fn diff_item(call: &Call, monomial: &Poly, item: &Value) -> Outcome {
    match item {
        Value::List(inner) => call
            .machine
            .deeper(|| diff_list(call, monomial.clone(), inner)),
        // A polynomial may lie in a quotient ring or over ZZ/2, where there are no expressions.
        Value::Poly(_) | Value::Integer(_) | Value::Rational(_) if monomial.len() == 1 => {
            let f: Poly = call.read(item)?;
            let derivative = f.derivative(&monomial.exponents(0))?;
            let scaled = derivative.scale(&monomial.lead_coefficient())?;
            Ok(scaled.reduced(call.cx)?.into())
        }
        _ => {
            let f = expression_in(item, monomial.ring(), call.cx)?;
            derivative(call, monomial, f)
        }
    }
}

fn derivative(call: &Call, monomial: &Poly, mut f: Expression) -> Outcome {
    ensure!(
        monomial.len() == 1,
        "expected a variable or a monomial to differentiate by, but got {}",
        monomial.abridged()
    );
    for (variable, order) in monomial.exponents(0).into_iter().enumerate() {
        for _ in 0..order {
            call.cx.check()?;
            f = f.partial(variable, call.cx)?;
        }
    }
    simplest_value(f.scale(&monomial.lead_coefficient(), call.cx)?, call.cx)
}

pub const SUPPORT: Builtin = Builtin::extend(&[form!("support expression", support)])
    .summary("The variables that occur in an expression.")
    .arguments(&["expression: a function with cos, sin, exp or sqrt"])
    .example(&["R = QQ[u, v, w];", "support(w*cos u)"]);

fn support(_: &Call, f: &Expression) -> Outcome<Vec<Poly>> {
    let variable = |position| Poly::variable(f.ring(), position);
    Ok(f.support().into_iter().map(variable).collect())
}

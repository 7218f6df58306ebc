//! Circular, hyperbolic and exponential functions, square roots, and the calculus of lists.

use itertools::Itertools;

use crate::error::{bail, ensure};
use crate::function::{Expression, Function};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Argument, Builtin, Call, Rest, form};
use crate::interp::kinds::expression::{
    expression_in, is_expression, simplest_value, to_expression,
};
use crate::interp::value::List;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    COS,
    SIN,
    TAN,
    COSH,
    SINH,
    TANH,
    EXP,
    SQRT,
    DOT_PRODUCT,
    CROSS_PRODUCT,
    DIFF,
    SUB,
];

fn apply(call: &Call, function: Function, x: &Expression) -> Outcome {
    simplest_value(x.apply(function, call.cx)?, call.cx)
}

fn ratio(call: &Call, above: Function, below: Function, x: &Expression) -> Outcome {
    let cx = call.cx;
    simplest_value(x.apply(above, cx)?.div(&x.apply(below, cx)?, cx)?, cx)
}

const COS: Builtin = Builtin::declare(&[form!("cos x", cos)])
    .summary(
        "The exact cosine of a rational linear combination of variables and pi. Write its \
         square as (cos x)^2.",
    )
    .example(&["R = QQ[u, v];", "cos(u + pi/3)"]);

fn cos(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Cos, &x)
}

const SIN: Builtin = Builtin::declare(&[form!("sin x", sin)])
    .summary("The exact sine of a rational linear combination of variables and pi.")
    .example(&["R = QQ[u, v];", "(sin u)^2 + (cos u)^2"]);

fn sin(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Sin, &x)
}

const TAN: Builtin = Builtin::declare(&[form!("tan x", tan)])
    .summary("The quotient of sin and cos.")
    .example(&["tan(pi/3)"]);

fn tan(call: &Call, x: Expression) -> Outcome {
    ratio(call, Function::Sin, Function::Cos, &x)
}

const COSH: Builtin = Builtin::declare(&[form!("cosh x", cosh)])
    .summary("The exact hyperbolic cosine of a rational linear combination of variables.")
    .example(&["R = QQ[u, v];", "2*cosh u == exp u + exp(-u)"]);

fn cosh(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Cosh, &x)
}

const SINH: Builtin = Builtin::declare(&[form!("sinh x", sinh)])
    .summary("The exact hyperbolic sine of a rational linear combination of variables.")
    .example(&["R = QQ[u, v];", "diff(u, sinh(2*u + v))"]);

fn sinh(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Sinh, &x)
}

const TANH: Builtin = Builtin::declare(&[form!("tanh x", tanh)])
    .summary("The quotient of sinh and cosh.")
    .example(&["R = QQ[u, v];", "diff(u, tanh u)"]);

fn tanh(call: &Call, x: Expression) -> Outcome {
    ratio(call, Function::Sinh, Function::Cosh, &x)
}

const EXP: Builtin = Builtin::declare(&[form!("exp x", exp)])
    .summary("The exact exponential of a rational linear combination of variables.")
    .example(&["R = QQ[u, v];", "exp(u + v) == exp u * exp v"]);

fn exp(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Exp, &x)
}

const SQRT: Builtin = Builtin::declare(&[form!("sqrt x", sqrt)])
    .summary("The exact square root of a number, a polynomial or an expression.")
    .example(&["R = QQ[u, v];", "sqrt 8, sqrt(4 - 4*u^2)"]);

fn sqrt(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Sqrt, &x)
}

const DOT_PRODUCT: Builtin = Builtin::declare(&[form!("dotProduct(P, Q)", dot_product)])
    .summary("The sum of the products of the items of two lists.")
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

const CROSS_PRODUCT: Builtin = Builtin::declare(&[form!("crossProduct(P, Q)", cross_product)])
    .summary("The vector product of two lists of three items.")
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

const DIFF: Builtin = Builtin::extend(&[
    form!("diff(x, expression)", diff_expression),
    form!("diff(x, L)", diff_list),
])
.summary("The derivative of an expression, or of each item of a list, by a monomial.")
.example(&["R = QQ[t];", "diff(t, {cos t, sqrt(1 + t^2)})"]);

fn diff_expression(call: &Call, monomial: Poly, f: &Expression) -> Outcome {
    derivative(call, &monomial, f.move_to(monomial.ring(), call.cx)?)
}

fn diff_list(call: &Call, monomial: Poly, list: &List) -> Outcome {
    let mut items = Vec::new();
    for item in list.items.iter() {
        items.push(match item {
            Value::List(inner) => call
                .machine
                .deeper(|| diff_list(call, monomial.clone(), inner))?,
            _ => derivative(
                call,
                &monomial,
                expression_in(item, monomial.ring(), call.cx)?,
            )?,
        });
    }
    list.with(items)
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

/// An expression, or a list or an option with one anywhere inside.
struct WithExpression<'a>(&'a Value);

impl<'a> Argument<'a> for WithExpression<'a> {
    const WANTED: &'static str = "an expression, or a list with one";

    fn accepts(value: &Value) -> bool {
        match value {
            Value::List(list) => list.items.iter().any(Self::accepts),
            _ => is_expression(value),
        }
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

const SUB: Builtin = Builtin::extend(&[
    form!("sub(expression, how, ...)", sub_in_expression),
    form!("sub(f, {x => expression}, ...)", sub_expressions),
    form!(
        "sub(f, x => a, y => expression, ...)",
        sub_later_expressions
    ),
])
.summary("Expressions may be substituted in, and for variables.")
.example(&[
    "R = QQ[u, v];",
    "sub({v*cos u, v*sin u}, {u => pi/6, v => sqrt 3})",
]);

fn sub_in_expression(
    call: &Call,
    subject: WithExpression,
    _how: &Value,
    _more: Rest<&Value>,
) -> Outcome {
    substitute(call, subject.0)
}

fn sub_expressions(
    call: &Call,
    subject: &Value,
    _how: WithExpression,
    _more: Rest<&Value>,
) -> Outcome {
    substitute(call, subject)
}

fn sub_later_expressions(
    call: &Call,
    subject: &Value,
    _first: &Value,
    _second: WithExpression,
    _more: Rest<&Value>,
) -> Outcome {
    substitute(call, subject)
}

/// Substitutes as the arguments after the first say.
fn substitute(call: &Call, subject: &Value) -> Outcome {
    if let Value::List(list) = subject {
        let items = list.items.iter();
        let items = items.map(|item| call.machine.deeper(|| substitute(call, item)));
        return list.with(items.try_collect()?);
    }
    let cx = call.cx;
    let f = to_expression(subject, cx)?;
    let values = match &call.args[1..] {
        [Value::Ring(target)] => namesakes(f.ring(), target),
        [row @ Value::Matrix(_)] => row_of_values(f.ring(), row)?,
        options => assigned_values(f.ring(), options)?,
    };
    let target = match &call.args[1..] {
        [Value::Ring(target)] => target.clone(),
        _ => common_ring(
            values
                .iter()
                .chain([&Ring::field(f.ring().ground()).into()]),
        )?,
    };
    let images = values.iter().map(|value| expression_in(value, &target, cx));
    let images: Vec<_> = images.try_collect()?;
    simplest_value(f.substitute(&target, &images, cx)?, cx)
}

/// Each variable's namesake in `target`, or 0 if it has none.
fn namesakes(source: &Ring, target: &Ring) -> Vec<Value> {
    let namesake = |name| match target.position(name) {
        Some(variable) => Poly::variable(target, variable).into(),
        None => Value::from(0_i64),
    };
    source.names().iter().map(namesake).collect()
}

fn row_of_values(source: &Ring, row: &Value) -> Outcome<Vec<Value>> {
    let given = row.to_matrix()?.elements();
    let count = source.variables();
    ensure!(
        count == 0 || (source.top_variables()..=count).contains(&given.len()),
        "expected {count} values, but got {}",
        given.len()
    );
    let value = |v: usize| given.get(v).cloned().unwrap_or(Poly::variable(source, v));
    Ok((0..count).map(|v| value(v).into()).collect())
}

/// The value of each variable by options such as `x => 1`. The others stay as they are.
fn assigned_values(source: &Ring, options: &[Value]) -> Outcome<Vec<Value>> {
    let mut values = vec![None; source.variables()];
    for option in options.iter().flat_map(Value::leaves) {
        let Some([variable, value]) = option.as_option() else {
            return option.expected("an option such as x => 1");
        };
        let name = variable.to_name()?;
        if let Some(position) = source.position(&name)
            && values[position].replace(value.clone()).is_some()
        {
            bail!("{name} is given two values");
        }
    }
    let values = values.into_iter().enumerate();
    let values = values.map(|(v, value)| value.unwrap_or_else(|| Poly::variable(source, v).into()));
    Ok(values.collect())
}

//! Substitution in expressions, and of expressions for variables.

use itertools::Itertools;

use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Argument, Builtin, Call, Rest, form};
use crate::interp::kinds::expression::{
    expression_in, is_expression, simplest_value, to_expression,
};
use crate::interp::support::polynomials::assignments;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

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

pub const SUB: Builtin = Builtin::extend(&[
    form!("sub(expression, how, ...)", sub_in_expression),
    form!("sub(f, {x => expression}, ...)", sub_expressions),
    form!(
        "sub(f, x => a, y => expression, ...)",
        sub_later_expressions
    ),
])
.summary("Expressions may be substituted in, and for variables.")
.arguments(&[
    "expression: a function with cos, sin, exp or sqrt",
    "how: a ring, a row of values or options, as for a polynomial",
    "f: a polynomial, a fraction, an expression or a list of these",
    "x, y: the variables to replace",
    "a: a number or a polynomial",
])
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
        _ => {
            let field = Value::from(Ring::field(f.ring().ground()));
            common_ring(values.iter().chain([&field]))?
        }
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
    let options = options.iter().flat_map(Value::leaves).collect_vec();
    let mut values = Vec::new();
    for (position, given) in assignments(source, &options)?.into_iter().enumerate() {
        values.push(given.unwrap_or_else(|| Poly::variable(source, position).into()));
    }
    Ok(values)
}

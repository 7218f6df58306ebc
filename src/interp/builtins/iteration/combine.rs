//! Combining the items of a list into one value.

use itertools::Itertools;

use super::{images, zipped};
use crate::error::bail;
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call, Callable, Whole, form};
use crate::interp::support::lists::{Domain, Items};
use crate::interp::value::Class;
use crate::interp::value::identical;
use crate::interp::{Outcome, Signal, Value};
use crate::poly::Poly;
use crate::syntax::{Binary, Unary};

/// The end of a list at which a fold begins.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// Combines the items one by one, shows `visit` each result, and returns the last.
fn folded(
    call: &Call,
    function: Callable,
    mut items: Vec<Value>,
    side: Side,
    mut visit: impl FnMut(&Value),
) -> Outcome {
    if let Side::Right = side {
        items.reverse();
    }
    let mut items = items.into_iter();
    let Some(mut total) = items.next() else {
        bail!("the list is empty")
    };
    for item in items {
        total = match side {
            Side::Left => function.at_pair(total, item, call)?,
            Side::Right => function.at_pair(item, total, call)?,
        };
        visit(&total);
    }
    Ok(total)
}

fn after(start: &Value, items: &[Value]) -> Vec<Value> {
    [std::slice::from_ref(start), items].concat()
}

fn before(items: &[Value], end: &Value) -> Vec<Value> {
    [items, std::slice::from_ref(end)].concat()
}

pub const FOLD: Builtin = Builtin::declare(&[
    form!("fold(f, L)", fold_left),
    form!("fold(f, x, L)", fold_left_from),
    form!("fold(L, f)", fold_right),
    form!("fold(L, x, f)", fold_right_from),
])
.summary("Combines x and the items by f: from the left if f comes first, else from the right.")
.arguments(&[
    "f: a function of two arguments",
    "x: the value to start from; by default the item at that end",
    "L: a list",
])
.example(&["fold((a, b) -> 10*a + b, {1, 2, 3})"])
.taking_functions();

fn fold_left(call: &Call, function: Callable, list: Items) -> Outcome {
    folded(call, function, list.items.into_owned(), Side::Left, |_| {})
}

fn fold_left_from(call: &Call, function: Callable, start: &Value, list: Items) -> Outcome {
    folded(
        call,
        function,
        after(start, &list.items),
        Side::Left,
        |_| {},
    )
}

fn fold_right(call: &Call, list: Items, function: Callable) -> Outcome {
    folded(call, function, list.items.into_owned(), Side::Right, |_| {})
}

fn fold_right_from(call: &Call, list: Items, end: &Value, function: Callable) -> Outcome {
    folded(
        call,
        function,
        before(&list.items, end),
        Side::Right,
        |_| {},
    )
}

pub const ACCUMULATE: Builtin = Builtin::declare(&[
    form!("accumulate(f, L)", accumulate_left),
    form!("accumulate(f, x, L)", accumulate_left_from),
    form!("accumulate(L, f)", accumulate_right),
    form!("accumulate(L, x, f)", accumulate_right_from),
])
.summary("The results of all the steps of fold.")
.arguments(&[
    "f: a function of two arguments",
    "x: the value to start from; by default the item at that end",
    "L: a list",
])
.example(&["accumulate(plus, {1, 2, 3, 4})"])
.taking_functions();

fn steps(call: &Call, function: Callable, items: Vec<Value>, side: Side) -> Outcome<Vec<Value>> {
    let mut steps = Vec::new();
    folded(call, function, items, side, |step| steps.push(step.clone()))?;
    if let Side::Right = side {
        steps.reverse();
    }
    Ok(steps)
}

fn accumulate_left(call: &Call, function: Callable, items: &[Value]) -> Outcome<Vec<Value>> {
    steps(call, function, items.to_vec(), Side::Left)
}

fn accumulate_left_from(
    call: &Call,
    function: Callable,
    start: &Value,
    items: &[Value],
) -> Outcome<Vec<Value>> {
    steps(call, function, after(start, items), Side::Left)
}

fn accumulate_right(call: &Call, items: &[Value], function: Callable) -> Outcome<Vec<Value>> {
    steps(call, function, items.to_vec(), Side::Right)
}

fn accumulate_right_from(
    call: &Call,
    items: &[Value],
    end: &Value,
    function: Callable,
) -> Outcome<Vec<Value>> {
    steps(call, function, before(items, end), Side::Right)
}

/// The items joined by an operator, or `empty` if there are none.
fn joined(call: &Call, operator: Binary, items: &[Value], empty: i64) -> Outcome {
    let Some((first, rest)) = items.split_first() else {
        return Ok(empty.into());
    };
    if gains_by_halves(operator, items) {
        return by_halves(call, operator, items);
    }
    let mut total = first.clone();
    for item in rest {
        call.cx.check()?;
        total = call.machine.binary(operator, &total, item)?;
    }
    Ok(total)
}

/// Whether the grouping is free, and each step takes the time of the whole result so far.
fn gains_by_halves(operator: Binary, items: &[Value]) -> bool {
    let is_number = |item: &Value| matches!(item, Value::Integer(_) | Value::Rational(_));
    if items.iter().all(is_number) {
        return true;
    }
    let are_all = |class: Class| items.iter().all(|item| item.class() == class);
    let are_large_sums = are_all(Class::Ideal) || are_all(Class::Expression);
    operator == Binary::Add && are_large_sums && items.iter().map(Value::ring).all_equal()
}

fn by_halves(call: &Call, operator: Binary, items: &[Value]) -> Outcome {
    if let [only] = items {
        return Ok(only.clone());
    }
    call.cx.check()?;
    let (first, second) = items.split_at(items.len() / 2);
    let left = by_halves(call, operator, first)?;
    let right = by_halves(call, operator, second)?;
    call.machine.binary(operator, &left, &right)
}

fn multiplied(call: &Call, items: &[Value]) -> Outcome {
    joined(call, Binary::Multiply, items, 1)
}

/// Polynomials are added by one merge, where one after another would take quadratic time.
fn added(call: &Call, items: &[Value]) -> Outcome {
    if items.is_empty() || !items.iter().all(|item| matches!(item, Value::Poly(_))) {
        return joined(call, Binary::Add, items, 0);
    }
    let ring = common_ring(items)?;
    let terms: Vec<_> = items
        .iter()
        .map(|item| item.borrowed_poly_in(&ring))
        .try_collect()?;
    Ok(Poly::sum(&ring, terms.iter().map(|term| &**term)).into())
}

pub const SUM: Builtin = Builtin::declare(&[
    form!("sum(L, f)", sum_of_values),
    form!("sum(L, M, f)", sum_over_pairs),
    form!("sum L", sum),
])
.summary("The sum of the items, or of the values of f.")
.arguments(&[
    "L: a list, or an integer n for 0..n-1",
    "f: a function of an item, or of an item of each list",
    "M: a second list of the same length",
])
.example(&["sum(4, i -> i^2)"]);

fn sum(call: &Call, Whole(list): Whole<Items>) -> Outcome {
    added(call, &list.items)
}

fn sum_of_values(call: &Call, Domain(list): Domain, function: Callable) -> Outcome {
    added(call, &images(call, &list.items, function)?)
}

fn sum_over_pairs(call: &Call, first: Domain, second: Domain, function: Callable) -> Outcome {
    added(call, &images(call, &zipped(&first, &second)?, function)?)
}

pub const PRODUCT: Builtin = Builtin::declare(&[
    form!("product(L, f)", product_of_values),
    form!("product(L, M, f)", product_over_pairs),
    form!("product L", product),
])
.summary("The product of the items, or of the values of f.")
.arguments(&[
    "L: a list, or an integer n for 0..n-1",
    "f: a function of an item, or of an item of each list",
    "M: a second list of the same length",
])
.example(&["product {2, 3, 4}"]);

fn product(call: &Call, Whole(list): Whole<Items>) -> Outcome {
    multiplied(call, &list.items)
}

fn product_of_values(call: &Call, Domain(list): Domain, function: Callable) -> Outcome {
    multiplied(call, &images(call, &list.items, function)?)
}

fn product_over_pairs(call: &Call, first: Domain, second: Domain, function: Callable) -> Outcome {
    multiplied(call, &images(call, &zipped(&first, &second)?, function)?)
}

pub const PLUS: Builtin = Builtin::declare(&[form!("plus(x, ...)", plus)])
    .summary("The sum of the arguments.")
    .arguments(&["x: any number of values that `+` takes"])
    .example(&["fold(plus, {1, 2, 3})"]);

fn plus(call: &Call, _: Whole<&Value>) -> Outcome {
    added(call, call.args)
}

pub const TIMES: Builtin = Builtin::declare(&[form!("times(x, ...)", times)])
    .summary("The product of the arguments.")
    .arguments(&["x: any number of values that `*` takes"])
    .example(&["apply({1, 2}, {3, 4}, times)"]);

fn times(call: &Call, _: Whole<&Value>) -> Outcome {
    multiplied(call, call.args)
}

pub const MINUS: Builtin = Builtin::declare(&[form!("minus x", minus)])
    .summary("The negative.")
    .arguments(&["x: a value that `-` takes"])
    .example(&["{1, 2} / minus"]);

fn minus(call: &Call, value: &Value) -> Outcome {
    call.machine.unary(Unary::Negate, value)
}

pub const IDENTITY: Builtin = Builtin::declare(&[form!("identity x", identity)])
    .summary("Its argument.")
    .arguments(&["x: any value"])
    .example(&["apply(\"abc\", identity)"]);

fn identity(_: &Call, Whole(value): Whole<&Value>) -> Outcome {
    Ok(value.clone())
}

pub const ULTIMATE: Builtin = Builtin::declare(&[form!("ultimate(f, x)", ultimate)])
    .summary("Applies f again and again, until it fails or changes nothing.")
    .arguments(&[
        "f: a function of one argument",
        "x: the value to start from",
    ])
    .example(&["ultimate(flatten, {{{1}, 2}, {{{3}}}})"])
    .taking_functions();

fn ultimate(call: &Call, function: Callable, start: &Value) -> Outcome {
    let mut value = start.clone();
    loop {
        match function.at(value.clone(), call) {
            Ok(next) if !identical(&next, &value) => value = next,
            Ok(_) | Err(Signal::Failure(_)) => break,
            Err(jump) => return Err(jump),
        }
    }
    call.cx.check()?;
    Ok(value)
}

//! Running a function over a list.

use std::borrow::Cow;
use std::cmp::Ordering;

use itertools::Itertools;

use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::operators::compare;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::poly::Poly;
use crate::syntax::Binary;

pub const TABLE: &[Builtin] =
    &[
        Builtin::new(
            "apply(L, f); apply(n, f); apply(L, M, f)",
            "The values of f on the items, on 0..n-1, or on pairs of items.",
            "apply(4, i -> i^2)",
            |call| {
                let values = results(call)?.try_collect()?;
                like(&call.args[0], values)
            },
        )
        .taking_functions(),
        Builtin::new(
            "scan(L, f); scan(n, f)",
            "Calls f on each item, for its effect.",
            "scan(2, print)",
            |call| {
                results(call)?
                    .try_for_each(|value| value.map(drop))
                    .map(|()| Value::Null)
            },
        )
        .taking_functions(),
        Builtin::new(
            "table(L, M, f)",
            "The rows of values f(a, b), for a in L and b in M.",
            "table(2, 3, (i, j) -> i + j)",
            |call| {
                let [rows, columns, function] = call.exactly()?;
                let (rows, columns) = (domain(rows)?, domain(columns)?);
                limits::LIST.admit(rows.len() * columns.len())?;
                Value::try_list(rows.iter().map(|a| {
                    Value::try_list(columns.iter().map(|b| {
                        call.apply(function, Value::sequence(vec![a.clone(), b.clone()])?)
                    }))
                }))
            },
        )
        .taking_functions(),
        Builtin::new(
            "select(L, f); select(n, L, f)",
            "The items for which f is true, or the first n of them.",
            "select(toList(1..6), even)",
            select,
        )
        .taking_functions(),
        Builtin::new(
            "all(L, f)",
            "Whether f is true for every item.",
            "all({2, 4}, even)",
            |call| Ok(first_where(call, false)?.is_none().into()),
        )
        .taking_functions(),
        Builtin::new(
            "any(L, f)",
            "Whether f is true for some item.",
            "any({2, 4}, odd)",
            |call| Ok(first_where(call, true)?.is_some().into()),
        )
        .taking_functions(),
        Builtin::new(
            "position(L, f)",
            "The first place where f is true, or null.",
            "position({1, 4, 6}, even)",
            |call| Ok(first_where(call, true)?.map_or(Value::Null, Value::from)),
        )
        .taking_functions(),
        Builtin::new(
            "positions(L, f)",
            "All places where f is true.",
            "positions({1, 4, 6}, even)",
            |call| {
                Value::list(
                    results(call)?
                        .map(|value| value?.to_bool())
                        .collect::<Outcome<Vec<_>>>()?
                        .into_iter()
                        .positions(|truth| truth),
                )
            },
        )
        .taking_functions(),
        Builtin::new(
            "fold(f, L); fold(f, x, L)",
            "Combines the items from the left.",
            "fold((a, b) -> 10*a + b, {1, 2, 3})",
            |call| {
                let [function, start @ .., list] = &call.args[..] else {
                    return call.mismatch();
                };
                let mut items = start.iter().chain(list.items()?).cloned();
                let Some(first) = items.next() else {
                    return call.mismatch();
                };
                items.try_fold(first, |sum, item| {
                    call.apply(function, Value::sequence(vec![sum, item])?)
                })
            },
        )
        .taking_functions(),
        Builtin::new(
            "sum L; sum(L, f)",
            "The sum of the items, or of the values of f.",
            "sum(4, i -> i^2)",
            |call| combined(call, Binary::Add, 0),
        ),
        Builtin::new(
            "product L; product(L, f)",
            "The product of the items, or of the values of f.",
            "product {2, 3, 4}",
            |call| combined(call, Binary::Multiply, 1),
        ),
        Builtin::new("min L", "The least item.", "min {3, 1/2}", |call| {
            extreme(call, Ordering::Less)
        }),
        Builtin::new("max L", "The largest item.", "max(3, 1/2)", |call| {
            extreme(call, Ordering::Greater)
        }),
    ];

/// The items of a list; an integer n stands for 0..n-1.
pub fn domain(value: &Value) -> Outcome<Cow<'_, [Value]>> {
    match value {
        Value::Integer(n) => Ok((0..limits::LIST.admit(n.max(&0.into()))?)
            .map(Value::from)
            .collect()),
        _ => value.items().map(Cow::Borrowed),
    }
}

/// A list of the same class as the domain.
fn like(domain: &Value, items: Vec<Value>) -> Outcome {
    if let Value::List(list) = domain {
        list.with(items)
    } else {
        Value::list(items)
    }
}

fn results<'a>(call: &'a Call) -> Outcome<impl Iterator<Item = Outcome> + 'a> {
    let Some((function, lists)) = call
        .args
        .split_last()
        .filter(|(_, lists)| matches!(lists.len(), 1 | 2))
    else {
        return call.mismatch();
    };
    let lists: Vec<_> = lists.iter().map(domain).try_collect()?;
    ensure!(
        lists.iter().map(|list| list.len()).all_equal(),
        "the two lists have different lengths"
    );
    let count = lists[0].len();
    let argument = move |i: usize| {
        if let [only] = &lists[..] {
            Ok(only[i].clone())
        } else {
            Value::sequence(lists.iter().map(|list| list[i].clone()).collect())
        }
    };
    Ok((0..count).map(move |i| call.apply(function, argument(i)?)))
}

fn first_where(call: &Call, wanted: bool) -> Outcome<Option<usize>> {
    results(call)?
        .map(|value| value?.to_bool())
        .process_results(|mut truths| truths.position(|truth| truth == wanted))
}

fn select(call: &Call) -> Outcome {
    let (most, list, test) = match &call.args[..] {
        [list, test] => (usize::MAX, list, test),
        [most, list, test] => (most.to_count()?, list, test),
        _ => return call.mismatch(),
    };
    let items = domain(list)?;
    let kept = items.iter().filter_map(|item| {
        call.apply(test, item.clone())
            .and_then(|truth| truth.to_bool())
            .map(|keep| keep.then(|| item.clone()))
            .transpose()
    });
    like(list, kept.take(most).try_collect()?)
}

fn combined(call: &Call, operator: Binary, empty: i64) -> Outcome {
    let items: Vec<Value> = if matches!(call.args.last(), Some(Value::Function(_))) {
        results(call)?.try_collect()?
    } else {
        call.whole()?.items()?.to_vec()
    };
    if operator == Binary::Add
        && !items.is_empty()
        && items.iter().all(|item| matches!(item, Value::Poly(_)))
    {
        let ring = common_ring(&items)?;
        let terms: Vec<_> = items
            .iter()
            .map(|item| item.borrowed_poly_in(&ring))
            .try_collect()?;
        return Ok(Poly::sum(&ring, terms.iter().map(|term| &**term)).into());
    }
    let Some((first, rest)) = items.split_first() else {
        return Ok(empty.into());
    };
    rest.iter().try_fold(first.clone(), |total, item| {
        call.cx
            .check()
            .map_err(Into::into)
            .and_then(|()| call.machine.binary(operator, &total, item))
    })
}

fn extreme(call: &Call, wanted: Ordering) -> Outcome {
    let whole = call.whole()?;
    let Some((first, rest)) = whole.items()?.split_first() else {
        return Ok(Value::Infinity {
            negative: wanted == Ordering::Greater,
        });
    };
    rest.iter()
        .try_fold(first, |best, item| {
            Ok(if compare(item, best)? == wanted {
                item
            } else {
                best
            })
        })
        .cloned()
}

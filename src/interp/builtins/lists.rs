//! Taking lists apart and putting them together.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::algebra::{Matrix, subsets};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::operators::{compare, identical};
use crate::interp::support::tables::fingerprint;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::limits;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "toList L",
        "The items of a sequence or a factorization, as a list.",
        "toList(1..5)",
        |call| Value::list(call.items().to_vec()),
    ),
    Builtin::new(
        "toSequence L",
        "The items as a sequence.",
        "toSequence {1, 2}",
        |call| Value::sequence(call.items().to_vec()),
    ),
    Builtin::new(
        "splice L",
        "Opens the sequences in a list.",
        "splice {1..3, 2:0}",
        |call| call.whole()?.as_list()?.with(spliced(call.items())),
    ),
    Builtin::new(
        "flatten L; flatten M",
        "Opens the lists in a list; puts the columns of a matrix into one row.",
        "flatten {{1, 2}, {3}}",
        |call| match call.whole()? {
            Value::Matrix(matrix) => {
                Ok(Matrix::row(&matrix.ring, matrix.entries.transpose().entries).into())
            }
            whole => whole.as_list()?.with(opened(call.items(), whole.class())?),
        },
    ),
    Builtin::new(
        "join(L, M, ...)",
        "The items of all the lists.",
        "join({1}, {2, 3})",
        |call| {
            limits::LIST.admit(
                call.args
                    .iter()
                    .map(|list| list.items().map_or(0, <[_]>::len))
                    .sum::<usize>(),
            )?;
            let items = call
                .args
                .iter()
                .map(|list| list.items().map(<[_]>::to_vec))
                .flatten_ok()
                .try_collect()?;
            call.args
                .first()
                .map_or_else(|| call.mismatch(), |first| first.as_list()?.with(items))
        },
    ),
    Builtin::new(
        "append(L, x)",
        "The list with one more item at its end.",
        "append({1, 2}, 3)",
        |call| {
            let [list, item] = call.exactly()?;
            list.as_list()?
                .with([list.items()?, std::slice::from_ref(item)].concat())
        },
    ),
    Builtin::new(
        "prepend(x, L)",
        "The list with one more item at its start.",
        "prepend(0, {1, 2})",
        |call| {
            let [item, list] = call.exactly()?;
            list.as_list()?
                .with([std::slice::from_ref(item), list.items()?].concat())
        },
    ),
    Builtin::new(
        "sort L; sort M",
        "The items, or the columns of a matrix with one row, in increasing order.",
        "sort {{1, 2}, {0, 5}}",
        sort,
    ),
    Builtin::new(
        "rsort L",
        "The items in decreasing order.",
        "rsort {1, 3, 2}",
        |call| Value::list(sorted(call.items().to_vec(), &|a, b| compare(b, a))?),
    ),
    Builtin::new(
        "reverse L",
        "The items from last to first.",
        "reverse {1, 2, 3}",
        |call| {
            call.whole()?
                .as_list()?
                .with(call.items().iter().rev().cloned().collect())
        },
    ),
    Builtin::new(
        "unique L",
        "The list without repetitions.",
        "unique {1, 2, 1}",
        |call| {
            Value::list(
                call.whole()?
                    .items()?
                    .iter()
                    .unique_by(|item| fingerprint(item))
                    .cloned(),
            )
        },
    ),
    Builtin::new("first L", "The first item.", "first {4, 5}", |call| {
        end(call, call.items().first())
    }),
    Builtin::new("last L", "The last item.", "last {4, 5}", |call| {
        end(call, call.items().last())
    }),
    Builtin::new(
        "take(L, n); take(L, {i, j})",
        "The first n items, the last -n, or those from i to j.",
        "take({1, 2, 3}, -2)",
        |call| part(call, true),
    ),
    Builtin::new(
        "drop(L, n); drop(L, {i, j})",
        "The items that take leaves.",
        "drop({1, 2, 3}, 1)",
        |call| part(call, false),
    ),
    Builtin::new(
        "member(x, L); member(nu, region); isMember(x, L)",
        "Whether x is in a list or an ideal, or a bidegree in a region.",
        "member(2, {1, 2})",
        |call| {
            Ok(match call.exactly()? {
                [bidegree, Value::Region(region)] => region.contains(&bidegree.to_degree(2)?),
                [element, ideal @ Value::Ideal(_)] => ideal
                    .ideal_in(&call.ring()?)?
                    .contains(&element.matrix_in(&call.ring()?)?, call.cx)?,
                [item, list] => list.items()?.iter().any(|other| identical(item, other)),
            }
            .into())
        },
    ),
    Builtin::new(
        "subsets(L, k); subsets(n, k); subsets L",
        "The sublists of k items, or all; n stands for 0..n-1.",
        "subsets(4, 2)",
        sublists,
    ),
];

fn opened(items: &[Value], class: Class) -> Outcome<Vec<Value>> {
    let parts = items.iter().map(|item| {
        if item.class() == class {
            item.items().unwrap_or_default()
        } else {
            std::slice::from_ref(item)
        }
    });
    limits::LIST.admit(parts.clone().map(<[_]>::len).sum::<usize>())?;
    Ok(parts.flatten().cloned().collect())
}

/// With the sequences among the items opened, as far as the limit on lists allows.
pub fn spliced(items: &[Value]) -> Vec<Value> {
    opened(items, Class::Sequence).unwrap_or_else(|_| items.to_vec())
}

/// A stable merge sort, since the comparison can fail.
pub fn sorted<T>(
    mut items: Vec<T>,
    order: &impl Fn(&T, &T) -> Outcome<Ordering>,
) -> Outcome<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let (second, mut failure) = (sorted(items.split_off(items.len() / 2), order)?, None);
    let merged = sorted(items, order)?
        .into_iter()
        .merge_by(second, |a, b| {
            order(a, b)
                .map_err(|signal| failure = Some(signal))
                .is_ok_and(Ordering::is_le)
        })
        .collect();
    failure.map_or(Ok(merged), Err)
}

fn sort(call: &Call) -> Outcome {
    let order = |a: &Value, b: &Value| {
        call.cx
            .check()
            .map_err(Into::into)
            .and_then(|()| compare(a, b))
    };
    match call.whole()? {
        Value::Matrix(matrix) if matrix.rows() == 1 => {
            let elements = matrix.elements();
            let columns = (0..elements.len()).sorted_by(|&i, &j| {
                matrix.source[i]
                    .cmp(&matrix.source[j])
                    .then_with(|| elements[i].compare(&elements[j]))
            });
            Ok(matrix.select_columns(&columns.collect_vec()).into())
        }
        whole => whole
            .as_list()?
            .with(sorted(whole.items()?.to_vec(), &order)?),
    }
}

fn end(call: &Call, item: Option<&Value>) -> Outcome {
    ensure!(!call.whole()?.items()?.is_empty(), "the list is empty");
    Ok(item.cloned().unwrap_or(Value::Null))
}

fn part(call: &Call, inside: bool) -> Outcome {
    let [list, which] = call.exactly()?;
    let length = list.items()?.len() as i64;
    let range = match which
        .leaves()
        .iter()
        .map(Value::to_small)
        .collect::<Outcome<Vec<_>>>()?[..]
    {
        [n] if n >= 0 => 0..n,
        [n] => length + n..length,
        [first, last] => first..last + 1,
        _ => return call.mismatch(),
    };
    list.as_list()?.with(
        (0..)
            .zip(list.items()?)
            .filter(|(i, _)| range.contains(i) == inside)
            .map(|(_, item)| item.clone())
            .collect(),
    )
}

fn sublists(call: &Call) -> Outcome {
    let Some((whole, size)) = call.args.split_first().filter(|(_, size)| size.len() < 2) else {
        return call.mismatch();
    };
    let items = crate::interp::support::lists::domain(whole)?;
    let choices = match size {
        [size] => usize::try_from(size.to_small()?)
            .map_or(Ok(vec![]), |size| subsets(items.len(), size))?,
        _ => (0..limits::RANK.admit(1_u64 << items.len().min(60))?)
            .map(|mask| (0..items.len()).filter(|i| mask >> i & 1 == 1).collect())
            .collect(),
    };
    Value::try_list(
        choices
            .iter()
            .map(|choice| Value::list(choice.iter().map(|&i| items[i].clone()))),
    )
}

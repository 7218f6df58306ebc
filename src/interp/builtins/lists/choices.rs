//! All subsets, permutations, compositions and partitions, in Macaulay2's orders.

use itertools::Itertools;

use crate::algebra::subsets;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::lists::Domain;
use crate::interp::support::tables::set_of;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::limits::Limit;

/// The lists of one answer hold at most this many items together.
const ITEMS: Limit = Limit::new(
    50_000_000,
    "the items of all subsets, permutations or partitions",
);

pub const SUBSETS: Builtin =
    Builtin::declare(&[form!("subsets(L, k); subsets(n, k); subsets L", sublists)])
        .summary("The sublists or subsets of one size, or all.")
        .arguments(&[
            "L: a list or a set",
            "n: an integer, which stands for 0..n-1",
            "k: the number of items in each; without it, every number",
        ])
        .example(&["subsets(4, 2)"]);

fn sublists(call: &Call, Domain(list): Domain, size: Option<i64>) -> Outcome {
    let choices = match size.map(usize::try_from) {
        Some(Ok(size)) => subsets(list.items.len(), size)?,
        Some(Err(_)) => Vec::new(),
        None => all_subsets(list.items.len())?,
    };
    Value::try_list(choices.into_iter().map(|choice| {
        call.cx.check()?;
        let items = choice.into_iter().map(|i| list.items[i].clone());
        if list.whole.class() == Class::Set {
            set_of(items)
        } else {
            Value::list(items)
        }
    }))
}

/// The bits of k say which numbers the k-th subset holds.
fn all_subsets(length: usize) -> Outcome<Vec<Vec<usize>>> {
    let count = 2_usize.saturating_pow(length as u32);
    ITEMS.admit((count / 2).saturating_mul(length))?;
    let subset = |k: usize| (0..length).filter(|i| (k >> i) & 1 == 1).collect();
    Ok((0..count).map(subset).collect())
}

pub const PERMUTATIONS: Builtin =
    Builtin::declare(&[form!("permutations L; permutations n", permutations)])
        .summary("The items in every order.")
        .arguments(&["L: a list", "n: an integer, which stands for 0..n-1"])
        .example(&["permutations 3"]);

fn permutations(_: &Call, Domain(list): Domain) -> Outcome<Vec<Vec<Value>>> {
    let length = list.items.len();
    let count = (1..=length).fold(1, usize::saturating_mul);
    ITEMS.admit(count.saturating_mul(length))?;
    Ok(list.items.iter().cloned().permutations(length).collect())
}

pub const COMPOSITIONS: Builtin = Builtin::declare(&[form!("compositions(k, n)", compositions)])
    .summary("The lists of k integers from 0 up whose sum is n.")
    .arguments(&["k: the number of parts", "n: their sum"])
    .example(&["compositions(3, 2)"]);

/// The last part grows most slowly.
fn compositions(call: &Call, length: usize, sum: usize) -> Outcome<Vec<Vec<usize>>> {
    if length == 0 {
        return Ok(if sum == 0 {
            vec![Vec::new()]
        } else {
            Vec::new()
        });
    }
    let mut parts = vec![0; ITEMS.admit(length)?];
    parts[0] = sum;
    let mut all = vec![parts.clone()];
    // The first part that is not 0 gives one to its right, and the rest of itself to the front.
    while let Some(i) = parts[..length - 1].iter().position(|&part| part > 0) {
        call.cx.check()?;
        let rest = std::mem::take(&mut parts[i]) - 1;
        parts[i + 1] += 1;
        parts[0] = rest;
        all.push(parts.clone());
        ITEMS.admit(all.len() * length)?;
    }
    Ok(all)
}

pub const PARTITIONS: Builtin =
    Builtin::declare(&[form!("partitions n; partitions(n, k)", partitions)])
        .summary("The decreasing lists of positive integers, each at most k, whose sum is n.")
        .arguments(&["n: the sum of the parts", "k: the largest part allowed"])
        .example(&["partitions 4"]);

/// In decreasing lexicographic order.
fn partitions(call: &Call, sum: usize, largest: Option<usize>) -> Outcome<Vec<Vec<usize>>> {
    let mut largest = largest.unwrap_or(sum);
    if largest == 0 && sum > 0 {
        return Ok(Vec::new());
    }
    let mut all = Vec::new();
    let mut items = 0;
    let mut parts = Vec::new();
    let mut left = ITEMS.admit(sum)?;
    loop {
        call.cx.check()?;
        while left > 0 {
            let part = left.min(largest);
            parts.push(part);
            left -= part;
        }
        items = ITEMS.admit(items + parts.len())?;
        all.push(parts.clone());
        // The next has a smaller part in the last place where that is possible.
        let Some(place) = parts.iter().rposition(|&part| part > 1) else {
            return Ok(all);
        };
        largest = parts[place] - 1;
        left = parts.drain(place..).sum();
    }
}

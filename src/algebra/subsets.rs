//! Subsets in Macaulay2's order, which numbers minors and exterior powers.

use crate::arith::integer::choose;
use crate::error::Result;
use crate::limits;

/// The subsets of 0..n with k elements, by their largest elements first: {0,1}, {0,2}, {1,2}, {0,3}, ...
pub fn subsets(n: usize, k: usize) -> Result<Vec<Vec<usize>>> {
    let count = limits::RANK.admit(choose(n, k))?;
    limits::LIST.admit(count.saturating_mul(k) / 8)?;
    let next = |subset: &Vec<usize>| {
        let moved = (0..k).find(|&i| subset[i] + 1 < subset.get(i + 1).copied().unwrap_or(n))?;
        Some(
            (0..moved)
                .chain([subset[moved] + 1])
                .chain(subset[moved + 1..].iter().copied())
                .collect(),
        )
    };
    Ok(std::iter::successors((k <= n).then(|| (0..k).collect()), next).collect())
}

/// The place of an increasing subset in that order.
pub fn subset_position(subset: impl IntoIterator<Item = usize>) -> usize {
    subset
        .into_iter()
        .enumerate()
        .map(|(i, element)| choose(element, i + 1))
        .sum()
}

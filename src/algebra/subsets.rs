//! Subsets in Macaulay2's order, which numbers minors and exterior powers.
//!
//! The order is colexicographic, by largest elements first: {0,1}, {0,2}, {1,2}, {0,3}, ...

use crate::arith::integer::choose;
use crate::error::Result;
use crate::limits;

/// An item of a list of values takes as much memory as about this many elements of subsets.
const ELEMENTS_PER_ITEM: usize = 8;

/// The subsets of 0..n with k elements, each as an increasing list.
pub fn subsets(n: usize, k: usize) -> Result<Vec<Vec<usize>>> {
    let count = limits::RANK.admit(choose(n, k))?;
    limits::LIST.admit(count.saturating_mul(k) / ELEMENTS_PER_ITEM)?;
    let first = (k <= n).then(|| (0..k).collect::<Vec<usize>>());
    Ok(std::iter::successors(first, |subset| successor(subset, n)).collect())
}

/// Raises the first element that has room above it, and puts those before it back at the start.
fn successor(subset: &[usize], n: usize) -> Option<Vec<usize>> {
    let has_room = |i: usize| subset[i] + 1 < subset.get(i + 1).copied().unwrap_or(n);
    let raised = (0..subset.len()).find(|&i| has_room(i))?;
    let mut next: Vec<usize> = (0..raised).collect();
    next.push(subset[raised] + 1);
    next.extend_from_slice(&subset[raised + 1..]);
    Some(next)
}

/// The place of an increasing subset c_1 < ... < c_k in the order, which is the sum of the
/// binomial coefficients C(c_i, i): the combinatorial number system.
pub fn subset_position(subset: impl IntoIterator<Item = usize>) -> usize {
    let numbered = subset.into_iter().zip(1..);
    numbered.map(|(element, i)| choose(element, i)).sum()
}

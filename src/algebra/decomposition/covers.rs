//! A smallest set of variables that meets every one of some monomials, by branch and bound.
//!
//! Such a set generates a prime of least codimension over the monomials. If they are the leading
//! terms of an ideal, the other variables are independent modulo that ideal, and as many as its
//! dimension.

use itertools::Itertools;

use crate::context::Context;
use crate::error::Result;

/// The variables that occur in a monomial.
pub type Support = Vec<usize>;

/// A smallest cover, preferably of early variables. There is none if a monomial is 1.
pub fn smallest_cover(supports: Vec<Support>, cx: &Context) -> Result<Option<Vec<usize>>> {
    let mut best: Option<Vec<usize>> = None;
    let mut pending = vec![Partial {
        chosen: vec![],
        unmet: supports.into_iter().unique().collect(),
    }];
    while let Some(mut partial) = pending.pop() {
        cx.check()?;
        partial.unmet.sort_by_key(Vec::len);
        let bound = partial.chosen.len() + disjoint_count(&partial.unmet);
        if best.as_ref().is_some_and(|best| best.len() <= bound) {
            continue;
        }
        let Some(shortest) = partial.unmet.first() else {
            best = Some(partial.chosen);
            continue;
        };
        // Each branch takes one variable of the shortest support, and none of those before it.
        for (place, &variable) in shortest.iter().enumerate().rev() {
            pending.push(partial.choosing(variable, &shortest[..place]));
        }
    }
    Ok(best)
}

/// The beginning of a cover.
struct Partial {
    chosen: Vec<usize>,
    /// The supports that are not met yet, without the variables that have been ruled out.
    unmet: Vec<Support>,
}

impl Partial {
    fn choosing(&self, variable: usize, ruled_out: &[usize]) -> Self {
        let mut unmet = self.unmet.clone();
        unmet.retain(|support| !support.contains(&variable));
        for support in &mut unmet {
            support.retain(|other| !ruled_out.contains(other));
        }
        let chosen = [&self.chosen[..], &[variable]].concat();
        Self { chosen, unmet }
    }
}

/// The size of a family of pairwise disjoint supports. A cover needs a variable for each.
fn disjoint_count(supports: &[Support]) -> usize {
    let mut used: Vec<usize> = Vec::new();
    let mut count = 0;
    for support in supports {
        if !support.iter().any(|variable| used.contains(variable)) {
            used.extend(support);
            count += 1;
        }
    }
    count
}

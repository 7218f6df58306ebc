//! Which bidegrees serve, read from the cohomology of the line bundles in a complex.

use itertools::{Itertools, iproduct};

use super::rings::lines_of;
use crate::algebra::Complex;
use crate::error::{Lucky, Result};
use crate::poly::Degree;

/// Sufficient conditions on a bidegree, each stronger than the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    Poor,
    /// Theta is onto exactly where the resultant does not vanish.
    Good,
    /// The cokernel of Theta is all the sections of the sheaf, so the gcd of its minors has the right multiplicities.
    Faithful,
    /// The strand is generically exact, and its determinant is the resultant.
    Exact,
}

impl Quality {
    pub fn of(complex: &Complex, nu: &Degree) -> Self {
        // O(p,q) has cohomology H^k, where k of p and q are at most -2, unless one of them is -1.
        let has = |i: usize, k: usize| {
            let twists = complex.degrees(i).iter().map(|shift| nu - shift);
            twists.into_iter().any(|twist| {
                !twist.0.contains(&-1) && twist.0.iter().filter(|&&d| d <= -2).count() == k
            })
        };
        if nu.0.iter().any(|&d| d < 0) || has(2, 1) || has(3, 2) {
            Self::Poor
        } else if has(1, 1) || has(2, 2) {
            Self::Good
        } else if iproduct!(0..=complex.length(), 1..=2).any(|(i, k)| has(i, k)) {
            Self::Faithful
        } else {
            Self::Exact
        }
    }
}

/// The rank in bidegree nu of a free module.
pub fn strand_rank(shifts: &[Degree], nu: &Degree) -> usize {
    let monomials = |shift| {
        (nu - shift).0.iter().fold(1_usize, |product, &d| {
            product.saturating_mul((d + 1).max(0) as usize)
        })
    };
    shifts.iter().map(monomials).fold(0, usize::saturating_add)
}

/// Of the bidegrees with at least this quality, the first with the smallest Theta.
pub fn best_degree(complex: &Complex, quality: Quality) -> Result<Degree> {
    lines_of(&complex.ring)?;
    // The conditions change only at a shift or one below it.
    let thresholds = |k: usize| {
        complex
            .modules()
            .flatten()
            .flat_map(|shift| [shift.0[k] - 1, shift.0[k], 0])
            .sorted()
            .dedup()
            .collect_vec()
    };
    let candidates = iproduct!(thresholds(0), thresholds(1))
        .map(|(a, b)| Degree(vec![a, b]))
        .filter(|nu| Quality::of(complex, nu) >= quality);
    candidates
        .min_by_key(|nu| [0, 1].map(|i| strand_rank(complex.degrees(i), nu)))
        .lucky()
}

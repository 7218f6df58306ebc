//! Which degrees nu serve in Proposition 4.9 and Remark 4.15.
//!
//! Where the resultant does not vanish, F0 <- F1 <- F2 <- F3 is an exact complex of sums of line
//! bundles. Its sections in degree nu fail to be exact only through the higher cohomology of those
//! bundles, which the shifts determine. This replaces the paper's test, membership in the interior
//! of a region, which fails on the edges of the region.

use itertools::{Itertools, iproduct};

use super::space::Space;
use crate::algebra::Complex;
use crate::error::{Lucky, Result};
use crate::poly::Degree;

/// Sufficient conditions on a degree, each stronger than the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    /// Nothing is ensured.
    Poor,
    /// Theta is onto exactly where the resultant does not vanish (Proposition 4.9).
    Good,
    /// The cokernel of Theta is all the sections of its sheaf, so the gcd of its minors has the
    /// right multiplicities (Proposition 4.13).
    Faithful,
    /// The strand is generically exact, and its determinant is the resultant (Remark 4.15).
    Exact,
}

impl Quality {
    /// What the shifts of the complex ensure in the degree nu.
    pub fn of(complex: &Complex, nu: &Degree) -> Result<Self> {
        Ok(Self::on(Space::of(&complex.ring)?, complex, nu))
    }

    fn on(space: Space, complex: &Complex, nu: &Degree) -> Self {
        // Whether F_i, twisted by nu, has cohomology H^k.
        let has = |i: usize, k: usize| {
            let mut shifts = complex.degrees(i).iter();
            shifts.any(|shift| space.cohomology_place(&(nu - shift)) == Some(k))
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

/// Step 1 of Algorithms 4.14 and 5.5: of the degrees with at least this quality, the first with the
/// smallest Theta.
pub fn best_degree(complex: &Complex, quality: Quality) -> Result<Degree> {
    let space = Space::of(&complex.ring)?;
    // On P^n the cohomology of O(nu - shift) changes only when nu reaches shift - n or shift.
    let n = space.factor_dimension() as i64;
    let thresholds = |factor: usize| {
        let shifts = complex.modules().flatten().map(|shift| shift.0[factor]);
        let changes = shifts.flat_map(|shift| [shift - n, shift, 0]);
        changes.sorted().dedup().collect_vec()
    };
    let size_of_theta = |nu: &Degree| [0, 1].map(|i| space.strand_rank(complex.degrees(i), nu));
    (0..space.factors().len())
        .map(thresholds)
        .multi_cartesian_product()
        .map(Degree)
        .filter(|nu| Quality::on(space, complex, nu) >= quality)
        .min_by_key(size_of_theta)
        .lucky()
}

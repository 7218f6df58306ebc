//! Regions of bidegrees that are closed upward, such as the regularity regions of Section 3.

use itertools::{Itertools, iproduct};

use crate::algebra::Complex;
use crate::error::{Result, ensure};
use crate::poly::Degree;

/// All bidegrees that are at least one of finitely many corners.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Region {
    /// Sorted, and none above another.
    corners: Vec<Degree>,
}

impl Region {
    /// All that lies above one of the bidegrees.
    pub fn above(bidegrees: impl IntoIterator<Item = Degree>) -> Self {
        let mut corners: Vec<Degree> = Vec::new();
        // In sorted order the corners descend, so the last is the only one to compare with.
        for bidegree in bidegrees.into_iter().sorted() {
            if !corners.last().is_some_and(|last| last.at_most(&bidegree)) {
                corners.push(bidegree);
            }
        }
        Self { corners }
    }

    /// Proposition 3.9 inside N^2, which for an Eagon-Northcott complex is Proposition 3.14.
    ///
    /// Along a path of unit steps, take the regularity of each F_i less the first i steps, and
    /// intersect. The region is the union over all paths.
    pub fn of_complex(complex: &Complex) -> Result<Self> {
        ensure!(
            complex.ring.degree_rank() == 2,
            "{} is not bigraded; type R = P1xP1 QQ",
            complex.ring
        );
        let origin = Degree::zero(2);
        let quadrant = Self::above([origin.clone()]);
        // After i steps, entry k is the union over the paths that have come to (k, i - k).
        let mut by_end = vec![quadrant.where_regular(complex.degrees(0), &origin)];
        for i in 1..=complex.length() {
            let extend = |k: usize| {
                let one_step_before = &by_end[k.saturating_sub(1)..=k.min(i - 1)];
                let end = Degree(vec![k as i64, (i - k) as i64]);
                Self::union(one_step_before).where_regular(complex.degrees(i), &end)
            };
            by_end = (0..=i).map(extend).collect();
        }
        Ok(Self::union(&by_end))
    }

    /// The mu in the region for which the free module with these shifts is (mu + steps)-regular.
    fn where_regular(&self, shifts: &[Degree], steps: &Degree) -> Self {
        let raise = |corner: &Degree| {
            let bounds = shifts.iter().map(|shift| shift - steps);
            bounds.fold(corner.clone(), |corner, bound| corner.join(&bound))
        };
        Self::above(self.corners.iter().map(raise))
    }

    fn union(regions: &[Self]) -> Self {
        Self::above(regions.iter().flat_map(|region| region.corners.clone()))
    }

    /// The least bidegrees, sorted.
    pub fn corners(&self) -> &[Degree] {
        &self.corners
    }

    /// Whether the bidegree is in the region.
    pub fn contains(&self, bidegree: &Degree) -> bool {
        self.corners.iter().any(|corner| corner.at_most(bidegree))
    }

    /// The interior in the sense of Proposition 4.9: the region without its corners.
    pub fn has_in_interior(&self, bidegree: &Degree) -> bool {
        self.contains(bidegree) && !self.corners.contains(bidegree)
    }

    /// Whether this is a subset of the other.
    pub fn is_within(&self, other: &Self) -> bool {
        self.corners.iter().all(|corner| other.contains(corner))
    }

    /// The bidegrees that lie in both.
    pub fn intersection(&self, other: &Self) -> Self {
        Self::above(iproduct!(&self.corners, &other.corners).map(|(a, b)| a.join(b)))
    }
}

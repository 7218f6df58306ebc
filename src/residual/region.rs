//! Regions of bidegrees that are closed upward.

use itertools::{Itertools, iproduct};

use crate::algebra::Complex;
use crate::error::{Result, ensure};
use crate::poly::Degree;

#[derive(Debug, Clone, PartialEq)]
pub struct Region {
    /// Sorted, and none above another.
    corners: Vec<Degree>,
}

impl Region {
    /// All that lies above one of the bidegrees.
    pub fn above(bidegrees: impl IntoIterator<Item = Degree>) -> Self {
        let mut corners: Vec<Degree> = Vec::new();
        for bidegree in bidegrees.into_iter().sorted() {
            if !corners.last().is_some_and(|last| last.at_most(&bidegree)) {
                corners.push(bidegree);
            }
        }
        Self { corners }
    }

    /// Proposition 3.9 inside N^2: along each path of unit steps, the regularity of F_i less the first i steps.
    pub fn of_complex(complex: &Complex) -> Result<Self> {
        ensure!(
            complex.ring.degree_rank() == 2,
            "{} is not bigraded; type R = P1xP1 QQ",
            complex.ring
        );
        let mut paths: Vec<Self> = vec![];
        for (i, shifts) in complex.modules().enumerate() {
            let step = |first: usize| {
                let earlier = paths
                    .iter()
                    .take(first + 1)
                    .skip(first.saturating_sub(1))
                    .flat_map(|region| region.corners.clone());
                let steps = Degree(vec![first as i64, (i - first) as i64]);
                Self::above(
                    earlier
                        .chain((i == 0).then(|| Degree::zero(2)))
                        .map(|corner| {
                            shifts
                                .iter()
                                .fold(corner, |corner, d| corner.join(&(d - &steps)))
                        }),
                )
            };
            paths = (0..=i).map(step).collect();
        }
        Ok(Self::above(
            paths.into_iter().flat_map(|region| region.corners),
        ))
    }

    pub fn corners(&self) -> &[Degree] {
        &self.corners
    }

    pub fn contains(&self, bidegree: &Degree) -> bool {
        self.corners.iter().any(|corner| corner.at_most(bidegree))
    }

    /// In the paper's sense: in the region, and not a corner.
    pub fn has_in_interior(&self, bidegree: &Degree) -> bool {
        self.contains(bidegree) && !self.corners.contains(bidegree)
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.corners.iter().all(|corner| other.contains(corner))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self::above(iproduct!(&self.corners, &other.corners).map(|(a, b)| a.join(b)))
    }
}

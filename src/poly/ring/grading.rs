//! The degrees of the variables of a ring, and how two gradings join in a tower or a product.

use itertools::Itertools;

use crate::error::{Result, ensure};
use crate::poly::Degree;

/// How the grading of a storey meets that of the ring below: Macaulay2's option `Join`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Joining {
    /// The storey brings gradings of its own; see [`joined_degrees`].
    Joined,
    /// The last gradings of the storey are those of the ring below.
    Shared,
}

impl Joining {
    /// The degrees of the variables of a storey, and then of those below it, in the tower.
    pub(super) fn degrees(self, top: &[Degree], below: &[Degree]) -> Result<Vec<Degree>> {
        if self == Self::Joined {
            return Ok(joined_degrees(top, below));
        }
        if top.is_empty() {
            return Ok(below.to_vec());
        }
        ensure!(
            rank_of(top) >= rank_of(below),
            "with Join => false the degrees need at least the {} entries of those below",
            rank_of(below)
        );
        let padding = Degree::zero(rank_of(top) - rank_of(below));
        let padded = below.iter().map(|degree| padding.followed_by(degree));
        Ok(top.iter().cloned().chain(padded).collect())
    }
}

/// The degrees of some variables, with what follows from them.
#[derive(Clone)]
pub(super) struct Grading {
    pub degrees: Vec<Degree>,
    /// For each entry of a degree, that entry for every variable.
    pub rows: Vec<Vec<i64>>,
    /// A linear form that is positive on all the degrees.
    pub heft: Option<Degree>,
    /// The degrees under the heft, or all 1 when there is none.
    pub weights: Vec<i64>,
}

impl Grading {
    pub fn new(degrees: Vec<Degree>) -> Self {
        let heft = Degree::heft(&degrees, rank_of(&degrees));
        let weights = match &heft {
            Some(heft) => degrees.iter().map(|degree| degree.dot(heft)).collect(),
            None => vec![1; degrees.len()],
        };
        let row = |entry: usize| degrees.iter().map(|degree| degree.0[entry]).collect();
        Self {
            rows: (0..rank_of(&degrees)).map(row).collect(),
            degrees,
            heft,
            weights,
        }
    }
}

/// The length of each degree; 1 if there are none.
pub(super) fn rank_of(degrees: &[Degree]) -> usize {
    degrees.first().map_or(1, |degree| degree.0.len())
}

/// The positions of the two pairs of variables, if the degrees are those of P1 x P1 and of any
/// number of parameters, which have bidegree (0,0).
pub(super) fn projective_lines(degrees: &[Degree]) -> Option<[[usize; 2]; 2]> {
    let pair_of = |bidegree: [i64; 2]| {
        let positions = degrees.iter().positions(|degree| degree.0 == bidegree);
        positions.collect_array()
    };
    let pairs = [pair_of([1, 0])?, pair_of([0, 1])?];
    let coordinates = degrees.iter().filter(|degree| !degree.is_zero()).count();
    (coordinates == 4).then_some(pairs)
}

/// The degrees of two sets of variables in one ring, those of `first` first.
///
/// Beside P1 x P1 the other set holds parameters, as in the paper. Otherwise the two gradings
/// stand side by side, as in Macaulay2.
pub(super) fn joined_degrees(first: &[Degree], second: &[Degree]) -> Vec<Degree> {
    let parameters = |degrees: &[Degree]| vec![Degree::zero(2); degrees.len()];
    if projective_lines(second).is_some() {
        return [&parameters(first), second].concat();
    }
    if projective_lines(first).is_some() {
        return [first, &parameters(second)].concat();
    }
    side_by_side(first, second)
}

/// Each set of variables keeps its grading, and has degree zero in that of the other.
pub(super) fn side_by_side(first: &[Degree], second: &[Degree]) -> Vec<Degree> {
    let first_zero = Degree::zero(rank_of(first));
    let second_zero = Degree::zero(rank_of(second));
    let upper = first.iter().map(|degree| degree.followed_by(&second_zero));
    let lower = second.iter().map(|degree| first_zero.followed_by(degree));
    upper.chain(lower).collect()
}

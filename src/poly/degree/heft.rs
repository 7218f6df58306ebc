//! Hefts: linear forms that are positive on the degree of every variable.
//!
//! The hefts are the interior points of the cone dual to the degrees. The one chosen weighs the
//! variables in the order GRevLex, so it is chosen as in Macaulay2: the first grading or its
//! negative if that will do, and otherwise the sum of the extreme rays of the dual cone. In rank r
//! an extreme ray is normal to r - 1 independent degrees and not negative on the others.

use itertools::Itertools;
use num_integer::Integer;

use super::Degree;
use crate::arith::integer::choose;

/// Up to this rank the minors of the degrees fit 128 bits, and expanding them is quick.
const LARGEST_RANK_FOR_RAYS: usize = 6;

/// The sets of degrees whose normals are tried. Gradings that people write need a few dozen.
const MOST_NORMALS: usize = 2000;

/// A ray with a larger entry would make the weights of the variables pass the limit on degrees.
const LARGEST_RAY_ENTRY: u128 = 1_000_000;

/// The perceptron never stops if there is no heft, so it is given up after this many steps.
const PERCEPTRON_STEPS: usize = 1000;

impl Degree {
    /// A linear form that is positive on every one of `degrees`, if one is found.
    pub fn heft(degrees: &[Self], rank: usize) -> Option<Self> {
        let is_heft = |form: &Self| degrees.iter().all(|degree| degree.dot(form) > 0);
        let first = Self::unit(rank, 0);
        if is_heft(&first) {
            return Some(first);
        }
        if degrees.iter().any(Self::is_zero) {
            return None;
        }
        let candidates = [
            Some(-&first),
            sum_of_dual_rays(degrees, rank),
            Some(Self(vec![1; rank])),
        ];
        let found = candidates.into_iter().flatten().find(is_heft);
        found.or_else(|| perceptron(degrees, rank))
    }
}

/// The primitive vector along the sum of the extreme rays of the dual cone, for a small grading.
fn sum_of_dual_rays(degrees: &[Degree], rank: usize) -> Option<Degree> {
    let distinct = degrees.iter().unique().collect_vec();
    if rank > LARGEST_RANK_FOR_RAYS || choose(distinct.len(), rank - 1) > MOST_NORMALS {
        return None;
    }
    let mut rays = Vec::new();
    for face in distinct.iter().copied().combinations(rank - 1) {
        let normal = normal_to(&face, rank)?;
        for ray in [-&normal, normal] {
            let is_in_cone = distinct.iter().all(|degree| degree.dot(&ray) >= 0);
            if is_in_cone && !rays.contains(&ray) {
                rays.push(ray);
            }
        }
    }
    let sum = rays.iter().fold(Degree::zero(rank), |sum, ray| &sum + ray);
    primitive(sum.0.into_iter().map(i128::from).collect())
}

/// The primitive vector of signed maximal minors of `rank - 1` degrees; zero if they are dependent.
fn normal_to(face: &[&Degree], rank: usize) -> Option<Degree> {
    let columns = (0..rank).collect_vec();
    primitive((0..rank).map(|k| cofactor(face, &columns, k)).collect())
}

/// The minor of `rows` in all of `columns` but the one at `omitted`, with its sign.
fn cofactor(rows: &[&Degree], columns: &[usize], omitted: usize) -> i128 {
    let sign = if omitted.is_even() { 1 } else { -1 };
    let Some((first, others)) = rows.split_first() else {
        return sign;
    };
    let mut columns = columns.to_vec();
    columns.remove(omitted);
    let term = |k: usize| i128::from(first.0[columns[k]]) * cofactor(others, &columns, k);
    sign * (0..columns.len()).map(term).sum::<i128>()
}

/// The entries without their common factor, unless they stay too large.
fn primitive(entries: Vec<i128>) -> Option<Degree> {
    let content = entries.iter().fold(0, |gcd, entry| entry.gcd(&gcd)).max(1);
    let reduced = entries.into_iter().map(|entry| entry / content);
    let small = |entry: i128| (entry.unsigned_abs() <= LARGEST_RAY_ENTRY).then_some(entry as i64);
    reduced.map(small).collect::<Option<_>>().map(Degree)
}

/// Rosenblatt's perceptron: add to the form any degree on which it is not yet positive.
fn perceptron(degrees: &[Degree], rank: usize) -> Option<Degree> {
    let mut form = Degree::zero(rank);
    for _ in 0..PERCEPTRON_STEPS {
        match degrees.iter().find(|degree| degree.dot(&form) <= 0) {
            Some(degree) => form = &form + degree,
            None => return Some(form),
        }
    }
    None
}

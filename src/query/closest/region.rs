//! A rectangle of a Bézier piece, with a lower bound on its distance from a point.
//!
//! With the point as the origin, the piece is P / w and the square of the distance is N / W, for
//! the polynomials N = |P|^2 and W = w^2. It lies between the least and the greatest ratio of their
//! Bernstein coefficients. That bound is exact where the distance is constant, as on a sphere seen
//! from its centre, where a bound from boxes would never end the search.

use std::cmp::Ordering;

use itertools::{Itertools, iproduct};

use crate::arith::integer::float_binomials;
use crate::linalg::Dense;
use crate::model::numbers::Vector;
use crate::model::{Piece, Rectangle, Side};
use crate::query::scene::hierarchy::Bounds;
use crate::query::scene::net::{End, Net, UNIT_SQUARE};

/// A side shorter than this is not split: its ends differ only in their last digits.
const SHORTEST_SIDE: f64 = 1e-14;

/// A difference of coefficients below this share of the largest may be rounding.
const FLAT: f64 = 1e-12;

/// A part of a piece that may hold the closest point. It may be a side or a corner.
pub struct Region {
    /// P and w.
    offsets: Net<4>,
    /// N and W.
    squares: Net<2>,
    pub lower_bound: f64,
}

impl Region {
    /// All of a piece, or as much of it as may hold the closest point.
    pub fn whole(piece: &Piece, target: &Vector) -> Option<Self> {
        let offsets = piece.net.map(|&[x, y, z, weight]| {
            let offset = Vector::new(x, y, z) - target * weight;
            [offset.x, offset.y, offset.z, weight]
        });
        Self::new(Net::new(offsets))
    }

    /// Where the distance falls all the way along a parameter, only the side at the end can hold
    /// the closest point. Unless that is a side of the piece, the next region has it.
    fn new(offsets: Net<4>) -> Option<Self> {
        let squares = squares(&offsets);
        for axis in 0..2 {
            if let Some(end) = downhill(&squares, axis) {
                let is_outer = end.of(&offsets.area, axis) == end.of(&UNIT_SQUARE, axis);
                if !is_outer {
                    return None;
                }
                return Self::new(offsets.side(axis, end));
            }
        }
        Some(Self {
            lower_bound: least_ratio(&squares).sqrt().max(distance_to_box(&offsets)),
            offsets,
            squares,
        })
    }

    /// Its rectangle in the parameters of the spline.
    pub fn area_in(&self, cell: &Rectangle) -> Rectangle {
        Rectangle {
            low: cell.at(self.offsets.area.low),
            high: cell.at(self.offsets.area.high),
        }
    }

    /// Its halves, across the parameter along which the distance changes more. On a
    /// trimming curve they are across the longer side, so that they come clear of the curve.
    pub fn parts(&self, side: Side) -> Vec<Self> {
        let sizes = self.offsets.area.size();
        let merit = |axis: usize| match side {
            Side::Inside if has_positive_weights(&self.squares) => self.steepness(axis),
            _ => sizes[axis],
        };
        let axes = (0..2).filter(|&axis| sizes[axis] > SHORTEST_SIDE);
        let Some(axis) = axes.max_by(|&a, &b| merit(a).total_cmp(&merit(b))) else {
            return vec![];
        };
        let halves = self.offsets.split(axis, 0.5);
        halves.into_iter().filter_map(Self::new).collect()
    }

    /// The largest difference of neighbouring ratios N / W along a parameter.
    fn steepness(&self, axis: usize) -> f64 {
        let coefficients = &self.squares.coefficients;
        let ratios = Net::new(coefficients.map(|[top, bottom]| [top / bottom]));
        let sizes = ratios.differences(axis).map(|[step]| step.abs());
        sizes.fold(0.0, f64::max)
    }
}

/// N and W. The product of Bernstein polynomials is that of ordinary ones, once each coefficient is
/// multiplied by its binomial coefficients.
fn squares(offsets: &Net<4>) -> Net<2> {
    let [a, b] = offsets.degrees();
    let [down, along] = [a, b].map(float_binomials);
    let scaled = iproduct!(0..=a, 0..=b).map(|(i, j)| {
        let point = offsets.coefficients[(i, j)];
        (i, j, point.map(|x| x * down[i] * along[j]))
    });
    let scaled = scaled.collect_vec();

    let mut sums = Dense::filled(2 * a + 1, 2 * b + 1, [0.0; 2]);
    for (i, j, p) in &scaled {
        for (k, l, q) in &scaled {
            let [top, bottom] = &mut sums[(i + k, j + l)];
            *top += p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
            *bottom += p[3] * q[3];
        }
    }
    let [down, along] = [2 * a, 2 * b].map(float_binomials);
    let unscaled = |i: usize, j: usize| sums[(i, j)].map(|x| x / (down[i] * along[j]));
    Net {
        coefficients: Dense::from_fn(sums.rows, sums.columns, unscaled),
        area: offsets.area,
    }
}

fn has_positive_weights(squares: &Net<2>) -> bool {
    squares.entries().all(|&[_, bottom]| bottom > 0.0)
}

/// A number r, at least 0, with N >= r W on the whole rectangle.
fn least_ratio(squares: &Net<2>) -> f64 {
    let (positive, others): (Vec<[f64; 2]>, Vec<_>) = squares.entries().partition(|c| c[1] > 0.0);
    let ratios = positive.iter().map(|[top, bottom]| top / bottom);
    let least = ratios.fold(f64::MAX, f64::min).max(0.0);
    let holds_for_others = others.iter().all(|[top, bottom]| *top >= least * bottom);
    if holds_for_others { least } else { 0.0 }
}

/// From the origin to the box of the control points, if the piece lies in that.
fn distance_to_box(offsets: &Net<4>) -> f64 {
    if !offsets.entries().map(|point| point[3] > 0.0).all_equal() {
        return 0.0;
    }
    let points = offsets
        .entries()
        .map(|&[x, y, z, w]| Vector::new(x, y, z) / w);
    Bounds::around(points).distance(&Vector::zeros())
}

/// The end of a parameter towards which N / W falls everywhere. Its derivative has the sign of
/// N' - r W', where r is its value and so lies between the extreme ratios.
fn downhill(squares: &Net<2>, axis: usize) -> Option<End> {
    if squares.degrees()[axis] == 0 || !has_positive_weights(squares) {
        return None;
    }
    let ratios = squares.entries().map(|[top, bottom]| top / bottom);
    let (least, greatest) = ratios.minmax().into_option()?;
    let largest = squares.entries().map(|c| c[0].abs()).fold(0.0, f64::max);
    let slopes = || {
        let differences = squares.differences(axis);
        differences.flat_map(|[top, bottom]| [least, greatest].map(|ratio| top - ratio * bottom))
    };
    if slopes().all(|slope| slope > FLAT * largest) {
        Some(End::Low)
    } else if slopes().all(|slope| slope < -FLAT * largest) {
        Some(End::High)
    } else {
        None
    }
}

/// The region with the least bound is the greatest, so that a heap gives it first.
impl Ord for Region {
    fn cmp(&self, other: &Self) -> Ordering {
        other.lower_bound.total_cmp(&self.lower_bound)
    }
}

impl PartialOrd for Region {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Region {}

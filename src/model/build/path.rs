//! The edges of a face as curves in floating point, each from its first vertex to its last.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::curve::{Bounded, Curve, Shape};
use crate::error::Result;
use crate::model::numbers::Vector;
use crate::model::pieces::{Weighted, projected, projected_slope, value_and_slope};
use crate::model::spline_curve::SplineCurve;

/// A curve is closed if its ends are nearer than this share of its size.
const CLOSED: f64 = 1e-4;

/// Two points are the same if they are nearer than this share of the size of their curve.
const SAME_POINT: f64 = 1e-9;

/// Rational Bézier curves, one after another. Position k + t is the point t of piece k.
#[derive(Debug, Clone, Default)]
pub struct Path {
    pub pieces: Vec<Vec<Weighted>>,
}

/// The length of the diagonal of the box around some points.
pub fn extent(points: impl IntoIterator<Item = Vector>) -> f64 {
    let mut points = points.into_iter();
    let Some(first) = points.next() else {
        return 0.0;
    };
    let corners = points.fold([first; 2], |[low, high], p| [low.inf(&p), high.sup(&p)]);
    (corners[1] - corners[0]).norm()
}

/// The point of a rational Bézier curve.
pub fn point_on(piece: &[Weighted], t: f64) -> Vector {
    projected(value_and_slope(piece, t)[0])
}

/// The Bézier points of the part from `from` to `to`: its blossom at copies of the two.
fn part(piece: &[Weighted], from: f64, to: f64) -> Vec<Weighted> {
    let degree = piece.len() - 1;
    let blossom = |k: usize| {
        let mut points = piece.to_vec();
        for level in 1..=degree {
            let t = if level <= k { to } else { from };
            for i in 0..=degree - level {
                points[i] = [0, 1, 2, 3].map(|c| (1.0 - t) * points[i][c] + t * points[i + 1][c]);
            }
        }
        points[0]
    };
    (0..=degree).map(blossom).collect()
}

/// The parameter of a Bézier curve's point that is nearest to a target, from the best of some
/// samples by the method of Gauss and Newton.
fn nearest_on(piece: &[Weighted], target: &Vector) -> f64 {
    /// Convergence is quadratic for a target on the curve.
    const STEPS: usize = 12;
    let distance = |t: &f64| (point_on(piece, *t) - target).norm();
    let count = 2 * piece.len();
    let samples = (0..=count).map(|k| k as f64 / count as f64);
    let mut best = samples
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0.0);
    for _ in 0..STEPS {
        let [value, slope] = value_and_slope(piece, best);
        let tangent = projected_slope(value, slope);
        let step = tangent.dot(&(target - projected(value))) / tangent.norm_squared();
        let next = (best + step).clamp(0.0, 1.0);
        match distance(&next) < distance(&best) {
            true => best = next,
            false => break,
        }
    }
    best
}

impl Path {
    /// All of a spline.
    pub fn along(curve: &SplineCurve) -> Self {
        let pieces = curve.pieces().into_iter().map(|piece| piece.points);
        Self {
            pieces: pieces.collect(),
        }
    }

    /// The straight line between two points.
    pub fn line(ends: [Vector; 2]) -> Self {
        let piece = ends.map(|end| [end.x, end.y, end.z, 1.0]);
        Self {
            pieces: vec![piece.to_vec()],
        }
    }

    /// The part of the ellipse with this centre and these half axes from one point on to another;
    /// all of it if they are the same.
    pub fn elliptic(centre: Vector, axes: [Vector; 2], ends: [Vector; 2]) -> Self {
        let [from, to] = ends.map(|end| {
            let [x, y] = axes.map(|axis| axis.dot(&(end - centre)) / axis.norm_squared());
            y.atan2(x)
        });
        let sweep = match (to - from).rem_euclid(TAU) {
            sweep if sweep > SAME_POINT => sweep,
            _ => TAU,
        };
        // Each arc is at most about a quarter. Its middle point has the cosine of half of it as
        // weight, and lies that much farther out.
        let arcs = (sweep / FRAC_PI_2 - CLOSED).ceil().max(1.0);
        let half = sweep / arcs / 2.0;
        let handle = |k: usize| {
            let (sin, cos) = (from + k as f64 * half).sin_cos();
            let weight = [1.0, half.cos()][k % 2];
            let point = centre * weight + axes[0] * cos + axes[1] * sin;
            [point.x, point.y, point.z, weight]
        };
        let arc = |k: usize| (2 * k..=2 * k + 2).map(handle).collect();
        Self {
            pieces: (0..arcs as usize).map(arc).collect(),
        }
    }

    /// The part of a curve from one point to another. On a closed curve it follows the parameter,
    /// and goes all the way round if the points are the same.
    pub fn edge(curve: &Curve, ends: [Vector; 2]) -> Result<Self> {
        let whole = match curve {
            Curve::Bounded(curve) => Self::along(&curve.spline),
            Curve::Analytic(curve) if curve.shape == Shape::Circle => {
                let [x, y] = [0, 1].map(|k| curve.placement.float_column(k));
                let centre = curve.placement.float_origin();
                return Ok(Self::elliptic(centre, [x, y], ends));
            }
            Curve::Analytic(curve) if curve.shape == Shape::Line || ends[0] == ends[1] => {
                return Ok(Self::line(ends));
            }
            Curve::Analytic(curve) => {
                let range = ends.each_ref().map(|end| curve.file_parameter_at(end));
                Self::along(&curve.between(range)?.spline)
            }
        };
        Ok(whole.between(ends))
    }

    /// The same points from the other end.
    pub fn reversed(mut self) -> Self {
        self.pieces.reverse();
        for piece in &mut self.pieces {
            piece.reverse();
        }
        self
    }

    /// Points whose hull holds the path.
    pub fn hull(&self) -> impl Iterator<Item = Vector> {
        self.pieces.iter().flatten().map(|&point| projected(point))
    }

    /// The position of the end.
    pub fn length(&self) -> f64 {
        self.pieces.len() as f64
    }

    /// The point at a position. The path must have a piece.
    pub fn at(&self, position: f64) -> Vector {
        let k = (position as usize).min(self.pieces.len() - 1);
        point_on(&self.pieces[k], position - k as f64)
    }

    /// The first point and the last.
    pub fn ends(&self) -> [Vector; 2] {
        [self.at(0.0), self.at(self.length())]
    }

    /// The position of the point that is nearest to a target.
    pub fn nearest(&self, target: &Vector) -> f64 {
        let distance = |position: f64| (self.at(position) - target).norm();
        let mut best = 0.0;
        if distance(self.length()) < distance(best) {
            best = self.length();
        }
        let mut least = distance(best);
        for (k, piece) in self.pieces.iter().enumerate() {
            // No point of a piece is farther from its start than its hull is wide.
            let hull = piece.iter().map(|&point| projected(point));
            if (projected(piece[0]) - target).norm() - extent(hull) >= least {
                continue;
            }
            let position = k as f64 + nearest_on(piece, target);
            if distance(position) < least {
                best = position;
                least = distance(position);
            }
        }
        best
    }

    /// The pieces between two positions in rising order, without slivers that rounding leaves.
    fn cut(&self, from: f64, to: f64) -> Vec<Vec<Weighted>> {
        let mut pieces = Vec::new();
        for (k, piece) in self.pieces.iter().enumerate() {
            match [from, to].map(|end| (end - k as f64).clamp(0.0, 1.0)) {
                [0.0, 1.0] => pieces.push(piece.clone()),
                [low, high] if high - low > SAME_POINT => pieces.push(part(piece, low, high)),
                _ => {}
            }
        }
        pieces
    }

    /// The part from one point to another: forwards if it can be, across the seam of a closed path
    /// if need be, and else backwards.
    fn between(&self, ends: [Vector; 2]) -> Self {
        let size = extent(self.hull());
        let is_closed = (self.at(0.0) - self.at(self.length())).norm() <= CLOSED * size;
        let is_loop = (ends[0] - ends[1]).norm() <= SAME_POINT * size;
        let from = self.nearest(&ends[0]);
        let to = if is_loop {
            from
        } else {
            self.nearest(&ends[1])
        };
        let is_at_an_end = from.min(self.length() - from) < 0.5;
        let pieces = if from < to {
            self.cut(from, to)
        } else if is_closed {
            [self.cut(from, self.length()), self.cut(0.0, to)].concat()
        } else if is_loop && is_at_an_end {
            // The file means it to be closed, with a wide tolerance.
            self.pieces.clone()
        } else {
            let pieces = self.cut(to, from);
            return Self { pieces }.reversed();
        };
        Self { pieces }
    }
}

impl Bounded {
    /// The file's parameter at the point of the curve that is nearest to a target.
    pub fn file_parameter_at(&self, target: &Vector) -> f64 {
        let pieces = self.spline.pieces();
        let position = Path::along(&self.spline).nearest(target);
        let k = (position as usize).min(pieces.len() - 1);
        let [low, high] = pieces[k].range;
        self.chart
            .to_file(low + (position - k as f64) * (high - low))
    }
}

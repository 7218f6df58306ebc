//! How much of an endless surface a face needs, judged from points around its edges.
//!
//! A profile is also cut where it meets its axis of revolution. The surface then covers each point
//! once, and has its poles on the sides of its domain, as the tracing of edges expects.

use super::curve::{Analytic, Curve, Shape, arc_range};
use super::path::extent;
use crate::arith::Rational;
use crate::error::Result;
use crate::model::numbers::{Vector, rounded_from, simple_near};
use crate::model::pieces::projected;
use crate::model::spline::weighted;

/// Lengths that differ by less than this share are equal but for the rounding in files.
const NEGLIGIBLE: f64 = 1e-7;

/// The share of a range that is added at each end, so that no edge is cut off by rounding.
const PADDING: f64 = 0.1;

/// A line rises along an axis if the cosine between them is larger.
const RISING: f64 = 1e-4;

/// A face may include an apex that is up to this many times its size away from its edges.
const FARTHEST_APEX: f64 = 100.0;

/// The points of the edges of a face, and others whose hull holds the edges.
#[derive(Default)]
pub struct Samples {
    pub on_edges: Vec<Vector>,
    pub hull: Vec<Vector>,
}

/// An axis of revolution.
pub struct Axis {
    pub origin: Vector,
    /// Of length one.
    pub direction: Vector,
}

impl Axis {
    fn height(&self, point: &Vector) -> f64 {
        self.direction.dot(&(point - self.origin))
    }

    /// The part of a vector that is perpendicular to the axis.
    fn across(&self, vector: &Vector) -> Vector {
        vector - self.direction * self.direction.dot(vector)
    }

    fn radius(&self, point: &Vector) -> f64 {
        self.across(&(point - self.origin)).norm()
    }
}

/// The least and the greatest.
fn span(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let empty = [f64::INFINITY, f64::NEG_INFINITY];
    let widen = |[low, high]: [f64; 2], x: f64| [low.min(x), high.max(x)];
    values.into_iter().fold(empty, widen)
}

/// Wider by a share of its length, or of `least_length` if that is more.
fn padded([low, high]: [f64; 2], least_length: f64) -> [f64; 2] {
    let padding = PADDING * (high - low).max(least_length);
    [low - padding, high + padding]
}

/// Simple rationals near the ends of a range that was padded.
fn roughly([low, high]: [f64; 2]) -> [Rational; 2] {
    // An end stays well within the padding, and keeps its sign, as that of a hyperbola must.
    let tolerance = |end: f64| (PADDING / 4.0 * (high - low)).min(end.abs() / 2.0);
    [low, high].map(|end| simple_near(end, tolerance(end)))
}

/// The ranges of a profile and of the multiple of the vector that it is moved along.
pub fn of_extrusion(
    profile: &Curve,
    vector: &Vector,
    samples: &Samples,
) -> Result<[[Rational; 2]; 2]> {
    let along_profile = match profile {
        Curve::Analytic(curve) if curve.shape != Shape::Circle => {
            of_extruded(curve, vector, samples)
        }
        _ => profile.whole_range().unwrap_or_default(),
    };
    let height = |point: Vector| point.dot(vector) / vector.norm_squared();
    let controls = profile.over(&along_profile)?.spline.points;
    let positions = controls.iter().map(|point| projected(weighted(point)));
    let [lowest, highest] = span(positions.map(height));
    let [low, high] = span(samples.hull.iter().copied().map(height));
    let size = extent(samples.hull.iter().copied()) / vector.norm();
    Ok([
        along_profile,
        roughly(padded([low - highest, high - lowest], size)),
    ])
}

/// The range of a line, a parabola or a hyperbola that is moved along a vector.
fn of_extruded(profile: &Analytic, vector: &Vector, samples: &Samples) -> [Rational; 2] {
    let [x, y] = [0, 1].map(|k| profile.placement.float_column(k));
    let origin = profile.placement.float_origin();
    // A linear form that sees the rising coordinate of the profile, and not the sweep.
    let (rising, form) = match profile.shape {
        Shape::Line => (x, vector.cross(&x).cross(vector)),
        _ => (y, x.cross(vector)),
    };
    let coordinate = |point: &Vector| form.dot(&(point - origin)) / form.dot(&rising);
    let range = padded(span(samples.hull.iter().map(coordinate)), 0.0);
    roughly(range.map(|end| profile.shape.parameter_at(end)))
}

/// The range of a profile that is turned about an axis; none for all of a circle.
pub fn of_revolved(
    profile: &Analytic,
    axis: &Axis,
    samples: &Samples,
) -> Result<Option<[Rational; 2]>> {
    Ok(match profile.shape {
        Shape::Circle => return of_revolved_circle(profile, axis, samples),
        _ if samples.hull.is_empty() => None,
        Shape::Line => Some(of_revolved_line(profile, axis, samples)),
        shape => {
            let reach = reach(profile, axis, samples);
            let x = profile.placement.float_column(0);
            let centre = profile.placement.float_origin();
            // If the conic's own axis is that of the revolution, its two halves sweep one surface.
            let is_symmetric =
                axis.radius(&centre) + axis.across(&x).norm() <= NEGLIGIBLE * x.norm();
            let [low, high] = roughly([-reach, reach].map(|end| shape.parameter_at(end)));
            let vertex = simple_near(shape.parameter_at(0.0), 0.0);
            Some([if is_symmetric { vertex } else { low }, high])
        }
    })
}

/// A bound on the rising coordinate of a profile. Turning keeps the distance from a point of the
/// axis, so the profile need not go farther from that than the edges do.
fn reach(profile: &Analytic, axis: &Axis, samples: &Samples) -> f64 {
    let origin = profile.placement.float_origin();
    let foot = axis.origin + axis.direction * axis.height(&origin);
    let [_, farthest] = span(samples.hull.iter().map(|point| (point - foot).norm()));
    let unit = profile.placement.float_column(profile.shape.rising_axis());
    (1.0 + PADDING) * (farthest + axis.radius(&origin)) / unit.norm()
}

/// The range of a line, from the heights of the edges along the axis. That of a cone goes on to the
/// apex, which may be in the face without being on an edge.
fn of_revolved_line(line: &Analytic, axis: &Axis, samples: &Samples) -> [Rational; 2] {
    let origin = line.placement.float_origin();
    let vector = line.placement.float_column(0);
    let size = extent(samples.hull.iter().copied()) / vector.norm();
    let outward = axis.across(&vector);
    // The parameter at which the line is nearest to the axis.
    let nearest = -outward.dot(&(origin - axis.origin)) / outward.norm_squared();
    let apex = rounded_from(nearest);
    let rise = axis.direction.dot(&vector);
    if rise.abs() < RISING * vector.norm() {
        // The line sweeps a disc or a ring, on which heights tell nothing.
        let reach = reach(line, axis, samples);
        let [_, rim] = roughly([nearest, nearest.abs() + reach]);
        return [apex, rim];
    }
    let parameter = |point: &Vector| axis.direction.dot(&(point - origin)) / rise;
    let [first, last] = span(samples.hull.iter().map(parameter));
    let [low, high] = roughly(padded([first, last], size));
    let middle = first.midpoint(last);
    let meets_axis = axis.radius(&(origin + vector * nearest)) <= NEGLIGIBLE * size * vector.norm();
    match meets_axis && (nearest - middle).abs() < FARTHEST_APEX * size {
        true if nearest < middle => [apex, high],
        true => [low, apex],
        false => [low, high],
    }
}

/// If an ellipse crosses the axis in its own plane, the one of its two arcs that the edges lie on.
fn of_revolved_circle(
    ellipse: &Analytic,
    axis: &Axis,
    samples: &Samples,
) -> Result<Option<[Rational; 2]>> {
    let [x, y] = [0, 1].map(|k| ellipse.placement.float_column(k));
    let centre = ellipse.placement.float_origin();
    let normal = x.cross(&y).normalize();
    let offset = centre - axis.origin;
    let tilt = normal.dot(&axis.direction).abs() + normal.dot(&offset).abs() / x.norm();
    // Its signed distance from the axis is middle + amplitude * cos(angle - phase).
    let outward = normal.cross(&axis.direction);
    let middle = outward.dot(&offset);
    let amplitude = outward.dot(&x).hypot(outward.dot(&y));
    let phase = outward.dot(&y).atan2(outward.dot(&x));
    if tilt > NEGLIGIBLE || middle.abs() >= (1.0 - NEGLIGIBLE) * amplitude {
        return Ok(None);
    }
    // How far the edges are from the ellipse, once turned into its plane on one side of the axis.
    let misfit = |side: f64| -> f64 {
        let off_ellipse = |point: &Vector| {
            let along = axis.origin + axis.direction * axis.height(point);
            let turned = along + outward * side * axis.radius(point);
            let [u, v] = [0, 1].map(|k| ellipse.coordinate(k, &turned));
            (u.hypot(v) - 1.0).abs()
        };
        samples.on_edges.iter().map(off_ellipse).sum()
    };
    // Where the edges do not tell, take the arc with the angle zero.
    let usual = (middle + outward.dot(&x)).signum();
    let side = match misfit(-usual) + NEGLIGIBLE < misfit(usual) {
        true => -usual,
        false => usual,
    };
    // The ellipse meets the axis at the angles phase - half and phase + half.
    let half = (-middle / amplitude).acos();
    arc_range([phase - side * half, phase + side * half]).map(Some)
}

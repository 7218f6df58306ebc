//! Looks for a change of sign near one cell.

use super::bernstein::is_positive;
use super::cell::{Cell, Weighted};
use crate::approximate::local::{Local, exactly, power_of_two_above};
use crate::arith::Rational;
use crate::linalg::Dense;
use crate::model::numbers::Vector;
use crate::poly::Poly;

/// Moving and scaling a net, and its binomial factors, shift its points by at most this many
/// roundings of their coordinates, and two more for each row and column.
const ROUNDINGS_OF_A_MOVE: usize = 8;
/// Offsets are shortened by this factor, so that rounding cannot make them too long.
const SAFELY_SHORTER: f64 = 1.0 - 1e-9;
/// An offset along the gradient is halved up to this often, lest it cross a second sheet.
const MOST_HALVINGS: i32 = 30;
/// Second derivatives below this share of the largest count as zero.
const NEGLIGIBLE_CURVATURE: f64 = 1e-12;

/// What the signs near a cell show.
pub enum Finding {
    /// Every point of the cell is within the distance of a zero.
    Near,
    /// No change of sign was found even near the middle of the cell.
    FarAtMiddle,
    /// Smaller cells may tell.
    Unknown,
    /// The rounding of the cell alone exceeds the distance.
    BelowRounding,
}

/// Examines a cell whose net is measured from `origin`.
pub fn examine(cell: &Cell, equation: &Poly, origin: &[Rational; 3], distance: f64) -> Finding {
    let Some(hull) = cell.hull() else {
        return Finding::Unknown;
    };
    let roundings = ROUNDINGS_OF_A_MOVE + 2 * (cell.net.rows + cell.net.columns);
    let extent = hull.middle.norm() + hull.radius + distance;
    let error = hull.error + roundings as f64 * f64::EPSILON * extent;
    let reach = (distance - error) * SAFELY_SHORTER;
    if reach <= 0.0 || reach.is_nan() {
        return Finding::BelowRounding;
    }

    // From here on the middle is the origin, and everything that is looked at is in the unit ball.
    let unit = power_of_two_above((hull.radius + distance) / SAFELY_SHORTER);
    let middle = [0, 1, 2].map(|axis| &origin[axis] + exactly(hull.middle[axis]));
    let local = Local::around(equation, &middle, unit);
    let reach = reach / unit;
    let radius = hull.radius / unit;
    if radius < reach && has_zero_within(&local, (reach - radius) * SAFELY_SHORTER) {
        return Finding::Near;
    }
    // Whether the polynomial has this sign on all of the cell, once that is moved to its side.
    let keeps_sign = |sign: f64| {
        let offset = along_gradient(&local, sign, reach);
        let moved = cell.net.map(|point| {
            let from_middle = (point.xyz() - hull.middle * point.w) / unit;
            (from_middle + offset * point.w).push(point.w)
        });
        is_positive(&local, sign, &moved)
    };
    if !has_zero_within(&local, reach) {
        Finding::FarAtMiddle
    } else if keeps_sign(1.0) && keeps_sign(-1.0) {
        Finding::Near
    } else {
        Finding::Unknown
    }
}

/// The multiple of the gradient at the origin, no longer than `reach`, at which `sign` times the
/// polynomial is about the largest.
fn along_gradient(f: &Local, sign: f64, reach: f64) -> Vector {
    let (_, gradient) = f.jet(&Vector::zeros());
    let direction = gradient.try_normalize(0.0).unwrap_or_default();
    let mut best = direction * (sign * reach);
    let mut best_value = sign * f.at(&best);
    let mut offset = best;
    for _ in 0..MOST_HALVINGS {
        offset /= 2.0;
        let value = sign * f.at(&offset);
        if value > best_value {
            best = offset;
            best_value = value;
        } else if best_value > 0.0 {
            break;
        }
    }
    best
}

/// Whether the polynomial certainly takes both signs within `reach` of the origin.
fn has_zero_within(f: &Local, reach: f64) -> bool {
    let has_sign = |sign: f64, point: &Vector| {
        let net: Dense<Weighted> = Dense::filled(1, 1, point.push(1.0));
        is_positive(f, sign, &net)
    };
    let takes_sign = |sign: f64| {
        if has_sign(sign, &along_gradient(f, sign, reach)) {
            return true;
        }
        let others = around_critical_point(f, reach);
        others.iter().any(|point| has_sign(sign, point))
    };
    takes_sign(1.0) && takes_sign(-1.0)
}

/// Points within `reach` of the origin on the principal axes through a nearby critical point. Near
/// an apex the gradient leads nowhere, but one of these axes runs inside the cone.
fn around_critical_point(f: &Local, reach: f64) -> Vec<Vector> {
    let (_, gradient) = f.jet(&Vector::zeros());
    let curvatures = f.hessian().symmetric_eigen();
    let negligible = NEGLIGIBLE_CURVATURE * curvatures.eigenvalues.amax();
    let axes = curvatures.eigenvectors.column_iter();

    // One step of Newton's method towards a zero of the gradient.
    let mut critical = Vector::zeros();
    for (axis, curvature) in axes.clone().zip(&curvatures.eigenvalues) {
        if curvature.abs() > negligible {
            critical -= axis * (axis.dot(&gradient) / curvature);
        }
    }
    let mut points = Vec::new();
    for axis in axes {
        // The chord that the ball cuts from this axis.
        let nearest = critical - axis * axis.dot(&critical);
        let half_chord = (reach * reach - nearest.norm_squared()).sqrt() * SAFELY_SHORTER;
        points.extend([nearest + axis * half_chord, nearest - axis * half_chord]);
    }
    points.retain(|point| point.norm() <= reach);
    points
}

//! Trimming curves that a file gives exactly, and the test of a rational point against them.
//!
//! The method is that of `trim.rs`, without rounding.

use itertools::Itertools;

use super::numbers::whole;
use super::segment::{Segment, closed_up};
use super::spline_curve::{CurvePiece, SplineCurve};
use super::trim::{Outline, Role, Side};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::surface::ControlPoint;

/// A point that is still in the box of a curve after this many halvings is taken to be on it.
/// It is then nearer than 10^-60 of the curve's length.
const MOST_HALVINGS: usize = 200;

/// Loops in the parameters of a spline. Straight lines close any gap between two curves.
#[derive(Debug, Clone, PartialEq)]
pub struct ExactOutline {
    pub role: Role,
    pub loops: Vec<Vec<SplineCurve>>,
}

impl ExactOutline {
    /// The same in floating point.
    pub fn rounded(&self) -> Outline {
        let mut segments: Vec<Segment> = Vec::new();
        for curves in &self.loops {
            let pieces = curves.iter().flat_map(SplineCurve::pieces).collect_vec();
            segments.extend(closed_up(pieces.iter().map(CurvePiece::segment), [0.0; 2]));
        }
        Outline::new(self.role, segments)
    }

    /// Whether the loops enclose a point.
    pub fn locate(&self, point: &[Rational; 2], cx: &Context) -> Result<Side> {
        let mut is_enclosed = false;
        for curves in &self.loops {
            for handles in closed_pieces(curves)? {
                cx.check()?;
                match passes_above(&handles, point, MOST_HALVINGS) {
                    Some(passes) => is_enclosed ^= passes,
                    None => return Ok(Side::Border),
                }
            }
        }
        Ok(match is_enclosed {
            true => Side::Inside,
            false => Side::Outside,
        })
    }
}

/// The Bézier pieces of a loop, and a line from the end of each to the start of the next.
fn closed_pieces(curves: &[SplineCurve]) -> Result<Vec<Vec<ControlPoint>>> {
    let mut pieces = Vec::new();
    for curve in curves {
        for span in curve.knots.spans() {
            pieces.push(curve.bezier_points(&span)?);
        }
    }
    let bridges = pieces
        .iter()
        .circular_tuple_windows()
        .map(|(piece, next)| vec![piece[piece.len() - 1].clone(), next[0].clone()])
        .collect_vec();
    pieces.extend(bridges);
    Ok(pieces)
}

/// The parity of the passes of a Bézier curve above a point; none if the point is on it.
fn passes_above(handles: &[ControlPoint], point: &[Rational; 2], halvings: usize) -> Option<bool> {
    let all_before = |axis: usize| handles.iter().all(|h| h.position[axis] < point[axis]);
    let all_after = |axis: usize| handles.iter().all(|h| h.position[axis] > point[axis]);
    if all_before(0) || all_after(0) || all_before(1) {
        return Some(false);
    }
    let start = &handles[0].position;
    let end = &handles[handles.len() - 1].position;
    if all_after(1) {
        return Some((start[0] <= point[0]) != (end[0] <= point[0]));
    }
    if halvings == 0 || start[..2] == point[..] {
        return None;
    }
    let [before, after] = halves(handles);
    Some(passes_above(&before, point, halvings - 1)? ^ passes_above(&after, point, halvings - 1)?)
}

/// De Casteljau's scheme at one half.
fn halves(handles: &[ControlPoint]) -> [Vec<ControlPoint>; 2] {
    let mut before = vec![handles[0].clone()];
    let mut after = handles.to_vec();
    for level in 1..handles.len() {
        for i in 0..handles.len() - level {
            after[i] = midpoint(&after[i], &after[i + 1]);
        }
        before.push(after[0].clone());
    }
    [before, after]
}

fn midpoint(a: &ControlPoint, b: &ControlPoint) -> ControlPoint {
    let total = &a.weight + &b.weight;
    let share = &b.weight / &total;
    let coordinate = |k: usize| &a.position[k] + (&b.position[k] - &a.position[k]) * &share;
    ControlPoint {
        position: [0, 1, 2].map(coordinate),
        weight: total / whole(2),
    }
}

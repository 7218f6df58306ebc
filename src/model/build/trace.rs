//! The curve in the parameters of a spline that an edge stands for.
//!
//! Seven evenly spaced points of a piece of the edge are carried to the parameters. If they lie on
//! a line, or the cubic through four of them passes the other three, that is the curve. Otherwise
//! the piece is halved. Errors are measured in space, so the jump of a parameter at a pole does no
//! harm.

use super::inversion::{Foot, Inverter};
use super::path::{Path, point_on};
use crate::context::Context;
use crate::error::Result;
use crate::model::chart::Chart;
use crate::model::numbers::Vector;
use crate::model::pieces::Weighted;
use crate::model::segment::Segment;

/// The gaps between the seven points of a piece.
const GAPS: usize = 6;

/// An edge is no more precise than its distance from the surface; tracing adds at most this share
/// of that distance.
const SHARE_OF_GAP: f64 = 0.01;
/// A piece is halved at most so often, which brings a jump at a pole below the tolerance.
const MOST_HALVINGS: usize = 26;

/// A piece is cut into at most so many parts. Only an edge far from its surface needs more.
const MOST_PARTS: usize = 2000;

/// In which space the edges are given.
#[derive(Clone, Copy)]
pub enum Given<'a> {
    InSpace,
    /// As x and y in the file's parameters, which these charts relate to the spline's.
    InParameters(&'a [Chart; 2]),
}

/// Traces the edges of one face, and keeps account of the errors.
pub struct Tracer<'a> {
    inverter: Inverter<'a>,
    given: Given<'a>,
    /// The distance in space that a traced curve may be from the true one.
    tolerance: f64,
    /// The largest such distance so far.
    pub error: f64,
    /// The largest distance of an edge from the surface so far.
    pub gap: f64,
    /// The greatest length of each tangent along the edges.
    pub speeds: [f64; 2],
    parts_left: usize,
}

/// A part of a piece of an edge, and its evenly spaced points.
struct Part<'a> {
    piece: &'a [Weighted],
    range: [f64; 2],
    feet: &'a [Foot],
}

/// The distance in space between a point and one with nearly its parameters.
fn deviation(foot: &Foot, parameters: [f64; 2]) -> f64 {
    let [du, dv] = [0, 1].map(|axis| parameters[axis] - foot.parameters[axis]);
    (foot.jet.tangents[0] * du + foot.jet.tangents[1] * dv).norm()
}

/// A curve in the parameters for a part of an edge.
struct Fitted {
    segment: Segment,
    /// The largest distance in space of a point of the part from it.
    error: f64,
}

/// The line from the first point to the last, and how far the others are from it.
fn chord(feet: &[Foot]) -> Fitted {
    let start = feet[0].parameters;
    let end = feet[GAPS].parameters;
    let mut error: f64 = 0.0;
    for foot in &feet[1..GAPS] {
        let from_start = |to: [f64; 2]| -> Vector {
            foot.jet.tangents[0] * (to[0] - start[0]) + foot.jet.tangents[1] * (to[1] - start[1])
        };
        let along = from_start(end);
        let offset = from_start(foot.parameters);
        let share = offset.dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE);
        error = error.max((offset - along * share.clamp(0.0, 1.0)).norm());
    }
    let segment = Segment::polynomial(&[start, end]);
    Fitted { segment, error }
}

/// The cubic through the even points, and how far the odd ones are from it.
fn cubic(feet: &[Foot]) -> Fitted {
    let [a, b, c, d] = [0, 2, 4, 6].map(|k| feet[k].parameters);
    // The Bézier point next to `a` of the cubic with these values at 0, 1/3, 2/3 and 1.
    let handle = |[a, b, c, d]: [[f64; 2]; 4]| {
        [0, 1].map(|k| a[k] + 3.0 * (b[k] - a[k]) - 1.5 * (c[k] - a[k]) + (d[k] - a[k]) / 3.0)
    };
    let segment = Segment::polynomial(&[a, handle([a, b, c, d]), handle([d, c, b, a]), d]);
    let errors = [1, 3, 5].map(|k| deviation(&feet[k], segment.at(k as f64 / GAPS as f64)));
    let error = errors.into_iter().fold(0.0, f64::max);
    Fitted { segment, error }
}

impl<'a> Tracer<'a> {
    /// `tolerance` is a distance in space.
    pub fn new(inverter: Inverter<'a>, given: Given<'a>, tolerance: f64) -> Self {
        Self {
            inverter,
            given,
            tolerance,
            error: 0.0,
            gap: 0.0,
            speeds: [0.0; 2],
            parts_left: 0,
        }
    }

    /// Carries a point of an edge to the surface. `near` is a neighbour on the edge.
    fn locate(&mut self, point: &Vector, near: Option<Foot>) -> Foot {
        let foot = match self.given {
            Given::InSpace => self.invert(point, near),
            Given::InParameters(charts) => {
                let parameters = [0, 1].map(|axis| charts[axis].to_spline(point[axis]));
                self.inverter.foot(parameters)
            }
        };
        self.speeds = [0, 1].map(|axis| self.speeds[axis].max(foot.jet.tangents[axis].norm()));
        foot
    }

    /// The point of the surface under one in space, on the sheet of the neighbour `near` unless
    /// another is at least twice as close.
    fn invert(&mut self, point: &Vector, near: Option<Foot>) -> Foot {
        // A point that is no farther off than earlier ones needs no search of the whole surface.
        let usual = self.tolerance + 2.0 * self.gap;
        let mut best = match near {
            Some(near) => self.inverter.descend(near, point),
            None => self.inverter.search(point, self.tolerance),
        };
        if near.is_some() && best.distance(point) > usual {
            let found = self.inverter.search(point, self.tolerance);
            if found.distance(point) < best.distance(point) / 2.0 {
                best = found;
            }
        }
        if let Some(near) = near {
            let topology = self.inverter.topology;
            best.parameters = topology.moved_towards(best.parameters, near.parameters);
        }
        self.gap = self.gap.max(best.distance(point));
        best
    }

    /// The evenly spaced points of every piece. They are found from the middle outwards, because
    /// an end may be at a pole, where only its neighbour tells the parameters.
    fn march(&mut self, path: &Path, cx: &Context) -> Result<Vec<Foot>> {
        let last = GAPS * path.pieces.len();
        let point = |k: usize| path.at(k as f64 / GAPS as f64);
        // One off the very middle, where a symmetric edge would cross a pole.
        let middle = last / 2 - 1;
        let mut feet = vec![self.locate(&point(middle), None); last + 1];
        let forwards = (middle + 1..=last).map(|k| (k, k - 1));
        let backwards = (0..middle).rev().map(|k| (k, k + 1));
        for (k, neighbour) in forwards.chain(backwards) {
            cx.check()?;
            feet[k] = self.locate(&point(k), Some(feet[neighbour]));
        }
        Ok(feet)
    }

    /// The curve of an edge, in the direction of the edge.
    pub fn trace(&mut self, path: &Path, cx: &Context) -> Result<Vec<Segment>> {
        let feet = self.march(path, cx)?;
        let mut segments = Vec::new();
        for (k, piece) in path.pieces.iter().enumerate() {
            cx.check()?;
            self.parts_left = MOST_PARTS;
            let whole = Part {
                piece,
                range: [0.0, 1.0],
                feet: &feet[GAPS * k..=GAPS * (k + 1)],
            };
            self.fit(&whole, MOST_HALVINGS, &mut segments);
        }
        Ok(segments)
    }

    /// The points, each moved by whole periods next to the one before, and the first next to the
    /// end of what is traced. Which way an edge goes round a pole shows only at close range, so
    /// this is decided anew for every part.
    fn continuing(&self, feet: &[Foot], traced: &[Segment]) -> Vec<Foot> {
        let mut feet = feet.to_vec();
        if let Given::InSpace = self.given {
            let topology = self.inverter.topology;
            let mut previous = traced.last().map_or(feet[0].parameters, Segment::end);
            for foot in &mut feet {
                foot.parameters = topology.moved_towards(foot.parameters, previous);
                previous = foot.parameters;
            }
        }
        feet
    }

    /// Adds a line or a cubic for a part, or else does so for its halves, at most `halvings` deep.
    fn fit(&mut self, part: &Part, halvings: usize, segments: &mut Vec<Segment>) {
        let feet = self.continuing(part.feet, segments);
        let tolerance = self.tolerance.max(SHARE_OF_GAP * self.gap);
        let must_stop = halvings == 0 || self.parts_left == 0;
        // A part that cannot be halved may hold a jump, where a cubic would overshoot.
        let Fitted { segment, error } = match chord(&feet) {
            line if line.error <= tolerance || must_stop => line,
            _ => cubic(&feet),
        };
        if error <= tolerance || must_stop {
            self.error = self.error.max(error);
            segments.push(segment);
            return;
        }
        self.parts_left -= 1;
        let feet = self.doubled(part);
        let [from, to] = part.range;
        let middle = from.midpoint(to);
        for (range, feet) in [
            ([from, middle], &feet[..=GAPS]),
            ([middle, to], &feet[GAPS..]),
        ] {
            let half = Part {
                range,
                feet,
                ..*part
            };
            self.fit(&half, halvings - 1, segments);
        }
    }

    /// The points of a part, with a new one in each gap.
    fn doubled(&mut self, part: &Part) -> Vec<Foot> {
        let [from, to] = part.range;
        let mut feet = vec![part.feet[0]];
        for gap in 0..GAPS {
            let t = from + (to - from) * (gap as f64 + 0.5) / GAPS as f64;
            // An end may be at a pole, so the search starts from the side towards the middle.
            let inner_neighbour = part.feet[if gap < GAPS / 2 { gap + 1 } else { gap }];
            feet.push(self.locate(&point_on(part.piece, t), Some(inner_neighbour)));
            feet.push(part.feet[gap + 1]);
        }
        feet
    }
}

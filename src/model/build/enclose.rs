//! From the traced edges of a face to closed curves in the plane, and which side of them it is.
//!
//! On a closed surface the plane of the parameters is a covering. A loop lifts either to a closed
//! curve or, if it winds round the surface, to an endless one. All lifts that meet a window are
//! drawn, and endless ones are closed outside it. The parity of crossings then changes exactly at
//! the edges, so it gives the face or its complement. The same holds whichever way a loop is led
//! along a pole. One further fact tells the two apart: that the face ends at a free side of the
//! surface, or else that it lies to the left of its edges.

use itertools::iproduct;

use super::topology::Topology;
use crate::error::{Result, ensure};
use crate::model::rectangle::Rectangle;
use crate::model::segment::{Segment, closed_up};
use crate::model::trim::{Outline, Role, Side};

/// No loop winds round its surface more often; a long thread has a few hundred turns.
const MOST_TURNS: f64 = 2000.0;

/// At most so many rounds of a winding loop lie between its first and a window by the domain.
const ROUNDS: f64 = 3.0;

/// So many segments, at most, vote on the side that the face is on.
const VOTERS: usize = 24;

/// A vote is taken this share of the domain beside an edge, unless its margin is wider.
const BESIDE: f64 = 1e-6;

/// It is at least so many margins from the edge, to be clear of its error.
const MARGINS_BESIDE: f64 = 8.0;

/// The parameters of a segment's middle, and of two points close by that give its direction there.
const AROUND_MIDDLE: [f64; 3] = [0.49, 0.5, 0.51];

/// What a file says about the side of its loops that a face is on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Choice {
    /// To the left, seen from where the cross product of the two tangents points.
    Left,
    Right,
    /// The loops are holes in the whole surface.
    Outside,
}

/// A loop of edges, lifted to the plane.
pub struct Lift {
    /// Without gaps, from a point to that point moved by `shift`.
    segments: Vec<Segment>,
    /// Whole periods; zero unless the loop winds round the surface.
    shift: [f64; 2],
}

fn bounds_of(segments: &[Segment]) -> Rectangle {
    let widen = |bounds: Rectangle, segment: &Segment| bounds.union(&segment.bounds());
    segments.iter().fold(Rectangle::around([]), widen)
}

impl Lift {
    /// Moves each edge by whole periods to where the last one ends.
    pub fn chain(edges: Vec<Vec<Segment>>, topology: &Topology) -> Self {
        let mut segments: Vec<Segment> = Vec::new();
        for edge in edges {
            let shift = match (edge.first(), segments.last()) {
                (Some(next), Some(last)) => topology.shift_towards(next.start(), last.end()),
                _ => [0.0; 2],
            };
            segments.extend(edge.iter().map(|segment| segment.shifted(shift)));
        }
        let shift = match (segments.first(), segments.last()) {
            (Some(first), Some(last)) => topology.shift_towards(first.start(), last.end()),
            _ => [0.0; 2],
        };
        Self {
            segments: closed_up(segments, shift),
            shift,
        }
    }

    /// A loop that is closed in the plane.
    pub fn closed(segments: Vec<Segment>) -> Self {
        Self {
            segments: closed_up(segments, [0.0; 2]),
            shift: [0.0; 2],
        }
    }

    /// A rectangle that holds one round of the loop.
    pub fn bounds(&self) -> Rectangle {
        bounds_of(&self.segments)
    }

    /// The same loop, moved.
    pub fn move_by(&mut self, shift: [f64; 2]) {
        for segment in &mut self.segments {
            *segment = segment.shifted(shift);
        }
    }

    /// The loop as a closed curve, as far as the window can tell. `winding` is the parameter along
    /// which it goes round once.
    fn closed_for(&self, window: &Rectangle, winding: Option<usize>) -> Result<Vec<Segment>> {
        let Some(axis) = winding else {
            return Ok(self.segments.clone());
        };
        let mut rounds = Vec::new();
        for k in multiples_meeting(&self.bounds(), window, axis, self.shift[axis])? {
            let shift = self.shift.map(|period| k * period);
            rounds.extend(self.segments.iter().map(|segment| segment.shifted(shift)));
        }
        // Both ends are now beyond the window. Go back to the start well to one side of it.
        let everything = bounds_of(&rounds).union(window);
        let across = 1 - axis;
        let aside = everything.low[across] - everything.size()[across];
        let mut corners = [rounds[rounds.len() - 1].end(), rounds[0].start()];
        for corner in &mut corners {
            corner[across] = aside;
        }
        rounds.push(Segment::polynomial(&corners));
        Ok(closed_up(rounds, [0.0; 2]))
    }

    /// Every copy of the loop that meets the window, closed.
    fn copies(&self, window: &Rectangle, topology: &Topology) -> Result<Vec<Segment>> {
        let periods = topology.periods();
        // Copies along the direction in which the loop winds are the same endless curve.
        let turns = [0, 1].map(|axis| (self.shift[axis] / topology.domain.size()[axis]).round());
        let winding = (0..2).find(|&axis| turns[axis].abs() == 1.0);
        ensure!(
            winding.is_some() || turns == [0.0; 2],
            "a loop winds round the surface more than once"
        );
        let length_of_rounds = self.shift.map(|period| ROUNDS * period.abs());
        let reach = self.bounds().grown(length_of_rounds);
        let [across, up] = [0, 1].map(|axis| match topology.is_closed[axis] {
            true if winding != Some(axis) => multiples_meeting(&reach, window, axis, periods[axis]),
            _ => Ok(vec![0.0]),
        });
        let mut segments = Vec::new();
        for (i, j) in iproduct!(across?, up?) {
            let shift = [i * periods[0], j * periods[1]];
            let moved_back = |[u, v]: [f64; 2]| [u - shift[0], v - shift[1]];
            let seen_from_copy = Rectangle::around([window.low, window.high].map(moved_back));
            let closed = self.closed_for(&seen_from_copy, winding)?;
            segments.extend(closed.iter().map(|segment| segment.shifted(shift)));
        }
        Ok(segments)
    }
}

/// The k, in rising order, for which a rectangle moved by k periods meets the window along an axis.
fn multiples_meeting(
    bounds: &Rectangle,
    window: &Rectangle,
    axis: usize,
    period: f64,
) -> Result<Vec<f64>> {
    let from = (window.low[axis] - bounds.high[axis]) / period;
    let to = (window.high[axis] - bounds.low[axis]) / period;
    ensure!(
        from.abs() < MOST_TURNS && to.abs() < MOST_TURNS,
        "a loop winds round the surface more than {MOST_TURNS} times"
    );
    let multiples = from.min(to).ceil() as i32..=from.max(to).floor() as i32;
    Ok(multiples.map(f64::from).collect())
}

/// The loops of one face.
pub struct Loops<'a> {
    pub lifts: Vec<Lift>,
    /// None if the face is what the loops enclose in the plane.
    pub choice: Option<Choice>,
    pub topology: &'a Topology,
    /// How far the loops may be from the true ones, in each parameter.
    pub margin: [f64; 2],
}

impl Loops<'_> {
    /// The outline of the face, valid within a domain that is a full period wherever the surface
    /// is closed.
    pub fn outline(&self, domain: &Rectangle) -> Result<Outline> {
        let size = domain.size();
        // The window holds the points that are tested below: just over a seam, or well beyond a
        // free side.
        let window = domain.grown([0, 1].map(|axis| match self.topology.is_closed[axis] {
            true => 2.0 * self.margin[axis] + BESIDE * size[axis],
            false => size[axis],
        }));
        let mut segments = Vec::new();
        for lift in &self.lifts {
            segments.extend(lift.copies(&window, self.topology)?);
        }
        let mut outline = Outline::new(Role::Keep, segments);
        outline.role = match self.choice {
            None => Role::Keep,
            Some(Choice::Outside) => Role::Cut,
            Some(choice) => self
                .role_by_free_sides(&outline, domain)
                .unwrap_or_else(|| self.role_by_vote(&outline, domain, choice)),
        };
        Ok(outline)
    }

    /// Beyond a side that is neither glued nor a pole there is no face. None if there is no such
    /// side, or if two disagree.
    fn role_by_free_sides(&self, outline: &Outline, domain: &Rectangle) -> Option<Role> {
        let mut sides = Vec::new();
        for (axis, end) in iproduct!(0..2, 0..2) {
            if !self.topology.is_closed[axis] && !self.topology.is_pole[axis][end] {
                // Half the domain beyond the middle of that side.
                let mut shares = [0.5; 2];
                shares[axis] = [-0.5, 1.5][end];
                sides.push(outline.locate(&Rectangle::around([domain.at(shares)])));
            }
        }
        let some_are_enclosed = sides.contains(&Side::Inside);
        let some_are_not = sides.contains(&Side::Outside);
        match (some_are_enclosed, some_are_not) {
            (false, true) => Some(Role::Keep),
            (true, false) => Some(Role::Cut),
            _ => None,
        }
    }

    /// Points just beside the edges, on the side that the file names, are in the face.
    fn role_by_vote(&self, outline: &Outline, domain: &Rectangle, choice: Choice) -> Role {
        let size = domain.size();
        let to_the_left = if choice == Choice::Left { 1.0 } else { -1.0 };
        let offsets =
            [0, 1].map(|axis| (BESIDE * size[axis]).max(MARGINS_BESIDE * self.margin[axis]));
        // Each vote weighs as much as the length of the edges that it stands for.
        let mut balance = 0.0;
        for lift in &self.lifts {
            let stride = lift.segments.len().div_ceil(VOTERS).max(1);
            for segment in lift.segments.iter().step_by(stride) {
                let [before, point, after] = AROUND_MIDDLE.map(|t| segment.at(t));
                let [du, dv] = [0, 1].map(|axis| (after[axis] - before[axis]) / size[axis]);
                let length = du.hypot(dv);
                let normal = [-dv, du].map(|x| to_the_left * x / length);
                let beside = [0, 1].map(|axis| point[axis] + offsets[axis] * normal[axis]);
                if length == 0.0 || self.is_on_pole(point) {
                    continue;
                }
                let probe = self.topology.moved_towards(beside, domain.centre());
                match outline.locate(&Rectangle::around([probe])) {
                    Side::Inside => balance += length * stride as f64,
                    Side::Outside => balance -= length * stride as f64,
                    Side::Border => {}
                }
            }
        }
        if balance > 0.0 { Role::Keep } else { Role::Cut }
    }

    /// Along a pole a loop may have been led either way, so its direction there means nothing.
    fn is_on_pole(&self, point: [f64; 2]) -> bool {
        /// As a share of the domain.
        const NEAR: f64 = 1e-3;
        let Topology {
            domain, is_pole, ..
        } = self.topology;
        iproduct!(0..2, 0..2).any(|(axis, end)| {
            let side = [domain.low, domain.high][end][axis];
            is_pole[axis][end] && (point[axis] - side).abs() <= NEAR * domain.size()[axis]
        })
    }
}

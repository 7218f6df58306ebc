//! Rational Bézier curves in the plane of the parameters, of which trims are made.

use smallvec::SmallVec;

use super::rectangle::Rectangle;

/// A control point of a segment. The weight is positive, and the point is not multiplied by it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Handle {
    pub point: [f64; 2],
    pub weight: f64,
}

impl Handle {
    /// The point at the share `t` of the way to another, taken with the weights.
    fn towards(self, other: Self, t: f64) -> Self {
        let weight = self.weight + t * (other.weight - self.weight);
        let share = t * other.weight / weight;
        let coordinate = |k: usize| self.point[k] + share * (other.point[k] - self.point[k]);
        Self {
            point: [coordinate(0), coordinate(1)],
            weight,
        }
    }
}

/// A rational Bézier curve over the interval from 0 to 1. It lies in the hull of its handles.
#[derive(Debug, Clone, PartialEq)]
pub struct Segment {
    pub handles: SmallVec<[Handle; 4]>,
}

impl Segment {
    /// The polynomial curve with these control points, of which there are at least two.
    pub fn polynomial(points: &[[f64; 2]]) -> Self {
        let handle = |&point| Handle { point, weight: 1.0 };
        Self {
            handles: points.iter().map(handle).collect(),
        }
    }

    /// The point at 0.
    pub fn start(&self) -> [f64; 2] {
        self.handles[0].point
    }

    /// The point at 1.
    pub fn end(&self) -> [f64; 2] {
        self.handles[self.handles.len() - 1].point
    }

    /// A rectangle that holds the curve.
    pub fn bounds(&self) -> Rectangle {
        Rectangle::around(self.handles.iter().map(|handle| handle.point))
    }

    /// The parts before and after `t`, by de Casteljau's scheme.
    pub fn split(&self, t: f64) -> [Self; 2] {
        let mut before = self.clone();
        let mut after = self.clone();
        for level in 1..self.handles.len() {
            for i in 0..self.handles.len() - level {
                after.handles[i] = after.handles[i].towards(after.handles[i + 1], t);
            }
            before.handles[level] = after.handles[0];
        }
        [before, after]
    }

    /// The point at `t`.
    pub fn at(&self, t: f64) -> [f64; 2] {
        self.split(t)[0].end()
    }

    /// The same curve, moved.
    pub fn shifted(&self, by: [f64; 2]) -> Self {
        let mut moved = self.clone();
        for handle in &mut moved.handles {
            handle.point = [handle.point[0] + by[0], handle.point[1] + by[1]];
        }
        moved
    }

    /// The parts that lie in a rectangle.
    pub fn clipped(&self, window: &Rectangle) -> Vec<Self> {
        let mut intervals = Vec::new();
        self.find_inside(window, [0.0, 1.0], &mut intervals);
        let part = |[from, to]: [f64; 2]| {
            let [head, _] = self.split(to);
            let [_, part] = head.split(from / to);
            part
        };
        intervals.into_iter().map(part).collect()
    }

    /// Bisects this part of a curve, and adds the intervals that are wholly in the window.
    fn find_inside(&self, window: &Rectangle, [from, to]: [f64; 2], found: &mut Vec<[f64; 2]>) {
        /// Bisection stops near the precision of the parameter.
        const SHORTEST: f64 = 1e-14;
        let bounds = self.bounds();
        if window.contains(bounds.low) && window.contains(bounds.high) {
            match found.last_mut() {
                Some([_, end]) if *end == from => *end = to,
                _ => found.push([from, to]),
            }
        } else if window.meets(&bounds) && to - from > SHORTEST && !self.skirts(window) {
            let middle = from.midpoint(to);
            let [before, after] = self.split(0.5);
            before.find_inside(window, [from, middle], found);
            after.find_inside(window, [middle, to], found);
        }
    }

    /// Whether the curve stays within rounding of a side of the window, or beyond it. Bisection
    /// could not tell which of its points are inside.
    fn skirts(&self, window: &Rectangle) -> bool {
        let bounds = self.bounds();
        (0..2).any(|axis| {
            let rounding = 4.0 * f64::EPSILON * window.low[axis].abs().max(window.high[axis].abs());
            bounds.high[axis] <= window.low[axis] + rounding
                || bounds.low[axis] >= window.high[axis] - rounding
        })
    }
}

/// The segments in turn, with a straight line across each gap. The last is joined to the start of
/// the first, moved by `shift`.
pub fn closed_up(segments: impl IntoIterator<Item = Segment>, shift: [f64; 2]) -> Vec<Segment> {
    let mut chain: Vec<Segment> = Vec::new();
    for segment in segments {
        extend_to(&mut chain, segment.start());
        chain.push(segment);
    }
    if let Some([u, v]) = chain.first().map(Segment::start) {
        extend_to(&mut chain, [u + shift[0], v + shift[1]]);
    }
    chain
}

/// Makes a chain end exactly at a point. A gap of a few roundings needs no line of its own.
fn extend_to(chain: &mut Vec<Segment>, point: [f64; 2]) {
    let Some(last) = chain.last_mut() else {
        return;
    };
    let end = last.end();
    let is_rounding = |k: usize| (end[k] - point[k]).abs() <= 8.0 * f64::EPSILON * point[k].abs();
    match last.handles.last_mut() {
        Some(handle) if is_rounding(0) && is_rounding(1) => handle.point = point,
        _ => chain.push(Segment::polynomial(&[end, point])),
    }
}

//! Hits on the pieces of one face, of which some may be the same point.

use std::cmp::Ordering;
use std::rc::Rc;

use num_traits::Signed;

use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::to_float;
use crate::poly::{Interval, Poly, Real};
use crate::query::exact::{PlanePoint, values_on};

/// Irrational positions that agree to this many bits, and to twice those of the data besides, are
/// taken to be equal. A tangent ray that is moved by e gives two hits about the root of e apart.
const EXTRA_BITS: u64 = 128;

/// The bits that are gained between two comparisons.
const BITS_PER_STEP: usize = 32;

/// A hit on one piece.
pub struct Candidate {
    pub position: f64,
    /// A bound on the error of `position`.
    pub uncertainty: f64,
    /// Those of the face's spline.
    pub parameters: [f64; 2],
    pub basis: Basis,
}

/// What is known about a candidate.
pub enum Basis {
    /// Floating point has proved that there is a hit, and no other one near it on the piece.
    Float,
    Exact(Box<ExactPosition>),
    /// It is where rounded data meets: on a seam that does not quite close, or on a trimming curve.
    Rounded,
}

/// The position on the ray, as a function of the parameters of a piece that go to the ray.
pub struct PositionFunction {
    pub top: Poly,
    pub bottom: Poly,
    /// The size of the numbers in the problem.
    pub bits: u64,
}

/// The value of that function at a hit.
#[derive(Clone)]
pub struct ExactPosition {
    pub function: Rc<PositionFunction>,
    pub point: PlanePoint,
}

impl ExactPosition {
    fn narrow(&mut self) {
        for coordinate in &mut self.point {
            if let Real::Root(root) = coordinate {
                root.narrow(BITS_PER_STEP);
            }
        }
    }

    fn most_steps(&self) -> u64 {
        (EXTRA_BITS + 2 * self.function.bits).div_ceil(BITS_PER_STEP as u64)
    }

    /// Holds the position, once the interval of the bottom is clear of 0.
    fn interval(&mut self, cx: &Context) -> Result<Interval> {
        loop {
            cx.check()?;
            let bottom = values_on(&self.function.bottom, &self.point);
            if !bottom.contains_zero() {
                let inverse = Interval {
                    low: bottom.high.recip(),
                    high: bottom.low.recip(),
                };
                return Ok(values_on(&self.function.top, &self.point).mul(&inverse));
            }
            self.narrow();
        }
    }

    /// The position in floating point, unless it is behind the origin.
    pub fn ahead(&mut self, cx: &Context) -> Result<Option<f64>> {
        for _ in 0..self.most_steps() {
            let interval = self.interval(cx)?;
            if interval.high.is_negative() {
                return Ok(None);
            }
            let ends = [&interval.low, &interval.high].map(to_float);
            if !interval.low.is_negative() && ends[1] - ends[0] <= f64::EPSILON * ends[1] {
                return Ok(Some(ends[0]));
            }
            self.narrow();
        }
        Ok(Some(to_float(&self.interval(cx)?.low).max(0.0)))
    }

    fn compare(&self, other: &Self, cx: &Context) -> Result<Ordering> {
        let mut this = self.clone();
        let mut other = other.clone();
        for _ in 0..this.most_steps().max(other.most_steps()) {
            let intervals = [this.interval(cx)?, other.interval(cx)?];
            if !intervals[0].meets(&intervals[1]) {
                return Ok(intervals[0].low.cmp(&intervals[1].low));
            }
            this.narrow();
            other.narrow();
        }
        Ok(Ordering::Equal)
    }
}

impl Candidate {
    /// Whether it comes from floating point alone.
    pub fn is_float(&self) -> bool {
        matches!(self.basis, Basis::Float)
    }

    /// Whether floating point leaves it open that the two are one point.
    pub fn is_near(&self, other: &Self) -> bool {
        (self.position - other.position).abs() <= self.uncertainty + other.uncertainty
    }

    fn is_same_point(&self, other: &Self, cx: &Context) -> Result<bool> {
        match (&self.basis, &other.basis) {
            _ if !self.is_near(other) => Ok(false),
            (Basis::Exact(a), Basis::Exact(b)) => Ok(a.compare(b, cx)?.is_eq()),
            _ => Ok(true),
        }
    }
}

/// The first candidate for each point, since seams, poles and the sides of pieces give several.
pub fn distinct(candidates: Vec<Candidate>, cx: &Context) -> Result<Vec<Candidate>> {
    let mut kept: Vec<Candidate> = Vec::new();
    'candidates: for candidate in candidates {
        for earlier in &kept {
            if candidate.is_same_point(earlier, cx)? {
                continue 'candidates;
            }
        }
        kept.push(candidate);
    }
    Ok(kept)
}

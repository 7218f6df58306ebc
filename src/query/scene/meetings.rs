//! Where the trimming curves of a face meet an algebraic curve in the parameters of a piece.

use itertools::{Itertools, iproduct};

use super::rim::{Edge, Sample};
use crate::arith::Rational;
use crate::model::numbers::to_float;
use crate::model::{Face, Rectangle};
use crate::poly::Poly;

/// A point of a trimming curve may be off by this share of a piece, besides the curve's margin.
const CURVE_ROUNDING: f64 = 1e-12;

/// The points of a piece where the rim of its face crosses a curve, joins it or leaves it.
pub fn meetings(face: &Face, rim: &[Edge], piece: usize, curve: &Poly) -> Vec<Sample> {
    let cell = face.pieces()[piece].cell;
    let size = cell.size();
    let margin = [0, 1].map(|axis| face.trim().margin[axis] + CURVE_ROUNDING * size[axis]);
    let curve = RoundedCurve::new(curve, cell);
    let is_positive = |sample: &Sample| curve.is_positive(sample.parameters);
    let is_on_curve = |sample: &Sample| curve.passes(sample.parameters, margin);

    let mut meetings = Vec::new();
    for edge in rim {
        for (&a, &b) in edge.samples.iter().tuple_windows() {
            match (is_on_curve(&a), is_on_curve(&b)) {
                (true, false) => meetings.push(a),
                (false, true) => meetings.push(b),
                (false, false) if is_positive(&a) != is_positive(&b) => {
                    let is_like_a = |x: &Sample| is_positive(x) == is_positive(&a);
                    meetings.push(edge.last_with(face, [a, b], is_like_a));
                }
                _ => {}
            }
        }
    }
    meetings.retain(|meeting| cell.grown(margin).contains(meeting.parameters));
    meetings
}

/// A curve in the parameters of a piece, in floating point.
struct RoundedCurve {
    /// The exponents of each term, and its coefficient over the largest.
    terms: Vec<(Vec<u32>, f64)>,
    cell: Rectangle,
}

impl RoundedCurve {
    fn new(curve: &Poly, cell: Rectangle) -> Self {
        let coefficients = curve.entries().map(|(_, coefficient)| coefficient);
        let largest = coefficients
            .max_by_key(|c| c.bits())
            .expect("a curve has terms");
        let mut terms = Vec::new();
        for (exponents, coefficient) in curve.entries() {
            let share = Rational::new(coefficient.clone(), largest.clone());
            terms.push((exponents, to_float(&share)));
        }
        Self { terms, cell }
    }

    /// At parameters of the spline.
    fn is_positive(&self, parameters: [f64; 2]) -> bool {
        let size = self.cell.size();
        let [x, y] = [0, 1].map(|axis| (parameters[axis] - self.cell.low[axis]) / size[axis]);
        let mut value = 0.0;
        for (powers, coefficient) in &self.terms {
            value += coefficient * x.powi(powers[0] as i32) * y.powi(powers[1] as i32);
        }
        value > 0.0
    }

    /// Whether it separates the corners of the rectangle with this margin around a point.
    fn passes(&self, parameters: [f64; 2], margin: [f64; 2]) -> bool {
        let area = Rectangle::around([parameters]).grown(margin);
        let corners = iproduct!([0.0, 1.0], [0.0, 1.0]).map(|shares| area.at(shares.into()));
        !corners.map(|corner| self.is_positive(corner)).all_equal()
    }
}

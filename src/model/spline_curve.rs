//! B-spline and NURBS curves with exact numbers.

use num_traits::Signed;

use super::knots::{Knots, Span};
use super::numbers::{Vector, whole};
use super::pieces::{Weighted, projected, value_and_slope};
use super::placement::Placement;
use super::segment::{Handle, Segment};
use super::spline::{FloatSpan, blend, blend_exactly, weighted};
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::surface::ControlPoint;

/// A spline curve with positive weights. One in the plane of the parameters has z = 0.
#[derive(Debug, Clone, PartialEq)]
pub struct SplineCurve {
    pub knots: Knots,
    pub points: Vec<ControlPoint>,
}

/// One polynomial piece of a spline curve, in floating point.
#[derive(Debug, Clone)]
pub struct CurvePiece {
    pub range: [f64; 2],
    pub points: Vec<Weighted>,
}

impl CurvePiece {
    /// The shadow in the plane of the first two coordinates.
    pub fn segment(&self) -> Segment {
        let handle = |&[x, y, _, weight]: &Weighted| Handle {
            point: [x / weight, y / weight],
            weight,
        };
        Segment {
            handles: self.points.iter().map(handle).collect(),
        }
    }
}

/// The point of a curve with these pieces at a value of its parameter.
pub fn point_at(pieces: &[CurvePiece], parameter: f64) -> Vector {
    let before = pieces.partition_point(|piece| piece.range[1] <= parameter);
    let CurvePiece { range, points } = &pieces[before.min(pieces.len() - 1)];
    let share = (parameter - range[0]) / (range[1] - range[0]);
    projected(value_and_slope(points, share)[0])
}

impl SplineCurve {
    /// Checks the weights, and that the points fit the knots.
    pub fn new(knots: Knots, points: Vec<ControlPoint>) -> Result<Self> {
        ensure!(
            points.len() == knots.points(),
            "expected {} control points, but there are {}",
            knots.points(),
            points.len()
        );
        ensure!(
            points.iter().all(|point| point.weight.is_positive()),
            "a weight of a curve is not positive"
        );
        Ok(Self { knots, points })
    }

    /// Straight lines through the points in turn. The parameter is k at point k.
    pub fn polyline(points: Vec<ControlPoint>) -> Result<Self> {
        let last = points.len() as i64 - 1;
        let values = std::iter::once(0).chain(0..=last).chain([last]);
        let knots = Knots::new(1, points.len(), values.map(whole).collect())?;
        Self::new(knots, points)
    }

    /// The image under a placement.
    pub fn placed(&self, placement: &Placement) -> Self {
        let placed = |point| placement.control_point(point);
        Self {
            knots: self.knots.clone(),
            points: self.points.iter().map(placed).collect(),
        }
    }

    /// The Bézier points over a span.
    pub fn bezier_points(&self, span: &Span) -> Result<Vec<ControlPoint>> {
        let order = self.knots.degree() + 1;
        let column = Dense::from_fn(order, 1, |i, _| self.points[span.first_point + i].clone());
        let unchanged = Dense::filled(1, 1, whole(1));
        Ok(blend_exactly(&self.knots.exact_shares(span), &column, &unchanged)?.entries)
    }

    /// The Bézier pieces in order, in floating point.
    pub fn pieces(&self) -> Vec<CurvePiece> {
        let controls: Vec<Weighted> = self.points.iter().map(weighted).collect();
        let piece = |span: &FloatSpan| {
            let acting = &controls[span.first_point..];
            let point = |k: usize| blend(span.shares.row(k), acting.iter().copied());
            CurvePiece {
                range: span.range,
                points: (0..span.shares.rows).map(point).collect(),
            }
        };
        FloatSpan::all(&self.knots).iter().map(piece).collect()
    }
}

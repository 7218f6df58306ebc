//! A local minimum of the distance from a point to a Bézier piece, by Newton's method.

use nalgebra::{Matrix2, Vector2};

use crate::model::Piece;
use crate::model::numbers::Vector;

/// Parameters of the piece, from 0 to 1.
type Point = Vector2<f64>;

/// Far more than Newton's method needs near a minimum that is not flat.
const MOST_STEPS: usize = 30;
/// A step that leads further away is halved at most this often.
const MOST_HALVINGS: usize = 8;
/// After a step this short the next would be lost in rounding.
const LAST_STEP: f64 = 1e-11;
/// The step of the differences that stand for second derivatives. Its error only slows the method.
const PROBE: f64 = 1e-7;
/// The roundings in a distance, by which a step may seem to lead further away.
const NOISE: f64 = 16.0 * f64::EPSILON;

/// The parameters of the spline at which a descent from `start` ends, within the cell.
pub fn local_minimum(piece: &Piece, target: &Vector, start: [f64; 2]) -> [f64; 2] {
    let landscape = Landscape { piece, target };
    let size = piece.cell.size();
    let mut x = Point::from_fn(|axis, _| (start[axis] - piece.cell.low[axis]) / size[axis]);
    for _ in 0..MOST_STEPS {
        let Some(next) = landscape.step_from(x) else {
            break;
        };
        let length = (next - x).amax();
        x = next;
        if length < LAST_STEP {
            break;
        }
    }
    piece.cell.clamp(piece.cell.at(x.into()))
}

/// The distance from the target, as a function on the piece.
struct Landscape<'a> {
    piece: &'a Piece,
    target: &'a Vector,
}

/// What is known at one point.
struct Survey {
    distance: f64,
    /// Of half the square of the distance.
    gradient: Point,
    /// The square of the length of each tangent.
    stretch: Point,
}

impl Landscape<'_> {
    fn survey(&self, x: Point) -> Survey {
        let jet = self.piece.jet(self.piece.cell.at(x.into()));
        let size = self.piece.cell.size();
        let tangents = [0, 1].map(|axis| jet.tangents[axis] * size[axis]);
        let offset = jet.point - self.target;
        Survey {
            distance: offset.norm(),
            gradient: tangents.map(|tangent| tangent.dot(&offset)).into(),
            stretch: tangents.map(|tangent| tangent.norm_squared()).into(),
        }
    }

    /// A point that is no further from the target than `x`.
    fn step_from(&self, x: Point) -> Option<Point> {
        let here = self.survey(x);
        let limit = here.distance + NOISE * (here.distance + self.target.amax());
        let mut step = self.newton_step(x, &here);
        for _ in 0..MOST_HALVINGS {
            let next = (x + step).map(|share| share.clamp(0.0, 1.0));
            if self.survey(next).distance <= limit {
                return Some(next);
            }
            step /= 2.0;
        }
        None
    }

    fn newton_step(&self, x: Point, here: &Survey) -> Point {
        let mut gradient = here.gradient;
        let change = |unit: Point| (self.survey(x + unit * PROBE).gradient - gradient) / PROBE;
        let mut hessian = Matrix2::from_columns(&[change(Point::x()), change(Point::y())]);
        for axis in 0..2 {
            // A parameter stays as it is on a side that the slope pushes it against.
            let is_held = match gradient[axis] > 0.0 {
                true => x[axis] <= 0.0,
                false => x[axis] >= 1.0,
            };
            if is_held {
                gradient[axis] = 0.0;
                hessian.fill_row(axis, 0.0);
                hessian.fill_column(axis, 0.0);
                hessian[(axis, axis)] = 1.0;
            }
        }
        match hessian.cholesky() {
            Some(factors) => -factors.solve(&gradient),
            // Where the distance is not convex, each parameter moves as it would on its tangent.
            None => -gradient.component_div(&here.stretch.add_scalar(f64::MIN_POSITIVE)),
        }
    }
}

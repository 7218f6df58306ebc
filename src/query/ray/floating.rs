//! The hits of a ray on a Bézier piece, proved in floating point.
//!
//! Two planes through the ray give two polynomials F = (f, g) in the parameters, whose common zeros
//! are the hits. Their Bernstein coefficients are known up to an error that is carried along. The
//! unit square is split until each rectangle passes one of two tests:
//!
//! - Some combination of f and g has coefficients of one sign, so there is no zero.
//! - With M the inverse of the mean Jacobian, the map x - M F(x) contracts by a factor L < 1. Then
//!   there is at most one zero, and it is within |M F(x)| / (1 - L) of any x. If that ball lies in
//!   the rectangle, the zero exists by Banach's theorem. Newton's method finds a good x.
//!
//! No rectangle around a double zero passes, nor one with a zero on its side. Then there is no
//! answer here.

use nalgebra::{Matrix2, Vector2};

use super::candidate::{Basis, Candidate};
use super::line::Ray;
use crate::model::{Piece, Rectangle, Side};
use crate::query::scene::Member;
use crate::query::scene::net::Net;

type Point = Vector2<f64>;

/// Roundings in a coefficient, for each degree: of the data, of knot insertion, of the placement,
/// of the planes and of an evaluation, with a factor of two to spare.
const ROUNDINGS_PER_DEGREE: f64 = 16.0;
/// Roundings for each degree that one split adds.
const ROUNDINGS_PER_SPLIT: f64 = 4.0;
/// Covers what underflow loses.
const LEAST_ERROR: f64 = 1e-140;

/// Where a rectangle is split. Symmetric data has its hits at 1/2, which would then be on a side.
const SPLIT: f64 = 0.493_827_1;
/// The largest L that is accepted. With a larger one, splitting again is quicker.
const CONTRACTION: f64 = 0.7;
/// The largest proved error of a parameter of the piece. The true error is about a hundred times
/// smaller.
const ACCURACY: f64 = 1e-8;
/// Newton's method doubles the digits in each step, from about one.
const NEWTON_STEPS: usize = 8;
/// After a step this short the next would be lost in rounding.
const LAST_STEP: f64 = 1e-9;
/// Coefficients that differ by less than this many errors hold nothing more to learn.
const NOISE: f64 = 8.0;
/// After this many rectangles exact arithmetic is about as quick.
const MOST_RECTANGLES: usize = 5_000;

/// The hits that the trims keep, or nothing if floating point cannot prove what they are.
pub fn hits(member: &Member, index: usize, ray: &Ray) -> Option<Vec<Candidate>> {
    let piece = &member.face.pieces()[index];
    let view = View::new(piece, member.reach, ray);
    let mut hits = Vec::new();
    for zero in view.across.zeros()? {
        let hit = view.hit(&zero, piece)?;
        if hit.position < 0.0 {
            continue;
        }
        let corners = [-zero.radius, zero.radius].map(|step| zero.centre.add_scalar(step));
        let area = Rectangle::around(corners.map(|corner| piece.cell.at(corner.into())));
        let has_exact_trim = !member.face.sheet().exact_trim.is_empty();
        match member.face.trim().locate_area(&area) {
            Side::Outside => {}
            Side::Border if has_exact_trim => return None,
            Side::Border | Side::Inside => hits.push(hit),
        }
    }
    Some(hits)
}

/// A piece in coordinates in which the ray is an axis.
struct View {
    across: Equations,
    /// The weighted offset from the origin in the ray's largest coordinate, and the weight.
    along: Net<2>,
    /// That coordinate of the direction.
    speed: f64,
    weight_error: f64,
}

impl View {
    fn new(piece: &Piece, reach: f64, ray: &Ray) -> Self {
        let main = ray.direction.iamax();
        let others = [(main + 1) % 3, (main + 2) % 3];
        let speed = ray.direction[main];
        let slopes = others.map(|axis| ray.direction[axis] / speed);
        let offset = |point: &[f64; 4], axis: usize| point[axis] - ray.origin[axis] * point[3];
        let across = piece.net.map(|point| {
            [0, 1].map(|k| offset(point, others[k]) - slopes[k] * offset(point, main))
        });
        let along = Net::new(piece.net.map(|point| [offset(point, main), point[3]]));

        let heaviest = along.entries().map(|[_, w]| w.abs()).fold(0.0, f64::max);
        let degree = along.degrees().iter().sum::<usize>() as f64;
        let weight_error = ROUNDINGS_PER_DEGREE * (degree + 1.0) * f64::EPSILON * heaviest;
        let error = weight_error * (reach + ray.origin.amax()) + LEAST_ERROR;
        let net = Net::new(across);
        Self {
            across: Equations { net, error },
            along,
            speed,
            weight_error,
        }
    }

    /// The point of the line at a zero, if it is certain on which side of the origin it lies.
    fn hit(&self, zero: &Ball, piece: &Piece) -> Option<Candidate> {
        // Over the ball a polynomial changes by at most the radius times its slopes.
        let mut errors = Point::new(self.across.error, self.weight_error);
        for axis in 0..2 {
            let degree = self.along.degrees()[axis] as f64;
            let differences = self.along.differences(axis).map(|d| Point::from(d).abs());
            errors += differences.fold(Point::zeros(), |a, b| a.sup(&b)) * degree * zero.radius;
        }
        let [offset, weight] = self.along.linearization(zero.centre.into()).value;
        let [offset_error, weight_error]: [f64; 2] = errors.into();
        // A divisor that is off by less than half at most doubles the error of first order.
        if offset.abs() <= offset_error || weight.abs() <= 2.0 * weight_error {
            return None;
        }
        let position = offset / weight / self.speed;
        let relative_error = offset_error / offset.abs() + weight_error / weight.abs();
        Some(Candidate {
            position,
            uncertainty: 2.0 * relative_error * position.abs(),
            parameters: piece.cell.at(zero.centre.into()),
            basis: Basis::Float,
        })
    }
}

/// A square in the parameters.
struct Ball {
    centre: Point,
    radius: f64,
}

/// What the tests say about a rectangle.
enum Verdict {
    NoZero,
    OneZero(Ball),
    Open,
    /// No smaller rectangle would do better.
    Hopeless,
}

/// F on a rectangle.
#[derive(Clone)]
struct Equations {
    net: Net<2>,
    /// Bounds the error of each coefficient, and of each computed value.
    error: f64,
}

impl Equations {
    /// A ball around each zero.
    fn zeros(&self) -> Option<Vec<Ball>> {
        let mut zeros = Vec::new();
        let mut pending = vec![self.clone()];
        for _ in 0..MOST_RECTANGLES {
            let Some(rectangle) = pending.pop() else {
                return Some(zeros);
            };
            match rectangle.verdict() {
                Verdict::NoZero => {}
                Verdict::OneZero(zero) => zeros.push(zero),
                Verdict::Open => pending.extend(rectangle.halves()?),
                Verdict::Hopeless => return None,
            }
        }
        None
    }

    /// Splits the parameter along which F changes more, unless it changes only by noise.
    fn halves(&self) -> Option<[Self; 2]> {
        let degrees = self.net.degrees().map(|degree| degree as f64);
        let steepest = |axis: usize| {
            let sizes = self.net.differences(axis).map(|d| Point::from(d).amax());
            sizes.fold(0.0, f64::max) * degrees[axis]
        };
        let changes = Point::new(steepest(0), steepest(1));
        if changes.max() <= NOISE * self.error {
            return None;
        }
        let axis = changes.imax();
        let sizes = self.net.entries().map(|&entry| Point::from(entry).amax());
        let rounding = f64::EPSILON * sizes.fold(0.0, f64::max);
        let error = self.error + ROUNDINGS_PER_SPLIT * degrees[axis] * rounding;
        Some(self.net.split(axis, SPLIT).map(|net| Self { net, error }))
    }

    /// Tries the test of signs, and then that of contraction.
    fn verdict(&self) -> Verdict {
        if self.keeps_sign(Point::x()) || self.keeps_sign(Point::y()) {
            return Verdict::NoZero;
        }
        // The combinations that stay nearly constant along a side vary the least.
        let jacobian = self.mean_jacobian();
        let normals = [0, 1].map(|axis| Point::new(-jacobian[(1, axis)], jacobian[(0, axis)]));
        if normals.into_iter().any(|normal| self.keeps_sign(normal)) {
            return Verdict::NoZero;
        }
        let Some(inverse) = jacobian.try_inverse() else {
            return Verdict::Open;
        };
        // The error of M F is at most that of F times the maximum norm of M.
        let error = inverse.abs().column_sum().max() * self.error;
        let contraction = self.contraction(&inverse, error);
        if contraction < CONTRACTION && error.is_finite() {
            self.only_zero(&inverse, error, contraction)
        } else {
            Verdict::Open
        }
    }

    /// Whether the combination of f and g with these weights has one sign on the rectangle.
    fn keeps_sign(&self, weights: Point) -> bool {
        let error = weights.abs().sum() * self.error + f64::MIN_POSITIVE;
        let values = self
            .net
            .entries()
            .map(|[f, g]| weights.x * f + weights.y * g);
        values.clone().all(|value| value > error) || values.clone().all(|value| value < -error)
    }

    /// From the values at the corners, with the sides of the rectangle as units.
    fn mean_jacobian(&self) -> Matrix2<f64> {
        let [last_row, last_column] = self.net.degrees();
        let at = |i, j| Point::from(self.net.coefficients[(i, j)]);
        let diagonal = at(last_row, last_column) - at(0, 0);
        let other_diagonal = at(last_row, 0) - at(0, last_column);
        Matrix2::from_columns(&[diagonal + other_diagonal, diagonal - other_diagonal]) / 2.0
    }

    /// A bound on the norm of the derivative of x - M F(x), where M F has the given error.
    fn contraction(&self, inverse: &Matrix2<f64>, error: f64) -> f64 {
        let mut row_sums = Point::zeros();
        for (axis, unit) in [Point::x(), Point::y()].iter().enumerate() {
            let degree = self.net.degrees()[axis] as f64;
            let mut largest = Point::zeros();
            for difference in self.net.differences(axis) {
                let slope = inverse * Point::from(difference) * degree;
                largest = largest.sup(&(unit - slope).abs());
            }
            row_sums += largest.add_scalar(2.0 * degree * error);
        }
        row_sums.max()
    }

    /// Decides whether the one zero that a contraction allows is there.
    fn only_zero(&self, inverse: &Matrix2<f64>, error: f64, contraction: f64) -> Verdict {
        let x = self.newton();
        let residual = inverse * Point::from(self.net.linearization(x.into()).value);
        let radius = (residual.amax() + error) / (1.0 - contraction);
        // How far a point is inside the rectangle; negative outside.
        let depth = |point: Point| 0.5 - point.add_scalar(-0.5).amax();

        // The zero is also its own image, so it is within L times the radius of the image of x.
        if depth(x - residual) < -(contraction * radius + error) {
            return Verdict::NoZero;
        }
        let [width, height] = self.net.area.size();
        let zero = Ball {
            centre: self.net.area.at(x.into()).into(),
            radius: radius * width.max(height) + NOISE * f64::EPSILON,
        };
        if depth(x) > radius && zero.radius <= ACCURACY {
            Verdict::OneZero(zero)
        } else if residual.amax() <= error && depth(x) <= radius {
            // Within rounding, the zero is on a side.
            Verdict::Hopeless
        } else {
            Verdict::Open
        }
    }

    /// Newton's method from the centre, held within the rectangle.
    fn newton(&self) -> Point {
        let mut x = Point::repeat(0.5);
        for _ in 0..NEWTON_STEPS {
            let linear = self.net.linearization(x.into());
            let Some(inverse) = Matrix2::from(linear.slopes).try_inverse() else {
                break;
            };
            let before = x;
            x = (x - inverse * Point::from(linear.value)).map(|share| share.clamp(0.0, 1.0));
            if (x - before).amax() < LAST_STEP {
                break;
            }
        }
        x
    }
}

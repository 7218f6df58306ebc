//! A part of a face as a Bézier net in floating point, with a bound on its rounding.
//!
//! A rounded net defines a surface of its own, exactly. That surface is within [`Hull::error`] of
//! the true one, so a distance that is proved for it holds for the face with that much added.

use nalgebra::Vector4;
use num_traits::{Signed, ToPrimitive};

use crate::arith::Rational;
use crate::linalg::Dense;
use crate::model::numbers::Vector;
use crate::model::{Face, Jet, Rectangle, Side};
use crate::surface::Patch;

/// A control point (wx, wy, wz, w).
pub type Weighted = Vector4<f64>;

/// The rounding of the corners of a cell, relative to the parameters, after any number of halvings
/// that a proof can afford.
const PARAMETER_ROUNDING: f64 = 256.0 * f64::EPSILON;

/// The part of a face over a rectangle of its parameters.
#[derive(Clone)]
pub struct Cell<'a> {
    face: &'a Face,
    area: Rectangle,
    /// Measured from the origin of the cover. The first parameter runs down the rows.
    pub net: Dense<Weighted>,
    /// How far each component of a control point may be from the true one.
    errors: Vector4<f64>,
}

/// A ball that holds a cell whose weights are positive.
pub struct Hull {
    /// The point of the cell at the middle of its parameters.
    pub middle: Vector,
    pub radius: f64,
    /// How far a point of the rounded net may be from that of the face.
    pub error: f64,
}

impl<'a> Cell<'a> {
    /// The whole of a patch, which is the piece of the face over `area`.
    pub fn new(face: &'a Face, area: Rectangle, patch: &Patch, origin: &[Rational; 3]) -> Self {
        let net = patch.net.map(|point| {
            // Weights matter only up to a common factor, which may be huge or negative.
            let weight = quotient(&point.weight, &patch.net.entries[0].weight);
            let coordinate = |axis: usize| difference(&point.position[axis], &origin[axis]);
            Vector::from_fn(|axis, _| coordinate(axis)).push(1.0) * weight
        });
        Self {
            face,
            area,
            // Each component is a product of two rounded numbers.
            errors: largest_components(&net) * (2.0 * f64::EPSILON),
            net,
        }
    }

    /// None if a weight may not be positive. Otherwise the cell is in the hull of its points.
    pub fn hull(&self) -> Option<Hull> {
        let weights = self.net.entries.iter().map(|point| point.w);
        let least_weight = weights.fold(f64::INFINITY, f64::min) - self.errors.w;
        if least_weight <= 0.0 {
            return None;
        }
        let middle = projected(&self.middle_point());
        let points = self.net.entries.iter().map(projected);
        let radius = points.map(|p| (p - middle).norm()).fold(0.0, f64::max);
        // P / w differs from (P + dP) / (w + dw) by (dP - dw P / w) / (w + dw).
        let farthest = middle.norm() + radius;
        let error = (self.errors.xyz().norm() + self.errors.w * farthest) / least_weight;
        Some(Hull {
            middle,
            radius,
            error,
        })
    }

    fn middle_point(&self) -> Weighted {
        let midpoint = |curve: &[Weighted]| {
            let [_, second_half] = halved(curve);
            second_half[0]
        };
        let rows = (0..self.net.rows).map(|i| midpoint(self.net.row(i)));
        midpoint(&rows.collect::<Vec<_>>())
    }

    /// The two halves along the parameter in which the cell is longer.
    pub fn halves(&self) -> [Self; 2] {
        let transposed = self.net.transpose();
        let splits_rows = length_of_rows(&self.net) >= length_of_rows(&transposed);
        // Along a row the second parameter varies.
        let axis = if splits_rows { 1 } else { 0 };
        let curves = if splits_rows { &self.net } else { &transposed };
        let split: Vec<_> = (0..curves.rows).map(|i| halved(curves.row(i))).collect();

        // Each level of de Casteljau's scheme rounds once, and averages the errors so far.
        let rounding = curves.columns as f64 * f64::EPSILON / 2.0;
        let errors = self.errors + largest_components(&self.net) * rounding;
        let middle = self.area.centre()[axis];
        let mut areas = [self.area; 2];
        areas[0].high[axis] = middle;
        areas[1].low[axis] = middle;
        [0, 1].map(|half| {
            let net = Dense::from_fn(curves.rows, curves.columns, |i, j| split[i][half][j]);
            Self {
                face: self.face,
                area: areas[half],
                net: if splits_rows { net } else { net.transpose() },
                errors,
            }
        })
    }

    /// Whether the trims certainly keep no point of the cell.
    pub fn is_trimmed_away(&self) -> bool {
        let domain = self.face.domain();
        let largest = |axis: usize| domain.low[axis].abs().max(domain.high[axis].abs());
        let margin = [0, 1].map(|axis| PARAMETER_ROUNDING * largest(axis));
        let grown = self.area.grown(margin);
        let within_domain = Rectangle::around([grown.low, grown.high].map(|at| domain.clamp(at)));
        self.face.trim().locate_area(&within_domain) == Side::Outside
    }

    /// The middle of the cell, if it belongs to the face.
    pub fn middle_if_kept(&self) -> Option<Jet> {
        let middle = self.area.centre();
        (self.face.trim().locate(middle) != Side::Outside).then(|| self.face.jet(middle))
    }

    /// About how many products it takes to put the net into a polynomial of this degree.
    pub fn products_of_sign_test(&self, degree: usize) -> f64 {
        let points = self.net.entries.len() as f64;
        (points * points) * (degree as f64).powi(5) / 3.0
    }
}

/// a / b, rounded once.
fn quotient(a: &Rational, b: &Rational) -> f64 {
    let numerator = a.numer() * b.denom() * b.numer().signum();
    let denominator = a.denom() * b.numer().abs();
    let unreduced = Rational::new_raw(numerator, denominator);
    unreduced.to_f64().unwrap_or(f64::NAN)
}

/// a - b, rounded once.
fn difference(a: &Rational, b: &Rational) -> f64 {
    let numerator = a.numer() * b.denom() - b.numer() * a.denom();
    let unreduced = Rational::new_raw(numerator, a.denom() * b.denom());
    unreduced.to_f64().unwrap_or(f64::NAN)
}

fn projected(point: &Weighted) -> Vector {
    point.xyz() / point.w
}

fn largest_components(net: &Dense<Weighted>) -> Vector4<f64> {
    let sizes = net.entries.iter().map(Weighted::abs);
    sizes.fold(Vector4::zeros(), |largest, size| largest.sup(&size))
}

/// The length of the longest row of control points. Where weights change sign there are no lengths
/// in space, and those of the weights stand in.
fn length_of_rows(net: &Dense<Weighted>) -> f64 {
    let is_positive = net.entries.iter().all(|point| point.w > 0.0);
    let step = |pair: &[Weighted]| match is_positive {
        true => (projected(&pair[1]) - projected(&pair[0])).norm(),
        false => (pair[1].w - pair[0].w).abs(),
    };
    let lengths = (0..net.rows).map(|i| net.row(i).windows(2).map(step).sum::<f64>());
    lengths.fold(0.0, f64::max)
}

/// The control points of the two halves of a Bézier curve, by de Casteljau's scheme.
fn halved(curve: &[Weighted]) -> [Vec<Weighted>; 2] {
    let mut first = vec![curve[0]];
    let mut second = curve.to_vec();
    for level in (1..curve.len()).rev() {
        for i in 0..level {
            second[i] = (second[i] + second[i + 1]) / 2.0;
        }
        first.push(second[0]);
    }
    [first, second]
}

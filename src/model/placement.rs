//! Exact affine maps of space: units, frames, and the positions of parts in an assembly.

use nalgebra::{Matrix3, Matrix3x4};
use num_traits::Zero;

use super::numbers::{Cleared, Exact, Vector, to_float, whole};
use super::pieces::Weighted;
use crate::arith::{BigInt, Rational, integer};
use crate::error::{Result, ensure};
use crate::surface::ControlPoint;

/// The map that takes (x, y, z) to the origin plus x, y and z times three axes.
#[derive(Debug, Clone, PartialEq)]
pub struct Placement {
    /// The axes and then the origin, three numbers each.
    columns: Cleared,
    rounded: Matrix3x4<f64>,
}

impl Placement {
    /// The map with these images of the unit vectors and of zero.
    pub fn new(axes: [&Exact; 3], origin: &Exact) -> Self {
        let numbers = axes.into_iter().chain([origin]).flatten();
        Self {
            rounded: Matrix3x4::from_iterator(numbers.clone().map(to_float)),
            columns: Cleared::new(numbers),
        }
    }

    /// Moves nothing.
    pub fn identity() -> Self {
        Self::scaling(&whole(1))
    }

    /// Multiplies every length by the factor.
    pub fn scaling(factor: &Rational) -> Self {
        let axes = [0, 1, 2].map(|k| {
            let mut axis = Exact::zeros();
            axis[k] = factor.clone();
            axis
        });
        Self::new(axes.each_ref(), &Exact::zeros())
    }

    /// Whether it moves nothing.
    pub fn is_identity(&self) -> bool {
        self.rounded == Matrix3x4::identity() && self.columns.denominator == BigInt::from(1)
    }

    /// An axis for 0, 1 and 2, and the origin for 3.
    pub fn column(&self, k: usize) -> Exact {
        Exact::from_fn(|row, _| {
            let numerator = self.columns.numerators[3 * k + row].clone();
            integer::fraction(numerator, self.columns.denominator.clone())
        })
    }

    /// The image of zero.
    pub fn origin(&self) -> Exact {
        self.column(3)
    }

    /// The combination of the columns with these coefficients. Without a fourth, the origin is
    /// left out.
    fn combine<'a>(&self, coefficients: impl IntoIterator<Item = &'a Rational> + Clone) -> Exact {
        let coefficients = Cleared::new(coefficients);
        let denominator = &self.columns.denominator * &coefficients.denominator;
        Exact::from_fn(|row, _| {
            let entries = self.columns.numerators[row..].iter().step_by(3);
            let products = entries.zip(&coefficients.numerators).map(|(a, b)| a * b);
            integer::fraction(products.sum(), denominator.clone())
        })
    }

    /// The image of a point.
    pub fn point(&self, point: &Exact) -> Exact {
        self.combine(point.iter().chain([&whole(1)]))
    }

    /// The image of the difference of two points.
    pub fn vector(&self, vector: &Exact) -> Exact {
        self.combine(vector.iter())
    }

    /// The image of a control point, which keeps its weight.
    pub fn control_point(&self, point: &ControlPoint) -> ControlPoint {
        if self.is_identity() {
            return point.clone();
        }
        let position = self.combine(point.position.iter().chain([&whole(1)]));
        ControlPoint {
            position: position.into(),
            weight: point.weight.clone(),
        }
    }

    /// The image of a control point in floating point.
    pub fn weighted(&self, point: Weighted) -> Weighted {
        let image = self.rounded * nalgebra::Vector4::from(point);
        [image.x, image.y, image.z, point[3]]
    }

    /// An axis for 0, 1 and 2, and the origin for 3, in floating point.
    pub fn float_column(&self, k: usize) -> Vector {
        self.rounded.column(k).into()
    }

    /// The image of zero, in floating point.
    pub fn float_origin(&self) -> Vector {
        self.float_column(3)
    }

    /// A bound on the coordinates of the images of points with coordinates up to this size.
    pub fn reach(&self, size: f64) -> f64 {
        (self.rounded.abs() * nalgebra::Vector4::new(size, size, size, 1.0)).max()
    }

    /// The point that has this image, in floating point.
    pub fn preimage(&self, image: &Vector) -> Vector {
        let axes: Matrix3<f64> = self.rounded.fixed_columns::<3>(0).into();
        axes.try_inverse().unwrap_or_default() * (image - self.float_origin())
    }

    /// First `inner`, then this map.
    pub fn after(&self, inner: &Self) -> Self {
        if self.is_identity() {
            return inner.clone();
        }
        if inner.is_identity() {
            return self.clone();
        }
        let axes = [0, 1, 2].map(|k| self.vector(&inner.column(k)));
        Self::new(axes.each_ref(), &self.point(&inner.origin()))
    }

    /// The map that undoes this one, by Cramer's rule.
    pub fn inverse(&self) -> Result<Self> {
        if self.is_identity() {
            return Ok(self.clone());
        }
        let [x, y, z, origin] = [0, 1, 2, 3].map(|k| self.column(k));
        let rows = [y.cross(&z), z.cross(&x), x.cross(&y)];
        let determinant = rows[0].dot(&x);
        ensure!(!determinant.is_zero(), "a transformation flattens space");
        let axes = [0, 1, 2].map(|k| Exact::from_fn(|row, _| &rows[row][k] / &determinant));
        let origin = Exact::from_fn(|row, _| -rows[row].dot(&origin) / &determinant);
        Ok(Self::new(axes.each_ref(), &origin))
    }
}

//! A polynomial in floating point, written around a point.
//!
//! Far from the origin the terms of an equation cancel, and rounding would drown its value. So the
//! equation is moved to the point in exact arithmetic, and only then rounded.

use nalgebra::Matrix3;
use num_traits::{One, ToPrimitive, Zero};

use super::monomials::Monomials;
use crate::arith::{BigInt, Rational};
use crate::model::numbers::{Cleared, Vector};
use crate::poly::Poly;

/// The leading bits of the largest coefficient that are kept on the way to floating point. What is
/// cut off is far below any rounding error.
const KEPT_BITS: u64 = 200;

/// The value of a finite floating-point number, exactly.
pub fn exactly(x: f64) -> Rational {
    Rational::from_float(x).unwrap_or_default()
}

/// The least power of two that is at least x. Dividing by it is exact.
pub fn power_of_two_above(x: f64) -> f64 {
    let power = 2_f64.powi(x.max(f64::MIN_POSITIVE).log2().ceil() as i32);
    if power < x { 2.0 * power } else { power }
}

/// A polynomial in three variables, meant for points whose coordinates are at most 1.
#[derive(Debug, Clone)]
pub struct Local {
    pub monomials: Monomials,
    pub coefficients: Vec<f64>,
}

impl Local {
    /// A positive multiple of f(centre + unit x). Each coefficient is rounded once.
    pub fn around(f: &Poly, centre: &[Rational; 3], unit: f64) -> Self {
        let monomials = Monomials::up_to(f.total_degree());
        let unit = exactly(unit);
        let Cleared {
            numerators,
            denominator,
        } = Cleared::new(centre.iter().chain([&unit]));

        let offsets = &numerators[..3];
        let scale = &numerators[3];

        // With D the denominator, this is D^d f(y / D). Then y is shifted and scaled by integers.
        let mut integers = vec![BigInt::zero(); monomials.len()];
        for (exponents, c) in f.entries() {
            let exponents = [0, 1, 2].map(|axis| exponents[axis] as usize);
            let missing = monomials.degree - exponents.iter().sum::<usize>();
            integers[monomials.position(exponents)] = c * denominator.pow(missing as u32);
        }
        for (axis, offset) in offsets.iter().enumerate() {
            shift(&mut integers, &monomials, axis, offset);
        }
        for (c, exponents) in integers.iter_mut().zip(&monomials.list) {
            *c *= scale.pow(exponents.iter().sum::<usize>() as u32);
        }
        Self {
            monomials,
            coefficients: scaled_to_floats(&integers),
        }
    }

    /// The value and the gradient.
    pub fn jet(&self, point: &Vector) -> (f64, Vector) {
        let mut value = 0.0;
        let mut gradient = Vector::zeros();
        for (c, (monomial, slope)) in self.coefficients.iter().zip(self.monomials.jets(point)) {
            value += c * monomial;
            gradient += slope * *c;
        }
        (value, gradient)
    }

    /// The value.
    pub fn at(&self, point: &Vector) -> f64 {
        self.jet(point).0
    }

    /// The distance from the point to the zeros, to first order (Sampson's distance).
    pub fn estimated_distance(&self, point: &Vector) -> f64 {
        let (value, gradient) = self.jet(point);
        value.abs() / gradient.norm().max(f64::MIN_POSITIVE)
    }

    /// The matrix of second derivatives at the origin.
    pub fn hessian(&self) -> Matrix3<f64> {
        if self.monomials.degree < 2 {
            return Matrix3::zeros();
        }
        Matrix3::from_fn(|i, j| {
            let mut exponents = [0; 3];
            exponents[i] += 1;
            exponents[j] += 1;
            self.coefficients[self.monomials.position(exponents)] * exponents[i] as f64
        })
    }
}

/// Substitutes y + offset for the variable y of one axis, by Horner's rule.
fn shift(coefficients: &mut [BigInt], monomials: &Monomials, axis: usize, offset: &BigInt) {
    for pass in 0..monomials.degree {
        // Multiples come first in the list, so each pass runs down the powers of y.
        for (position, &exponents) in monomials.list.iter().enumerate() {
            if exponents[axis] > pass {
                let mut lower = exponents;
                lower[axis] -= 1;
                let carried = &coefficients[position] * offset;
                coefficients[monomials.position(lower)] += carried;
            }
        }
    }
}

/// The integers over a power of two that brings the largest just below 1.
fn scaled_to_floats(integers: &[BigInt]) -> Vec<f64> {
    let bits = integers.iter().map(BigInt::bits).max().unwrap_or(0);
    let dropped = bits.saturating_sub(KEPT_BITS);
    let float = |n: BigInt| n.to_f64().unwrap_or(f64::NAN);
    let divisor = float(BigInt::one() << (bits - dropped));
    let scaled = integers.iter().map(|n| float(n >> dropped) / divisor);
    scaled.collect()
}

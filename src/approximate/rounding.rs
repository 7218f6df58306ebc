//! Small integer coefficients near those of a fit.
//!
//! The polynomials that stay near the samples fill, roughly, an ellipsoid around the fit. The
//! largest coefficient of top degree is set to 1, 2, 3 and so on. Each time the others are rounded
//! in turn, and each is first moved to make up for the errors so far (Babai's nearest plane). The
//! first integer polynomial that stays near all samples is the result.
//!
//! All this happens around a point with integer coordinates in the middle of the face. Moving back
//! from there keeps the coefficients integers.

use itertools::Itertools;
use nalgebra::{DMatrix, DVector};
use num_traits::{FromPrimitive, ToPrimitive};

use super::fit::{Design, Fit};
use super::local::exactly;
use super::monomials::Exponents;
use super::samples::Samples;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::Vector;
use crate::poly::{Poly, Ring};

/// The products of numbers that may go into trying every leading coefficient in turn.
/// That reaches a million for a plane, and 200,000 for a quadric.
const SCAN_WORK: usize = 20_000_000;
/// The polynomials in the ellipsoid that the samples may refute before the scan is left.
const MOST_REFUTED: usize = 60;
/// After the scan the leading coefficient runs through 1, 2 and 5 times the powers of ten, up to
/// this one.
const HIGHEST_POWER_OF_TEN: i32 = 120;
/// From this size on, every floating-point number is an integer.
const FLOATS_ARE_INTEGERS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// A fit, prepared for rounding.
pub struct Rounding<'a> {
    samples: &'a Samples,
    ring: &'a Ring,
    /// The point with integer coordinates.
    origin: Vector,
    /// The monomials in the order of rounding.
    monomials: Vec<Exponents>,
    /// The coefficients of the fit around the origin, the first being 1.
    ideal: DVector<f64>,
    /// Upper triangular: column k times the changes of the coefficients is one component of the
    /// distance by which the zeros move.
    sensitivity: DMatrix<f64>,
    /// The radius of the ellipsoid, as a distance in the frame of the samples.
    radius: f64,
    /// The distance in space that no sample may exceed.
    allowed: f64,
}

impl<'a> Rounding<'a> {
    /// For polynomials that are within `allowed` of the samples.
    pub fn new(
        samples: &'a Samples,
        ring: &'a Ring,
        design: &Design,
        fit: &Fit,
        allowed: f64,
    ) -> Self {
        let monomials = &design.monomials;
        let origin = samples.centre.map(f64::round);
        let to_frame = monomials.substitution(&(samples.centre - origin), samples.size);
        let from_frame = monomials.substitution(&samples.in_frame(&origin), 1.0 / samples.size);
        let coefficients = from_frame * &fit.coefficients;

        // Swapping two monomials of top degree keeps the substitution triangular.
        let of_top_degree = (monomials.degree + 1) * (monomials.degree + 2) / 2;
        let leading = coefficients.rows(0, of_top_degree).iamax();
        let mut order = (0..monomials.len()).collect_vec();
        order.swap(0, leading);
        let to_frame = to_frame.select_rows(&order).select_columns(&order);

        let radius = allowed / samples.size + fit.mean_distance();
        let sensitivity = design.sensitivity(fit, &order, radius) * to_frame;
        Self {
            samples,
            ring,
            origin,
            monomials: order.iter().map(|&k| monomials.list[k]).collect(),
            ideal: coefficients.select_rows(&order) / coefficients[leading],
            sensitivity: sensitivity.transpose() * coefficients[leading],
            radius,
            allowed,
        }
    }

    /// The polynomial with the least leading coefficient that is found to be near all samples.
    pub fn simplest(&self, cx: &Context) -> Result<Option<Poly>> {
        let mut refuted = 0;
        let mut reached = 0.0;
        for leading in 1..=SCAN_WORK / self.monomials.len().pow(2) {
            cx.check()?;
            reached = leading as f64;
            let Some(integers) = self.round(reached) else {
                continue;
            };
            if let Some(found) = self.if_near_samples(&integers, cx)? {
                return Ok(Some(found));
            }
            refuted += 1;
            if refuted == MOST_REFUTED {
                break;
            }
        }
        let powers = (0..=HIGHEST_POWER_OF_TEN).map(|exponent| 10_f64.powi(exponent));
        let round_numbers = powers.flat_map(|power| [power, 2.0 * power, 5.0 * power]);
        for leading in round_numbers.filter(|&leading| leading > reached) {
            let Some(integers) = self.round(leading) else {
                continue;
            };
            if let Some(found) = self.if_near_samples(&integers, cx)? {
                return Ok(Some(found));
            }
            if integers.iter().all(|n| n.abs() >= FLOATS_ARE_INTEGERS) {
                break;
            }
        }
        Ok(None)
    }

    /// Integer coefficients that start with `leading`, unless they leave the ellipsoid.
    fn round(&self, leading: f64) -> Option<Vec<f64>> {
        let count = self.monomials.len();
        // The square of the radius, less those of the components that are settled so far.
        let mut room = (self.radius * leading).powi(2);
        let mut changes = Vec::with_capacity(count);
        let mut integers = Vec::with_capacity(count);
        for (k, column) in self.sensitivity.as_slice().chunks(count).enumerate() {
            let ideal = leading * self.ideal[k];
            // What the earlier roundings add to component k, which this one can make up for.
            let moved: f64 = column.iter().zip(&changes).map(|(a, b)| a * b).sum();
            let integer = match k {
                0 => leading,
                _ => (ideal - moved / column[k]).round(),
            };
            room -= (moved + column[k] * (integer - ideal)).powi(2);
            if room < 0.0 || room.is_nan() {
                return None;
            }
            changes.push(integer - ideal);
            integers.push(integer);
        }
        Some(integers)
    }

    /// The equation in space with these coefficients around the origin, unless a sample refutes it.
    fn if_near_samples(&self, integers: &[f64], cx: &Context) -> Result<Option<Poly>> {
        let equation = moved_back(self.ring, &self.monomials, integers, &self.origin, 1.0, cx)?;
        let is_near = self.samples.distances(&equation).all(|d| d <= self.allowed);
        Ok(is_near.then_some(equation))
    }
}

/// The fit as it is, with all its digits.
pub fn unrounded(
    samples: &Samples,
    ring: &Ring,
    design: &Design,
    fit: &Fit,
    cx: &Context,
) -> Result<Poly> {
    let scale = FLOATS_ARE_INTEGERS / fit.coefficients.amax();
    let integers = fit.coefficients.map(|c| (c * scale).round());
    let monomials = &design.monomials.list;
    let Samples { centre, size, .. } = samples;
    moved_back(ring, monomials, integers.as_slice(), centre, *size, cx)
}

/// The normalized f((X - origin) / unit), for the f with these integer coefficients.
fn moved_back(
    ring: &Ring,
    monomials: &[Exponents],
    integers: &[f64],
    origin: &Vector,
    unit: f64,
    cx: &Context,
) -> Result<Poly> {
    let exponents = monomials.iter().map(|m| m.map(|exponent| exponent as u32));
    let numerators = integers
        .iter()
        .map(|&n| BigInt::from_f64(n).unwrap_or_default());
    let local = Poly::from_exponents(ring, exponents.zip(numerators), 1.into())?;
    let mut coordinates = Vec::new();
    for axis in 0..3 {
        let moved = &Poly::variable(ring, axis) - &Poly::constant(ring, &exactly(origin[axis]))?;
        coordinates.push(moved.scale(&exactly(unit).recip())?);
    }
    Ok(local.substitute(ring, &coordinates, cx)?.normalized())
}

/// How many bits it takes to write the coefficients; the measure of simplicity.
pub fn length_in_bits(equation: &Poly) -> f64 {
    let bits = |n: &BigInt| match n.to_f64() {
        Some(x) if x.is_finite() => (1.0 + x.abs()).log2(),
        _ => n.bits() as f64,
    };
    equation.numerator().coefficients.iter().map(bits).sum()
}

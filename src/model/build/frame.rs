//! Exactly orthonormal frames from the rounded directions of a file.
//!
//! A file gives a direction as (0.707106781186548, 0.707106781186548, 0), whose length is
//! irrational. Rational points are dense on the sphere and on the circle, by stereographic
//! projection, so a rational rotation lies within rounding of any frame. With it a sphere stays
//! exactly a sphere, and a cylinder exactly round. A frame that is rational already is kept.

use nalgebra::Vector3;
use num_traits::{Signed, Zero};

use crate::arith::integer::fraction;
use crate::arith::{BigInt, Rational};
use crate::error::{Result, ensure};
use crate::model::numbers::{Cleared, Exact, Vector, simple_near, to_vector, whole};
use crate::model::placement::Placement;

/// How far a direction may be moved: a few roundings, which clears noise such as cos(π/2) = 6e-17.
const ROUNDING: f64 = 1e-15;

/// Two directions are parallel if the sine between them is smaller.
const PARALLEL: f64 = 1e-12;

/// A coordinate system as files give it.
#[derive(Debug, Clone)]
pub struct Frame {
    pub origin: Exact,
    /// The direction of z.
    pub axis: Exact,
    /// The direction of x is the part of this that is perpendicular to the axis.
    pub reference: Option<Exact>,
}

/// The unit vector along an axis of the coordinates.
pub fn unit_vector(k: usize) -> Exact {
    Exact::from_fn(|row, _| whole(i64::from(row == k)))
}

/// The direction in floating point, with length one.
fn rounded_unit(direction: &Exact) -> Result<Vector> {
    let vector = to_vector(direction);
    let unit = (vector / vector.amax()).normalize();
    ensure!(unit.norm().is_finite(), "a direction has length zero");
    Ok(unit)
}

/// A direction as whole numbers. Without fractions, no gcd is taken before the end.
type Integral = Vector3<BigInt>;

fn integral(direction: &Exact) -> Integral {
    Integral::from_iterator(Cleared::new(direction.iter()).numerators)
}

/// A direction whose length is a whole number too.
struct Pythagorean {
    direction: Integral,
    length: BigInt,
}

impl Pythagorean {
    /// None if the length is irrational or zero.
    fn exactly(direction: Integral) -> Option<Self> {
        let square = direction.dot(&direction);
        let length = square.sqrt();
        (!square.is_zero() && &length * &length == square).then_some(Self { direction, length })
    }

    /// The direction itself, or one within rounding of it.
    fn near(direction: Integral) -> Result<Self> {
        let largest = direction.iter().map(BigInt::abs).max().unwrap_or_default();
        ensure!(!largest.is_zero(), "a direction has length zero");
        let scaled = direction.map(|x| Rational::new_raw(x, largest.clone()));
        if let Some(exact) = Self::exactly(direction) {
            return Ok(exact);
        }
        // Project from the pole that is farthest from the target, round there, and project back.
        let target = to_vector(&scaled).normalize();
        let k = target.iamax();
        let mut shadow = target.map(|x| simple_near(x / (1.0 + target[k].abs()), ROUNDING));
        shadow[k] = whole(0);
        let Cleared {
            numerators,
            denominator,
        } = Cleared::new(shadow.iter());
        // Over the shadow s / d lies (2 d s, d^2 - |s|^2), whose length is d^2 + |s|^2.
        let shadow = Integral::from_iterator(numerators);
        let square = shadow.dot(&shadow);
        let mut direction = shadow * (&denominator + &denominator);
        direction[k] = (denominator.pow(2) - &square) * target[k].signum() as i32;
        let length = denominator.pow(2) + square;
        Ok(Self { direction, length })
    }

    /// The direction with length one.
    fn unit(&self) -> Exact {
        self.direction.map(|x| fraction(x, self.length.clone()))
    }

    /// Of the directions perpendicular to this one, one within rounding of the nearest to a
    /// reference.
    fn perpendicular(&self, reference: Integral) -> Result<Self> {
        if reference.dot(&self.direction).is_zero()
            && let Some(exact) = Self::exactly(reference.clone())
        {
            return Ok(exact);
        }
        // The reflection that takes axis k to this direction or its opposite takes the other two
        // axes to a basis of the perpendicular plane. Here both are multiplied by `scale`.
        let k = (0..3).max_by_key(|&k| self.direction[k].abs()).unwrap_or(0);
        let mut mirror = self.direction.clone();
        mirror[k] += &self.length * self.direction[k].signum();
        let scale = &self.length * mirror[k].abs();
        let [first, second] = [(k + 1) % 3, (k + 2) % 3].map(|i| {
            let mut image = &mirror * -&mirror[i];
            image[i] += &scale;
            image
        });
        let in_basis = Integral::new(reference.dot(&first), reference.dot(&second), BigInt::ZERO);
        let Self { direction, length } = Self::near(in_basis)?;
        Ok(Self {
            direction: first * direction.x.clone() + second * direction.y.clone(),
            length: length * scale,
        })
    }
}

/// A rational vector of length exactly one, in the direction or within rounding of it.
pub fn unit(direction: &Exact) -> Result<Exact> {
    Ok(Pythagorean::near(integral(direction))?.unit())
}

impl Frame {
    /// That of the coordinates themselves.
    pub fn standard() -> Self {
        Self {
            origin: Exact::zeros(),
            axis: unit_vector(2),
            reference: None,
        }
    }

    /// The reference, or else the first axis of the coordinates that is not along the frame's.
    fn usable_reference(&self) -> Result<Exact> {
        let axis = rounded_unit(&self.axis)?;
        let is_usable = |candidate: &Exact| {
            rounded_unit(candidate).is_ok_and(|unit| unit.cross(&axis).norm() > PARALLEL)
        };
        let candidates = self.reference.clone().into_iter().chain([unit_vector(0)]);
        let found = candidates.into_iter().find(is_usable);
        Ok(found.unwrap_or_else(|| unit_vector(1)))
    }

    /// The rigid motion from the standard frame to this one.
    pub fn placement(&self) -> Result<Placement> {
        let z = Pythagorean::near(integral(&self.axis))?;
        let x = z.perpendicular(integral(&self.usable_reference()?))?;
        let y = Pythagorean {
            direction: z.direction.cross(&x.direction),
            length: &z.length * &x.length,
        };
        Ok(Placement::new(
            [&x.unit(), &y.unit(), &z.unit()],
            &self.origin,
        ))
    }

    /// Its x and y in floating point, which is enough for an edge.
    pub fn rounded_axes(&self) -> Result<[Vector; 2]> {
        let z = rounded_unit(&self.axis)?;
        let y = z
            .cross(&rounded_unit(&self.usable_reference()?)?)
            .normalize();
        Ok([y.cross(&z), y])
    }

    /// For a plane: x and y are exactly perpendicular to the file's own axis, so that the equation
    /// has the file's numbers. Their lengths are one only within rounding.
    pub fn plane_placement(&self) -> Result<Placement> {
        // This refuses an axis of length zero.
        rounded_unit(&self.axis)?;
        let z = nearly_unit(self.axis.clone());
        let y = nearly_unit(self.axis.cross(&self.usable_reference()?));
        Ok(Placement::new([&y.cross(&z), &y, &z], &self.origin))
    }
}

/// A multiple of a vector whose length is one within rounding.
pub fn nearly_unit(vector: Exact) -> Exact {
    let inverse = 1.0 / to_vector(&vector).norm();
    let factor: Rational = simple_near(inverse, 2.0 * ROUNDING * inverse);
    vector * factor
}

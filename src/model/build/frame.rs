//! Exactly orthonormal frames from the rounded directions of a file.
//!
//! A file gives a direction as (0.707106781186548, 0.707106781186548, 0), whose length is
//! irrational. Rational points are dense on the sphere and on the circle, by stereographic
//! projection, so a rational rotation lies within rounding of any frame. With it a sphere stays
//! exactly a sphere, and a cylinder exactly round. A frame that is rational already is kept.

use num_traits::{Signed, Zero};

use crate::arith::Rational;
use crate::error::{Result, ensure};
use crate::model::numbers::{Exact, Vector, rational_root, simple_near, to_vector, whole};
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

/// The direction with length one, if that is rational.
fn exact_unit(direction: &Exact) -> Option<Exact> {
    let length = rational_root(&direction.dot(direction))?;
    (!length.is_zero()).then(|| direction / length)
}

/// A rational vector of length exactly one, in the direction or within rounding of it.
pub fn unit(direction: &Exact) -> Result<Exact> {
    let target = rounded_unit(direction)?;
    if let Some(exact) = exact_unit(direction) {
        return Ok(exact);
    }
    // Project from the pole that is farthest from the target, round there, and project back.
    let k = target.iamax();
    let mut shadow = target.map(|x| simple_near(x / (1.0 + target[k].abs()), ROUNDING));
    shadow[k] = whole(0);
    let square = shadow.dot(&shadow);
    let mut point = shadow * whole(2);
    point[k] = (whole(1) - &square) * direction[k].signum();
    Ok(point / (whole(1) + square))
}

/// Two rational unit vectors that are perpendicular to each other and to a rational unit vector:
/// the images of two axes under the reflection that takes the third to it or its opposite.
fn perpendiculars(z: &Exact) -> [Exact; 2] {
    let k = to_vector(z).iamax();
    let mirror = z + unit_vector(k) * z[k].signum();
    let half_square = whole(1) + z[k].abs();
    [(k + 1) % 3, (k + 2) % 3].map(|i| unit_vector(i) - &mirror * (&mirror[i] / &half_square))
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
        let z = unit(&self.axis)?;
        let reference = self.usable_reference()?;
        let perpendicular = reference.dot(&z).is_zero().then(|| exact_unit(&reference));
        let x = match perpendicular.flatten() {
            Some(x) => x,
            None => {
                let [first, second] = perpendiculars(&z);
                let in_plane = unit(&Exact::new(
                    reference.dot(&first),
                    reference.dot(&second),
                    whole(0),
                ))?;
                first * in_plane.x.clone() + second * in_plane.y.clone()
            }
        };
        Ok(Placement::new([&x, &z.cross(&x), &z], &self.origin))
    }

    /// For a plane: x and y are exactly perpendicular to the file's own axis, so that the equation
    /// has the file's numbers. Their lengths are one only within rounding.
    pub fn plane_placement(&self) -> Result<Placement> {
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

//! A ray, exactly and in floating point.

use num_traits::{One, Zero};

use crate::arith::Rational;
use crate::error::{Result, ensure};
use crate::model::numbers::{Vector, to_float};
use crate::query::scene::{LARGEST, check_range};

/// The points `origin + t * direction` with t at least 0.
pub struct Ray {
    /// The homogeneous coordinates of the origin and of the direction.
    pub(super) exact: [Vec<Rational>; 2],
    pub origin: Vector,
    pub direction: Vector,
}

impl Ray {
    /// The direction may have any length but zero.
    pub fn new(origin: [Rational; 3], direction: [Rational; 3]) -> Result<Self> {
        ensure!(
            !direction.iter().all(Zero::is_zero),
            "the coordinates of the direction are all zero"
        );
        let homogeneous = |affine: [Rational; 3], last| affine.into_iter().chain([last]).collect();
        let ray = Self {
            origin: origin.each_ref().map(to_float).into(),
            direction: direction.each_ref().map(to_float).into(),
            exact: [
                homogeneous(origin, Rational::one()),
                homogeneous(direction, Rational::zero()),
            ],
        };
        check_range(&ray.origin)?;
        check_range(&ray.direction)?;
        ensure!(
            ray.direction.amax() >= 1.0 / LARGEST,
            "the direction is too short for floating point"
        );
        Ok(ray)
    }

    /// The t of a point on it.
    pub(super) fn position_of(&self, point: &Vector) -> f64 {
        (point - self.origin).dot(&self.direction) / self.direction.norm_squared()
    }
}

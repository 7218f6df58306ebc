//! Where a curve in the plane, irreducible over QQ, has real points.

use itertools::Itertools;
use num_traits::{One, Zero};

use super::bezout::resultant_by_y;
use super::solve::{PlanePoint, plane, real_solutions};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Interval, Poly, Real};

/// Whether the curve has infinitely many real points. If not, those that it has are singular.
///
/// The number of real points over x changes only at roots of the resultant of the curve and its
/// derivative by y. So it is enough to look over one x between each two of these.
pub fn has_real_branch(curve: &Poly, cx: &Context) -> Result<bool> {
    if curve.degree_in(1) == 0 {
        return Ok(!Real::roots(curve, cx)?.is_empty());
    }
    let ring = plane();
    let critical = Real::roots(&resultant_by_y(curve, &curve.partial(1)?, cx)?, cx)?;
    for x in separators(critical) {
        let images = [Poly::constant(&ring, &x)?, Poly::variable(&ring, 0)];
        if !Real::roots(&curve.substitute(&ring, &images, cx)?, cx)?.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A rational below increasing numbers, one above them, and one between each two.
fn separators(numbers: Vec<Real>) -> Vec<Rational> {
    let (Some(first), Some(last)) = (numbers.first(), numbers.last()) else {
        return vec![Rational::zero()];
    };
    let mut separators = vec![
        first.interval().low - Rational::one(),
        last.interval().high + Rational::one(),
    ];
    for (mut below, mut above) in numbers.into_iter().tuple_windows() {
        while below.interval().high >= above.interval().low {
            below.refine();
            above.refine();
        }
        let gap = Interval {
            low: below.interval().high,
            high: above.interval().low,
        };
        separators.push(gap.middle());
    }
    separators
}

/// x, x - 1, y and y - 1.
pub fn sides_of_unit_square() -> Vec<Poly> {
    let ring = plane();
    let mut sides = Vec::new();
    for variable in [0, 1].map(|k| Poly::variable(&ring, k)) {
        let far_side = &variable - &Poly::one(&ring);
        sides.extend([variable, far_side]);
    }
    sides
}

/// The points of the curve where `other` vanishes and none of `nonzero` does. There are none if
/// `other` vanishes on the whole curve.
pub fn crossings_with(
    curve: &Poly,
    other: &Poly,
    nonzero: &[Poly],
    cx: &Context,
) -> Result<Vec<PlanePoint>> {
    if other.exact_quotient(curve, cx)?.is_some() {
        return Ok(vec![]);
    }
    real_solutions(&[curve.clone(), other.clone()], nonzero, cx)
}

/// At least one point of each connected part of the curve in the unit square. A part either meets
/// a side, or has a leftmost point, at which the derivative by y vanishes.
pub fn points_in_unit_square(curve: &Poly, cx: &Context) -> Result<Vec<PlanePoint>> {
    let mut points = crossings_with(curve, &curve.partial(1)?, &[], cx)?;
    for side in sides_of_unit_square() {
        points.extend(crossings_with(curve, &side, &[], cx)?);
    }
    points.retain(|point| point.iter().all(Real::is_in_unit_interval));
    Ok(points)
}

/// Whether x >= 0, y >= 0 and x + y <= 1.
pub fn is_in_unit_triangle(point: &[Real]) -> bool {
    let room = point[1].affine(&-Rational::one(), &Rational::one());
    point.iter().all(Real::is_in_unit_interval) && point[0].compare(&room).is_le()
}

/// A part of the curve in the triangle is one in the square, unless it meets the long side.
pub fn meets_unit_triangle(curve: &Poly, cx: &Context) -> Result<bool> {
    let ring = plane();
    let sum = &Poly::variable(&ring, 0) + &Poly::variable(&ring, 1);
    let mut points = crossings_with(curve, &(&sum - &Poly::one(&ring)), &[], cx)?;
    points.extend(points_in_unit_square(curve, cx)?);
    Ok(points.iter().any(|point| is_in_unit_triangle(point)))
}

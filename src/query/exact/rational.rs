//! Whether a rational point is on a surface, its parameters, and where a rational line meets it.

use num_traits::{One, Zero};

use super::matrix::{Vector, in_frame};
use super::preimages::{Parameters, Preimage, real_zeros, variables_of};
use super::ratio::Ratio;
use crate::algebra::determinant::{gcd_of_minors, rank};
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::Real;
use crate::surface::Parametrization;

/// The point `origin + position * direction` of the surface.
pub struct Crossing {
    pub position: Real,
    pub point: Vec<Real>,
    /// Real ones; there are none at a limit of points of the surface.
    pub preimages: Vec<Preimage>,
}

/// What a line has in common with a surface.
pub enum Section {
    /// The real points, in order.
    Points(Vec<Crossing>),
    WholeLine,
}

/// What a list of coordinates stands for.
#[derive(Clone, Copy)]
pub enum Meaning {
    Point,
    Direction,
}

impl Parametrization {
    /// Adds the last homogeneous coordinate, if the others are given in the affine chart.
    pub(super) fn homogeneous(&self, given: &[Real], meaning: Meaning) -> Result<Vec<Real>> {
        let count = self.forms.len();
        ensure!(
            given.len() + 1 == count || (given.len() == count && !self.is_affine()),
            "expected {} coordinates, but got {}",
            self.target_ring().variables(),
            given.len()
        );
        let (last, noun) = match meaning {
            Meaning::Point => (Rational::one(), "point"),
            Meaning::Direction => (Rational::zero(), "direction"),
        };
        let mut coordinates = given.to_vec();
        coordinates.resize(count, Real::Rational(last));
        let is_zero = |x: &Real| x.rational().is_some_and(Zero::is_zero);
        ensure!(
            !coordinates.iter().all(is_zero),
            "the coordinates of the {noun} are all zero"
        );
        Ok(coordinates)
    }

    /// Refuses a field that has no real numbers.
    pub(super) fn check_real(&self) -> Result<()> {
        ensure!(
            self.ground() == Ground::Rational,
            "real parameters need the field QQ, not {}",
            self.ground()
        );
        Ok(())
    }

    /// Whether a point in homogeneous coordinates is in the closure of the image.
    pub(super) fn contains_rational(&self, point: Vector, cx: &Context) -> Result<bool> {
        let matrix = self.restricted_matrix(&[point], cx)?;
        Ok(rank(&matrix, cx)? < matrix.rows())
    }

    /// In a basis that starts with the point, the map goes to it where its first coordinate is the
    /// only one that does not vanish.
    pub(super) fn preimages_of_rational(
        &self,
        point: Vector,
        cx: &Context,
    ) -> Result<Vec<Preimage>> {
        let frame = in_frame(&self.given, &[point])?;
        real_zeros(&self.source, &frame[1..], &frame[0], cx)
    }

    /// The positions t at which the first vector plus t times the second is on the surface; none
    /// if it is for all.
    pub(super) fn positions(&self, line: &[Vector; 2], cx: &Context) -> Result<Option<Vec<Real>>> {
        let matrix = self.restricted_matrix(line, cx)?;
        let polynomial = gcd_of_minors(&matrix, matrix.rows(), cx)?;
        if polynomial.is_zero() {
            return Ok(None);
        }
        Real::roots(&polynomial, cx).map(Some)
    }

    /// The points have all their homogeneous coordinates.
    pub(super) fn section_by_rational(&self, line: &[Vector; 2], cx: &Context) -> Result<Section> {
        let frame = in_frame(&self.given, line)?;
        let Some(positions) = self.positions(line, cx)? else {
            return Ok(Section::WholeLine);
        };
        let [origin, direction] = line;
        let mut crossings = Vec::new();
        for position in &positions {
            let coordinates = direction.iter().zip(origin);
            let point = coordinates.map(|(step, start)| position.affine(step, start));
            crossings.push(Crossing {
                position: position.clone(),
                point: point.collect(),
                preimages: vec![],
            });
        }
        if crossings.is_empty() {
            return Ok(Section::Points(crossings));
        }
        // The map goes to the line where its later coordinates in the frame vanish, and the first
        // two then tell the position.
        let position = Ratio {
            top: &frame[1],
            bottom: &frame[0],
        };
        for preimage in real_zeros(&self.source, &frame[2..], &frame[0], cx)? {
            for k in self.values_among(&position, &preimage.parameters, &positions, cx)? {
                crossings[k].preimages.push(preimage.clone());
            }
        }
        Ok(Section::Points(crossings))
    }

    /// The indices of the values that a ratio takes at the parameters, among candidates that are
    /// known to include them.
    pub(super) fn values_among(
        &self,
        ratio: &Ratio,
        parameters: &Parameters,
        candidates: &[Real],
        cx: &Context,
    ) -> Result<Vec<usize>> {
        let values = match parameters {
            Parameters::Point(values) => values,
            Parameters::Curve(curve) => return ratio.values_on_curve(curve, candidates, cx),
        };
        let mut point = vec![Real::Rational(Rational::zero()); ratio.top.ring().variables()];
        for (variable, value) in variables_of(&self.source).into_iter().zip(values) {
            point[variable] = value.clone();
        }
        Ok(Vec::from_iter(ratio.value_among(&point, candidates, cx)?))
    }
}

//! The exact questions, for points and lines whose coordinates may be irrational.
//!
//! An irrational point that comes of meeting a rational line lies on that line, and the line
//! answers for it. For any other the answers come from norms, whose degrees are limited.

use itertools::Itertools;
use num_traits::Zero;

use super::matrix::Vector;
use super::numbers::{Numbers, in_variable, too_high};
use super::preimages::{Preimage, real_zeros};
use super::ratio::Ratio;
use super::rational::{Crossing, Meaning, Section};
use super::solve::plane;
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Real, Ring};
use crate::surface::Parametrization;

/// The largest degree of the equations for the parameters of an irrational point. Their resultants
/// have about its square for a degree.
const HIGHEST_EQUATION_DEGREE: usize = 24;

/// The largest degree of the polynomial for the positions on an irrational line.
const HIGHEST_NORM_DEGREE: usize = 32;

impl Parametrization {
    /// Whether a rational point is in the closure of the image.
    pub fn contains(&self, point: &[Rational], cx: &Context) -> Result<bool> {
        let point = point.iter().cloned().map(Real::Rational).collect_vec();
        self.contains_real(&point, cx)
    }

    /// The same for any real algebraic point.
    pub fn contains_real(&self, point: &[Real], cx: &Context) -> Result<bool> {
        let point = self.homogeneous(point, Meaning::Point)?;
        if let Some(point) = rational(&point) {
            return self.contains_rational(point, cx);
        }
        self.check_real()?;
        let numbers = Numbers::new(&point);
        let Some(line) = rational_line(&numbers) else {
            return numbers.is_zero_of(&self.projective_equation(cx)?, cx);
        };
        let is_ours = |position: &Real| position.compare(&numbers.generators[0]).is_eq();
        let positions = self.positions(&line, cx)?;
        Ok(positions.is_none_or(|positions| positions.iter().any(is_ours)))
    }

    /// The real parameters that go to the point.
    pub fn preimages(&self, point: &[Real], cx: &Context) -> Result<Vec<Preimage>> {
        let point = self.homogeneous(point, Meaning::Point)?;
        self.check_real()?;
        if let Some(point) = rational(&point) {
            return self.preimages_of_rational(point, cx);
        }
        let numbers = Numbers::new(&point);
        if let Some(line) = rational_line(&numbers)
            && let Section::Points(crossings) = self.section_by_rational(&line, cx)?
        {
            let is_ours = |hit: &Crossing| hit.position.compare(&numbers.generators[0]).is_eq();
            let ours = crossings.into_iter().find(is_ours);
            return Ok(ours.map_or(vec![], |crossing| crossing.preimages));
        }
        self.preimages_of_irrational(&point, cx)
    }

    /// The real points of the surface on the line `origin + t * direction`.
    pub fn section(&self, origin: &[Real], direction: &[Real], cx: &Context) -> Result<Section> {
        let start = self.homogeneous(origin, Meaning::Point)?;
        let step = self.homogeneous(direction, Meaning::Direction)?;
        self.check_real()?;
        let mut section = match (rational(&start), rational(&step)) {
            (Some(start), Some(step)) => self.section_by_rational(&[start, step], cx)?,
            _ => self.section_by_irrational(&start, &step, cx)?,
        };
        if let Section::Points(crossings) = &mut section {
            for crossing in crossings {
                crossing.point.truncate(origin.len());
            }
        }
        Ok(section)
    }

    /// Finds the parameters at which each affine coordinate is a conjugate of the point's, and
    /// keeps those at which it is the point's own.
    fn preimages_of_irrational(&self, point: &[Real], cx: &Context) -> Result<Vec<Preimage>> {
        let is_nonzero = |x: &Real| !x.rational().is_some_and(Zero::is_zero);
        let chart = point.iter().rposition(is_nonzero).expect("it is a point");
        let space = self.projective_ring();
        let numbers = Numbers::new(point);
        let mut coordinates = Vec::new();
        let mut equations = Vec::new();
        for k in (0..point.len()).filter(|&k| k != chart) {
            let [top, bottom] = [k, chart].map(|index| Poly::variable(&space, index));
            let value = numbers.value(&top, &bottom, cx)?;
            if value.degree() * self.bidegree.iter().sum::<usize>() > HIGHEST_EQUATION_DEGREE {
                return Err(too_high());
            }
            let ratio = Ratio {
                top: &self.given[k],
                bottom: &self.given[chart],
            };
            equations.push(ratio.equation_for(&value, cx)?);
            coordinates.push((ratio, value));
        }

        let mut preimages = real_zeros(&self.source, &equations, &self.given[chart], cx)?;
        for (ratio, value) in coordinates {
            let minimal = in_variable(value.minimal_polynomial(), 0, &plane())?;
            let conjugates = Real::roots_of_irreducible(&minimal, cx)?;
            let mut kept = Vec::new();
            for preimage in preimages {
                let taken = self.values_among(&ratio, &preimage.parameters, &conjugates, cx)?;
                if taken.iter().any(|&k| conjugates[k].compare(&value).is_eq()) {
                    kept.push(preimage);
                }
            }
            preimages = kept;
        }
        Ok(preimages)
    }

    /// The positions are among the roots of the norm of the equation on the line.
    fn section_by_irrational(
        &self,
        start: &[Real],
        step: &[Real],
        cx: &Context,
    ) -> Result<Section> {
        let given = [start, step].concat();
        let numbers = Numbers::new(&given);
        if numbers.degree().saturating_mul(self.degrees(cx)?.implicit) > HIGHEST_NORM_DEGREE {
            return Err(too_high());
        }
        let line = generic_line(start.len(), cx)?;
        let equation = self.projective_equation(cx)?;
        let on_line = equation.substitute(line[0].ring(), &line, cx)?;
        let Some(candidates) = candidate_positions(&on_line, &numbers, cx)? else {
            return Ok(Section::WholeLine);
        };

        let one = Poly::one(on_line.ring());
        let mut crossings = Vec::new();
        for position in candidates {
            let all = Numbers::new(&[&given[..], std::slice::from_ref(&position)].concat());
            if !all.is_zero_of(&on_line, cx)? {
                continue;
            }
            let coordinates = line.iter().map(|x| all.value(x, &one, cx));
            let point: Vec<Real> = coordinates.try_collect()?;
            // An affine surface takes its points without the last homogeneous coordinate.
            let given_as = point.len() - usize::from(self.is_affine());
            crossings.push(Crossing {
                preimages: self.preimages(&point[..given_as], cx)?,
                position,
                point,
            });
        }
        Ok(Section::Points(crossings))
    }
}

fn rational(point: &[Real]) -> Option<Vector> {
    point.iter().map(|x| x.rational().cloned()).collect()
}

/// If the coordinates have one generator: the rational line on which that is their position.
fn rational_line(numbers: &Numbers) -> Option<[Vector; 2]> {
    let expressions = numbers.expressions.iter();
    let origin: Vector = expressions.clone().map(|x| x.shift.clone()).collect();
    let direction: Vector = expressions.map(|x| x.scale.clone()).collect();
    let mut pairs = (0..origin.len()).array_combinations();
    let is_line = pairs.any(|[i, j]| &origin[i] * &direction[j] != &origin[j] * &direction[i]);
    (numbers.generators.len() == 1 && is_line).then_some([origin, direction])
}

/// The coordinates p_k + t d_k, in a ring whose variables are the p_k, the d_k and last t.
fn generic_line(coordinates: usize, cx: &Context) -> Result<Vec<Poly>> {
    let names = ["a", "b", "c", "d", "e", "f", "g", "h", "i"];
    let ring = Ring::standard(Ground::Rational, &names[..=2 * coordinates]);
    let t = Poly::variable(&ring, 2 * coordinates);
    let mut line = Vec::new();
    for k in 0..coordinates {
        let step = t.mul(&Poly::variable(&ring, coordinates + k), cx)?;
        line.push(&Poly::variable(&ring, k) + &step);
    }
    Ok(line)
}

/// Numbers that include the real roots t of a polynomial on the generic line, when the p_k and the
/// d_k are `numbers`. There are none to give if every t is a root.
fn candidate_positions(f: &Poly, numbers: &Numbers, cx: &Context) -> Result<Option<Vec<Real>>> {
    let ring = numbers.ring();
    let mut images = numbers.polynomials()?;
    images.push(Poly::variable(&ring, numbers.generators.len()));
    let norm = numbers.norm(&f.substitute(&ring, &images, cx)?, cx)?;
    if !norm.is_zero() {
        return Real::roots(&norm, cx).map(Some);
    }
    // A conjugate of the line lies in the surface. With one generator that holds for all of them.
    match numbers.generators.len() {
        1 => Ok(None),
        _ => Err(too_high()),
    }
}

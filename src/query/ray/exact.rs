//! The hits of a ray on a Bézier piece, in exact arithmetic.
//!
//! Two planes through the ray give two equations in the parameters. A common factor of them is a
//! curve that goes to the ray: to one point of it, as at the pole of a sphere, or along it, when
//! the ray lies in the face. Of such a curve the hits are the points where the common stretch can
//! begin or end: on a side of the piece, on a trimming curve, at the origin, or where it turns
//! back.

use std::rc::Rc;

use itertools::Itertools;

use super::candidate::{Basis, Candidate, ExactPosition, PositionFunction};
use super::line::Ray;
use super::seams::is_at_rounded_side;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::model::{Rectangle, Side};
use crate::poly::{Poly, Real};
use crate::query::exact::{
    PlanePoint, crossings_with, in_frame, plane, real_solutions, sides_of_unit_square,
};
use crate::query::scene::Member;
use crate::query::scene::meetings::meetings;
use crate::query::trimmed::keeps;

/// Hits on rounded seams and curves are one if they are closer than this share of the coordinates.
const SAME_POINT: f64 = 1e-10;

/// The hits that the trims keep. A point may be among them several times.
pub fn hits(member: &Member, piece: usize, ray: &Ray, cx: &Context) -> Result<Vec<Candidate>> {
    let ring = plane();
    let polynomials = member.face.patch(piece)?.polynomials(cx)?;
    let in_plane = |f: &Poly| f.map_exponents(&ring, |powers| powers);
    let polynomials: Vec<Poly> = polynomials.iter().map(in_plane).try_collect()?;
    let frame = in_frame(&polynomials, &ray.exact)?;
    let problem = Problem {
        member,
        piece,
        ray,
        position: Rc::new(PositionFunction {
            bits: frame.iter().map(Poly::height).fold(0, u64::max),
            bottom: frame[0].clone(),
            top: frame[1].clone(),
        }),
        cx,
    };
    problem.solve([&frame[2], &frame[3]])
}

struct Problem<'a> {
    member: &'a Member,
    piece: usize,
    ray: &'a Ray,
    position: Rc<PositionFunction>,
    cx: &'a Context,
}

impl Problem<'_> {
    /// The hits at the common zeros of the two planes' equations: isolated ones, and on curves.
    fn solve(&self, [f, g]: [&Poly; 2]) -> Result<Vec<Candidate>> {
        let cx = self.cx;
        let common = f.gcd(g, cx)?;
        let mut points = Vec::new();
        let curves = if common.is_zero() {
            // The whole piece lies on the line.
            sides_of_unit_square()
        } else {
            let quotients = [f.divided_by(&common, cx)?, g.divided_by(&common, cx)?];
            let nonzero = [self.position.bottom.clone(), common.clone()];
            points = real_solutions(&quotients, &nonzero, cx)?;
            let factors = common.factor(cx)?.powers.into_iter();
            factors.map(|factor| factor.base).collect()
        };
        for curve in &curves {
            points.extend(self.landmarks(curve)?);
        }
        let mut hits = Vec::new();
        for point in points {
            hits.extend(self.hit_at(point)?);
        }
        for curve in &curves {
            hits.extend(self.hits_on_rim(curve));
        }
        Ok(hits)
    }

    /// The points of a curve on the sides of the piece, at the origin, and where the position turns
    /// back. If the position is constant, those with a vertical tangent stand for closed parts.
    fn landmarks(&self, curve: &Poly) -> Result<Vec<PlanePoint>> {
        let cx = self.cx;
        let PositionFunction { top, bottom, .. } = &*self.position;
        // The derivative along the tangent (c_y, -c_x) of the curve c.
        let along_curve = |f: &Poly| -> Result<Poly> {
            let by_x = f.partial(0)?.mul(&curve.partial(1)?, cx)?;
            Ok(&by_x - &f.partial(1)?.mul(&curve.partial(0)?, cx)?)
        };
        // The numerator of that of the position, by the quotient rule.
        let speed = &along_curve(top)?.mul(bottom, cx)? - &along_curve(bottom)?.mul(top, cx)?;
        let mut others = sides_of_unit_square();
        if speed.exact_quotient(curve, cx)?.is_some() {
            others.push(curve.partial(1)?);
        } else {
            others.extend([speed, top.clone()]);
        }
        let nonzero = std::slice::from_ref(bottom);
        let mut points = Vec::new();
        for other in &others {
            points.extend(crossings_with(curve, other, nonzero, cx)?);
        }
        Ok(points)
    }

    /// The hit at a solution, if that is in the piece, inside the trims and not behind the origin.
    fn hit_at(&self, point: PlanePoint) -> Result<Option<Candidate>> {
        // A rough test first, since a point just outside may still count as on a rounded side.
        let [before, beyond] = [-1, 2].map(|n| Rational::from_integer(n.into()));
        if !point.iter().all(|x| x.is_between(&before, &beyond)) {
            return Ok(None);
        }
        let shares = point.each_ref().map(Real::to_float);
        let mut is_rounded = false;
        for axis in 0..2 {
            if is_at_rounded_side(self.member, self.piece, axis, shares[axis])? {
                is_rounded = true;
            } else if !point[axis].is_in_unit_interval() {
                return Ok(None);
            }
        }
        if !keeps(&self.member.face, self.piece, &point, self.cx)? {
            return Ok(None);
        }
        let function = self.position.clone();
        let mut exact = ExactPosition { function, point };
        let Some(position) = exact.ahead(self.cx)? else {
            return Ok(None);
        };
        let basis = match is_rounded {
            true => Basis::Rounded,
            false => Basis::Exact(Box::new(exact)),
        };
        let parameters = self.cell().at(shares);
        Ok(Some(self.candidate(position, parameters, basis)))
    }

    fn cell(&self) -> &Rectangle {
        &self.member.face.pieces()[self.piece].cell
    }

    fn candidate(&self, position: f64, parameters: [f64; 2], basis: Basis) -> Candidate {
        let reach = self.member.reach + self.ray.origin.amax();
        Candidate {
            position,
            uncertainty: SAME_POINT * reach / self.ray.direction.amax(),
            parameters: self.cell().clamp(parameters),
            basis,
        }
    }

    /// The hits where a trimming curve crosses a curve of solutions, joins it or leaves it.
    fn hits_on_rim(&self, curve: &Poly) -> Vec<Candidate> {
        let face = &self.member.face;
        let mut hits = Vec::new();
        for meeting in meetings(face, self.member.rim(), self.piece, curve) {
            let position = self.ray.position_of(&meeting.point);
            let is_kept = face.trim().locate(meeting.parameters) != Side::Outside;
            if position >= 0.0 && is_kept {
                hits.push(self.candidate(position, meeting.parameters, Basis::Rounded));
            }
        }
        hits
    }
}

//! Rounded data as several commands read it, and the part of `implicitize` that has a tolerance.

use std::sync::Arc;

use num_traits::Signed;

use crate::approximate::{self, Target};
use crate::arith::{Ground, Rational};
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Call};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::model::numbers::{to_float, whole};
use crate::poly::{Poly, Ring};
use crate::surface::ControlPoint;

/// An exact equation with more decimal digits than this is of no use to anyone.
const HUGE_DIGITS: f64 = 10_000.0;
/// A denominator of more bits than this, a million, marks a number as rounded.
const ROUNDED_BITS: u64 = 19;

/// A face or a patch, or a list of them that is taken as one surface.
pub struct Faces(Vec<Arc<Face>>);

impl Argument<'_> for Faces {
    const WANTED: &'static str = "a face, a patch or a list of them";

    fn accepts(value: &Value) -> bool {
        let leaves = value.leaves();
        let is_face = |leaf: &Value| <Arc<Face>>::accepts(leaf) || is_triangle(leaf);
        !leaves.is_empty() && leaves.iter().all(is_face)
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        let mut faces = Vec::new();
        for leaf in value.leaves() {
            faces.push(match &leaf {
                Value::Object(triangle) if is_triangle(&leaf) => {
                    Arc::new(face_of_triangle(&triangle.parts()?)?)
                }
                _ => call.read(&leaf)?,
            });
        }
        Ok(Self(faces))
    }
}

fn is_triangle(value: &Value) -> bool {
    value.class() == Class::BezierTriangle
}

/// From the rows of points of a Bézier triangle, and those of its weights if it has any.
fn face_of_triangle(parts: &[Value]) -> Outcome<Face> {
    let mut rows = Vec::new();
    for (i, row) in parts[0].items()?.iter().enumerate() {
        let mut points = Vec::new();
        for (j, point) in row.items()?.iter().enumerate() {
            let Ok(position) = point.to_point()?.try_into() else {
                return point.expected("a control point {x,y,z}");
            };
            let weight = match parts.get(1) {
                Some(weights) => weights.items()?[i].items()?[j].to_constant()?,
                None => whole(1),
            };
            points.push(ControlPoint { position, weight });
        }
        rows.push(points);
    }
    Ok(approximate::face_of_triangle(&rows)?)
}

impl Faces {
    /// Samples the faces, and works on them.
    pub fn with_target<T>(
        &self,
        call: &Call,
        work: impl FnOnce(&mut Target) -> Outcome<T>,
    ) -> Outcome<T> {
        let faces: Vec<&Face> = self.0.iter().map(Arc::as_ref).collect();
        work(&mut Target::new(&faces, call.cx)?)
    }
}

/// The option Tolerance, a positive distance.
pub fn tolerance(call: &Call) -> Outcome<Option<f64>> {
    let Some(tolerance) = call.setting::<Rational>("Tolerance")? else {
        return Ok(None);
    };
    ensure!(
        tolerance.is_positive(),
        "Tolerance is a distance and must be positive, but it is {tolerance}"
    );
    Ok(Some(to_float(&tolerance)))
}

/// What `implicitize` gives for the options Tolerance and Degree, or None without them. It lies in
/// QQ[X,Y,Z] unless a ring is given; a fourth variable of that makes it a form.
pub fn approximate_equation(
    call: &Call,
    subject: &Value,
    ring: Option<&Ring>,
) -> Outcome<Option<Poly>> {
    let tolerance = tolerance(call)?;
    let degree = call.setting::<usize>("Degree")?;
    if tolerance.is_none() && degree.is_none() {
        return Ok(None);
    }
    for exact_only in ["Strategy", "Parameters"] {
        if call.option(exact_only).is_some() {
            bail!("{exact_only} is for exact equations, and does not go with Tolerance or Degree");
        }
    }
    ensure!(
        subject.class() != Class::BezierCurve,
        "Tolerance and Degree are for surfaces; a curve has only its exact equation"
    );
    ensure!(
        Faces::accepts(subject),
        "Tolerance and Degree need a bounded surface: a face of a model, or a patch from bezier"
    );
    let faces: Faces = call.read(subject)?;
    let ring = ring.cloned().unwrap_or_else(approximate::space_ring);
    check_spatial(&ring)?;
    let equation = faces.with_target(call, |target| match tolerance {
        Some(tolerance) => Ok(approximate::least_degree(
            target, tolerance, degree, call.cx,
        )?),
        None => best_of_degree(call, target, degree.unwrap_or(1)),
    })?;
    let top = equation.total_degree() as u32;
    let moved = equation.map_exponents(&ring, |mut exponents| {
        let missing = top - exponents.iter().sum::<u32>();
        exponents.resize(ring.variables(), missing);
        exponents
    })?;
    Ok(Some(moved.normalized()))
}

/// The ring of an equation in space must have X, Y, Z and perhaps W, under any names.
pub fn check_spatial(ring: &Ring) -> Outcome<()> {
    ensure!(
        (3..=4).contains(&ring.variables())
            && ring.ground() == Ground::Rational
            && !ring.is_quotient(),
        "distances need a polynomial ring over QQ with three variables, or four for forms, but \
         this is {ring}"
    );
    Ok(())
}

fn best_of_degree(call: &Call, target: &mut Target, degree: usize) -> Outcome<Poly> {
    let best = approximate::best_of_degree(target, degree, call.cx)?;
    call.machine.remark(&format!(
        "every point of the face is within {:e} of the zeros of this equation of degree {}",
        best.distance,
        best.equation.total_degree()
    ));
    Ok(best.equation)
}

/// Points to Tolerance if the exact equation of a face or a patch with rounded numbers is huge.
pub fn hint_at_tolerance(call: &Call, subject: &Value, equation: &Poly) {
    let bits: u64 = equation.entries().map(|(_, c)| c.bits()).sum();
    let digits = bits as f64 * std::f64::consts::LOG10_2;
    let has_rounded_face = |Faces(faces)| faces.iter().any(|face| is_rounded(face));
    if digits > HUGE_DIGITS && call.read(subject).is_ok_and(has_rounded_face) {
        let hint = format!(
            "the numbers of this surface look rounded, and read exactly they give an equation of \
             degree {} with {digits:.0} digits; implicitize(face, Tolerance => 1e-6) looks for a \
             short one nearby, and recognize names a sphere, a cylinder and the like",
            equation.total_degree()
        );
        call.machine.warn_once("rounded numbers", &hint);
    }
}

fn is_rounded(face: &Face) -> bool {
    let net = face.spline().net;
    let points = net.entries.iter();
    let mut numbers = points.flat_map(|point| point.position.iter().chain([&point.weight]));
    numbers.any(|number| number.denom().bits() > ROUNDED_BITS)
}

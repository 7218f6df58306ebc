//! Making Bézier curves and patches, and reading their functions and points.

use crate::arith::Rational;
use crate::error::ensure;
use crate::interp::declaration::{Argument, Builtin, Call, form, object_argument};
use crate::interp::kinds::bezier::{self, Bezier};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;
use crate::surface::Patch;
use crate::syntax::Binary;

pub const BEZIER: Builtin = Builtin::declare(&[form!("bezier(points, weights)", from_points)])
    .summary("A Bézier curve, patch or triangle. Points and weights may hold constants of a ring.")
    .arguments(&[
        "points: a list of control points for a curve; rows of points `{x, y, z}` for a patch, \
         whose first parameter runs down the rows; or rows that shorten to one point, for a \
         triangle",
        "weights: laid out like the points; all 1 by default",
    ])
    .options(&["Weights: another way to give the weights"])
    .example(&["implicitize bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 0.5}}}"]);

fn from_points(call: &Call, points: Nested, weights: Option<Nested>) -> Outcome {
    let by_name = call.setting::<Nested>("Weights")?;
    ensure!(
        weights.is_none() || by_name.is_none(),
        "the weights are given twice"
    );
    bezier::bezier(points.0, weights.or(by_name).map(|weights| weights.0))
}

/// A list whose depth is not yet known.
struct Nested<'a>(&'a Value);

impl<'a> Argument<'a> for Nested<'a> {
    const WANTED: &'static str = "a list";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

object_argument!(Bezier, "a Bézier curve or triangle");

pub const PARAMETRIZATION: Builtin = Builtin::declare(&[
    form!("parametrization patch", of_patch),
    form!("parametrization B", of_bezier),
])
.summary(
    "The coordinates of a patch or a Bézier triangle, as polynomials or fractions in u and v, or \
     those of a Bézier curve in t.",
)
.arguments(&[
    "patch: a tensor product patch",
    "B: a Bézier curve or triangle",
])
.example(&["parametrization bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}}"]);

fn of_patch(call: &Call, patch: &Patch) -> Outcome<Vec<Value>> {
    let mut polynomials = patch.polynomials(call.cx)?;
    // The three coordinates come first, and then the weight.
    let denominator = polynomials.remove(3).into();
    let quotient = |f: Poly| call.machine.binary(Binary::Divide, &f.into(), &denominator);
    polynomials.into_iter().map(quotient).collect()
}

fn of_bezier(call: &Call, bezier: &Bezier) -> Outcome<Vec<Value>> {
    bezier.coordinates(call.cx)
}

pub const POINT_AT: Builtin = Builtin::extend(&[
    form!("pointAt(B, parameters)", point_at),
    form!("pointAt(B, t)", point_of_curve),
])
.summary("The point at given parameters of a Bézier triangle or curve, as of a patch or a face.")
.arguments(&[
    "B: a Bézier triangle or curve",
    "parameters: `{u, v}`, for a triangle",
    "t: a number, for a curve",
])
.example(&["pointAt(bezier {{0, 0}, {1, 2}, {2, 0}}, 1/2)"]);

fn point_at(call: &Call, bezier: &Bezier, parameters: Vec<Rational>) -> Outcome<Vec<Value>> {
    bezier.point_at(&parameters, call.cx)
}

fn point_of_curve(call: &Call, bezier: &Bezier, t: Rational) -> Outcome<Vec<Value>> {
    bezier.point_at(&[t], call.cx)
}

//! The shapes of rounded data, and distances from equations.

use crate::approximate::{self, Approximation, Shape, space_ring};
use crate::arith::Rational;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::kinds::decimal::Decimal;
use crate::interp::support::rounded::{Faces, check_spatial, tolerance};
use crate::interp::{Outcome, Value};
use crate::model::numbers::{Vector, to_float};
use crate::poly::Poly;

pub const TABLE: &[Builtin] = &[RECOGNIZE, DISTANCE_BOUND];

/// The tolerance of `recognize` unless another is given: a nanometre, as models are in millimetres.
const DEFAULT_TOLERANCE: f64 = 1e-6;

const QUARTER_CYLINDER: &str = "w = 0.707106781186548;\n\
    rows = {{{2, 0, 0}, {2, 2, 0}, {0, 2, 0}}, {{2, 0, 5}, {2, 2, 5}, {0, 2, 5}}};\n\
    quarter = bezier(rows, {{1, w, 1}, {1, w, 1}});";

const RECOGNIZE: Builtin = Builtin::declare(&[form!("recognize face", recognize)])
    .summary(
        "A record whose kind is plane, sphere, cylinder, cone or torus, with its dimensions, its \
         equation and a proved distance. Any other face has the kind freeform.",
    )
    .arguments(&["face: a face or a patch; a list of them is taken as one surface"])
    .options(&["Tolerance: how far the face may lie from the shape; 1e-6 by default"])
    .example(&[QUARTER_CYLINDER, "recognize(quarter, Tolerance => 1e-9)"]);

fn recognize(call: &Call, Whole(faces): Whole<Faces>) -> Outcome {
    let tolerance = tolerance(call)?.unwrap_or(DEFAULT_TOLERANCE);
    let found = faces.with_target(call, |target| {
        Ok(approximate::recognize(target, tolerance, call.cx)?)
    })?;
    let Some((shape, Approximation { equation, distance })) = found else {
        if call.items().len() > 1 {
            let warning = "these faces are taken as one surface; apply(L, recognize) tries each";
            call.machine.warn(warning);
        }
        return Value::record([("kind", word("freeform"))]);
    };
    let mut fields = dimensions(&shape)?;
    fields.push(("equation", equation.into()));
    fields.push(("distance", number(distance)?));
    Value::record(fields)
}

/// The kind of a shape and its dimensions, as the fields of a record.
fn dimensions(shape: &Shape) -> Outcome<Vec<(&'static str, Value)>> {
    Ok(match shape {
        Shape::Plane { point, normal } => vec![
            ("kind", word("plane")),
            ("point", position(point)?),
            ("normal", direction(normal)?),
        ],
        Shape::Sphere { centre, radius } => vec![
            ("kind", word("sphere")),
            ("center", position(centre)?),
            ("radius", length(radius)?),
        ],
        Shape::Cylinder {
            point,
            axis,
            radius,
        } => vec![
            ("kind", word("cylinder")),
            ("point", position(point)?),
            ("axis", direction(axis)?),
            ("radius", length(radius)?),
        ],
        Shape::Cone {
            apex,
            axis,
            opening,
        } => vec![
            ("kind", word("cone")),
            ("apex", position(apex)?),
            ("axis", direction(axis)?),
            ("halfAngle", number(to_float(opening).sqrt().atan())?),
        ],
        Shape::Torus {
            centre,
            axis,
            major_radius,
            minor_radius,
        } => vec![
            ("kind", word("torus")),
            ("center", position(centre)?),
            ("axis", direction(axis)?),
            ("majorRadius", length(major_radius)?),
            ("minorRadius", length(minor_radius)?),
        ],
    })
}

fn word(text: &str) -> Value {
    text.to_string().into()
}

/// A whole number as such, and any other as a short decimal.
fn number(x: f64) -> Outcome {
    let decimal = Decimal::new(x)?;
    let exact = decimal.exact();
    Ok(if exact.is_integer() {
        Value::number(exact)
    } else {
        decimal.into()
    })
}

fn length(x: &Rational) -> Outcome {
    number(to_float(x))
}

fn position(point: &[Rational; 3]) -> Outcome {
    Value::try_list(point.iter().map(length))
}

/// The unit vector of a direction.
fn direction(vector: &[Rational; 3]) -> Outcome {
    let unit = Vector::from(vector.each_ref().map(to_float)).normalize();
    Value::try_list(unit.iter().copied().map(number))
}

const DISTANCE_BOUND: Builtin = Builtin::declare(&[form!(
    "distanceBound(face, H)",
    distance_bound
)])
.summary(
    "A proved bound on the distance from any point of a face to the real zeros of H. It is 0 if H \
     vanishes exactly.",
)
.arguments(&[
    "face: a face or a patch, or a list of them",
    "H: a polynomial in three variables, or a form in four",
])
.example(&[
    QUARTER_CYLINDER,
    "QQ[X, Y, Z];",
    "distanceBound(quarter, X^2 + Y^2 - 4.01)",
]);

fn distance_bound(call: &Call, faces: Faces, equation: Poly) -> Outcome {
    let equation = in_space(&equation)?;
    let bound = faces.with_target(
        call,
        |target| Ok(target.distance_bound(&equation, call.cx)?),
    )?;
    match bound {
        Some(bound) => number(bound),
        None => bail!(
            "no distance is proved: the equation was not seen to change its sign; it may have no \
             real zeros, or be a square"
        ),
    }
}

/// The polynomial in X, Y and Z, which stand for the first three variables; a fourth is set to 1.
fn in_space(equation: &Poly) -> Outcome<Poly> {
    let ring = equation.ring();
    check_spatial(ring)?;
    ensure!(
        ring.variables() == 3 || equation.is_homogeneous(),
        "a polynomial in four variables must be a form, whose last variable is then set to 1"
    );
    Ok(equation.map_exponents(&space_ring(), |exponents| exponents[..3].to_vec())?)
}

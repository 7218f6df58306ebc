//! Implicitization, and Bézier curves and patches.

use crate::algebra::{Ideal, Matrix};
use crate::arith::Rational;
use crate::error::ensure;
use crate::function::Expression;
use crate::interp::declaration::{Argument, Builtin, Call, Whole, form};
use crate::interp::kinds::bezier::{self, Bezier};
use crate::interp::kinds::expression::{expression_in, simplest_value};
use crate::interp::support::rounded;
use crate::interp::support::surfaces::{self, Functions, Parametrized};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Poly, Ring};
use crate::surface::{Locus, Options, Parameters, Patch, Strategy};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    IMPLICITIZE,
    IMPLICIT_IDEAL,
    IMPLICIT_DEGREE,
    MAP_DEGREE,
    INTERSECT_SURFACES,
    MATRIX_REP,
    BEZIER,
    PARAMETRIZATION,
    POINT_AT,
];

const STRATEGIES: &[Strategy] = &[
    Strategy::ResidualResultant,
    Strategy::MovingPlanes,
    Strategy::Interpolation,
    Strategy::SparseInterpolation,
    Strategy::Elimination,
];

fn locus(call: &Call, map: Parametrized, otherwise: Parameters) -> Outcome<Locus> {
    surfaces::locus(map.0, call.option("Parameters"), otherwise, call.cx)
}

/// Runs a computation with the options Strategy, Certify and Verbose of a call.
fn with_options<T>(call: &Call, compute: impl FnOnce(&Options) -> Outcome<T>) -> Outcome<T> {
    let narrator: &dyn Fn(String) = &|step| call.machine.remark(&step);
    compute(&Options {
        strategy: call.choice("Strategy", STRATEGIES)?,
        certify: call.flag("Certify", false)?,
        narrator: call.flag("Verbose", false)?.then_some(narrator),
    })
}

const IMPLICITIZE: Builtin = Builtin::declare(&[
    form!("implicitize(P, S)", implicitize_in),
    form!("implicitize P", implicitize),
])
.summary(
    "The irreducible equation of a curve in the plane, a surface in space or any hypersurface, in \
     the ring S or else in X, Y, Z, W. The functions may hold cos, sin, exp and sqrt. \
     Variables of the coefficient ring are constants, as are all \
     that Parameters leaves out. The Strategy is ResidualResultant, MovingPlanes, Interpolation, \
     SparseInterpolation or Elimination. Certify proves the result, and Verbose shows the steps. \
     On a face or a patch with rounded numbers, Tolerance gives a short equation of least degree \
     within that distance, and Degree the best of that degree.",
)
.options(&[
    "Strategy",
    "Certify",
    "Verbose",
    "Parameters",
    "Tolerance",
    "Degree",
])
.example(&["R = QQ[s, t];", "implicitize {s*t, s + t, s^2 - t}"]);

fn implicitize(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<Poly> {
    equation(call, map, None)
}

fn implicitize_in(call: &Call, map: Parametrized, ring: &Ring) -> Outcome<Poly> {
    equation(call, map, Some(ring))
}

fn equation(call: &Call, map: Parametrized, ring: Option<&Ring>) -> Outcome<Poly> {
    if let Some(equation) = rounded::approximate_equation(call, map.0, ring)? {
        return Ok(equation);
    }
    let equation = with_options(call, |options| {
        let locus = locus(call, map, Parameters::AllIfTheyFit)?;
        Ok(locus.equation(ring, options, call.cx)?)
    })?;
    rounded::hint_at_tolerance(call, map.0, &equation);
    Ok(equation)
}

const IMPLICIT_IDEAL: Builtin = Builtin::declare(&[
    form!("implicitIdeal(P, S)", implicit_ideal_in),
    form!("implicitIdeal P", implicit_ideal),
])
.summary(
    "The prime ideal of an image of any dimension, such as a space curve. The functions may lie in \
     a quotient ring. S and the options are those of implicitize.",
)
.options(&["Strategy", "Certify", "Verbose", "Parameters"])
.example(&["R = QQ[t];", "implicitIdeal {t, t^2, t^3}"]);

fn implicit_ideal(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome {
    Ok(Value::ideal(ideal(call, map, None)?))
}

fn implicit_ideal_in(call: &Call, map: Parametrized, ring: &Ring) -> Outcome {
    Ok(Value::ideal(ideal(call, map, Some(ring))?))
}

fn ideal(call: &Call, map: Parametrized, ring: Option<&Ring>) -> Outcome<Ideal> {
    with_options(call, |options| {
        let locus = locus(call, map, Parameters::TopStorey)?;
        Ok(locus.ideal(ring, options, call.cx)?)
    })
}

const IMPLICIT_DEGREE: Builtin = Builtin::declare(&[form!("implicitDegree P", implicit_degree)])
    .summary("The degree of the equation in the coordinates, without computing it.")
    .options(&["Parameters"])
    .example(&["R = QQ[s, t];", "implicitDegree {s*t, s + t, s^3 - t}"]);

fn implicit_degree(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<usize> {
    Ok(locus(call, map, Parameters::AllIfTheyFit)?.implicit_degree(call.cx)?)
}

const MAP_DEGREE: Builtin = Builtin::declare(&[form!("mapDegree P", map_degree)])
    .summary("How many parameters go to a general point of the hypersurface.")
    .options(&["Parameters"])
    .example(&["R = QQ[s, t];", "mapDegree {s^2, t, s^2*t}"]);

fn map_degree(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<usize> {
    Ok(locus(call, map, Parameters::AllIfTheyFit)?.map_degree(call.cx)?)
}

const INTERSECT_SURFACES: Builtin =
    Builtin::declare(&[form!("intersectSurfaces(P, Q)", intersect_surfaces)])
        .summary(
            "The curve in the parameters of Q where Q meets the surface P, factored; 0 if Q lies \
             in P. P may also be a plane curve or any hypersurface, and Q a curve.",
        )
        .options(&["Parameters"])
        .example(&[
            "R = QQ[s, t];",
            "intersectSurfaces({s, t, s^2 + t^2}, {s, t, 2*s*t + 1})",
        ]);

fn intersect_surfaces(call: &Call, first: Parametrized, second: Parametrized) -> Outcome {
    let hypersurface = locus(call, first, Parameters::AllIfTheyFit)?;
    let functions = Functions::of(second.0, call.cx)?;
    if let Some(expressions) = functions.expressions(call.cx)? {
        return product([(meeting(call, &hypersurface, expressions)?, 1)]);
    }
    let other = functions.locus(None, Parameters::AllIfTheyFit, call.cx)?;
    let curve = hypersurface.meeting(&functions.fractions()?, &other, call.cx)?;
    if curve.is_zero() || curve.ring().is_quotient() {
        return product([(curve.into(), 1)]);
    }
    let powers = curve.factor(call.cx)?.powers.into_iter();
    product(powers.map(|power| (power.base.into(), power.exponent)))
}

/// The numerator of the equation at functions such as cos and sqrt, which has no factorization.
fn meeting(call: &Call, hypersurface: &Locus, mut point: Vec<Expression>) -> Outcome {
    let ring = point[0].ring().clone();
    let value = |f: Poly| expression_in(&f.into(), &ring, call.cx);
    let given = point.len();
    if hypersurface.is_projective() && given + 1 == hypersurface.coordinates() {
        point.push(value(Poly::one(&ring))?);
    }
    ensure!(
        point.len() == hypersurface.coordinates(),
        "the two lie in different spaces, with {} and {given} coordinates",
        hypersurface.coordinates()
    );
    let equation = hypersurface.equation(None, &Options::default(), call.cx)?;
    for constant in point.len()..equation.ring().variables() {
        point.push(value(
            Poly::variable(equation.ring(), constant).move_to(&ring)?,
        )?);
    }
    let composite = Expression::value_of(&Fraction::whole(&equation), &ring, &point, call.cx)?;
    let [numerator, _] = composite.above_and_below(call.cx)?;
    simplest_value(numerator, call.cx)
}

fn product(powers: impl IntoIterator<Item = (Value, usize)>) -> Outcome {
    let power = |(base, exponent): (Value, usize)| {
        Value::of_class(Class::Power, vec![base, exponent.into()])
    };
    Value::of_class(
        Class::Product,
        powers.into_iter().map(power).collect::<Outcome<_>>()?,
    )
}

const MATRIX_REP: Builtin = Builtin::declare(&[form!("matrixRep P", matrix_rep)])
    .summary("A matrix of linear forms whose rank drops on the surface (Remark 5.7).")
    .example(&["R = QQ[s, t];", "matrixRep {s, t, s*t}"]);

fn matrix_rep(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<Matrix> {
    let map = surfaces::parametrization_on_any_domain(map.0, call.cx)?;
    Ok(map.matrix_representation(call.cx)?)
}

const BEZIER: Builtin = Builtin::declare(&[form!("bezier(points, weights)", from_points)])
    .summary(
        "The Bézier curve of a list of control points, or the patch of rows of points {x,y,z}; its \
         first parameter runs down the rows. Rows that shorten to one point give a triangle. \
         Weights are laid out like the points, and both may hold constants of a ring.",
    )
    .example(&["implicitize bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 0.5}}}"]);

fn from_points(_: &Call, points: Nested, weights: Option<Nested>) -> Outcome {
    bezier::bezier(points.0, weights.map(|weights| weights.0))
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

impl<'a> Argument<'a> for &'a Bezier {
    const WANTED: &'static str = "a Bézier curve or triangle";

    fn accepts(value: &Value) -> bool {
        value.object::<Bezier>().is_some()
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value
            .object()
            .map_or_else(|| value.expected(Self::WANTED), Ok)
    }
}

const PARAMETRIZATION: Builtin = Builtin::declare(&[
    form!("parametrization patch", of_patch),
    form!("parametrization B", of_bezier),
])
.summary(
    "The coordinates of a patch or a Bézier triangle, as polynomials or fractions in u and v, or \
     those of a Bézier curve in t.",
)
.example(&["parametrization bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}}"]);

fn of_patch(call: &Call, patch: &Patch) -> Outcome<Vec<Value>> {
    let mut polynomials = patch.polynomials(call.cx)?;
    let denominator = polynomials.remove(3).into();
    let quotient = |f: Poly| call.machine.binary(Binary::Divide, &f.into(), &denominator);
    polynomials.into_iter().map(quotient).collect()
}

fn of_bezier(call: &Call, bezier: &Bezier) -> Outcome<Vec<Value>> {
    bezier.coordinates(call.cx)
}

const POINT_AT: Builtin = Builtin::extend(&[
    form!("pointAt(B, parameters)", point_at),
    form!("pointAt(B, t)", point_of_curve),
])
.summary("The point of a Bézier triangle at {u, v}, or of a Bézier curve at t.")
.example(&["pointAt(bezier {{0, 0}, {1, 2}, {2, 0}}, 1/2)"]);

fn point_at(call: &Call, bezier: &Bezier, parameters: Vec<Rational>) -> Outcome<Vec<Value>> {
    bezier.point_at(&parameters, call.cx)
}

fn point_of_curve(call: &Call, bezier: &Bezier, t: Rational) -> Outcome<Vec<Value>> {
    bezier.point_at(&[t], call.cx)
}

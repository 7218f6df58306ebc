//! Implicitization, and Bézier curves and patches.

mod bezier;

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix};
use crate::error::ensure;
use crate::function::Expression;
use crate::interp::declaration::{Argument, Builtin, Call, Whole, form};
use crate::interp::kinds::expression::{expression_in, is_expression, is_operand, simplest_value};
use crate::interp::support::rounded;
use crate::interp::support::surfaces::{self, Functions, Parametrized};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Poly, Ring};
use crate::surface::{Locus, Options, Parameters, Strategy};

pub const TABLE: &[Builtin] = &[
    IMPLICITIZE,
    IMPLICIT_DEGREE,
    MAP_DEGREE,
    IMPLICIT_IDEAL,
    INTERSECT_SURFACES,
    ON_SURFACE,
    MATRIX_REP,
    bezier::BEZIER,
    bezier::PARAMETRIZATION,
    bezier::POINT_AT,
];

const STRATEGIES: &[Strategy] = &[
    Strategy::ResidualResultant,
    Strategy::MovingPlanes,
    Strategy::Interpolation,
    Strategy::SparseInterpolation,
    Strategy::Elimination,
];

// What several entries say alike.
const MAP: &str = "P: the coordinate functions as a list, a row, an ideal or a ring map; or a \
    Bézier curve, a patch or a face";
const STRATEGY: &str = "Strategy: `MovingPlanes`, `Interpolation`, `SparseInterpolation`, \
    `ResidualResultant` or `Elimination`; by default the one that is estimated to be fastest";
const CERTIFY: &str =
    "Certify: `true` proves the result, which is otherwise checked at random points";
const VERBOSE: &str = "Verbose: `true` shows the steps";
const PARAMETERS: &str = "Parameters: the list of the variables that are not constants";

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
    "The irreducible equation of a curve in the plane, a surface in space or any hypersurface. The \
     functions may hold cos, sin, exp and sqrt. Variables of the coefficient ring are constants, \
     unless rational functions are a surface or a plane curve with them as parameters; a warning \
     then says so.",
)
.arguments(&[
    MAP,
    "S: the ring of the answer, with a variable for each coordinate; by default they are X, Y, Z, \
     W",
])
.options(&[
    STRATEGY,
    CERTIFY,
    VERBOSE,
    PARAMETERS,
    "Tolerance: for a face or a patch with rounded numbers, gives a short equation of least degree \
     within this distance",
    "Degree: gives the closest equation of at most this degree; with a Tolerance, the highest \
     degree to try",
])
.example(&["R = QQ[s, t];", "implicitize {s*t, s + t, s^2 - t}"]);

fn implicitize(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<Poly> {
    let has_second_list = matches!(call.args, [Value::List(_), Value::List(_)]);
    equation(call, map, None).map_err(|signal| {
        signal.amend(|failure| {
            if has_second_list {
                failure.hint = Some(SECOND_LIST.into());
            }
        })
    })
}

const SECOND_LIST: &str = "the second argument is the ring of the answer, such as QQ[x,y,z]; \
    Parameters => {s, t} names the parameters";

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
    warn_of_lost_constants(call, map, &equation);
    Ok(equation)
}

/// Variables of a lower storey count as parameters where that makes a surface or a plane curve.
/// The ring of the equation then lacks them.
fn warn_of_lost_constants(call: &Call, map: Parametrized, equation: &Poly) {
    if call.option("Parameters").is_some() {
        return;
    }
    let mut lost = Vec::new();
    for function in map.0.leaves() {
        let parts = match &function {
            Value::Poly(f) => vec![f.as_ref()],
            Value::Fraction(f) => vec![&f.numerator, &f.denominator],
            Value::Matrix(row) => row.elements().iter().collect(),
            _ => Vec::new(),
        };
        for f in parts {
            let constants = f
                .support()
                .into_iter()
                .filter(|&v| v >= f.ring().top_variables());
            lost.extend(constants.map(|v| f.ring().names()[v].clone()));
        }
    }
    lost.retain(|name| equation.ring().position(name).is_none());
    if !lost.is_empty() {
        call.machine.warn(&format!(
            "{} of the coefficient ring is taken as a parameter here; Parameters => {{...}} says \
             which are meant, and implicitIdeal keeps it a constant",
            lost.iter().unique().join(", ")
        ));
    }
}

const IMPLICIT_IDEAL: Builtin = Builtin::declare(&[
    form!("implicitIdeal(P, S)", implicit_ideal_in),
    form!("implicitIdeal P", implicit_ideal),
])
.summary(
    "The prime ideal of an image of any dimension, such as a space curve. The functions may lie in \
     a quotient ring.",
)
.arguments(&[
    "P: a list of any number of functions, or whatever implicitize takes",
    "S: the ring of the answer, with a variable for each coordinate",
])
.options(&[STRATEGY, CERTIFY, VERBOSE, PARAMETERS])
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
    .arguments(&[MAP])
    .options(&[PARAMETERS])
    .example(&["R = QQ[s, t];", "implicitDegree {s*t, s + t, s^3 - t}"]);

fn implicit_degree(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<usize> {
    Ok(locus(call, map, Parameters::AllIfTheyFit)?.implicit_degree(call.cx)?)
}

const MAP_DEGREE: Builtin = Builtin::declare(&[form!("mapDegree P", map_degree)])
    .summary("How many parameters go to a general point of the hypersurface.")
    .arguments(&[MAP])
    .options(&[PARAMETERS])
    .example(&["R = QQ[s, t];", "mapDegree {s^2, t, s^2*t}"]);

fn map_degree(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<usize> {
    Ok(locus(call, map, Parameters::AllIfTheyFit)?.map_degree(call.cx)?)
}

const INTERSECT_SURFACES: Builtin =
    Builtin::declare(&[form!("intersectSurfaces(P, Q)", intersect_surfaces)])
        .summary("The curve in the parameters of Q where Q meets P, factored; 0 if Q lies in P.")
        .arguments(&[
            "P: the surface, plane curve or hypersurface whose equation is used",
            "Q: the surface or curve that is substituted into it",
        ])
        .options(&["Parameters: the list of the variables of P that are not constants"])
        .example(&[
            "R = QQ[s, t];",
            "intersectSurfaces({s, t, s^2 + t^2}, {s, t, 2*s*t + 1})",
        ]);

fn intersect_surfaces(call: &Call, first: Parametrized, second: Parametrized) -> Outcome {
    let hypersurface = locus(call, first, Parameters::AllIfTheyFit)?;
    let functions = Functions::of(second.0, call.cx)?;
    if let Some(expressions) = functions.expressions(call.cx)? {
        // Functions such as cos and sqrt have no factorization.
        let composite = equation_at(call, &hypersurface, expressions)?;
        let [numerator, _] = composite.above_and_below(call.cx)?;
        return product([(simplest_value(numerator, call.cx)?, 1)]);
    }
    let other = functions.locus(None, Parameters::AllIfTheyFit, call.cx)?;
    let curve = hypersurface.meeting(&functions.fractions()?, &other, call.cx)?;
    if curve.is_zero() || curve.ring().is_quotient() {
        return product([(curve.into(), 1)]);
    }
    let powers = curve.factor(call.cx)?.powers.into_iter();
    product(powers.map(|power| (power.base.into(), power.exponent)))
}

/// The value of the equation at a point, whose ring has the constants.
fn equation_at(
    call: &Call,
    hypersurface: &Locus,
    mut point: Vec<Expression>,
) -> Outcome<Expression> {
    ensure!(!point.is_empty(), "the point has no coordinates");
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
    Ok(Expression::value_of(
        &Fraction::whole(&equation),
        &ring,
        &point,
        call.cx,
    )?)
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

const ON_SURFACE: Builtin = Builtin::extend(&[form!("onSurface(P, point)", on_hypersurface)])
    .summary(
        "Whether a point satisfies the equation of P, also with cos, sin or sqrt, and in higher \
         dimensions.",
    )
    .arguments(&[
        "P: a list of functions whose image is a hypersurface",
        "point: the list of its coordinates",
    ])
    .example(&["R = QQ[t];", "onSurface({cos t, sin t}, {3/5, 4/5})"]);

fn on_hypersurface(call: &Call, map: NotRationalSurface, point: &[Value]) -> Outcome<bool> {
    let hypersurface = surfaces::locus(map.0, None, Parameters::AllIfTheyFit, call.cx)?;
    let ring = call.ring()?;
    let point = point.iter().map(|x| expression_in(x, &ring, call.cx));
    let value = equation_at(call, &hypersurface, point.collect::<Outcome<_>>()?)?;
    Ok(value.is_zero(call.cx)?)
}

/// A list of functions that cannot be a rational surface in space or curve in the plane.
struct NotRationalSurface<'a>(&'a Value);

impl<'a> Argument<'a> for NotRationalSurface<'a> {
    const WANTED: &'static str = "a list of functions";

    fn accepts(value: &Value) -> bool {
        let Ok(functions) = value.items() else {
            return false;
        };
        let is_inhomogeneous = |f: &Value| match f {
            Value::Poly(f) => !f.entries().map(|(e, _)| e.iter().sum::<u32>()).all_equal(),
            _ => false,
        };
        let has_more_dimensions = match functions.len() {
            4 => functions.iter().any(is_inhomogeneous),
            count => count > 4,
        };
        functions.iter().all(is_operand)
            && (has_more_dimensions || functions.iter().any(is_expression))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

const MATRIX_REP: Builtin = Builtin::declare(&[form!("matrixRep P", matrix_rep)])
    .summary("A matrix of linear forms whose rank drops on the surface (Remark 5.7).")
    .arguments(&["P: a rational surface or plane curve, as functions, forms or a patch"])
    .example(&["R = QQ[s, t];", "matrixRep {s, t, s*t}"]);

fn matrix_rep(call: &Call, Whole(map): Whole<Parametrized>) -> Outcome<Matrix> {
    let map = surfaces::parametrization_on_any_domain(map.0, call.cx)?;
    Ok(map.matrix_representation(call.cx)?)
}

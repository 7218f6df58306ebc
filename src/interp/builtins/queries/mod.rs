//! Questions about points, rays and lines.

mod arguments;
mod decimals;
mod records;

use std::sync::Arc;

use arguments::{Coordinates, Model, Prepared, tolerance};
use itertools::Itertools;
use records::{Style, Styled, exact_or_rounded};

use crate::error::{Result, bail, ensure};
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::kinds::decimal::Decimal;
use crate::interp::support::surfaces::{is_triangle, parametrization_on_any_domain};
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::poly::Real;
use crate::query::{Closest, Preimage, Ray, Section, point_of_face, point_of_patch};
use crate::surface::Patch;

pub const TABLE: &[Builtin] = &[
    ON_SURFACE,
    PARAMETERS_OF,
    INTERSECT_LINE,
    INTERSECT_RAY,
    CLOSEST_POINT,
    POINT_AT,
    decimals::SQRT,
    decimals::COS,
    decimals::SIN,
];

/// The tolerance for a point of decimals, in units of the least distance that can be told from 0.
/// Rounding a point to the digits that the queries print moves it by about ten of them.
const TOLERANCE_OF_DECIMALS: f64 = 100.0;

const ON_SURFACE: Builtin = Builtin::declare(&[form!("onSurface(P, point)", on_surface)])
    .summary(
        "Whether a point satisfies the equation of a surface; it need not be inside the patch. On \
         a face or a model it must be inside the trims.",
    )
    .arguments(&[
        "P: a parametrized surface or plane curve, a patch, a face or a model",
        "point: the list of its coordinates",
    ])
    .options(&[
        "Tolerance: asks instead whether the patch, face or model itself comes within this \
         distance",
    ])
    .example(&["R = QQ[s, t];", "onSurface({s, t, s*t}, {2, 3, 6})"]);

fn on_surface(call: &Call, surface: &Value, point: Coordinates) -> Outcome<bool> {
    Ok(match Question::about(call, surface, &point)? {
        Question::Near { found, .. } => !found.is_empty(),
        Question::Trimmed(model) => !model.scene.preimages(&point.values, call.cx)?.is_empty(),
        Question::Algebraic => parametrization_on_any_domain(surface, call.cx)?
            .contains_real(&point.values, call.cx)?,
    })
}

const PARAMETERS_OF: Builtin = Builtin::declare(&[form!("parametersOf(P, point)", parameters_of)])
    .summary(
        "The real parameters of a point, as records with parameters, or a whole curve of them, and \
         whether they are inside the unit square.",
    )
    .arguments(&[
        "P: a parametrized surface or plane curve, a patch, a face or a model",
        "point: the list of its coordinates",
    ])
    .options(&[
        "Tolerance: gives instead the closest point of each patch or face that comes within this \
         distance",
    ])
    .example(&[
        "R = QQ[s, t];",
        "parametersOf({s^2, t, s^2*t}, {1/2, 1, 1/2})",
    ]);

fn parameters_of(call: &Call, surface: &Value, point: Coordinates) -> Outcome {
    match Question::about(call, surface, &point)? {
        Question::Near { model, found } => Value::try_list(found.iter().map(|closest| {
            let distance = distance(&model, closest)?;
            let first = [("distance", distance), ("inside", true.into())];
            model.location(&first, &closest.location)
        })),
        Question::Trimmed(model) => {
            let preimages = model.scene.preimages(&point.values, call.cx)?;
            Value::try_list(preimages.into_iter().map(|found| model.preimage(found)))
        }
        Question::Algebraic => {
            let map = parametrization_on_any_domain(surface, call.cx)?;
            let mut preimages = map.preimages(&point.values, call.cx)?;
            place_in_domain(call, surface, &mut preimages)?;
            Style::Exact.preimages(preimages)
        }
    }
}

/// The domain is the unit square, as the preimages have it, unless the surface is a triangle.
fn place_in_domain(call: &Call, surface: &Value, preimages: &mut [Preimage]) -> Result<()> {
    if is_triangle(surface) {
        for preimage in preimages {
            preimage.place_in_triangle(call.cx)?;
        }
    }
    Ok(())
}

/// What `onSurface` and `parametersOf` are asked.
enum Question {
    /// The closest points of the faces that are within the tolerance, the nearest first.
    Near {
        model: Arc<Prepared>,
        found: Vec<Closest>,
    },
    /// Exactly, inside the trims.
    Trimmed(Arc<Prepared>),
    /// Exactly, about the whole algebraic surface.
    Algebraic,
}

impl Question {
    fn about(call: &Call, surface: &Value, point: &Coordinates) -> Outcome<Self> {
        let tolerance = tolerance(call)?;
        if !Model::accepts(surface) {
            ensure!(
                tolerance.is_none(),
                "a Tolerance applies only to a tensor product patch, a face or a model"
            );
            if point.has_decimals {
                let warning = "the point is rounded, but this surface is tested exactly";
                call.machine.warn(warning);
            }
            return Ok(Self::Algebraic);
        }
        if tolerance.is_some() || point.has_decimals {
            return Self::near(call, Model(surface).prepared(call)?, point, tolerance);
        }
        Ok(match surface {
            Value::Patch(_) => Self::Algebraic,
            _ => Self::Trimmed(Model(surface).prepared(call)?),
        })
    }

    fn near(
        call: &Call,
        model: Arc<Prepared>,
        point: &Coordinates,
        tolerance: Option<f64>,
    ) -> Outcome<Self> {
        let target = point.vector()?;
        let resolution = model.scene.resolution(&target);
        let tolerance = tolerance.unwrap_or(TOLERANCE_OF_DECIMALS * resolution);
        let mut found = model
            .scene
            .within(target, tolerance.max(resolution), call.cx)?;
        ensure!(
            tolerance >= resolution || found.is_empty(),
            "floating point cannot tell distances below {resolution:.0e} here; leave out Tolerance \
             for an exact answer"
        );
        found.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        Ok(Self::Near { model, found })
    }
}

const INTERSECT_LINE: Builtin =
    Builtin::declare(&[form!("intersectLine(P, point, direction)", intersect_line)])
        .summary(
            "The exact real points of a surface on the line point + t*direction, as records with \
             t, point, inside and preimages; infinity if the line lies in it. Of a face or a model \
             it gives those inside the trims.",
        )
        .arguments(&[
            "P: a parametrized surface or plane curve, a patch, a face or a model",
            "point: the coordinates of the point at t = 0",
            "direction: a list of coordinates, not all zero",
        ])
        .example(&[
            "R = QQ[s, t];",
            "intersectLine({s, t, s^2 + t^2}, {0, 0, 1/2}, {1, 0, 0})",
        ]);

fn intersect_line(
    call: &Call,
    surface: &Value,
    origin: Coordinates,
    direction: Coordinates,
) -> Outcome {
    let line = [&origin, &direction];
    if matches!(surface, Value::Patch(_)) || !Model::accepts(surface) {
        let map = parametrization_on_any_domain(surface, call.cx)?;
        let Styled {
            value: mut section,
            style,
        } = exact_or_rounded(call, line, |[origin, direction]| {
            map.section(origin, direction, call.cx)
        })?;
        if let Section::Points(crossings) = &mut section {
            for crossing in crossings {
                place_in_domain(call, surface, &mut crossing.preimages)?;
            }
        }
        return style.section(section);
    }
    let model = Model(surface).prepared(call)?;
    let Styled {
        value: crossings,
        style,
    } = exact_or_rounded(call, line, |[origin, direction]| {
        model.scene.section(origin, direction, call.cx)
    })?;
    let Some(crossings) = crossings else {
        return Ok(Value::Infinity { negative: false });
    };
    Value::try_list(
        crossings
            .into_iter()
            .map(|found| model.crossing(found, style)),
    )
}

const INTERSECT_RAY: Builtin =
    Builtin::declare(&[form!("intersectRay(M, origin, direction)", intersect_ray)])
        .summary(
            "Where the ray origin + t*direction, with t >= 0, meets a model, a face or a patch, \
             inside the trims: records with t, point, face, index and parameters, sorted by t. No \
             hit is missed or invented, and a point where the ray is tangent appears once.",
        )
        .arguments(&[
            "M: a model, a face or a patch",
            "origin: the point `{x, y, z}` where the ray starts",
            "direction: three coordinates, not all zero; t is a length only if this has length 1",
        ])
        .example(&[
            "saddle = bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}};",
            "intersectRay(saddle, {0.5, 0.3, 2}, {0, 0, -1})",
        ]);

fn intersect_ray(
    call: &Call,
    model: Model,
    origin: Coordinates,
    direction: Coordinates,
) -> Outcome {
    let model = model.prepared(call)?;
    let ray = Ray::new(origin.rationals()?, direction.rationals()?)?;
    let mut records = Vec::new();
    for hit in model.scene.hits(&ray, call.cx)? {
        let reach = model
            .scene
            .reach_of(hit.location.face)
            .max(ray.origin.amax());
        let position = Decimal::at_scale(hit.position, reach / ray.direction.amax())?;
        records.push(model.location(&[("t", position.into())], &hit.location)?);
    }
    Value::list(records)
}

const CLOSEST_POINT: Builtin = Builtin::declare(&[form!("closestPoint(M, point)", closest_point)])
    .summary(
        "The point of a model, a face or a patch, inside the trims, that is closest to a given \
         one: a record with distance, point, face, index and parameters.",
    )
    .arguments(&[
        "M: a model, a face or a patch",
        "point: the given point `{x, y, z}`",
    ])
    .example(&[
        "saddle = bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}};",
        "closestPoint(saddle, {-3, -4, 0})",
    ]);

fn closest_point(call: &Call, model: Model, point: Coordinates) -> Outcome {
    let model = model.prepared(call)?;
    let Some(closest) = model.scene.closest(point.vector()?, call.cx)? else {
        bail!("this model has no points");
    };
    let first = [("distance", distance(&model, &closest)?)];
    model.location(&first, &closest.location)
}

fn distance(model: &Prepared, closest: &Closest) -> Outcome {
    let scale = model.scene.reach_of(closest.location.face);
    Ok(Decimal::at_scale(closest.distance, scale)?.into())
}

const POINT_AT: Builtin = Builtin::declare(&[
    form!("pointAt(patch, parameters)", point_at_patch),
    form!("pointAt(face, parameters)", point_at_face),
])
.summary(
    "The point of a patch or a face at parameters {u, v}, whatever the trims. It is exact, unless \
     the parameters are decimals or angles.",
)
.arguments(&[
    "patch, face: a Bézier patch, or a face of a model",
    "parameters: `{u, v}`, from 0 to 1 on a patch, and as in its file on a face",
])
.example(&["pointAt(bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}}, {1/2, 1/3})"]);

fn point_at_patch(call: &Call, patch: &Patch, parameters: Coordinates) -> Outcome {
    exact_point(call, &parameters, |pair| {
        point_of_patch(patch, pair, call.cx)
    })
}

fn point_at_face(call: &Call, face: &Face, parameters: Coordinates) -> Outcome {
    let is_irrational = parameters.values.iter().any(|x| x.rational().is_none());
    let is_in_spline = face.sheet().charts.iter().all(|chart| chart.is_identity());
    if is_irrational && is_in_spline {
        return exact_point(call, &parameters, |pair| point_of_face(face, pair, call.cx));
    }
    let point = face.point_at(&parameters.rationals()?, call.cx)?;
    let point = point.map(Real::Rational).into();
    if is_in_spline && !parameters.has_decimals {
        Style::Exact.list(point)
    } else {
        Style::Decimals.list(point)
    }
}

fn exact_point(
    call: &Call,
    parameters: &Coordinates,
    point_at: impl Fn(&[Real; 2]) -> Result<Vec<Real>>,
) -> Outcome {
    let point = exact_or_rounded(call, [parameters], |[values]| {
        let Some(pair) = values.iter().cloned().collect_array() else {
            bail!("expected two parameters, but got {}", values.len());
        };
        point_at(&pair)
    })?;
    point.style.list(point.value)
}

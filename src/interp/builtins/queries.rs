//! Questions about points, rays and lines.

use crate::interp::declaration::Builtin;
use crate::interp::support::surfaces::parametrization;
use crate::interp::{Outcome, Value};
use crate::query::{Crossing, Parameters, Preimage};

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "onSurface(P, point)",
        "Whether a point satisfies the equation of the surface; it need not be inside the patch.",
        "R = QQ[s, t];\nonSurface({s, t, s*t}, {2, 3, 6})",
        |call| {
            let [surface, point] = call.exactly()?;
            Ok(parametrization(surface, call.cx)?
                .contains(&point.to_point()?, call.cx)?
                .into())
        },
    ),
    Builtin::new(
        "parametersOf(P, point)",
        "The real parameters of a point, as records with parameters, or a whole curve of them, and whether they are inside the unit square.",
        "R = QQ[s, t];\nparametersOf({s^2, t, s^2*t}, {1/2, 1, 1/2})",
        |call| {
            let [surface, point] = call.exactly()?;
            preimages(parametrization(surface, call.cx)?.preimages(&point.to_point()?, call.cx)?)
        },
    ),
    Builtin::new(
        "intersectLine(P, point, direction)",
        "The real points of the surface on the line point + t*direction, as records with t, point, inside and preimages; infinity if the line lies in it.",
        "R = QQ[s, t];\nintersectLine({s, t, s^2 + t^2}, {0, 0, 1/2}, {1, 0, 0})",
        |call| {
            let [surface, point, direction] = call.exactly()?;
            let crossings = parametrization(surface, call.cx)?.crossings(
                &point.to_point()?,
                &direction.to_point()?,
                call.cx,
            )?;
            crossings.map_or(Ok(Value::Infinity { negative: false }), |crossings| {
                Value::try_list(crossings.into_iter().map(crossing))
            })
        },
    ),
    Builtin::new(
        "pointAt(patch, {u, v})",
        "The point of a patch at given parameters.",
        "pointAt(bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}}, {1/2, 1/3})",
        |call| {
            let [Value::Patch(patch), parameters] = call.exactly()? else {
                return call.mismatch();
            };
            let Ok(parameters) = parameters.to_point()?.try_into() else {
                return parameters.expected("two parameters");
            };
            Value::list(patch.point_at(&parameters, call.cx)?.map(Value::number))
        },
    ),
];

fn preimages(preimages: Vec<Preimage>) -> Outcome {
    let record = |Preimage { parameters, inside }| {
        let place = match parameters {
            Parameters::Point(values) => ("parameters", Value::list(values)?),
            Parameters::Curve(curve) => ("curve", curve.into()),
        };
        Value::record(
            [place]
                .into_iter()
                .chain(inside.map(|inside| ("inside", inside.into()))),
        )
    };
    Value::try_list(preimages.into_iter().map(record))
}

fn crossing(crossing: Crossing) -> Outcome {
    let inside = crossing
        .preimages
        .iter()
        .any(|preimage| preimage.inside == Some(true));
    Value::record([
        ("t", crossing.position.into()),
        ("point", Value::list(crossing.point)?),
        ("inside", inside.into()),
        ("preimages", preimages(crossing.preimages)?),
    ])
}

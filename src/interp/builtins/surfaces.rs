//! Surfaces: their equations, their patches, and questions about points and lines.

use std::borrow::Cow;

use itertools::Itertools;

use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::support::lists::rectangle;
use crate::interp::{Outcome, Value};
use crate::poly::Fraction;
use crate::surface::{ControlPoint, Options, Parametrization, Patch, Strategy};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "implicitize P",
        "The irreducible equation of a rational surface or plane curve. The Strategy is ResidualResultant, MovingPlanes, Interpolation or Elimination.",
        "R = QQ[s, t];\nimplicitize {s*t, s + t, s^2 - t}",
        implicitize,
    )
    .options(&["Strategy", "Certify", "Verbose"]),
    Builtin::new("implicitDegree P", "The degree of the equation, without computing it.", "R = QQ[s, t];\nimplicitDegree {s*t, s + t, s^3 - t}", |call| {
        Ok(parametrization(&call.whole()?, call.cx)?.degrees(call.cx)?.implicit.into())
    }),
    Builtin::new("mapDegree P", "How many parameters go to a general point of the surface.", "R = QQ[s, t];\nmapDegree {s^2, t, s^2*t}", |call| {
        Ok(parametrization(&call.whole()?, call.cx)?.degrees(call.cx)?.map.into())
    }),
    Builtin::new("matrixRep P", "A matrix of linear forms whose rank drops on the surface (Remark 5.7).", "R = QQ[s, t];\nmatrixRep {s, t, s*t}", |call| {
        Ok(parametrization(&call.whole()?, call.cx)?.matrix_representation(call.cx)?.into())
    }),
    Builtin::new(
        "bezier points; bezier(points, weights)",
        "The patch of rows of control points {x,y,z}, and of rows of weights. Its first parameter runs down the rows.",
        "implicitize bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 0.5}}}",
        bezier,
    ),
    Builtin::new("parametrization patch", "The three coordinates of a patch, as polynomials or fractions in u and v.", "parametrization bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}}", |call| {
        let Value::Patch(patch) = call.one()? else { return call.one()?.expected("a patch") };
        let polynomials = patch.polynomials(call.cx)?;
        Value::try_list(polynomials[..3].iter().map(|f| call.machine.binary(Binary::Divide, &f.clone().into(), &polynomials[3].clone().into())))
    }),
];

pub fn parametrization<'a>(surface: &'a Value, cx: &Context) -> Outcome<Cow<'a, Parametrization>> {
    let ring = common_ring([surface])?;
    let functions: Vec<Fraction> = match surface {
        Value::Patch(patch) => return Ok(Cow::Borrowed(patch.parametrization(cx)?)),
        Value::List(_)
            if surface
                .leaves()
                .iter()
                .any(|item| matches!(item, Value::Patch(_))) =>
        {
            bail!("this is a list of patches; take one with L#0, or use apply")
        }
        Value::List(_) => surface
            .leaves()
            .iter()
            .map(|item| item.fraction_in(&ring))
            .try_collect()?,
        Value::RingMap(map) => {
            return Ok(Cow::Owned(
                parametrization(&Value::list(map.images.clone())?, cx)?.into_owned(),
            ));
        }
        Value::Matrix(_) | Value::Ideal(_) => {
            let matrix = surface.to_matrix()?;
            ensure!(
                matrix.rows() == 1 || matrix.columns() == 1,
                "a surface is one row of functions, but this matrix is {}",
                matrix.shape()
            );
            matrix.elements().iter().map(Fraction::whole).collect()
        }
        _ => {
            return surface
                .expected("a surface: a list, a row or an ideal of functions, or a patch");
        }
    };
    Ok(Cow::Owned(Parametrization::new(
        &ring,
        &functions,
        !matches!(surface, Value::List(_)),
        cx,
    )?))
}

fn implicitize(call: &Call) -> Outcome {
    let strategy = call.choice(
        "Strategy",
        &[
            Strategy::ResidualResultant,
            Strategy::MovingPlanes,
            Strategy::Interpolation,
            Strategy::Elimination,
        ],
    )?;
    let narrator: &dyn Fn(String) = &|step| call.machine.remark(&step);
    let options = Options {
        strategy,
        certify: call.flag("Certify", false)?,
        narrator: call.flag("Verbose", false)?.then_some(narrator),
    };
    Ok(parametrization(&call.whole()?, call.cx)?
        .implicitize(&options, call.cx)?
        .into())
}

fn bezier(call: &Call) -> Outcome {
    let ([points] | [points, _]) = &call.args[..] else {
        return call.mismatch();
    };
    let position = |point: &Value| {
        point
            .to_point()?
            .try_into()
            .or_else(|_| point.expected("a control point {x,y,z}"))
    };
    let mut net = rectangle(points.items()?)?
        .try_map(|point| position(point).map(ControlPoint::unweighted))?;
    if let Some(weights) = call.args.get(1) {
        let weights = rectangle(weights.items()?)?.try_map(Value::to_constant)?;
        ensure!(
            (weights.rows, weights.columns) == (net.rows, net.columns),
            "there are {} x {} points but {} x {} weights",
            net.rows,
            net.columns,
            weights.rows,
            weights.columns
        );
        net.entries
            .iter_mut()
            .zip(weights.entries)
            .for_each(|(point, weight)| point.weight = weight);
    }
    Ok(Patch::new(net)?.into())
}

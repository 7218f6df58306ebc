//! Sets of points, base points and Hilbert-Burch ideals.

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix};
use crate::arith::Ground;
use crate::context::Context;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};
use crate::residual::{self, BasePoint, HilbertBurch};

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "irrelevantIdeal R",
        "The ideal B, the intersection of (s,t) and (u,v).",
        "irrelevantIdeal P1xP1 QQ",
        |call| {
            Ok(Value::ideal(residual::irrelevant_ideal(
                call.one()?.as_ring()?,
                call.cx,
            )?))
        },
    ),
    Builtin::new(
        "pointsIdeal(R, points)",
        "The ideal of points such as {{0,1},{1,0}}.",
        "R = P1xP1 QQ;\npointsIdeal(R, {{{0, 1}, {0, 1}}, {{1, 0}, {1, 0}}})",
        |call| {
            let [ring, points] = call.exactly()?;
            points_ideal(ring.as_ring()?, points, call.cx).map(Value::ideal)
        },
    ),
    Builtin::new(
        "hilbertTable(I, {a, b})",
        "The matrix whose entry (i,j) is the Hilbert function of R/I in bidegree (i,j).",
        "R = P1xP1 QQ;\nhilbertTable(intersect(ideal(s, u), ideal(t, v)), {3, 3})",
        hilbert_table,
    ),
    Builtin::new(
        "basePoints P; basePoints I",
        "Each base point, or set of conjugates, as a record: point, prime, ideal, conjugates, length, multiplicity, isCI. A patch or functions of two variables are read on P1 x P1, at s/t and u/v.",
        "R = P1xP1 QQ;\nbasePoints {s^2*v, s*t*v, s*t*u, t^2*u}",
        |call| {
            Value::try_list(
                residual::base_points(&base_ideal(call)?, call.cx)?
                    .iter()
                    .map(record),
            )
        },
    ),
    Builtin::new(
        "isLCI I; isLCI P",
        "Whether finitely many points of P1 x P1 are locally a complete intersection.",
        "R = P1xP1 QQ;\nisLCI((ideal(s, u))^2)",
        |call| {
            Ok(residual::is_lci(
                &residual::saturated_points(&base_ideal(call)?, call.cx)?,
                call.cx,
            )?
            .into())
        },
    ),
    Builtin::new(
        "virtualHilbertBurch I; virtualHilbertBurch(I, {a, b})",
        "(G, phi): an ideal with the saturation of I, and its Hilbert-Burch matrix (Proposition 3.2). With a bidegree, G agrees with I^sat there.",
        "R = P1xP1 QQ;\nvirtualHilbertBurch intersect(ideal(s, u), ideal(t, v))",
        |call| {
            let ([ideal] | [ideal, _]) = &call.args[..] else {
                return call.mismatch();
            };
            let ideal = ideal.to_ideal()?;
            let points = residual::saturated_points(&ideal, call.cx)?;
            let required = call
                .args
                .get(1)
                .map(|bidegree| {
                    bidegree
                        .to_degree(2)
                        .and_then(|d| Ok(residual::forms_of_degree(&points, &d, call.cx)?))
                })
                .transpose()?;
            let found = HilbertBurch::containing(
                &ideal.move_to(points.ring())?,
                &points,
                &required.unwrap_or_default(),
                call.cx,
            )?;
            Value::sequence(vec![Value::ideal(found.ideal), found.phi.into()])
        },
    ),
];

pub fn points_ideal(ring: &Ring, points: &Value, cx: &Context) -> Outcome<Ideal> {
    let point = |point: &Value| match point.elements_in(ring)?.into_iter().collect_array() {
        Some([a, b, c, d]) => Ok([[a, b], [c, d]]),
        None => point.expected("a point such as {{0,1},{1,0}}"),
    };
    Ok(residual::points_ideal(
        ring,
        &points
            .items()?
            .iter()
            .map(point)
            .collect::<Outcome<Vec<_>>>()?,
        cx,
    )?)
}

/// An ideal or forms on P1 x P1 as they are; any other surface through its forms there.
fn base_ideal(call: &Call) -> Outcome<Ideal> {
    let (subject, ring) = (call.one()?, call.ring()?);
    if let Value::Ideal(ideal) = subject
        && ring.projective_lines().is_some()
    {
        return Ok((**ideal).clone());
    }
    match subject.elements_in(&ring) {
        Ok(forms)
            if ring.projective_lines().is_some()
                && forms.len() != 4
                && forms.iter().all(Poly::is_homogeneous) =>
        {
            Ok(Ideal::of(&ring, forms))
        }
        _ => {
            let surface = crate::interp::support::surfaces::parametrization(subject, call.cx)?;
            ensure!(
                surface.is_tensor_product(),
                "base points are found on P1 x P1, and this map starts from P2 or a line"
            );
            Ok(Ideal::new(surface.bihomogeneous_forms()))
        }
    }
}

fn record(point: &BasePoint) -> Outcome {
    let coordinates = point.coordinates().map_or(Ok(Value::Null), |pairs| {
        Value::try_list(pairs.map(|pair| Value::list(pair.map(Value::number))))
    })?;
    Value::record([
        ("point", coordinates),
        ("prime", Value::ideal(point.prime.clone())),
        ("ideal", Value::ideal(point.primary.clone())),
        ("conjugates", point.degree.into()),
        ("length", point.length.into()),
        ("multiplicity", point.multiplicity.into()),
        ("isCI", point.is_complete_intersection.into()),
    ])
}

fn hilbert_table(call: &Call) -> Outcome {
    let [subject, corner] = call.exactly()?;
    let (module, corner) = (
        crate::interp::support::matrices::homogeneous(subject)?,
        corner.to_degree(2)?,
    );
    let module = module.move_to(&residual::coordinate_ring(module.ring())?)?;
    let ([rows, columns], series, numbers) = (
        [0, 1].map(|k| (corner.0[k] + 1).max(0) as usize),
        module.hilbert_series(call.cx)?,
        Ring::field(Ground::Rational),
    );
    limits::ENTRIES.admit(rows.max(1) * columns.max(1))?;
    let entry = |bidegree: &Degree| {
        call.cx
            .check()
            .and_then(|()| series.coefficient(module.ring(), bidegree, call.cx))
            .map(|n| Poly::integer(&numbers, n))
    };
    Ok(Matrix::new(
        &numbers,
        Dense::from_fn(rows, columns, |i, j| Degree(vec![i as i64, j as i64])).try_map(entry)?,
    )
    .into())
}

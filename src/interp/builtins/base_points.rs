//! Sets of points, base points and Hilbert-Burch ideals.

use crate::algebra::{Ideal, Matrix};
use crate::arith::Ground;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::residual::DegreeArgument;
use crate::interp::{Outcome, Value, support};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};
use crate::residual::{self, BasePoint, HilbertBurch, Space};

pub const TABLE: &[Builtin] = &[
    IRRELEVANT_IDEAL,
    POINTS_IDEAL,
    HILBERT_TABLE,
    BASE_POINTS,
    IS_LCI,
    VIRTUAL_HILBERT_BURCH,
];

const IRRELEVANT_IDEAL: Builtin = Builtin::declare(&[form!("irrelevantIdeal R", irrelevant_ideal)])
    .summary(
        "The ideal B: the intersection of (s,t) and (u,v), or the coordinates of the plane. \
         Saturate by it with `saturate(I, B)`; `saturate I` is not the same.",
    )
    .arguments(&["R: the ring of P1 x P1 or of the plane"])
    .example(&["irrelevantIdeal P1xP1 QQ"]);

fn irrelevant_ideal(call: &Call, ring: &Ring) -> Outcome<Ideal> {
    Ok(residual::irrelevant_ideal(ring, call.cx)?)
}

const POINTS_IDEAL: Builtin = Builtin::declare(&[form!("pointsIdeal(R, points)", points_ideal)])
    .summary("The ideal of finitely many points of P1 x P1.")
    .arguments(&[
        "R: the ring of P1 x P1",
        "points: a list of points, each as `{{s, t}, {u, v}}`",
    ])
    .example(&[
        "R = P1xP1 QQ;",
        "pointsIdeal(R, {{{0, 1}, {0, 1}}, {{1, 0}, {1, 0}}})",
    ]);

fn points_ideal(call: &Call, ring: &Ring, points: &Value) -> Outcome<Ideal> {
    support::residual::points_ideal(ring, points, call.cx)
}

const HILBERT_TABLE: Builtin = Builtin::declare(&[form!("hilbertTable(I, {a, b})", hilbert_table)])
    .summary("The matrix whose entry (i,j) is the Hilbert function of R/I in bidegree (i,j).")
    .arguments(&[
        "I: a bihomogeneous ideal on P1 x P1",
        "{a, b}: the last bidegree of the table, which starts at (0,0)",
    ])
    .example(&[
        "R = P1xP1 QQ;",
        "hilbertTable(intersect(ideal(s, u), ideal(t, v)), {3, 3})",
    ]);

fn hilbert_table(call: &Call, subject: &Value, corner: DegreeArgument) -> Outcome<Matrix> {
    let module = support::matrices::homogeneous(subject)?;
    let corner = corner.bidegree()?;
    residual::lines_of(module.ring())?;
    let ring = residual::coordinate_ring(module.ring())?;
    let series = module.move_to(&ring)?.hilbert_series(call.cx)?;

    let count_up_to = |last: i64| (last + 1).max(0) as usize;
    let rows = count_up_to(corner.0[0]);
    let columns = count_up_to(corner.0[1]);
    limits::ENTRIES.admit(rows.max(1).saturating_mul(columns.max(1)))?;
    let bidegrees = Dense::from_fn(rows, columns, |i, j| Degree(vec![i as i64, j as i64]));
    let numbers = Ring::field(Ground::Rational);
    let values = bidegrees.try_map(|bidegree| {
        call.cx.check()?;
        let value = series.coefficient(&ring, bidegree, call.cx);
        value.map(|n| Poly::integer(&numbers, n))
    })?;
    Ok(Matrix::new(&numbers, values))
}

const BASE_POINTS: Builtin = Builtin::declare(&[form!("basePoints P; basePoints I", base_points)])
    .summary(
        "Each base point, or set of conjugates, as a record: point, prime, ideal, conjugates, \
         length, multiplicity, isCI. A patch or functions of two variables are read on P1 x P1, at \
         s/t and u/v.",
    )
    .arguments(&[
        "P: a surface, as four forms on P1 x P1, a patch, or functions of two variables",
        "I: an ideal of finitely many points of P1 x P1",
    ])
    .example(&["R = P1xP1 QQ;", "basePoints {s^2*v, s*t*v, s*t*u, t^2*u}"]);

fn base_points(call: &Call, subject: &Value) -> Outcome {
    let points = residual::base_points(&base_ideal(call, subject)?, call.cx)?;
    Value::try_list(points.iter().map(record))
}

fn record(point: &BasePoint) -> Outcome {
    let coordinates = match point.coordinates() {
        Some(pairs) => Value::try_list(pairs.map(|pair| Value::list(pair.map(Value::number))))?,
        None => Value::Null,
    };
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

/// An ideal or forms on P1 x P1 as they are; any other surface through its forms there.
fn base_ideal(call: &Call, subject: &Value) -> Outcome<Ideal> {
    let ring = call.ring()?;
    if ring.projective_lines().is_some() {
        if let Value::Ideal(ideal) = subject {
            return Ok((**ideal).clone());
        }
        // Four forms are a surface, whose common factor is divided out below.
        if let Ok(forms) = subject.elements_in(&ring)
            && forms.len() != 4
            && forms.iter().all(Poly::is_homogeneous)
        {
            return Ok(Ideal::of(&ring, forms));
        }
    }
    let surface = support::surfaces::parametrization(subject, call.cx)?;
    ensure!(
        surface.is_tensor_product(),
        "base points are found on P1 x P1, and this map starts from P2 or a line"
    );
    Ok(Ideal::new(surface.bihomogeneous_forms()))
}

const IS_LCI: Builtin = Builtin::declare(&[form!("isLCI I; isLCI P", is_lci)])
    .summary(
        "Whether finitely many points of P1 x P1, or an ideal of points of the plane, are locally \
         a complete intersection.",
    )
    .arguments(&[
        "I: an ideal of finitely many points",
        "P: a surface, whose base points are meant",
    ])
    .example(&["R = P1xP1 QQ;", "isLCI((ideal(s, u))^2)"]);

fn is_lci(call: &Call, subject: &Value) -> Outcome<bool> {
    let ideal = match subject {
        Value::Ideal(ideal) if Space::of(ideal.ring()).is_ok() => (**ideal).clone(),
        _ => base_ideal(call, subject)?,
    };
    let points = residual::saturated_points(&ideal, call.cx)?;
    Ok(residual::is_lci(&points, call.cx)?)
}

const VIRTUAL_HILBERT_BURCH: Builtin = Builtin::declare(&[form!(
    "virtualHilbertBurch I; virtualHilbertBurch(I, {a, b})",
    virtual_hilbert_burch
)])
.summary(
    "The pair (G, phi): an ideal with the same saturation by B as I, and its Hilbert-Burch matrix \
     (Proposition 3.2).",
)
.arguments(&[
    "I: an ideal of finitely many points of P1 x P1",
    "{a, b}: a bidegree in which G must agree with the saturation, such as that of the forms",
])
.example(&[
    "R = P1xP1 QQ;",
    "virtualHilbertBurch intersect(ideal(s, u), ideal(t, v))",
]);

fn virtual_hilbert_burch(call: &Call, ideal: Ideal, degree: Option<DegreeArgument>) -> Outcome {
    let points = residual::saturated_points(&ideal, call.cx)?;
    let ring = points.ring();
    let required = match degree {
        Some(degree) => residual::forms_of_degree(&points, &degree.in_ring(ring)?, call.cx)?,
        None => Vec::new(),
    };
    let found = HilbertBurch::containing(&ideal.move_to(ring)?, &points, &required, call.cx)?;
    Value::sequence(vec![Value::ideal(found.ideal), found.phi.into()])
}

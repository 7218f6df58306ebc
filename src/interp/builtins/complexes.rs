//! Resolutions, Betti numbers and homology.

use itertools::Itertools;

use crate::algebra::{self, Betti, Complex, Matrix, Module};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::support::tables::{BettiEntry, betti_table};
use crate::interp::{Outcome, Value};
use crate::syntax::Unary;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "res I; res M; resolution M; freeResolution M",
        "A free resolution of R/I or a module, minimal if that is homogeneous. C_i is a module and C.dd_i a map.",
        "R = QQ[x, y, z];\nres ideal(x*y, y*z, x*z)",
        |call| {
            let length = call.option("LengthLimit").map(Value::to_count).transpose()?;
            Ok(call.one()?.to_quotient_module()?.resolution(length, call.cx)?.into())
        },
    )
    .options(&["LengthLimit"]),
    Builtin::new(
        "betti C",
        "The table of the degrees in a complex, a matrix, or the presentation of R/I or a module.",
        "R = P1xP1 QQ;\nbetti res intersect(ideal(s, u), ideal(t, v))",
        |call| {
            let complex = match call.one()? {
                Value::Complex(complex) => (**complex).clone(),
                Value::Matrix(matrix) => Complex::from_maps(&[matrix.matrix().clone()])?,
                other => Complex::from_maps(&[other.to_quotient_module()?.presentation(call.cx)?])?,
            };
            betti_table(&Betti::of(&complex))
        },
    ),
    Builtin::new(
        "length C; length L",
        "The last place of a complex that is not zero, or the length of a list.",
        "R = QQ[x, y];\nlength res ideal(x, y)",
        |call| match call.whole()? {
            Value::Complex(complex) => Ok(complex.length().into()),
            other => call.machine.unary(Unary::Count, &other),
        },
    ),
    Builtin::new("pdim M", "The length of the resolution.", "R = QQ[x, y];\npdim coker vars R", |call| {
        Ok(finite_resolution(&call.one()?.to_quotient_module()?, call)?.length().into())
    }),
    Builtin::new(
        "regularity I; regularity M; regularity C",
        "The Castelnuovo-Mumford regularity of an ideal or a module, or the last row of a Betti table.",
        "R = QQ[x, y];\nregularity ideal(x^2, y^3)",
        |call| {
            let regularity = match call.one()? {
                Value::Complex(complex) => Betti::of(complex).regularity(),
                Value::Table(table) => BettiEntry::all(table)
                    .map_or_else(|| call.mismatch(), Ok)?
                    .iter()
                    .map(|entry| entry.weight - entry.place)
                    .max(),
                other => {
                    crate::interp::support::matrices::homogeneous(other)?;
                    Betti::of(&finite_resolution(&other.to_module()?, call)?).regularity()
                }
            };
            Ok(regularity.map_or(Value::Infinity { negative: true }, Value::from))
        },
    ),
    Builtin::new(
        "HH_i C",
        "The homology of a complex at one place.",
        "R = QQ[x, y];\nHH_1 koszul matrix{{x, x*y}}",
        |call| {
            let [place, complex] = call.exactly()?;
            let complex = complex.as_complex()?;
            Ok(usize::try_from(place.to_small()?)
                .map_or(Ok(Module::free(&complex.ring, &[])), |i| complex.homology(i, call.cx))?
                .into())
        },
    ),
    Builtin::new(
        "chainComplex(d1, d2, ...)",
        "The complex with these maps.",
        "R = QQ[x, y];\nchainComplex(matrix{{x, y}}, matrix{{-y}, {x}})",
        |call| {
            let ring = call.ring()?;
            let maps: Vec<Matrix> =
                call.items().iter().map(|map| map.to_matrix().and_then(|map| Ok(map.move_to(&ring)?))).try_collect()?;
            if maps.is_empty() { call.mismatch() } else { Ok(Complex::from_maps(&maps)?.into()) }
        },
    ),
    Builtin::new(
        "koszul M; koszul(i, M)",
        "The Koszul complex of a row, or one of its maps.",
        "R = QQ[x, y, z];\nkoszul(2, vars R)",
        |call| match &call.args[..] {
            [row] => Ok(algebra::koszul(row.to_matrix()?, call.cx)?.into()),
            [place, row] => Ok(algebra::koszul(row.to_matrix()?, call.cx)?.differential(place.to_count()?)?.into()),
            _ => call.mismatch(),
        },
    ),
    Builtin::new(
        "eagonNorthcott M",
        "The Eagon-Northcott complex over any ring, with Macaulay2's signs; EN has the paper's.",
        "R = QQ[a..d];\neagonNorthcott matrix{{a, b, c}, {b, c, d}}",
        |call| {
            let matrix = call.one()?.to_matrix()?;
            let mut complex =
                algebra::eagon_northcott(&matrix.with_inferred_degrees().unwrap_or_else(|_| matrix.clone()), call.cx)?;
            complex.maps[1..].iter_mut().flat_map(|map| &mut map.entries.entries).for_each(|f| *f = -&*f);
            Ok(complex.into())
        },
    ),
];

fn finite_resolution(module: &Module, call: &Call) -> Outcome<Complex> {
    let resolution = module.resolution(None, call.cx)?;
    ensure!(
        resolution.length() <= module.ring().variables() || !module.ring().is_quotient(),
        "the resolution over this quotient ring does not end"
    );
    Ok(resolution)
}

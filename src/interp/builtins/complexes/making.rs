//! Complexes and their maps, other than resolutions.

use std::sync::Arc;

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{self, Matrix, Module};
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::kinds::maps::graded_module;
use crate::interp::scope::locked;
use crate::interp::support::matrices::OnlyModule;
use crate::interp::{Outcome, Value};
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

pub const CHAIN_COMPLEX: Builtin = Builtin::declare(&[
    form!("chainComplex G", as_complex),
    form!("chainComplex R", zero_complex),
    form!("chainComplex(d1, d2, ...)", of_maps),
])
.summary(
    "A complex with given maps. `C[n]` shifts a complex, and `++` and `**` add and multiply \
     complexes.",
)
.arguments(&[
    "d1, d2: the maps, or a list of them; d1 goes from place 1 to place 0",
    "G: a graded module, which gets zero maps",
    "R: a ring, for the empty complex over it",
])
.example(&[
    "R = QQ[x, y];",
    "chainComplex(matrix{{x, y}}, matrix{{-y}, {x}})",
])
.over_integers();

fn as_complex(_: &Call, complex: ChainComplex) -> Outcome<ChainComplex> {
    Ok(complex)
}

fn zero_complex(_: &Call, ring: &Ring) -> Outcome<ChainComplex> {
    Ok(ChainComplex::of_modules(ring, []))
}

fn of_maps(call: &Call, Whole(given): Whole<&Value>) -> Outcome<ChainComplex> {
    let mut maps = Vec::new();
    for item in given.leaves() {
        maps.push(call.read::<ModuleMap>(&item)?);
    }
    if maps.is_empty() {
        return call.mismatch();
    }
    Ok(ChainComplex::from_maps(&maps, call.cx)?)
}

pub const GRADED_MODULE: Builtin = Builtin::declare(&[
    form!("gradedModule C", modules_of_complex),
    form!("gradedModule(M0, M1, ...)", of_modules),
])
.summary("A sequence of modules without maps.")
.arguments(&[
    "M0, M1: the modules at the places 0, 1 and so on",
    "C: a complex, whose modules are kept",
])
.example(&["gradedModule(QQ^2, QQ^3)"])
.over_integers();

fn modules_of_complex(_: &Call, complex: ChainComplex) -> Outcome {
    Ok(graded_module(complex))
}

fn of_modules(call: &Call, Whole(given): Whole<&Value>) -> Outcome {
    let mut modules = Vec::new();
    for (place, item) in (0..).zip(given.leaves()) {
        let OnlyModule(module) = call.read(&item)?;
        modules.push((place, module));
    }
    Ok(graded_module(ChainComplex::of_modules(
        &call.ring()?,
        modules,
    )))
}

pub const KOSZUL: Builtin =
    Builtin::declare(&[form!("koszul M", koszul), form!("koszul(i, M)", koszul_map)])
        .summary("The Koszul complex of a row, or one of its maps.")
        .arguments(&[
            "M: a matrix with one row",
            "i: the place from which the one wanted map starts",
        ])
        .example(&["R = QQ[x, y, z];", "koszul(2, vars R)"])
        .over_integers();

fn koszul(call: &Call, row: ModuleMap) -> Outcome {
    let complex = algebra::koszul(&row, call.cx)?;
    if row.degree().is_zero() || complex.maps.is_empty() {
        return Ok(complex.into());
    }
    let mut maps = Vec::new();
    for (place, map) in (1..).zip(complex.maps) {
        maps.push(between_exterior_powers(call, &row, place, map.entries)?);
    }
    Ok(ChainComplex::from_maps(&maps, call.cx)?.into())
}

fn koszul_map(call: &Call, place: i64, row: ModuleMap) -> Outcome<ModuleMap> {
    let complex = ChainComplex::from(&algebra::koszul(&row, call.cx)?);
    let entries = complex.differential(place)?.entries.clone();
    between_exterior_powers(call, &row, place, entries)
}

/// The map from one place of a Koszul complex, between the exterior powers of the source of the
/// row. It has the degree that the row has as a map into the ring.
fn between_exterior_powers(
    call: &Call,
    row: &ModuleMap,
    place: i64,
    entries: Dense<Poly>,
) -> Outcome<ModuleMap> {
    let exterior_power = |k: i64| match usize::try_from(k) {
        Ok(k) => row.source().cover().exterior_power(k, call.cx),
        Err(_) => Ok(Module::free(&row.ring, &[])),
    };
    let target = exterior_power(place - 1)?;
    let source = exterior_power(place)?;
    let degree = row.degree() - &row.target[0];
    Ok(ModuleMap::new(&target, &source, &degree, entries, call.cx)?)
}

pub const EAGON_NORTHCOTT: Builtin = Builtin::declare(&[form!(
    "eagonNorthcott M",
    eagon_northcott
)])
.summary(
    "The Eagon-Northcott complex, with Macaulay2's signs; EN has the paper's. It becomes the \
     current complex of regRegion and theta, unless EN has made one.",
)
.arguments(&["M: a matrix with no more rows than columns"])
.example(&[
    "R = QQ[a..d];",
    "eagonNorthcott matrix{{a, b, c}, {b, c, d}}",
])
.over_integers();

fn eagon_northcott(call: &Call, matrix: &Matrix) -> Outcome {
    let graded = matrix
        .with_inferred_degrees()
        .unwrap_or_else(|_| matrix.clone());
    let mut complex = algebra::eagon_northcott(&graded, call.cx)?;
    for map in &mut complex.maps[1..] {
        *map = map.negated();
    }
    let complex = Arc::new(complex);
    call.cx.check()?;
    locked(&call.machine.session.state).plain_complex = Some(complex.clone());
    Ok(Value::Complex(complex))
}

pub const EXTEND: Builtin = Builtin::declare(&[form!("extend(D, C, f)", extend)])
    .summary("The map of complexes from C to D that is f at place 0. It is always verified.")
    .arguments(&[
        "D: the target, a complex that is exact where it has to be",
        "C: the source, a complex of free modules",
        "f: a matrix from `C_0` to `D_0`",
    ])
    .options(&["Verify: accepted as in Macaulay2, without effect"])
    .example(&[
        "R = QQ[x, y];",
        "extend(res ideal(x, y), res ideal(x^2, y^2), id_(R^1))",
    ]);

fn extend(
    call: &Call,
    to: ChainComplex,
    from: ChainComplex,
    start: ModuleMap,
) -> Outcome<ChainMap> {
    Ok(ChainMap::extending(&to, &from, &start, call.cx)?)
}

pub const CONE: Builtin = Builtin::declare(&[form!("cone f", cone)])
    .summary("The mapping cone of a map of complexes.")
    .arguments(&["f: a map of complexes"])
    .example(&["R = QQ[x, y];", "cone id_(koszul vars R)"])
    .over_integers();

fn cone(call: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.cone(call.cx)?)
}

pub const NULLHOMOTOPY: Builtin = Builtin::declare(&[form!("nullhomotopy f", nullhomotopy)])
    .summary("A map h with `f == d*h + h*d`, if there is one.")
    .arguments(&["f: a map of complexes, from a complex of free modules"])
    .example(&["R = QQ[x, y];", "nullhomotopy(x * id_(koszul vars R))"]);

fn nullhomotopy(call: &Call, map: ChainMap) -> Outcome<ChainMap> {
    Ok(map.nullhomotopy(call.cx)?)
}

pub const COMPLETE: Builtin = Builtin::declare(&[form!("complete C", as_complex)])
    .summary("The same complex. Macaulay2 fills one in on demand; here it always is.")
    .arguments(&["C: a complex"])
    .example(&["R = QQ[x, y];", "complete res coker vars R"]);

pub const SUM: Builtin =
    Builtin::extend(&[form!("sum C", total_module), form!("sum f", total_map)])
        .summary(
            "The direct sum of the modules of a complex, or a map of complexes between such sums.",
        )
        .arguments(&["C: a complex", "f: a map of complexes"])
        .example(&["R = QQ[x, y];", "sum (koszul vars R).dd"]);

fn total_module(_: &Call, complex: ChainComplex) -> Outcome<Module> {
    Ok(complex.total_module()?)
}

fn total_map(call: &Call, map: ChainMap) -> Outcome<ModuleMap> {
    Ok(map.total(call.cx)?)
}

pub const MAX: Builtin = Builtin::extend(&[form!("max C", last_place)])
    .summary("The last place of a complex. A resolution ends with one zero module.")
    .arguments(&["C: a complex"])
    .example(&["R = QQ[x, y];", "max koszul vars R"]);

fn last_place(_: &Call, complex: ChainComplex) -> Outcome {
    let last = complex.places().next_back();
    Ok(last.map_or(Value::Infinity { negative: true }, Value::from))
}

pub const MIN: Builtin = Builtin::extend(&[form!("min C", first_place)])
    .summary("The first place of a complex.")
    .arguments(&["C: a complex"])
    .example(&["R = QQ[x, y];", "min dual koszul vars R"]);

fn first_place(_: &Call, complex: ChainComplex) -> Outcome {
    let first = complex.places().next();
    Ok(first.map_or(Value::Infinity { negative: false }, Value::from))
}

//! Maps from their entries, identities, and induced maps.

use crate::algebra::Module;
use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::error::{Error, bail, ensure};
use crate::interp::declaration::{Builtin, Call, Callable, form};
use crate::interp::support::matrices::{Absent, OnlyModule, from_rows};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};

pub const MAP: Builtin = Builtin::extend(&[
    form!("map(M, N, entries)", between_modules),
    form!("map(M, n, entries); map(M, , entries)", from_free_module),
    form!("map M", identity),
    form!("map f", with_other_degree),
    form!("map(D, C, f)", between_complexes),
])
.summary("A map of modules or of complexes. The target comes first.")
.arguments(&[
    "M: the target, a module; alone, it gives its identity",
    "N: the source; if it is left out, it is free with the degrees of the columns",
    "n: the rank of such a free source",
    "entries: a matrix, a list of rows, a list of options `(i,j) => x`, a function of (i,j), or a \
     scalar for the diagonal",
    "D, C: the target and the source, as complexes",
    "f: a function that gives the map from each place of C; alone, a matrix",
])
.options(&["Degree: by how much the map raises degrees, or places of a complex; 0 by default"])
.example(&["R = QQ[x];", "map(R^1, R^{-2}, {{x^2}})"]);

fn degree_option(call: &Call, ring: &Ring) -> Outcome<Option<Degree>> {
    let given = call
        .option("Degree")
        .filter(|value| !matches!(value, Value::Null));
    given
        .map(|degree| degree.to_degree(ring.degree_rank()))
        .transpose()
}

fn between_modules(
    call: &Call,
    target: &Module,
    source: &Module,
    given: &Value,
) -> Outcome<ModuleMap> {
    let ring = target.ring();
    ensure!(
        source.ring() == ring,
        "the two modules lie over different rings"
    );
    let entries = entries(call, target, Some(source.degrees().len()), given)?;
    let degree = match degree_option(call, ring)? {
        Some(degree) => degree,
        None => own_degree(target, source, given)?,
    };
    Ok(ModuleMap::new(target, source, &degree, entries, call.cx)?)
}

/// A matrix keeps its degree between its own modules, and so does a scalar on a free module.
fn own_degree(target: &Module, source: &Module, given: &Value) -> Outcome<Degree> {
    let zero = target.ring().zero_degree();
    Ok(match given {
        Value::Matrix(map)
            if map.target().is_identical(target) && map.source().is_identical(source) =>
        {
            map.degree().clone()
        }
        _ if given.is_scalar() && target.is_free() && target.is_identical(source) => {
            given.poly_in(target.ring())?.degree().unwrap_or(zero)
        }
        _ => zero,
    })
}

fn from_free_module(
    call: &Call,
    target: &Module,
    Absent(columns): Absent<usize>,
    given: &Value,
) -> Outcome<ModuleMap> {
    let entries = entries(call, target, columns, given)?;
    ensure!(
        columns.is_none_or(|columns| columns == entries.columns),
        "the entries are {} x {}, which does not fit the modules",
        entries.rows,
        entries.columns
    );
    with_other_degree(call, &ModuleMap::from_free(target, entries, call.cx)?)
}

fn with_other_degree(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    match degree_option(call, &map.ring)? {
        Some(degree) => Ok(map.with_degree(&degree, call.cx)?),
        None => Ok(map.clone()),
    }
}

/// The entries of a map into `target`. Unless they or `columns` say otherwise, they are square.
fn entries(
    call: &Call,
    target: &Module,
    columns: Option<usize>,
    given: &Value,
) -> Outcome<Dense<Poly>> {
    let ring = target.ring();
    let rows = target.degrees().len();
    let columns = limits::RANK.admit(columns.unwrap_or(rows))?;
    let is_sparse = |items: &[Value]| items.iter().all(|item| item.as_option().is_some());
    match given {
        Value::Matrix(_) => return Ok(given.map_in(ring, call.cx)?.entries.clone()),
        Value::List(list) if !is_sparse(&list.items) => {
            return Ok(from_rows(given, ring, call.cx)?.entries.clone());
        }
        _ => {}
    }
    limits::ENTRIES.admit(rows.saturating_mul(columns))?;
    let mut entries = Dense::filled(rows, columns, Poly::zero(ring));
    match given {
        Value::List(list) => set_listed_entries(&mut entries, &list.items, ring)?,
        Value::Function(_) => {
            for (i, j) in itertools::iproduct!(0..rows, 0..columns) {
                let place = Value::sequence(vec![i.into(), j.into()])?;
                entries[(i, j)] = call.apply(given, place)?.poly_in(ring)?;
            }
        }
        scalar => {
            let scalar = scalar.poly_in(ring)?;
            for i in 0..rows.min(columns) {
                entries[(i, i)] = scalar.clone();
            }
        }
    }
    Ok(entries)
}

/// Reads options `(i,j) => x`. A later one overrides an earlier one.
fn set_listed_entries(entries: &mut Dense<Poly>, options: &[Value], ring: &Ring) -> Outcome<()> {
    for [place, entry] in options.iter().filter_map(Value::as_option) {
        let [row, column] = place.items()? else {
            bail!("an entry is given as (i,j) => x")
        };
        let place = (
            row.to_index(entries.rows)?,
            column.to_index(entries.columns)?,
        );
        entries[place] = entry.poly_in(ring)?;
    }
    Ok(())
}

fn between_complexes(
    call: &Call,
    target: ChainComplex,
    source: ChainComplex,
    Callable(function): Callable,
) -> Outcome<ChainMap> {
    let degree = call.setting("Degree")?.unwrap_or(0);
    let mut map = ChainMap::zero(&target, &source, degree);
    for place in source.support() {
        let to = target.module(place + degree);
        if to.degrees().is_empty() {
            continue;
        }
        let from = source.module(place);
        let given = call.apply(function, place.into())?;
        let entries = entries(call, &to, Some(from.degrees().len()), &given)?;
        let inner_degree = own_degree(&to, &from, &given)?;
        map.set_part(
            place,
            ModuleMap::new(&to, &from, &inner_degree, entries, call.cx)?,
        );
    }
    Ok(map)
}

pub const IDENTITY: Builtin =
    Builtin::declare(&[form!("id_M", identity), form!("id_C", identity_of_complex)])
        .summary("The identity of a module or a complex.")
        .arguments(&["M, C: a module or a complex"])
        .example(&["id_(QQ^2)"])
        .over_integers();

fn identity(call: &Call, module: &Module) -> Outcome<ModuleMap> {
    Ok(ModuleMap::identity(module, call.cx)?)
}

fn identity_of_complex(call: &Call, complex: ChainComplex) -> Outcome<ChainMap> {
    Ok(ChainMap::identity(&complex, call.cx)?)
}

pub const INDUCED_MAP: Builtin = Builtin::declare(&[
    form!("inducedMap(M, N); inducedMap(M, N, f)", induced),
    form!("inducedMap(D, C)", induced_on_complexes),
])
.summary("The map of subquotients that a map of their ambient modules induces.")
.arguments(&[
    "M, N: the target and the source; one that is left out is that of f",
    "f: a map of their ambient modules; the identity by default",
    "D, C: the target and the source, as complexes",
])
.options(&[
    "Degree: the degree of the result",
    "Verify: `false` skips the check that there is such a map",
])
.example(&[
    "R = QQ[x, y];",
    "inducedMap(R^1/ideal x, module ideal(x, y))",
]);

fn induced(
    call: &Call,
    Absent(target): Absent<OnlyModule>,
    Absent(source): Absent<OnlyModule>,
    map: Option<ModuleMap>,
) -> Outcome<ModuleMap> {
    let map = match (map, &source) {
        (Some(map), _) => map,
        (None, Some(OnlyModule(source))) => identity(call, &source.ambient())?,
        (None, None) => return call.mismatch(),
    };
    let target = target.map_or_else(|| map.target().clone(), |given| given.0);
    let source = source.map_or_else(|| map.source().clone(), |given| given.0);
    let induced = if call.flag("Verify", true)? {
        map.induced(&target, &source, call.cx)?
    } else {
        map.descend(&target, &source, call.cx)?
    };
    let Some(degree) = degree_option(call, &map.ring)? else {
        return Ok(induced);
    };
    Ok(ModuleMap::from_reduced(
        &target,
        &source,
        &degree,
        induced.entries.clone(),
    ))
}

fn induced_on_complexes(call: &Call, to: ChainComplex, from: ChainComplex) -> Outcome<ChainMap> {
    Ok(ChainMap::new(&to, &from, 0, |place| {
        let target = to.module(place);
        let source = from.module(place);
        if target.degrees().is_empty() || source.degrees().is_empty() {
            return ModuleMap::zero(&target, &source);
        }
        ModuleMap::identity(&source.ambient(), call.cx)?.induced(&target, &source, call.cx)
    })?)
}

pub const INDUCES_WELL_DEFINED_MAP: Builtin =
    Builtin::declare(&[form!("inducesWellDefinedMap(M, N, f)", induces)])
        .summary("Whether inducedMap(M, N, f) exists.")
        .arguments(&[
            "M, N: the target and the source",
            "f: a map of their ambient modules",
        ])
        .example(&[
            "R = QQ[x];",
            "inducesWellDefinedMap(R^1, R^1/ideal x, id_(R^1))",
        ]);

fn induces(
    call: &Call,
    Absent(target): Absent<OnlyModule>,
    Absent(source): Absent<OnlyModule>,
    map: ModuleMap,
) -> Outcome<bool> {
    let target = target.map_or_else(|| map.target().clone(), |given| given.0);
    let source = source.map_or_else(|| map.source().clone(), |given| given.0);
    match map.induced(&target, &source, call.cx) {
        Ok(_) => Ok(true),
        Err(Error::Invalid(_)) => Ok(false),
        Err(other) => Err(other.into()),
    }
}

//! Free resolutions, Betti tables, and the numbers that are read from them.

use std::collections::BTreeMap;

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Betti, Complex, Matrix, Module, Piece};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::support::matrices::{Bound, GroebnerBasis, QuotientModule, graded};
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, Entry, Table};
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Ring};
use crate::syntax::Unary;

pub const RESOLUTION: Builtin = Builtin::declare(&[
    form!("res I; res M; resolution M; freeResolution M", resolution),
    form!("res f", resolution_of_map),
])
.summary(
    "A free resolution, minimal for homogeneous input. `C_i` is one of its modules and `C.dd_i` \
     one of its maps.",
)
.arguments(&[
    "I: an ideal, which stands for R/I",
    "M: a module",
    "f: a map of modules, which is lifted to their resolutions",
])
.options(&[
    "LengthLimit: the most maps to give",
    "DegreeLimit: the last row of the Betti table to keep",
    "Strategy, SortStrategy, FastNonminimal: accepted as in Macaulay2, without effect",
])
.example(&["R = QQ[x, y, z];", "res ideal(x*y, y*z, x*z)"]);

fn resolution(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<Complex> {
    let length = Bound::count(call, "LengthLimit")?;
    let mut complex = module.resolution_up_to(length, call.cx)?.complex.clone();
    if let Some(Bound(Some(last_row))) = call.setting("DegreeLimit")? {
        complex = complex.first_rows(&Betti::heft_of(module.ring()), last_row);
    }
    let last = complex.length();
    complex.maps.truncate(last);

    // As in Macaulay2, the zero module that follows the last one is a place of the complex, if
    // the limit on the length reaches it.
    let usual_limit = module.ring().variables() + 1;
    if last < length.unwrap_or(usual_limit) && !complex.first.is_empty() {
        let from_zero = Matrix::empty(&complex.ring, complex.degrees(last));
        complex.maps.push(from_zero);
    }
    Ok(complex)
}

fn resolution_of_map(call: &Call, map: &ModuleMap) -> Outcome<ChainMap> {
    let length = Bound::count(call, "LengthLimit")?;
    let of_target = map.target().resolution_up_to(length, call.cx)?;
    let of_source = map.source().resolution_up_to(length, call.cx)?;
    Ok(map.lifted(&of_target, &of_source, usize::MAX, call.cx)?)
}

pub const BETTI: Builtin = Builtin::declare(&[
    form!("betti C", betti_of_complex),
    form!("betti M", betti_of_module),
    form!("betti f", betti_of_map),
    form!("betti B", betti_of_table),
    form!("betti G", betti_of_basis),
])
.summary(
    "The Betti table: the number of generators of degree i + j at place i stands in column i and \
     row j. Several gradings are listed below it.",
)
.arguments(&[
    "C: a complex",
    "M: a module, or an ideal for R/I, whose presentation is counted",
    "f: a matrix",
    "B: a Betti table, to be weighted anew",
    "G: a Gröbner basis",
])
.options(&[
    "Weights: a list whose product with a degree is the number that decides its row",
    "Minimize: `true` counts the minimal resolution of what the complex resolves",
])
.example(&[
    "R = P1xP1 QQ;",
    "betti res intersect(ideal(s, u), ideal(t, v))",
])
.over_integers();

fn betti_of_complex(call: &Call, mut complex: ChainComplex) -> Outcome {
    if call.flag("Minimize", false)? {
        let resolved = complex.differential(1)?.cokernel(call.cx)?;
        let length = complex
            .support()
            .last()
            .map_or(0, |&last| last.max(0) as usize);
        complex = (&resolved.resolution(Some(length), call.cx)?).into();
    }
    let heft = weights(call, complex.ring())?;
    table_of_degrees(&complex, &heft, Degree::clone)
}

/// The option Weights, or else the heft of the ring.
fn weights(call: &Call, ring: &Ring) -> Outcome<Degree> {
    match call.option("Weights") {
        Some(weights) => weights.to_degree(ring.degree_rank()),
        None => Ok(Betti::heft_of(ring)),
    }
}

/// Counts the generators at each place by their degrees, each of which is listed as `shown`.
fn table_of_degrees(
    complex: &ChainComplex,
    heft: &Degree,
    shown: impl Fn(&Degree) -> Degree,
) -> Outcome {
    let mut entries = BTreeMap::new();
    for place in complex.places() {
        for degree in complex.module(place).degrees() {
            let first = || BettiEntry {
                place,
                degree: shown(degree),
                weight: degree.dot(heft),
                count: 0,
            };
            entries
                .entry((place, shown(degree)))
                .or_insert_with(first)
                .count += 1;
        }
    }
    betti_table(entries.into_values())
}

fn betti_of_module(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    betti_of_map(call, module.presentation(call.cx)?.into())
}

fn betti_of_map(call: &Call, map: ModuleMap) -> Outcome {
    betti_of_complex(call, ChainComplex::from_maps(&[map], call.cx)?)
}

fn betti_of_basis(call: &Call, GroebnerBasis(span): GroebnerBasis) -> Outcome {
    betti_of_map(call, span.groebner_basis(call.cx)?.into())
}

fn betti_of_table(call: &Call, table: &Table) -> Outcome {
    let mut entries = betti_entries(call, table)?;
    if let Some(weights) = call.option("Weights") {
        for entry in &mut entries {
            entry.weight = entry.degree.dot(&weights.to_degree(entry.degree.0.len())?);
        }
    }
    betti_table(entries)
}

fn betti_entries(call: &Call, table: &Table) -> Outcome<Vec<BettiEntry>> {
    BettiEntry::all(table).map_or_else(|| call.mismatch(), Ok)
}

fn betti_table(entries: impl IntoIterator<Item = BettiEntry>) -> Outcome {
    let mut pairs = Vec::new();
    for entry in entries {
        let key = vec![
            entry.place.into(),
            Value::degree(&entry.degree)?,
            entry.weight.into(),
        ];
        pairs.push(Entry {
            key: Value::sequence(key)?,
            value: entry.count.into(),
        });
    }
    Value::table(Class::BettiTally, pairs)
}

pub const DUAL: Builtin = Builtin::extend(&[form!("dual B", dual_table)])
    .summary("The Betti table of the dual complex.")
    .arguments(&["B: a Betti table"])
    .example(&["R = QQ[x, y];", "dual betti res coker vars R"]);

fn dual_table(call: &Call, table: &Table) -> Outcome {
    let dual = |entry: BettiEntry| BettiEntry {
        place: -entry.place,
        degree: -&entry.degree,
        weight: -entry.weight,
        count: entry.count,
    };
    betti_table(betti_entries(call, table)?.into_iter().rev().map(dual))
}

pub const MINIMAL_BETTI: Builtin = Builtin::declare(&[form!("minimalBetti M", minimal_betti)])
    .summary("The Betti table of the minimal resolution of R/I or a module, in one grading.")
    .arguments(&["M: a homogeneous module, or an ideal for R/I"])
    .options(&[
        "LengthLimit: the last column",
        "DegreeLimit: the last row",
        "Weights: a list whose product with a degree is the number that decides its row",
    ])
    .example(&["R = QQ[x, y];", "minimalBetti ideal(x^2, x*y, y^3)"]);

fn minimal_betti(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    let complex = resolution(call, QuotientModule(graded(module)?))?;
    let heft = weights(call, &complex.ring)?;
    table_of_degrees(&(&complex).into(), &heft, |degree| {
        Degree(vec![degree.dot(&heft)])
    })
}

pub const LENGTH: Builtin = Builtin::declare(&[
    form!("length C", length_of_complex),
    form!("length M", length_of_module),
    form!("length L", length_of_list),
])
.summary(
    "How far apart the first and the last module of a complex are, the dimension of a module over \
     the field, or the length of a list or a string.",
)
.arguments(&[
    "C: a complex",
    "M: a module of finite length",
    "L: a list or a string",
])
.example(&["R = QQ[x, y];", "length res ideal(x, y)"])
.over_integers();

fn length_of_complex(_: &Call, complex: ChainComplex) -> Outcome<i64> {
    Ok(match complex.support()[..] {
        [first, .., last] => last - first,
        _ => 0,
    })
}

fn length_of_module(call: &Call, module: &Module) -> Outcome {
    let module = graded(module.clone())?;
    let growth = module.growth(call.cx)?;
    if growth.dimension > 0 {
        return Ok(Value::Infinity { negative: false });
    }
    Ok(module.basis(&Piece::ALL, None, call.cx)?.columns().into())
}

fn length_of_list(call: &Call, Whole(list): Whole<&Value>) -> Outcome {
    call.machine.unary(Unary::Count, list)
}

pub const PROJECTIVE_DIMENSION: Builtin = Builtin::declare(&[
    form!("pdim M", projective_dimension),
    form!("pdim B", last_column),
])
.summary(
    "The projective dimension: the length of the resolution, or the last column of a Betti table.",
)
.arguments(&["M: a module", "B: a Betti table"])
.example(&["R = QQ[x, y];", "pdim coker vars R"]);

fn projective_dimension(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<usize> {
    Ok(finite_resolution(call, &module)?.length())
}

fn last_column(call: &Call, table: &Table) -> Outcome {
    let last = betti_entries(call, table)?
        .iter()
        .map(|entry| entry.place)
        .max();
    Ok(last.map_or(Value::Infinity { negative: true }, Value::from))
}

/// By the formula of Auslander and Buchsbaum, a minimal resolution that ends has no more maps than
/// the ring has variables.
fn finite_resolution(call: &Call, module: &Module) -> Outcome<Complex> {
    let resolution = module.resolution_up_to(None, call.cx)?.complex.clone();
    ensure!(
        resolution.length() <= module.ring().variables() || !module.ring().is_quotient(),
        "the resolution over this quotient ring does not end"
    );
    Ok(resolution)
}

pub const REGULARITY: Builtin = Builtin::declare(&[
    form!("regularity I; regularity M", regularity_of_module),
    form!("regularity C", regularity_of_complex),
    form!("regularity B", regularity_of_table),
])
.summary(
    "The Castelnuovo-Mumford regularity of an ideal or a module, or the last row of a Betti table.",
)
.arguments(&[
    "I, M: a homogeneous ideal or module",
    "C: a resolution",
    "B: a Betti table",
])
.options(&["Weights: a list whose product with a multidegree is the one degree that counts"])
.example(&["R = QQ[x, y];", "regularity ideal(x^2, y^3)"]);

fn regularity_of_module(call: &Call, module: Module) -> Outcome {
    let resolution = finite_resolution(call, &graded(module)?)?;
    regularity_of_complex(call, (&resolution).into())
}

fn regularity_of_complex(call: &Call, complex: ChainComplex) -> Outcome {
    let table = betti_of_complex(call, complex)?;
    regularity_of_table(call, call.read(&table)?)
}

fn regularity_of_table(call: &Call, table: &Table) -> Outcome {
    let reweighted = betti_of_table(call, table)?;
    let entries = betti_entries(call, call.read(&reweighted)?)?;
    let last_row = entries.iter().map(|entry| entry.weight - entry.place).max();
    Ok(last_row.map_or(Value::Infinity { negative: true }, Value::from))
}

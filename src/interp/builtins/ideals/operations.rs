//! Making ideals, and combining ideals or submodules.

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix, Module, Span};
use crate::interp::coerce::entry_ring;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::operators::identical;
use crate::interp::support::ideals::{Computed, StrictIdeal, Submodule};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};
use crate::residual::Region;
use crate::syntax::Binary;

/// Options by which Macaulay2 chooses a method. They do not change the ideal.
const METHOD_OPTIONS: &[&str] =
    &["Strategy, MinimalGenerators: accepted as in Macaulay2, without effect"];

pub const IDEAL: Builtin = Builtin::declare(&[
    form!("ideal R", ideal_of_ring),
    form!("ideal(f, g, ...); ideal M", ideal),
])
.summary(
    "The ideal with given generators. `+`, `*`, `^` and `:` apply to ideals, and `I_0` is the \
     first generator.",
)
.arguments(&[
    "f, g: the generators, or lists of them",
    "M: a matrix, whose entries are the generators",
    "R: a quotient ring, whose relations are the generators",
])
.example(&["R = QQ[x, y];", "ideal(x^2, y) + ideal x"])
.over_integers();

fn ideal_of_ring(_: &Call, ring: &Ring) -> Outcome<Ideal> {
    let dividend = ring.dividend().unwrap_or(ring);
    Ok(Ideal::of(dividend, ring.divisors().to_vec()))
}

fn ideal(call: &Call, Whole(generators): Whole<&Value>) -> Outcome<Ideal> {
    if let Value::Module(module) = generators
        && module.relations.ambient().len() == 1
        && !module.has_relations()
    {
        let generators = module.generator_matrix()?.elements().to_vec();
        return Ok(Ideal::of(module.ring(), generators));
    }
    let ring = entry_ring(call.args)?;
    Ok(Ideal::of(&ring, generators.elements_in(&ring)?))
}

pub const QUOTIENT: Builtin = Builtin::declare(&[form!("quotient(I, J)", quotient)])
    .summary("The colon I : J, of ideals or modules; of polynomials or matrices, f // g.")
    .arguments(&[
        "I: the ideal or submodule that is divided",
        "J: the ideal, polynomial or submodule that divides it",
    ])
    .options(METHOD_OPTIONS)
    .example(&["R = QQ[x, y];", "quotient(ideal(x^2*y, x*y^2), ideal x)"]);

fn quotient(call: &Call, left: &Value, right: &Value) -> Outcome {
    let is_division = left.is_scalar() || matches!(left, Value::Matrix(_));
    let operator = if is_division {
        Binary::Quotient
    } else {
        Binary::Colon
    };
    call.machine.binary(operator, left, right)
}

pub const SATURATE: Builtin = Builtin::declare(&[
    form!("saturate(I, J); saturate I", saturate_ideal),
    form!("saturate(M, J); saturate M", saturate_module),
])
.summary(
    "All that a power of J multiplies into an ideal or a submodule. On P1 x P1, `saturate I` is \
     not the saturation by the irrelevant ideal B: write `saturate(I, irrelevantIdeal R)` for \
     that.",
)
.arguments(&[
    "I, M: an ideal or a submodule",
    "J: an ideal, a polynomial or a list of these; by default the ideal of the ring's variables",
])
.options(METHOD_OPTIONS)
.example(&[
    "R = P1xP1 QQ;",
    "I = ideal(s*u, t*u);",
    "saturate I",
    "saturate(I, irrelevantIdeal R)",
]);

fn saturate_ideal(call: &Call, ideal: StrictIdeal, by: Option<&Value>) -> Outcome<Ideal> {
    let saturated = ideal.0.saturation(&divisors(call, by)?, call.cx)?;
    Ok(saturated.normalized())
}

fn saturate_module(call: &Call, module: Submodule, by: Option<&Value>) -> Outcome<Module> {
    let Submodule(module) = module;
    let saturated = module.span()?.saturation(&divisors(call, by)?, call.cx)?;
    Ok(module.with_generators(saturated.generators().clone()))
}

/// The ideals to saturate by.
fn divisors(call: &Call, given: Option<&Value>) -> Outcome<Vec<Ideal>> {
    let ring = call.ring()?;
    let Some(given) = given else {
        let variables = (0..ring.top_variables()).collect_vec();
        return Ok(vec![Ideal::of_variables(&ring, &variables)]);
    };
    let leaves = given.leaves();
    leaves.iter().map(|leaf| leaf.ideal_in(&ring)).collect()
}

pub const INTERSECT: Builtin = Builtin::declare(&[form!("intersect(I, J, ...)", intersect)])
    .summary("The intersection of ideals, submodules or regions.")
    .arguments(&["I, J: ideals, submodules of one module, or regions; or one list of them"])
    .options(METHOD_OPTIONS)
    .example(&["R = P1xP1 QQ;", "intersect(ideal(s, u), ideal(t, v))"]);

fn intersect(call: &Call, _: Whole<&Value>) -> Outcome {
    let items = call.items();
    match items.first() {
        None => call.mismatch(),
        Some(Value::Region(first)) => {
            let mut common = (**first).clone();
            for item in items {
                common = common.intersection(item.as_region()?);
            }
            Ok(common.into())
        }
        Some(Value::Module(_)) => intersect_modules(call, items).map(Value::from),
        Some(_) => {
            let ring = call.ring()?;
            let ideals: Vec<_> = items.iter().map(|i| i.ideal_in(&ring)).try_collect()?;
            Ok(Span::intersection_of(&ideals, call.cx)?.normalized().into())
        }
    }
}

fn intersect_modules(call: &Call, items: &[Value]) -> Outcome<Module> {
    let ring = call.ring()?;
    let first = items[0].module_in(&ring)?;
    let mut spans = Vec::new();
    for item in items {
        let module = item.module_in(&ring)?;
        module.check_shared_ambient(&first, call.cx)?;
        spans.push(module.span()?);
    }
    let common = Span::intersection_of(&spans, call.cx)?;
    Ok(first.with_generators(common.generators().clone()))
}

pub const ELIMINATE: Builtin = Builtin::declare(&[
    form!("eliminate(I, variables)", eliminate_from),
    form!("eliminate(variables, I)", eliminate),
])
.summary("The elements of an ideal that are free of some variables, as an ideal of the same ring.")
.arguments(&[
    "I: an ideal",
    "variables: the variable to get rid of, or a list of them",
])
.example(&["R = QQ[t, x, y];", "eliminate(t, ideal(x - t^2, y - t^3))"]);

fn eliminate_from(call: &Call, ideal: StrictIdeal, variables: &Value) -> Outcome<Ideal> {
    eliminate(call, variables, ideal.0)
}

fn eliminate(call: &Call, variables: &Value, ideal: Ideal) -> Outcome<Ideal> {
    let variables = variables.elements_in(ideal.ring())?;
    let positions: Vec<_> = variables.iter().map(Poly::variable_index).try_collect()?;
    Ok(ideal.eliminate(&positions, call.cx)?)
}

pub const IS_SUBSET: Builtin = Builtin::declare(&[
    form!("isSubset(I, J)", is_submodule),
    form!("isSubset(region, other)", is_subregion),
    form!("isSubset(list, other)", is_sublist),
])
.summary("Whether an ideal, submodule, region or list lies in another.")
.arguments(&[
    "I, J: ideals or submodules, the smaller first",
    "region, list: the region or the list whose members are tested",
    "other: the region or the list that must hold them",
])
.example(&["R = QQ[x, y];", "isSubset(ideal(x*y), ideal x)"]);

fn is_submodule(call: &Call, small: Submodule, large: Submodule) -> Outcome<bool> {
    Ok(small.0.is_within(&large.0, call.cx)?)
}

fn is_subregion(_: &Call, small: &Region, large: &Region) -> Outcome<bool> {
    Ok(small.is_within(large))
}

fn is_sublist(_: &Call, small: &[Value], large: &[Value]) -> Outcome<bool> {
    let is_member = |item: &Value| large.iter().any(|other| identical(item, other));
    Ok(small.iter().all(is_member))
}

pub const TRIM: Builtin =
    Builtin::declare(&[form!("trim I", trim_ideal), form!("trim M", trim_module)])
        .summary("The same ideal or module with fewer generators; the fewest if it is homogeneous.")
        .arguments(&["I, M: an ideal or a module"])
        .options(&["Strategy: accepted as in Macaulay2, without effect"])
        .example(&["R = QQ[x, y];", "trim ideal(x, y, x + y)"]);

fn trim_ideal(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome<Ideal> {
    Ok(ideal.trimmed(call.cx)?.normalized())
}

fn trim_module(call: &Call, module: Module) -> Outcome<Module> {
    Ok(module.trimmed(call.cx)?)
}

pub const MINGENS: Builtin = Builtin::declare(&[
    form!("mingens I", mingens_of_ideal),
    form!("mingens M", mingens_of_module),
    form!("mingens G", mingens_of_basis),
])
.summary("The generators that trim keeps, as a matrix.")
.arguments(&["I, M: an ideal or a module", "G: a Gröbner basis"])
.options(&["Strategy: accepted as in Macaulay2, without effect"])
.example(&["R = QQ[x, y];", "mingens ideal(x, x^2, y)"]);

fn mingens_of_ideal(call: &Call, ideal: StrictIdeal) -> Outcome<Matrix> {
    Ok(trim_ideal(call, ideal)?.generators().clone())
}

fn mingens_of_module(call: &Call, module: Module) -> Outcome<Matrix> {
    Ok(module.trimmed(call.cx)?.generator_matrix()?)
}

fn mingens_of_basis(call: &Call, Computed(span): Computed) -> Outcome<Matrix> {
    Ok(span.canonical_generators(call.cx)?)
}

//! What a module is made of, and the ideals that belong to it.

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Ideal, Matrix, Module};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::maps::apply_functor;
use crate::interp::support::matrices::degree_in;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

pub const RELATIONS: Builtin = Builtin::declare(&[form!("relations M", relations)])
    .summary("The matrix that a subquotient is taken modulo.")
    .arguments(&["M: a module"])
    .example(&["R = QQ[x, y];", "relations coker vars R"])
    .over_integers();

fn relations(_: &Call, module: Module) -> Outcome<Matrix> {
    Ok(module.relations.generators().clone())
}

pub const PRESENTATION: Builtin = Builtin::declare(&[form!("presentation M", presentation)])
    .summary("The matrix of relations among the generators.")
    .arguments(&["M: a module"])
    .example(&["R = QQ[x, y];", "presentation module ideal(x, y)"])
    .over_integers();

fn presentation(call: &Call, module: Module) -> Outcome<Matrix> {
    Ok(module.presentation(call.cx)?)
}

pub const PRUNE: Builtin = Builtin::declare(&[
    form!("prune M; minimalPresentation M", prune),
    form!("prune f", prune_maps),
])
.summary(
    "An isomorphic cokernel N, minimal if M is homogeneous; N.cache.pruningMap leads back to M. \
     For a map, a complex or a graded module, the same between the pruned modules.",
)
.arguments(&[
    "M: a module",
    "f: a map of modules, a complex or a graded module",
])
.example(&["R = QQ[x, y];", "prune coker matrix{{1, 0}, {x, y}}"]);

fn prune(call: &Call, module: Module) -> Outcome<Module> {
    Ok(module.pruned(call.cx)?)
}

fn prune_maps(call: &Call, value: &Value) -> Outcome {
    match apply_functor(value, &call.ring()?, |map| map.pruned(call.cx))? {
        Some(pruned) => Ok(pruned),
        None => value.expected("a module"),
    }
}

pub const SUPER: Builtin = Builtin::declare(&[
    form!("super M", supermodule),
    form!("super f", into_supermodule),
])
.summary("The ambient module modulo the relations of M; or f as a map into that module.")
.arguments(&["M: a module", "f: a map into a submodule or a subquotient"])
.example(&["R = QQ[x, y];", "super basis(3, ideal(x^2))"])
.over_integers();

fn supermodule(_: &Call, module: &Module) -> Outcome<Module> {
    Ok(module.supermodule())
}

fn into_supermodule(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    if map.is_vector() {
        return Ok(ModuleMap::vector(
            map.target(),
            map.entries.clone(),
            call.cx,
        )?);
    }
    Ok(map.in_supermodule(call.cx)?)
}

pub const COVER: Builtin =
    Builtin::declare(&[form!("cover M", cover), form!("cover f", cover_of_map)])
        .summary("The free module on the generators of M; or f between such free modules.")
        .arguments(&["M: a module", "f: a map of modules"])
        .example(&["R = QQ[x, y];", "degrees cover module ideal(x, y^2)"])
        .over_integers();

fn cover(_: &Call, module: &Module) -> Outcome<Module> {
    Ok(module.cover())
}

fn cover_of_map(_: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.cover())
}

pub const COVER_MAP: Builtin = Builtin::declare(&[form!("coverMap M", cover_map)])
    .summary("The map from cover M onto M.")
    .arguments(&["M: a module"])
    .example(&["R = QQ[x, y];", "ker coverMap module ideal(x, y)"]);

fn cover_map(call: &Call, module: &Module) -> Outcome<ModuleMap> {
    let all: Vec<usize> = (0..module.degrees().len()).collect();
    Ok(module.map_onto_generators(&all, call.cx)?)
}

pub const AMBIENT: Builtin = Builtin::extend(&[form!("ambient f", between_ambient_modules)])
    .summary("A map from a free module or a cokernel, as one between the ambient free modules.")
    .arguments(&["f: a map of modules"])
    .example(&["R = QQ[x, y];", "ambient basis(3, ideal(x^2))"]);

fn between_ambient_modules(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    ensure!(
        map.source().generators.is_none(),
        "a map from a submodule need not extend to the ambient module"
    );
    let target = map.target().ambient();
    let source = map.source().ambient();
    let entries = map.images(call.cx)?.entries;
    Ok(ModuleMap::from_reduced(
        &target,
        &source,
        map.degree(),
        entries,
    ))
}

pub const GENERATOR: Builtin = Builtin::declare(&[
    form!("generator M", generator_of_module),
    form!("generator I", generator_of_ideal),
])
.summary("The one generator of a principal ideal or a cyclic module.")
.arguments(&["I, M: an ideal or a module that one element generates"])
.example(&["R = QQ[x];", "generator ideal(x^2, x^3)"]);

fn generator_of_module(call: &Call, module: &Module) -> Outcome<ModuleMap> {
    let mut generators = module.generator_matrix()?;
    if generators.columns() > 1 {
        generators = module.trimmed(call.cx)?.generator_matrix()?;
    }
    ensure!(
        generators.columns() == 1,
        "expected a module with one generator"
    );
    Ok(ModuleMap::vector(module, generators.entries, call.cx)?)
}

fn generator_of_ideal(call: &Call, ideal: Ideal) -> Outcome<Poly> {
    if let [only] = ideal.elements() {
        return Ok(only.clone());
    }
    let trimmed = ideal.trimmed(call.cx)?;
    ensure!(
        trimmed.elements().len() <= 1,
        "expected an ideal with one generator"
    );
    Ok(Poly::sum(ideal.ring(), trimmed.elements()))
}

pub const DEGREES: Builtin = Builtin::declare(&[
    form!("degrees R", degrees_of_ring),
    form!("degrees M", degrees_of_module),
    form!("degrees f", degrees_of_map),
])
.summary("The list of the degrees of variables or of generators.")
.arguments(&[
    "R: a ring, for its variables",
    "M: an ideal or a module, for its generators",
    "f: a matrix, for those of its target and its source",
])
.example(&["R = P1xP1 QQ;", "degrees ideal(s*u, t^2)"])
.over_integers();

fn degrees_of_ring(_: &Call, ring: &Ring) -> Outcome {
    Value::degrees(&ring.degrees()[..ring.top_variables()])
}

fn degrees_of_module(_: &Call, module: Module) -> Outcome {
    Value::try_list(
        module
            .degrees()
            .iter()
            .map(|degree| degree_in(module.ring(), degree)),
    )
}

fn degrees_of_map(call: &Call, map: ModuleMap) -> Outcome {
    let ends = [map.target(), map.source()];
    Value::try_list(ends.map(|module| degrees_of_module(call, module.clone())))
}

pub const ANNIHILATOR: Builtin = Builtin::declare(&[
    form!("ann M; annihilator M", annihilator),
    form!("ann f", annihilator_of_element),
])
.summary("The polynomials that kill a module, an ideal or an element.")
.arguments(&[
    "M: a module or an ideal",
    "f: an element of a ring or a module",
])
.options(&["Strategy: accepted as in Macaulay2, without effect"])
.example(&["R = QQ[x, y];", "ann coker matrix{{x, y}, {0, x}}"]);

fn annihilator(call: &Call, module: Module) -> Outcome<Ideal> {
    Ok(module.annihilator(call.cx)?.normalized())
}

fn annihilator_of_element(call: &Call, element: &Value) -> Outcome<Ideal> {
    if !element.is_scalar() && element.as_vector().is_none() {
        return element.expected("a module");
    }
    annihilator(
        call,
        element.map_in(&call.ring()?, call.cx)?.image(call.cx)?,
    )
}

pub const FITTING_IDEAL: Builtin = Builtin::declare(&[form!("fittingIdeal(i, M)", fitting_ideal)])
    .summary("The minors of a presentation that are i smaller than the number of generators.")
    .arguments(&["i: the number of the Fitting ideal, from 0", "M: a module"])
    .example(&[
        "R = QQ[x, y];",
        "fittingIdeal(1, coker matrix{{x, y}, {0, x}})",
    ]);

fn fitting_ideal(call: &Call, index: i64, module: Module) -> Outcome<Ideal> {
    Ok(module.fitting_ideal(index, call.cx)?.normalized())
}

/// Whether a value is a module that passes a test.
fn is_module_with(value: &Value, test: impl Fn(&Module) -> bool) -> Outcome<bool> {
    Ok(matches!(value, Value::Module(module) if test(module)))
}

pub const IS_MODULE: Builtin = Builtin::declare(&[form!("isModule x", is_module)])
    .summary("Whether a value is a module.")
    .arguments(&["x: any value"])
    .example(&["isModule QQ^2"])
    .over_integers();

fn is_module(_: &Call, value: &Value) -> Outcome<bool> {
    is_module_with(value, |_| true)
}

pub const IS_FREE_MODULE: Builtin = Builtin::declare(&[form!("isFreeModule M", is_free)])
    .summary("Whether a module is written as a free one; prune it first to find out if it is one.")
    .arguments(&["M: a module"])
    .example(&["R = QQ[x];", "isFreeModule prune module ideal x"])
    .over_integers();

fn is_free(_: &Call, value: &Value) -> Outcome<bool> {
    is_module_with(value, Module::is_free)
}

pub const IS_SUBMODULE: Builtin = Builtin::declare(&[form!("isSubmodule M", is_submodule)])
    .summary("Whether a module is written as a submodule of a free one.")
    .arguments(&["M: a module"])
    .example(&["R = QQ[x];", "isSubmodule image vars R"])
    .over_integers();

fn is_submodule(_: &Call, value: &Value) -> Outcome<bool> {
    is_module_with(value, |module| !module.has_relations())
}

pub const IS_QUOTIENT_MODULE: Builtin =
    Builtin::declare(&[form!("isQuotientModule M", is_quotient)])
        .summary("Whether a module is written as a quotient of a free one.")
        .arguments(&["M: a module"])
        .example(&["R = QQ[x];", "isQuotientModule coker vars R"])
        .over_integers();

fn is_quotient(_: &Call, value: &Value) -> Outcome<bool> {
    is_module_with(value, |module| module.generators.is_none())
}

pub const IS_IDEAL: Builtin = Builtin::declare(&[form!("isIdeal x", is_ideal)])
    .summary("Whether a value is an ideal, or a submodule of a free module of rank 1.")
    .arguments(&["x: any value"])
    .example(&["R = QQ[x];", "isIdeal image vars R"])
    .over_integers();

fn is_ideal(_: &Call, value: &Value) -> Outcome<bool> {
    let lies_in_ring =
        |module: &Module| !module.has_relations() && module.relations.ambient().len() == 1;
    Ok(matches!(value, Value::Ideal(_)) || is_module_with(value, lies_in_ring)?)
}

//! Homology and cohomology, Ext and Tor.

use crate::algebra::Module;
use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::error::ensure;
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::maps::graded_module;
use crate::interp::support::matrices::Functorial;

pub const HOMOLOGY: Builtin = Builtin::declare(&[
    form!("HH_i C; homology(i, C)", homology_at),
    form!("HH_i g; homology(i, g)", homology_of_map_at),
    form!("HH C", total_homology),
    form!("HH g", total_homology_of_map),
    form!("homology(f, h)", homology_between),
])
.summary(
    "The homology of a complex or of a map of complexes, at one place or at all; or the kernel of \
     f modulo the image of h.",
)
.arguments(&[
    "i: the place; without it, all places",
    "C: a complex",
    "g: a map of complexes",
    "f, h: matrices with `f * h == 0`",
])
.example(&["R = QQ[x, y];", "HH_1 koszul matrix{{x, x*y}}"]);

fn homology_at(call: &Call, place: i64, complex: ChainComplex) -> Outcome<Module> {
    Ok(complex.homology(place, call.cx)?)
}

fn homology_of_map_at(call: &Call, place: i64, map: ChainMap) -> Outcome<ModuleMap> {
    Ok(map.homology(place, call.cx)?)
}

fn total_homology(call: &Call, complex: ChainComplex) -> Outcome {
    Ok(graded_module(complex.total_homology(call.cx)?))
}

fn total_homology_of_map(call: &Call, map: ChainMap) -> Outcome<ChainMap> {
    let target = map.target.total_homology(call.cx)?;
    let source = map.source.total_homology(call.cx)?;
    Ok(ChainMap::new(&target, &source, map.degree, |place| {
        map.homology(place, call.cx)
    })?)
}

fn homology_between(call: &Call, outgoing: ModuleMap, incoming: ModuleMap) -> Outcome<Module> {
    ensure!(
        outgoing.compose(&incoming, call.cx)?.is_zero(),
        "the two maps do not compose to zero"
    );
    Ok(outgoing.homology(&incoming, call.cx)?)
}

pub const COHOMOLOGY: Builtin = Builtin::declare(&[
    form!("cohomology(i, C)", cohomology_at),
    form!("cohomology(i, g)", cohomology_of_map_at),
    form!("cohomology(i, M)", local_cohomology),
])
.summary(
    "Also written `HH^i`. For a complex or a map of complexes it is the homology at place -i. For \
     a module it is the local cohomology at the ideal of the variables.",
)
.arguments(&[
    "i: the cohomological degree",
    "C: a complex",
    "g: a map of complexes",
    "M: a graded module",
])
.options(&[
    "Degree: where a local cohomology module of infinite length is cut off below; 0 by default",
])
.example(&["R = QQ[x, y];", "HH^2 dual koszul vars R"]);

fn cohomology_at(call: &Call, place: i64, complex: ChainComplex) -> Outcome<Module> {
    homology_at(call, -place, complex)
}

fn cohomology_of_map_at(call: &Call, place: i64, map: ChainMap) -> Outcome<ModuleMap> {
    homology_of_map_at(call, -place, map)
}

fn local_cohomology(call: &Call, place: usize, module: &Module) -> Outcome<Module> {
    ensure!(module.is_homogeneous(), "expected a homogeneous module");
    let least = call.setting("Degree")?.unwrap_or(0);
    Ok(module.local_cohomology(place, least, call.cx)?)
}

/// The value of a derived functor at a negative place.
fn vanishing(call: &Call, first: Functorial, second: Functorial) -> Outcome {
    let zero = |module: &Module| Module::free(module.ring(), &[]);
    let zero_map = |f: &ModuleMap, _: &ModuleMap| ModuleMap::identity(&zero(f.source()), call.cx);
    first.apply(second, |module, _| Ok(zero(module)), zero_map, call.cx)
}

pub const EXT: Builtin = Builtin::declare(&[form!("Ext^i(M, N); Ext(i, M, N)", ext)])
    .summary("The module Ext^i, pruned; with a matrix, the induced map.")
    .arguments(&[
        "i: the cohomological degree",
        "M, N: modules, ideals or rings; one may be a matrix",
    ])
    .example(&["R = QQ[x, y];", "Ext^2(coker vars R, R)"]);

fn ext(call: &Call, place: i64, first: Functorial, second: Functorial) -> Outcome {
    let cx = call.cx;
    let Ok(i) = usize::try_from(place) else {
        return vanishing(call, first, second);
    };
    first.apply(second, |m, n| m.ext(i, n, cx), |f, g| f.ext(i, g, cx), cx)
}

pub const TOR: Builtin = Builtin::declare(&[form!("Tor_i(M, N); Tor(i, M, N)", tor)])
    .summary("The module Tor_i; with a matrix, the induced map.")
    .arguments(&[
        "i: the homological degree",
        "M, N: modules, ideals or rings; one may be a matrix",
    ])
    .example(&["R = QQ[x, y];", "prune Tor_1(coker vars R, R^1/ideal x)"]);

fn tor(call: &Call, place: i64, first: Functorial, second: Functorial) -> Outcome {
    let cx = call.cx;
    let Ok(i) = usize::try_from(place) else {
        return vanishing(call, first, second);
    };
    first.apply(second, |m, n| m.tor(i, n, cx), |f, g| f.tor(i, g, cx), cx)
}

//! The ends of a map, and the questions that one asks about it.

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Module, RingMap};
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form};
use crate::poly::Ring;

pub const SOURCE: Builtin = Builtin::declare(&[
    form!("source g", source_complex),
    form!("source M", source_module),
    form!("source f", source_ring),
])
.summary("Where a matrix, a ring map or a map of complexes starts.")
.arguments(&["M, f, g: a matrix, a ring map or a map of complexes"])
.example(&["R = QQ[x, y];", "degrees source matrix{{x, y^2}}"])
.over_integers();

fn source_complex(_: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.source)
}

fn source_module(_: &Call, map: ModuleMap) -> Outcome<Module> {
    Ok(map.source().clone())
}

fn source_ring(_: &Call, map: &RingMap) -> Outcome<Ring> {
    Ok(map.source.clone())
}

pub const TARGET: Builtin = Builtin::declare(&[
    form!("target g", target_complex),
    form!("target M", target_module),
    form!("target f", target_ring),
])
.summary("Where a matrix, a ring map or a map of complexes ends.")
.arguments(&["M, f, g: a matrix, a ring map or a map of complexes"])
.example(&["target matrix{{1, 2}}"])
.over_integers();

fn target_complex(_: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.target)
}

fn target_module(_: &Call, map: ModuleMap) -> Outcome<Module> {
    Ok(map.element_of().unwrap_or(map.target()).clone())
}

fn target_ring(_: &Call, map: &RingMap) -> Outcome<Ring> {
    Ok(map.target.clone())
}

pub const IS_HOMOGENEOUS: Builtin = Builtin::extend(&[
    form!("isHomogeneous f", is_homogeneous_map),
    form!("isHomogeneous C", is_homogeneous_complex),
    form!("isHomogeneous g", is_homogeneous_chain_map),
])
.summary("Whether a map raises the degree of every element by its own degree.")
.arguments(&[
    "f: a matrix",
    "C: a complex, all of whose maps are tested",
    "g: a map of complexes",
])
.example(&[
    "R = QQ[x];",
    "isHomogeneous map(R^1, R^1, {{x^4}}, Degree => 4)",
]);

fn is_homogeneous_map(_: &Call, map: &ModuleMap) -> Outcome<bool> {
    Ok(map.is_homogeneous())
}

fn is_homogeneous_complex(_: &Call, complex: ChainComplex) -> Outcome<bool> {
    Ok(complex.is_homogeneous())
}

fn is_homogeneous_chain_map(_: &Call, map: ChainMap) -> Outcome<bool> {
    Ok(map.parts().all(|(_, part)| part.is_homogeneous()))
}

pub const IS_WELL_DEFINED: Builtin = Builtin::declare(&[form!("isWellDefined f", is_well_defined)])
    .summary("Whether a map of modules sends the relations of its source to zero.")
    .arguments(&["f: a map of modules"])
    .example(&["R = QQ[x];", "isWellDefined map(R^1, R^1/ideal x, 1)"]);

fn is_well_defined(call: &Call, map: &ModuleMap) -> Outcome<bool> {
    Ok(map.is_well_defined(call.cx)?)
}

pub const IS_INJECTIVE: Builtin = Builtin::declare(&[form!("isInjective f", is_injective)])
    .summary("Whether the kernel of a map of modules is zero.")
    .arguments(&["f: a map of modules"])
    .example(&["R = QQ[x, y];", "isInjective matrix{{x}, {y}}"]);

fn is_injective(call: &Call, map: &ModuleMap) -> Outcome<bool> {
    Ok(map.is_injective(call.cx)?)
}

pub const IS_SURJECTIVE: Builtin = Builtin::declare(&[form!("isSurjective f", is_surjective)])
    .summary("Whether the cokernel of a map of modules is zero.")
    .arguments(&["f: a map of modules"])
    .example(&["R = QQ[x];", "isSurjective matrix{{x, 1 - x}}"]);

fn is_surjective(call: &Call, map: &ModuleMap) -> Outcome<bool> {
    Ok(map.is_surjective(call.cx)?)
}

pub const IS_ISOMORPHISM: Builtin = Builtin::declare(&[form!("isIsomorphism f", is_isomorphism)])
    .summary("Whether a map of modules is both surjective and injective.")
    .arguments(&["f: a map of modules"])
    .example(&["R = QQ[x];", "isIsomorphism matrix{{1, x}, {0, 1}}"]);

fn is_isomorphism(call: &Call, map: &ModuleMap) -> Outcome<bool> {
    Ok(map.is_surjective(call.cx)? && map.is_injective(call.cx)?)
}

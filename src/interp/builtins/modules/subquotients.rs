//! The modules that maps and ideals give.

use itertools::Itertools;

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Betti, Ideal, Matrix, Module, RingMap, Span};
use crate::error::ensure;
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::matrices::{Absent, Bound, GroebnerBasis, MapOrScalar};
use crate::poly::Ring;

pub const SYZYGIES: Builtin =
    Builtin::declare(&[form!("syz M", syzygies), form!("syz G", of_basis)])
        .summary(
            "The syzygies: the relations among the columns, minimal if the matrix is homogeneous.",
        )
        .arguments(&[
            "M: a matrix",
            "G: a Gröbner basis, which stands for its given generators",
        ])
        .options(&[
            "DegreeLimit: keeps the syzygies up to this degree",
            "SyzygyLimit: keeps so many, of the lowest degrees",
            "SyzygyRows: keeps their first so many rows",
            "Strategy, Algorithm: accepted as in Macaulay2, without effect",
        ])
        .example(&["R = QQ[x, y];", "syz matrix{{x, y}}"]);

fn syzygies(call: &Call, map: ModuleMap) -> Outcome<Matrix> {
    let mut syzygies = map.kernel_coefficients(call.cx)?;
    if let Some(count) = Bound::count(call, "SyzygyRows")? {
        let rows = (0..count.min(syzygies.rows())).collect_vec();
        let projected = syzygies.select(&rows, &(0..syzygies.columns()).collect_vec());
        syzygies = Span::new(projected).trimmed(call.cx)?.generators().clone();
    }
    within_limits(call, &syzygies, "SyzygyLimit")
}

fn of_basis(call: &Call, GroebnerBasis(span): GroebnerBasis) -> Outcome<Matrix> {
    syzygies(call, span.generators().clone().into())
}

/// The columns up to the option DegreeLimit, and of these as many of the lowest degrees as the
/// option `count` allows.
fn within_limits(call: &Call, columns: &Matrix, count: &str) -> Outcome<Matrix> {
    let heft = Betti::heft_of(&columns.ring);
    let weight = |&j: &usize| columns.source[j].dot(&heft);
    let mut kept = (0..columns.columns()).collect_vec();
    if let Some(Bound(Some(limit))) = call.setting("DegreeLimit")? {
        kept.retain(|j| weight(j) <= limit);
    }
    if let Some(count) = Bound::count(call, count)? {
        kept.sort_by_key(weight);
        kept.truncate(count);
    }
    Ok(columns.select_columns(&kept))
}

pub const KERNEL: Builtin = Builtin::declare(&[
    form!("ker g", kernel_of_chain_map),
    form!("ker M; kernel M", kernel),
    form!("ker f", kernel_of_ring_map),
])
.summary("The kernel, as a module, an ideal or a complex.")
.arguments(&["M, f, g: a matrix, a ring map or a map of complexes"])
.options(&[
    "SubringLimit: keeps so many generators, of the lowest degrees",
    "DegreeLimit: keeps the generators up to this degree",
    "Strategy: accepted as in Macaulay2, without effect",
])
.example(&["R = QQ[t]; S = QQ[x, y];", "ker map(R, S, {t^2, t^3})"]);

fn kernel(call: &Call, MapOrScalar(map): MapOrScalar) -> Outcome<Module> {
    let kernel = map.kernel(call.cx)?;
    match &kernel.generators {
        Some(all) => Ok(kernel.with_generators(within_limits(call, all, "SubringLimit")?)),
        None => Ok(kernel),
    }
}

fn kernel_of_ring_map(call: &Call, map: &RingMap) -> Outcome<Ideal> {
    let kernel = map.kernel(call.cx)?;
    let generators = within_limits(call, kernel.generators(), "SubringLimit")?;
    Ok(Ideal::new(generators))
}

fn kernel_of_chain_map(call: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.kernel(call.cx)?)
}

pub const IMAGE: Builtin = Builtin::declare(&[
    form!("image g", image_of_chain_map),
    form!("image M", image),
])
.summary("The submodule of the target that the columns span.")
.arguments(&["M, g: a matrix or a map of complexes"])
.example(&["R = QQ[x, y];", "image basis(3, ideal(x^2))"])
.over_integers();

fn image(call: &Call, MapOrScalar(map): MapOrScalar) -> Outcome<Module> {
    Ok(map.image(call.cx)?)
}

fn image_of_chain_map(call: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.image(call.cx)?)
}

pub const COKERNEL: Builtin = Builtin::declare(&[
    form!("coker g", cokernel_of_chain_map),
    form!("coker M; cokernel M", cokernel),
])
.summary("The target modulo the image.")
.arguments(&["M, g: a matrix or a map of complexes"])
.example(&["R = QQ[x, y];", "coker matrix{{x, y}}"])
.over_integers();

fn cokernel(call: &Call, MapOrScalar(map): MapOrScalar) -> Outcome<Module> {
    Ok(map.cokernel(call.cx)?)
}

fn cokernel_of_chain_map(call: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.cokernel(call.cx)?)
}

pub const COIMAGE: Builtin = Builtin::declare(&[
    form!("coimage M", coimage),
    form!("coimage g", coimage_of_chain_map),
])
.summary("The source modulo the kernel.")
.arguments(&["M, g: a matrix or a map of complexes"])
.example(&["R = QQ[x, y];", "coimage matrix{{x, y}}"]);

fn coimage(call: &Call, map: &ModuleMap) -> Outcome<Module> {
    Ok(map.coimage(call.cx)?)
}

fn coimage_of_chain_map(call: &Call, map: ChainMap) -> Outcome<ChainComplex> {
    Ok(map.coimage(call.cx)?)
}

pub const MODULO: Builtin = Builtin::declare(&[form!("modulo(F, G)", modulo)])
    .summary("Generators of the vectors that F sends into the image of G; either may be left out.")
    .arguments(&["F, G: matrices with the same target"])
    .example(&["R = QQ[x, y, z];", "modulo(matrix{{x, y}}, matrix{{z}})"]);

fn modulo(
    call: &Call,
    Absent(map): Absent<ModuleMap>,
    Absent(relations): Absent<ModuleMap>,
) -> Outcome<Matrix> {
    match (map, relations) {
        (Some(map), Some(relations)) => {
            map.check_same_rows(&relations)?;
            let target = relations.cokernel(call.cx)?;
            let entries = map.entries.clone();
            let into_cokernel =
                ModuleMap::from_reduced(&target, map.source(), map.degree(), entries);
            Ok(into_cokernel.kernel_coefficients(call.cx)?)
        }
        (Some(map), None) => Ok(map.kernel_coefficients(call.cx)?),
        (None, Some(relations)) => Ok(relations.matrix().clone()),
        (None, None) => call.mismatch(),
    }
}

pub const SUBQUOTIENT: Builtin = Builtin::declare(&[form!("subquotient(G, H)", subquotient)])
    .summary("The images of G and H together, modulo that of H; either may be left out.")
    .arguments(&[
        "G: the matrix of generators",
        "H: the matrix of relations, with the same target",
    ])
    .example(&[
        "R = QQ[x, y];",
        "subquotient(matrix{{x, y}}, matrix{{x^2}})",
    ])
    .over_integers();

fn subquotient(
    call: &Call,
    Absent(generators): Absent<MapOrScalar>,
    Absent(relations): Absent<MapOrScalar>,
) -> Outcome<Module> {
    match (generators, relations) {
        (Some(MapOrScalar(generators)), Some(MapOrScalar(relations))) => {
            ensure!(
                generators.target().is_identical(relations.target()),
                "the two matrices have different targets"
            );
            Ok(generators
                .image(call.cx)?
                .modulo(&relations.images(call.cx)?)?)
        }
        (Some(generators), None) => image(call, generators),
        (None, Some(relations)) => cokernel(call, relations),
        (None, None) => call.mismatch(),
    }
}

pub const MODULE: Builtin = Builtin::declare(&[
    form!("module R", module_of_ring),
    form!("module I", module),
    form!("module v", module_of_vector),
])
.summary("A ring or an ideal as a module, or the module in which a vector lies.")
.arguments(&["R, I, v: a ring, an ideal or a vector"])
.example(&["R = QQ[x, y];", "module ideal(x, y)"])
.over_integers();

fn module_of_ring(_: &Call, ring: &Ring) -> Outcome<Module> {
    Ok(Module::of_ring(ring))
}

fn module(_: &Call, module: Module) -> Outcome<Module> {
    Ok(module)
}

fn module_of_vector(call: &Call, vector: &ModuleMap) -> Outcome<Module> {
    vector
        .element_of()
        .cloned()
        .map_or_else(|| call.mismatch(), Ok)
}

pub const COMODULE: Builtin = Builtin::declare(&[form!("comodule I", comodule)])
    .summary("The module R^1/I; for a submodule, the module around it modulo it.")
    .arguments(&["I: an ideal or a submodule"])
    .example(&["R = QQ[x, y];", "comodule ideal(x, y)"])
    .over_integers();

fn comodule(_: &Call, module: Module) -> Outcome<Module> {
    match module.generators {
        Some(_) => Ok(Module::cokernel(module.span()?)),
        None => Ok(module),
    }
}

pub const QUOTIENT: Builtin = Builtin::extend(&[form!("quotient M", comodule)])
    .summary("With one ideal or submodule, its comodule.")
    .arguments(&["M: an ideal or a submodule"])
    .example(&["R = QQ[x, y];", "quotient module ideal(x, y)"]);

pub const PUSH_FORWARD: Builtin = Builtin::declare(&[form!("pushForward(f, M)", push_forward)])
    .summary("A graded module over the target of a ring map, as a finite module over its source.")
    .arguments(&[
        "f: a homogeneous ring map",
        "M: a graded module over its target",
    ])
    .example(&[
        "R = QQ[a, Degrees => {2}]; S = QQ[t];",
        "pushForward(map(S, R, {t^2}), S^1)",
    ]);

fn push_forward(call: &Call, map: &RingMap, module: &Module) -> Outcome<Module> {
    Ok(module.move_to(&map.target)?.push_forward(map, call.cx)?)
}

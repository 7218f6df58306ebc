//! Hom, duals, direct sums and tensor products.

use itertools::iproduct;

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap, reshaped};
use crate::algebra::{Matrix, Module, Summand, dual_degrees};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::kinds::maps::apply_functor;
use crate::interp::support::matrices::{Functorial, OnlyModule, Tensorable, direct_sum};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;
use crate::syntax::Binary;

pub const HOM: Builtin = Builtin::declare(&[
    form!("Hom(M, N)", hom),
    form!("Hom(C, N)", hom_from_complex),
    form!("Hom(g, N)", hom_from_chain_map),
    form!("Hom(C, D)", hom_of_complexes),
    form!("Hom(M, C)", hom_into_complex),
])
.summary(
    "The module of homomorphisms from M to N, which may be ideals or rings. With a matrix or a \
     complex in either place, the induced map or complex.",
)
.arguments(&[
    "M, N: modules, ideals or rings; one may be a matrix",
    "C, D: complexes",
    "g: a map of complexes",
])
.example(&["R = QQ[x, y];", "Hom(ideal(x, y), R^1/ideal x)"])
.over_integers();

fn hom(call: &Call, source: Functorial, target: Functorial) -> Outcome {
    let cx = call.cx;
    source.apply(target, |m, n| m.hom(n, cx), |f, g| f.hom(g, cx), cx)
}

/// A module over the ring of the call, which itself stands for the free module of rank 1.
fn coefficients(call: &Call, module: &Module) -> Outcome<Module> {
    let ring = call.ring()?;
    match call.args.last() {
        Some(Value::Ring(_)) => Ok(Module::of_ring(&ring)),
        _ => Ok(module.move_to(&ring)?),
    }
}

fn hom_from_complex(call: &Call, complex: ChainComplex, module: Module) -> Outcome<ChainComplex> {
    Ok(complex.hom_into(&coefficients(call, &module)?, call.cx)?)
}

fn hom_from_chain_map(call: &Call, map: ChainMap, module: Module) -> Outcome<ChainMap> {
    Ok(map.hom_into(&coefficients(call, &module)?, call.cx)?)
}

fn hom_of_complexes(call: &Call, from: ChainComplex, to: ChainComplex) -> Outcome<ChainComplex> {
    ensure!(
        from.places().all(|place| from.module(place).is_free()),
        "Hom of two complexes needs the first to be one of free modules"
    );
    Ok(from.dual(call.cx)?.tensor(&to, call.cx)?)
}

fn hom_into_complex(call: &Call, OnlyModule(module): OnlyModule, target: &Value) -> Outcome {
    let cx = call.cx;
    let ring = module.ring();
    let identity = ModuleMap::identity(&module, cx)?;
    let functor = |map: &ModuleMap| identity.hom(&map.moved(ring, cx)?, cx);
    match apply_functor(target, ring, functor)? {
        Some(image) => Ok(image),
        None => target.expected("a module, a matrix or a complex"),
    }
}

pub const HOMOMORPHISM: Builtin = Builtin::declare(&[form!("homomorphism h", homomorphism)])
    .summary("The map that an element of a Hom module, such as H_0 or H_{0}, stands for.")
    .arguments(&["h: an element of a result of Hom"])
    .example(&[
        "R = QQ[x, y];",
        "H = Hom(ideal(x, y), R);",
        "homomorphism H_{0}",
    ]);

fn homomorphism(call: &Call, element: &ModuleMap) -> Outcome<ModuleMap> {
    Ok(element.to_map(call.cx)?.homomorphism(call.cx)?)
}

pub const ELEMENT_OF_HOM: Builtin = Builtin::declare(&[form!("homomorphism' f", element_of_hom)])
    .summary("The map from the ring into Hom(source f, target f) whose image is f.")
    .arguments(&["f: a map of modules"])
    .example(&["R = QQ[x, y];", "homomorphism' vars R"]);

fn element_of_hom(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.as_element_of_hom(call.cx)?)
}

pub const DUAL: Builtin = Builtin::declare(&[
    form!("dual M", dual_module),
    form!("dual f", dual_map),
    form!("dual C", dual_complex),
    form!("dual g", dual_chain_map),
])
.summary("Hom(-, R) of a module, a matrix, a complex or a map of complexes.")
.arguments(&[
    "M: a module",
    "f: a matrix",
    "C: a complex",
    "g: a map of complexes",
])
.example(&["R = QQ[x, y];", "dual res coker vars R"])
.over_integers();

fn dual_module(call: &Call, module: &Module) -> Outcome<Module> {
    Ok(module.hom(&Module::of_ring(module.ring()), call.cx)?)
}

fn dual_map(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    let identity = ModuleMap::identity(&Module::of_ring(&map.ring), call.cx)?;
    Ok(map.hom(&identity, call.cx)?)
}

fn dual_complex(call: &Call, complex: ChainComplex) -> Outcome<ChainComplex> {
    Ok(complex.dual(call.cx)?)
}

fn dual_chain_map(call: &Call, map: ChainMap) -> Outcome<ChainMap> {
    Ok(map.hom_into(&Module::of_ring(map.source.ring()), call.cx)?)
}

pub const DIRECT_SUM: Builtin = Builtin::declare(&[form!("directSum(M, N, ...)", sum)])
    .summary(
        "The direct sum, as `++` gives it. `S_[k]` includes a summand and `S^[k]` projects onto \
         it.",
    )
    .arguments(&[
        "M, N: the summands, all modules, all matrices or all complexes; `a => M` gives one the \
         name a",
    ])
    .example(&["S = directSum(a => QQ^1, b => QQ^2);", "S_[b]"])
    .over_integers();

fn sum(call: &Call, Whole(summands): Whole<&Value>) -> Outcome {
    direct_sum(&summands.leaves(), call.cx)
}

pub const COMPONENTS: Builtin = Builtin::declare(&[
    form!("components M", summands_of_module),
    form!("components f", summands_of_map),
    form!("components C", summands_of_complex),
])
.summary("The summands of a direct sum; anything else is its own only summand.")
.arguments(&["M, f, C: a module, a matrix or a complex"])
.example(&["components(QQ^1 ++ QQ^2)"])
.over_integers();

fn summands_of_module(_: &Call, module: &Module) -> Outcome<Vec<Module>> {
    Ok(match module.summands() {
        Some(summands) => summands
            .iter()
            .map(|summand| summand.module.clone())
            .collect(),
        None => vec![module.clone()],
    })
}

/// A map is a direct sum if its two modules are, and it is zero off the diagonal blocks.
fn summands_of_map(call: &Call, map: &ModuleMap) -> Outcome<Vec<ModuleMap>> {
    let cx = call.cx;
    let count = map.source().summands().map_or(0, <[_]>::len);
    if count == 0 || map.target().summands().map(<[_]>::len) != Some(count) {
        return Ok(vec![map.clone()]);
    }
    let mut blocks = Vec::new();
    for (i, j) in iproduct!(0..count, 0..count) {
        let restricted = map.compose(&map.source().inclusion(&[j], cx)?, cx)?;
        let block = map
            .target()
            .projection(&[i], cx)?
            .compose(&restricted, cx)?;
        if i == j {
            blocks.push(block);
        } else if !block.is_zero() {
            return Ok(vec![map.clone()]);
        }
    }
    Ok(blocks)
}

fn summands_of_complex(call: &Call, complex: ChainComplex) -> Outcome<Vec<ChainComplex>> {
    let first = complex.module(complex.places().next().unwrap_or(0));
    let Some(summands) = first.summands() else {
        return Ok(vec![complex]);
    };
    let summand = |k| Ok(complex.summand(&[k], call.cx)?);
    (0..summands.len()).map(summand).collect()
}

pub const IS_DIRECT_SUM: Builtin = Builtin::declare(&[form!("isDirectSum M", is_direct_sum)])
    .summary("Whether a module was made as a direct sum.")
    .arguments(&["M: a module"])
    .example(&["isDirectSum(QQ^1 ++ QQ^2)"])
    .over_integers();

fn is_direct_sum(_: &Call, module: &Module) -> Outcome<bool> {
    Ok(module.summands().is_some())
}

pub const INDICES: Builtin = Builtin::extend(&[form!("indices M", summand_names)])
    .summary("The names of the summands of a direct sum, or else their positions.")
    .arguments(&["M: a direct sum of modules"])
    .example(&["indices directSum(a => QQ^1, b => QQ^2)"]);

fn summand_names(_: &Call, module: &Module) -> Outcome<Vec<Value>> {
    let Some(summands) = module.summands() else {
        return Ok(vec![0_i64.into()]);
    };
    let name = |(position, summand): (usize, &Summand)| match &summand.name {
        Some(name) => Value::Symbol(name.clone().into()),
        None => position.into(),
    };
    Ok(summands.iter().enumerate().map(name).collect())
}

pub const TENSOR: Builtin = Builtin::declare(&[form!("tensor(M, N)", tensor)])
    .summary("The tensor product `M ** N`.")
    .arguments(&["M, N: modules, matrices or complexes; M may also be a ring map"])
    .example(&["R = QQ[x, y];", "tensor(R^1/ideal x, R^1/ideal y)"])
    .over_integers();

fn tensor(call: &Call, Tensorable(left): Tensorable, Tensorable(right): Tensorable) -> Outcome {
    call.machine.binary(Binary::Tensor, left, right)
}

pub const TENSOR_ASSOCIATIVITY: Builtin =
    Builtin::declare(&[form!("tensorAssociativity(A, B, C)", associativity)])
        .summary("The isomorphism from A ** (B ** C) to (A ** B) ** C.")
        .arguments(&["A, B, C: the three modules"])
        .example(&["tensorAssociativity(QQ^2, QQ^1, QQ^2)"]);

/// Both sides list their generators in the same order.
fn associativity(
    call: &Call,
    OnlyModule(a): OnlyModule,
    OnlyModule(b): OnlyModule,
    OnlyModule(c): OnlyModule,
) -> Outcome<ModuleMap> {
    let cx = call.cx;
    let source = a.tensor(&b.tensor(&c, cx)?, cx)?;
    let target = a.tensor(&b, cx)?.tensor(&c, cx)?;
    let identity = Matrix::identity(a.ring(), source.degrees())?;
    Ok(ModuleMap::of_degree_zero(
        &target,
        &source,
        identity.entries,
        cx,
    )?)
}

pub const FLIP: Builtin = Builtin::declare(&[form!("flip(M, N)", flip)])
    .summary("The isomorphism from M ** N to N ** M.")
    .arguments(&["M, N: the two modules"])
    .example(&["flip(QQ^2, QQ^2)"])
    .over_integers();

fn flip(
    call: &Call,
    OnlyModule(first): OnlyModule,
    OnlyModule(second): OnlyModule,
) -> Outcome<ModuleMap> {
    let source = first.tensor(&second, call.cx)?;
    let target = second.tensor(&first, call.cx)?;
    let ring = first.ring();
    let mut matrix = Matrix::zero(ring, target.degrees(), source.degrees())?;
    let m = first.degrees().len();
    let n = second.degrees().len();
    for (i, j) in iproduct!(0..m, 0..n) {
        matrix.entries[(j * m + i, i * n + j)] = Poly::one(ring);
    }
    Ok(ModuleMap::of_degree_zero(
        &target,
        &source,
        matrix.entries,
        call.cx,
    )?)
}

pub const ADJOINT: Builtin = Builtin::declare(&[form!("adjoint(f, F, G)", adjoint)])
    .summary("The map from F to Hom(G, H) that corresponds to f.")
    .arguments(&[
        "f: a map from `F ** G` to a free module H",
        "F, G: the free modules that are the factors of its source",
    ])
    .example(&["adjoint(matrix{{1, 2, 3, 4}}, QQ^2, QQ^2)"])
    .over_integers();

fn adjoint(
    call: &Call,
    map: ModuleMap,
    OnlyModule(first): OnlyModule,
    OnlyModule(second): OnlyModule,
) -> Outcome<ModuleMap> {
    let m = first.degrees().len();
    let n = second.degrees().len();
    ensure!(
        map.maps_free_modules() && first.is_free() && second.is_free() && map.columns() == m * n,
        "expected a map of free modules from the tensor product of the two others"
    );
    let dual = Module::free(&map.ring, &dual_degrees(second.degrees()));
    let target = dual.tensor(map.target(), call.cx)?;
    let entries = reshaped(&map.entries, n * map.rows(), m)?;
    Ok(ModuleMap::from_reduced(
        &target,
        &first,
        map.degree(),
        entries,
    ))
}

pub const LEFT_ADJOINT: Builtin = Builtin::declare(&[form!("adjoint'(f, G, H)", left_adjoint)])
    .summary("The map from `F ** G` to H that corresponds to f.")
    .arguments(&[
        "f: a map from a free module F to Hom(G, H)",
        "G, H: the free modules that make its target",
    ])
    .example(&["adjoint'(matrix{{1, 3}, {2, 4}}, QQ^2, QQ^1)"])
    .over_integers();

fn left_adjoint(
    call: &Call,
    map: ModuleMap,
    OnlyModule(second): OnlyModule,
    OnlyModule(target): OnlyModule,
) -> Outcome<ModuleMap> {
    let rows = target.degrees().len();
    let are_free = map.maps_free_modules() && second.is_free() && target.is_free();
    ensure!(
        are_free && map.rows() == second.degrees().len() * rows,
        "expected a map of free modules into Hom of the two others"
    );
    let source = map.source().tensor(&second, call.cx)?;
    let entries = reshaped(&map.entries, rows, source.degrees().len())?;
    Ok(ModuleMap::from_reduced(
        &target,
        &source,
        map.degree(),
        entries,
    ))
}

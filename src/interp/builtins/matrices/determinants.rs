//! Determinants, minors and ranks, with Pfaffians and permanents.

use crate::algebra::homological::{self, ChainComplex, ModuleMap};
use crate::algebra::{Ideal, Matrix, Module, determinant};
use crate::error::ensure;
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::matrices::{Bound, OnlyModule};
use crate::poly::Poly;

pub const DETERMINANT: Builtin = Builtin::declare(&[form!("det M; determinant M", determinant)])
    .summary("The determinant.")
    .arguments(&["M: a square matrix"])
    .options(&["Strategy: accepted as in Macaulay2, without effect"])
    .example(&["R = QQ[a..d];", "det matrix{{a, b}, {c, d}}"])
    .over_integers();

fn determinant(call: &Call, map: ModuleMap) -> Outcome<Poly> {
    Ok(determinant::determinant(&map, call.cx)?)
}

pub const TRACE: Builtin = Builtin::declare(&[form!("trace M", trace)])
    .summary("The sum of the diagonal.")
    .arguments(&["M: a square matrix"])
    .example(&["trace matrix{{1, 2}, {3, 4}}"])
    .over_integers();

fn trace(_: &Call, matrix: &Matrix) -> Outcome<Poly> {
    ensure!(
        matrix.rows() == matrix.columns(),
        "a trace needs a square matrix, but this one is {}",
        matrix.shape()
    );
    let diagonal = (0..matrix.rows()).map(|i| &matrix.entries[(i, i)]);
    Ok(Poly::sum(&matrix.ring, diagonal))
}

pub const RANK: Builtin = Builtin::declare(&[
    form!("rank M", rank_of_module),
    form!("rank f", rank_of_map),
    form!("rank C", rank_of_complex),
])
.summary("The rank of a matrix or a module; for a complex, the alternating sum of its ranks.")
.arguments(&["M, f, C: a module, a matrix or a complex"])
.example(&["R = QQ[x, y];", "rank matrix{{x, y}, {x^2, x*y}}"])
.over_integers();

fn rank_of_module(call: &Call, module: Module) -> Outcome<usize> {
    Ok(module.rank(call.cx)?)
}

fn rank_of_map(call: &Call, map: ModuleMap) -> Outcome<usize> {
    if map.target().is_free() {
        return Ok(determinant::rank(&map, call.cx)?);
    }
    rank_of_module(call, map.image(call.cx)?)
}

fn rank_of_complex(call: &Call, complex: ChainComplex) -> Outcome<i64> {
    let mut sum = 0;
    for place in complex.places() {
        let rank = complex.module(place).rank(call.cx)? as i64;
        sum += if place % 2 == 0 { rank } else { -rank };
    }
    Ok(sum)
}

pub const MINORS: Builtin = Builtin::declare(&[form!("minors(k, M)", minors)])
    .summary("The ideal of the k x k minors.")
    .arguments(&["k: the size of the minors", "M: a matrix"])
    .options(&[
        "Limit: takes only the first so many",
        "Strategy: accepted as in Macaulay2, without effect",
    ])
    .example(&["R = QQ[a..d];", "minors(2, matrix{{a, b, c}, {b, c, d}})"])
    .over_integers();

fn minors(call: &Call, size: i64, matrix: &Matrix) -> Outcome<Ideal> {
    let size = size.max(0) as usize;
    let Some(limit) = Bound::count(call, "Limit")? else {
        return Ok(determinant::minors(matrix, size, call.cx)?);
    };
    let by_columns = determinant::exterior_power(matrix, size, call.cx)?
        .entries
        .transpose();
    let first = by_columns.entries.into_iter().take(limit);
    Ok(Ideal::of(
        &matrix.ring,
        first.filter(|minor| !minor.is_zero()).collect(),
    ))
}

pub const EXTERIOR_POWER: Builtin = Builtin::declare(&[
    form!("exteriorPower(k, f)", exterior_power_of_map),
    form!("exteriorPower(k, M)", exterior_power_of_module),
])
.summary("The matrix of the k x k minors, in the order of subsets; or the power of a module.")
.arguments(&[
    "k: the exponent, which is the size of the minors",
    "f, M: a matrix or a module",
])
.options(&["Strategy: accepted as in Macaulay2, without effect"])
.example(&["exteriorPower(2, matrix{{1, 2, 3}, {4, 5, 7}})"])
.over_integers();

fn exterior_power_of_map(call: &Call, k: usize, map: ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.exterior_power(k, call.cx)?)
}

fn exterior_power_of_module(
    call: &Call,
    k: i64,
    OnlyModule(module): OnlyModule,
) -> Outcome<Module> {
    match usize::try_from(k) {
        Ok(k) => Ok(module.exterior_power(k, call.cx)?),
        Err(_) => Ok(Module::free(module.ring(), &[])),
    }
}

pub const WEDGE_PRODUCT: Builtin = Builtin::declare(&[form!("wedgeProduct(p, q, F)", wedge)])
    .summary("The multiplication of the p-th and the q-th exterior power of a free module.")
    .arguments(&["p, q: the exponents of the two factors", "F: a free module"])
    .example(&["wedgeProduct(1, 1, QQ^3)"])
    .over_integers();

fn wedge(_: &Call, p: usize, q: usize, OnlyModule(module): OnlyModule) -> Outcome<Matrix> {
    ensure!(module.is_free(), "expected a free module");
    Ok(homological::wedge_product(
        module.ring(),
        module.degrees(),
        p,
        q,
    )?)
}

pub const PFAFFIANS: Builtin = Builtin::declare(&[form!("pfaffians(k, M)", pfaffians)])
    .summary("The ideal of the Pfaffians of the principal k x k parts of a skew-symmetric matrix.")
    .arguments(&["k: the size, an even number", "M: a skew-symmetric matrix"])
    .example(&["R = QQ[a..f];", "pfaffians(4, genericSkewMatrix(R, 4))"])
    .over_integers();

fn pfaffians(call: &Call, size: usize, matrix: &Matrix) -> Outcome<Ideal> {
    let generators = homological::pfaffians(matrix, size, call.cx)?;
    Ok(Ideal::of(&matrix.ring, generators))
}

pub const PERMANENTS: Builtin = Builtin::declare(&[form!("permanents(k, M)", permanents)])
    .summary("The ideal of the k x k permanents, which are the minors without signs.")
    .arguments(&["k: the size of the permanents", "M: a matrix"])
    .example(&["R = QQ[a..d];", "permanents(2, genericMatrix(R, 2, 2))"])
    .over_integers();

fn permanents(call: &Call, size: usize, matrix: &Matrix) -> Outcome<Ideal> {
    // With the transpose they come column by column, as minors do.
    let generators = homological::permanents(&matrix.transpose(), size, call.cx)?;
    Ok(Ideal::of(&matrix.ring, generators))
}

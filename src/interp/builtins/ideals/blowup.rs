//! Symmetric and Rees algebras, and regular sequences.

use itertools::Itertools;

use crate::algebra::blowup::{
    linear_forms, rees_ideal, special_fibre, symmetric_ring, versal_embedding,
};
use crate::algebra::homological::ModuleMap;
use crate::algebra::{Ideal, Matrix, Module, RingMap};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::ideals::{StrictIdeal, Submodule, base_name};
use crate::interp::{Outcome, Value};
use crate::poly::{Name, Poly, Ring};

const REES_OPTIONS: &[&str] = &[
    "Variable: the letter of the new variables",
    "Trim: `false` keeps the given generators, in their order",
    "Strategy, MinimalGenerators: accepted as in Macaulay2, without effect",
];

/// New variables base_0, base_1, ..., whose base an option may give. Numbers that the ring
/// uses already are skipped.
fn new_names(call: &Call, option: &str, base: &str, count: usize) -> Outcome<Vec<Name>> {
    let base = base_name(call, option, base)?;
    let ring = call.ring()?;
    let names = (0..).map(|index| Name::indexed(&base, &[index]));
    let unused = names.filter(|name| ring.position(name).is_none());
    Ok(unused.take(count).collect())
}

pub const SYMMETRIC_ALGEBRA: Builtin = Builtin::declare(&[
    form!("symmetricAlgebra M", symmetric_algebra),
    form!("symmetricAlgebra f", symmetric_algebra_map),
])
.summary("R[p_0, p_1, ...] modulo the relations of a module; for a matrix, the map of these rings.")
.arguments(&["M: a module", "f: a map of modules"])
.options(&[
    "VariableBaseName: the letter of the new variables, in place of p",
    "Variables: their names, one for each generator",
])
.example(&["R = QQ[x, y];", "ideal symmetricAlgebra module ideal(x, y)"]);

fn symmetric_algebra(call: &Call, module: Module) -> Outcome<Ring> {
    let count = module.degrees().len();
    let names: Vec<Name> = match call.option("Variables") {
        Some(given) => given.leaves().iter().map(Value::to_name).try_collect()?,
        None => new_names(call, "VariableBaseName", "p", count)?,
    };
    ensure!(
        names.len() == count,
        "expected {count} variables, one for each generator"
    );
    let free = symmetric_ring(module.ring(), module.degrees(), names)?;
    let relations = linear_forms(&module.presentation(call.cx)?, &free, call.cx)?;
    if relations.generators().is_zero() {
        return Ok(free);
    }
    Ok(relations.quotient_ring(call.cx)?)
}

fn symmetric_algebra_map(call: &Call, map: &ModuleMap) -> Outcome<RingMap> {
    let target = symmetric_algebra(call, map.target().clone())?;
    let source = symmetric_algebra(call, map.source().clone())?;
    let images = linear_forms(map, &target, call.cx)?;
    Ok(RingMap::new(&target, &source, images.elements())?)
}

pub const SYMMETRIC_POWER: Builtin = Builtin::declare(&[
    form!("symmetricPower(n, row)", symmetric_power_of_row),
    form!("symmetricPower(n, M)", symmetric_power),
])
.summary("The n-th symmetric power of a module, or the products of n entries of a row.")
.arguments(&[
    "n: the exponent",
    "row: a matrix with one row",
    "M: a module",
])
.example(&["R = QQ[x, y];", "symmetricPower(2, vars R)"])
.over_integers();

fn symmetric_power_of_row(call: &Call, exponent: usize, row: &ModuleMap) -> Outcome<Matrix> {
    ensure!(row.rows() == 1, "expected a matrix with one row");
    let entries = Ideal::of(&row.ring, row.elements().to_vec());
    Ok(entries.power(exponent, call.cx)?.generators().clone())
}

fn symmetric_power(call: &Call, exponent: i64, module: Module) -> Outcome<Module> {
    match usize::try_from(exponent) {
        Ok(exponent) => Ok(module.symmetric_power(exponent, call.cx)?),
        Err(_) => Ok(Module::free(module.ring(), &[])),
    }
}

/// A Rees ideal, with what it was made from.
struct Blowup {
    /// The ideal or the module, with the generators that the new variables stand for.
    module: Module,
    rees: Ideal,
}

/// Which generators of an ideal the new variables stand for, unless `Trim => false` keeps all.
/// Macaulay2's commands differ in this.
#[derive(Clone, Copy, PartialEq)]
enum Generators {
    /// Elements of the reduced basis, in increasing order.
    Reduced,
    /// Those of the given ones that are needed, in their order.
    Given,
}

impl Blowup {
    /// With a nonzerodivisor after whose inversion the module is free, the Rees algebra is the
    /// symmetric algebra modulo its torsion.
    fn of(
        call: &Call,
        given: Submodule,
        nonzerodivisor: Option<Poly>,
        generators: Generators,
    ) -> Outcome<Self> {
        let cx = call.cx;
        let is_ideal = matches!(call.args[0], Value::Ideal(_));
        let Submodule(mut module) = given;
        if call.flag("Trim", true)? {
            module = if !is_ideal {
                module.pruned(cx)?
            } else if generators == Generators::Reduced || nonzerodivisor.is_some() {
                Module::image(module.span()?.reduced_generators(cx)?.generators().clone())
            } else {
                module.trimmed(cx)?
            };
        }
        let names = new_names(call, "Variable", "w", module.degrees().len())?;
        let algebra = symmetric_ring(module.ring(), module.degrees(), names)?;
        let rees = match nonzerodivisor {
            Some(f) => {
                let symmetric = linear_forms(&module.presentation(cx)?, &algebra, cx)?;
                let inverted = Ideal::of(&algebra, vec![f.move_to(&algebra)?]);
                symmetric.saturation(&[inverted], cx)?.normalized()
            }
            None if is_ideal => rees_ideal(&module.generator_matrix()?, &algebra, cx)?,
            None => rees_ideal(&versal_embedding(&module, cx)?, &algebra, cx)?,
        };
        Ok(Self { module, rees })
    }
}

pub const REES_IDEAL: Builtin = Builtin::declare(&[form!(
    "reesIdeal I; reesIdeal M; reesIdeal(I, f)",
    rees
)])
.summary(
    "All relations among the generators of an ideal or a module, in R[w_0, w_1, ...]. As in \
     Macaulay2, the w_i stand for reduced minimal generators in increasing order.",
)
.arguments(&[
    "I, M: an ideal or a module",
    "f: a nonzerodivisor whose inversion makes it free; the linear relations are saturated by f",
])
.options(REES_OPTIONS)
.example(&[
    "R = QQ[s, t];",
    "reesIdeal(ideal(s^2, s*t, t^2), Trim => false)",
]);

fn rees(call: &Call, module: Submodule, nonzerodivisor: Option<Poly>) -> Outcome<Ideal> {
    Ok(Blowup::of(call, module, nonzerodivisor, Generators::Reduced)?.rees)
}

pub const SYMMETRIC_KERNEL: Builtin =
    Builtin::declare(&[form!("symmetricKernel f", symmetric_kernel)])
        .summary("The kernel of the map of symmetric algebras that a matrix gives.")
        .arguments(&["f: a map of free modules"])
        .options(&["Variable: the letter of the new variables, in place of w"])
        .example(&["R = QQ[s, t];", "symmetricKernel matrix{{s^2, s*t, t^2}}"]);

fn symmetric_kernel(call: &Call, map: &ModuleMap) -> Outcome<Ideal> {
    ensure!(map.maps_free_modules(), "expected a map of free modules");
    let names = new_names(call, "Variable", "w", map.columns())?;
    let algebra = symmetric_ring(&map.ring, &map.matrix().source, names)?;
    Ok(rees_ideal(map, &algebra, call.cx)?)
}

pub const REES_ALGEBRA: Builtin = Builtin::declare(&[form!(
    "reesAlgebra I; reesAlgebra M; reesAlgebra(I, f)",
    rees_algebra
)])
.summary("The quotient by reesIdeal.")
.arguments(&[
    "I, M: an ideal or a module",
    "f: a nonzerodivisor whose inversion makes it free; the linear relations are saturated by f",
])
.options(REES_OPTIONS)
.example(&["R = QQ[s, t];", "dim reesAlgebra ideal(s^2, s*t, t^2)"]);

fn rees_algebra(call: &Call, module: Submodule, nonzerodivisor: Option<Poly>) -> Outcome<Ring> {
    Ok(rees(call, module, nonzerodivisor)?.quotient_ring(call.cx)?)
}

pub const NORMAL_CONE: Builtin = Builtin::declare(&[form!(
    "normalCone I; normalCone(I, f); associatedGradedRing I",
    normal_cone
)])
.summary("The Rees algebra of an ideal modulo that ideal: the sum of all I^n / I^(n+1).")
.arguments(&["I: an ideal", "f: a nonzerodivisor in I, as for reesIdeal"])
.options(REES_OPTIONS)
.example(&["R = QQ[s, t];", "dim normalCone ideal(s^2, s*t)"]);

fn normal_cone(call: &Call, ideal: StrictIdeal, nonzerodivisor: Option<Poly>) -> Outcome<Ring> {
    let StrictIdeal(ideal) = ideal;
    let module = Submodule(Module::image(ideal.generators().clone()));
    let algebra = rees_algebra(call, module, nonzerodivisor)?;
    Ok(ideal.move_to(&algebra)?.quotient_ring(call.cx)?)
}

pub const SPECIAL_FIBER_IDEAL: Builtin = Builtin::declare(&[form!(
    "specialFiberIdeal I; specialFiberIdeal M; specialFiberIdeal(I, f)",
    special_fiber
)])
.summary(
    "The Rees ideal at the origin, in variables Z_0, Z_1, ... over the field. For forms of one \
     degree it is the ideal of their image.",
)
.arguments(&[
    "I, M: an ideal or a module",
    "f: a nonzerodivisor whose inversion makes it free; the linear relations are saturated by f",
])
.options(REES_OPTIONS)
.example(&["R = QQ[s, t];", "specialFiberIdeal ideal(s^2, s*t, t^2)"]);

fn special_fiber(call: &Call, module: Submodule, nonzerodivisor: Option<Poly>) -> Outcome<Ideal> {
    let blowup = Blowup::of(call, module, nonzerodivisor, Generators::Given)?;
    let names = new_names(call, "Variable", "Z", blowup.module.degrees().len())?;
    Ok(special_fibre(&blowup.rees, names, call.cx)?)
}

pub const SPECIAL_FIBER: Builtin = Builtin::declare(&[form!(
    "specialFiber I; specialFiber M; specialFiber(I, f)",
    special_fiber_ring
)])
.summary("The quotient by specialFiberIdeal.")
.arguments(&[
    "I, M: an ideal or a module",
    "f: a nonzerodivisor whose inversion makes it free; the linear relations are saturated by f",
])
.options(REES_OPTIONS)
.example(&["R = QQ[s, t];", "degree specialFiber ideal(s^2, s*t, t^2)"]);

fn special_fiber_ring(call: &Call, module: Submodule, inverted: Option<Poly>) -> Outcome<Ring> {
    Ok(special_fiber(call, module, inverted)?.quotient_ring(call.cx)?)
}

pub const ANALYTIC_SPREAD: Builtin = Builtin::declare(&[form!(
    "analyticSpread I; analyticSpread M; analyticSpread(I, f)",
    analytic_spread
)])
.summary("The dimension of the special fibre of the Rees algebra.")
.arguments(&[
    "I, M: an ideal or a module",
    "f: a nonzerodivisor whose inversion makes it free; the linear relations are saturated by f",
])
.options(REES_OPTIONS)
.example(&["R = QQ[s, t];", "analyticSpread ideal(s^2, s*t, t^2)"]);

fn analytic_spread(call: &Call, module: Submodule, nonzerodivisor: Option<Poly>) -> Outcome<i64> {
    let fibre = special_fiber(call, module, nonzerodivisor)?;
    Ok(fibre.comodule().growth(call.cx)?.dimension)
}

pub const IS_LINEAR_TYPE: Builtin = Builtin::declare(&[form!(
    "isLinearType I; isLinearType M; isLinearType(I, f)",
    is_linear_type
)])
.summary("Whether the syzygies generate the Rees ideal.")
.arguments(&[
    "I, M: an ideal or a module",
    "f: a nonzerodivisor whose inversion makes it free; the linear relations are saturated by f",
])
.options(REES_OPTIONS)
.example(&["R = QQ[s, t];", "isLinearType ideal(s^2, s*t, t^2)"]);

fn is_linear_type(call: &Call, module: Submodule, nonzerodivisor: Option<Poly>) -> Outcome<bool> {
    let Blowup { module, rees } = Blowup::of(call, module, nonzerodivisor, Generators::Given)?;
    let symmetric = linear_forms(&module.presentation(call.cx)?, rees.ring(), call.cx)?;
    Ok(symmetric.contains(rees.generators(), call.cx)?)
}

pub const IS_REGULAR_SEQUENCE: Builtin = Builtin::declare(&[form!(
    "isRegularSequence L; isRegularSequence(L, M)",
    is_regular_sequence
)])
.summary(
    "Whether each polynomial is a nonzerodivisor modulo those before it, and they do not kill \
     everything.",
)
.arguments(&[
    "L: the polynomials in their order, as a list or a matrix",
    "M: the module on which they act; the ring by default",
])
.example(&["R = QQ[x, y, z];", "isRegularSequence {x*y, z^2}"]);

fn is_regular_sequence(call: &Call, sequence: &Value, on: Option<Submodule>) -> Outcome<bool> {
    let ring = call.ring()?;
    let module = on.map_or_else(|| Module::of_ring(&ring), |given| given.0);
    Ok(module.has_regular_sequence(&sequence.elements_in(&ring)?, call.cx)?)
}

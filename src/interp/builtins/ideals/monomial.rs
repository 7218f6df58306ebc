//! Monomial ideals, which are ordinary ideals whose generators are monomials, and monomial curves.

use itertools::Itertools;
use num_traits::One;

use crate::algebra::Ideal;
use crate::algebra::decomposition::MonomialIdeal;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::support::ideals::{StrictIdeal, base_name};
use crate::interp::support::matrices::Bound;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

pub const MONOMIAL_IDEAL: Builtin = Builtin::declare(&[
    form!("monomialIdeal I", initial_ideal),
    form!("monomialIdeal(f, g, ...); monomialIdeal M", monomial_ideal),
])
.summary("The ideal of the leading monomials, with its minimal generators.")
.arguments(&[
    "f, g: polynomials, or lists of them",
    "M: a matrix, whose entries are taken",
    "I: an ideal, all of whose elements are taken",
])
.example(&["R = QQ[x, y];", "monomialIdeal(x^2, x*y, x^3)"]);

fn initial_ideal(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome<Ideal> {
    let basis = ideal.groebner_basis(call.cx)?;
    Ok(MonomialIdeal::of_lead_terms(ideal.ring(), basis.elements()).to_ideal()?)
}

fn monomial_ideal(call: &Call, Whole(generators): Whole<&Value>) -> Outcome<Ideal> {
    let ring = call.ring()?;
    ensure!(
        ring.variables() > 0,
        "a monomial ideal needs a ring; write 1_R for 1 in R"
    );
    ring.require_field("a monomial ideal")?;
    if let Value::Module(module) = generators
        && module.relations.ambient().len() == 1
        && !module.has_relations()
    {
        return initial_ideal(call, StrictIdeal(module.span()?));
    }
    let polynomials = generators.elements_in(&ring)?;
    Ok(MonomialIdeal::of_lead_terms(&ring, &polynomials).to_ideal()?)
}

pub const IS_MONOMIAL_IDEAL: Builtin =
    Builtin::declare(&[form!("isMonomialIdeal I", is_monomial_ideal)])
        .summary("Whether a value is an ideal whose given generators are monomials.")
        .arguments(&["I: any value"])
        .example(&["R = QQ[x, y];", "isMonomialIdeal ideal(x^2, x*y)"]);

fn is_monomial_ideal(_: &Call, value: &Value) -> Outcome<bool> {
    let Value::Ideal(ideal) = value else {
        return Ok(false);
    };
    let is_monomial = |f: &Poly| f.len() == 1 && f.lead_coefficient().is_one();
    Ok(!ideal.ring().is_quotient() && ideal.elements().iter().all(is_monomial))
}

pub const IS_SQUARE_FREE: Builtin = Builtin::declare(&[form!("isSquareFree I", is_square_free)])
    .summary("Whether a monomial ideal is radical.")
    .arguments(&["I: a monomial ideal"])
    .example(&["R = QQ[x, y, z];", "isSquareFree monomialIdeal(x*y, y*z)"]);

fn is_square_free(_: &Call, ideal: MonomialIdeal) -> Outcome<bool> {
    Ok(ideal.lcm().iter().all(|&exponent| exponent <= 1))
}

pub const DUAL: Builtin = Builtin::extend(&[form!("dual I; dual(I, bound)", alexander_dual)])
    .summary("The Alexander dual of a monomial ideal.")
    .arguments(&[
        "I: a monomial ideal",
        "bound: a monomial or a list of exponents; by default the least common multiple of the \
         generators",
    ])
    .options(&["Strategy: accepted as in Macaulay2, without effect"])
    .example(&["R = QQ[x, y, z];", "dual monomialIdeal(x*y, y*z)"]);

fn alexander_dual(call: &Call, ideal: MonomialIdeal, bound: Option<&Value>) -> Outcome<Ideal> {
    let exponents = match bound {
        None => ideal.lcm(),
        Some(list @ Value::List(_)) => exponents(call.read(list)?),
        Some(other) => {
            let monomial: Poly = call.read(other)?;
            ensure!(monomial.len() == 1, "the bound must be a monomial");
            monomial.exponents(0)
        }
    };
    Ok(ideal.alexander_dual(&exponents, call.cx)?.to_ideal()?)
}

/// Counts that were read as arguments are within the limit on exponents.
fn exponents(counts: Vec<usize>) -> Vec<u32> {
    counts.into_iter().map(|count| count as u32).collect_vec()
}

pub const LCM: Builtin = Builtin::extend(&[form!("lcm I", lcm_of_generators)])
    .summary("The least common multiple of the minimal generators of a monomial ideal.")
    .arguments(&["I: a monomial ideal"])
    .example(&["R = QQ[x, y];", "lcm monomialIdeal(x^2, x*y)"]);

fn lcm_of_generators(call: &Call, ideal: MonomialIdeal) -> Outcome<Poly> {
    Ok(Poly::monomial(&call.ring()?, &ideal.lcm())?)
}

pub const POLARIZE: Builtin = Builtin::declare(&[form!("polarize I", polarize)])
    .summary(
        "The squarefree monomial ideal in which the a-th power of variable i has become the \
         product of z_(i,0) to z_(i,a-1).",
    )
    .arguments(&["I: a monomial ideal"])
    .options(&["VariableBaseName: the letter of the new variables, in place of z"])
    .example(&["R = QQ[x, y];", "polarize monomialIdeal(x^2, x*y)"]);

fn polarize(call: &Call, ideal: MonomialIdeal) -> Outcome<Ideal> {
    let base = base_name(call, "VariableBaseName", "z")?;
    Ok(ideal.polarization(&base)?.to_ideal()?)
}

pub const BOREL: Builtin = Builtin::declare(&[form!("borel I", borel)])
    .summary("The smallest strongly stable ideal that contains a monomial ideal.")
    .arguments(&["I: a monomial ideal"])
    .example(&["R = QQ[x, y, z];", "borel monomialIdeal(y*z)"]);

fn borel(call: &Call, ideal: MonomialIdeal) -> Outcome<Ideal> {
    Ok(ideal.borel_closure(call.cx)?.to_ideal()?)
}

pub const IS_BOREL: Builtin = Builtin::declare(&[form!("isBorel I", is_borel)])
    .summary("Whether a monomial ideal is closed under replacing a variable by an earlier one.")
    .arguments(&["I: a monomial ideal"])
    .example(&["R = QQ[x, y];", "isBorel monomialIdeal(x^2, x*y)"]);

fn is_borel(_: &Call, ideal: MonomialIdeal) -> Outcome<bool> {
    Ok(ideal.is_borel())
}

pub const INDEPENDENT_SETS: Builtin = Builtin::declare(&[form!(
    "independentSets I",
    independent_sets
)])
.summary(
    "The largest sets of variables in which no leading term of the ideal can be written, each as a \
     product.",
)
.arguments(&["I: an ideal"])
.options(&["Limit: the most sets to give"])
.example(&["R = QQ[x, y, z];", "independentSets ideal(x*y, x*z)"]);

fn independent_sets(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome<Vec<Poly>> {
    let leads = ideal.lead_terms(call.cx)?.into_iter();
    let initial = MonomialIdeal::new(ideal.ring(), leads.map(|lead| lead.exponents).collect());
    let sets = initial.independent_sets(call.cx)?.to_ideal()?;
    let limit = Bound::count(call, "Limit")?.unwrap_or(usize::MAX);
    Ok(sets.elements().iter().take(limit).cloned().collect())
}

pub const MONOMIAL_CURVE_IDEAL: Builtin =
    Builtin::declare(&[form!("monomialCurveIdeal(R, exponents)", monomial_curve)])
        .summary("The projective curve t -> (1 : t^a : t^b : ...), in the first variables of R.")
        .arguments(&[
            "R: a ring with more variables than there are exponents",
            "exponents: the positive integers `{a, b, ...}`",
        ])
        .example(&["R = QQ[a..d];", "monomialCurveIdeal(R, {1, 3, 4})"]);

fn monomial_curve(call: &Call, ring: &Ring, powers: Vec<usize>) -> Outcome<Ideal> {
    Ok(Ideal::of_monomial_curve(ring, &exponents(powers), call.cx)?)
}

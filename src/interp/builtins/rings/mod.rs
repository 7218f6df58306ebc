//! Rings, their variables and their random elements.

mod building;
mod properties;
mod random;

use itertools::Itertools;

use crate::algebra::{Matrix, Module};
use crate::arith::Ground;
use crate::error::bail;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::display::external_text;
use crate::interp::kinds::rings::Monoid;
use crate::interp::value::List;
use crate::interp::{Outcome, Value};
use crate::poly::{Name, Poly, Ring};

pub const TABLE: &[Builtin] = &[
    building::P1XP1,
    building::ELIMINATE,
    building::PRODUCT_ORDER,
    RING,
    USE,
    DESCRIBE,
    AMBIENT,
    COEFFICIENT_RING,
    BASE_RING,
    GENS,
    VARS,
    NUMGENS,
    BASE_NAME,
    building::MONOID,
    building::NEW_RING,
    building::SELECT_VARIABLES,
    building::TENSOR,
    building::FLATTEN_RING,
    building::PRUNE,
    building::MIN_PRES,
    building::TRIM,
    building::PRESENTATION,
    properties::CHAR,
    properties::OPTIONS,
    properties::DEGREES,
    properties::DEGREE_LENGTH,
    properties::HEFT,
    properties::FIND_HEFT,
    properties::IS_RING,
    properties::IS_FIELD,
    properties::IS_FINITE_PRIME_FIELD,
    properties::IS_POLYNOMIAL_RING,
    properties::IS_QUOTIENT_RING,
    properties::IS_QUOTIENT_OF,
    properties::IS_AFFINE_RING,
    properties::IS_STANDARD_GRADED,
    properties::IS_COMMUTATIVE,
    properties::IS_SKEW_COMMUTATIVE,
    random::RANDOM,
    random::SET_RANDOM_SEED,
];

const RING: Builtin = Builtin::declare(&[form!("ring x", ring_of)])
    .summary("The ring that a value lies over.")
    .arguments(&["x: a number, a polynomial, a matrix, an ideal, a module or a complex"])
    .example(&["R = QQ[x];", "ring x"]);

fn ring_of(call: &Call, subject: &Value) -> Outcome<Ring> {
    match (subject, subject.ring()) {
        (_, Some(ring)) => Ok(ring.clone()),
        (Value::Integer(_), _) => Ok(Ring::integers().clone()),
        (Value::Rational(_), _) => Ok(Ring::field(Ground::Rational)),
        _ => call.mismatch(),
    }
}

const USE: Builtin = Builtin::declare(&[form!("use R", use_ring)])
    .summary("Binds the names of the variables to those of R.")
    .arguments(&["R: a ring; `use ring H` takes that of a result H"])
    .example(&["R = QQ[x]; S = QQ[x, y];", "use R", "ring x"]);

fn use_ring(call: &Call, ring: &Ring) -> Outcome<Ring> {
    call.machine.use_ring(ring)?;
    Ok(ring.clone())
}

const DESCRIBE: Builtin = Builtin::declare(&[form!("describe R", describe)])
    .summary("A value as it would be typed; a ring is spelt out, not named.")
    .arguments(&["R: a ring, or any other value"])
    .example(&["R = P1xP1 QQ;", "describe R"]);

fn describe(_: &Call, subject: &Value) -> Outcome<String> {
    Ok(match subject {
        Value::Ring(ring) => ring.to_string(),
        _ => external_text(subject),
    })
}

const AMBIENT: Builtin = Builtin::declare(&[
    form!("ambient R", ambient_ring),
    form!("ambient M", ambient_module),
])
.summary("The ring that was divided to give R, or the free module around a module.")
.arguments(&["R, M: a quotient ring or a module"])
.example(&["S = QQ[x]/x^2;", "ambient S"]);

fn ambient_ring(_: &Call, ring: &Ring) -> Outcome<Ring> {
    if properties::is_prime_field(ring) {
        return Ok(Ring::integers().clone());
    }
    Ok(ring.dividend().unwrap_or(ring).clone())
}

fn ambient_module(_: &Call, module: Module) -> Outcome<Module> {
    Ok(module.ambient())
}

const COEFFICIENT_RING: Builtin = Builtin::declare(&[form!("coefficientRing R", coefficient_ring)])
    .summary("The ring below the top variables.")
    .arguments(&["R: a polynomial ring, or a quotient of one"])
    .example(&["coefficientRing(ZZ/7[x])"]);

fn coefficient_ring(_: &Call, ring: &Ring) -> Outcome<Ring> {
    Ok(ring.coefficient_ring())
}

const BASE_RING: Builtin = Builtin::declare(&[form!("baseRing R", base_ring)])
    .summary("The ring from which R was made in one step: by a division, or by new variables.")
    .arguments(&["R: a ring"])
    .example(&["baseRing(QQ[x]/x^2)"]);

fn base_ring(_: &Call, ring: &Ring) -> Outcome<Ring> {
    Ok(match ring.dividend() {
        Some(dividend) => dividend.clone(),
        None if ring.variables() == 0 => Ring::integers().clone(),
        None => ring.coefficient_ring(),
    })
}

const GENS: Builtin = Builtin::declare(&[
    form!("gens R; generators R", generators_of_ring),
    form!("gens N; generators N", symbols_of_monoid),
    form!("gens x; generators x", generator_matrix),
])
.summary("The variables of a ring, or the generators of an ideal or a module.")
.arguments(&[
    "R, N: a ring or a monoid, for the list of its variables",
    "x: an ideal, a module or a Gröbner basis, for the matrix of its generators",
])
.options(&["CoefficientRing: a ring below R; the variables of all storeys above it are listed"])
.example(&["R = QQ[x, y];", "gens ideal(x^2, y)"]);

fn generators_of_ring(call: &Call, ring: &Ring) -> Outcome<Vec<Poly>> {
    let Some(lowest) = call.setting::<&Ring>("CoefficientRing")? else {
        return first_variables(ring, ring.top_variables(), call);
    };
    if lowest.variables() > 0 && !ring.storeys().contains(lowest) {
        bail!("{lowest} is not a storey of {ring}");
    }
    first_variables(ring, ring.variables() - lowest.variables(), call)
}

fn first_variables(ring: &Ring, count: usize, call: &Call) -> Outcome<Vec<Poly>> {
    let variables = (0..count).map(|i| Poly::variable(ring, i).reduced(call.cx));
    Ok(variables.try_collect()?)
}

fn generator_matrix(call: &Call, subject: &Value) -> Outcome<Matrix> {
    match subject {
        Value::GroebnerBasis(span) => Ok(span.groebner_basis(call.cx)?),
        _ => Ok(subject.to_module()?.generator_matrix()?),
    }
}

const VARS: Builtin = Builtin::declare(&[
    form!("vars R", row_of_variables),
    form!("vars i", numbered_symbol),
    form!("vars N", symbols_of_monoid),
    form!("vars L", numbered_symbols),
])
.summary(
    "The variables of a ring in one row; or the symbols with these numbers, where a to z are 0 to \
     25 and A to Z follow.",
)
.arguments(&[
    "R, N: a ring or a monoid",
    "i, L: the number of a letter, or a list of such",
])
.example(&["R = QQ[vars(0..3)];", "vars R"]);

fn row_of_variables(call: &Call, ring: &Ring) -> Outcome<Matrix> {
    Ok(Matrix::row(
        ring,
        first_variables(ring, ring.top_variables(), call)?,
    ))
}

fn numbered_symbol(_: &Call, number: i64) -> Outcome {
    Ok(Value::symbol(&Name::numbered(number).base))
}

/// A sequence for a sequence of numbers, and a list for a list.
fn numbered_symbols(call: &Call, Whole(numbers): Whole<&List>) -> Outcome {
    let leaves = numbers.items.iter().flat_map(Value::leaves);
    let symbols = leaves.map(|number| numbered_symbol(call, number.to_small()?));
    numbers.with(symbols.try_collect()?)
}

fn symbols_of_monoid(_: &Call, monoid: &Monoid) -> Outcome<Vec<Value>> {
    let names = monoid.spec().variables.iter().cloned();
    Ok(names.map(|name| Value::Symbol(name.into())).collect())
}

const NUMGENS: Builtin = Builtin::declare(&[
    form!("numgens R", count_variables),
    form!("numgens N", count_variables_of_monoid),
    form!("numgens M", count_generators),
])
.summary("The number of variables in the top storey, or of generators of an ideal or a module.")
.arguments(&["R, N: a ring or a monoid", "M: an ideal or a module"])
.example(&["numgens(QQ[a..d])"]);

fn count_variables(_: &Call, ring: &Ring) -> Outcome<usize> {
    Ok(ring.top_variables())
}

fn count_variables_of_monoid(_: &Call, monoid: &Monoid) -> Outcome<usize> {
    Ok(monoid.spec().variables.len())
}

fn count_generators(call: &Call, subject: &Value) -> Outcome<usize> {
    match subject {
        Value::Ideal(ideal) => Ok(ideal.elements().len()),
        Value::Module(module) => Ok(module.degrees().len()),
        _ => Ok(call.read::<Module>(subject)?.degrees().len()),
    }
}

const BASE_NAME: Builtin = Builtin::declare(&[form!("baseName x", base_name)])
    .summary("The symbol of a variable.")
    .arguments(&["x: a variable of a ring"])
    .example(&["R = QQ[x_1..x_3];", "baseName R_0"]);

fn base_name(_: &Call, variable: &Value) -> Outcome {
    Ok(Value::Symbol(variable.to_name()?.into()))
}

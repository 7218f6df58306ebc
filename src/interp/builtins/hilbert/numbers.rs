//! The numbers that a Hilbert series tells, and the degrees of elements and maps.

use num_traits::{One, Zero};

use crate::algebra::Module;
use crate::algebra::homological::{ChainMap, ModuleMap};
use crate::arith::BigInt;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::matrices::{QuotientModule, degree_in, graded, hilbert_value};
use crate::interp::value::{Class, Table};
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Poly};

const MINUS_INFINITY: Value = Value::Infinity { negative: true };

pub const DIMENSION: Builtin = Builtin::declare(&[
    form!("dim I; dim M", dimension),
    form!("dim P", dimension_of_polynomial),
])
.summary("The Krull dimension, or the degree of a Hilbert polynomial.")
.arguments(&[
    "I: an ideal, which stands for R/I",
    "M: a module or a ring",
    "P: a Hilbert polynomial",
])
.example(&["R = QQ[x, y, z];", "dim ideal(x*y, x*z)"]);

fn dimension(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<i64> {
    Ok(module.growth(call.cx)?.dimension)
}

fn dimension_of_polynomial(call: &Call, polynomial: &Table) -> Outcome<i64> {
    Ok(leading_term(call, polynomial)?.dimension)
}

/// A multiple of the Hilbert polynomial of one projective space.
struct ProjectiveTerm {
    dimension: i64,
    coefficient: BigInt,
}

/// The term of the largest space. That of zero has the dimension -1.
fn leading_term(call: &Call, polynomial: &Table) -> Outcome<ProjectiveTerm> {
    if polynomial.class != Class::ProjectiveHilbertPolynomial {
        return call.mismatch();
    }
    let mut leading = ProjectiveTerm {
        dimension: -1,
        coefficient: BigInt::ZERO,
    };
    for entry in polynomial.entries.iter() {
        let term = ProjectiveTerm {
            dimension: entry.key.to_small()?,
            coefficient: entry.value.as_integer()?.clone(),
        };
        if !term.coefficient.is_zero() && term.dimension > leading.dimension {
            leading = term;
        }
    }
    Ok(leading)
}

pub const CODIMENSION: Builtin = Builtin::declare(&[form!("codim I; codim M", codimension)])
    .summary("The dimension of the ring less that of R/I or the module.")
    .arguments(&["I: an ideal, which stands for R/I", "M: a module"])
    .options(&["Generic: accepted as in Macaulay2, without effect"])
    .example(&["R = QQ[x, y, z];", "codim ideal(x, y)"]);

fn codimension(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    let own = module.growth(call.cx)?.dimension;
    if own < 0 {
        return Ok(Value::Infinity { negative: false });
    }
    let of_ring = Module::of_ring(module.ring()).growth(call.cx)?.dimension;
    Ok((of_ring - own).into())
}

pub const DEGREE: Builtin = Builtin::declare(&[
    form!("degree I; degree M", multiplicity),
    form!("degree A", degree_of_map),
    form!("degree g", degree_of_chain_map),
    form!("degree P", degree_of_polynomial),
    form!("degree f", degree_of_scalar),
    form!("degree(x, f)", degree_in_variable),
])
.summary("The degree of a polynomial, a vector or a map, or the multiplicity of a module.")
.arguments(&[
    "f: a polynomial, whose degree comes as a list",
    "x: the one variable in which the degree of f is taken",
    "A: a vector or a matrix",
    "g: a map of complexes",
    "I, M: an ideal for R/I, or a module, whose multiplicity is meant",
    "P: a Hilbert polynomial, likewise",
])
.example(&["R = P1xP1 QQ;", "degree(s^2*v)"])
.over_integers();

fn multiplicity(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<BigInt> {
    Ok(module.growth(call.cx)?.degree)
}

fn degree_of_map(_: &Call, map: &ModuleMap) -> Outcome {
    if map.is_vector() {
        return degree_in(&map.ring, &map.source[0]);
    }
    degree_in(&map.ring, map.degree())
}

fn degree_of_chain_map(_: &Call, map: ChainMap) -> Outcome<i64> {
    Ok(map.degree)
}

fn degree_of_polynomial(call: &Call, polynomial: &Table) -> Outcome<BigInt> {
    Ok(leading_term(call, polynomial)?.coefficient)
}

fn degree_of_scalar(call: &Call, scalar: &Value) -> Outcome {
    let degree: Option<Degree> = match scalar {
        Value::Fraction(f) => {
            let degrees = f.numerator.degree().zip(f.denominator.degree());
            degrees.map(|(top, bottom)| &top - &bottom)
        }
        _ if scalar.is_scalar() => scalar.to_poly()?.degree(),
        _ => return scalar.expected("a polynomial, a matrix, an ideal or a module"),
    };
    let ring = call.ring()?;
    degree.map_or(Ok(MINUS_INFINITY), |degree| degree_in(&ring, &degree))
}

fn degree_in_variable(_: &Call, variable: Poly, f: Poly) -> Outcome {
    let variable = variable.variable_index()?;
    if f.is_zero() {
        return Ok(MINUS_INFINITY);
    }
    Ok(f.degree_in(variable).into())
}

pub const HILBERT_FUNCTION: Builtin =
    Builtin::declare(&[form!("hilbertFunction(d, I)", hilbert_function)])
        .summary("The dimension over the field of the part in one degree.")
        .arguments(&[
            "d: the degree; a list if there are several gradings",
            "I: a homogeneous ideal for R/I, a ring or a module",
        ])
        .example(&["R = P1xP1 QQ;", "hilbertFunction({2, 1}, ideal(s*v, t*u))"]);

fn hilbert_function(call: &Call, degree: &Value, module: QuotientModule) -> Outcome<BigInt> {
    let module = graded(module.0)?;
    let ring = module.ring();
    let series = module.hilbert_series(call.cx)?;
    Ok(series.coefficient(ring, &degree.to_degree(ring.degree_rank())?, call.cx)?)
}

pub const EULERS: Builtin = Builtin::declare(&[form!("eulers M", euler_characteristics)])
    .summary("The Euler characteristics of the sheaf of R/I or M and of its linear sections.")
    .arguments(&["M: a homogeneous module, or an ideal for R/I"])
    .example(&["R = QQ[x, y, z];", "eulers ideal(x^3 + y^3 + z^3)"]);

/// The Euler characteristic is the Hilbert polynomial at 0, where that of every projective space is
/// 1. A general hyperplane section turns each P^k into P^(k-1), and P^0 into nothing.
fn euler_characteristics(call: &Call, module: QuotientModule) -> Outcome<Vec<BigInt>> {
    let series = graded(module.0)?.hilbert_series(call.cx)?;
    let coefficients = series.projective_coefficients()?;
    let sections = coefficients
        .iter()
        .rposition(|c| !c.is_zero())
        .map_or(0, |top| top + 1);
    Ok((0..sections)
        .map(|k| coefficients[k..].iter().sum())
        .collect())
}

pub const EULER: Builtin = Builtin::declare(&[
    form!("euler M", euler_characteristic),
    form!("euler P", euler_of_polynomial),
])
.summary("The Euler characteristic of the sheaf of R/I or M: its Hilbert polynomial at 0.")
.arguments(&[
    "M: a homogeneous module, or an ideal for R/I",
    "P: a Hilbert polynomial",
])
.example(&["R = QQ[x, y, z];", "euler ideal(x^4 + y^4 + z^4)"]);

fn euler_characteristic(call: &Call, module: QuotientModule) -> Outcome<BigInt> {
    let all = euler_characteristics(call, module)?;
    Ok(all.into_iter().next().unwrap_or_default())
}

fn euler_of_polynomial(call: &Call, polynomial: &Table) -> Outcome {
    if polynomial.class != Class::ProjectiveHilbertPolynomial {
        return call.mismatch();
    }
    hilbert_value(polynomial, 0)
}

pub const GENERA: Builtin = Builtin::declare(&[form!("genera I", genera)])
    .summary("The arithmetic genera of R/I or a module and of its successive linear sections.")
    .arguments(&["I: a homogeneous ideal for R/I, a ring or a module"])
    .example(&["R = QQ[a..d];", "genera ideal(a^4 + b^4 + c^4 + d^4)"]);

/// In dimension d, the arithmetic genus is (-1)^d (χ - 1).
fn genera(call: &Call, module: QuotientModule) -> Outcome<Vec<BigInt>> {
    let characteristics = euler_characteristics(call, module)?;
    let dimensions = (0..characteristics.len()).rev();
    let genus = |(characteristic, dimension): (BigInt, usize)| match dimension % 2 {
        0 => characteristic - BigInt::one(),
        _ => BigInt::one() - characteristic,
    };
    Ok(characteristics
        .into_iter()
        .zip(dimensions)
        .map(genus)
        .collect())
}

pub const GENUS: Builtin = Builtin::declare(&[form!("genus I", genus)])
    .summary("The arithmetic genus.")
    .arguments(&["I: a homogeneous ideal for R/I, a ring or a module"])
    .example(&["R = QQ[x, y, z];", "genus ideal(x^4 + y^4 + z^4)"]);

fn genus(call: &Call, module: QuotientModule) -> Outcome<BigInt> {
    // The empty scheme has dimension -1 and χ = 0.
    Ok(genera(call, module)?
        .into_iter()
        .next()
        .unwrap_or_else(BigInt::one))
}

//! Questions about a ring.

use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::rings::Monoid;
use crate::interp::variables::option_table;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::poly::{Degree, Poly, Ring, RingSpec};

/// Whether it is ZZ/p.
pub fn is_prime_field(ring: &Ring) -> bool {
    ring.variables() == 0 && ring.ground().characteristic() > 0
}

pub const CHAR: Builtin = Builtin::declare(&[form!("char R", characteristic)])
    .summary("The characteristic.")
    .arguments(&["R: a ring"])
    .example(&["char(ZZ/7[x])"]);

fn characteristic(call: &Call, ring: &Ring) -> Outcome<u32> {
    if Poly::one(ring).reduced(call.cx)?.is_zero() {
        return Ok(1);
    }
    Ok(ring.ground().characteristic())
}

pub const OPTIONS: Builtin = Builtin::declare(&[
    form!("options R", options_of_ring),
    form!("options N", options_of_monoid),
])
.summary(
    "For a ring or a monoid, the table of `Variables`, `Degrees`, `DegreeRank`, `Heft` and \
     `MonomialOrder` of its top storey, in a form that another ring takes.",
)
.arguments(&["R, N: a ring or a monoid"])
.example(&[
    "R = QQ[x, y, MonomialOrder => GLex];",
    "(options R).MonomialOrder",
]);

fn options_of_ring(_: &Call, ring: &Ring) -> Outcome {
    option_table(ring.spec())
}

fn options_of_monoid(_: &Call, monoid: &Monoid) -> Outcome {
    option_table(monoid.spec())
}

pub const DEGREES: Builtin = Builtin::extend(&[form!("degrees N", degrees_of_monoid)])
    .summary("For a monoid, the degrees of its variables.")
    .arguments(&["N: a monoid"])
    .example(&["degrees(monoid [x, y, Degrees => {1, 2}])"]);

fn degrees_of_monoid(_: &Call, monoid: &Monoid) -> Outcome {
    Value::degrees(&monoid.spec().degrees)
}

pub const DEGREE_LENGTH: Builtin = Builtin::declare(&[form!("degreeLength R", degree_length)])
    .summary("The number of gradings of a ring, or of the ring of a module.")
    .arguments(&["R: a ring or a module"])
    .example(&["degreeLength P1xP1 QQ"]);

fn degree_length(_: &Call, subject: &Value) -> Outcome<usize> {
    match subject.ring() {
        Some(ring) if ring.variables() == 0 => Ok(0),
        Some(ring) => Ok(ring.degree_rank()),
        None => subject.expected("a ring"),
    }
}

pub const HEFT: Builtin = Builtin::declare(&[form!("heft R", heft)])
    .summary("A vector whose product with the degree of each variable is positive, or null.")
    .arguments(&["R: a graded ring"])
    .example(&["heft(QQ[x, y, Degrees => {{1, 0}, {-2, 1}}])"]);

fn heft(_: &Call, ring: &Ring) -> Outcome<Option<Vec<i64>>> {
    let heft = ring.heft().filter(|_| ring.variables() > 0);
    Ok(heft.map(|heft| heft.0.clone()))
}

pub const FIND_HEFT: Builtin = Builtin::declare(&[form!("findHeft L", find_heft)])
    .summary("A vector whose product with each of a list of degrees is positive, or null.")
    .arguments(&["L: a list of degrees of one length"])
    .options(&["DegreeRank: that length, which an empty list does not tell"])
    .example(&["findHeft {{1, 0}, {-2, 1}}"]);

fn find_heft(call: &Call, degrees: Vec<Vec<i64>>) -> Outcome<Option<Vec<i64>>> {
    let stated_rank = call.setting::<usize>("DegreeRank")?;
    let rank = stated_rank.or(degrees.first().map(Vec::len)).unwrap_or(1);
    limits::VARIABLES.admit(rank)?;
    ensure!(
        degrees.iter().all(|degree| degree.len() == rank),
        "expected degrees of length {rank}"
    );
    if degrees.is_empty() {
        return Ok(Some(vec![1; rank]));
    }
    let degrees: Vec<Degree> = degrees.into_iter().map(Degree).collect();
    RingSpec::check_size_of_degrees(&degrees)?;
    Ok(Degree::heft(&degrees, rank).map(|heft| heft.0))
}

pub const IS_RING: Builtin = Builtin::declare(&[form!("isRing x", is_ring)])
    .summary("Whether a value is a ring.")
    .arguments(&["x: any value"])
    .example(&["isRing ZZ"]);

fn is_ring(_: &Call, subject: &Value) -> Outcome<bool> {
    Ok(subject.as_ring().is_ok())
}

pub const IS_FIELD: Builtin = Builtin::declare(&[form!("isField R", is_field)])
    .summary("Whether R is QQ or ZZ/p. As in Macaulay2, quotient rings are not examined.")
    .arguments(&["R: a ring"])
    .example(&["isField(ZZ/7)"]);

fn is_field(_: &Call, ring: &Ring) -> Outcome<bool> {
    Ok(ring.variables() == 0 && !ring.is_over_integers())
}

pub const IS_FINITE_PRIME_FIELD: Builtin =
    Builtin::declare(&[form!("isFinitePrimeField R", is_finite_prime_field)])
        .summary("Whether R is ZZ/p.")
        .arguments(&["R: a ring"])
        .example(&["isFinitePrimeField QQ"]);

fn is_finite_prime_field(_: &Call, ring: &Ring) -> Outcome<bool> {
    Ok(is_prime_field(ring))
}

pub const IS_POLYNOMIAL_RING: Builtin =
    Builtin::declare(&[form!("isPolynomialRing R", is_polynomial_ring)])
        .summary("Whether a value is a ring whose top storey has variables and no relations.")
        .arguments(&["R: any value"])
        .example(&["isPolynomialRing(QQ[x])"]);

fn is_polynomial_ring(_: &Call, subject: &Value) -> Outcome<bool> {
    let is_free = |ring: &Ring| ring.variables() > 0 && ring.dividend().is_none();
    Ok(subject.as_ring().is_ok_and(is_free))
}

pub const IS_QUOTIENT_RING: Builtin = Builtin::declare(&[form!("isQuotientRing R", is_quotient)])
    .summary("Whether a ring was made as a quotient. ZZ/p is one.")
    .arguments(&["R: a ring"])
    .example(&["isQuotientRing(QQ[x]/x^2)"]);

fn is_quotient(_: &Call, ring: &Ring) -> Outcome<bool> {
    Ok(ring.dividend().is_some() || is_prime_field(ring))
}

pub const IS_QUOTIENT_OF: Builtin =
    Builtin::declare(&[form!("isQuotientOf(R, S)", is_quotient_of)])
        .summary("Whether S was made from R by one or more divisions.")
        .arguments(&["R: the ring that was divided", "S: the supposed quotient"])
        .example(&["R = QQ[x];", "isQuotientOf(R, R/x^2)"]);

fn is_quotient_of(_: &Call, earlier: &Ring, ring: &Ring) -> Outcome<bool> {
    if is_prime_field(ring) {
        return Ok(earlier == Ring::integers());
    }
    Ok(ring != earlier && ring.divisors_since(earlier).is_ok())
}

pub const IS_AFFINE_RING: Builtin = Builtin::declare(&[form!("isAffineRing R", is_affine)])
    .summary("Whether a ring is finitely generated over a field, which all are but those over ZZ.")
    .arguments(&["R: a ring"])
    .example(&["isAffineRing(ZZ[x])"]);

fn is_affine(_: &Call, ring: &Ring) -> Outcome<bool> {
    Ok(!ring.is_over_integers())
}

pub const IS_STANDARD_GRADED: Builtin = Builtin::declare(&[form!(
    "isStandardGradedPolynomialRing R",
    is_standard_graded
)])
.summary("Whether R is a polynomial ring over a field in which every variable has degree 1.")
.arguments(&["R: a ring"])
.example(&["isStandardGradedPolynomialRing P1xP1 QQ"]);

fn is_standard_graded(_: &Call, ring: &Ring) -> Outcome<bool> {
    let is_over_a_field = ring.base().is_none() && !ring.is_over_integers();
    let is_standard = ring.degrees().iter().all(|degree| degree.0 == [1]);
    Ok(is_over_a_field && is_standard && ring.variables() > 0 && !ring.is_quotient())
}

pub const IS_SKEW_COMMUTATIVE: Builtin = Builtin::declare(&[form!(
    "isSkewCommutative R; isWeylAlgebra R",
    is_not_commutative
)])
.summary("False for every ring here. Scripts for Macaulay2 ask it of their input.")
.arguments(&["R: a ring"])
.example(&["isSkewCommutative(QQ[x])"]);

fn is_not_commutative(_: &Call, _: &Ring) -> Outcome<bool> {
    Ok(false)
}

pub const IS_COMMUTATIVE: Builtin = Builtin::declare(&[form!("isCommutative R", is_commutative)])
    .summary("True for every ring here. Scripts for Macaulay2 ask it of their input.")
    .arguments(&["R: a ring"])
    .example(&["isCommutative(QQ[x])"]);

fn is_commutative(_: &Call, _: &Ring) -> Outcome<bool> {
    Ok(true)
}

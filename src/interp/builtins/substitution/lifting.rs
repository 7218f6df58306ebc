//! The same value in another ring.

use itertools::Itertools;

use crate::algebra::{Ideal, RingMap};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{element_of, image_under};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

/// The image when each variable goes to its namesake in `target`, or to zero.
pub fn by_names(call: &Call, subject: &Value, target: &Ring) -> Outcome {
    let source = common_ring([subject])?;
    // Where no variable is lost, a homogeneous matrix or module stays so under the new grading.
    if matches!(subject, Value::Matrix(_) | Value::Module(_)) && source.fits_in(target) {
        return promote(call, subject, target);
    }
    let map = RingMap::by_names(target, &source, call.cx)?;
    let image = image_under(&map, subject, call.cx)?;
    match image {
        // A whole number that was asked for in QQ is a rational.
        Value::Integer(_) => Ok(element_of(image.poly_in(target)?)),
        _ => Ok(image),
    }
}

pub const PROMOTE: Builtin = Builtin::declare(&[form!("promote(f, R)", promote)])
    .summary("The same value in another ring.")
    .arguments(&[
        "f: a number, a polynomial, a matrix, an ideal or a module",
        "R: a ring that has the variables that occur",
    ])
    .example(&["R = QQ[x];", "promote(x^2, R/(x^2 - 2))"]);

fn promote(call: &Call, subject: &Value, target: &Ring) -> Outcome {
    match subject {
        Value::Matrix(matrix) => Ok(matrix.moved(target, call.cx)?.into()),
        Value::Ideal(_) => Ok(Value::ideal(Ideal::of(
            target,
            subject.elements_in(target)?,
        ))),
        Value::Module(_) => Ok(subject.module_in(target)?.into()),
        _ => Ok(element_of(subject.poly_in(target)?)),
    }
}

pub const LIFT: Builtin = Builtin::declare(&[form!("lift(f, R)", lift)])
    .summary(
        "As `promote`, but an ideal of a quotient of R gets the relations as further generators.",
    )
    .arguments(&[
        "f: a number, a polynomial, a matrix, an ideal or a module",
        "R: a ring that has the variables that occur",
    ])
    .options(&["Verify: `false` gives null in place of an error"])
    .example(&["R = QQ[x];", "lift(4 + 0*x, ZZ)"]);

fn lift(call: &Call, subject: &Value, target: &Ring) -> Outcome {
    if !call.flag("Verify", true)? && !liftable(call, subject, target)? {
        return Ok(Value::Null);
    }
    let Value::Ideal(ideal) = subject else {
        return promote(call, subject, target);
    };
    let relations = ideal.ring().divisors_since(target)?;
    let generators = ideal.elements().iter().chain(&relations);
    let generators: Vec<Poly> = generators.map(|f| f.move_to(target)).try_collect()?;
    Ok(Value::ideal(Ideal::of(target, generators)))
}

pub const LIFTABLE: Builtin = Builtin::declare(&[form!("liftable(f, R)", liftable)])
    .summary("Whether `lift` can take a number, a polynomial or a matrix into R.")
    .arguments(&[
        "f: a number, a polynomial or a matrix",
        "R: the ring to take it into",
    ])
    .example(&["liftable(4/2, ZZ)"]);

fn liftable(call: &Call, subject: &Value, target: &Ring) -> Outcome<bool> {
    if !subject.is_scalar() && subject.to_matrix().is_err() {
        return subject.expected("a polynomial or a matrix");
    }
    let fits = subject.matrix_in(target).is_ok();
    // An interruption must not pass for an answer.
    call.cx.check()?;
    Ok(fits)
}

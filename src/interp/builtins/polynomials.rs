//! Derivatives, gcds, factors and resultants.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Ideal, Matrix, determinant};
use crate::arith::{BigInt, factor::prime_powers, integer};
use crate::error::Result;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::value::Class;
use crate::interp::{Outcome, Source, Value};
use crate::poly::{Degree, Fraction, Poly};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "diff(x, f); diff(M, N)",
        "The derivative by a variable or a monomial; for matrices, of each entry by each.",
        "R = QQ[x, y];\ndiff(x, x^3*y)",
        diff,
    ),
    Builtin::new(
        "homogenize(f, x); homogenize(f, x, weights)",
        "Makes a polynomial, each column of a matrix, or the Gröbner basis of an ideal homogeneous.",
        "R = QQ[x, y, z];\nhomogenize(x^2 + y + 1, z)",
        homogenize,
    ),
    Builtin::new(
        "isHomogeneous x",
        "Whether a polynomial, matrix, ideal, module or complex respects the grading.",
        "R = P1xP1 QQ;\nisHomogeneous(s*u + t)",
        |call| {
            Ok(match call.one()? {
                Value::Matrix(matrix) => matrix.is_homogeneous(),
                Value::Complex(complex) => complex.is_homogeneous(),
                scalar if scalar.is_scalar() => scalar.to_poly()?.is_homogeneous(),
                other => other.to_module()?.is_homogeneous(),
            }
            .into())
        },
    ),
    Builtin::new(
        "gcd(f, g, ...)",
        "The greatest common divisor of integers or polynomials.",
        "R = QQ[x, y];\ngcd(x^6 - y^6, x^4 - y^4)",
        |call| divisibility(call, true),
    ),
    Builtin::new(
        "lcm(f, g, ...)",
        "The least common multiple of integers or polynomials.",
        "lcm(4, 6)",
        |call| divisibility(call, false),
    ),
    Builtin::new(
        "factor f",
        "The irreducible factors of a polynomial, an integer or a fraction. F#i#0 is a factor and F#i#1 its exponent.",
        "R = QQ[x, y];\nfactor(x^6 - y^6)",
        |call| factor(call.one()?, call),
    ),
    Builtin::new(
        "value F; value \"code\"",
        "Multiplies a factorization out, or evaluates a string.",
        "value factor 360",
        |call| value(call.one()?, call),
    ),
    Builtin::new(
        "resultant(f, g, x)",
        "The determinant of Sylvester's matrix.",
        "R = QQ[x, b, c];\nresultant(x^2 + b*x + c, 2*x + b, x)",
        |call| {
            let ([f, g, x], ring) = (call.exactly()?, call.ring()?);
            Ok(determinant::resultant(
                &f.poly_in(&ring)?,
                &g.poly_in(&ring)?,
                x.poly_in(&ring)?.variable_index()?,
                call.cx,
            )?
            .into())
        },
    ),
];

/// Each term of `by` differentiates.
fn derivative(by: &Poly, f: &Poly) -> Result<Poly> {
    Ok(Poly::sum(
        f.ring(),
        &(0..by.len())
            .map(|k| f.derivative(&by.exponents(k))?.scale(&by.coefficient(k)))
            .collect::<Result<Vec<_>>>()?,
    ))
}

pub fn derivatives(by: &Matrix, of: &Matrix) -> Result<Matrix> {
    let dual = |degrees: &[Degree]| degrees.iter().map(|d| -d).collect();
    Matrix {
        target: dual(&by.target),
        source: dual(&by.source),
        ..by.clone()
    }
    .kronecker(of, derivative)
}

fn diff(call: &Call) -> Outcome {
    let ([by, of], ring) = (call.exactly()?, call.ring()?);
    if let Value::Fraction(_) = of {
        let (x, f) = (by.poly_in(&ring)?.variable_index()?, of.fraction_in(&ring)?);
        let top = &f.numerator.partial(x)?.mul(&f.denominator, call.cx)?
            - &f.denominator.partial(x)?.mul(&f.numerator, call.cx)?;
        return Ok(Fraction::new(&top, &f.denominator.pow(2, call.cx)?, call.cx)?.into());
    }
    let matrix = derivatives(&by.matrix_in(&ring)?, &of.matrix_in(&ring)?)?;
    Ok(if by.is_scalar() && of.is_scalar() {
        matrix.elements()[0].clone().into()
    } else {
        matrix.into()
    })
}

fn homogenize(call: &Call) -> Outcome {
    let ([subject, variable, weights @ ..], ring) = (&call.args[..], call.ring()?) else {
        return call.mismatch();
    };
    let (x, mut matrix) = (
        variable.poly_in(&ring)?.variable_index()?,
        subject.matrix_in(&ring)?,
    );
    if let Value::Ideal(_) = subject {
        matrix = Ideal::new(matrix).groebner_basis(call.cx)?;
    }
    // With several gradings the variable makes up the one in which it has degree 1.
    let grading = ring.degrees()[x]
        .0
        .iter()
        .position(|&d| d == 1)
        .unwrap_or(0);
    let (weights, shifts): (Vec<i64>, Vec<i64>) = match weights {
        [] => (
            ring.degrees().iter().map(|d| d.0[grading]).collect(),
            matrix.target.iter().map(|d| d.0[grading]).collect(),
        ),
        [weights] => (
            weights.to_degree(ring.variables())?.0,
            vec![0; matrix.rows()],
        ),
        _ => return call.mismatch(),
    };
    let weight = |f: &Poly| {
        (!f.is_zero()).then(|| {
            ring.layout()
                .weighted_degree(f.numerator().key(0), &weights)
        })
    };
    for j in 0..matrix.columns() {
        let column: Vec<Poly> = matrix
            .column(j)
            .iter()
            .map(|f| f.homogenized(x, &weights))
            .try_collect()?;
        let top = column
            .iter()
            .zip(&shifts)
            .filter_map(|(f, shift)| Some(weight(f)? + shift))
            .max()
            .unwrap_or(0);
        for (i, f) in column.iter().enumerate() {
            matrix.entries[(i, j)] = f.mul(
                &Poly::variable(&ring, x).pow(
                    weight(f).map_or(0, |own| top - own - shifts[i]) as usize,
                    call.cx,
                )?,
                call.cx,
            )?;
        }
    }
    Ok(match subject {
        Value::Ideal(_) => Value::ideal(Ideal::of(&ring, matrix.entries.entries)),
        Value::Matrix(_) => Matrix::into_target(&ring, matrix.target, matrix.entries).into(),
        _ => matrix.elements()[0].clone().into(),
    })
}

fn divisibility(call: &Call, is_gcd: bool) -> Outcome {
    if call.items().iter().all(|item| item.rational().is_some()) {
        let numbers = call
            .items()
            .iter()
            .filter_map(Value::rational)
            .collect_vec();
        let gcd = |parts: &mut dyn Iterator<Item = &BigInt>| {
            parts.fold(BigInt::zero(), |a, b| integer::gcd(&a, b).abs())
        };
        let lcm = |parts: &mut dyn Iterator<Item = &BigInt>| {
            parts.fold(BigInt::one(), |a, b| integer::lcm(&a, b))
        };
        let (mut tops, mut bottoms) = (
            numbers.iter().map(|x| x.numer()),
            numbers.iter().map(|x| x.denom()),
        );
        let (top, bottom) = if is_gcd {
            (gcd(&mut tops), lcm(&mut bottoms))
        } else {
            (lcm(&mut tops), gcd(&mut bottoms).max(BigInt::one()))
        };
        return Ok(Value::number(integer::fraction(top, bottom)));
    }
    let ring = call.ring()?;
    let elements = call.whole()?.elements_in(&ring)?;
    if is_gcd {
        return Ok(Poly::common_divisor(&ring, &elements, call.cx)?.into());
    }
    // Macaulay2 divides the product by the gcd, and does not normalize.
    let lcm = |f: Poly, g: &Poly| {
        if f.is_zero() {
            Ok(f)
        } else {
            f.mul(&g.divided_by(&f.gcd(g, call.cx)?, call.cx)?, call.cx)
        }
    };
    Ok(elements.iter().try_fold(Poly::one(&ring), lcm)?.into())
}

fn product(powers: impl IntoIterator<Item = (Value, usize)>) -> Outcome {
    Value::of_class(
        Class::Product,
        powers
            .into_iter()
            .map(|(base, exponent)| Value::of_class(Class::Power, vec![base, exponent.into()]))
            .try_collect()?,
    )
}

fn factor(subject: &Value, call: &Call) -> Outcome {
    let quotient = |top: Value, bottom: Value| {
        Value::of_class(
            Class::Divide,
            vec![factor(&top, call)?, factor(&bottom, call)?],
        )
    };
    match subject {
        Value::Integer(n) if n.is_zero() => product([(subject.clone(), 1)]),
        Value::Integer(n) => product(
            n.is_negative()
                .then(|| ((-1_i64).into(), 1))
                .into_iter()
                .chain(
                    prime_powers(n, call.cx)?
                        .into_iter()
                        .map(|(p, e)| (p.into(), e)),
                ),
        ),
        Value::Rational(x) => quotient(x.numer().clone().into(), x.denom().clone().into()),
        Value::Fraction(f) => quotient(f.numerator.clone().into(), f.denominator.clone().into()),
        Value::Poly(f) if f.is_zero() => product([(subject.clone(), 1)]),
        Value::Poly(f) => {
            let found = f.factor(call.cx)?;
            let unit = Some(Poly::constant(f.ring(), &found.unit)?)
                .filter(|unit| *unit != Poly::one(f.ring()));
            product(
                found
                    .powers
                    .into_iter()
                    .map(|power| (power.base.into(), power.exponent))
                    .chain(unit.map(|unit| (unit.into(), 1))),
            )
        }
        _ => call.mismatch(),
    }
}

fn value(subject: &Value, call: &Call) -> Outcome {
    let (operator, items) = match subject {
        Value::Text(code) => return call.machine.run(&Source::typed("value", code.to_string())),
        Value::Symbol(name) => {
            return Ok(call
                .machine
                .session
                .global(name)
                .map_or_else(|| subject.clone(), |global| global.value));
        }
        Value::Series(series) => {
            let [top, bottom] =
                crate::interp::support::matrices::series_polynomials(series, call.cx)?;
            return Ok(Fraction::new(&top, &bottom, call.cx)?.into());
        }
        Value::List(list) if list.class == Class::Product => (Binary::Multiply, &list.items),
        Value::List(list) if list.class == Class::Power => (Binary::Power, &list.items),
        Value::List(list) if list.class == Class::Divide => (Binary::Divide, &list.items),
        _ => return Ok(subject.clone()),
    };
    let values = items
        .iter()
        .map(|item| call.machine.deeper(|| value(item, call)));
    values
        .reduce(|a, b| call.machine.binary(operator, &a?, &b?))
        .unwrap_or(Ok(1_i64.into()))
}

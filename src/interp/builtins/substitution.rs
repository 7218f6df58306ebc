//! Ring maps and substitution.

use itertools::Itertools;

use crate::algebra::{Complex, Ideal, Matrix, RingMap};
use crate::arith::Ground;
use crate::context::Context;
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "map(R, S, images); map(R, S)",
        "The ring map from S to R, by images or by names.",
        "R = QQ[t]; S = QQ[x, y];\nf = map(R, S, {t^2, t^3});\nf(x + y), ker f",
        map,
    ),
    Builtin::new(
        "sub(f, {x => a, ...}); sub(f, R); sub(f, M); substitute(f, ...)",
        "Substitutes in a polynomial, fraction, matrix, ideal, module or list: by options, by a row of values, or by name into R, where missing variables become 0.",
        "R = QQ[x, y];\nsub(x^2 + y, {x => y + 1})",
        |call| match &call.args[..] {
            [subject, how] => substitute(subject, how, call),
            [subject, options @ ..] if !options.is_empty() => {
                substitute(subject, &Value::list(options.to_vec())?, call)
            }
            _ => call.mismatch(),
        },
    ),
    Builtin::new(
        "lift(f, R); promote(f, R)",
        "The same polynomial, matrix or number in another ring, which must have the variables that occur.",
        "R = QQ[x];\nlift(4 + 0*x, ZZ)",
        |call| {
            let [subject, ring] = call.exactly()?;
            let target = if let Value::Class(Class::ZZ) = ring {
                &Ring::field(Ground::Rational)
            } else {
                ring.as_ring()?
            };
            subject.matrix_in(target).and_then(|_| {
                if let Value::Ideal(_) = subject {
                    call.mismatch()
                } else {
                    substitute(subject, ring, call)
                }
            })
        },
    ),
];

pub fn image_under(map: &RingMap, value: &Value, cx: &Context) -> Outcome {
    let source = Value::from(map.source.clone());
    ensure!(
        common_ring([&source, value])? == map.source,
        "the map starts from {}, and this value does not lie there",
        map.source
    );
    let matrix = |matrix: &Matrix| map.apply_to_matrix(&matrix.move_to(&map.source)?, cx);
    Ok(match value {
        Value::Matrix(inner) => matrix(inner)?.into(),
        Value::Ideal(ideal) => Value::ideal(Ideal::new(matrix(ideal.generators())?)),
        Value::Module(module) => module.map_columns(matrix)?.into(),
        Value::Fraction(f) => Fraction::new(
            &map.apply(&f.numerator, cx)?,
            &map.apply(&f.denominator, cx)?,
            cx,
        )
        .map(|f| {
            if f.ring().variables() == 0 {
                whole(&f)
            } else {
                Ok(f.into())
            }
        })??,
        Value::Complex(complex) if !complex.maps.is_empty() => Complex::from_maps(
            &complex
                .maps
                .iter()
                .map(matrix)
                .collect::<Result<Vec<_>, _>>()?,
        )?
        .into(),
        _ => map.apply(&value.poly_in(&map.source)?, cx)?.into(),
    })
}

fn whole(constant: &Fraction) -> Outcome {
    Value::from(constant.clone())
        .poly_in(constant.ring())
        .map(Value::from)
}

/// Where the variables go, each to its namesake unless it is listed.
fn by_names(target: &Ring, source: &Ring, cx: &Context) -> Outcome<Vec<Poly>> {
    Ok(source
        .names()
        .iter()
        .map(|name| {
            target
                .position(name)
                .map_or_else(|| Poly::zero(target), |i| Poly::variable(target, i))
                .reduced(cx)
        })
        .try_collect()?)
}

/// The value of each variable; None where the options are silent. Variables that the ring lacks do not occur.
fn assignments(source: &Ring, options: &[Value]) -> Outcome<Vec<Option<Value>>> {
    let mut values = vec![None; source.variables()];
    for option in options {
        let Some([variable, value]) = option.as_option() else {
            return option.expected("an option such as x => 1");
        };
        if let Some(i) = source.position(&variable.to_name()?) {
            ensure!(
                values[i].replace(value.clone()).is_none(),
                "{} is given two values",
                source.names()[i]
            );
        }
    }
    Ok(values)
}

fn substitute(subject: &Value, how: &Value, call: &Call) -> Outcome {
    if let Value::List(list) = subject {
        return list.with(
            list.items
                .iter()
                .map(|item| call.machine.deeper(|| substitute(item, how, call)))
                .try_collect()?,
        );
    }
    let source = common_ring([subject])?;
    let values: Vec<Value> = match how {
        Value::Ring(target) => {
            return image_under(
                &RingMap::new(target, &source, &by_names(target, &source, call.cx)?)?,
                subject,
                call.cx,
            );
        }
        Value::Class(Class::ZZ) => {
            let constant = substitute(subject, &Ring::field(Ground::Rational).into(), call)?;
            return if constant.is_scalar() {
                constant.as_integer().map(|_| constant.clone())
            } else {
                Ok(constant)
            };
        }
        Value::Matrix(row) => {
            return image_under(
                &RingMap::new(&row.ring, &source, row.elements())?,
                subject,
                call.cx,
            );
        }
        _ => {
            let given = assignments(&source, &how.leaves())?.into_iter().enumerate();
            given
                .map(|(i, value)| value.unwrap_or_else(|| Poly::variable(&source, i).into()))
                .collect()
        }
    };
    if values
        .iter()
        .any(|value| matches!(value, Value::Fraction(_)))
    {
        return at_fractions(subject, &values, call);
    }
    let target = common_ring(values.iter().chain([&Ring::field(source.ground()).into()]))
        .or_else(|_| common_ring(values.iter().chain([subject])))?;
    let target = if target.variables() == 0 && matches!(subject, Value::Ideal(_) | Value::Module(_))
    {
        source.clone()
    } else {
        target
    };
    image_under(
        &RingMap::new(
            &target,
            &source,
            &values
                .iter()
                .map(|value| value.poly_in(&target))
                .collect::<Outcome<Vec<_>>>()?,
        )?,
        subject,
        call.cx,
    )
}

/// Homogenizes, and substitutes the numerators and their common denominator.
fn at_fractions(subject: &Value, values: &[Value], call: &Call) -> Outcome {
    if let Value::Fraction(f) = subject {
        let [top, bottom] = [&f.numerator, &f.denominator]
            .map(|part| at_fractions(&part.clone().into(), values, call));
        return call.machine.binary(Binary::Divide, &top?, &bottom?);
    }
    let (f, target) = (subject.to_poly()?, common_ring(values)?);
    let images = Fraction::over_common_denominator(
        &target,
        &values
            .iter()
            .map(|value| value.fraction_in(&target))
            .collect::<Outcome<Vec<_>>>()?,
        call.cx,
    )?;
    let (larger, degree) = (
        Ring::new(
            f.ring().ground(),
            RingSpec::standard(Name::hidden(images.len())),
        )?,
        f.total_degree(),
    );
    let form = f.into_owned().into_form(&larger)?;
    Ok(Fraction::new(
        &form.substitute(&target, &images, call.cx)?,
        &images[images.len() - 1].pow(degree, call.cx)?,
        call.cx,
    )?
    .into())
}

fn map(call: &Call) -> Outcome {
    match &call.args[..] {
        [Value::Ring(target), Value::Ring(source), rest @ ..] if rest.len() < 2 => {
            let images = match rest.first() {
                Some(given) if !given.leaves().iter().any(|item| item.as_option().is_some()) => {
                    given.elements_in(target)?
                }
                options => {
                    let given =
                        assignments(source, &options.map(Value::leaves).unwrap_or_default())?
                            .into_iter()
                            .zip(by_names(target, source, call.cx)?);
                    given
                        .map(|(value, namesake)| {
                            value.map_or(Ok(namesake), |value| value.poly_in(target))
                        })
                        .try_collect()?
                }
            };
            Ok(RingMap::new(target, source, &images)?.into())
        }
        _ => call.mismatch(),
    }
}

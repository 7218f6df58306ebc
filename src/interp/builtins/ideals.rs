//! Ideals, and the operations that they share with submodules.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::{Ideal, Span};
use crate::arith::Ground;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::operators::identical;
use crate::interp::{Outcome, Value};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "ideal(f, g, ...); ideal M; ideal R",
        "The ideal of polynomials, of the entries of a matrix, or of the relations of a quotient ring.",
        "R = QQ[x, y];\nideal(x^2, y) + ideal x",
        ideal,
    ),
    Builtin::new(
        "gb I; gb M",
        "The reduced Gröbner basis; gens shows it, and f % gb I reduces.",
        "R = QQ[x, y];\ngens gb ideal(x*y - 1, x^2 - y)",
        |call| {
            let span = match call.one()? {
                Value::Ideal(ideal) => (**ideal).clone(),
                Value::Matrix(matrix) => Span::new(matrix.matrix().clone()),
                other => other.to_module()?.span()?,
            };
            span.lead_terms(call.cx)?;
            Ok(Value::GroebnerBasis(Arc::new(span)))
        },
    ),
    Builtin::new(
        "quotient(I, J)",
        "The colon I : J, of ideals or modules.",
        "R = QQ[x, y];\nquotient(ideal(x^2*y, x*y^2), ideal x)",
        |call| {
            let [left, right] = call.exactly()?;
            call.machine.binary(
                if left.is_scalar() || matches!(left, Value::Matrix(_)) {
                    Binary::Quotient
                } else {
                    Binary::Colon
                },
                left,
                right,
            )
        },
    ),
    Builtin::new(
        "saturate(I, J); saturate I",
        "All that a power of J, or of the ideal of the variables, multiplies into an ideal or a submodule.",
        "R = QQ[x, y];\nsaturate(ideal(x^2*y, x*y^2), x)",
        saturate,
    ),
    Builtin::new(
        "intersect(I, J, ...)",
        "The intersection of ideals, submodules or regions.",
        "R = P1xP1 QQ;\nintersect(ideal(s, u), ideal(t, v))",
        intersect,
    ),
    Builtin::new(
        "eliminate(variables, I)",
        "The part of an ideal without some variables.",
        "R = QQ[t, x, y];\neliminate(t, ideal(x - t^2, y - t^3))",
        |call| {
            let ([ideal @ Value::Ideal(_), variables] | [variables, ideal], ring) =
                (call.exactly()?, call.ring()?);
            let variables: Vec<usize> = variables
                .elements_in(&ring)?
                .iter()
                .map(|x| x.variable_index())
                .try_collect()?;
            Ok(Value::ideal(
                ideal.ideal_in(&ring)?.eliminate(&variables, call.cx)?,
            ))
        },
    ),
    Builtin::new(
        "isSubset(I, J)",
        "Whether an ideal, submodule, region or list lies in another.",
        "R = QQ[x, y];\nisSubset(ideal(x*y), ideal x)",
        |call| {
            Ok(match call.exactly()? {
                [Value::Region(small), large] => small.is_within(large.as_region()?),
                [Value::List(small), large] => small.items.iter().all(|item| {
                    large
                        .items()
                        .is_ok_and(|items| items.iter().any(|other| identical(item, other)))
                }),
                [small, large] => small
                    .module_in(&call.ring()?)?
                    .is_within(&large.module_in(&call.ring()?)?, call.cx)?,
            }
            .into())
        },
    ),
    Builtin::new(
        "trim I; trim M",
        "The same ideal or module with fewer generators; the fewest if it is homogeneous.",
        "R = QQ[x, y];\ntrim ideal(x, y, x + y)",
        |call| match call.one()? {
            Value::Ideal(ideal) => Ok(Value::ideal(ideal.trimmed(call.cx)?.normalized())),
            other => Ok(other.to_module()?.trimmed(call.cx)?.into()),
        },
    ),
    Builtin::new(
        "mingens I; mingens M",
        "The generators that trim keeps, as a matrix.",
        "R = QQ[x, y];\nmingens ideal(x, x^2, y)",
        |call| match call.one()? {
            Value::Ideal(ideal) => Ok(ideal
                .trimmed(call.cx)?
                .normalized()
                .generators()
                .clone()
                .into()),
            other => Ok(other
                .to_module()?
                .trimmed(call.cx)?
                .generator_matrix()?
                .into()),
        },
    ),
];

fn ideal(call: &Call) -> Outcome {
    Ok(Value::ideal(match &call.args[..] {
        [Value::Ring(ring)] => Ideal::of(ring.dividend().unwrap_or(ring), ring.divisors().to_vec()),
        [Value::Module(module)]
            if module.relations.ambient().len() == 1 && !module.has_relations() =>
        {
            Ideal::of(module.ring(), module.generator_matrix()?.entries.entries)
        }
        _ => {
            let (ring, whole) = (call.ring()?, call.whole()?);
            let generators = whole.elements_in(&ring)?;
            let is_integer = |item: &Value| matches!(item, Value::Integer(n) if n.bits() > 1);
            ensure!(
                ring.variables() > 0
                    || ring.ground() != Ground::Rational
                    || !whole.leaves().iter().any(is_integer),
                "there are no ideals of ZZ here; write 2_R for the number 2 in R"
            );
            Ideal::of(&ring, generators)
        }
    }))
}

fn saturate(call: &Call) -> Outcome {
    let ring = call.ring()?;
    let (subject, by) = match &call.args[..] {
        [subject] => (
            subject,
            vec![Ideal::of_variables(
                &ring,
                &(0..ring.top_variables()).collect_vec(),
            )],
        ),
        [subject, by] => (
            subject,
            by.leaves()
                .iter()
                .map(|ideal| ideal.ideal_in(&ring))
                .try_collect()?,
        ),
        _ => return call.mismatch(),
    };
    if let Value::Ideal(ideal) = subject {
        return Ok(Value::ideal(
            ideal.move_to(&ring)?.saturation(&by, call.cx)?.normalized(),
        ));
    }
    let module = subject.module_in(&ring)?;
    Ok(module
        .with_generators(
            module
                .span()?
                .saturation(&by, call.cx)?
                .generators()
                .clone(),
        )
        .into())
}

fn intersect(call: &Call) -> Outcome {
    let (items, ring) = (call.items(), call.ring()?);
    match items.first() {
        Some(Value::Region(first)) => items
            .iter()
            .try_fold((**first).clone(), |common, region| {
                Ok(common.intersection(region.as_region()?))
            })
            .map(Value::from),
        Some(Value::Module(_)) => {
            let modules: Vec<_> = items
                .iter()
                .map(|item| item.module_in(&ring))
                .try_collect()?;
            modules
                .iter()
                .try_for_each(|module| module.check_shared_ambient(&modules[0], call.cx))?;
            let common = Span::intersection_of(
                &modules
                    .iter()
                    .map(|module| module.span())
                    .collect::<Result<Vec<_>, _>>()?,
                call.cx,
            )?;
            Ok(modules[0]
                .with_generators(common.generators().clone())
                .into())
        }
        Some(_) => Ok(Value::ideal(
            Span::intersection_of(
                &items
                    .iter()
                    .map(|item| item.ideal_in(&ring))
                    .collect::<Outcome<Vec<_>>>()?,
                call.cx,
            )?
            .normalized(),
        )),
        None => call.mismatch(),
    }
}

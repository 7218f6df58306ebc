//! Substitution, moving values between rings, and ring maps.

mod lifting;
mod maps;

use itertools::Itertools;

use crate::algebra::{Matrix, RingMap};
use crate::arith::Ground;
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call, Rest, form};
use crate::interp::support::matrices::series_polynomials;
use crate::interp::support::polynomials::{assignments, image_under};
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};
use crate::syntax::Binary;

pub const TABLE: &[Builtin] = &[
    SUB,
    lifting::PROMOTE,
    lifting::LIFT,
    lifting::LIFTABLE,
    maps::MAP,
    maps::ID,
    maps::MATRIX,
    maps::PREIMAGE,
    maps::COIMAGE,
    maps::INVERSE,
    maps::IS_WELL_DEFINED,
    maps::IS_INJECTIVE,
    maps::IS_SURJECTIVE,
    maps::IS_ISOMORPHISM,
];

const SUB: Builtin = Builtin::declare(&[
    form!("sub(f, R); substitute(f, R)", into_ring),
    form!("sub(f, M); substitute(f, M)", at_row),
    form!(
        "sub(f, {x => a, ...}); substitute(f, {x => a, ...})",
        by_options
    ),
])
.summary("Substitutes values for variables, all at once.")
.arguments(&[
    "f: a polynomial, a fraction, a matrix, an ideal, a module, a complex or a list",
    "R: a ring to move into by the names of the variables; those that it lacks become 0",
    "M: a row with a value for each variable",
    "x => a: a variable with its value; the others stay",
])
.example(&["R = QQ[x, y];", "sub(x^2 + y, {x => y + 1})"]);

/// Applies `substitute` to a value, or at any depth to the items of a list. A Hilbert series is
/// taken as the fraction that it is.
fn in_each(call: &Call, subject: &Value, substitute: &dyn Fn(&Value) -> Outcome) -> Outcome {
    let list = match subject {
        Value::List(list) => list,
        Value::Series(series) => {
            let [numerator, denominator] = series_polynomials(series, call.cx)?;
            return substitute(&Fraction::new(&numerator, &denominator, call.cx)?.into());
        }
        _ => return substitute(subject),
    };
    let in_item = |item| call.machine.deeper(|| in_each(call, item, substitute));
    list.with(list.items.iter().map(in_item).try_collect()?)
}

fn into_ring(call: &Call, subject: &Value, target: &Ring) -> Outcome {
    in_each(call, subject, &|item| lifting::by_names(call, item, target))
}

fn at_row(call: &Call, subject: &Value, row: &Matrix) -> Outcome {
    in_each(call, subject, &|item| {
        let source = common_ring([item])?;
        // At a point with integer coordinates, a polynomial over QQ has its value in QQ.
        let target = if row.ring == *Ring::integers() && source.ground() == Ground::Rational {
            &Ring::of_constants(source.coefficients())
        } else {
            &row.ring
        };
        image_under(
            &RingMap::new(target, &source, row.elements())?,
            item,
            call.cx,
        )
    })
}

fn by_options(call: &Call, subject: &Value, first: &Value, Rest(more): Rest<&Value>) -> Outcome {
    let options = std::iter::once(first)
        .chain(more)
        .flat_map(Value::leaves)
        .collect_vec();
    in_each(call, subject, &|item| {
        let source = common_ring([item])?;
        let given = assignments(&source, &options)?.into_iter();
        let values = given
            .zip(variables_in_their_storeys(&source))
            .map(|(value, variable)| value.unwrap_or_else(|| variable.into()))
            .collect_vec();
        if values
            .iter()
            .any(|value| matches!(value, Value::Fraction(_)))
        {
            return at_fractions(call, item, &values);
        }
        at_polynomials(call, item, &source, &values)
    })
}

/// All variables, each in the lowest ring that has it. A value at a point then lies in that ring.
fn variables_in_their_storeys(ring: &Ring) -> impl Iterator<Item = Poly> {
    ring.storeys()
        .flat_map(|storey| (0..storey.top_variables()).map(|i| Poly::variable(storey, i)))
}

/// Substitutes a polynomial or a number for each variable of `source`, the ring of the subject.
fn at_polynomials(call: &Call, subject: &Value, source: &Ring, values: &[Value]) -> Outcome {
    // The result lies in the ring of the values if that holds the coefficients too.
    let constants = Value::from(Ring::of_constants(source.coefficients()));
    let mut target = common_ring(values.iter().chain([&constants]))
        .or_else(|_| common_ring(values.iter().chain([subject])))?;
    if target.variables() == 0 && matches!(subject, Value::Ideal(_) | Value::Module(_)) {
        target = source.clone();
    }
    let images: Vec<Poly> = values
        .iter()
        .map(|value| value.poly_in(&target))
        .try_collect()?;
    image_under(&RingMap::new(&target, source, &images)?, subject, call.cx)
}

/// With the values written as n_i/d, f of degree k becomes F(n_1, ..., d)/d^k, where F is f
/// homogenized. So there is one gcd to take, at the end.
fn at_fractions(call: &Call, subject: &Value, values: &[Value]) -> Outcome {
    if let Value::Fraction(fraction) = subject {
        let numerator = at_fractions(call, &fraction.numerator.clone().into(), values)?;
        let denominator = at_fractions(call, &fraction.denominator.clone().into(), values)?;
        return call
            .machine
            .binary(Binary::Divide, &numerator, &denominator);
    }
    let cx = call.cx;
    let target = common_ring(values).or_else(|_| common_ring(values.iter().chain([subject])))?;
    let fractions: Vec<Fraction> = values
        .iter()
        .map(|v| v.fraction_in(&target))
        .try_collect()?;
    let images = Fraction::over_common_denominator(&target, &fractions, cx)?;

    let f = subject.to_poly()?.into_owned();
    let denominator = images[fractions.len()].pow(f.total_degree(), cx)?;
    let with_d = Ring::new(
        f.ring().ground(),
        RingSpec::standard(Name::hidden(images.len())),
    )?;
    let numerator = f.into_form(&with_d)?.substitute(&target, &images, cx)?;
    Ok(Fraction::new(&numerator, &denominator, cx)?.into())
}

//! Dimension, degree and Hilbert functions. An ideal I stands for R/I in all of them.

use itertools::Itertools;
use num_traits::Zero;

use crate::algebra::{Betti, HilbertSeries, Module, binomial};
use crate::arith::{BigInt, Ground};
use crate::context::Context;
use crate::error::ensure;
use crate::groebner::Laurent;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::display::series_variables;
use crate::interp::value::{Class, Entry, Table};
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Name, Poly, Ring, RingSpec};

pub const TABLE: &[Builtin] = &[
    Builtin::new("dim I; dim M", "The Krull dimension of R/I, a ring or a module.", "R = QQ[x, y, z];\ndim ideal(x*y, x*z)", |call| Ok(call.one()?.to_quotient_module()?.growth(call.cx)?.dimension.into())),
    Builtin::new("codim I; codim M", "The dimension of the ring less that of R/I or the module.", "R = QQ[x, y, z];\ncodim ideal(x, y)", |call| {
        let module = call.one()?.to_quotient_module()?;
        let (own, ambient) = (module.growth(call.cx)?.dimension, Module::free(module.ring(), &[module.ring().zero_degree()]).growth(call.cx)?.dimension);
        Ok(if own < 0 { Value::Infinity { negative: false } } else { (ambient - own).into() })
    }),
    Builtin::new("degree f; degree(x, f); degree I", "The degree of a polynomial as a list, its degree in one variable, or the multiplicity of R/I or a module.", "R = P1xP1 QQ;\ndegree(s^2*v)", degree),
    Builtin::new("hilbertFunction(d, I)", "The dimension of R/I, a ring or a module in one degree.", "R = P1xP1 QQ;\nhilbertFunction({2, 1}, ideal(s*v, t*u))", |call| {
        let [degree, subject] = call.exactly()?;
        let module = homogeneous(subject)?;
        Ok(module.hilbert_series(call.cx)?.coefficient(module.ring(), &degree.to_degree(module.ring().degree_rank())?, call.cx)?.into())
    }),
    Builtin::new("hilbertSeries I", "The Hilbert series as a quotient, reduced on request, or its terms below an Order.", "R = QQ[x, y];\nhilbertSeries(ideal(x^2), Reduce => true)", |call| {
        let module = call.one()?.to_quotient_module()?;
        let (series, heft) = (module.hilbert_series(call.cx)?, Betti::heft_of(module.ring()));
        Ok(match call.option("Order") {
            Some(order) => HilbertSeries { numerator: series.expansion(&heft, order.to_small()?, call.cx)?, denominators: vec![] },
            None if call.flag("Reduce", false)? => series.reduced(&heft, call.cx)?,
            None => series,
        }
        .into())
    })
    .options(&["Reduce", "Order"]),
    Builtin::new(
        "hilbertPolynomial I",
        "The Hilbert polynomial, in those of projective spaces; with Projective => false or several gradings, in i or i_0, i_1.",
        "R = QQ[a..d];\nhilbertPolynomial(minors(2, matrix{{a, b, c}, {b, c, d}}), Projective => false)",
        hilbert_polynomial,
    )
    .options(&["Projective"]),
];

pub fn homogeneous(subject: &Value) -> Outcome<Module> {
    let module = subject.to_quotient_module()?;
    ensure!(
        module.is_homogeneous(),
        "expected a homogeneous ideal or module"
    );
    Ok(module)
}

fn degree(call: &Call) -> Outcome {
    let minus_infinity = Ok(Value::Infinity { negative: true });
    match &call.args[..] {
        [variable, f] => {
            let f = f.poly_in(&call.ring()?)?;
            let x = variable.poly_in(f.ring())?.variable_index()?;
            if f.is_zero() {
                minus_infinity
            } else {
                Ok(f.degree_in(x).into())
            }
        }
        [Value::Fraction(f)] => f
            .numerator
            .degree()
            .zip(f.denominator.degree())
            .map_or(minus_infinity, |(top, bottom)| {
                Value::degree(&(&top - &bottom))
            }),
        [f] if f.is_scalar() => f
            .to_poly()?
            .degree()
            .map_or(minus_infinity, |degree| Value::degree(&degree)),
        [Value::Matrix(matrix)] => Value::degree(&matrix.ring.zero_degree()),
        [subject] => Ok(subject.to_quotient_module()?.growth(call.cx)?.degree.into()),
        _ => call.mismatch(),
    }
}

fn hilbert_polynomial(call: &Call) -> Outcome {
    let module = homogeneous(call.one()?)?;
    let (series, rank) = (module.hilbert_series(call.cx)?, module.ring().degree_rank());
    if call.flag("Projective", rank == 1)? {
        let coefficients = series
            .projective_coefficients()?
            .into_iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero());
        return Value::table(
            Class::ProjectiveHilbertPolynomial,
            coefficients
                .map(|(n, c)| Entry {
                    key: n.into(),
                    value: c.into(),
                })
                .collect(),
        );
    }
    let names = series_variables(rank)
        .into_iter()
        .map(|name| Name {
            base: "i".into(),
            ..name
        })
        .collect();
    Ok(series
        .polynomial(
            &Ring::new(Ground::Rational, RingSpec::standard(names))?,
            call.cx,
        )?
        .into())
}

/// A projective Hilbert polynomial at a number.
pub fn hilbert_value(polynomial: &Table, degree: i64) -> Outcome {
    let term = |entry: &Entry| {
        Ok(entry.value.as_integer()?
            * binomial(degree + entry.key.to_small()?, entry.key.to_count()?))
    };
    polynomial
        .entries
        .iter()
        .map(term)
        .sum::<Outcome<BigInt>>()
        .map(Value::from)
}

/// The numerator and the denominator in QQ[T], both shifted if there are negative powers.
pub fn series_polynomials(series: &HilbertSeries, cx: &Context) -> Outcome<[Poly; 2]> {
    let rank = series
        .numerator
        .0
        .keys()
        .chain(&series.denominators)
        .next()
        .map_or(1, |degree| degree.0.len());
    let denominator = series
        .denominators
        .iter()
        .try_fold(Laurent::one(rank), |product, degree| {
            cx.check().map(|()| product.times_binomial(degree))
        })?;
    let shift = series
        .numerator
        .0
        .keys()
        .chain(denominator.0.keys())
        .fold(Degree::zero(rank), |shift, degree| shift.join(&-degree));
    let ring = Ring::new(Ground::Rational, RingSpec::standard(series_variables(rank)))?;
    let polynomial = |terms: &Laurent| {
        let exponents = |degree: &Degree| {
            (degree + &shift)
                .0
                .iter()
                .map(|&e| u32::try_from(e).unwrap_or(u32::MAX))
                .collect_vec()
        };
        Poly::from_exponents(
            &ring,
            terms
                .0
                .iter()
                .map(|(degree, c)| (exponents(degree), c.clone())),
            1.into(),
        )
    };
    Ok([polynomial(&series.numerator)?, polynomial(&denominator)?])
}

//! Hilbert series, their numerators, and Hilbert polynomials.

use num_traits::Zero;

use crate::algebra::homological::ChainComplex;
use crate::algebra::{Betti, HilbertSeries, binomial};
use crate::arith::{BigInt, Ground};
use crate::error::bail;
use crate::groebner::Laurent;
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::display::series_variables;
use crate::interp::support::matrices::{
    Bound, QuotientModule, graded, laurent_value, series_polynomials, series_ring,
};
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, Entry, Table};
use crate::interp::{Outcome, Value, builtins};
use crate::limits;
use crate::poly::{Degree, Fraction, Name, Ring, RingSpec};

impl<'a> Argument<'a> for &'a HilbertSeries {
    const WANTED: &'static str = "a Hilbert series";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Series(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        match value {
            Value::Series(series) => Ok(series),
            _ => value.expected(Self::WANTED),
        }
    }
}

pub const HILBERT_SERIES: Builtin = Builtin::declare(&[form!("hilbertSeries I", hilbert_series)])
    .summary("The Hilbert series, as a quotient.")
    .arguments(&["I: a homogeneous ideal for R/I, a ring or a module"])
    .options(&[
        "Reduce: `true` cancels the common factors",
        "Order: gives the terms below this degree instead, as a polynomial",
    ])
    .example(&["R = QQ[x, y];", "hilbertSeries(ideal(x^2), Reduce => true)"]);

fn hilbert_series(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<HilbertSeries> {
    let series = module.hilbert_series(call.cx)?;
    let heft = Betti::heft_of(module.ring());
    if let Some(Bound(Some(order))) = call.setting("Order")? {
        return Ok(HilbertSeries {
            numerator: series.expansion(&heft, order, call.cx)?,
            denominators: vec![],
        });
    }
    if call.flag("Reduce", false)? {
        return Ok(series.reduced(&heft, call.cx)?);
    }
    Ok(series)
}

pub const REDUCE_HILBERT: Builtin = Builtin::declare(&[form!("reduceHilbert H", reduce)])
    .summary("A Hilbert series without the factors of its denominator that divide its numerator.")
    .arguments(&["H: a result of hilbertSeries"])
    .example(&["R = QQ[x, y];", "reduceHilbert hilbertSeries ideal(x^2)"]);

fn reduce(call: &Call, series: &HilbertSeries) -> Outcome<HilbertSeries> {
    match Degree::heft(&series.denominators, series.rank()) {
        Some(heft) => Ok(series.reduced(&heft, call.cx)?),
        None => bail!("no linear form is positive on the degrees in this series"),
    }
}

pub const NUMERATOR: Builtin = Builtin::extend(&[form!("numerator H", numerator)])
    .summary("The numerator of a Hilbert series, in QQ[T]; a fraction if it has negative powers.")
    .arguments(&["H: a result of hilbertSeries"])
    .example(&["R = QQ[x, y];", "numerator hilbertSeries ideal(x^2)"]);

fn numerator(call: &Call, series: &HilbertSeries) -> Outcome {
    laurent_value(&series.numerator, series.rank(), call.cx)
}

pub const DENOMINATOR: Builtin = Builtin::extend(&[form!("denominator H", denominator)])
    .summary("The denominator of a Hilbert series, multiplied out.")
    .arguments(&["H: a result of hilbertSeries"])
    .example(&["R = QQ[x, y];", "denominator hilbertSeries R"]);

fn denominator(call: &Call, series: &HilbertSeries) -> Outcome {
    laurent_value(&series.denominator(call.cx)?, series.rank(), call.cx)
}

pub const SUBSTITUTE: Builtin = Builtin::extend(&[form!("sub(H, T => a)", substitute)])
    .summary("Substitutes in a Hilbert series, as in the fraction that it is.")
    .arguments(&[
        "H: a result of hilbertSeries",
        "T: its variable",
        "a: the value for T",
    ])
    .example(&["R = QQ[x, y];", "sub(hilbertSeries R, T => 1/2)"]);

fn substitute(call: &Call, series: &HilbertSeries, values: &Value) -> Outcome {
    let [numerator, denominator] = series_polynomials(series, call.cx)?;
    let fraction = Fraction::new(&numerator, &denominator, call.cx)?;
    let sub = builtins::predefined("sub").unwrap_or(Value::Null);
    call.apply(
        &sub,
        Value::sequence(vec![fraction.into(), values.clone()])?,
    )
}

pub const POINCARE: Builtin = Builtin::declare(&[
    form!("poincare M", poincare_of_module),
    form!("poincare C", poincare_of_complex),
    form!("poincare B", poincare_of_table),
])
.summary(
    "The numerator of the Hilbert series of R/I or a module; for a complex or a Betti table, the \
     alternating sum of T^d over the degrees d of its generators.",
)
.arguments(&[
    "M: a homogeneous module, or an ideal for R/I",
    "C: a complex",
    "B: a Betti table",
])
.example(&["R = QQ[x, y];", "poincare ideal(x^2, x*y)"]);

fn poincare_of_module(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    let numerator = module.hilbert_numerator(call.cx)?;
    laurent_value(&numerator, module.ring().degree_rank(), call.cx)
}

fn alternating_sign(place: i64) -> i32 {
    if place % 2 == 0 { 1 } else { -1 }
}

fn poincare_of_complex(call: &Call, complex: ChainComplex) -> Outcome {
    let rank = complex.ring().degree_rank();
    let mut sum = Laurent::default();
    for place in complex.places() {
        for degree in complex.module(place).degrees() {
            sum.add_shifted(alternating_sign(place), degree, &Laurent::one(rank));
        }
    }
    laurent_value(&sum, rank, call.cx)
}

fn poincare_of_table(call: &Call, table: &Table) -> Outcome {
    let Some(entries) = BettiEntry::all(table) else {
        return call.mismatch();
    };
    let rank = entries.first().map_or(1, |entry| entry.degree.0.len());
    let mut sum = Laurent::default();
    for entry in entries {
        if entry.degree.0.len() != rank {
            bail!("the degrees in this table differ in length");
        }
        let count = Laurent([(Degree::zero(rank), entry.count.into())].into());
        sum.add_shifted(alternating_sign(entry.place), &entry.degree, &count);
    }
    laurent_value(&sum, rank, call.cx)
}

pub const MULTIDEGREE: Builtin = Builtin::declare(&[form!("multidegree I", multidegree)])
    .summary("The class of R/I or a module: the part of least degree of poincare at 1 - T.")
    .arguments(&["I: a homogeneous ideal for R/I, or a module"])
    .example(&["R = P1xP1 QQ;", "multidegree ideal(s^2*u + t^2*v)"]);

fn multidegree(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    let ring = module.ring();
    let rank = ring.degree_rank();
    let series = HilbertSeries {
        numerator: module.hilbert_numerator(call.cx)?,
        denominators: vec![],
    };
    let dimension = module.growth(call.cx)?.dimension.max(0) as usize;
    let class = series.multidegree(rank, ring.variables() - dimension, call.cx)?;
    laurent_value(&class, rank, call.cx)
}

pub const DEGREES_RING: Builtin = Builtin::declare(&[
    form!("degreesRing R", degrees_ring),
    form!("degreesRing n", degrees_ring_of_rank),
])
.summary("The ring of poincare, with one variable for each grading; use binds its variables.")
.arguments(&["R: a graded ring", "n: a number of gradings"])
.example(&["degreesRing P1xP1 QQ"])
.over_integers();

fn degrees_ring(_: &Call, ring: &Ring) -> Outcome<Ring> {
    series_ring(ring.degree_rank())
}

fn degrees_ring_of_rank(_: &Call, rank: usize) -> Outcome<Ring> {
    series_ring(limits::VARIABLES.admit(rank)?)
}

pub const HILBERT_POLYNOMIAL: Builtin = Builtin::declare(&[form!(
    "hilbertPolynomial I",
    hilbert_polynomial
)])
.summary("The Hilbert polynomial, as a sum of those of projective spaces, P_n.")
.arguments(&["I: a homogeneous ideal for R/I, a ring or a module"])
.options(&[
    "Projective: `false` gives a polynomial in i, or in i_0, i_1; the default is `true` for one \
     grading",
])
.example(&[
    "R = QQ[a..d];",
    "hilbertPolynomial(minors(2, matrix{{a, b, c}, {b, c, d}}), Projective => false)",
]);

fn hilbert_polynomial(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    let rank = module.ring().degree_rank();
    let series = graded(module)?.hilbert_series(call.cx)?;
    if call.flag("Projective", rank == 1)? {
        return in_projective_spaces(series.projective_coefficients()?);
    }
    let renamed = |name: Name| Name {
        base: "i".into(),
        ..name
    };
    let names = series_variables(rank).into_iter().map(renamed).collect();
    let ring = Ring::new(Ground::Rational, RingSpec::standard(names))?;
    Ok(series.polynomial(&ring, call.cx)?.into())
}

/// The table from the dimension of each projective space to its coefficient.
fn in_projective_spaces(coefficients: Vec<BigInt>) -> Outcome {
    let mut entries = Vec::new();
    for (dimension, coefficient) in coefficients.into_iter().enumerate() {
        if !coefficient.is_zero() {
            entries.push(Entry {
                key: dimension.into(),
                value: coefficient.into(),
            });
        }
    }
    Value::table(Class::ProjectiveHilbertPolynomial, entries)
}

pub const PROJECTIVE_HILBERT_POLYNOMIAL: Builtin = Builtin::declare(&[form!(
    "projectiveHilbertPolynomial n; projectiveHilbertPolynomial(n, d)",
    of_projective_space
)])
.summary("The Hilbert polynomial of the projective space of dimension n, or of O(d) on it.")
.arguments(&[
    "n: the dimension of the space",
    "d: the twist; 0 by default",
])
.example(&["P = projectiveHilbertPolynomial 2;", "P 3"]);

/// The series is T^(-d) / (1-T)^(n+1), and T^(-d) is the sum of (-1)^j C(-d, j) (1-T)^j.
fn of_projective_space(_: &Call, n: usize, twist: Option<i64>) -> Outcome {
    limits::VARIABLES.admit(n)?;
    let coefficient = |j: usize| binomial(-twist.unwrap_or(0), j) * alternating_sign(j as i64);
    in_projective_spaces((0..=n).rev().map(coefficient).collect())
}

//! The parts of a polynomial by degree or by weight.

use itertools::Itertools;

use super::split::top_terms;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::support::polynomials::Element;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

/// An end of a range of degrees, which may be left out.
#[derive(Clone, Copy)]
struct Bound(Option<i64>);

impl Argument<'_> for Bound {
    const WANTED: &'static str = "an integer";

    fn accepts(value: &Value) -> bool {
        matches!(
            value,
            Value::Integer(_) | Value::Null | Value::Infinity { .. }
        )
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        Ok(Self(match value {
            Value::Null => None,
            Value::Infinity { negative: true } => Some(i64::MIN),
            Value::Infinity { negative: false } => Some(i64::MAX),
            _ => Some(value.to_small()?),
        }))
    }
}

pub const PART: Builtin = Builtin::declare(&[
    form!("part(d, f)", part_of_degree),
    form!("part(low, high, f)", part_between_degrees),
    form!("part(d, weights, f)", part_of_weight),
    form!("part(low, high, weights, f)", part_between_weights),
])
.summary("The sum of the terms of one degree, or of a range of degrees.")
.arguments(&[
    "d: the degree",
    "low, high: the least and the largest degree; either may be left out",
    "weights: integers for the first variables, in place of the ring's grading",
    "f: a polynomial",
])
.example(&["R = QQ[x, y];", "part(1, 2, (x + y + 1)^3)"]);

/// In a tower a term has the degree of the highest part of its coefficient, as in Macaulay2.
fn part_of_degree(call: &Call, degree: &Value, f: Element) -> Outcome<Poly> {
    let ring = f.ring();
    let degree = degree.to_degree(ring.degree_rank())?;
    if ring.top_variables() == ring.variables() {
        return Ok(f.part_of_degree(&degree));
    }
    let mut terms: Vec<Poly> = top_terms(&f)?
        .iter()
        .map(|term| term.product(call.cx))
        .try_collect()?;
    terms.retain(|term| term.degree().as_ref() == Some(&degree));
    Ok(Poly::sum(ring, &terms))
}

fn part_between_degrees(call: &Call, low: Bound, high: Bound, f: Element) -> Outcome<Poly> {
    part_between_weights(call, low, high, degrees_as_weights(f.ring())?, f)
}

fn degrees_as_weights(ring: &Ring) -> Outcome<Vec<i64>> {
    ensure!(
        ring.degree_rank() == 1,
        "a range of degrees needs a single grading; give a list of weights before the polynomial"
    );
    Ok(ring.degrees().iter().map(|degree| degree.0[0]).collect())
}

fn part_of_weight(call: &Call, weight: i64, weights: Vec<i64>, f: Element) -> Outcome<Poly> {
    let bound = Bound(Some(weight));
    part_between_weights(call, bound, bound, weights, f)
}

fn part_between_weights(
    _: &Call,
    Bound(low): Bound,
    Bound(high): Bound,
    weights: Vec<i64>,
    f: Element,
) -> Outcome<Poly> {
    check_weights(&weights, &f)?;
    let range = low.unwrap_or(i64::MIN)..=high.unwrap_or(i64::MAX);
    let layout = f.ring().layout();
    Ok(f.select_terms(|key| range.contains(&layout.weighted_degree(key, &weights))))
}

pub const WEIGHT_RANGE: Builtin = Builtin::declare(&[
    form!("weightRange f", degree_range),
    form!("weightRange(weights, f)", weight_range),
])
.summary("The least and the largest degree of a term.")
.arguments(&[
    "weights: integers for the first variables, in place of the ring's grading",
    "f: a polynomial",
])
.example(&["R = QQ[x, y];", "weightRange({1, 3}, x^2 + x*y + 1)"]);

fn degree_range(call: &Call, f: Element) -> Outcome {
    weight_range(call, degrees_as_weights(f.ring())?, f)
}

fn weight_range(_: &Call, weights: Vec<i64>, f: Element) -> Outcome {
    check_weights(&weights, &f)?;
    let Some((least, largest)) = f.term_weights(&weights).minmax().into_option() else {
        bail!("zero has no terms to weigh")
    };
    Value::sequence(vec![least.into(), largest.into()])
}

/// Refuses weights for which the weight of a term might not fit 64 bits.
fn check_weights(weights: &[i64], f: &Poly) -> Outcome<()> {
    let heaviest = weights.iter().map(|weight| weight.abs()).max().unwrap_or(0);
    ensure!(
        heaviest.checked_mul(f.total_degree() as i64).is_some(),
        "the weights are too large for a polynomial of this degree"
    );
    Ok(())
}

//! Knot vectors, and the change from B-spline control points to those of Bézier.
//!
//! On a span from a to b, a spline of degree p is a polynomial. Its Bézier point k is its blossom
//! at k copies of b and p - k copies of a, and de Boor's scheme gives that blossom as a convex
//! combination of p + 1 control points (Ramshaw, *Blossoming*, 1987).

use itertools::Itertools;
use num_traits::Num;

use super::numbers::{to_float, whole};
use crate::arith::Rational;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;

/// The degree and the knots of a spline in one parameter, and the range of it that is in use.
#[derive(Debug, Clone, PartialEq, Hash)]
pub struct Knots {
    degree: usize,
    values: Vec<Rational>,
    range: [Rational; 2],
}

/// An interval of the parameter on which a spline is one polynomial.
#[derive(Debug, Clone)]
pub struct Span {
    /// The first of the degree + 1 control points that act here.
    pub first_point: usize,
    pub range: [Rational; 2],
}

impl Knots {
    /// For this many control points, over all of the range that the knots define.
    pub fn new(degree: usize, points: usize, values: Vec<Rational>) -> Result<Self> {
        ensure!(
            degree >= 1 && points > degree,
            "degree {degree} does not fit {points} control points"
        );
        limits::SURFACE_SIZE.admit(2 * degree)?;
        ensure!(
            values.len() == points + degree + 1,
            "{points} control points of degree {degree} need {} knots, but there are {}",
            points + degree + 1,
            values.len()
        );
        ensure!(values.is_sorted(), "the knots decrease");
        let range = [values[degree].clone(), values[points].clone()];
        ensure!(
            range[0] < range[1],
            "the knots leave no interval for the parameter"
        );
        Ok(Self {
            degree,
            values,
            range,
        })
    }

    /// Those of one Bézier piece over a range that is not empty.
    pub fn bezier(degree: usize, range: [Rational; 2]) -> Self {
        let repeated = |end: &Rational| vec![end.clone(); degree + 1];
        Self {
            degree,
            values: range.iter().flat_map(repeated).collect(),
            range,
        }
    }

    /// Those of one Bézier piece from 0 to 1.
    pub fn unit(degree: usize) -> Self {
        Self::bezier(degree, [whole(0), whole(1)])
    }

    /// Those of one Bézier piece between each two neighbouring breaks. The pieces need not meet.
    pub fn parted(degree: usize, breaks: &[Rational]) -> Result<Self> {
        let values = breaks.iter().flat_map(|at| vec![at.clone(); degree + 1]);
        Self::new(degree, (breaks.len() - 1) * (degree + 1), values.collect())
    }

    /// The same knots, in use only where they meet `range`.
    pub fn restricted(&self, [low, high]: [Rational; 2]) -> Result<Self> {
        let low = low.max(self.range[0].clone());
        let high = high.min(self.range[1].clone());
        ensure!(low < high, "the range of a parameter is empty");
        Ok(Self {
            range: [low, high],
            ..self.clone()
        })
    }

    /// The degree of the polynomial pieces.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Every knot, as often as its multiplicity.
    pub fn values(&self) -> &[Rational] {
        &self.values
    }

    /// The first and the last value of the parameter.
    pub fn range(&self) -> &[Rational; 2] {
        &self.range
    }

    /// The number of control points that go with these knots.
    pub fn points(&self) -> usize {
        self.values.len() - self.degree - 1
    }

    /// The intervals between different knots within the range, in order.
    pub fn spans(&self) -> Vec<Span> {
        let mut spans = Vec::new();
        for i in self.degree..self.points() {
            if self.values[i] == self.values[i + 1] {
                continue;
            }
            let low = (&self.values[i]).max(&self.range[0]);
            let high = (&self.values[i + 1]).min(&self.range[1]);
            if low < high {
                spans.push(Span {
                    first_point: i - self.degree,
                    range: [low.clone(), high.clone()],
                });
            }
        }
        spans
    }

    /// The 2p knots that shape a span.
    fn around(&self, span: &Span) -> &[Rational] {
        &self.values[span.first_point + 1..][..2 * self.degree]
    }

    /// Row k has the share of each control point of the span in its Bézier point k.
    pub fn exact_shares(&self, span: &Span) -> Dense<Rational> {
        shares(self.around(span), &span.range)
    }

    /// The same within a few roundings, however short the span: the knots are measured from its
    /// start before they are rounded.
    pub fn float_shares(&self, span: &Span) -> Dense<f64> {
        let start = &span.range[0];
        let from_start = |x: &Rational| {
            let numerator = x.numer() * start.denom() - start.numer() * x.denom();
            to_float(&Rational::new_raw(numerator, x.denom() * start.denom()))
        };
        let knots = self.around(span).iter().map(from_start).collect_vec();
        shares(&knots, &[0.0, from_start(&span.range[1])])
    }
}

/// Runs de Boor's scheme backwards, so that it spreads the result over the control points.
///
/// At each level the scheme replaces point i by its mix with point i + 1, in the ratio in which x
/// divides an interval of the knots. So backwards, share i passes that much on to share i + 1.
fn shares<T: Num + Clone>(knots: &[T], [start, end]: &[T; 2]) -> Dense<T> {
    let degree = knots.len() / 2;
    let mut matrix = Dense::filled(degree + 1, degree + 1, T::zero());
    for k in 0..=degree {
        let row = matrix.row_mut(k);
        row[0] = T::one();
        for level in (1..=degree).rev() {
            let x = if level <= k { end } else { start };
            for i in (0..=degree - level).rev() {
                if row[i].is_zero() {
                    continue;
                }
                let low = knots[level - 1 + i].clone();
                let high = knots[degree + i].clone();
                let passed_on = row[i].clone() * ((x.clone() - low.clone()) / (high - low));
                row[i] = row[i].clone() - passed_on.clone();
                row[i + 1] = row[i + 1].clone() + passed_on;
            }
        }
    }
    matrix
}

//! The determinant of a generically exact complex: an alternating product of minors (Cayley's method).

use itertools::Itertools;

use super::expansion::is_odd;
use super::{Matrix, determinant, independent_columns};
use crate::algebra::Complex;
use crate::context::Context;
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::FiniteField;
use crate::poly::{Fraction, Poly};

/// Square submatrices of the maps, each on the rows that the one before left out of its columns.
pub struct ComplexMinors {
    squares: Vec<Matrix>,
    /// Makes the result independent of the choice.
    negative: bool,
}

impl ComplexMinors {
    /// None if the complex is not exact at random points.
    pub fn choose(complex: &Complex, cx: &Context) -> Result<Option<Self>> {
        let mut rng = cx.rng(complex);
        let choice = retry(6, |_| {
            let (mut rows, mut chosen) = (
                (0..complex.first.len()).collect_vec(),
                Self {
                    squares: vec![],
                    negative: false,
                },
            );
            for map in &complex.maps {
                cx.check()?;
                let weight = |&j: &usize| {
                    rows.iter()
                        .map(|&i| map.entries[(i, j)].total_degree())
                        .max()
                };
                let order = (0..map.columns())
                    .sorted_by_cached_key(weight)
                    .collect_vec();
                let columns = independent_columns(&map.select(&rows, &order), &mut rng)?
                    .iter()
                    .map(|&k| order[k])
                    .sorted()
                    .collect_vec();
                (columns.len() == rows.len()).lucky()?;
                chosen.squares.push(map.select(&rows, &columns));
                rows = (0..map.columns())
                    .filter(|j| columns.binary_search(j).is_err())
                    .collect();
                chosen.negative ^= is_odd(&[columns, rows.clone()].concat());
            }
            rows.is_empty().then_some(chosen).lucky()
        });
        match choice {
            Err(Error::Unlucky) => Ok(None),
            other => other.map(Some),
        }
    }

    pub fn evaluate<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<F::Elem> {
        let mut value = field.small(if self.negative { -1 } else { 1 });
        for (i, square) in self.squares.iter().enumerate() {
            let minor = square.evaluate(field, point)?.determinant(field);
            value = if i % 2 == 0 {
                field.mul(&value, &minor)
            } else {
                field.quotient(&value, &minor).lucky()?
            };
        }
        Ok(value)
    }

    /// From the last map backwards, since the partial quotients are mostly polynomials.
    pub fn determinant(&self, complex: &Complex, cx: &Context) -> Result<Fraction> {
        let mut value = Fraction::whole(&Poly::integer(
            &complex.ring,
            if self.negative { -1 } else { 1 },
        ));
        for square in self.squares.iter().rev() {
            let numerator = determinant(square, cx)?.mul(&value.denominator, cx)?;
            value = match numerator.exact_quotient(&value.numerator, cx)? {
                Some(quotient) => Fraction::whole(&quotient),
                None => Fraction::new(&numerator, &value.numerator, cx)?,
            };
        }
        Ok(value)
    }
}

/// Zero if the ranks allow exactness but the complex is not exact.
pub fn determinant_of_complex(complex: &Complex, cx: &Context) -> Result<Fraction> {
    let ranks = complex.modules().map(<[_]>::len).collect_vec();
    let euler = ranks.iter().rev().fold(0, |sum, &rank| rank as i64 - sum);
    ensure!(
        euler == 0,
        "the ranks {} have the alternating sum {euler}, so the complex is not exact and has no determinant; gcdMinors may still apply",
        ranks.iter().join(", ")
    );
    ensure!(
        !complex.ring.is_quotient(),
        "the determinant of a complex needs a polynomial ring, not a quotient"
    );
    complex.check_squares_to_zero(cx)?;
    ComplexMinors::choose(complex, cx)?.map_or_else(
        || Ok(Fraction::whole(&Poly::zero(&complex.ring))),
        |minors| minors.determinant(complex, cx),
    )
}

//! The determinant of a generically exact complex, by Cayley's method.
//!
//! Take a nonzero maximal minor of the first map. On the columns that it leaves out, which are rows
//! of the second map, take a maximal minor of that, and so on. The alternating product of these
//! minors does not depend on the choices, up to a sign (Gelfand, Kapranov and Zelevinsky,
//! *Discriminants, Resultants and Multidimensional Determinants*, Appendix A).

use itertools::Itertools;

use super::expansion::is_odd;
use super::rank::{degree_bound, independent_columns};
use super::square::determinant;
use crate::algebra::{Complex, Matrix};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::FiniteField;
use crate::poly::{Fraction, Poly, Ring};

/// The attempts that must fail before a complex counts as not exact. For an exact one, each map
/// spoils an attempt once in 1,024 times at most.
const ATTEMPTS: usize = 6;

/// Square submatrices of the maps, each on the rows that the one before left out of its columns.
pub struct ComplexMinors {
    ring: Ring,
    squares: Vec<Matrix>,
    /// 1 or -1, which makes the result independent of the choice.
    sign: i64,
}

impl ComplexMinors {
    /// None if the complex is not exact at random points.
    pub fn choose(complex: &Complex, cx: &Context) -> Result<Option<Self>> {
        let mut rng = cx.rng(complex);
        match retry(ATTEMPTS, |_| Self::attempt(complex, &mut rng, cx)) {
            Err(Error::Unlucky) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    fn attempt(complex: &Complex, rng: &mut Rng, cx: &Context) -> Result<Self> {
        let mut rows = (0..complex.first.len()).collect_vec();
        let mut squares = Vec::new();
        let mut sign = 1;
        for map in &complex.maps {
            cx.check()?;
            let columns = lightest_basis(map, &rows, rng)?;
            squares.push(map.select(&rows, &columns));
            let is_left_out = |j: &usize| columns.binary_search(j).is_err();
            rows = (0..map.columns()).filter(is_left_out).collect();
            if is_odd(&[&columns[..], &rows].concat()) {
                sign = -sign;
            }
        }
        rows.is_empty().lucky()?;
        Ok(Self {
            ring: complex.ring.clone(),
            squares,
            sign,
        })
    }

    /// The submatrices. Up to a sign, the determinant is the first minor over the second, times
    /// the third, and so on.
    pub fn squares(&self) -> &[Matrix] {
        &self.squares
    }

    /// A bound on the total degree of the product of all the minors.
    pub fn degree_bound(&self) -> usize {
        let squares = self.squares.iter();
        squares.map(|part| degree_bound(part, part.rows())).sum()
    }

    /// The determinant at a point; unlucky where a minor in the denominator vanishes.
    pub fn evaluate<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<F::Elem> {
        let mut value = field.small(self.sign);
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

    /// The determinant of the complex.
    pub fn determinant(&self, cx: &Context) -> Result<Fraction> {
        // From the last map backwards, since the partial quotients are mostly polynomials.
        let mut tail = Fraction::whole(&Poly::integer(&self.ring, self.sign));
        for square in self.squares.iter().rev() {
            let numerator = determinant(square, cx)?.mul(&tail.denominator, cx)?;
            tail = match numerator.exact_quotient(&tail.numerator, cx)? {
                Some(quotient) => Fraction::whole(&quotient),
                None => Fraction::new(&numerator, &tail.numerator, cx)?,
            };
        }
        Ok(tail)
    }
}

/// Columns of low degree, in increasing order, that make a nonzero minor with these rows.
fn lightest_basis(map: &Matrix, rows: &[usize], rng: &mut Rng) -> Result<Vec<usize>> {
    let degree = |&j: &usize| {
        rows.iter()
            .map(|&i| map.entries[(i, j)].total_degree())
            .max()
    };
    let order = (0..map.columns())
        .sorted_by_cached_key(degree)
        .collect_vec();
    let places = independent_columns(&map.select(rows, &order), rng)?;
    (places.len() == rows.len()).lucky()?;
    Ok(places.iter().map(|&place| order[place]).sorted().collect())
}

/// The determinant of a complex; zero if the ranks allow exactness but the complex is not exact.
pub fn determinant_of_complex(complex: &Complex, cx: &Context) -> Result<Fraction> {
    let ranks = complex.modules().map(<[_]>::len).collect_vec();
    let euler = ranks.iter().rev().fold(0, |sum, &rank| rank as i64 - sum);
    ensure!(
        euler == 0,
        "the ranks {} have the alternating sum {euler}, so the complex is not exact and has no \
         determinant; gcdMinors may still apply",
        ranks.iter().join(", ")
    );
    ensure!(
        !complex.ring.is_quotient(),
        "the determinant of a complex needs a polynomial ring, not a quotient"
    );
    complex.check_squares_to_zero(cx)?;
    match ComplexMinors::choose(complex, cx)? {
        Some(minors) => minors.determinant(cx),
        None => Ok(Fraction::whole(&Poly::zero(&complex.ring))),
    }
}

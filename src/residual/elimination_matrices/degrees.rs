//! The degrees of residual and determinantal resultants, from Chern classes.
//!
//! The given degrees may be polynomials, so that the formulas can be read off in general.

use itertools::Itertools;

use crate::algebra::Matrix;
use crate::algebra::determinant::determinant;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

/// The degrees that describe a resultant.
pub struct ResultantDegrees {
    /// The degree in which its matrix is taken.
    pub of_matrix: Poly,
    /// Its degree in the coefficients of each form or column.
    pub in_coefficients: Vec<Poly>,
}

/// The first coefficients of a power series in t.
struct Series(Vec<Poly>);

impl Series {
    /// The product of all 1 + d t over that of all 1 + k t, up to t^order.
    fn quotient(ring: &Ring, d: &[Poly], k: &[Poly], order: usize, cx: &Context) -> Result<Self> {
        let mut c = vec![Poly::zero(ring); order + 1];
        c[0] = Poly::one(ring);
        for factor in d {
            for i in (1..=order).rev() {
                c[i] = &c[i] + &c[i - 1].mul(factor, cx)?;
            }
        }
        for divisor in k {
            for i in 1..=order {
                c[i] = &c[i] - &c[i - 1].mul(divisor, cx)?;
            }
        }
        Ok(Self(c))
    }

    /// The coefficient of t^(plus - minus), which is zero for a negative power.
    fn at(&self, plus: usize, minus: usize) -> Poly {
        match plus.checked_sub(minus) {
            Some(power) => self.0[power].clone(),
            None => Poly::zero(self.0[0].ring()),
        }
    }
}

fn without(degrees: &[Poly], place: usize) -> Vec<Poly> {
    [&degrees[..place], &degrees[place + 1..]].concat()
}

/// The sum of the `count` smallest. Polynomials are compared by their leading terms.
fn sum_of_least(ring: &Ring, degrees: &[Poly], count: usize) -> Poly {
    let increasing = degrees.iter().sorted_by(|a, b| a.compare(b));
    Poly::sum(ring, increasing.take(count))
}

fn times(count: usize, degree: &Poly, cx: &Context) -> Result<Poly> {
    Poly::integer(degree.ring(), count).mul(degree, cx)
}

/// For m + 1 forms of degrees d on P^m that contain a complete intersection of degrees k. Any m of
/// them meet in the product of their degrees, less the excess on the complete intersection (Fulton,
/// *Intersection Theory*, 9.1.1).
pub fn residual_intersection_degrees(
    ring: &Ring,
    d: &[Poly],
    k: &[Poly],
    cx: &Context,
) -> Result<ResultantDegrees> {
    ensure!(
        !k.is_empty() && k.len() < d.len(),
        "expected more forms than the complete intersection has, which is at least one"
    );
    limits::VARIABLES.admit(d.len())?;
    let m = d.len() - 1;
    let dimension = m - k.len();
    let degree_of_base = Poly::product(ring, k, cx)?;
    let mut in_coefficients = Vec::new();
    for i in 0..d.len() {
        let others = without(d, i);
        let classes = Series::quotient(ring, &others, k, dimension, cx)?;
        let excess = degree_of_base.mul(&classes.at(dimension, 0), cx)?;
        in_coefficients.push(&Poly::product(ring, &others, cx)? - &excess);
    }
    let macaulay = &Poly::sum(ring, d) - &Poly::integer(ring, m);
    Ok(ResultantDegrees {
        of_matrix: &macaulay - &times(dimension + 2, &sum_of_least(ring, k, 1), cx)?,
        in_coefficients,
    })
}

/// For the points where a matrix with entries of degrees d_j - k_i has at most this rank. By Thom
/// and Porteous their class is a determinant of Chern classes, and the degree in column j is its
/// derivative by d_j.
pub fn determinantal_degrees(
    ring: &Ring,
    rank: usize,
    d: &[Poly],
    k: &[Poly],
    cx: &Context,
) -> Result<ResultantDegrees> {
    ensure!(
        rank < k.len() && k.len() <= d.len(),
        "expected a rank below the number of rows, and no more rows than columns"
    );
    limits::VARIABLES.admit(d.len())?;
    let size = k.len() - rank;
    let diagonal = d.len() - rank;
    let classes = Series::quotient(ring, d, k, diagonal + size, cx)?;
    let mut in_coefficients = Vec::new();
    for column in 0..d.len() {
        // The derivative of the series by d_j is t times the series without that factor.
        let others = Series::quotient(ring, &without(d, column), k, diagonal + size, cx)?;
        let mut derivative = Poly::zero(ring);
        for derived_row in 0..size {
            let entry = |i: usize, j: usize| match i == derived_row {
                true => others.at(diagonal + j, i + 1),
                false => classes.at(diagonal + j, i),
            };
            let matrix = Matrix::new(ring, Dense::from_fn(size, size, entry));
            derivative = &derivative + &determinant(&matrix, cx)?;
        }
        in_coefficients.push(derivative);
    }
    let difference = times(size, &(&Poly::sum(ring, d) - &Poly::sum(ring, k)), cx)?;
    let least = times(d.len() - k.len(), &sum_of_least(ring, k, size), cx)?;
    Ok(ResultantDegrees {
        of_matrix: &(&difference - &least) - &Poly::integer(ring, size * diagonal - 1),
        in_coefficients,
    })
}

//! The Eagon-Northcott complex of a matrix, of which the Koszul complex is the case of one row.
//!
//! For a q x r matrix, F_1 is the q-th exterior power of the source, and F_(i+1) the (q+i)-th tensored with the
//! i-th divided power of the dual of the target. Basis vectors are ordered by subset, then by monomial.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::subsets::{subset_position, subsets};
use super::{Complex, Matrix, determinant};
use crate::arith::integer::choose;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::Degree;

pub fn eagon_northcott(matrix: &Matrix, cx: &Context) -> Result<Complex> {
    let (q, r) = (matrix.rows(), matrix.columns());
    ensure!(
        1 <= q && q <= r,
        "expected a q x r matrix with 1 <= q <= r, but it is {}; try its transpose",
        matrix.shape()
    );
    let rank = |i: usize| choose(r, q + i).saturating_mul(choose(q + i - 1, i));
    (1..=r - q).try_for_each(|i| {
        limits::ENTRIES
            .admit(rank(i - 1).saturating_mul(rank(i)))
            .map(drop)
    })?;
    let (ring, zero) = (&matrix.ring, matrix.ring.zero_degree());
    let degrees = |i: usize| -> Result<Vec<Degree>> {
        let degree = |(columns, rows): (Vec<usize>, Vec<usize>)| {
            let sum = columns
                .iter()
                .fold(zero.clone(), |sum, &j| &sum + &matrix.source[j]);
            (0..q)
                .chain(rows)
                .fold(sum, |sum, k| &sum - &matrix.target[k])
        };
        Ok(iproduct!(subsets(r, q + i)?, monomials(q, i))
            .map(degree)
            .collect())
    };
    let mut maps = vec![Matrix {
        target: vec![zero.clone()],
        source: degrees(0)?,
        ..determinant::exterior_power(matrix, q, cx)?
    }];
    for i in 1..=r - q {
        let lower: FxHashMap<Vec<usize>, usize> =
            monomials(q, i - 1).into_iter().zip(0..).collect();
        let mut map = Matrix::zero(ring, &maps[i - 1].source, &degrees(i)?)?;
        for (column, (subset, monomial)) in
            iproduct!(subsets(r, q + i)?, monomials(q, i)).enumerate()
        {
            cx.check()?;
            for (place, at) in iproduct!(
                0..subset.len(),
                (0..i).filter(|&at| at == 0 || monomial[at - 1] != monomial[at])
            ) {
                let face = subset_position([&subset[..place], &subset[place + 1..]].concat());
                let row =
                    face * lower.len() + lower[&[&monomial[..at], &monomial[at + 1..]].concat()];
                let entry = &matrix.entries[(monomial[at], subset[place])];
                map.entries[(row, column)] = if place % 2 == 0 {
                    entry.clone()
                } else {
                    -entry
                };
            }
        }
        maps.push(map);
    }
    Ok(Complex {
        ring: ring.clone(),
        first: vec![zero],
        maps,
    })
}

/// As increasing lists of rows, in lexicographic order.
fn monomials(rows: usize, degree: usize) -> Vec<Vec<usize>> {
    (0..rows).combinations_with_replacement(degree).collect()
}

pub fn koszul(row: &Matrix, cx: &Context) -> Result<Complex> {
    ensure!(
        row.rows() == 1,
        "expected a matrix with one row, but it is {}",
        row.shape()
    );
    if row.columns() == 0 {
        return Ok(Complex {
            ring: row.ring.clone(),
            first: vec![row.ring.zero_degree()],
            maps: vec![],
        });
    }
    eagon_northcott(row, cx)
}

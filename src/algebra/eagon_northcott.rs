//! The Eagon-Northcott complex of a matrix, of which the Koszul complex is the case of one row.
//!
//! For a q x r matrix, F_1 is the q-th exterior power of the source, and maps to F_0 by the maximal
//! minors. F_(i+1) is the (q+i)-th exterior power tensored with the i-th divided power of the dual
//! of the target. Its map takes one factor from each side and multiplies by the entry that they
//! select (Eisenbud, *Commutative Algebra*, A2.6).

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::determinant::exterior_power;
use super::{Complex, Matrix, subsets};
use crate::arith::integer::choose;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::Degree;

/// A basis vector of F_(i+1).
#[derive(PartialEq, Eq, Hash)]
struct BasisVector {
    /// The q + i factors of the wedge product, increasing.
    columns: Vec<usize>,
    /// The i factors of the divided monomial, increasing with repeats.
    rows: Vec<usize>,
}

/// The complex of a matrix with no more rows than columns.
pub fn eagon_northcott(matrix: &Matrix, cx: &Context) -> Result<Complex> {
    let q = matrix.rows();
    let r = matrix.columns();
    ensure!(
        1 <= q && q <= r,
        "expected a q x r matrix with 1 <= q <= r, but it is {}; try its transpose",
        matrix.shape()
    );
    let rank = |i: usize| choose(r, q + i).saturating_mul(choose(q + i - 1, i));
    for i in 1..=r - q {
        limits::ENTRIES.admit(rank(i - 1).saturating_mul(rank(i)))?;
    }

    let ring = &matrix.ring;
    let first = vec![ring.zero_degree()];
    let mut lower = basis(matrix, 0)?;
    let minors = exterior_power(matrix, q, cx)?.entries;
    let source = degrees(matrix, &lower);
    let mut maps = vec![Matrix::between(ring, first.clone(), source, minors)];
    for i in 1..=r - q {
        let upper = basis(matrix, i)?;
        maps.push(differential(matrix, &lower, &upper, cx)?);
        lower = upper;
    }
    Ok(Complex {
        ring: ring.clone(),
        first,
        maps,
    })
}

/// The basis of F_(i+1), ordered by wedge product and then lexicographically by monomial.
fn basis(matrix: &Matrix, i: usize) -> Result<Vec<BasisVector>> {
    let wedges = subsets(matrix.columns(), matrix.rows() + i)?;
    let monomials = (0..matrix.rows()).combinations_with_replacement(i);
    let pairs = iproduct!(wedges, monomials.collect_vec());
    let vectors = pairs.map(|(columns, rows)| BasisVector { columns, rows });
    Ok(vectors.collect())
}

/// The degrees of basis vectors, shifted so that F_0 is generated in degree zero.
fn degrees(matrix: &Matrix, basis: &[BasisVector]) -> Vec<Degree> {
    let mut degrees = Vec::new();
    for vector in basis {
        let mut degree = matrix.ring.zero_degree();
        for &column in &vector.columns {
            degree = &degree + &matrix.source[column];
        }
        for row in (0..matrix.rows()).chain(vector.rows.iter().copied()) {
            degree = &degree - &matrix.target[row];
        }
        degrees.push(degree);
    }
    degrees
}

/// The map from the module with the basis `upper` to the one before it.
fn differential(
    matrix: &Matrix,
    lower: &[BasisVector],
    upper: &[BasisVector],
    cx: &Context,
) -> Result<Matrix> {
    let positions: FxHashMap<&BasisVector, usize> = lower.iter().zip(0..).collect();
    let target = degrees(matrix, lower);
    let mut map = Matrix::zero(&matrix.ring, &target, &degrees(matrix, upper))?;
    for (j, vector) in upper.iter().enumerate() {
        cx.check()?;
        for (column_place, &column) in vector.columns.iter().enumerate() {
            // A repeated row sets the same entry again: divided powers bring no multiplicity.
            for (row_place, &row) in vector.rows.iter().enumerate() {
                let face = BasisVector {
                    columns: without(&vector.columns, column_place),
                    rows: without(&vector.rows, row_place),
                };
                let entry = &matrix.entries[(row, column)];
                let is_even = column_place % 2 == 0;
                map.entries[(positions[&face], j)] = if is_even { entry.clone() } else { -entry };
            }
        }
    }
    Ok(map)
}

fn without(factors: &[usize], place: usize) -> Vec<usize> {
    [&factors[..place], &factors[place + 1..]].concat()
}

/// The Koszul complex of a matrix with one row.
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

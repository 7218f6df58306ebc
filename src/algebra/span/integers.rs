//! Spans of columns of integers, by Hermite's normal form, which is their reduced Gröbner basis.
//!
//! The pivot of a column is its last entry that is not zero. In a Hermite basis the pivots are
//! positive and lie in different rows, and every other entry in the row of a pivot is the residue
//! nearest to zero. It is reached by Euclid's algorithm on the columns, one row at a time from the
//! last (Cohen, "A course in computational algebraic number theory", section 2.4). Those operations
//! are invertible over ZZ, so the combinations that end as zero are a basis of the syzygies.

use itertools::Itertools;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::algebra::Matrix;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::poly::{Degree, Poly, Ring};

/// A column, with the combination of the first so many generators that is part of it.
#[derive(Clone)]
struct Tracked {
    entries: Vec<BigInt>,
    combination: Vec<BigInt>,
}

impl Tracked {
    /// Column j of a matrix, with the zero combination of `tracked` generators.
    fn of(matrix: &Matrix, j: usize, tracked: usize) -> Self {
        let entry = |i| matrix.entries[(i, j)].lead_coefficient().to_integer();
        Self {
            entries: (0..matrix.rows()).map(entry).collect(),
            combination: vec![BigInt::zero(); tracked],
        }
    }

    fn numbers(&mut self) -> impl Iterator<Item = &mut BigInt> {
        self.entries.iter_mut().chain(&mut self.combination)
    }

    /// Subtracts the multiple of `other` that leaves in `row` the residue r modulo its positive
    /// entry m with -m/2 < r <= m/2.
    fn reduce(&mut self, other: &Self, row: usize) {
        let modulus = &other.entries[row];
        let (mut quotient, residue) = self.entries[row].div_mod_floor(modulus);
        if residue * 2 > *modulus {
            quotient += 1;
        }
        if !quotient.is_zero() {
            let others = other.entries.iter().chain(&other.combination);
            for (own, other) in self.numbers().zip(others) {
                *own -= &quotient * other;
            }
        }
    }
}

/// An element of a Hermite basis.
struct Pivot {
    row: usize,
    column: Tracked,
}

/// The Hermite basis of the span of some columns of integers.
pub(super) struct Lattice {
    /// By decreasing row.
    pivots: Vec<Pivot>,
    /// The combinations of the tracked generators that the other generators can cancel.
    syzygies: Vec<Vec<BigInt>>,
    tracked: usize,
}

/// Whether a ring is ZZ itself.
pub(super) fn is_integers(ring: &Ring) -> bool {
    ring == Ring::integers()
}

impl Lattice {
    /// The span of the columns, of which the first `tracked` are followed through the operations.
    pub fn new(generators: &Matrix, tracked: usize, cx: &Context) -> Result<Self> {
        limits::ENTRIES.admit(generators.columns().saturating_mul(tracked))?;
        let column = |j| Tracked::of(generators, j, tracked);
        let mut rest = (0..generators.columns()).map(column).collect_vec();
        for (j, column) in rest.iter_mut().enumerate().take(tracked) {
            column.combination[j] = BigInt::one();
        }
        let mut pivots: Vec<Pivot> = Vec::new();
        for row in (0..generators.rows()).rev() {
            if let Some(column) = take_gcd(&mut rest, row, cx)? {
                for earlier in &mut pivots {
                    earlier.column.reduce(&column, row);
                }
                pivots.push(Pivot { row, column });
            }
        }
        Ok(Self {
            pivots,
            syzygies: rest.into_iter().map(|column| column.combination).collect(),
            tracked,
        })
    }

    /// The basis, by increasing row of the pivot.
    pub fn basis(&self, ambient: &[Degree]) -> Result<Matrix> {
        let columns = self
            .pivots
            .iter()
            .rev()
            .map(|pivot| pivot.column.entries.clone());
        to_matrix(ambient, columns)
    }

    /// The rows of the pivots, in increasing order.
    pub fn pivot_rows(&self) -> impl Iterator<Item = usize> {
        self.pivots.iter().rev().map(|pivot| pivot.row)
    }

    /// The Hermite basis of the combinations of the tracked generators that the others span.
    pub fn syzygies(self, source: &[Degree], cx: &Context) -> Result<Matrix> {
        Self::new(&to_matrix(source, self.syzygies)?, 0, cx)?.basis(source)
    }

    /// Each column reduced by the basis. Its combination is then minus what was taken off.
    fn reduce(&self, vectors: &Matrix, cx: &Context) -> Result<Vec<Tracked>> {
        let mut reduced = Vec::new();
        for j in 0..vectors.columns() {
            cx.check()?;
            let mut column = Tracked::of(vectors, j, self.tracked);
            for pivot in &self.pivots {
                column.reduce(&pivot.column, pivot.row);
            }
            reduced.push(column);
        }
        Ok(reduced)
    }

    /// The normal form of each column.
    pub fn remainders(&self, vectors: &Matrix, cx: &Context) -> Result<Matrix> {
        let columns = self
            .reduce(vectors, cx)?
            .into_iter()
            .map(|column| column.entries);
        Ok(vectors.with_entries(to_matrix(&vectors.target, columns)?.entries))
    }

    /// The coefficients of the tracked generators in what each column exceeds its normal form by.
    pub fn quotients(&self, vectors: &Matrix, source: &[Degree], cx: &Context) -> Result<Matrix> {
        let columns = self
            .reduce(vectors, cx)?
            .into_iter()
            .map(|column| column.combination);
        Ok(to_matrix(source, columns)?.negated())
    }
}

/// Runs Euclid's algorithm on the entries in `row`, and takes out the one column that keeps a
/// nonzero entry there. Dividing all by the smallest keeps the other entries small.
fn take_gcd(columns: &mut Vec<Tracked>, row: usize, cx: &Context) -> Result<Option<Tracked>> {
    loop {
        cx.check()?;
        let nonzero = columns
            .iter()
            .positions(|column| !column.entries[row].is_zero());
        let Some(smallest) = nonzero.min_by_key(|&j| columns[j].entries[row].magnitude()) else {
            return Ok(None);
        };
        let mut divisor = columns.remove(smallest);
        if divisor.entries[row].is_negative() {
            for number in divisor.numbers() {
                *number = -&*number;
            }
        }
        for column in columns.iter_mut() {
            column.reduce(&divisor, row);
        }
        if columns.iter().all(|column| column.entries[row].is_zero()) {
            return Ok(Some(divisor));
        }
        columns.push(divisor);
    }
}

fn to_matrix(target: &[Degree], columns: impl IntoIterator<Item = Vec<BigInt>>) -> Result<Matrix> {
    let ring = Ring::integers();
    let to_column =
        |column: Vec<BigInt>| column.into_iter().map(|n| Poly::integer(ring, n)).collect();
    Matrix::from_columns(
        ring,
        target,
        &columns.into_iter().map(to_column).collect_vec(),
    )
}

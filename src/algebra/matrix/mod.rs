//! Matrices of polynomials, as maps of degree zero between graded free modules.
//!
//! A free module is given by the degrees of its basis vectors. The matrix is homogeneous if every
//! entry (i, j) is zero or homogeneous of degree `source[j] - target[i]`.

mod arithmetic;
mod blocks;
mod determinant;
mod echelon;
mod numbers;
mod smith;

use itertools::{Itertools, iproduct};

pub use arithmetic::tensor_degrees;
pub use smith::DiagonalForm;

use crate::arith::Finite;
use crate::error::Result;
use crate::groebner::Column;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};

/// A map of graded free modules.
#[derive(Clone, PartialEq, Hash)]
pub struct Matrix {
    /// The ring of all the entries.
    pub ring: Ring,
    /// Column j is the image of basis vector j of the source.
    pub entries: Dense<Poly>,
    /// The degree of each row's basis vector.
    pub target: Vec<Degree>,
    /// The degree of each column's basis vector.
    pub source: Vec<Degree>,
}

/// The degrees of the dual basis.
pub fn dual_degrees(degrees: &[Degree]) -> Vec<Degree> {
    degrees.iter().map(|degree| -degree).collect()
}

/// Every degree raised by `shift`.
pub fn shifted_degrees(degrees: &[Degree], shift: &Degree) -> Vec<Degree> {
    degrees.iter().map(|degree| degree + shift).collect()
}

/// The componentwise largest degree of a term in column j; a column of zeros has none.
fn column_degree(entries: &Dense<Poly>, target: &[Degree], j: usize) -> Option<Degree> {
    (0..entries.rows)
        .filter_map(|i| Some(&entries[(i, j)].degree()? + &target[i]))
        .reduce(|a, b| a.join(&b))
}

impl Matrix {
    /// The map with these entries between the free modules of these degrees.
    pub fn between(
        ring: &Ring,
        target: Vec<Degree>,
        source: Vec<Degree>,
        entries: Dense<Poly>,
    ) -> Self {
        Self {
            ring: ring.clone(),
            entries,
            target,
            source,
        }
    }

    /// The map into a given target. Each column gets the largest degree of its terms.
    pub fn into_target(ring: &Ring, target: Vec<Degree>, entries: Dense<Poly>) -> Self {
        let source = (0..entries.columns)
            .map(|j| column_degree(&entries, &target, j).unwrap_or_else(|| ring.zero_degree()))
            .collect();
        Self::between(ring, target, source, entries)
    }

    /// The map into the free module whose basis has degree zero.
    pub fn new(ring: &Ring, entries: Dense<Poly>) -> Self {
        Self::into_target(ring, vec![ring.zero_degree(); entries.rows], entries)
    }

    /// The matrix of one row.
    pub fn row(ring: &Ring, entries: Vec<Poly>) -> Self {
        let row = Dense {
            rows: 1,
            columns: entries.len(),
            entries,
        };
        Self::new(ring, row)
    }

    /// The map into `target` with these columns.
    pub fn from_columns(ring: &Ring, target: &[Degree], columns: &[Column]) -> Result<Self> {
        limits::ENTRIES.admit(target.len().saturating_mul(columns.len()))?;
        let entries = Dense::from_fn(target.len(), columns.len(), |i, j| columns[j][i].clone());
        Ok(Self::into_target(ring, target.to_vec(), entries))
    }

    /// The zero map.
    pub fn zero(ring: &Ring, target: &[Degree], source: &[Degree]) -> Result<Self> {
        limits::ENTRIES.admit(target.len().saturating_mul(source.len()))?;
        let zeros = Dense::filled(target.len(), source.len(), Poly::zero(ring));
        Ok(Self::between(ring, target.to_vec(), source.to_vec(), zeros))
    }

    /// The map from the zero module.
    pub fn empty(ring: &Ring, target: &[Degree]) -> Self {
        let no_columns = Dense::filled(target.len(), 0, Poly::zero(ring));
        Self::between(ring, target.to_vec(), vec![], no_columns)
    }

    /// The identity of the free module of these degrees.
    pub fn identity(ring: &Ring, degrees: &[Degree]) -> Result<Self> {
        let mut identity = Self::zero(ring, degrees, degrees)?;
        for i in 0..degrees.len() {
            identity.entries[(i, i)] = Poly::one(ring);
        }
        Ok(identity)
    }

    /// The same entries between other free modules of the same ranks.
    pub fn regraded(self, target: &[Degree], source: &[Degree]) -> Self {
        Self::between(&self.ring, target.to_vec(), source.to_vec(), self.entries)
    }

    /// The same columns in the same target, each with the largest degree of its terms.
    pub fn with_column_degrees(&self) -> Self {
        Self::into_target(&self.ring, self.target.clone(), self.entries.clone())
    }

    /// The same map between the modules whose degrees are all raised by `shift`.
    pub fn shifted(self, shift: &Degree) -> Self {
        let target = shifted_degrees(&self.target, shift);
        let source = shifted_degrees(&self.source, shift);
        Self::between(&self.ring, target, source, self.entries)
    }

    /// The rank of the target.
    pub fn rows(&self) -> usize {
        self.entries.rows
    }

    /// The rank of the source.
    pub fn columns(&self) -> usize {
        self.entries.columns
    }

    /// The size, for a message: "2 x 3".
    pub fn shape(&self) -> String {
        format!("{} x {}", self.rows(), self.columns())
    }

    /// A copy of column j.
    pub fn column(&self, j: usize) -> Column {
        (0..self.rows())
            .map(|i| self.entries[(i, j)].clone())
            .collect()
    }

    /// A copy of every column.
    pub fn all_columns(&self) -> Vec<Column> {
        (0..self.columns()).map(|j| self.column(j)).collect()
    }

    /// The entries, row by row.
    pub fn elements(&self) -> &[Poly] {
        &self.entries.entries
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.elements().iter().all(Poly::is_zero)
    }

    /// Whether every entry is a number.
    pub fn is_constant(&self) -> bool {
        self.elements().iter().all(Poly::is_constant)
    }

    /// Whether the map respects the grading. None does over inhomogeneous relations, since the
    /// ring is then not graded.
    pub fn is_homogeneous(&self) -> bool {
        let mut places = iproduct!(0..self.rows(), 0..self.columns());
        self.ring.is_homogeneous() && places.all(|(i, j)| self.entry_is_homogeneous(i, j))
    }

    fn entry_is_homogeneous(&self, i: usize, j: usize) -> bool {
        let entry = &self.entries[(i, j)];
        match entry.degree() {
            Some(degree) => entry.is_homogeneous() && &degree + &self.target[i] == self.source[j],
            None => true,
        }
    }

    /// The variables that occur, in increasing order.
    pub fn support(&self) -> Vec<usize> {
        let nonconstant = self.elements().iter().filter(|f| !f.is_constant());
        nonconstant
            .flat_map(Poly::support)
            .sorted()
            .dedup()
            .collect()
    }

    /// Applies `f` to each entry, and keeps the ring and the degrees.
    pub fn map(&self, f: impl FnMut(&Poly) -> Result<Poly>) -> Result<Self> {
        Ok(self.with_entries(self.entries.try_map(f)?))
    }

    /// Another map between the same free modules.
    pub fn with_entries(&self, entries: Dense<Poly>) -> Self {
        let target = self.target.clone();
        Self::between(&self.ring, target, self.source.clone(), entries)
    }

    /// The values of the entries at a point over a finite field.
    pub fn evaluate<F: Finite>(&self, field: &F, point: &[F::Elem]) -> Result<Dense<F::Elem>> {
        self.entries.try_map(|f| {
            if f.is_zero() {
                Ok(field.zero())
            } else {
                f.evaluate(field, point)
            }
        })
    }

    /// The map between the dual modules.
    pub fn transpose(&self) -> Self {
        let target = dual_degrees(&self.source);
        let source = dual_degrees(&self.target);
        Self::between(&self.ring, target, source, self.entries.transpose())
    }

    /// The submatrix of these rows and columns, in the order given.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let target = rows.iter().map(|&i| self.target[i].clone()).collect();
        let source = columns.iter().map(|&j| self.source[j].clone()).collect();
        let entries = self.entries.select(rows, columns);
        Self::between(&self.ring, target, source, entries)
    }

    /// The submatrix of these columns.
    pub fn select_columns(&self, columns: &[usize]) -> Self {
        self.select(&(0..self.rows()).collect_vec(), columns)
    }

    /// The submatrix of the columns that are not zero.
    pub fn without_zero_columns(&self) -> Self {
        self.select_columns(&self.nonzero_columns())
    }

    /// The positions of the columns that are not zero.
    pub fn nonzero_columns(&self) -> Vec<usize> {
        (0..self.columns())
            .filter(|&j| (0..self.rows()).any(|i| !self.entries[(i, j)].is_zero()))
            .collect()
    }
}

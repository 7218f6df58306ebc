//! A map of graded free modules.

use itertools::{Itertools, iproduct};

use crate::arith::Finite;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::groebner::Column;
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};

#[derive(Clone, PartialEq, Hash)]
pub struct Matrix {
    pub ring: Ring,
    pub entries: Dense<Poly>,
    /// The degree of each row's basis vector.
    pub target: Vec<Degree>,
    /// The degree of each column's basis vector.
    pub source: Vec<Degree>,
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

    /// Each column gets the largest degree of its entries.
    pub fn into_target(ring: &Ring, target: Vec<Degree>, entries: Dense<Poly>) -> Self {
        let degrees = |j| {
            target
                .iter()
                .enumerate()
                .filter_map(|(i, row)| Some(&entries[(i, j)].degree()? + row))
                .reduce(|a, b| a.join(&b))
        };
        let source = (0..entries.columns)
            .map(|j| degrees(j).unwrap_or_else(|| ring.zero_degree()))
            .collect();
        Self {
            ring: ring.clone(),
            entries,
            target,
            source,
        }
    }

    pub fn new(ring: &Ring, entries: Dense<Poly>) -> Self {
        Self::into_target(ring, vec![ring.zero_degree(); entries.rows], entries)
    }

    pub fn row(ring: &Ring, entries: Vec<Poly>) -> Self {
        Self::new(
            ring,
            Dense {
                rows: 1,
                columns: entries.len(),
                entries,
            },
        )
    }

    pub fn from_columns(ring: &Ring, target: &[Degree], columns: &[Column]) -> Result<Self> {
        limits::ENTRIES.admit(target.len().saturating_mul(columns.len()))?;
        Ok(Self::into_target(
            ring,
            target.to_vec(),
            Dense::from_fn(target.len(), columns.len(), |i, j| columns[j][i].clone()),
        ))
    }

    pub fn zero(ring: &Ring, target: &[Degree], source: &[Degree]) -> Result<Self> {
        limits::ENTRIES.admit(target.len().saturating_mul(source.len()))?;
        let entries = Dense::filled(target.len(), source.len(), Poly::zero(ring));
        Ok(Self {
            ring: ring.clone(),
            entries,
            target: target.to_vec(),
            source: source.to_vec(),
        })
    }

    /// The map from the zero module.
    pub fn empty(ring: &Ring, target: &[Degree]) -> Self {
        Self::into_target(
            ring,
            target.to_vec(),
            Dense::filled(target.len(), 0, Poly::zero(ring)),
        )
    }

    pub fn identity(ring: &Ring, degrees: &[Degree]) -> Result<Self> {
        let mut identity = Self::zero(ring, degrees, degrees)?;
        (0..degrees.len()).for_each(|i| identity.entries[(i, i)] = Poly::one(ring));
        Ok(identity)
    }

    pub fn rows(&self) -> usize {
        self.entries.rows
    }

    pub fn columns(&self) -> usize {
        self.entries.columns
    }

    pub fn shape(&self) -> String {
        format!("{} x {}", self.rows(), self.columns())
    }

    pub fn column(&self, j: usize) -> Column {
        (0..self.rows())
            .map(|i| self.entries[(i, j)].clone())
            .collect()
    }

    pub fn all_columns(&self) -> Vec<Column> {
        (0..self.columns()).map(|j| self.column(j)).collect()
    }

    /// Row by row.
    pub fn elements(&self) -> &[Poly] {
        &self.entries.entries
    }

    pub fn is_zero(&self) -> bool {
        self.elements().iter().all(Poly::is_zero)
    }

    pub fn is_homogeneous(&self) -> bool {
        let fits = |(i, j): (usize, usize)| {
            let f = &self.entries[(i, j)];
            f.is_homogeneous()
                && f.degree()
                    .is_none_or(|degree| &degree + &self.target[i] == self.source[j])
        };
        iproduct!(0..self.rows(), 0..self.columns()).all(fits)
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        self.elements()
            .iter()
            .filter(|f| !f.is_constant())
            .flat_map(Poly::support)
            .sorted()
            .dedup()
            .collect()
    }

    pub fn map(&self, f: impl FnMut(&Poly) -> Result<Poly>) -> Result<Self> {
        Ok(Self {
            ring: self.ring.clone(),
            entries: self.entries.try_map(f)?,
            target: self.target.clone(),
            source: self.source.clone(),
        })
    }

    pub fn evaluate<F: Finite>(&self, field: &F, point: &[F::Elem]) -> Result<Dense<F::Elem>> {
        self.entries.try_map(|f| {
            if f.is_zero() {
                Ok(field.zero())
            } else {
                f.evaluate(field, point)
            }
        })
    }

    pub fn transpose(&self) -> Self {
        let dual = |degrees: &[Degree]| degrees.iter().map(|d| -d).collect();
        Self {
            ring: self.ring.clone(),
            entries: self.entries.transpose(),
            target: dual(&self.source),
            source: dual(&self.target),
        }
    }

    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let pick = |degrees: &[Degree], chosen: &[usize]| {
            chosen.iter().map(|&i| degrees[i].clone()).collect()
        };
        Self {
            ring: self.ring.clone(),
            entries: self.entries.select(rows, columns),
            target: pick(&self.target, rows),
            source: pick(&self.source, columns),
        }
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        self.select(&(0..self.rows()).collect_vec(), columns)
    }

    pub fn without_zero_columns(&self) -> Self {
        self.select_columns(
            &(0..self.columns())
                .filter(|&j| (0..self.rows()).any(|i| !self.entries[(i, j)].is_zero()))
                .collect_vec(),
        )
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        ensure!(
            self.shape() == other.shape(),
            "cannot add matrices of sizes {} and {}",
            self.shape(),
            other.shape()
        );
        let entries = Dense::from_fn(self.rows(), self.columns(), |i, j| {
            &self.entries[(i, j)] + &other.entries[(i, j)]
        });
        let sum = Self {
            entries,
            ..self.clone()
        };
        Ok(if sum.is_homogeneous() {
            sum
        } else {
            Self::into_target(&self.ring, sum.target, sum.entries)
        })
    }

    pub fn scale(&self, factor: &Poly, cx: &Context) -> Result<Self> {
        let shift = factor.degree().unwrap_or_else(|| self.ring.zero_degree());
        Ok(Self {
            source: self.source.iter().map(|d| d + &shift).collect(),
            ..self.map(|f| f.mul(factor, cx))?
        })
    }

    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        ensure!(
            self.columns() == other.rows(),
            "cannot multiply matrices of sizes {} and {}",
            self.shape(),
            other.shape()
        );
        let mut product = Self::zero(&self.ring, &self.target, &other.source)?;
        for i in 0..self.rows() {
            cx.check()?;
            let row = self
                .entries
                .row(i)
                .iter()
                .enumerate()
                .filter(|(_, f)| !f.is_zero())
                .collect_vec();
            for j in 0..other.columns() {
                let pairs = row
                    .iter()
                    .map(|&(k, f)| (f, &other.entries[(k, j)]))
                    .filter(|(_, g)| !g.is_zero());
                let terms: Vec<Poly> = pairs.map(|(f, g)| f.mul(g, cx)).try_collect()?;
                product.entries[(i, j)] = Poly::sum(&self.ring, &terms);
            }
        }
        Ok(if self.source == other.target {
            product
        } else {
            Self::into_target(&self.ring, product.target, product.entries)
        })
    }

    pub fn beside(&self, other: &Self) -> Result<Self> {
        ensure!(
            self.rows() == other.rows(),
            "matrices of sizes {} and {} do not have the same number of rows",
            self.shape(),
            other.shape()
        );
        limits::ENTRIES.admit(self.elements().len() + other.elements().len())?;
        let (entries, target) = (
            Dense::beside(&[&self.entries, &other.entries]),
            self.target.clone(),
        );
        Ok(if target == other.target {
            Self {
                ring: self.ring.clone(),
                entries,
                target,
                source: [&self.source[..], &other.source].concat(),
            }
        } else {
            Self::into_target(&self.ring, target, entries)
        })
    }

    pub fn above(&self, other: &Self) -> Result<Self> {
        ensure!(
            self.columns() == other.columns(),
            "matrices of sizes {} and {} do not have the same number of columns",
            self.shape(),
            other.shape()
        );
        limits::ENTRIES.admit(self.elements().len() + other.elements().len())?;
        let entries = Dense {
            rows: self.rows() + other.rows(),
            columns: self.columns(),
            entries: [self.elements(), other.elements()].concat(),
        };
        let target = [&self.target[..], &other.target].concat();
        Ok(if self.source == other.source {
            Self {
                ring: self.ring.clone(),
                entries,
                target,
                source: self.source.clone(),
            }
        } else {
            Self::into_target(&self.ring, target, entries)
        })
    }

    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        let upper = self.beside(&Self::zero(&self.ring, &self.target, &other.source)?)?;
        upper.above(&Self::zero(&self.ring, &other.target, &self.source)?.beside(other)?)
    }

    pub fn tensor(&self, other: &Self, cx: &Context) -> Result<Self> {
        self.kronecker(other, |f, g| f.mul(g, cx))
    }

    /// The block matrix of all values of a bilinear operation.
    pub fn kronecker(
        &self,
        other: &Self,
        operation: impl Fn(&Poly, &Poly) -> Result<Poly>,
    ) -> Result<Self> {
        let sums = |a: &[Degree], b: &[Degree]| {
            limits::RANK
                .admit(a.len() * b.len())
                .map(|_| iproduct!(a, b).map(|(a, b)| a + b).collect_vec())
        };
        let mut product = Self::zero(
            &self.ring,
            &sums(&self.target, &other.target)?,
            &sums(&self.source, &other.source)?,
        )?;
        for (i, j) in iproduct!(0..self.rows(), 0..self.columns())
            .filter(|&place| !self.entries[place].is_zero())
        {
            for (k, l) in iproduct!(0..other.rows(), 0..other.columns()) {
                product.entries[(i * other.rows() + k, j * other.columns() + l)] =
                    operation(&self.entries[(i, j)], &other.entries[(k, l)])?;
            }
        }
        Ok(product)
    }
}

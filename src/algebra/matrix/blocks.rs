//! Matrices put together from blocks.

use itertools::iproduct;

use super::Matrix;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Ring};

impl Matrix {
    /// Fails unless the two can stand side by side.
    pub fn check_same_rows(&self, other: &Self) -> Result<()> {
        ensure!(
            self.rows() == other.rows(),
            "matrices of sizes {} and {} do not have the same number of rows",
            self.shape(),
            other.shape()
        );
        Ok(())
    }

    /// Fails unless one can stand above the other.
    pub fn check_same_columns(&self, other: &Self) -> Result<()> {
        ensure!(
            self.columns() == other.columns(),
            "matrices of sizes {} and {} do not have the same number of columns",
            self.shape(),
            other.shape()
        );
        Ok(())
    }

    /// The columns of `self`, then those of `other`, in the target of `self`.
    pub fn beside(&self, other: &Self) -> Result<Self> {
        self.check_same_rows(other)?;
        limits::ENTRIES.admit(self.elements().len() + other.elements().len())?;
        let entries = Dense::beside(&[&self.entries, &other.entries]);
        let target = self.target.clone();
        if self.target != other.target {
            return Ok(Self::into_target(&self.ring, target, entries));
        }
        let source = [&self.source[..], &other.source].concat();
        Ok(Self::between(&self.ring, target, source, entries))
    }

    /// The rows of `self`, then those of `other`.
    pub fn above(&self, other: &Self) -> Result<Self> {
        self.check_same_columns(other)?;
        limits::ENTRIES.admit(self.elements().len() + other.elements().len())?;
        let entries = Dense {
            rows: self.rows() + other.rows(),
            columns: self.columns(),
            entries: [self.elements(), other.elements()].concat(),
        };
        let target = [&self.target[..], &other.target].concat();
        if self.source != other.source {
            return Ok(Self::into_target(&self.ring, target, entries));
        }
        let source = self.source.clone();
        Ok(Self::between(&self.ring, target, source, entries))
    }

    /// The two matrices along the diagonal.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        Self::block_diagonal(&self.ring, &[self, other])
    }

    /// Any number of matrices along the diagonal.
    pub fn block_diagonal(ring: &Ring, blocks: &[&Self]) -> Result<Self> {
        let target: Vec<Degree> = blocks.iter().flat_map(|b| b.target.clone()).collect();
        let source: Vec<Degree> = blocks.iter().flat_map(|b| b.source.clone()).collect();
        let mut sum = Self::zero(ring, &target, &source)?;
        let mut top = 0;
        let mut left = 0;
        for block in blocks {
            sum.set_block(top, left, block);
            top += block.rows();
            left += block.columns();
        }
        Ok(sum)
    }

    /// Overwrites the entries from row `top` and column `left` on.
    pub fn set_block(&mut self, top: usize, left: usize, block: &Self) {
        for (i, j) in iproduct!(0..block.rows(), 0..block.columns()) {
            self.entries[(top + i, left + j)] = block.entries[(i, j)].clone();
        }
    }
}

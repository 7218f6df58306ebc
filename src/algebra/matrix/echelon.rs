//! Gauss-Jordan elimination on matrices of numbers, and the linear systems that it solves.
//!
//! The reduced row echelon form is unique, so over QQ it is lifted from its images modulo primes.
//! By Cramer's rule its entries share one denominator, the minor at the pivots.

use itertools::{Itertools, iproduct};

use super::Matrix;
use super::numbers::{ScaledRows, constant, residues};
use crate::arith::{Ground, Image, PrimeField, lift};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::poly::{Poly, Ring};

/// A matrix in reduced row echelon form.
pub struct Echelon {
    /// The matrix itself.
    pub matrix: Matrix,
    /// The column of the leading 1 of each row that is not zero.
    pub pivots: Vec<usize>,
}

impl Matrix {
    /// The reduced row echelon form of a constant matrix; for integers, over QQ.
    pub fn echelon_form(&self, cx: &Context) -> Result<Echelon> {
        ensure!(
            self.is_constant(),
            "expected a matrix of numbers; F // G divides matrices of polynomials"
        );
        if self.ring.is_over_integers() {
            return self
                .move_to(&Ring::field(self.ring.ground()))?
                .echelon_form(cx);
        }
        let Ground::Modular(field) = self.ring.ground() else {
            return self.lifted_echelon_form(cx);
        };
        let mut image = residues(&self.entries, &field);
        let pivots = image.reduced_echelon(&field, self.columns());
        let matrix = self.with_entries(image.map(|&residue| Poly::integer(&self.ring, residue)));
        Ok(Echelon { matrix, pivots })
    }

    fn lifted_echelon_form(&self, cx: &Context) -> Result<Echelon> {
        // Scaling a row changes no echelon form.
        let scaled = ScaledRows::of(&self.entries);
        let lifted = lift(cx.rng(self), None, cx, |field| {
            let mut image = scaled.modulo(field);
            let pivots = image.reduced_echelon(field, self.columns());
            let places = self.free_places(&pivots);
            Ok(Image {
                blocks: vec![places.into_iter().map(|place| image[place]).collect()],
                shape: pivots,
            })
        })?;
        let pivots = lifted.shape;
        let mut matrix = Self::zero(&self.ring, &self.target, &self.source)?;
        for (row, &column) in pivots.iter().enumerate() {
            matrix.entries[(row, column)] = Poly::one(&self.ring);
        }
        for block in lifted.blocks {
            for (place, numerator) in self.free_places(&pivots).into_iter().zip(block.numerators) {
                cx.check()?;
                matrix.entries[place] = constant(&self.ring, numerator, &block.denominator)?;
            }
        }
        Ok(Echelon { matrix, pivots })
    }

    /// The rank of a constant matrix over ZZ/p.
    pub fn rank_of_residues(&self, field: &PrimeField) -> usize {
        residues(&self.entries, field).rank(field)
    }

    /// The places of an echelon form that its pivots do not fix.
    fn free_places(&self, pivots: &[usize]) -> Vec<(usize, usize)> {
        let others = (0..self.columns()).filter(|j| pivots.binary_search(j).is_err());
        iproduct!(0..pivots.len(), others.collect_vec()).collect()
    }

    /// The inverse of a square matrix of numbers.
    pub fn inverse_of_numbers(&self, cx: &Context) -> Result<Self> {
        match self.solve(&Self::identity(&self.ring, &self.target)?, cx)? {
            Some(inverse) => Ok(inverse),
            None => bail!("the matrix has no inverse: its determinant is not a unit"),
        }
    }

    /// The solution X of `self` X = `right` whose free unknowns are zero, if there is one.
    pub fn solve(&self, right: &Self, cx: &Context) -> Result<Option<Self>> {
        let Echelon { matrix, pivots } = self.beside(right)?.echelon_form(cx)?;
        let unknowns = self.columns();
        if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            // That row says 0 = 1.
            return Ok(None);
        }
        let source = &matrix.source;
        let mut solution = Self::zero(&matrix.ring, &source[..unknowns], &source[unknowns..])?;
        for (row, &pivot) in pivots.iter().enumerate() {
            let values = &matrix.entries.row(row)[unknowns..];
            solution.entries.row_mut(pivot).clone_from_slice(values);
        }
        Ok(Some(solution))
    }
}

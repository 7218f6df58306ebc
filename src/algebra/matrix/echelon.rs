//! Gauss-Jordan elimination on matrices of numbers, and the linear systems that it solves.

use itertools::Itertools;

use super::Matrix;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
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
            self.elements().iter().all(Poly::is_constant),
            "expected a matrix of numbers; F // G divides matrices of polynomials"
        );
        let mut matrix = if self.ring.is_over_integers() {
            self.move_to(&Ring::field(self.ring.ground()))?
        } else {
            self.clone()
        };
        let entries = &mut matrix.entries;
        let mut pivots = Vec::new();
        for column in 0..entries.columns {
            let row = pivots.len();
            if let Some(found) = (row..entries.rows).find(|&i| !entries[(i, column)].is_zero()) {
                entries.swap_rows(row, found);
                clear_column(entries, row, column, cx)?;
                pivots.push(column);
            }
        }
        Ok(Echelon { matrix, pivots })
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

/// Makes the entry (row, column) 1, and the other entries of its column 0.
fn clear_column(entries: &mut Dense<Poly>, row: usize, column: usize, cx: &Context) -> Result<()> {
    let reciprocal = entries[(row, column)].lead_coefficient().recip();
    let support = entries
        .row(row)
        .iter()
        .positions(|f| !f.is_zero())
        .collect_vec();
    for &j in &support {
        entries[(row, j)] = entries[(row, j)].scale(&reciprocal)?;
    }
    for other in (0..entries.rows).filter(|&other| other != row) {
        cx.check()?;
        let factor = entries[(other, column)].clone();
        for &j in support.iter().filter(|_| !factor.is_zero()) {
            entries[(other, j)] = &entries[(other, j)] - &entries[(row, j)].mul(&factor, cx)?;
        }
    }
    Ok(())
}

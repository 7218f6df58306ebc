//! Diagonal forms and Smith's normal form over ZZ, a field, or polynomials in one variable.
//!
//! These rings have division with remainder. The smallest entry is moved to the corner and its row
//! and column are divided by it; any remainder is smaller still, so this ends with the corner alone
//! in both. If the corner does not divide some later entry, adding that entry's row to the first
//! gives a smaller remainder again (Cohen, "A course in computational algebraic number theory",
//! section 2.4.4).

use itertools::iproduct;
use num_traits::Signed;

use super::Matrix;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::poly::Poly;

/// A diagonal matrix `left` * A * `right`, where the outer two are invertible.
pub struct Diagonalization {
    /// The product. Its entries that are not zero come first, and are positive or monic.
    pub diagonal: Dense<Poly>,
    /// The row operations.
    pub left: Dense<Poly>,
    /// The column operations.
    pub right: Dense<Poly>,
}

/// How far a diagonalization goes.
#[derive(Clone, Copy, PartialEq)]
pub enum DiagonalForm {
    /// Any diagonal matrix.
    Any,
    /// Each entry divides the next.
    Smith,
}

impl Matrix {
    /// Brings the matrix into diagonal form.
    pub fn diagonalized(&self, form: DiagonalForm, cx: &Context) -> Result<Diagonalization> {
        let ring = &self.ring;
        let most_variables = usize::from(!ring.is_over_integers());
        ensure!(
            ring.variables() <= most_variables && !ring.is_quotient(),
            "a Smith normal form needs ZZ, a field, or polynomials in one variable over a field"
        );
        let mut state = Diagonalization {
            diagonal: self.entries.clone(),
            left: Self::identity(ring, &self.target)?.entries,
            right: Self::identity(ring, &self.source)?.entries,
        };
        for corner in 0..self.rows().min(self.columns()) {
            state.isolate(corner, form, cx)?;
        }
        Ok(state)
    }
}

/// What a remainder makes smaller: the degree of a polynomial, or the magnitude of an integer.
fn size(f: &Poly) -> BigInt {
    if f.ring().is_over_integers() {
        return f.lead_coefficient().to_integer().abs();
    }
    f.total_degree().into()
}

fn quotient(f: &Poly, divisor: &Poly, cx: &Context) -> Result<Poly> {
    (f - &f.remainder(divisor, cx)?).divided_by(divisor, cx)
}

/// Subtracts `factor` times the row `from` from the row `to`.
fn subtract_row(
    m: &mut Dense<Poly>,
    to: usize,
    from: usize,
    factor: &Poly,
    cx: &Context,
) -> Result<()> {
    for j in 0..m.columns {
        m[(to, j)] = &m[(to, j)] - &m[(from, j)].mul(factor, cx)?;
    }
    Ok(())
}

/// Subtracts `factor` times the column `from` from the column `to`.
fn subtract_column(
    m: &mut Dense<Poly>,
    to: usize,
    from: usize,
    factor: &Poly,
    cx: &Context,
) -> Result<()> {
    for i in 0..m.rows {
        m[(i, to)] = &m[(i, to)] - &m[(i, from)].mul(factor, cx)?;
    }
    Ok(())
}

fn swap_columns(matrix: &mut Dense<Poly>, a: usize, b: usize) {
    for i in 0..matrix.rows {
        matrix.row_mut(i).swap(a, b);
    }
}

impl Diagonalization {
    /// Leaves the entry (k, k) alone in its row and its column; those before it are so already.
    fn isolate(&mut self, k: usize, form: DiagonalForm, cx: &Context) -> Result<()> {
        while self.move_smallest_to(k)? {
            cx.check()?;
            if !self.divide_by_corner(k, cx)? {
                continue;
            }
            if form == DiagonalForm::Any {
                break;
            }
            let Some(row) = self.row_not_divisible(k, cx)? else {
                break;
            };
            let minus_one = Poly::integer(self.diagonal[(k, k)].ring(), -1);
            subtract_row(&mut self.diagonal, k, row, &minus_one, cx)?;
            subtract_row(&mut self.left, k, row, &minus_one, cx)?;
            self.divide_by_corner(k, cx)?;
        }
        Ok(())
    }

    /// The places from (k, k) on whose entries are not zero.
    fn remaining(&self, k: usize) -> impl Iterator<Item = (usize, usize)> {
        let places = iproduct!(k..self.diagonal.rows, k..self.diagonal.columns);
        places.filter(|&place| !self.diagonal[place].is_zero())
    }

    /// Puts the smallest remaining entry at (k, k), positive or monic. False if all are zero.
    fn move_smallest_to(&mut self, k: usize) -> Result<bool> {
        let smallest = self
            .remaining(k)
            .min_by_key(|&place| size(&self.diagonal[place]));
        let Some((row, column)) = smallest else {
            return Ok(false);
        };
        self.diagonal.swap_rows(k, row);
        self.left.swap_rows(k, row);
        swap_columns(&mut self.diagonal, k, column);
        swap_columns(&mut self.right, k, column);
        let corner = &self.diagonal[(k, k)];
        let unit = match corner.ring().is_over_integers() {
            true => corner.lead_coefficient().signum(),
            false => corner.lead_coefficient().recip(),
        };
        for entry in self
            .diagonal
            .row_mut(k)
            .iter_mut()
            .chain(self.left.row_mut(k))
        {
            *entry = entry.scale(&unit)?;
        }
        Ok(true)
    }

    /// Replaces the rest of row k and column k by remainders. Returns whether they are all zero.
    fn divide_by_corner(&mut self, k: usize, cx: &Context) -> Result<bool> {
        let corner = self.diagonal[(k, k)].clone();
        for i in k + 1..self.diagonal.rows {
            let factor = quotient(&self.diagonal[(i, k)], &corner, cx)?;
            subtract_row(&mut self.diagonal, i, k, &factor, cx)?;
            subtract_row(&mut self.left, i, k, &factor, cx)?;
        }
        for j in k + 1..self.diagonal.columns {
            let factor = quotient(&self.diagonal[(k, j)], &corner, cx)?;
            subtract_column(&mut self.diagonal, j, k, &factor, cx)?;
            subtract_column(&mut self.right, j, k, &factor, cx)?;
        }
        Ok(self.remaining(k).all(|(i, j)| (i == k) == (j == k)))
    }

    /// A later row with an entry that the entry (k, k) does not divide.
    fn row_not_divisible(&self, k: usize, cx: &Context) -> Result<Option<usize>> {
        for (i, j) in self.remaining(k + 1) {
            if !self.diagonal[(i, j)]
                .remainder(&self.diagonal[(k, k)], cx)?
                .is_zero()
            {
                return Ok(Some(i));
            }
        }
        Ok(None)
    }

    /// How many entries of the diagonal are not zero.
    pub fn rank(&self) -> usize {
        self.remaining(0).count()
    }
}

//! Values of the resultant, when two forms are fixed and the third runs through many.
//!
//! The two fixed forms have N common zeros besides the base points, so the columns of Theta that
//! come from them alone leave a quotient of dimension N. On it the other columns are linear in the
//! coefficients of the third form, and N of them give a minor of degree N (Proposition 4.12). That
//! minor is the resultant times a constant, and one value of the exact strand gives the constant.

use itertools::Itertools;

use super::compiled::CompiledMatrix;
use crate::algebra::Matrix;
use crate::algebra::determinant::ComplexMinors;
use crate::error::{Lucky, Result};
use crate::linalg::{Dense, FiniteField};

/// Theta and an exact strand over a finite field, with one form singled out as the moving one.
pub struct Evaluator<'a, F: FiniteField> {
    field: &'a F,
    /// The coefficients of the moving form.
    moving: &'a [usize],
    /// The columns of Theta without those coefficients, transposed.
    fixed_columns: CompiledMatrix<F::Elem>,
    moving_columns: CompiledMatrix<F::Elem>,
    /// The squares whose alternating product of determinants is the resultant.
    strand: Vec<CompiledMatrix<F::Elem>>,
}

/// The resultant as a function of the moving form: `scale` times det(sum of c_k parts_k).
pub struct LinearDeterminant<E> {
    scale: E,
    parts: Vec<Dense<E>>,
}

impl<'a, F: FiniteField> Evaluator<'a, F> {
    /// Unlucky if the prime divides a denominator.
    pub fn new(
        field: &'a F,
        theta: &Matrix,
        minors: &ComplexMinors,
        moving: &'a [usize],
    ) -> Result<Self> {
        let is_moving = |&j: &usize| {
            let support = theta.select_columns(&[j]).support();
            support.iter().any(|variable| moving.contains(variable))
        };
        let (with, without): (Vec<_>, Vec<_>) = (0..theta.columns()).partition(is_moving);
        let squares = minors.squares().iter();
        let strand = squares.map(|square| CompiledMatrix::new(field, square));
        Ok(Self {
            field,
            moving,
            fixed_columns: CompiledMatrix::new(field, &theta.select_columns(&without).transpose())?,
            moving_columns: CompiledMatrix::new(field, &theta.select_columns(&with))?,
            strand: strand.try_collect()?,
        })
    }

    /// The determinant of the strand at a point, up to its sign.
    fn resultant_at(&self, point: &[F::Elem]) -> Result<F::Elem> {
        let field = self.field;
        let mut tail = field.one();
        for square in self.strand.iter().rev() {
            let minor = square.at(field, point).determinant(field);
            tail = field.quotient(&minor, &tail).lucky()?;
        }
        Ok(tail)
    }

    /// The resultant with the two other forms as at `point`, whose moving form should be random.
    /// Unlucky unless the quotient has the dimension `degree`.
    pub fn with_others_at(
        &self,
        point: &[F::Elem],
        degree: usize,
    ) -> Result<LinearDeterminant<F::Elem>> {
        let field = self.field;
        // The rows of this matrix are coordinates on the quotient.
        let quotient = self.fixed_columns.at(field, point).kernel(field);
        (quotient.rows == degree).lucky()?;

        let mut at_point = quotient.mul(field, &self.moving_columns.at(field, point));
        let pivots = at_point.echelon(field, at_point.columns);
        (pivots.columns.len() == degree).lucky()?;
        let scale = field.div(&self.resultant_at(point)?, &pivots.product);

        let all_rows = (0..quotient.columns).collect_vec();
        let mut unit_point = point.to_vec();
        let mut parts = Vec::new();
        for &coefficient in self.moving {
            for &other in self.moving {
                unit_point[other] = field.zero();
            }
            unit_point[coefficient] = field.one();
            let columns = self.moving_columns.at(field, &unit_point);
            parts.push(quotient.mul(field, &columns.select(&all_rows, &pivots.columns)));
        }
        Ok(LinearDeterminant { scale, parts })
    }
}

impl<E: Copy + PartialEq> LinearDeterminant<E> {
    /// The resultant for these coefficients of the moving form.
    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, coefficients: &[E]) -> E {
        let matrix = Dense::combination(field, &self.parts, coefficients);
        field.mul(&self.scale, &matrix.determinant(field))
    }
}

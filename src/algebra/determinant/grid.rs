//! Determinants in few variables, from their values on a triangular grid modulo primes.

use itertools::Itertools;
use rayon::prelude::*;

use super::{Matrix, residues, with_enough_nodes};
use crate::arith::{Image, lift_to_ground, over_field};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Poly, Simplex};

pub struct Grid<'a> {
    matrix: &'a Matrix,
    variables: Vec<usize>,
    degree: usize,
}

/// A bound on the total degree of the minors of one size.
pub fn degree_bound(matrix: &Matrix, size: usize) -> usize {
    let degrees = matrix.entries.map(Poly::total_degree);
    let by_rows = |degrees: &Dense<usize>| {
        (0..degrees.rows)
            .map(|i| degrees.row(i).iter().copied().max().unwrap_or(0))
            .k_largest(size)
            .sum::<usize>()
    };
    by_rows(&degrees).min(by_rows(&degrees.transpose()))
}

impl<'a> Grid<'a> {
    /// None if the grid would be too large to pay.
    pub fn of(matrix: &'a Matrix) -> Option<Self> {
        let (variables, degree) = (matrix.support(), degree_bound(matrix, matrix.rows()));
        let affordable = if matrix.rows() > 12 {
            1_000_000
        } else {
            20 << matrix.rows()
        };
        (degree < 4000 && Simplex::size(variables.len(), degree) <= affordable).then_some(Self {
            matrix,
            variables,
            degree,
        })
    }

    pub fn determinant(&self, cx: &Context) -> Result<Poly> {
        let (ring, simplex) = (
            &self.matrix.ring,
            Simplex::new(self.variables.len(), self.degree)?,
        );
        let lifted = lift_to_ground(ring.ground(), cx.rng(self.matrix), cx, |prime| {
            Ok(Image {
                shape: (),
                blocks: vec![with_enough_nodes!(prime, 2 * self.degree + 2, |field| self
                    .image(field, &simplex, cx)?)],
            })
        })?;
        let coefficients = &lifted.blocks[0];
        let exponents = simplex.indices.iter().map(|index| self.spread(index, 0));
        Poly::from_exponents(
            ring,
            exponents.zip(coefficients.numerators.iter().cloned()),
            coefficients.denominator.clone(),
        )
    }

    /// From the variables that occur to all of the ring's.
    fn spread<T: Copy>(&self, values: &[T], zero: T) -> Vec<T> {
        let mut all = vec![zero; self.matrix.ring.variables()];
        self.variables
            .iter()
            .zip(values)
            .for_each(|(&i, &value)| all[i] = value);
        all
    }

    fn image<F: FiniteField>(
        &self,
        field: &F,
        simplex: &Simplex,
        cx: &Context,
    ) -> Result<Vec<u32>> {
        let (entries, layout) = (
            self.matrix.entries.try_map(|f| f.modular(field))?,
            self.matrix.ring.layout(),
        );
        let nodes = vec![
            field.random_nodes(self.degree + 1, &mut cx.rng(&self.degree));
            self.variables.len()
        ];
        let value = |point: Vec<F::Elem>| {
            cx.check()?;
            let point = self.spread(&point, field.zero());
            Ok(vec![
                entries
                    .map(|f| {
                        if f.is_empty() {
                            field.zero()
                        } else {
                            f.evaluate(field, layout, &point)
                        }
                    })
                    .determinant(field),
            ])
        };
        let mut values: Vec<_> = simplex
            .points(&nodes)
            .collect_vec()
            .into_par_iter()
            .with_min_len(16)
            .map(value)
            .collect::<Result<_>>()?;
        simplex.interpolate(field, &nodes, &mut values);
        residues(field, values.into_iter().flatten())
    }
}

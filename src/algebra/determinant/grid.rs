//! Determinants in few variables, from their values on a triangular grid modulo primes.
//!
//! A polynomial of total degree at most d is fixed by its values on a [`Simplex`] with d + 1 nodes
//! on each axis. Any distinct nodes will do, so the image modulo each prime is certain.

use itertools::Itertools;
use rayon::prelude::*;

use super::rank::degree_bound;
use super::residues;
use crate::algebra::Matrix;
use crate::arith::{Image, WorkingField, lift_to_ground, over_field};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::FiniteField;
use crate::poly::{Poly, Simplex};

/// Up to this size, expansion with its 2^n minors competes with the grid.
const LARGEST_EXPANDED_SIZE: usize = 12;
/// The points of the grid that cost as much as one minor of the expansion.
const POINTS_PER_MINOR: usize = 20;
/// The largest grid; beyond it a determinant that fits in memory is sparse.
const MOST_POINTS: usize = 1_000_000;
/// Interpolation along an axis takes time quadratic in the degree.
const DEGREE_CEILING: usize = 4000;
/// Fewer points than this do not pay for a task of their own.
const POINTS_PER_TASK: usize = 16;

/// A square matrix whose determinant is worth interpolating.
pub struct Grid<'a> {
    matrix: &'a Matrix,
    /// The variables that occur, one for each axis.
    variables: Vec<usize>,
    /// A bound on the total degree of the determinant.
    degree: usize,
}

impl<'a> Grid<'a> {
    /// None if the grid would be too large to pay.
    pub fn of(matrix: &'a Matrix) -> Option<Self> {
        let variables = matrix.support();
        let degree = degree_bound(matrix, matrix.rows());
        let affordable = if matrix.rows() <= LARGEST_EXPANDED_SIZE {
            POINTS_PER_MINOR << matrix.rows()
        } else {
            MOST_POINTS
        };
        let pays = degree < DEGREE_CEILING && Simplex::size(variables.len(), degree) <= affordable;
        pays.then_some(Self {
            matrix,
            variables,
            degree,
        })
    }

    /// The determinant, lifted from its images modulo primes if the field is QQ.
    pub fn determinant(&self, cx: &Context) -> Result<Poly> {
        let ring = &self.matrix.ring;
        let simplex = Simplex::new(self.variables.len(), self.degree)?;
        // With twice as many elements as nodes, drawing distinct ones is quick.
        let elements = 2 * (self.degree as u64 + 1);
        let lifted = lift_to_ground(ring.ground(), cx.rng(self.matrix), cx, |prime| {
            let working = WorkingField::with_elements(*prime, elements)?;
            let coefficients = over_field!(working, |field| self.image(field, &simplex, cx))?;
            Ok(Image {
                shape: (),
                blocks: vec![coefficients],
            })
        })?;
        let coefficients = &lifted.blocks[0];
        let exponents = simplex.indices.iter().map(|index| self.spread(index, 0));
        let terms = exponents.zip(coefficients.numerators.iter().cloned());
        Poly::from_exponents(ring, terms, coefficients.denominator.clone())
    }

    /// From one value for each axis to one for each variable of the ring.
    fn spread<T: Copy>(&self, values: &[T], elsewhere: T) -> Vec<T> {
        let mut all = vec![elsewhere; self.matrix.ring.variables()];
        for (&variable, &value) in self.variables.iter().zip(values) {
            all[variable] = value;
        }
        all
    }

    /// The coefficients of the determinant modulo a prime, in the order of the simplex.
    fn image<F: FiniteField>(
        &self,
        field: &F,
        simplex: &Simplex,
        cx: &Context,
    ) -> Result<Vec<u32>> {
        let entries = self.matrix.entries.try_map(|f| f.modular(field))?;
        let layout = self.matrix.ring.layout();
        let axis = field.random_nodes(self.degree + 1, &mut cx.rng(self.matrix));
        let nodes = vec![axis; self.variables.len()];

        let points = simplex.points(&nodes).collect_vec();
        let shared = points.into_par_iter().with_min_len(POINTS_PER_TASK);
        let determinants = shared.map(|point| {
            cx.check()?;
            let point = self.spread(&point, field.zero());
            let values = entries.map(|f| {
                if f.is_empty() {
                    field.zero()
                } else {
                    f.evaluate(field, layout, &point)
                }
            });
            Ok(vec![values.determinant(field)])
        });
        let mut rows: Vec<_> = determinants.collect::<Result<_>>()?;
        simplex.interpolate(field, &nodes, &mut rows);
        residues(field, rows.into_iter().flatten())
    }
}

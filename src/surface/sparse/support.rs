//! The terms of an equation, once one field has shown them.
//!
//! Their coefficients in another field come from the same grid, or from the powers p, p^2, p^3, ...
//! of one random point. Then the coefficient of each power of the axis is a transposed Vandermonde
//! system, with as many unknowns as it has terms (Zippel).

use itertools::Itertools;

use super::grid::{Grid, Oracle};
use super::values::Profile;
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::{Dense, FiniteField};
use crate::poly::zippel::Vandermonde;

/// A Vandermonde system takes as long for each pair of its terms as this many products of a line,
/// which run in vector lanes.
const PAIR_COST: usize = 128;
/// Interpolating on the grid takes about this much for each line, beside the line itself.
const GRID_COST: usize = 1 << 14;

pub struct Support {
    pub profiles: Vec<Profile>,
    pub grid: Grid,
    /// For each power of the axis, the positions in the grid of its monomials.
    positions: Vec<Vec<usize>>,
}

/// Scales coefficients so that the last is 1. It belongs to a vertex of the Newton polytope, where
/// coefficients tend to be small, so that few primes find the others as fractions.
fn normalized<F: FiniteField>(field: &F, mut coefficients: Vec<F::Elem>) -> Result<Vec<F::Elem>> {
    let scale = field.quotient(&field.one(), coefficients.last().lucky()?);
    field.scale(&mut coefficients, &scale.lucky()?);
    Ok(coefficients)
}

impl Support {
    /// From a table with a row for each monomial of the grid and a column for each power.
    pub fn new<F: FiniteField>(
        field: &F,
        profiles: Vec<Profile>,
        grid: Grid,
        table: &Dense<F::Elem>,
    ) -> Self {
        let in_column = |power: usize| {
            let is_nonzero = |&position: &usize| !field.is_zero(&table[(position, power)]);
            (0..table.rows).filter(is_nonzero).collect()
        };
        Self {
            profiles,
            grid,
            positions: (0..table.columns).map(in_column).collect(),
        }
    }

    /// For each term, its power of the axis and its position in the grid.
    fn places(&self) -> impl Iterator<Item = (usize, usize)> {
        let by_power = self.positions.iter().enumerate();
        by_power.flat_map(|(power, positions)| positions.iter().map(move |&at| (power, at)))
    }

    /// For each term, its power of the axis and its exponents of the variables.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &[u32])> {
        let places = self.places();
        places.map(|(power, position)| (power, &self.grid.indices[position][..]))
    }

    /// The coefficients of the terms in a table like that of `new`, up to a factor.
    pub fn normalized_coefficients_in<F: FiniteField>(
        &self,
        field: &F,
        table: &Dense<F::Elem>,
    ) -> Result<Vec<F::Elem>> {
        let entries = self
            .places()
            .map(|(power, position)| table[(position, power)]);
        normalized(field, entries.collect())
    }

    /// The value at a point of each monomial of the grid.
    fn monomial_values<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Vec<F::Elem> {
        let powers = std::iter::zip(point, &self.profiles)
            .map(|(x, profile)| field.powers(x, profile.degree))
            .collect_vec();
        let value = |index: &Vec<u32>| {
            let factors = std::iter::zip(&powers, index).map(|(x, &e)| &x[e as usize]);
            factors.fold(field.one(), |product, factor| field.mul(&product, factor))
        };
        self.grid.indices.iter().map(value).collect()
    }

    /// The polynomial in the axis that terms with these coefficients give at a point.
    pub fn evaluate<F: FiniteField>(
        &self,
        field: &F,
        coefficients: &[F::Elem],
        point: &[F::Elem],
    ) -> Vec<F::Elem> {
        let monomials = self.monomial_values(field, point);
        let mut value = vec![field.zero(); self.positions.len()];
        for ((power, position), c) in self.places().zip(coefficients) {
            field.add_product(&mut value[power], c, &monomials[position]);
        }
        value
    }

    /// The most terms that one power of the axis has.
    fn longest(&self) -> usize {
        self.positions.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// Whether the powers of a point are cheaper than the grid, given the cost of a line.
    pub fn is_sparse(&self, line_cost: usize) -> bool {
        // Off the grid, each point needs lines of its own for a coupled leading coefficient.
        let extra_lines: usize = self.profiles.iter().map(Profile::lines_per_point).sum();
        let lines = self.longest() as f64 * (1 + extra_lines) as f64;
        let pairs: f64 = self
            .positions
            .iter()
            .map(|terms| (terms.len() as f64).powi(2))
            .sum();
        let by_powers = lines * line_cost as f64 + pairs * PAIR_COST as f64;
        by_powers < self.grid.indices.len() as f64 * (line_cost + GRID_COST) as f64
    }

    /// The coefficients of the terms, up to a factor, from the values at the powers of a point.
    pub fn coefficients_by_powers<F: FiniteField>(
        &self,
        field: &F,
        mut oracle: impl Oracle<F::Elem>,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Vec<F::Elem>> {
        let point = field.random_vector(self.profiles.len(), rng);
        let next_power = |power: &Vec<F::Elem>| {
            let products = std::iter::zip(power, &point).map(|(a, b)| field.mul(a, b));
            Some(products.collect())
        };
        let powers = std::iter::successors(Some(point.clone()), next_power);
        let rows = oracle(&powers.take(self.longest()).collect_vec())?;

        let monomials = self.monomial_values(field, &point);
        let mut coefficients = Vec::new();
        for (power, positions) in self.positions.iter().enumerate() {
            cx.check()?;
            let nodes = positions.iter().map(|&position| monomials[position]);
            let values = rows.iter().map(|row| row[power]).collect_vec();
            coefficients.extend(Vandermonde::new(field, nodes.collect())?.solve(field, &values));
        }
        normalized(field, coefficients)
    }
}

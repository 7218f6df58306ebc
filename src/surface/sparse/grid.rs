//! Interpolation on the divisors of the monomials of a polynomial, which are found on the way.
//!
//! Each variable has a sequence of random nodes, so that an exponent vector names both a grid point
//! and a product of Newton polynomials. The coefficient of that product is a divided difference of
//! the values at the grid points below it. It is nonzero exactly if the monomial divides one that
//! occurs. So the grid can grow degree by degree, for as long as the differences do not vanish.
//!
//! A value is a row, such as the coefficients of a polynomial in one more variable.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::context::{Context, Progress, Rng};
use crate::error::Result;
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::Univariate;

/// Exponent vectors by increasing degree, with all the divisors of each.
#[derive(Default)]
pub struct Grid {
    pub indices: Vec<Vec<u32>>,
    /// For each index and variable, the position of the index that has one less of it.
    below: Vec<Vec<Option<usize>>>,
}

impl Grid {
    /// The positions below one along a variable, each with its exponent of that variable.
    fn chain(&self, position: usize, variable: usize) -> impl Iterator<Item = (usize, usize)> {
        let step = move |&position: &usize| self.below[position][variable];
        let exponents = (0..self.indices[position][variable] as usize).rev();
        std::iter::successors(step(&position), step).zip(exponents)
    }
}

/// The nodes x_0, x_1, ... of one variable, and the polynomials N_j = (x - x_0) ... (x - x_(j-1)).
struct Newton<E> {
    nodes: Vec<E>,
    /// Row j holds -N_i(x_j) for i < j, and then 1 / N_j(x_j).
    weights: Vec<Vec<E>>,
    /// Row j holds the coefficients of N_j.
    polynomials: Vec<Vec<E>>,
}

impl<E: Copy> Newton<E> {
    fn new<F: FiniteField<Elem = E>>(field: &F, degree: usize, rng: &mut Rng) -> Self {
        let ring = Univariate(field);
        let nodes = field.random_nodes(degree + 1, rng);
        let mut weights = Vec::new();
        let mut polynomials = vec![vec![field.one()]];
        for (j, node) in nodes.iter().enumerate() {
            let mut row = Vec::new();
            let mut value = field.one();
            for earlier in &nodes[..j] {
                row.push(field.neg(&value));
                value = field.mul(&value, &field.sub(node, earlier));
            }
            row.push(field.inv(&value));
            weights.push(row);
            polynomials.push(ring.mul(&polynomials[j], &ring.linear(node)));
        }
        Self {
            nodes,
            weights,
            polynomials,
        }
    }
}

/// Interpolates over one field, on random nodes.
pub struct Interpolator<'a, F: FiniteField> {
    field: &'a F,
    variables: Vec<Newton<F::Elem>>,
    /// The length of a value.
    width: usize,
    cx: &'a Context,
}

/// What gives the values at some points.
pub trait Oracle<E>: FnMut(&[Vec<E>]) -> Result<Vec<Vec<E>>> {}
impl<E, T: FnMut(&[Vec<E>]) -> Result<Vec<Vec<E>>>> Oracle<E> for T {}

fn append<E: Copy>(table: &mut Dense<E>, row: &[E]) {
    table.entries.extend_from_slice(row);
    table.rows += 1;
}

impl<'a, F: FiniteField> Interpolator<'a, F> {
    /// For a polynomial of at most these degrees in its variables.
    pub fn new(
        field: &'a F,
        degrees: &[usize],
        width: usize,
        rng: &mut Rng,
        cx: &'a Context,
    ) -> Self {
        let variables = degrees.iter().map(|&d| Newton::new(field, d, rng));
        Self {
            field,
            variables: variables.collect(),
            width,
            cx,
        }
    }

    fn empty_table(&self) -> Dense<F::Elem> {
        Dense::filled(0, self.width, self.field.zero())
    }

    fn points(&self, indices: &[Vec<u32>]) -> Vec<Vec<F::Elem>> {
        let point = |index: &Vec<u32>| {
            let pairs = self.variables.iter().zip(index);
            pairs.map(|(newton, &j)| newton.nodes[j as usize]).collect()
        };
        indices.iter().map(point).collect()
    }

    /// The coefficient of each monomial of a grid that is known to hold them all.
    pub fn on_grid(&self, grid: &Grid, mut oracle: impl Oracle<F::Elem>) -> Result<Dense<F::Elem>> {
        let mut table = self.empty_table();
        for row in oracle(&self.points(&grid.indices))? {
            append(&mut table, &row);
        }
        let mut row = vec![self.field.zero(); self.width];
        for variable in 0..self.variables.len() {
            self.cx.check()?;
            for position in 0..table.rows {
                row.copy_from_slice(table.row(position));
                self.difference(grid, position, variable, &table, &mut row);
                table.row_mut(position).copy_from_slice(&row);
            }
        }
        self.expand(grid, table)
    }

    /// The grid, and the coefficient of each of its monomials.
    pub fn explore(&self, mut oracle: impl Oracle<F::Elem>) -> Result<(Grid, Dense<F::Elem>)> {
        // With one variable its degree says all, and the points are best asked for at once.
        if self.variables.len() <= 1 {
            let grid = self.segment();
            let table = self.on_grid(&grid, oracle)?;
            return Ok((grid, table));
        }
        let mut grid = Grid::default();
        // Table k holds the differences in the variables up to the k-th.
        let mut tables = vec![self.empty_table(); self.variables.len()];
        let mut level = Grid {
            indices: vec![vec![0; self.variables.len()]],
            below: vec![vec![None; self.variables.len()]],
        };
        while !level.indices.is_empty() {
            let start = grid.indices.len();
            limits::TERMS.admit((start + level.indices.len()) * self.width)?;
            self.cx.report(Progress {
                unit: "lines",
                done: start,
                total: None,
            });
            let rows = oracle(&self.points(&level.indices))?;
            for (index, below, row) in itertools::izip!(level.indices, level.below, rows) {
                grid.indices.push(index);
                grid.below.push(below);
                if !self.record_last(&grid, row, &mut tables) {
                    grid.indices.pop();
                    grid.below.pop();
                }
            }
            level = self.next_level(&grid, start);
        }
        let differences = tables.swap_remove(self.variables.len() - 1);
        let table = self.expand(&grid, differences)?;
        Ok((grid, table))
    }

    /// The whole grid of at most one variable.
    fn segment(&self) -> Grid {
        let mut grid = Grid::default();
        let length = self
            .variables
            .first()
            .map_or(1, |newton| newton.nodes.len());
        for j in 0..length {
            grid.indices.push(vec![j as u32; self.variables.len()]);
            grid.below
                .push(vec![j.checked_sub(1); self.variables.len()]);
        }
        grid
    }

    /// Enters the differences at the last point of the grid, unless the final one is zero.
    fn record_last(
        &self,
        grid: &Grid,
        mut row: Vec<F::Elem>,
        tables: &mut [Dense<F::Elem>],
    ) -> bool {
        let position = grid.indices.len() - 1;
        for (variable, table) in tables.iter_mut().enumerate() {
            self.difference(grid, position, variable, table, &mut row);
            append(table, &row);
        }
        let is_needed = row.iter().any(|c| !self.field.is_zero(c));
        if !is_needed {
            for table in tables {
                table.entries.truncate(position * self.width);
                table.rows = position;
            }
        }
        is_needed
    }

    /// The indices of the next degree whose divisors all lie in the grid. The last degree so far
    /// begins at `start`.
    fn next_level(&self, grid: &Grid, start: usize) -> Grid {
        let count = self.variables.len();
        let mut candidates: FxHashMap<Vec<u32>, Vec<Option<usize>>> = FxHashMap::default();
        for (position, variable) in itertools::iproduct!(start..grid.indices.len(), 0..count) {
            let mut index = grid.indices[position].clone();
            index[variable] += 1;
            if (index[variable] as usize) < self.variables[variable].nodes.len() {
                let below = candidates.entry(index).or_insert_with(|| vec![None; count]);
                below[variable] = Some(position);
            }
        }
        candidates.retain(|index, below| {
            std::iter::zip(index, below).all(|(&exponent, below)| exponent == 0 || below.is_some())
        });
        let (indices, below) = candidates.into_iter().sorted().unzip();
        Grid { indices, below }
    }

    /// Turns the value `row` at a position into its divided difference in one variable. Those at
    /// the positions below it are in `table`.
    fn difference(
        &self,
        grid: &Grid,
        position: usize,
        variable: usize,
        table: &Dense<F::Elem>,
        row: &mut [F::Elem],
    ) {
        let own = grid.indices[position][variable] as usize;
        if own == 0 {
            return;
        }
        let weights = &self.variables[variable].weights[own];
        for (lower, exponent) in grid.chain(position, variable) {
            self.field.axpy(row, &weights[exponent], table.row(lower));
        }
        self.field.scale(row, &weights[own]);
    }

    /// From the coefficients of Newton polynomials to those of monomials. A row changes only when
    /// higher ones are expanded, which is after its own turn.
    fn expand(&self, grid: &Grid, mut table: Dense<F::Elem>) -> Result<Dense<F::Elem>> {
        let mut row = vec![self.field.zero(); self.width];
        for (variable, newton) in self.variables.iter().enumerate() {
            self.cx.check()?;
            for (position, index) in grid.indices.iter().enumerate() {
                row.copy_from_slice(table.row(position));
                let polynomial = &newton.polynomials[index[variable] as usize];
                for (lower, exponent) in grid.chain(position, variable) {
                    self.field
                        .axpy(table.row_mut(lower), &polynomial[exponent], &row);
                }
            }
        }
        Ok(table)
    }
}

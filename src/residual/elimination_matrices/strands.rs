//! A complex in one degree in the unknowns, and the minors that make its determinant.

use itertools::Itertools;

use super::unknowns::Unknowns;
use crate::algebra::determinant::first_basis;
use crate::algebra::{Complex, Matrix};
use crate::context::Context;
use crate::error::{Result, bail};

impl Unknowns {
    /// The maps of a complex in one degree, with F_0 generated in degree 0.
    pub fn strand(&self, complex: &Complex, degree: i64, cx: &Context) -> Result<Vec<Matrix>> {
        let mut target = vec![0; complex.first.len()];
        let mut maps = Vec::new();
        for i in 1..=complex.length() {
            let map = complex.differential(i)?;
            let source = self.source_shifts(&map, &target)?;
            maps.push(self.in_degree(&map.entries, &target, &source, degree, cx)?);
            target = source;
        }
        Ok(maps)
    }

    /// The degree of each column, as its first nonzero entry shows it.
    fn source_shifts(&self, map: &Matrix, target: &[i64]) -> Result<Vec<i64>> {
        let mut source = Vec::new();
        for j in 0..map.columns() {
            let column = map.column(j);
            let Some(i) = column.iter().position(|entry| !entry.is_zero()) else {
                bail!("column {j} of a map is zero, and so has no degree")
            };
            source.push(target[i] + self.degree(&column[i])?.unwrap_or(0));
        }
        Ok(source)
    }
}

/// Cayley's method: of each map the first independent columns, on the rows that were left out of
/// the columns of the map before. For an exact complex all these are square.
pub fn cayley_squares(maps: &[Matrix], cx: &Context) -> Result<Vec<Matrix>> {
    let mut used: Vec<usize> = Vec::new();
    let mut squares = Vec::new();
    for map in maps {
        let rows = (0..map.rows()).filter(|i| !used.contains(i)).collect_vec();
        let rest = map.select(&rows, &(0..map.columns()).collect_vec());
        used = first_basis(&rest, cx)?;
        squares.push(rest.select_columns(&used));
    }
    Ok(squares)
}

/// A largest square submatrix with a nonzero determinant: the first such columns, and then rows.
pub fn maximal_minor(matrix: &Matrix, cx: &Context) -> Result<Matrix> {
    let columns = first_basis(matrix, cx)?;
    let rows = first_basis(&matrix.select_columns(&columns).transpose(), cx)?;
    Ok(matrix.select(&rows, &columns))
}

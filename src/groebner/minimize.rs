//! Makes a homogeneous resolution minimal, by using each constant entry as a pivot.

use itertools::Itertools;

use super::space::Residues;
use crate::arith::{Domain, Field, PrimeField};
use crate::context::Context;
use crate::error::Result;

/// One map. A term is constant when its key is that of its row.
pub struct Level {
    pub rows: Vec<Vec<i32>>,
    pub columns: Vec<Residues>,
}

pub struct Minimal {
    /// The rows of the first map that remain.
    pub generators: Vec<usize>,
    /// With plain keys, by increasing degree.
    pub maps: Vec<Vec<Residues>>,
}

fn row_of(key: &[i32]) -> usize {
    key[key.len() - 1] as usize
}

/// Works from the last map down, since a pivot there removes a column of the map before it.
pub fn minimize(field: &PrimeField, mut levels: Vec<Level>, cx: &Context) -> Result<Minimal> {
    let mut alive = [vec![true; levels[0].rows.len()]]
        .into_iter()
        .chain(levels.iter().map(|level| vec![true; level.columns.len()]))
        .collect_vec();
    let degrees = levels
        .iter()
        .map(|level| level.columns.iter().map(|f| f.key(0)[1]).collect_vec())
        .collect_vec();
    for (k, level) in levels.iter_mut().enumerate().rev() {
        let [rows, columns] = alive
            .get_disjoint_mut([k, k + 1])
            .expect("the levels differ");
        level.cancel_constants(field, &degrees[k], rows, columns, cx)?;
    }
    let mut rows = alive[0].iter().positions(|&kept| kept).collect_vec();
    let mut minimal = Minimal {
        generators: rows.clone(),
        maps: vec![],
    };
    for (k, level) in levels.iter().enumerate() {
        let mut position = vec![None; level.rows.len()];
        (0..)
            .zip(&rows)
            .for_each(|(new, &old)| position[old] = Some(new));
        rows = alive[k + 1]
            .iter()
            .positions(|&kept| kept)
            .sorted_by_key(|&j| degrees[k][j])
            .collect();
        minimal.maps.push(
            rows.iter()
                .map(|&j| level.plain_column(j, &position))
                .collect(),
        );
    }
    Ok(minimal)
}

impl Level {
    fn cancel_constants(
        &mut self,
        field: &PrimeField,
        degrees: &[i32],
        rows: &mut [bool],
        columns: &mut [bool],
        cx: &Context,
    ) -> Result<()> {
        // Each column is cleared by the pivots of its own and lower degrees, in the order of their finding.
        let mut pivots: Vec<(usize, usize)> = Vec::new();
        let order = (0..columns.len())
            .filter(|&j| columns[j])
            .sorted_by_key(|&j| degrees[j])
            .collect_vec();
        for &j in &order {
            pivots
                .iter()
                .try_for_each(|&(row, pivot)| self.clear(field, j, row, pivot, cx))?;
            let constant = self.columns[j]
                .iter()
                .rev()
                .find(|(key, _)| *key == self.rows[row_of(key)]);
            if let Some((row, unit)) = constant.map(|(key, &c)| (row_of(key), c)) {
                self.columns[j] = self.columns[j].scale(field, &field.neg(&field.inv(&unit)));
                (rows[row], columns[j]) = (false, false);
                pivots.push((row, j));
            }
        }
        Ok(())
    }

    /// Clears a row of column `j` with the column `pivot`, whose entry there is -1.
    fn clear(
        &mut self,
        field: &PrimeField,
        j: usize,
        row: usize,
        pivot: usize,
        cx: &Context,
    ) -> Result<()> {
        let mut entry = Residues::new(self.columns[j].width);
        for (key, &c) in self.columns[j].iter().filter(|(key, _)| row_of(key) == row) {
            entry.push(
                &key.iter()
                    .zip(&self.rows[row])
                    .map(|(a, b)| a - b)
                    .collect_vec(),
                c,
            );
        }
        if !entry.is_empty() {
            self.columns[j] =
                self.columns[j].add(field, &entry.mul(field, &self.columns[pivot], cx)?);
        }
        Ok(())
    }

    fn plain_column(&self, j: usize, position: &[Option<i32>]) -> Residues {
        let mut plain = Residues::new(self.columns[j].width);
        for (key, &c) in self.columns[j].iter() {
            if let Some(row) = position[row_of(key)] {
                let monomial = key
                    .iter()
                    .zip(&self.rows[row_of(key)])
                    .map(|(a, b)| a - b)
                    .take(key.len() - 1);
                plain.push(&monomial.chain([row]).collect_vec(), c);
            }
        }
        plain
    }
}

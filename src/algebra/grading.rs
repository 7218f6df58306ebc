//! Finding the degrees that make a matrix homogeneous, in its own ring or in another.

use super::Matrix;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Poly, Ring};

/// The degrees found so far for the rows and the columns of a matrix.
///
/// Rows and columns are the vertices of a graph, with an edge for each nonzero entry. An edge fixes
/// the difference of the degrees at its ends, so one row fixes its whole connected component.
struct Grading<'a> {
    matrix: &'a Matrix,
    rows: Vec<Option<Degree>>,
    columns: Vec<Option<Degree>>,
}

impl Grading<'_> {
    /// Gives the row `start` degree zero, and grades its component.
    fn spread_from(&mut self, start: usize) -> Result<()> {
        let zero = self.matrix.ring.zero_degree();
        self.rows[start] = Some(zero.clone());
        let mut pending = vec![(start, zero)];
        while let Some((i, row_degree)) = pending.pop() {
            for (j, entry) in self.matrix.entries.row(i).iter().enumerate() {
                ensure!(
                    entry.is_homogeneous(),
                    "the entry ({i},{j}), {}, is not homogeneous",
                    entry.abridged()
                );
                let Some(degree) = entry.degree() else {
                    continue;
                };
                let column_degree = &degree + &row_degree;
                match &self.columns[j] {
                    Some(known) => ensure!(
                        *known == column_degree,
                        "the entry ({i},{j}), {}, has degree {degree} where the others call for {}",
                        entry.abridged(),
                        known - &row_degree
                    ),
                    None => pending.extend(self.grade_column(j, column_degree)),
                }
            }
        }
        Ok(())
    }

    /// Fixes the degree of column j. Returns the rows that this grades, with their degrees.
    fn grade_column(&mut self, j: usize, column_degree: Degree) -> Vec<(usize, Degree)> {
        let mut graded = Vec::new();
        for (i, row) in self.rows.iter_mut().enumerate() {
            if row.is_none()
                && let Some(degree) = self.matrix.entries[(i, j)].degree()
            {
                let row_degree = &column_degree - &degree;
                *row = Some(row_degree.clone());
                graded.push((i, row_degree));
            }
        }
        self.columns[j] = Some(column_degree);
        graded
    }
}

/// Where zeros are put in a degree that moves to a ring with more gradings.
#[derive(Clone, Copy)]
enum Padding {
    Before,
    After,
}

impl Padding {
    fn apply(self, degrees: &[Degree], rank: usize) -> Vec<Degree> {
        let pad = |degree: &Degree| {
            let zeros = vec![0; rank - degree.0.len()];
            match self {
                Self::Before => Degree([&zeros[..], &degree.0].concat()),
                Self::After => Degree([&degree.0[..], &zeros].concat()),
            }
        };
        degrees.iter().map(pad).collect()
    }
}

impl Matrix {
    /// With degrees of rows and columns that make it homogeneous; the present ones if they do.
    /// The error names an entry that no degrees fit.
    pub fn with_inferred_degrees(&self) -> Result<Self> {
        if self.is_homogeneous() {
            return Ok(self.clone());
        }
        let mut grading = Grading {
            matrix: self,
            rows: vec![None; self.rows()],
            columns: vec![None; self.columns()],
        };
        for start in 0..self.rows() {
            if grading.rows[start].is_none() {
                grading.spread_from(start)?;
            }
        }
        let or_zero = |degree: Option<Degree>| degree.unwrap_or_else(|| self.ring.zero_degree());
        let target = grading.rows.into_iter().map(or_zero).collect();
        let source = grading.columns.into_iter().map(or_zero).collect();
        let entries = self.entries.clone();
        Ok(Self::between(&self.ring, target, source, entries))
    }

    /// Applies a map into another ring. A homogeneous matrix stays so if any degrees allow it.
    pub fn map_into(&self, ring: &Ring, f: impl FnMut(&Poly) -> Result<Poly>) -> Result<Self> {
        let mut image = Self::new(ring, self.entries.try_map(f)?);
        let was_homogeneous = self.is_homogeneous();
        if !was_homogeneous && ring.degrees() == self.ring.degrees() {
            return Ok(image.regraded(&self.target, &self.source));
        }
        let rank = ring.degree_rank();
        if rank >= self.ring.degree_rank() {
            // A tower puts the grading of its base last; other rings tend to extend it.
            for padding in [Padding::Before, Padding::After] {
                image.target = padding.apply(&self.target, rank);
                image.source = padding.apply(&self.source, rank);
                if image.is_homogeneous() {
                    return Ok(image);
                }
            }
            image = Self::new(ring, image.entries);
        }
        if was_homogeneous {
            return Ok(image.with_inferred_degrees().unwrap_or(image));
        }
        Ok(image)
    }

    /// Applies a map into another ring, and keeps the degrees of the rows and columns if that ring
    /// has as many gradings, whether or not they fit the new entries. This is what a substitution
    /// does in Macaulay2. But where a variable just changes its degree, they are found anew.
    pub fn substituted(&self, ring: &Ring, f: impl Fn(&Poly) -> Result<Poly>) -> Result<Self> {
        if !keeps_degrees(&self.ring, ring) || regrades_a_variable(&self.ring, ring, &f)? {
            return self.map_into(ring, f);
        }
        let entries = self.entries.try_map(f)?;
        let target = self.target.clone();
        Ok(Self::between(ring, target, self.source.clone(), entries))
    }

    /// The same matrix in a ring that has its variables.
    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring == *ring {
            return Ok(self.clone());
        }
        self.map_into(ring, |f| f.move_to(ring))
    }
}

/// Whether a degree of one ring can be read as a degree of another. A field has no grading.
pub(super) fn keeps_degrees(from: &Ring, to: &Ring) -> bool {
    from.degree_rank() == to.degree_rank() && (from.variables() > 0) == (to.variables() > 0)
}

/// Whether a map sends some variable to its namesake, which has another degree.
fn regrades_a_variable(from: &Ring, to: &Ring, f: impl Fn(&Poly) -> Result<Poly>) -> Result<bool> {
    if from.degrees() == to.degrees() {
        return Ok(false);
    }
    for (i, name) in from.names().iter().enumerate() {
        if let Some(namesake) = to.position(name)
            && from.degrees()[i] != to.degrees()[namesake]
            && f(&Poly::variable(from, i))? == Poly::variable(to, namesake)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

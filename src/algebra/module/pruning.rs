//! Fewer generators and relations for the same module.

use itertools::{Itertools, iproduct};
use num_traits::Signed;

use super::{Module, Origin};
use crate::algebra::{DiagonalForm, Matrix, Span};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

/// A presentation on some of the generators of a module, which suffice.
struct Presentation {
    kept: Vec<usize>,
    relations: Matrix,
}

impl Presentation {
    /// Drops each generator that a relation with a unit coefficient expresses by the others.
    /// Returns whether there was one.
    fn eliminate_units(&mut self, cx: &Context) -> Result<bool> {
        let mut rows = (0..self.relations.rows()).collect_vec();
        let mut columns = (0..self.relations.columns()).collect_vec();
        while let Some((row, column)) = self.find_unit(&rows, &columns) {
            rows.retain(|&i| i != row);
            columns.retain(|&j| j != column);
            for &other in &columns {
                self.clear_entry(row, column, other, cx)?;
            }
        }
        if rows.len() == self.kept.len() {
            return Ok(false);
        }
        self.kept = rows.iter().map(|&i| self.kept[i]).collect();
        self.relations = self.relations.select(&rows, &columns);
        Ok(true)
    }

    fn find_unit(&self, rows: &[usize], columns: &[usize]) -> Option<(usize, usize)> {
        let mut places = iproduct!(rows.iter().copied(), columns.iter().copied());
        places.find(|&place| self.relations.entries[place].is_unit())
    }

    /// Makes the entry (row, other) zero, by adding a multiple of the column that has a unit there.
    fn clear_entry(&mut self, row: usize, column: usize, other: usize, cx: &Context) -> Result<()> {
        let entries = &mut self.relations.entries;
        if entries[(row, other)].is_zero() {
            return Ok(());
        }
        let unit = entries[(row, column)].lead_coefficient();
        let factor: Poly = entries[(row, other)].scale(&unit.recip())?;
        for i in 0..entries.rows {
            if !entries[(i, column)].is_zero() {
                let multiple = entries[(i, column)].mul(&factor, cx)?;
                entries[(i, other)] = &entries[(i, other)] - &multiple;
            }
        }
        Ok(())
    }

    fn trim(&mut self, cx: &Context) -> Result<()> {
        let graded = self.relations.with_column_degrees();
        self.relations = Span::new(graded).trimmed(cx)?.generators().clone();
        Ok(())
    }
}

impl Module {
    /// The same subquotient with fewer generators and relations; the fewest if it is homogeneous.
    pub fn trimmed(&self, cx: &Context) -> Result<Self> {
        let all = self.generator_matrix()?;
        let needed = self.relations.needed_columns(&all, cx)?;
        let is_whole = self.generators.is_none() && needed.columns() == all.columns();
        let generators = (!is_whole).then_some(needed);
        Ok(Self::subquotient(generators, self.relations.trimmed(cx)?))
    }

    /// An isomorphic cokernel on some of the generators. For a homogeneous module it is minimal,
    /// by Nakayama's lemma: no relation has a unit among its coefficients.
    pub fn pruned(&self, cx: &Context) -> Result<Self> {
        let all = (0..self.degrees().len()).collect();
        match &self.generators {
            Some(generators) if self.is_homogeneous() && !self.ring().is_over_integers() => {
                self.pruned_on(self.relations.needed_positions(generators, cx)?, cx)
            }
            _ => self.pruned_on(all, cx),
        }
    }

    /// The pruned module, from the generators at some positions, which suffice. This saves the
    /// search for the needed generators where few or none are known to be spare.
    pub fn pruned_on(&self, kept: Vec<usize>, cx: &Context) -> Result<Self> {
        if self.ring().is_over_integers() && !self.is_free() {
            return self.diagonalized(cx);
        }
        let relations = match &self.generators {
            Some(all) => self.relations.preimage(&all.select_columns(&kept), cx)?,
            None => self.presentation(cx)?,
        };
        let mut presentation = Presentation { kept, relations };
        // Homogeneous syzygies are computed minimal.
        let is_trimmed = self.is_free() || (self.generators.is_some() && self.is_homogeneous());
        if presentation.eliminate_units(cx)? || !is_trimmed {
            presentation.trim(cx)?;
        }
        // Trimming inhomogeneous relations can bring new units to light.
        while presentation.eliminate_units(cx)? {
            presentation.trim(cx)?;
        }
        let origin = Origin::Pruned {
            original: self.clone(),
            kept: presentation.kept,
        };
        let relations = with_positive_leads(presentation.relations);
        Ok(Self::cokernel(Span::new(relations)).with_origin(origin))
    }

    /// An abelian group as a sum of cyclic ones. If P A Q is diagonal for the presentation A, then
    /// P takes the old generators to the new ones, of which those of order 1 are dropped.
    fn diagonalized(&self, cx: &Context) -> Result<Self> {
        let ring = self.ring();
        let form = self.presentation(cx)?.diagonalized(DiagonalForm::Any, cx)?;
        let rank = form.rank();
        let one = Poly::one(ring);
        let torsion = (0..rank)
            .rev()
            .filter(|&k| form.diagonal[(k, k)] != one)
            .collect_vec();
        let kept = torsion
            .iter()
            .copied()
            .chain(rank..self.degrees().len())
            .collect_vec();
        let relations = Matrix::new(ring, form.diagonal.select(&kept, &torsion));
        let identity = Matrix::identity(ring, self.degrees())?;
        let inverse = Span::new(identity.with_entries(form.left)).coordinates(&identity, cx)?;
        let origin = Origin::Diagonalized {
            original: self.clone(),
            generators: inverse.select_columns(&kept),
        };
        Ok(Self::cokernel(Span::new(relations)).with_origin(origin))
    }
}

/// Each column with the sign that makes the last of its entries of the highest degree positive.
fn with_positive_leads(mut matrix: Matrix) -> Matrix {
    for j in matrix.nonzero_columns() {
        let column = matrix.column(j);
        let nonzero = column.iter().filter(|entry| !entry.is_zero());
        let Some(lead) = nonzero.max_by_key(|entry| entry.total_degree()) else {
            continue;
        };
        if lead.lead_coefficient().is_negative() {
            for (i, entry) in column.iter().enumerate() {
                matrix.entries[(i, j)] = -entry;
            }
        }
    }
    matrix
}

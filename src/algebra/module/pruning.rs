//! Fewer generators and relations for the same module.

use itertools::{Itertools, iproduct};

use super::{Module, Origin};
use crate::algebra::{Matrix, Span};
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
        let relations = &self.relations;
        let target = relations.target.clone();
        let graded = Matrix::into_target(&relations.ring, target, relations.entries.clone());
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
        let presentation = match &self.generators {
            // The syzygies of minimal generators are computed minimal, so nothing is left to do.
            Some(generators) if self.is_homogeneous() => {
                let kept = self.relations.needed_positions(generators, cx)?;
                let needed = generators.select_columns(&kept);
                let relations = self.relations.preimage(&needed, cx)?;
                Presentation { kept, relations }
            }
            _ => self.presentation_without_units(cx)?,
        };
        let origin = Origin::Pruned {
            original: self.clone(),
            kept: presentation.kept,
        };
        Ok(Self::cokernel(Span::new(presentation.relations)).with_origin(origin))
    }

    fn presentation_without_units(&self, cx: &Context) -> Result<Presentation> {
        let mut presentation = Presentation {
            kept: (0..self.degrees().len()).collect(),
            relations: self.presentation(cx)?,
        };
        presentation.eliminate_units(cx)?;
        presentation.trim(cx)?;
        // Trimming inhomogeneous relations can bring new units to light.
        while presentation.eliminate_units(cx)? {
            presentation.trim(cx)?;
        }
        Ok(presentation)
    }
}

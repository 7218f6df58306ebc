//! Gröbner bases whose computation stops after a degree.

use itertools::Itertools;

use crate::algebra::{Matrix, Span};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::Basis;

/// What is known of a reduced basis when the pairs and generators up to a degree are done. For a
/// homogeneous span these are the elements up to that degree.
pub struct PartialBasis {
    /// In increasing order, without the relations of the ring.
    pub elements: Matrix,
    basis: Basis,
}

impl PartialBasis {
    /// Stops after `degree`, which is measured by the heft of the ring.
    pub fn new(span: &Span, degree: i64, cx: &Context) -> Result<Self> {
        let basis = Basis::up_to_degree(&span.free(), &span.columns_and_relations(), degree, cx)?;
        let matrix = Matrix::from_columns(span.ring(), span.ambient(), &basis.columns()?)?;
        let relations = span.ring().relations();
        let leads_of_ring = relations.iter().map(|f| f.exponents(0)).collect_vec();
        let leads = basis.lead_terms().into_iter();
        let new = leads.positions(|lead| !leads_of_ring.contains(&lead.exponents));
        let elements = matrix.select_columns(&new.collect_vec());
        Ok(Self { elements, basis })
    }

    /// The remainders of columns on division by the elements.
    pub fn remainder(&self, vectors: &Matrix, cx: &Context) -> Result<Matrix> {
        self.elements.check_same_rows(vectors)?;
        let mut remainders = vectors.clone();
        for j in vectors.nonzero_columns() {
            let remainder = self.basis.normal_form(&vectors.column(j), cx)?;
            for (i, entry) in remainder.into_iter().enumerate() {
                remainders.entries[(i, j)] = entry.reduced(cx)?;
            }
        }
        Ok(remainders)
    }
}

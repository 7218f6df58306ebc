//! A problem of decomposition, moved into a plain polynomial ring.
//!
//! The primes of R/I are those of R that contain I, so the relations of a quotient simply join the
//! generators. The variables keep their positions and weights, and get hidden names, so that
//! further hidden variables can follow them.

use itertools::Itertools;

use crate::algebra::span::{single_degrees, weighted_ring};
use crate::algebra::{Ideal, Matrix, Span};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Degree, Poly, Ring};

/// A span in a flat ring, and the way back.
pub struct Flat {
    pub span: Span,
    original: Span,
}

/// The same exponents in a ring with as many variables.
fn renamed(column: &[Poly], ring: &Ring) -> Result<Vec<Poly>> {
    let rename = |f: &Poly| f.map_exponents(ring, |exponents| exponents);
    column.iter().map(rename).collect()
}

impl Flat {
    /// Flattens a span over any ring with a field of coefficients.
    pub fn of(span: &Span) -> Result<Self> {
        span.ring().require_field("a decomposition")?;
        let ring = weighted_ring(span.ring(), span.ring().weights())?;
        let columns = span.columns_and_relations();
        let columns: Vec<_> = columns.iter().map(|c| renamed(c, &ring)).try_collect()?;
        let ambient = single_degrees(&span.free().shifts);
        let generators = Matrix::from_columns(&ring, &ambient, &columns)?;
        Ok(Self {
            span: Span::new(generators.without_zero_columns()),
            original: span.clone(),
        })
    }

    /// The intersection of any number of spans in the flat ambient module.
    pub fn intersection(&self, spans: &[Span], cx: &Context) -> Result<Span> {
        if spans.is_empty() {
            return Matrix::identity(self.span.ring(), self.span.ambient()).map(Span::new);
        }
        Span::intersection_of(spans, cx)
    }

    /// An ideal of the flat ring, as one of the original ring with few generators.
    pub fn restore(&self, ideal: &Ideal, cx: &Context) -> Result<Ideal> {
        let ambient = [self.original.ring().zero_degree()];
        Ok(self.restore_into(&ambient, ideal, cx)?.normalized())
    }

    /// A span of the flat ambient module, as one of the original module with few generators.
    pub fn restore_span(&self, span: &Span, cx: &Context) -> Result<Span> {
        self.restore_into(self.original.ambient(), span, cx)
    }

    fn restore_into(&self, ambient: &[Degree], span: &Span, cx: &Context) -> Result<Span> {
        let ring = self.original.ring();
        let is_ideal = ambient == [ring.zero_degree()];
        // In a ring with the same order, what is known about the flat ideal can be used.
        if is_ideal && !ring.is_quotient() && ring.layout() == span.ring().layout() {
            let generators = span.reduced_generators(cx)?;
            return Ok(Ideal::of(ring, renamed(generators.elements(), ring)?));
        }
        let columns = span.generators().all_columns();
        let columns: Vec<_> = columns.iter().map(|c| renamed(c, ring)).try_collect()?;
        let generators = Matrix::from_columns(ring, ambient, &columns)?;
        let generators = generators.map(|f| f.clone().reduced(cx))?;
        if is_ideal {
            return Span::new(generators).reduced_generators(cx);
        }
        Span::new(generators).trimmed(cx)
    }
}

//! Sums, intersections and colons of spans. All but the sum are the preimage of a direct sum of
//! spans under a stack of maps, which is one computation of syzygies.

use itertools::Itertools;

use super::Span;
use crate::algebra::Matrix;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Degree;

impl Span {
    /// The span of the generators of both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(self.generators.beside(&other.generators)?))
    }

    /// The intersection, as the preimage of the direct sum under the diagonal map v -> (v, v).
    pub fn intersection(&self, other: &Self, cx: &Context) -> Result<Self> {
        self.check_rank(&other.generators)?;
        if let Some(own) = self.as_monomials()
            && let Some(others) = other.as_monomials()
        {
            return self.of_monomials_like(&own.intersection(&others, cx)?);
        }
        let mut second = other.generators.clone();
        second.target = self.ambient().to_vec();
        let both = Self::new(self.generators.direct_sum(&second)?);
        let identity = Matrix::identity(self.ring(), self.ambient())?;
        let diagonal = identity.above(&identity)?;
        Ok(Self::new(both.preimage(&diagonal, cx)?))
    }

    /// The intersection of at least one span. Halves are intersected first, which keeps the
    /// intermediate results small.
    pub fn intersection_of(spans: &[Self], cx: &Context) -> Result<Self> {
        if let [only] = spans {
            return Ok(only.clone());
        }
        let (first_half, second_half) = spans.split_at(spans.len() / 2);
        let (first, second) = rayon::join(
            || Self::intersection_of(first_half, cx),
            || Self::intersection_of(second_half, cx),
        );
        first?.intersection(&second?, cx)
    }

    /// The vectors that an ideal, a span of one row, multiplies into the span.
    pub fn colon(&self, ideal: &Self, cx: &Context) -> Result<Self> {
        if let Some(own) = self.as_monomials()
            && let Some(divisors) = ideal.as_monomials()
        {
            return self.of_monomials_like(&own.colon(&divisors, self.ring().variables(), cx)?);
        }
        let identity = Matrix::identity(self.ring(), self.ambient())?;
        let factors = ideal.generators.elements().iter();
        let multiplications = factors.map(|f| identity.scale(f, cx)).try_collect()?;
        self.common_preimage(multiplications, self.ambient(), cx)
    }

    /// The ideal of the polynomials that multiply every column into the span.
    pub fn conductor(&self, vectors: &Matrix, cx: &Context) -> Result<Self> {
        self.check_rank(vectors)?;
        let maps_from_ring = (0..vectors.columns())
            .map(|j| Matrix::from_columns(self.ring(), self.ambient(), &[vectors.column(j)]))
            .try_collect()?;
        self.common_preimage(maps_from_ring, &[self.ring().zero_degree()], cx)
    }

    /// The vectors that every one of `maps` sends into the span. The source of each map is
    /// `source` with all its degrees shifted by one amount.
    fn common_preimage(&self, maps: Vec<Matrix>, source: &[Degree], cx: &Context) -> Result<Self> {
        let mut stacked = Matrix::zero(self.ring(), &[], source)?;
        let mut copies = Vec::new();
        for map in maps.into_iter().filter(|map| !map.is_zero()) {
            // Each copy of the ambient module is shifted so that the stacked map has degree zero.
            let shift = &source[0] - &map.source[0];
            copies.push(self.generators.clone().shifted(&shift));
            stacked = stacked.above(&map.shifted(&shift))?;
        }
        let sum = Matrix::block_diagonal(self.ring(), &copies.iter().collect_vec())?;
        Ok(Self::new(Self::new(sum).preimage(&stacked, cx)?))
    }
}

//! The size of a module in one dimension.
//!
//! For a module of dimension d, the multiplicity is the sum, over the primes P of that dimension,
//! of the length at P times the degree of P. It is read from leading terms, so over QQ nothing has
//! to be lifted. This holds without a grading too, for the filtration by degree.

use crate::algebra::{Module, Span};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;

/// The size of a nonzero module Q/N.
pub struct Excess {
    pub dimension: usize,
    pub multiplicity: BigInt,
}

impl Excess {
    /// By how much `large` exceeds the span `small` within it, unless they are equal.
    pub fn of(small: &Span, large: &Span, cx: &Context) -> Result<Option<Self>> {
        let growth = small.growth_within(large, cx)?;
        let excess = |dimension| Self {
            dimension,
            multiplicity: growth.degree,
        };
        Ok(usize::try_from(growth.dimension).ok().map(excess))
    }
}

/// The multiplicity of a cokernel of at most this dimension. It is zero for a smaller one.
pub fn multiplicity(span: &Span, dimension: usize, cx: &Context) -> Result<BigInt> {
    let growth = Module::cokernel(span.clone()).growth(cx)?;
    if growth.dimension == dimension as i64 {
        return Ok(growth.degree);
    }
    Ok(BigInt::ZERO)
}

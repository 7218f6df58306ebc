//! Hilbert series of modules, and the dimension and the degree that they tell.
//!
//! A quotient of a free module has the series of the quotient by the leading terms of its relations
//! (Macaulay). A subquotient is the kernel of F/relations -> F/(generators + relations), so its
//! series is the difference of two such series, and no presentation is needed.

mod polynomial;
mod series;

use itertools::Itertools;
use num_traits::Zero;

pub use series::{HilbertSeries, binomial};

use super::{Module, Span};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::groebner::{Laurent, hilbert_numerator};
use crate::poly::Degree;

/// How fast the graded pieces of a module grow.
pub struct Growth {
    /// The Krull dimension; -1 for the zero module.
    pub dimension: i64,
    /// The multiplicity.
    pub degree: BigInt,
}

/// Degrees for the variables of a ring and for the basis of a free module over it.
struct Grading {
    variables: Vec<Degree>,
    basis: Vec<Degree>,
}

impl Grading {
    /// The single grading by the weights of the ring, for the ambient module of a span.
    fn by_weights(span: &Span) -> Self {
        let single = |weights: &[i64]| weights.iter().map(|&w| Degree(vec![w])).collect_vec();
        Self {
            variables: single(span.ring().weights()),
            basis: single(&span.free().shifts),
        }
    }

    /// The numerator of the series of the free module modulo a span.
    fn cokernel_numerator(&self, span: &Span, cx: &Context) -> Result<Laurent> {
        let leads = span.graded_lead_terms(cx)?.into_iter();
        let mut by_component = leads.map(|l| (l.component, l.exponents)).into_group_map();
        let mut sum = Laurent::default();
        for (component, shift) in self.basis.iter().enumerate() {
            let monomials = by_component.remove(&component).unwrap_or_default();
            let numerator = hilbert_numerator(monomials, &self.variables, shift.0.len(), cx)?;
            sum.add_shifted(1, shift, &numerator);
        }
        Ok(sum)
    }

    fn series(self, module: &Module, cx: &Context) -> Result<HilbertSeries> {
        let mut numerator = self.cokernel_numerator(&module.relations, cx)?;
        if module.generators.is_some()
            && let Some(degree) = self.basis.first()
        {
            let of_quotient = self.cokernel_numerator(&module.span()?, cx)?;
            numerator.add_shifted(-1, &Degree::zero(degree.0.len()), &of_quotient);
        }
        Ok(HilbertSeries {
            numerator,
            denominators: self.variables,
        })
    }
}

impl Module {
    /// The Hilbert series. For inhomogeneous input it is that of the leading terms.
    pub fn hilbert_series(&self, cx: &Context) -> Result<HilbertSeries> {
        ensure!(
            self.ring().heft().is_some(),
            "the graded pieces of {} are infinite, so it has no Hilbert series",
            self.ring()
        );
        Ok(HilbertSeries {
            numerator: self.hilbert_numerator(cx)?,
            denominators: self.ring().degrees().to_vec(),
        })
    }

    /// The numerator of the Hilbert series, which exists even if graded pieces are infinite.
    pub fn hilbert_numerator(&self, cx: &Context) -> Result<Laurent> {
        let grading = Grading {
            variables: self.ring().degrees().to_vec(),
            basis: self.relations.ambient().to_vec(),
        };
        Ok(grading.series(self, cx)?.numerator)
    }

    /// The dimension and the degree, in the single grading by the weights of the ring.
    pub fn growth(&self, cx: &Context) -> Result<Growth> {
        let series = Grading::by_weights(&self.relations).series(self, cx)?;
        Ok(Growth::of(&series))
    }
}

impl Span {
    /// The growth of a span that contains this one, modulo this one.
    pub(super) fn growth_within(&self, larger: &Self, cx: &Context) -> Result<Growth> {
        let grading = Grading::by_weights(self);
        let mut numerator = grading.cokernel_numerator(self, cx)?;
        let of_larger = grading.cokernel_numerator(larger, cx)?;
        numerator.add_shifted(-1, &Degree::zero(1), &of_larger);
        Ok(Growth::of(&HilbertSeries {
            numerator,
            denominators: grading.variables,
        }))
    }
}

impl Growth {
    /// The dimension is the order of the pole at T = 1, and the denominator has one zero there for
    /// each variable. So the numerator vanishes to the order of the codimension.
    fn of(series: &HilbertSeries) -> Self {
        let variables = series.denominators.len();
        let exponents = series.numerator.0.keys().map(|e| e.0[0]).collect_vec();
        // What each term c T^e adds to the coefficient of (1 - T)^j, which is ±c binomial(e, j).
        let mut shares = series.numerator.0.values().cloned().collect_vec();
        for j in 0..=variables as i64 {
            let degree: BigInt = shares.iter().sum();
            if !degree.is_zero() {
                let dimension = variables as i64 - j;
                return Self { dimension, degree };
            }
            for (share, exponent) in shares.iter_mut().zip(&exponents) {
                *share *= j - exponent;
                *share /= j + 1;
            }
        }
        Self {
            dimension: -1,
            degree: BigInt::zero(),
        }
    }
}

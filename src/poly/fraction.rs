//! Quotients of polynomials, in lowest terms.

use super::{Poly, Ring};
use crate::arith::Ground;
use crate::context::Context;
use crate::error::{Result, ensure};

/// Over QQ both parts have integer coefficients and the denominator leads positively; over ZZ/p it is monic.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Poly,
}

impl Fraction {
    pub fn new(numerator: &Poly, denominator: &Poly, cx: &Context) -> Result<Self> {
        ensure!(!denominator.is_zero(), "division by zero");
        ensure!(
            !numerator.ring().is_quotient(),
            "fractions are not available in a quotient ring"
        );
        let common = numerator.gcd(denominator, cx)?;
        let (top, bottom) = (
            numerator.divided_by(&common, cx)?,
            denominator.divided_by(&common, cx)?,
        );
        let normal = bottom.clone().normalized();
        let top = top.scale(&(normal.lead_coefficient() / bottom.lead_coefficient()))?;
        let clear = top.denominator().clone().into();
        debug_assert!(top.ring().ground() == Ground::Rational || top.denominator() == &1.into());
        Ok(Self {
            numerator: top.scale(&clear)?,
            denominator: normal.scale(&clear)?,
        })
    }

    pub fn whole(f: &Poly) -> Self {
        Self {
            numerator: Poly::from_integers(f.ring(), f.numerator().clone()),
            denominator: Poly::integer(f.ring(), f.denominator().clone()),
        }
    }

    pub fn ring(&self) -> &Ring {
        self.numerator.ring()
    }

    pub fn add(&self, other: &Self, cx: &Context) -> Result<Self> {
        let top = &self.numerator.mul(&other.denominator, cx)?
            + &other.numerator.mul(&self.denominator, cx)?;
        Self::new(&top, &self.denominator.mul(&other.denominator, cx)?, cx)
    }

    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        Self::new(
            &self.numerator.mul(&other.numerator, cx)?,
            &self.denominator.mul(&other.denominator, cx)?,
            cx,
        )
    }

    pub fn inverse(&self, cx: &Context) -> Result<Self> {
        Self::new(&self.denominator, &self.numerator, cx)
    }

    /// The numerators over the least common denominator, and that denominator last.
    pub fn over_common_denominator(
        ring: &Ring,
        fractions: &[Self],
        cx: &Context,
    ) -> Result<Vec<Poly>> {
        let common = fractions
            .iter()
            .try_fold(Poly::one(ring), |common, f| common.lcm(&f.denominator, cx))?;
        let numerators = fractions
            .iter()
            .map(|f| f.numerator.mul(&common.divided_by(&f.denominator, cx)?, cx));
        numerators.chain([Ok(common.clone())]).collect()
    }
}

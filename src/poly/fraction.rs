//! Quotients of polynomials, in lowest terms.

use super::{Poly, Ring};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Result, ensure};

/// Over QQ and ZZ both parts have integer coefficients, and the denominator leads positively. Over
/// ZZ/p the denominator is monic.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Poly,
}

impl Fraction {
    /// The quotient of two polynomials of one ring, which has no relations.
    pub fn new(numerator: &Poly, denominator: &Poly, cx: &Context) -> Result<Self> {
        ensure!(!denominator.is_zero(), "division by zero");
        ensure!(
            !numerator.ring().is_quotient(),
            "fractions are not available in a quotient ring"
        );
        let common = numerator.gcd(denominator, cx)?;
        let top = numerator.divided_by(&common, cx)?;
        let bottom = denominator.divided_by(&common, cx)?;

        // Scale both parts so that the bottom is normalized, then clear the fractions of the top.
        let normal_bottom = bottom.clone().normalized();
        let top = top.scale(&(normal_bottom.lead_coefficient() / bottom.lead_coefficient()))?;
        let clearing = Rational::from(top.denominator().clone());
        Ok(Self {
            numerator: top.scale(&clearing)?,
            denominator: normal_bottom.scale(&clearing)?,
        })
    }

    /// A polynomial as a fraction.
    pub fn whole(f: &Poly) -> Self {
        Self {
            numerator: Poly::from_integers(f.ring(), f.numerator().clone()),
            denominator: Poly::integer(f.ring(), f.denominator().clone()),
        }
    }

    /// The ring of the two parts.
    pub fn ring(&self) -> &Ring {
        self.numerator.ring()
    }

    /// The sum.
    pub fn add(&self, other: &Self, cx: &Context) -> Result<Self> {
        let left = self.numerator.mul(&other.denominator, cx)?;
        let right = other.numerator.mul(&self.denominator, cx)?;
        let denominator = self.denominator.mul(&other.denominator, cx)?;
        Self::new(&(&left + &right), &denominator, cx)
    }

    /// The negative.
    pub fn negated(&self) -> Self {
        Self {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }

    /// The product.
    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        let numerator = self.numerator.mul(&other.numerator, cx)?;
        let denominator = self.denominator.mul(&other.denominator, cx)?;
        Self::new(&numerator, &denominator, cx)
    }

    /// The power. Powers of coprime polynomials are coprime, so nothing cancels.
    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Self> {
        Ok(Self {
            numerator: self.numerator.pow(exponent, cx)?,
            denominator: self.denominator.pow(exponent, cx)?,
        })
    }

    /// The reciprocal of a nonzero fraction.
    pub fn inverse(&self, cx: &Context) -> Result<Self> {
        Self::new(&self.denominator, &self.numerator, cx)
    }

    /// The derivative by one variable, by the quotient rule.
    pub fn partial(&self, variable: usize, cx: &Context) -> Result<Self> {
        let left = self
            .numerator
            .partial(variable)?
            .mul(&self.denominator, cx)?;
        let right = self
            .denominator
            .partial(variable)?
            .mul(&self.numerator, cx)?;
        Self::new(&(&left - &right), &self.denominator.pow(2, cx)?, cx)
    }

    /// The numerators over the least common denominator, and that denominator last.
    pub fn over_common_denominator(
        ring: &Ring,
        fractions: &[Self],
        cx: &Context,
    ) -> Result<Vec<Poly>> {
        let mut common = Poly::one(ring);
        for fraction in fractions {
            common = common.lcm(&fraction.denominator, cx)?;
        }
        let mut parts = Vec::new();
        for fraction in fractions {
            let cofactor = common.divided_by(&fraction.denominator, cx)?;
            parts.push(fraction.numerator.mul(&cofactor, cx)?);
        }
        parts.push(common);
        Ok(parts)
    }
}

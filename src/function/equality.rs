//! Equality, order and division, which all rest on telling whether an expression is zero.

use std::cmp::Ordering;
use std::slice;

use num_traits::Zero;

use super::enclosure::Precision;
use super::expression::{Atom, Expression, Function};
use super::tower::Tower;
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};

impl Expression {
    /// Whether it is zero wherever it is defined.
    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        let numerator = &self.quotient.numerator;
        // No atom is zero, and the relation of a single angle is already applied.
        let is_root = |atom: &Atom| atom.function == Function::Sqrt;
        let is_plain = self.atoms.len() <= 1 && !self.atoms.iter().any(is_root);
        if numerator.len() <= 1 || is_plain {
            return Ok(numerator.is_zero());
        }
        if self.is_real_number()
            && let Some(value) = self.enclosure(Precision::ROUGH, cx)?
            && value.sign().is_some()
        {
            return Ok(false);
        }
        let tower = Tower::new(&self.ring, slice::from_ref(self), cx)?;
        Ok(tower.image(self, cx)?.numerator.is_zero())
    }

    /// Whether two expressions over one ring agree wherever both are defined.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        self.sub(other, cx)?.is_zero(cx)
    }

    /// The quotient by an expression over the same ring.
    pub fn div(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        ensure!(!divisor.is_zero(cx)?, "division by zero");
        self.over(divisor, cx)
    }

    /// How a real number compares with 0.
    pub fn sign(&self, cx: &Context) -> Result<Ordering> {
        self.require_real_number()?;
        if let Some(x) = self.as_rational() {
            Ok(x.cmp(&Rational::zero()))
        } else if self.is_zero(cx)? {
            Ok(Ordering::Equal)
        } else {
            self.nonzero_sign(cx)
        }
    }

    /// The largest integer that is not above a real number.
    pub fn floor(&self, cx: &Context) -> Result<BigInt> {
        let near = self.approximation(0, cx)?.to_integer();
        let excess = self.sub(&Self::integer(&self.ring, near.clone())?, cx)?;
        Ok(near - u8::from(excess.sign(cx)?.is_lt()))
    }
}

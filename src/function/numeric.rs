//! The numerical value of an expression that is a real number.

use std::cmp::Ordering;

use num_integer::Integer;

use super::enclosure::{Enclosure, Precision, refine};
use super::expression::{Atom, Expression, Function};
use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::{Result, ensure};

/// Digits beyond those asked for, so that rounding moves the result by little more than a half.
const GUARD_DIGITS: u32 = 3;

impl Expression {
    /// An interval around a real number; `None` if the precision cannot tell a divisor from 0.
    pub(super) fn enclosure(
        &self,
        precision: Precision,
        cx: &Context,
    ) -> Result<Option<Enclosure>> {
        let mut point = vec![precision.integer(0); self.ring.variables()];
        for atom in &self.atoms {
            let Some(value) = enclose_atom(atom, precision, cx)? else {
                return Ok(None);
            };
            point.push(value);
        }
        let numerator = precision.evaluate(&self.quotient.numerator, &point, cx)?;
        let denominator = precision.evaluate(&self.quotient.denominator, &point, cx)?;
        Ok(precision.div(&numerator, &denominator))
    }

    /// The sign of a real number that is not zero.
    pub(super) fn nonzero_sign(&self, cx: &Context) -> Result<Ordering> {
        refine(|precision| Ok(self.enclosure(precision, cx)?.and_then(|x| x.sign())))
    }

    /// A decimal with this many digits after the point, less than one last digit from the number.
    pub fn approximation(&self, digits: u32, cx: &Context) -> Result<Rational> {
        self.require_real_number()?;
        let scale = BigInt::from(10).pow(digits);
        let finer = BigInt::from(10).pow(digits + GUARD_DIGITS);
        refine(|precision| {
            let unit = precision.unit();
            let is_narrow = |x: &Enclosure| (&x.high - &x.low) * &finer < unit;
            let Some(x) = self.enclosure(precision, cx)?.filter(is_narrow) else {
                return Ok(None);
            };
            let nearest = (x.low * &scale + (&unit >> 1_u8)).div_floor(&unit);
            Ok(Some(integer::fraction(nearest, scale.clone())))
        })
    }

    pub(super) fn require_real_number(&self) -> Result<()> {
        ensure!(
            self.is_real_number(),
            "expected a real number, but got an expression with {}",
            match self.is_over_rationals() {
                false => "coefficients modulo a prime",
                true if self.is_complex() => "sqrt(-1)",
                true => "variables",
            }
        );
        Ok(())
    }
}

fn enclose_atom(atom: &Atom, precision: Precision, cx: &Context) -> Result<Option<Enclosure>> {
    let Some(x) = atom.argument.enclosure(precision, cx)? else {
        return Ok(None);
    };
    let exp = || precision.exp(&x, cx);
    let exp_of_negative = || precision.exp(&precision.integer(0).sub(&x), cx);
    let two = BigInt::from(2);
    Ok(Some(match atom.function {
        Function::Pi => precision.pi(),
        Function::Cos => precision.cos_and_sin(&x, cx).map(|[cos, _]| cos)?,
        Function::Sin => precision.cos_and_sin(&x, cx).map(|[_, sin]| sin)?,
        Function::Cosh => exp()?.add(&exp_of_negative()?).divided(&two),
        Function::Sinh => exp()?.sub(&exp_of_negative()?).divided(&two),
        Function::Exp => exp()?,
        Function::Sqrt => precision.sqrt(&x),
    }))
}

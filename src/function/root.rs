//! Square roots and fractional powers of expressions.

use std::cmp::Ordering;

use num_traits::{One, Signed, ToPrimitive, Zero};

use super::expression::{Atom, Expression, Function};
use super::sign::{Range, constant_sign};
use super::squares::SplitNumber;
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits::{self, Limit};
use crate::poly::{Fraction, Poly};

/// Most operations recurse into radicands.
const DEPTH: Limit = Limit::new(12, "the nesting of square roots");

impl Expression {
    /// The root that is not negative. That of a negative number is a multiple of sqrt(-1).
    pub fn sqrt(&self, cx: &Context) -> Result<Self> {
        self.require_odd_characteristic(Function::Sqrt)?;
        DEPTH.admit(self.atoms.last().map_or(0, Atom::depth) + 1)?;
        if self.is_zero(cx)? {
            return Self::integer(&self.ring, 0);
        }
        if !self.is_over_rationals() {
            return self.wrapped_in(Function::Sqrt);
        }
        if let Some(number) = self.as_rational() {
            return self.root_of_number(&number, cx);
        }
        if self.is_real_number() && self.nonzero_sign(cx)?.is_lt() {
            let i = self.root_of_number(&-Rational::one(), cx)?;
            return i.mul(&self.negated().sqrt(cx)?, cx);
        }
        // The radicand is outside^2 * inside, and its root is outside * sqrt(inside).
        let outside = Fraction::new(
            &self.positive_root_of_square(&self.quotient.numerator, cx)?,
            &self.positive_root_of_square(&self.quotient.denominator, cx)?,
            cx,
        )?;
        let inside = self.quotient.mul(&outside.pow(2, cx)?.inverse(cx)?, cx)?;
        let inside = self.with_quotient(inside, cx)?;
        let root = match inside.as_rational() {
            Some(number) => self.root_of_number(&number, cx)?,
            None => inside.wrapped_in(Function::Sqrt)?,
        };
        self.with_quotient(outside, cx)?.mul(&root, cx)
    }

    /// A rational times roots of distinct primes, so that equal numbers are written alike.
    fn root_of_number(&self, number: &Rational, cx: &Context) -> Result<Self> {
        let split = SplitNumber::of(number, cx)?;
        let mut root = Self::constant(&self.ring, &split.root)?;
        for factor in split.factors {
            let atom = Self::integer(&self.ring, factor)?.wrapped_in(Function::Sqrt)?;
            root = root.mul(&atom, cx)?;
        }
        Ok(root)
    }

    /// The largest g, for a part of the quotient, that is never negative and whose square divides.
    fn positive_root_of_square(&self, part: &Poly, cx: &Context) -> Result<Poly> {
        let mut ranges = vec![Range::Real; self.ring.variables()];
        ranges.extend(self.atoms.iter().map(range));
        let factorization = part.factor(cx)?;
        let unit = SplitNumber::of(&factorization.unit, cx)?;
        let mut root = Poly::constant(part.ring(), &unit.root)?;
        for power in factorization.powers.iter().filter(|p| p.exponent >= 2) {
            let half = power.exponent / 2;
            let is_real = |&variable: &usize| ranges[variable] != Range::Complex;
            let factor = match constant_sign(&power.base, &ranges, cx)? {
                Some(Ordering::Less) => (-&power.base).pow(half, cx)?,
                Some(_) => power.base.pow(half, cx)?,
                // Of a real factor that may change its sign, only an even power can come out.
                None if power.base.support().iter().all(is_real) => {
                    power.base.pow(half - half % 2, cx)?
                }
                None => continue,
            };
            root = root.mul(&factor, cx)?;
        }
        Ok(root)
    }

    /// A power whose exponent has a power of 2 as denominator, or that is a rational number.
    pub fn rational_power(&self, exponent: &Rational, cx: &Context) -> Result<Self> {
        let halvings = exponent.denom().trailing_zeros().unwrap_or(0);
        let odd_index = exponent.denom() >> halvings;
        let mut root = self.clone();
        if !odd_index.is_one() {
            let Some(exact) = self.odd_root(&odd_index) else {
                bail!("the power {exponent} is not exact here; only square roots are available");
            };
            root = Self::constant(&self.ring, &exact)?;
        }
        for _ in 0..halvings {
            cx.check()?;
            root = root.sqrt(cx)?;
        }
        let Some(times) = exponent.numer().abs().to_usize() else {
            return Err(limits::EXPONENT.exceeded());
        };
        let power = root.pow(times, cx)?;
        if exponent.is_negative() {
            return Self::integer(&self.ring, 1)?.div(&power, cx);
        }
        Ok(power)
    }

    /// The root of a rational that is not negative, if it is rational.
    fn odd_root(&self, index: &BigInt) -> Option<Rational> {
        let number = self.as_rational().filter(|_| self.is_over_rationals())?;
        let index = index.to_u32().filter(|_| number >= Rational::zero())?;
        let root = |n: &BigInt| Some(n.nth_root(index)).filter(|root| root.pow(index) == *n);
        Some(Rational::new_raw(
            root(number.numer())?,
            root(number.denom())?,
        ))
    }

    /// The circle and the double covers degenerate where 2 is 0.
    pub(super) fn require_odd_characteristic(&self, function: Function) -> Result<()> {
        let is_binary = self.ring.ground().characteristic() == 2;
        ensure!(!is_binary, "{} is not available over ZZ/2", function.name());
        Ok(())
    }
}

fn range(atom: &Atom) -> Range {
    match atom.function {
        Function::Sqrt if atom.is_complex() => Range::Complex,
        Function::Pi | Function::Cosh | Function::Exp | Function::Sqrt => Range::Positive,
        Function::Cos | Function::Sin => Range::Bounded,
        Function::Sinh => Range::Real,
    }
}

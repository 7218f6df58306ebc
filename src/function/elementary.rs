//! Applying a function to an expression.
//!
//! The angle of an atom leads with a positive coefficient. Under cos and sin it has no phase q pi:
//! that is expanded by the addition theorems, into square roots.

use num_traits::{Signed, ToPrimitive};

use super::angle::{Angle, Misfit};
use super::expression::{Expression, Function};
use crate::arith::{BigInt, Rational};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::poly::Ring;

/// The odd part of the denominator of a phase divides this: the triangle and the pentagon can be
/// constructed with square roots.
const CONSTRUCTIBLE: u32 = 15;
/// Each factor 2 in the denominator nests the roots once more.
const MOST_BISECTIONS: u64 = 8;

impl Expression {
    /// The function's value at this expression.
    pub fn apply(&self, function: Function, cx: &Context) -> Result<Self> {
        match function {
            Function::Pi => Self::pi(&self.ring),
            Function::Sqrt => self.sqrt(cx),
            Function::Cos | Function::Sin => self.circular(function, cx),
            Function::Cosh | Function::Sinh | Function::Exp => {
                self.angle_for(function)?;
                self.of_angle(function, cx)
            }
        }
    }

    /// (exp a)^b = exp(a b), if this is such a base.
    pub fn exponential_power(&self, exponent: &Self, cx: &Context) -> Result<Option<Self>> {
        match &self.atoms[..] {
            [atom] if atom.function == Function::Exp && *self == Self::from_atom(atom)? => {
                let angle = atom.argument.mul(exponent, cx)?;
                angle.apply(Function::Exp, cx).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn angle_for(&self, function: Function) -> Result<Angle> {
        self.require_odd_characteristic(function)?;
        let name = function.name();
        match Angle::misfit(self) {
            None => Angle::of(self),
            Some(Misfit::Power) => bail!(
                "{name} takes a linear combination of variables, but got {self}; \
                 {name}(u)^2 means {name}(u^2), so write ({name} u)^2 for a power"
            ),
            Some(Misfit::Nonlinear) => {
                bail!("{name} takes a rational linear combination of variables, but got {self}")
            }
        }
    }

    /// The function of an angle, by its symmetry and its value at 0.
    fn of_angle(&self, function: Function, cx: &Context) -> Result<Self> {
        let is_odd = matches!(function, Function::Sin | Function::Sinh);
        if self.quotient.numerator.is_zero() {
            return Self::integer(&self.ring, u8::from(!is_odd));
        }
        if self.quotient.numerator.lead_coefficient().is_positive() {
            return self.wrapped_in(function);
        }
        let mirrored = self.negated().wrapped_in(function)?;
        match function {
            Function::Exp => Self::integer(&self.ring, 1)?.over(&mirrored, cx),
            _ if is_odd => Ok(mirrored.negated()),
            _ => Ok(mirrored),
        }
    }

    /// Refuses a phase q for which cos(q pi) has no expression over this ring.
    fn require_constructible(&self, phase: &Rational) -> Result<()> {
        let bisections = phase.denom().trailing_zeros().unwrap_or(0);
        let odd_part = (phase.denom() >> bisections).to_u32();
        ensure!(
            bisections <= MOST_BISECTIONS
                && odd_part.is_some_and(|odd| CONSTRUCTIBLE.is_multiple_of(odd)),
            "the cosine of ({phase})*pi is not available in square roots; \
             the denominator of a multiple of pi must divide {}",
            CONSTRUCTIBLE << MOST_BISECTIONS
        );
        ensure!(
            self.is_over_rationals() || *phase.denom() <= BigInt::from(2),
            "over {} a phase must be a multiple of pi/2",
            self.ring.ground()
        );
        Ok(())
    }

    /// cos or sin, by cos(q pi + rest) = cos(q pi) cos(rest) - sin(q pi) sin(rest).
    fn circular(&self, function: Function, cx: &Context) -> Result<Self> {
        let angle = self.angle_for(function)?;
        let Some(phase) = angle.phase() else {
            return self.of_angle(function, cx);
        };
        self.require_constructible(phase)?;
        let rest = self.sub(&Self::pi(&self.ring)?.scale(phase, cx)?, cx)?;
        // sin x is cos(x - pi/2).
        let phase = match function {
            Function::Sin => phase - ratio(1, 2),
            _ => phase.clone(),
        };
        let circle = Circle {
            ring: &self.ring,
            cx,
        };
        let cosines = circle
            .cos(&phase)?
            .mul(&rest.of_angle(Function::Cos, cx)?, cx)?;
        let sines = circle
            .sin(&phase)?
            .mul(&rest.of_angle(Function::Sin, cx)?, cx)?;
        cosines.sub(&sines, cx)
    }
}

fn ratio(numerator: i32, denominator: i32) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// The values at constructible multiples q of pi.
struct Circle<'a> {
    ring: &'a Ring,
    cx: &'a Context,
}

impl Circle<'_> {
    fn sin(&self, q: &Rational) -> Result<Expression> {
        self.cos(&(ratio(1, 2) - q))
    }

    fn cos(&self, q: &Rational) -> Result<Expression> {
        let Self { ring, cx } = *self;
        // The cosine is even and has the period 2 pi, and cos(pi - x) = -cos x.
        let nearest_turn = (q / ratio(2, 1)).round() * ratio(2, 1);
        let q = (q - nearest_turn).abs();
        if q > ratio(1, 2) {
            return Ok(self.cos(&(ratio(1, 1) - q))?.negated());
        }
        match q.denom().to_u32() {
            Some(1) => Expression::integer(ring, 1),
            Some(2) => Expression::integer(ring, 0),
            Some(3) => Expression::constant(ring, &ratio(1, 2)),
            Some(5) => {
                // cos(pi/5) = (sqrt 5 + 1) / 4, and cos(2 pi/5) = (sqrt 5 - 1) / 4.
                let sign = if q == ratio(1, 5) { 1 } else { -1 };
                let root = Expression::integer(ring, 5)?.sqrt(cx)?;
                let sum = root.add(&Expression::integer(ring, sign)?, cx)?;
                sum.scale(&ratio(1, 4), cx)
            }
            Some(15) => {
                // q = 6q - 5q, a number of fifths less a number of thirds.
                let fifths = &q * ratio(6, 1);
                let thirds = &q * ratio(5, 1);
                let cosines = self.cos(&fifths)?.mul(&self.cos(&thirds)?, cx)?;
                cosines.add(&self.sin(&fifths)?.mul(&self.sin(&thirds)?, cx)?, cx)
            }
            _ => {
                // 2 cos^2 x = 1 + cos 2x.
                let doubled = self.cos(&(q * ratio(2, 1)))?;
                let sum = doubled.add(&Expression::integer(ring, 1)?, cx)?;
                sum.scale(&ratio(1, 2), cx)?.sqrt(cx)
            }
        }
    }
}

//! Derivatives of expressions, and substitution in them.

use itertools::Itertools;

use super::arithmetic::Frame;
use super::expression::{Atom, Expression, Function};
use super::fractions::compose;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Fraction, Poly, Ring};

impl Expression {
    /// The derivative by one variable of the ring, by the chain rule through each atom.
    pub fn partial(&self, variable: usize, cx: &Context) -> Result<Self> {
        let outer = |position: usize| self.with_quotient(self.quotient.partial(position, cx)?, cx);
        let mut sum = outer(variable)?;
        for (position, atom) in (self.ring.variables()..).zip(&self.atoms) {
            if atom.argument.support().contains(&variable) {
                let inner = slope(atom, cx)?.mul(&atom.argument.partial(variable, cx)?, cx)?;
                sum = sum.add(&outer(position)?.mul(&inner, cx)?, cx)?;
            }
        }
        Ok(sum)
    }

    /// The value when each variable of the ring goes to its entry of `images`, over `target`.
    pub fn substitute(&self, target: &Ring, images: &[Self], cx: &Context) -> Result<Self> {
        let gathered = self.with_roots_gathered()?;
        let mut values = images.to_vec();
        for atom in &gathered.atoms {
            let argument = atom.argument.substitute(target, images, cx)?;
            values.push(argument.apply(atom.function, cx)?);
        }
        Self::value_of(&gathered.quotient, target, &values, cx)
    }

    /// A rational function at expressions over `target`, one for each of its variables.
    pub fn value_of(f: &Fraction, target: &Ring, values: &[Self], cx: &Context) -> Result<Self> {
        let frame = Frame::around(target, values)?;
        let values: Vec<_> = values
            .iter()
            .map(|value| frame.embed(value))
            .try_collect()?;
        let composed = compose(f, &frame.scratch, &values, cx)?;
        let numerator = frame.expression(Fraction::whole(&composed.numerator), cx)?;
        let denominator = frame.expression(Fraction::whole(&composed.denominator), cx)?;
        numerator.div(&denominator, cx)
    }

    /// The same expression over another ring, which must have the variables that occur.
    pub fn move_to(&self, target: &Ring, cx: &Context) -> Result<Self> {
        if self.ring == *target {
            return Ok(self.clone());
        }
        ensure!(
            self.is_over_rationals() || self.ring.ground() == target.ground(),
            "an expression over {} cannot move to {target}",
            self.ring.ground()
        );
        let mut images = vec![Self::integer(target, 0)?; self.ring.variables()];
        for variable in self.support() {
            let namesake = Poly::variable(&self.ring, variable).move_to(target)?;
            images[variable] = Self::from_poly(&namesake)?;
        }
        self.substitute(target, &images, cx)
    }
}

/// The derivative of an atom's function, at its argument.
fn slope(atom: &Atom, cx: &Context) -> Result<Expression> {
    let ring = &atom.argument.ring;
    let with = |function| Expression::from_atom(&atom.with(function));
    match atom.function {
        Function::Pi => Expression::integer(ring, 0),
        Function::Cos => Ok(with(Function::Sin)?.negated()),
        Function::Sin => with(Function::Cos),
        Function::Cosh => with(Function::Sinh),
        Function::Sinh => with(Function::Cosh),
        Function::Exp => with(Function::Exp),
        Function::Sqrt => {
            let root = with(Function::Sqrt)?;
            Expression::integer(ring, 1)?.over(&root.add(&root, cx)?, cx)
        }
    }
}

//! Sums, products and powers of expressions, by sin^2 = 1 - cos^2, sinh^2 = cosh^2 - 1 and
//! (sqrt f)^2 = f.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::expression::{Atom, Expression, Function};
use super::fractions::{self, degree_in, lower_square, map_parts, relabel, scratch_ring};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Fraction, Poly, Ring};

/// Each root that leaves a denominator may double the terms of the numerator.
const MOST_RATIONALIZED_ROOTS: usize = 4;

/// One polynomial ring for the atoms of several expressions, and for those in their relations.
pub struct Frame {
    /// The ring of the expressions.
    ring: Ring,
    atoms: Vec<Atom>,
    /// Its variables are those of `ring`, and then the atoms.
    pub scratch: Ring,
}

impl Frame {
    /// For expressions over `ring`.
    pub fn around<'a>(
        ring: &Ring,
        expressions: impl IntoIterator<Item = &'a Expression>,
    ) -> Result<Self> {
        let mut atoms = BTreeSet::new();
        for expression in expressions {
            debug_assert!(expression.ring == *ring);
            add_atoms(expression, &mut atoms);
        }
        Ok(Self {
            ring: ring.clone(),
            scratch: scratch_ring(ring.ground(), ring.variables() + atoms.len())?,
            atoms: atoms.into_iter().collect(),
        })
    }

    fn variable_of(&self, atom: &Atom) -> usize {
        let position = self.atoms.binary_search(atom);
        self.ring.variables() + position.expect("the frame has the atom")
    }

    /// One of the expressions, in the ring of the frame.
    pub fn embed(&self, expression: &Expression) -> Result<Fraction> {
        let atoms = expression.atoms.iter().map(|atom| self.variable_of(atom));
        let positions = (0..self.ring.variables()).chain(atoms).collect_vec();
        relabel(&expression.quotient, &self.scratch, |v| positions[v])
    }

    /// What the square of an atom is rewritten to. It has earlier atoms only.
    fn square_of(&self, atom: &Atom, cx: &Context) -> Result<Option<Fraction>> {
        let one = Poly::one(&self.scratch);
        let square = |partner| {
            let variable = self.variable_of(&atom.with(partner));
            Poly::variable(&self.scratch, variable).pow(2, cx)
        };
        Ok(match atom.function {
            Function::Sin => Some(Fraction::whole(&(&one - &square(Function::Cos)?))),
            Function::Sinh => Some(Fraction::whole(&(&square(Function::Cosh)? - &one))),
            Function::Sqrt => Some(self.embed(&atom.argument)?),
            _ => None,
        })
    }

    /// Rewrites the squares of atoms. The last goes first, since its square may bring earlier ones.
    fn lower_squares(&self, mut f: Fraction, cx: &Context) -> Result<Fraction> {
        for (i, atom) in self.atoms.iter().enumerate().rev() {
            let variable = self.ring.variables() + i;
            if degree_in(&f, variable) >= 2
                && let Some(square) = self.square_of(atom, cx)?
            {
                f = lower_square(&f, variable, &square, cx)?;
            }
        }
        Ok(f)
    }

    /// Clears a denominator like 1 + sqrt 2 by its conjugates, so that equal numbers read alike.
    fn rationalize(&self, mut f: Fraction, cx: &Context) -> Result<Fraction> {
        let is_numeric_root = |&variable: &usize| {
            let atom = variable.checked_sub(self.ring.variables());
            atom.is_some_and(|i| self.atoms[i].integer_radicand().is_some())
        };
        let roots = f.denominator.support();
        if roots.len() > MOST_RATIONALIZED_ROOTS || !roots.iter().all(is_numeric_root) {
            return Ok(f);
        }
        for root in roots {
            let [even, odd] = &f.denominator.coefficients_in(root)?[..] else {
                continue;
            };
            let conjugate = even - &odd.mul(&Poly::variable(&self.scratch, root), cx)?;
            let extended = map_parts(&f, |part| part.mul(&conjugate, cx))?;
            let extended = self.lower_squares(extended, cx)?;
            // Radicands too large to factor may hide a square, and then a conjugate can vanish.
            if !extended.denominator.is_zero() {
                f = extended;
            }
        }
        Ok(f)
    }

    /// The expression that a quotient in the frame stands for.
    pub fn expression(&self, f: Fraction, cx: &Context) -> Result<Expression> {
        let f = self.rationalize(self.lower_squares(f, cx)?, cx)?;
        let f = Fraction::new(&f.numerator, &f.denominator, cx)?;
        // The n variables keep their places, and the atoms that still occur close ranks after them.
        let n = self.ring.variables();
        let used = fractions::support(&f).into_iter().filter(|&v| v >= n);
        let used = used.collect_vec();
        let scratch = scratch_ring(self.ring.ground(), n + used.len())?;
        let position = |v: usize| used.binary_search(&v).map_or(v, |i| n + i);
        Ok(Expression {
            ring: self.ring.clone(),
            atoms: used.iter().map(|v| self.atoms[v - n].clone()).collect(),
            quotient: relabel(&f, &scratch, position)?,
        })
    }
}

/// Adds the atoms of an expression, and those that their squares are rewritten to.
fn add_atoms(expression: &Expression, atoms: &mut BTreeSet<Atom>) {
    for atom in &expression.atoms {
        if !atoms.insert(atom.clone()) {
            continue;
        }
        match atom.function {
            Function::Sin => _ = atoms.insert(atom.with(Function::Cos)),
            Function::Sinh => _ = atoms.insert(atom.with(Function::Cosh)),
            Function::Sqrt => add_atoms(&atom.argument, atoms),
            _ => {}
        }
    }
}

impl Expression {
    /// The sum with an expression over the same ring.
    pub fn add(&self, other: &Self, cx: &Context) -> Result<Self> {
        let frame = Frame::around(&self.ring, [self, other])?;
        let sum = frame.embed(self)?.add(&frame.embed(other)?, cx)?;
        frame.expression(sum, cx)
    }

    /// The negative.
    pub fn negated(&self) -> Self {
        Self {
            quotient: self.quotient.negated(),
            ..self.clone()
        }
    }

    /// The difference.
    pub fn sub(&self, other: &Self, cx: &Context) -> Result<Self> {
        self.add(&other.negated(), cx)
    }

    /// The product with an expression over the same ring.
    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        let frame = Frame::around(&self.ring, [self, other])?;
        let product = frame.embed(self)?.mul(&frame.embed(other)?, cx)?;
        frame.expression(product, cx)
    }

    /// The product with a number.
    pub fn scale(&self, factor: &Rational, cx: &Context) -> Result<Self> {
        self.mul(&Self::constant(&self.ring, factor)?, cx)
    }

    /// By squaring, so that the relations keep the steps small.
    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Self> {
        let mut power = Self::integer(&self.ring, 1)?;
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power, cx)?;
            if (exponent >> bit) & 1 == 1 {
                power = power.mul(self, cx)?;
            }
        }
        Ok(power)
    }

    /// The quotient by an expression that is known not to be zero.
    pub(super) fn over(&self, divisor: &Self, cx: &Context) -> Result<Self> {
        let frame = Frame::around(&self.ring, [self, divisor])?;
        let inverse = frame.embed(divisor)?.inverse(cx)?;
        frame.expression(frame.embed(self)?.mul(&inverse, cx)?, cx)
    }

    /// Another rational function of the same variables and atoms.
    pub(super) fn with_quotient(&self, quotient: Fraction, cx: &Context) -> Result<Self> {
        let frame = Frame::around(&self.ring, [self])?;
        let written = Self {
            quotient,
            ..self.clone()
        };
        frame.expression(frame.embed(&written)?, cx)
    }

    /// The numerator and the denominator, as it is written.
    pub fn above_and_below(&self, cx: &Context) -> Result<[Self; 2]> {
        let part = |f: &Poly| self.with_quotient(Fraction::whole(f), cx);
        Ok([
            part(&self.quotient.numerator)?,
            part(&self.quotient.denominator)?,
        ])
    }
}

//! How an expression is stored.

use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::{One, Signed};

use super::fractions::{self, degree_in, relabel, scratch_ring};
use crate::arith::{BigInt, Ground, Rational};
use crate::error::{Result, ensure};
use crate::poly::{Fraction, Poly, Ring};

/// What makes an atom from its argument. A sine comes after its cosine, by which it is reduced.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    /// The constant, whose argument is 0.
    Pi,
    Cos,
    Sin,
    Cosh,
    Sinh,
    Exp,
    Sqrt,
}

impl Function {
    /// Every function.
    pub const ALL: [Self; 7] = [
        Self::Pi,
        Self::Cos,
        Self::Sin,
        Self::Cosh,
        Self::Sinh,
        Self::Exp,
        Self::Sqrt,
    ];

    /// Its name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pi => "pi",
            Self::Cos => "cos",
            Self::Sin => "sin",
            Self::Cosh => "cosh",
            Self::Sinh => "sinh",
            Self::Exp => "exp",
            Self::Sqrt => "sqrt",
        }
    }
}

/// A function of an expression, which arithmetic treats as one more variable.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Atom {
    pub function: Function,
    pub argument: Arc<Expression>,
}

/// A quotient of polynomials in the variables of a ring and in some atoms.
///
/// The quotient is in lowest terms, and has degree at most 1 in each sin, sinh and sqrt. Its
/// denominator is not zero. `==` tells whether two are written alike; see [`Self::equals`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Expression {
    pub(super) ring: Ring,
    /// In increasing order, so that an atom comes after those in its argument.
    pub(super) atoms: Vec<Atom>,
    /// Its variables are those of the ring, and then the atoms.
    pub(super) quotient: Fraction,
}

impl Atom {
    /// The same argument under another function.
    pub fn with(&self, function: Function) -> Self {
        Self {
            function,
            argument: Arc::clone(&self.argument),
        }
    }

    /// How many roots lie inside each other in it.
    pub fn depth(&self) -> usize {
        if self.function != Function::Sqrt {
            return 0;
        }
        1 + self.argument.atoms.last().map_or(0, Self::depth)
    }

    /// The n of sqrt n, for a positive integer in characteristic 0.
    pub fn integer_radicand(&self) -> Option<BigInt> {
        let is_root = self.function == Function::Sqrt;
        let value = self.argument.as_rational().filter(|_| is_root)?;
        let is_natural = value.is_integer() && value.is_positive();
        (is_natural && self.argument.is_over_rationals()).then(|| value.to_integer())
    }

    /// Whether it is built on sqrt(-1). No other root has a constant negative radicand.
    pub fn is_complex(&self) -> bool {
        let is_negative = self.argument.as_rational().is_some_and(|x| x.is_negative());
        self.function == Function::Sqrt && (is_negative || self.argument.is_complex())
    }
}

/// pi, then functions of angles with the first variable first, then roots from the inside out.
impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        let stage = |atom: &Self| (atom.function != Function::Pi, atom.depth());
        let by_argument = || match self.function {
            Function::Sqrt => self.argument.written_order(&other.argument),
            _ => other.argument.written_order(&self.argument),
        };
        let by_stage = stage(self).cmp(&stage(other));
        let by_function = self.function.cmp(&other.function);
        by_stage.then_with(by_argument).then(by_function)
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Expression {
    /// A rational function as an expression.
    pub fn from_fraction(f: &Fraction) -> Result<Self> {
        let ring = f.ring();
        ensure!(
            !ring.is_quotient(),
            "cos, sin, exp and sqrt need a polynomial ring, not a quotient ring"
        );
        let scratch = scratch_ring(ring.ground(), ring.variables())?;
        let mut quotient = relabel(f, &scratch, |variable| variable)?;
        // The order of the monomials may have changed, and with it the leading coefficient.
        if !quotient.denominator.is_constant() {
            let Fraction {
                numerator,
                denominator,
            } = &quotient;
            quotient = Fraction::new(numerator, denominator, &Default::default())?;
        }
        Ok(Self {
            ring: ring.clone(),
            atoms: Vec::new(),
            quotient,
        })
    }

    /// A polynomial as an expression.
    pub fn from_poly(f: &Poly) -> Result<Self> {
        Self::from_fraction(&Fraction::whole(f))
    }

    /// A number of the ring.
    pub fn constant(ring: &Ring, value: &Rational) -> Result<Self> {
        Self::from_poly(&Poly::constant(ring, value)?)
    }

    /// An integer of the ring.
    pub fn integer(ring: &Ring, value: impl Into<BigInt>) -> Result<Self> {
        Self::from_poly(&Poly::integer(ring, value))
    }

    /// The number pi.
    pub fn pi(ring: &Ring) -> Result<Self> {
        Self::integer(ring, 0)?.wrapped_in(Function::Pi)
    }

    /// The atom with this argument, not simplified in any way.
    pub(super) fn wrapped_in(&self, function: Function) -> Result<Self> {
        let argument = Arc::new(self.clone());
        Self::from_atom(&Atom { function, argument })
    }

    pub(super) fn from_atom(atom: &Atom) -> Result<Self> {
        let ring = &atom.argument.ring;
        let scratch = scratch_ring(ring.ground(), ring.variables() + 1)?;
        Ok(Self {
            ring: ring.clone(),
            atoms: vec![atom.clone()],
            quotient: fractions::variable(&scratch, ring.variables()),
        })
    }

    /// The ring of its variables.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Each atom's function and argument.
    pub fn atoms(&self) -> impl Iterator<Item = (Function, &Self)> {
        self.atoms.iter().map(|a| (a.function, &*a.argument))
    }

    /// The expression as a rational function of the ring's variables, followed by the atoms.
    pub fn quotient(&self) -> &Fraction {
        &self.quotient
    }

    /// The variables of the ring that occur, inside atoms or outside.
    pub fn support(&self) -> Vec<usize> {
        let outside = (0..self.ring.variables()).filter(|&v| degree_in(&self.quotient, v) > 0);
        let inside = self.atoms.iter().flat_map(|atom| atom.argument.support());
        outside.chain(inside).sorted().dedup().collect()
    }

    /// The rational function that it is, if it has no atoms. The parts are not normalized.
    pub fn as_fraction(&self) -> Result<Option<Fraction>> {
        let in_ring = || relabel(&self.quotient, &self.ring, |variable| variable);
        self.atoms.is_empty().then(in_ring).transpose()
    }

    /// The number that it is, if it has neither variables nor atoms.
    pub fn as_rational(&self) -> Option<Rational> {
        let numerator = self.quotient.numerator.constant_value()?;
        Some(numerator / self.quotient.denominator.constant_value()?)
    }

    /// Whether it is a real number: it has no variables and no sqrt(-1), in characteristic 0.
    pub fn is_real_number(&self) -> bool {
        self.is_over_rationals() && self.support().is_empty() && !self.is_complex()
    }

    pub(super) fn is_over_rationals(&self) -> bool {
        self.ring.ground() == Ground::Rational
    }

    pub(super) fn is_complex(&self) -> bool {
        self.atoms.iter().any(Atom::is_complex)
    }

    /// An order on how expressions are written, with simple ones first.
    fn written_order(&self, other: &Self) -> Ordering {
        let ours = &self.quotient;
        let theirs = &other.quotient;
        let by_atoms = self.atoms.cmp(&other.atoms);
        by_atoms
            .then_with(|| ours.numerator.compare(&theirs.numerator))
            .then_with(|| ours.denominator.compare(&theirs.denominator))
    }

    /// The same value with each product such as sqrt 2 * sqrt 3 as one atom sqrt 6. That is how it
    /// reads best, and one root is less work than two. Arithmetic must not be done on the result.
    pub(super) fn with_roots_gathered(&self) -> Result<Self> {
        let n = self.ring.variables();
        let radicands = self.atoms.iter().map(Atom::integer_radicand).collect_vec();
        if radicands.iter().flatten().count() < 2 {
            return Ok(self.clone());
        }
        // The product of the integers under the roots of one term; 1 if it has none.
        let radicand_of = |exponents: &[u32]| -> BigInt {
            let present = radicands.iter().zip(&exponents[n..]);
            let present = present.filter(|(_, exponent)| **exponent > 0);
            present
                .filter_map(|(radicand, _)| radicand.clone())
                .product()
        };
        let Fraction {
            numerator,
            denominator,
        } = &self.quotient;
        let terms = numerator.entries().chain(denominator.entries());
        let products = terms.map(|(exponents, _)| radicand_of(&exponents));
        let products = products.filter(|p| !p.is_one()).sorted().dedup();
        let products = products.collect_vec();
        let others = radicands.iter().positions(Option::is_none).collect_vec();

        // The new atoms are the roots of the products, and then the other atoms as they were.
        let mut atoms = Vec::new();
        for product in &products {
            let radicand = Self::integer(&self.ring, product.clone())?;
            atoms.extend(radicand.wrapped_in(Function::Sqrt)?.atoms);
        }
        atoms.extend(others.iter().map(|&i| self.atoms[i].clone()));
        let scratch = scratch_ring(self.ring.ground(), n + atoms.len())?;
        let gather = |old: Vec<u32>| {
            let radicand = radicand_of(&old);
            let of_products = products.iter().map(|p| u32::from(*p == radicand));
            let of_others = others.iter().map(|&i| old[n + i]);
            let of_variables = old[..n].iter().copied();
            of_variables.chain(of_products).chain(of_others).collect()
        };
        Ok(Self {
            ring: self.ring.clone(),
            atoms,
            quotient: fractions::map_parts(&self.quotient, |f| f.map_exponents(&scratch, gather))?,
        })
    }
}

//! The arguments of cos, sin, cosh, sinh and exp, as vectors over QQ.
//!
//! An angle is a polynomial of degree at most 1 in each variable and in pi, such as `u/2 + v`,
//! `2*pi*t` or `a*u`. Higher powers are refused on purpose: the language reads `cos(u)^2` as
//! `cos(u^2)`, which is never what its writer meant.

use std::collections::BTreeMap;

use num_integer::Roots;

use super::expression::{Expression, Function};
use crate::arith::{BigInt, Domain, Ground, Rational};
use crate::error::{Result, bail};
use crate::poly::{Poly, Ring};

/// A product of distinct variables, and perhaps of pi.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Direction {
    pub variables: Vec<usize>,
    pub has_pi: bool,
}

/// A rational combination of directions.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Angle(pub BTreeMap<Direction, Rational>);

/// Why an expression is no angle.
pub enum Misfit {
    /// It has a square or a higher power.
    Power,
    /// It has a denominator, or an atom other than pi.
    Nonlinear,
}

impl Angle {
    /// What keeps an expression from being an angle, if anything does.
    pub fn misfit(argument: &Expression) -> Option<Misfit> {
        let has_atoms = argument.atoms.iter().any(|a| a.function != Function::Pi);
        if has_atoms || !argument.quotient.denominator.is_constant() {
            return Some(Misfit::Nonlinear);
        }
        let mut exponents = argument.quotient.numerator.entries().flat_map(|(e, _)| e);
        exponents.any(|e| e > 1).then_some(Misfit::Power)
    }

    /// For an expression without a misfit.
    pub fn of(argument: &Expression) -> Result<Self> {
        let n = argument.ring.variables();
        let numerator = &argument.quotient.numerator;
        let denominator = argument.quotient.denominator.lead_coefficient();
        let mut terms = BTreeMap::new();
        for term in 0..numerator.len() {
            let exponents = numerator.exponents(term);
            let direction = Direction {
                variables: (0..n).filter(|&v| exponents[v] > 0).collect(),
                // After the variables of the ring comes the one atom that may occur.
                has_pi: exponents.get(n) == Some(&1),
            };
            let coefficient = numerator.coefficient(term) / &denominator;
            terms.insert(direction, lift(coefficient, argument.ring.ground())?);
        }
        Ok(Self(terms))
    }

    /// The q of the term q pi.
    pub fn phase(&self) -> Option<&Rational> {
        self.0.get(&Direction {
            variables: Vec::new(),
            has_pi: true,
        })
    }

    /// The polynomial, in a ring that starts with the variables and has pi at the position `pi`.
    pub fn to_poly(&self, ring: &Ring, pi: usize) -> Result<Poly> {
        let mut terms = Vec::new();
        for (direction, coefficient) in &self.0 {
            let mut exponents = vec![0; ring.variables()];
            for &variable in &direction.variables {
                exponents[variable] = 1;
            }
            exponents[pi] = direction.has_pi.into();
            terms.push(Poly::monomial(ring, &exponents)?.scale(coefficient)?);
        }
        Ok(Poly::sum(ring, &terms))
    }
}

/// Over ZZ/p, the one fraction with both parts below sqrt(p / 2) that a coefficient can stand for.
fn lift(coefficient: Rational, ground: Ground) -> Result<Rational> {
    let Ground::Modular(field) = ground else {
        return Ok(coefficient);
    };
    let bound = (field.modulus() / 2).sqrt();
    let residue = field.integer(coefficient.numer());
    for denominator in 1..=bound {
        let numerator = field.balanced(field.mul(&residue, &denominator));
        if numerator.unsigned_abs() <= bound.into() {
            return Ok(Rational::new(numerator.into(), BigInt::from(denominator)));
        }
    }
    bail!(
        "over {ground} the coefficients of an angle must be fractions of numbers up to {bound}, \
         since a residue does not tell which multiple is meant"
    )
}

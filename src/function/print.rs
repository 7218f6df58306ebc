//! Expressions as text that reads back, and as TeX.

use std::fmt;

use itertools::Itertools;
use num_traits::{One, Signed};

use super::expression::{Atom, Expression, Function};
use super::fractions::{degree_in, lower_square, relabel, scratch_ring};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Fraction, Poly};

/// How an expression is spelt.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// As the language reads it.
    Text,
    /// For math mode.
    Tex,
}

impl Expression {
    /// The expression, with these spellings of the ring's variables.
    pub fn spell(&self, style: Style, names: &[String]) -> String {
        // Both forms have the same value, and the plainer one only reads better.
        let plain = self.with_roots_gathered().and_then(with_fewest_terms);
        let expression = plain.as_ref().unwrap_or(self);
        let speller = Speller {
            style,
            names,
            atoms: &expression.atoms,
        };
        speller.fraction(&expression.quotient)
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names = self.ring.names().iter().map(ToString::to_string);
        f.write_str(&self.spell(Style::Text, &names.collect_vec()))
    }
}

/// Arithmetic turns sin^2 into 1 - cos^2. This turns cos^2 into 1 - sin^2 where that is shorter.
fn with_fewest_terms(mut expression: Expression) -> Result<Expression> {
    for atom in expression.atoms.clone() {
        if let Some(other) = without_square_of(&atom, &expression)?
            && terms(&other) < terms(&expression)
        {
            expression = other;
        }
    }
    Ok(expression)
}

fn terms(expression: &Expression) -> usize {
    expression.quotient.numerator.len() + expression.quotient.denominator.len()
}

/// The expression with cos^2 as 1 - sin^2, or cosh^2 as 1 + sinh^2, for one of its atoms. None for
/// any other atom, and where that cannot be shorter.
fn without_square_of(cosine: &Atom, expression: &Expression) -> Result<Option<Expression>> {
    let (sine, sign) = match cosine.function {
        Function::Cos => (cosine.with(Function::Sin), -Rational::one()),
        Function::Cosh => (cosine.with(Function::Sinh), Rational::one()),
        _ => return Ok(None),
    };
    let n = expression.ring.variables();
    let position = expression.atoms.iter().take_while(|a| *a != cosine).count();
    let cosine_variable = n + position;
    let degree = degree_in(&expression.quotient, cosine_variable) as usize;
    // The powers of 1 - sin^2 have a term for each even degree.
    if degree < 2 || degree / 2 >= terms(expression) {
        return Ok(None);
    }

    // The sine has its place right after the cosine.
    let mut other = expression.clone();
    if other.atoms.get(position + 1) != Some(&sine) {
        other.atoms.insert(position + 1, sine);
        let scratch = scratch_ring(other.ring.ground(), n + other.atoms.len())?;
        let shifted = |variable: usize| variable + usize::from(variable > cosine_variable);
        other.quotient = relabel(&other.quotient, &scratch, shifted)?;
    }
    let cx = Context::default();
    let scratch = other.quotient.ring();
    let square_of_sine = Poly::variable(scratch, cosine_variable + 1).pow(2, &cx)?;
    let square = Fraction::whole(&(&Poly::one(scratch) + &square_of_sine.scale(&sign)?));
    other.quotient = lower_square(&other.quotient, cosine_variable, &square, &cx)?;
    Ok(Some(other))
}

struct Speller<'a> {
    style: Style,
    names: &'a [String],
    atoms: &'a [Atom],
}

impl Speller<'_> {
    fn fraction(&self, f: &Fraction) -> String {
        if f.denominator.lead_coefficient().is_negative() {
            return self.fraction(&Fraction {
                numerator: -&f.numerator,
                denominator: -&f.denominator,
            });
        }
        let above = self.sum(&f.numerator);
        if f.denominator.constant_value().is_some_and(|c| c.is_one()) {
            return above;
        }
        let below = self.sum(&f.denominator);
        if self.style == Style::Tex {
            return format!("\\frac{{{above}}}{{{below}}}");
        }
        let is_one_factor = f.denominator.len() == 1 && self.factors(&f.denominator, 0).len() == 1;
        match (f.numerator.len(), is_one_factor) {
            (1, true) => format!("{above}/{below}"),
            (1, false) => format!("{above}/({below})"),
            (_, true) => format!("({above})/{below}"),
            (_, false) => format!("({above})/({below})"),
        }
    }

    /// A polynomial with integer coefficients.
    fn sum(&self, f: &Poly) -> String {
        if f.is_zero() {
            return "0".into();
        }
        let times = match self.style {
            Style::Text => "*",
            Style::Tex => "\\,",
        };
        let mut text = String::new();
        for term in 0..f.len() {
            if f.coefficient(term).is_negative() {
                text.push('-');
            } else if term > 0 {
                text.push('+');
            }
            text += &self.factors(f, term).join(times);
        }
        text
    }

    /// A term without its sign: the numbers, then the variables, then the functions.
    fn factors(&self, f: &Poly, term: usize) -> Vec<String> {
        let exponents = f.exponents(term);
        let (of_variables, of_atoms) = exponents.split_at(self.names.len());
        let atoms = self.atoms.iter().zip(of_atoms).filter(|(_, e)| **e > 0);
        let (numbers, functions): (Vec<_>, Vec<_>) =
            atoms.partition(|(atom, _)| atom.argument.support().is_empty());
        let variables = self.names.iter().zip(of_variables).filter(|(_, e)| **e > 0);

        let mut factors = Vec::new();
        factors.extend(numbers.iter().map(|(atom, e)| self.atom(atom, **e)));
        factors.extend(variables.map(|(name, e)| self.power(name, *e)));
        factors.extend(functions.iter().map(|(atom, e)| self.atom(atom, **e)));
        let coefficient = f.coefficient(term).abs();
        if !coefficient.is_one() || factors.is_empty() {
            factors.insert(0, coefficient.to_string());
        }
        factors
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        match self.style {
            _ if exponent == 1 => base.into(),
            Style::Text => format!("{base}^{exponent}"),
            Style::Tex => format!("{base}^{{{exponent}}}"),
        }
    }

    fn atom(&self, atom: &Atom, exponent: u32) -> String {
        let name = atom.function.name();
        let argument = atom.argument.spell(self.style, self.names);
        let is_variable = self.names.contains(&argument);
        match (self.style, atom.function) {
            (Style::Text, Function::Pi) => self.power(name, exponent),
            (Style::Text, _) if exponent == 1 => format!("{name}({argument})"),
            // Without the outer brackets, the power would belong to the argument.
            (Style::Text, _) if is_variable => format!("({name} {argument})^{exponent}"),
            (Style::Text, _) => format!("({name}({argument}))^{exponent}"),
            (Style::Tex, Function::Pi) => self.power("\\pi", exponent),
            (Style::Tex, Function::Sqrt) => format!("\\sqrt{{{argument}}}"),
            (Style::Tex, _) => {
                let head = self.power(&format!("\\{name}"), exponent);
                if is_variable {
                    format!("{head} {argument}")
                } else {
                    format!("{head}\\left({argument}\\right)")
                }
            }
        }
    }
}

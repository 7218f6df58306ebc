//! Polynomials and expressions as functions of floating-point numbers.

use itertools::Itertools;
use num_traits::Signed;
use smallvec::SmallVec;

use crate::arith::{BigInt, Rational};
use crate::function::{Expression, Function};
use crate::model::numbers::to_float;
use crate::poly::Poly;

/// A coefficient, and the position and the exponent of each variable that occurs.
struct Term {
    coefficient: f64,
    powers: SmallVec<[(usize, i32); 4]>,
}

/// A quotient of polynomials in some variables and then in some functions of formulas.
pub struct Formula {
    atoms: Vec<(Function, Formula)>,
    numerator: Vec<Term>,
    denominator: Vec<Term>,
}

/// The largest coefficient, without its sign.
fn height(f: &Poly) -> Rational {
    let largest = f.entries().map(|(_, numerator)| numerator.abs()).max();
    Rational::new(largest.unwrap_or(BigInt::from(1)), f.denominator().clone())
}

/// The terms of `f / divisor`.
fn terms(f: &Poly, divisor: &Rational) -> Vec<Term> {
    let denominator = f.denominator() * divisor.numer();
    let term = |(exponents, numerator): (Vec<u32>, &BigInt)| {
        let coefficient = Rational::new_raw(numerator * divisor.denom(), denominator.clone());
        let powers = exponents.into_iter().map(|e| e as i32).enumerate();
        Term {
            coefficient: to_float(&coefficient),
            powers: powers.filter(|&(_, exponent)| exponent > 0).collect(),
        }
    };
    f.entries().map(term).collect()
}

fn sum(terms: &[Term], values: &[f64]) -> f64 {
    let mut total = 0.0;
    for term in terms {
        let factors = term.powers.iter().map(|&(k, power)| values[k].powi(power));
        total += term.coefficient * factors.product::<f64>();
    }
    total
}

fn apply(function: Function, x: f64) -> f64 {
    match function {
        Function::Pi => std::f64::consts::PI,
        Function::Cos => x.cos(),
        Function::Sin => x.sin(),
        Function::Cosh => x.cosh(),
        Function::Sinh => x.sinh(),
        Function::Exp => x.exp(),
        Function::Sqrt => x.sqrt(),
    }
}

impl Formula {
    /// The function that an expression over the rationals stands for.
    pub fn new(expression: &Expression) -> Self {
        Self::scaled(expression, &height(&expression.quotient().denominator))
    }

    /// A positive multiple of it. The coefficients of an equation may be too large for floating
    /// point, and its zeros stay the same.
    pub fn of_equation(expression: &Expression) -> Self {
        Self::scaled(expression, &height(&expression.quotient().numerator))
    }

    fn scaled(expression: &Expression, numerator_divisor: &Rational) -> Self {
        let quotient = expression.quotient();
        let atom = |(function, argument)| (function, Self::new(argument));
        Self {
            atoms: expression.atoms().map(atom).collect_vec(),
            numerator: terms(&quotient.numerator, numerator_divisor),
            denominator: terms(&quotient.denominator, &height(&quotient.denominator)),
        }
    }

    /// The value at one number for each variable of the ring. It is not finite where the
    /// expression is not defined or not real.
    pub fn at(&self, variables: &[f64]) -> f64 {
        let mut values = SmallVec::<[f64; 12]>::from_slice(variables);
        for (function, argument) in &self.atoms {
            values.push(apply(*function, argument.at(variables)));
        }
        sum(&self.numerator, &values) / sum(&self.denominator, &values)
    }
}

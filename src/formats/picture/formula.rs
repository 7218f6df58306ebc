//! Polynomials and expressions as functions of floating-point numbers.

use num_traits::Signed;
use smallvec::SmallVec;

use crate::arith::{BigInt, Rational};
use crate::function::{Expression, Function};
use crate::model::numbers::to_float;
use crate::poly::Poly;

/// A polynomial in Horner's form, which takes about one product for each term.
enum Nested {
    Number(f64),
    /// The coefficient of each power of a variable that occurs, from the highest down.
    Powers(usize, Vec<(i32, Nested)>),
}

/// A quotient of polynomials in some variables and then in some functions of formulas.
pub struct Formula {
    atoms: Vec<(Function, Formula)>,
    numerator: Nested,
    denominator: Nested,
}

struct Term {
    coefficient: f64,
    exponents: Vec<u32>,
}

/// The largest coefficient, without its sign.
fn height(f: &Poly) -> Rational {
    let largest = f.entries().map(|(_, numerator)| numerator.abs()).max();
    Rational::new(largest.unwrap_or(BigInt::from(1)), f.denominator().clone())
}

impl Nested {
    /// `f / divisor`.
    fn new(f: &Poly, divisor: &Rational) -> Self {
        let denominator = f.denominator() * divisor.numer();
        let mut terms = Vec::new();
        for (exponents, numerator) in f.entries() {
            let coefficient = Rational::new_raw(numerator * divisor.denom(), denominator.clone());
            terms.push(Term {
                coefficient: to_float(&coefficient),
                exponents,
            });
        }
        terms.sort_by(|a, b| b.exponents.cmp(&a.exponents));
        Self::of_terms(&terms, &f.support())
    }

    /// The terms are in descending lexicographic order, and differ only in these variables.
    fn of_terms(terms: &[Term], variables: &[usize]) -> Self {
        let Some((&variable, others)) = variables.split_first() else {
            return Self::Number(terms.iter().map(|term| term.coefficient).sum());
        };
        let mut powers = Vec::new();
        for group in terms.chunk_by(|a, b| a.exponents[variable] == b.exponents[variable]) {
            powers.push((
                group[0].exponents[variable] as i32,
                Self::of_terms(group, others),
            ));
        }
        Self::Powers(variable, powers)
    }

    fn at(&self, values: &[f64]) -> f64 {
        let (x, powers) = match self {
            Self::Number(number) => return *number,
            Self::Powers(variable, powers) => (values[*variable], powers),
        };
        let power = |exponent: i32| if exponent == 1 { x } else { x.powi(exponent) };
        let mut sum = 0.0;
        let mut previous = None;
        for (exponent, coefficient) in powers {
            if let Some(higher) = previous {
                sum *= power(higher - exponent);
            }
            sum += coefficient.at(values);
            previous = Some(*exponent);
        }
        match previous {
            Some(lowest @ 1..) => sum * power(lowest),
            _ => sum,
        }
    }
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
        let quotient = expression.quotient();
        let scale = height(&quotient.denominator);
        Self {
            atoms: Self::atoms_of(expression),
            numerator: Nested::new(&quotient.numerator, &scale),
            denominator: Nested::new(&quotient.denominator, &scale),
        }
    }

    /// A function with the same zeros and without poles: the numerator. It is scaled, since the
    /// coefficients of an equation may be too large for floating point.
    pub fn of_equation(expression: &Expression) -> Self {
        let numerator = &expression.quotient().numerator;
        Self {
            atoms: Self::atoms_of(expression),
            numerator: Nested::new(numerator, &height(numerator)),
            denominator: Nested::Number(1.0),
        }
    }

    fn atoms_of(expression: &Expression) -> Vec<(Function, Self)> {
        let atoms = expression.atoms();
        atoms
            .map(|(function, argument)| (function, Self::new(argument)))
            .collect()
    }

    /// The value at one number for each variable of the ring. It is not finite where the
    /// expression is not defined or not real.
    pub fn at(&self, variables: &[f64]) -> f64 {
        let mut values = SmallVec::<[f64; 12]>::from_slice(variables);
        for (function, argument) in &self.atoms {
            values.push(apply(*function, argument.at(variables)));
        }
        self.numerator.at(&values) / self.denominator.at(&values)
    }
}

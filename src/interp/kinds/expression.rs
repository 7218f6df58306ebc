//! Expressions in cos, sin, exp and sqrt, as values.

use std::cmp::Ordering;

use itertools::Itertools;
use num_traits::One;

use crate::arith::{BigInt, Ground};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::function::{Expression, Function, Style};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Argument, Call};
use crate::interp::operators::Attempt;
use crate::interp::value::Class;
use crate::interp::{Machine, Object, Outcome, Restorer, Value, display};
use crate::limits;
use crate::poly::{Fraction, Name, Poly, Real, Ring, RingSpec};
use crate::syntax::Binary;

const TAG: &str = "expression";

pub const RESTORERS: &[Restorer] = &[Restorer { tag: TAG, restore }];

/// Whether a value has cos, sin, exp, sqrt or pi in it.
pub fn is_expression(value: &Value) -> bool {
    value.object::<Expression>().is_some()
}

/// Whether [`expression_in`] takes this kind of value.
pub fn is_operand(value: &Value) -> bool {
    value.is_scalar() || is_expression(value) || matches!(value, Value::Root(_))
}

/// A number, a polynomial, a fraction or an expression, as an expression over `ring`.
pub fn expression_in(value: &Value, ring: &Ring, cx: &Context) -> Outcome<Expression> {
    if let Some(expression) = value.object::<Expression>() {
        return Ok(expression.move_to(ring, cx)?);
    }
    match value {
        Value::Root(root) => Ok(Expression::from_real_root(root, cx)?.move_to(ring, cx)?),
        _ if value.is_scalar() => Ok(Expression::from_fraction(&value.fraction_in(ring)?)?),
        _ => value.expected("a number, a polynomial or an expression"),
    }
}

/// The same over the value's own ring.
pub fn to_expression(value: &Value, cx: &Context) -> Outcome<Expression> {
    expression_in(value, &common_ring([value])?, cx)
}

/// The plainest kind of value that holds an expression.
pub fn simplest_value(expression: Expression, cx: &Context) -> Outcome {
    let Some(f) = expression.as_fraction()? else {
        return Ok(Value::from_object(expression));
    };
    if let Some(number) = expression.as_rational().filter(|_| is_qq(f.ring())) {
        return Ok(Value::number(number));
    }
    match f.denominator.constant_value() {
        Some(divisor) if divisor.is_one() || !f.ring().is_over_integers() => {
            Ok(f.numerator.scale(&divisor.recip())?.into())
        }
        _ => Ok(Fraction::new(&f.numerator, &f.denominator, cx)?.into()),
    }
}

fn is_qq(ring: &Ring) -> bool {
    ring.variables() == 0 && ring.ground() == Ground::Rational
}

/// `+`, `-`, `*`, `/` and `^` on any two operands, even without an expression among them.
pub fn arithmetic(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    if !is_operand(left) || !is_operand(right) {
        return Ok(None);
    }
    let operation = match operator {
        Binary::Add => Expression::add,
        Binary::Subtract => Expression::sub,
        Binary::Multiply => Expression::mul,
        Binary::Divide => Expression::div,
        Binary::Power => return power(left, right, cx).map(Some),
        _ => return Ok(None),
    };
    let [left, right] = in_one_ring(left, right, cx)?;
    simplest_value(operation(&left, &right, cx)?, cx).map(Some)
}

fn in_one_ring(left: &Value, right: &Value, cx: &Context) -> Outcome<[Expression; 2]> {
    let ring = common_ring([left, right])?;
    Ok([
        expression_in(left, &ring, cx)?,
        expression_in(right, &ring, cx)?,
    ])
}

/// A power with a rational exponent where that is exact, or any power of `exp a`.
pub fn power(base: &Value, exponent: &Value, cx: &Context) -> Outcome {
    if let Some(exponent) = exponent.rational() {
        return simplest_value(to_expression(base, cx)?.rational_power(&exponent, cx)?, cx);
    }
    if is_expression(base) {
        let [base, exponent] = in_one_ring(base, exponent, cx)?;
        if let Some(power) = base.exponential_power(&exponent, cx)? {
            return simplest_value(power, cx);
        }
    }
    exponent.expected("an integer or a rational as the exponent")
}

/// A rational, a real algebraic number, or an expression that is one.
pub fn to_real(value: &Value, cx: &Context) -> Outcome<Option<Real>> {
    match value.object::<Expression>() {
        Some(expression) => Ok(expression.as_real(cx)?),
        None => Ok(value.real()),
    }
}

/// Anything that a function can take, over its own ring.
impl Argument<'_> for Expression {
    const WANTED: &'static str = "a number, a polynomial or an expression";

    fn accepts(value: &Value) -> bool {
        is_operand(value)
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        to_expression(value, call.cx)
    }
}

/// A value that does have cos, sin, exp, sqrt or pi in it.
impl<'a> Argument<'a> for &'a Expression {
    const WANTED: &'static str = "an expression";

    fn accepts(value: &Value) -> bool {
        is_expression(value)
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value
            .object()
            .map_or_else(|| value.expected("an expression"), Ok)
    }
}

impl Object for Expression {
    fn class(&self) -> Class {
        Class::Expression
    }

    fn tag(&self) -> &'static str {
        TAG
    }

    /// The ring, the atoms as `{name, argument}`, and the terms of the numerator and of the
    /// denominator as `{coefficient, exponents}`.
    fn parts(&self) -> Outcome<Vec<Value>> {
        let cx = Context::default();
        let mut atoms = Vec::new();
        for (function, argument) in self.atoms() {
            let name = function.name().to_string().into();
            atoms.push(Value::list([name, simplest_value(argument.clone(), &cx)?])?);
        }
        Ok(vec![
            self.ring().clone().into(),
            Value::list(atoms)?,
            saved_terms(&self.quotient().numerator)?,
            saved_terms(&self.quotient().denominator)?,
        ])
    }

    fn text(&self) -> String {
        self.to_string()
    }

    fn caption(&self) -> Option<String> {
        let ring = Object::ring(self).map(|ring| display::text(&ring.clone().into()));
        Some(ring.map_or("Expression".into(), |ring| {
            format!("Expression over {ring}")
        }))
    }

    fn tex(&self) -> String {
        let ring = self.ring();
        let names = (0..ring.variables()).map(|v| display::tex(&Poly::variable(ring, v).into()));
        self.spell(Style::Tex, &names.collect_vec())
    }

    /// Like any number, a constant over QQ belongs to no ring.
    fn ring(&self) -> Option<&Ring> {
        Some(Expression::ring(self)).filter(|ring| !is_qq(ring))
    }

    fn scales_lists(&self) -> bool {
        true
    }

    fn binary(&self, operator: Binary, left: &Value, right: &Value, machine: &Machine) -> Attempt {
        arithmetic(operator, left, right, &machine.cx)
    }

    fn equals(&self, other: &Value, cx: &Context) -> Outcome<Option<bool>> {
        if !is_operand(other) || (matches!(other, Value::Root(_)) && self.is_real_number()) {
            return Ok(None);
        }
        let [left, right] = in_one_ring(&Value::from_object(self.clone()), other, cx)?;
        Ok(Some(Expression::equals(&left, &right, cx)?))
    }

    fn compare(&self, other: &Value) -> Outcome<Option<Ordering>> {
        let cx = &Context::default();
        Ok(Some(match other {
            Value::Root(root) => self.compare_with_root(root, cx)?,
            Value::Infinity { negative: true } if self.is_real_number() => Ordering::Greater,
            Value::Infinity { negative: false } if self.is_real_number() => Ordering::Less,
            _ if is_operand(other) => {
                let [left, right] = in_one_ring(&Value::from_object(self.clone()), other, cx)?;
                left.sub(&right, cx)?.sign(cx)?
            }
            _ => return Ok(None),
        }))
    }
}

fn saved_terms(f: &Poly) -> Outcome {
    Value::try_list(f.entries().map(|(exponents, coefficient)| {
        let exponents = Value::list(exponents.into_iter().map(i64::from))?;
        Value::list([coefficient.clone().into(), exponents])
    }))
}

fn restored_terms(terms: &Value, ring: &Ring) -> Outcome<Poly> {
    let mut entries: Vec<(Vec<u32>, BigInt)> = Vec::new();
    for term in terms.items()? {
        let [coefficient, exponents] = term.items()? else {
            bail!("a term is a coefficient and its exponents");
        };
        let mut monomial = Vec::new();
        for exponent in exponents.items()? {
            monomial.push(limits::EXPONENT.admit(exponent.to_count()?)? as u32);
        }
        ensure!(
            monomial.len() == ring.variables(),
            "a term has the wrong number of exponents"
        );
        entries.push((monomial, coefficient.as_integer()?.clone()));
    }
    Ok(Poly::from_exponents(ring, entries, BigInt::one())?)
}

/// Computes the expression again, so that a damaged file cannot give an ill-formed one.
fn restore(parts: &[Value], cx: &Context) -> Outcome {
    let [ring, atoms, numerator, denominator] = parts else {
        bail!("an expression has four parts");
    };
    let ring = ring.as_ring()?;
    let mut values = Vec::new();
    for variable in 0..ring.variables() {
        values.push(Expression::from_poly(&Poly::variable(ring, variable))?);
    }
    for atom in atoms.items()? {
        let [Value::Text(name), argument] = atom.items()? else {
            bail!("an atom is a name and an argument");
        };
        let Some(function) = Function::ALL
            .into_iter()
            .find(|f| f.name() == name.as_str())
        else {
            bail!("there is no function called {name}");
        };
        values.push(expression_in(argument, ring, cx)?.apply(function, cx)?);
    }
    let names = Name::hidden(values.len());
    let scratch = Ring::new(ring.ground(), RingSpec::standard(names))?;
    let quotient = Fraction {
        numerator: restored_terms(numerator, &scratch)?,
        denominator: restored_terms(denominator, &scratch)?,
    };
    simplest_value(Expression::value_of(&quotient, ring, &values, cx)?, cx)
}

//! What the operators do, by the kinds of their operands.

mod compare;
mod lists;
mod matrices;
mod modules;
mod rings;
pub(super) mod scalars;
mod subscripts;
mod tables;

use std::cmp::Ordering;

pub use compare::{compare, equal};

use super::kinds::{mutable, net, stream, with_options};
pub use super::value::identical;
use super::value::{Class, Function, List};
use super::{Machine, Outcome, Signal, Source, Value, suggest};
use crate::arith::BigInt;
use crate::context::Context;
use crate::limits;
use crate::poly::Poly;
use crate::syntax::{Binary, Unary};

/// None if the operator has no meaning for these kinds of operands.
pub type Attempt = Outcome<Option<Value>>;

/// The attempt that succeeds with this value.
pub fn found(value: impl Into<Value>) -> Attempt {
    Ok(Some(value.into()))
}

/// The operators on some kinds of values.
type Family = fn(&Machine, Binary, &Value, &Value) -> Attempt;

/// In the order in which they are asked. A ring stands for a module only if nothing else applies.
const FAMILIES: [Family; 6] = [
    Machine::on_lists,
    Machine::on_tables,
    net::on_strings,
    Machine::on_rings,
    Machine::on_modules,
    Machine::on_matrices,
];

impl Machine {
    pub(super) fn binary(&self, operator: Binary, left: &Value, right: &Value) -> Outcome {
        for operand in [left, right] {
            if let Value::Object(object) = operand
                && let Some(value) = object.binary(operator, left, right, self)?
            {
                return Ok(value);
            }
        }
        let signal = match self.plain_binary(operator, left, right) {
            Ok(Some(value)) => return Ok(value),
            Ok(None) => {
                let sign = operator.spelling();
                let operation = format!("{} {sign} {}", left.description(), right.description());
                undefined(&operation, &[left, right])
            }
            Err(signal) => signal,
        };
        let hint = suggest::for_operation(operator, left, right);
        Err(signal.amend(|failure| failure.hint = hint.or(failure.hint.take())))
    }

    fn are_identical(&self, left: &Value, right: &Value) -> bool {
        if let Some(warning) = suggest::for_unquoted_word(left, right) {
            self.warn_once("quotation marks", warning);
        }
        identical(left, right)
    }

    fn plain_binary(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let both = || vec![left.clone(), right.clone()];
        match operator {
            Binary::Option => found(Value::of_class(Class::Option, both())?),
            Binary::Compose => found(Value::Function(Function::Composed(List::new(
                Class::List,
                both(),
            )?))),
            Binary::Xor => found(left.to_bool()? != right.to_bool()?),
            Binary::Equal => found(equal(left, right, &self.cx)?),
            Binary::NotEqual => found(!equal(left, right, &self.cx)?),
            Binary::Identical => found(self.are_identical(left, right)),
            Binary::NotIdentical => found(!self.are_identical(left, right)),
            Binary::Less => found(compare(left, right)?.is_lt()),
            Binary::AtMost => found(compare(left, right)?.is_le()),
            Binary::Greater => found(compare(left, right)?.is_gt()),
            Binary::AtLeast => found(compare(left, right)?.is_ge()),
            Binary::Compare => found(sign_of(compare(left, right)?)),
            Binary::HasKey | Binary::HasElement => self.has_element(left, right),
            Binary::Subscript | Binary::Element | Binary::Dot => {
                self.subscript(operator, left, right)
            }
            Binary::Range | Binary::HalfOpenRange => self.range(operator, left, right),
            Binary::Store => self.store(left, right),
            Binary::ShiftLeft | Binary::ShiftRight => self.shift(operator, left, right),
            Binary::Quotient if right.class() == Class::Function => {
                found(self.apply(right, left.clone(), &Source::nowhere())?)
            }
            _ => self.arithmetic(operator, left, right),
        }
    }

    fn arithmetic(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        if left.is_scalar()
            && right.is_scalar()
            && operator != Binary::Colon
            && let Some(value) = scalars::binary(operator, left, right, &self.cx)?
        {
            return found(value);
        }
        if let (Value::Root(_), other) | (other, Value::Root(_)) = (left, right)
            && other.rational().is_some()
        {
            return scalars::with_root(operator, left, right);
        }
        for family in FAMILIES {
            if let Some(value) = family(self, operator, left, right)? {
                return found(value);
            }
        }
        Ok(None)
    }

    /// `symbol <- value`.
    fn store(&self, left: &Value, right: &Value) -> Attempt {
        let Value::Symbol(name) = left else {
            let message = format!("<- assigns to a symbol, but got {}", left.description());
            let hint = "to compare with a negative number, type a space: x < -1";
            return Err(Signal::invalid(message).with_hint(Some(hint.into())));
        };
        self.assign_to_symbol(name, right)?;
        found(right.clone())
    }

    /// `<<` and `>>`: shifts of integers, output to a file, and options for a function.
    fn shift(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        match (operator, left, right) {
            (Binary::ShiftLeft, Value::Integer(n), Value::Integer(_)) => {
                shifted(n, right.to_small()?)
            }
            (Binary::ShiftRight, Value::Integer(n), Value::Integer(_)) => {
                shifted(n, -right.to_small()?)
            }
            (Binary::ShiftLeft, Value::Text(path), _) => {
                let file = stream::create(path, stream::Start::Empty)?;
                found(self.binary(operator, &file, right)?)
            }
            (Binary::ShiftRight, Value::List(_) | Value::Table(_), Value::Function(_)) => {
                found(with_options::new(left, right)?)
            }
            _ => Ok(None),
        }
    }

    pub(super) fn unary(&self, operator: Unary, operand: &Value) -> Outcome {
        if let Value::Object(object) = operand
            && let Some(value) = object.unary(operator, self)?
        {
            return Ok(value);
        }
        match operator {
            Unary::Not => Ok((!operand.to_bool()?).into()),
            Unary::Plus => Ok(operand.clone()),
            Unary::Negate => self.negative(operand),
            Unary::Count => count(operand).map(Value::from),
            Unary::Factorial => scalars::factorial(operand.to_count()?, &self.cx),
            Unary::Generators if let Value::Module(module) = operand => {
                self.generators_of_module(module)
            }
            Unary::Generators => generators(operand, &self.cx),
            Unary::Output => self.binary(Binary::ShiftLeft, &stream::screen(), operand),
            Unary::UpperStar => Err(undefined(
                &format!("{}^*", operand.description()),
                &[operand],
            )),
            Unary::Sections => Err(undefined(
                &format!("{}(*)", operand.description()),
                &[operand],
            )),
        }
    }

    fn negative(&self, operand: &Value) -> Outcome {
        match operand {
            Value::Infinity { negative } => Ok(Value::Infinity {
                negative: !negative,
            }),
            Value::Integer(n) => Ok((-n).into()),
            Value::Poly(f) => Ok((-&**f).into()),
            Value::Rational(_)
            | Value::Root(_)
            | Value::Fraction(_)
            | Value::Matrix(_)
            | Value::Differentials(_)
            | Value::List(_)
            | Value::Table(_)
            | Value::Object(_) => self.binary(Binary::Multiply, &(-1_i64).into(), operand),
            _ => Err(undefined(
                &format!("the negative of {}", operand.description()),
                &[operand],
            )),
        }
    }
}

/// n times a power of two, rounded towards zero.
fn shifted(n: &BigInt, exponent: i64) -> Attempt {
    let places = exponent.unsigned_abs();
    if exponent < 0 {
        return found(BigInt::from_biguint(n.sign(), n.magnitude() >> places));
    }
    limits::INTEGER_BITS.admit(n.bits() + places)?;
    found(n << places)
}

/// The value of `a ? b`.
fn sign_of(order: Ordering) -> Value {
    Value::symbol(match order {
        Ordering::Less => "<",
        Ordering::Equal => "==",
        Ordering::Greater => ">",
    })
}

/// `#x`. The length of a string is in bytes, as in Macaulay2.
fn count(operand: &Value) -> Outcome<usize> {
    match operand {
        Value::Text(text) => Ok(text.len()),
        Value::Table(table) => Ok(table.entries.len()),
        _ if let Some(length) = mutable::length(operand) => Ok(length),
        _ => Ok(operand.items()?.len()),
    }
}

/// `x_*`, for a ring or an ideal.
fn generators(operand: &Value, cx: &Context) -> Outcome {
    let Value::Ring(ring) = operand else {
        return Value::list(operand.to_ideal()?.elements().to_vec());
    };
    let variable = |i| Ok(Poly::variable(ring, i).reduced(cx)?.into());
    Value::try_list((0..ring.top_variables()).map(variable))
}

/// The error for an operation without a meaning. A name without a value is its likely cause.
fn undefined(operation: &str, operands: &[&Value]) -> Signal {
    let symbol = operands
        .iter()
        .find(|operand| matches!(operand, Value::Symbol(_)));
    let message = match symbol {
        Some(symbol) => format!("cannot compute with {}", symbol.description()),
        None => format!("{operation} is not defined"),
    };
    let hint = operands.iter().copied().find_map(suggest::for_value);
    Signal::invalid(message).with_hint(hint)
}

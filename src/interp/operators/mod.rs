//! What the operators do, by the kinds of their operands.

mod compare;
mod lists;
mod matrices;
mod modules;
mod rings;
pub(super) mod scalars;
mod subscripts;

pub use compare::{compare, equal, identical};

use super::value::{Class, Function, List};
use super::{Machine, Outcome, Signal, Value, suggest};
use crate::poly::Poly;
use crate::syntax::{Binary, Unary};

/// None if the operator has no meaning for these kinds of operands.
pub type Attempt = Outcome<Option<Value>>;

pub fn found(value: impl Into<Value>) -> Attempt {
    Ok(Some(value.into()))
}

impl Machine {
    pub(super) fn binary(&self, operator: Binary, left: &Value, right: &Value) -> Outcome {
        let cx = &self.cx;
        for operand in [left, right] {
            if let Value::Object(object) = operand
                && let Some(value) = object.binary(operator, left, right, self)?
            {
                return Ok(value);
            }
        }
        let attempt = match operator {
            Binary::Option => {
                Value::of_class(Class::Option, vec![left.clone(), right.clone()]).map(Some)
            }
            Binary::Xor => found(left.to_bool()? != right.to_bool()?),
            Binary::Equal | Binary::NotEqual => {
                found(equal(left, right, cx)? == (operator == Binary::Equal))
            }
            Binary::Identical | Binary::NotIdentical => {
                found(identical(left, right) == (operator == Binary::Identical))
            }
            Binary::Less => found(compare(left, right)?.is_lt()),
            Binary::AtMost => found(compare(left, right)?.is_le()),
            Binary::Greater => found(compare(left, right)?.is_gt()),
            Binary::AtLeast => found(compare(left, right)?.is_ge()),
            Binary::Compare => found(Value::symbol(
                ["<", "==", ">"][(compare(left, right)? as i8 + 1) as usize],
            )),
            Binary::Compose => found(Value::Function(Function::Composed(List::new(
                Class::List,
                vec![left.clone(), right.clone()],
            )?))),
            Binary::HasKey => self.subscript(Binary::HasElement, left, right),
            Binary::Subscript | Binary::Element | Binary::HasElement | Binary::Dot => {
                self.subscript(operator, left, right)
            }
            Binary::Range | Binary::HalfOpenRange => self.range(operator, left, right),
            _ if left.is_scalar() && right.is_scalar() && operator != Binary::Colon => {
                scalars::binary(operator, left, right, cx)
            }
            _ if matches!(left, Value::Root(_)) != matches!(right, Value::Root(_))
                && left.real().and(right.real()).is_some() =>
            {
                scalars::with_root(operator, left, right)
            }
            _ => self.structured(operator, left, right),
        };
        attempt?.ok_or_else(|| {
            undefined(
                &format!(
                    "{} {} {}",
                    left.description(),
                    operator.spelling(),
                    right.description()
                ),
                &[left, right],
            )
        })
    }

    fn structured(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let families = [
            Self::on_lists,
            Self::on_rings,
            Self::on_modules,
            Self::on_matrices,
        ];
        families
            .iter()
            .find_map(|family| family(self, operator, left, right).transpose())
            .transpose()
    }

    pub(super) fn unary(&self, operator: Unary, operand: &Value) -> Outcome {
        if let Value::Object(object) = operand
            && let Some(value) = object.unary(operator, self)?
        {
            return Ok(value);
        }
        match (operator, operand) {
            (Unary::Not, _) => Ok((!operand.to_bool()?).into()),
            (Unary::Plus, _) => Ok(operand.clone()),
            (Unary::Negate, Value::Infinity { negative }) => Ok(Value::Infinity {
                negative: !negative,
            }),
            (Unary::Negate, Value::Poly(f)) => Ok((-&**f).into()),
            (
                Unary::Negate,
                Value::Root(_)
                | Value::Object(_)
                | Value::Differentials(_)
                | Value::Matrix(_)
                | Value::List(_)
                | Value::Integer(_)
                | Value::Rational(_)
                | Value::Fraction(_),
            ) => self.binary(Binary::Multiply, &(-1_i64).into(), operand),
            (Unary::Negate, _) => Err(undefined(
                &format!("the negative of {}", operand.description()),
                &[operand],
            )),
            (Unary::Count, Value::Text(text)) => Ok(text.len().into()),
            (Unary::Count, Value::Table(table)) => Ok(table.entries.len().into()),
            (Unary::Count, _) => Ok(operand.items()?.len().into()),
            (Unary::Factorial, _) => scalars::factorial(operand.to_count()?, &self.cx),
            (Unary::Generators, Value::Ring(ring)) => {
                Value::list((0..ring.top_variables()).map(|i| Poly::variable(ring, i)))
            }
            (Unary::Generators, _) => Value::list(operand.to_ideal()?.elements().to_vec()),
            #[allow(unreachable_patterns)]
            _ => Err(undefined("this operator", &[operand])),
        }
    }
}

fn undefined(operation: &str, operands: &[&Value]) -> Signal {
    let message = match operands
        .iter()
        .find(|operand| matches!(operand, Value::Symbol(_)))
    {
        Some(symbol) => format!("cannot compute with {}", symbol.description()),
        None => format!("{operation} is not defined"),
    };
    Signal::invalid(message).with_hint(
        operands
            .iter()
            .find_map(|operand| suggest::for_value(operand)),
    )
}

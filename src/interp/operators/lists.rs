//! Operators on lists, and ranges.

use itertools::Itertools;

use super::{Attempt, found};
use crate::arith::BigInt;
use crate::error::ensure;
use crate::interp::declaration::{Argument, Callable};
use crate::interp::value::{Class, List};
use crate::interp::variables::index_range;
use crate::interp::{Machine, Outcome, Source, Value};
use crate::limits;
use crate::syntax::Binary;

/// Whether it multiplies a list item by item.
fn is_factor(value: &Value) -> bool {
    match value {
        Value::Object(object) => object.scales_lists(),
        Value::Root(_) => true,
        _ => value.is_scalar(),
    }
}

fn each(list: &List, operation: impl Fn(&Value) -> Outcome) -> Attempt {
    found(list.with(list.items.iter().map(operation).try_collect()?)?)
}

impl Machine {
    pub(super) fn on_lists(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        match (operator, left, right) {
            (Binary::Colon, Value::Integer(count), _) => {
                let count = limits::LIST.admit(count.max(&BigInt::ZERO))?;
                found(Value::sequence(vec![right.clone(); count])?)
            }
            (Binary::Divide, Value::List(list), function)
            | (Binary::MapOver, function, Value::List(list))
                if Callable::accepts(function) =>
            {
                let caller = Source::nowhere();
                each(list, |item| self.apply(function, item.clone(), &caller))
            }
            (Binary::Divide, Value::Ideal(ideal), function @ Value::Function(_))
            | (Binary::MapOver, function @ Value::Function(_), Value::Ideal(ideal)) => {
                let generators = Value::list(ideal.elements().to_vec())?;
                self.on_lists(Binary::Divide, &generators, function)
            }
            (Binary::Add | Binary::Subtract, Value::List(a), Value::List(b))
                if a.class == Class::List && b.class == Class::List =>
            {
                self.entrywise(operator, &a.items, &b.items).map(Some)
            }
            (Binary::Multiply, factor, Value::List(list))
                if is_factor(factor) && list.class == Class::List =>
            {
                each(list, |item| self.binary(operator, factor, item))
            }
            (Binary::Multiply | Binary::Divide, Value::List(list), factor)
                if is_factor(factor) && list.class == Class::List =>
            {
                each(list, |item| self.binary(operator, item, factor))
            }
            (Binary::Bar, Value::List(a), Value::List(b))
                if a.is_visible() && a.class == b.class =>
            {
                limits::LIST.admit(a.items.len() + b.items.len())?;
                found(a.with([&a.items[..], &b.items[..]].concat())?)
            }
            (Binary::Tensor, Value::List(a), Value::List(b))
                if a.class == Class::List && b.class == Class::List =>
            {
                limits::LIST.admit(a.items.len().saturating_mul(b.items.len()))?;
                let pairs = a.items.iter().cartesian_product(b.items.iter());
                found(Value::try_list(
                    pairs.map(|(a, b)| Value::pair(a.clone(), b.clone())),
                )?)
            }
            _ => Ok(None),
        }
    }

    fn entrywise(&self, operator: Binary, a: &[Value], b: &[Value]) -> Outcome {
        ensure!(
            a.len() == b.len(),
            "the lists have different lengths, {} and {}",
            a.len(),
            b.len()
        );
        Value::try_list(a.iter().zip(b).map(|(a, b)| self.binary(operator, a, b)))
    }

    /// `first .. last`, or `first ..< last` without its end.
    pub(super) fn range(&self, operator: Binary, first: &Value, last: &Value) -> Attempt {
        let left_out = u8::from(operator == Binary::HalfOpenRange);
        let items = match (first, last) {
            (Value::Integer(a), Value::Integer(b)) => {
                let count = limits::LIST.admit((b - a + 1_u8 - left_out).max(BigInt::ZERO))?;
                (0..count).map(|k| (a + k).into()).collect()
            }
            (Value::List(a), Value::List(b)) if a.is_visible() && a.class == b.class => {
                return found(self.box_between(operator, a, b)?);
            }
            (Value::Text(a), Value::Text(b)) => strings_between(a, b, left_out)?,
            (Value::Symbol(_) | Value::Poly(_), Value::Symbol(_) | Value::Poly(_)) => {
                let mut variables = self.variable_range(first, last)?;
                variables.truncate(variables.len().saturating_sub(left_out.into()));
                variables
            }
            _ => return Ok(None),
        };
        found(Value::sequence(items)?)
    }

    /// All tuples whose entries lie in the ranges between those of two, in lexicographic order.
    fn box_between(&self, operator: Binary, first: &List, last: &List) -> Outcome {
        ensure!(
            first.items.len() == last.items.len(),
            "the ends of the range have different lengths"
        );
        let mut sides = Vec::new();
        let mut count = 1_usize;
        for (a, b) in first.items.iter().zip(last.items.iter()) {
            let side = self
                .deeper(|| self.binary(operator, a, b))?
                .items()?
                .to_vec();
            count = limits::LIST.admit(count.saturating_mul(side.len()))?;
            sides.push(side);
        }
        let tuples = sides.into_iter().multi_cartesian_product();
        Value::sequence(tuples.map(|tuple| first.with(tuple)).try_collect()?)
    }
}

/// `"a".."c"`, letter by letter.
fn strings_between(first: &str, last: &str, left_out: u8) -> Outcome<Vec<Value>> {
    let code = |letter: char| i64::from(u32::from(letter));
    let lowest = first.chars().map(code).collect_vec();
    let highest = last
        .chars()
        .map(|letter| code(letter) - i64::from(left_out))
        .collect_vec();
    let mut strings = Vec::new();
    for codes in index_range(&lowest, &highest)? {
        let letters = codes
            .into_iter()
            .filter_map(|code| char::from_u32(code as u32));
        strings.push(letters.collect::<String>().into());
    }
    Ok(strings)
}

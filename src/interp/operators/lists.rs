//! Operators on lists and strings, and ranges.

use itertools::Itertools;

use super::{Attempt, found};
use crate::arith::BigInt;
use crate::error::ensure;
use crate::interp::value::{Class, List};
use crate::interp::variables::index_range;
use crate::interp::{Machine, Outcome, Source, Value, display};
use crate::limits;
use crate::syntax::Binary;

impl Machine {
    pub(super) fn on_lists(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let each = |list: &List, f: &dyn Fn(&Value) -> Outcome| {
            list.with(list.items.iter().map(f).try_collect()?).map(Some)
        };
        let is_function = |value: &Value| matches!(value, Value::Function(_) | Value::RingMap(_));
        match (operator, left, right) {
            (Binary::Colon, Value::Integer(count), _) => {
                Value::sequence(vec![
                    right.clone();
                    limits::LIST.admit(count.max(&BigInt::ZERO))?
                ])
                .map(Some)
            }
            (Binary::Divide, Value::List(list), function)
            | (Binary::MapOver, function, Value::List(list))
                if is_function(function) =>
            {
                let caller = Source::typed("", String::new());
                each(list, &|item| self.apply(function, item.clone(), &caller))
            }
            (Binary::Add | Binary::Subtract, Value::List(a), Value::List(b))
                if a.class == Class::List && b.class == Class::List =>
            {
                ensure!(
                    a.items.len() == b.items.len(),
                    "the lists have different lengths, {} and {}",
                    a.items.len(),
                    b.items.len()
                );
                Value::try_list(
                    a.items
                        .iter()
                        .zip(b.items.iter())
                        .map(|(a, b)| self.binary(operator, a, b)),
                )
                .map(Some)
            }
            (Binary::Multiply, scalar, Value::List(list))
                if (scalar.is_scalar()
                    || matches!(scalar, Value::Object(object) if object.scales_lists()))
                    && list.class == Class::List =>
            {
                each(list, &|item| self.binary(operator, scalar, item))
            }
            (Binary::Multiply | Binary::Divide, Value::List(list), scalar)
                if (scalar.is_scalar()
                    || matches!(scalar, Value::Object(object) if object.scales_lists()))
                    && list.class == Class::List =>
            {
                each(list, &|item| self.binary(operator, item, scalar))
            }
            (Binary::Bar, Value::List(a), Value::List(b))
                if a.is_visible() && a.class == b.class =>
            {
                limits::LIST.admit(a.items.len() + b.items.len())?;
                a.with([&a.items[..], &b.items].concat()).map(Some)
            }
            (Binary::Bar, Value::Text(_), Value::Text(_) | Value::Integer(_))
            | (Binary::Bar, Value::Integer(_), Value::Text(_)) => {
                let [a, b] = [left, right].map(display::text);
                limits::STRING.admit(a.len() + b.len())?;
                found(a + &b)
            }
            _ => Ok(None),
        }
    }

    pub(super) fn range(&self, operator: Binary, first: &Value, last: &Value) -> Attempt {
        let open = u8::from(operator == Binary::HalfOpenRange);
        let items = match (first, last) {
            (Value::Integer(a), Value::Integer(b)) => (0..limits::LIST
                .admit((b - a + 1_u8 - open).max(BigInt::ZERO))?)
                .map(|k| (a + k).into())
                .collect(),
            (Value::List(a), Value::List(b)) => {
                let entries = |items: &[Value], less: u8| {
                    items
                        .iter()
                        .map(|item| Ok(item.to_small()? - i64::from(less)))
                        .collect::<Outcome<Vec<_>>>()
                };
                let tuples = index_range(&entries(&a.items, 0)?, &entries(&b.items, open)?)?;
                tuples
                    .into_iter()
                    .map(|tuple| a.with(tuple.into_iter().map(Value::from).collect()))
                    .try_collect()?
            }
            (Value::Symbol(_) | Value::Poly(_), Value::Symbol(_) | Value::Poly(_)) => self
                .variable_range(first, last)?
                .into_iter()
                .dropping_back(open.into())
                .collect(),
            _ => return Ok(None),
        };
        Value::of_class(
            if first.class() == Class::List {
                Class::List
            } else {
                Class::Sequence
            },
            items,
        )
        .map(Some)
    }
}

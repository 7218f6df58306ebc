//! `x_i`, `x#i` and `x.key`.

use itertools::Itertools;

use super::{Attempt, found, identical};
use crate::error::bail;
use crate::interp::value::{Class, Function, List, Table};
use crate::interp::{Machine, Source, Value, display};
use crate::syntax::Binary;

fn entry<'a>(table: &'a Table, key: &Value) -> Option<&'a Value> {
    let is_key = |own: &Value| {
        identical(own, key) || matches!(key, Value::Text(text) if own.as_word() == Some(text))
    };
    table
        .entries
        .iter()
        .find(|entry| is_key(&entry.key))
        .map(|entry| &entry.value)
}

impl Machine {
    pub(super) fn subscript(&self, operator: Binary, whole: &Value, index: &Value) -> Attempt {
        match (operator, whole, index) {
            (Binary::HasElement, Value::List(list), Value::Integer(_)) => {
                found(index.to_index(list.items.len()).is_ok())
            }
            (Binary::HasElement, Value::Table(table), _) => found(entry(table, index).is_some()),
            (Binary::HasElement, ..) => Ok(None),
            (_, Value::Table(table), _) => match entry(table, index) {
                Some(value) => found(value.clone()),
                None if operator == Binary::Subscript && table.class != Class::HashTable => {
                    found(0_i64)
                }
                None => bail!(
                    "there is no key {}; the keys are {}",
                    display::text(index),
                    table
                        .entries
                        .iter()
                        .take(12)
                        .map(|entry| display::text(&entry.key))
                        .join(", ")
                ),
            },
            (Binary::Dot, Value::Complex(complex), _) if index.as_word() == Some("dd") => {
                found(Value::Differentials(complex.clone()))
            }
            (Binary::Dot, ..) => bail!(
                "{} has no part called {}",
                whole.description(),
                display::text(index)
            ),
            (_, Value::List(list), Value::Integer(_)) => {
                found(list.items[index.to_index(list.items.len())?].clone())
            }
            (_, Value::Text(text), Value::Integer(_)) => found(
                text.chars()
                    .nth(index.to_index(text.chars().count())?)
                    .into_iter()
                    .collect::<String>(),
            ),
            (Binary::Element, ..) => Ok(None),
            (_, Value::List(list), Value::List(_)) => list
                .with(
                    index
                        .to_indices(list.items.len())?
                        .into_iter()
                        .map(|i| list.items[i].clone())
                        .collect(),
                )
                .map(Some),
            (_, Value::Function(Function::Builtin(builtin)), _) if builtin.name() == "id" => {
                builtin
                    .call(self, index.clone(), &Source::typed("", String::new()))
                    .map(Some)
            }
            (_, Value::Function(_), _) => found(Value::Function(Function::Curried(List::new(
                Class::List,
                vec![whole.clone(), index.clone()],
            )?))),
            _ => match self.ring_subscript(whole, index)? {
                None => self.algebraic_subscript(whole, index),
                element => Ok(element),
            },
        }
    }
}

//! `x_i`, `x#i`, `x#?i` and `x.key`.

use super::{Attempt, found};
use crate::error::bail;
use crate::interp::support::tables::{missing_key, spellings};
use crate::interp::value::{Class, Function, List, Table, Text};
use crate::interp::{Machine, Source, Value, display};
use crate::syntax::Binary;

fn entry<'a>(table: &'a Table, key: &Value) -> Option<&'a Value> {
    spellings(key).find_map(|key| table.get(&key))
}

/// `T_key` is 0 for an item that a tally lacks.
fn of_table(operator: Binary, table: &Table, key: &Value) -> Attempt {
    let is_record = matches!(table.class, Class::HashTable | Class::OptionTable);
    match entry(table, key) {
        Some(value) => found(value.clone()),
        None if operator == Binary::Subscript && !is_record => found(0_i64),
        None => Err(missing_key(key, table.keys())),
    }
}

fn of_list(operator: Binary, list: &List, index: &Value) -> Attempt {
    let length = list.items.len();
    match index {
        Value::Integer(_) => found(list.items[index.to_index(length)?].clone()),
        Value::List(_) if operator == Binary::Subscript => {
            let chosen = index
                .to_indices(length)?
                .into_iter()
                .map(|i| list.items[i].clone());
            found(list.with(chosen.collect())?)
        }
        _ => Ok(None),
    }
}

/// One letter, or for `s_(start, length)` a part.
fn of_string(text: &Text, index: &Value) -> Attempt {
    let (start, length) = match index.as_arguments() {
        [start @ Value::Integer(_)] => (start, 1),
        [start, length] => (start, length.to_count()?),
        _ => return Ok(None),
    };
    let start = start.to_index(text.letter_count())?;
    found(text.part(start..start.saturating_add(length)).to_string())
}

/// A complex or a map of complexes, for which `C#i` is `C_i`.
fn is_graded(value: &Value) -> bool {
    let class = value.class();
    class.is_within(Class::GradedModule) || class == Class::ChainComplexMap
}

impl Machine {
    pub(super) fn has_element(&self, whole: &Value, index: &Value) -> Attempt {
        match (whole, index) {
            (Value::List(list), Value::Integer(_)) => {
                found(index.to_index(list.items.len()).is_ok())
            }
            (Value::Text(text), Value::Integer(_)) => {
                found(index.to_index(text.letter_count()).is_ok())
            }
            (Value::Table(table), _) => found(entry(table, index).is_some()),
            _ => Ok(None),
        }
    }

    pub(super) fn subscript(&self, operator: Binary, whole: &Value, index: &Value) -> Attempt {
        match (operator, whole) {
            (_, Value::Table(table)) => of_table(operator, table, index),
            (Binary::Dot, Value::RingMap(map)) => self.part_of_ring_map(map, index),
            (Binary::Dot, _) if let Some(part) = self.algebraic_part(whole, index)? => found(part),
            (Binary::Dot, Value::Symbol(name)) => {
                bail!("cannot take a part of {name}, which has no value")
            }
            (Binary::Dot, _) => bail!(
                "{} has no part called {}",
                whole.description(),
                display::text(index)
            ),
            (_, Value::List(list)) if let Some(part) = of_list(operator, list, index)? => {
                found(part)
            }
            (_, Value::Text(text)) if let Some(part) = of_string(text, index)? => found(part),
            (Binary::Element, _) if is_graded(whole) => self.algebraic_subscript(whole, index),
            (Binary::Element, _) => Ok(None),
            (_, Value::Function(Function::Builtin(command))) if command.name() == "id" => {
                found(command.call(self, index.clone(), &Source::nowhere())?)
            }
            (_, Value::Function(_)) => {
                let parts = List::new(Class::List, vec![whole.clone(), index.clone()])?;
                found(Value::Function(Function::Curried(parts)))
            }
            _ if let Some(element) = self.ring_subscript(whole, index)? => found(element),
            _ => self.algebraic_subscript(whole, index),
        }
    }
}

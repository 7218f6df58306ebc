//! Lists and tables that can be changed in place.
//!
//! They may hold themselves, so they are shown without their contents, and cannot be saved.

use std::sync::Mutex;

use num_traits::Signed;

use crate::context::locked;
use crate::error::bail;
use crate::interp::operators::{Attempt, found};
use crate::interp::support::tables::{KeyMap, missing_key, spellings};
use crate::interp::value::{Class, Entry, Key};
use crate::interp::{Machine, Object, Outcome, Signal, Value};
use crate::limits;
use crate::stack::with_stack;
use crate::syntax::Binary;

pub struct MutableList(Mutex<Vec<Value>>);

pub struct MutableTable(Mutex<KeyMap<Value>>);

/// `container#key = value`.
pub fn store(container: &Value, key: &Value, value: &Value) -> Outcome<()> {
    if let Some(list) = container.object::<MutableList>() {
        return list.set(key, value);
    }
    if let Some(table) = container.object::<MutableTable>() {
        return table.set(key, value);
    }
    let hint = match container {
        Value::List(_) => Some("new MutableList from L is a copy that can".into()),
        Value::Table(_) => Some("new MutableHashTable from T is a copy that can".into()),
        _ => None,
    };
    Err(Signal::invalid(format!("{} cannot be changed", container.description())).with_hint(hint))
}

/// The number of items or entries, if it is a mutable list or table.
pub fn length(value: &Value) -> Option<usize> {
    match value.object::<MutableList>() {
        Some(list) => Some(locked(&list.0).len()),
        None => Some(locked(&value.object::<MutableTable>()?.0).len()),
    }
}

impl MutableList {
    pub fn value(items: Vec<Value>) -> Value {
        Value::from_object(Self(Mutex::new(items)))
    }

    /// A copy of what it holds now.
    pub fn items(&self) -> Vec<Value> {
        locked(&self.0).clone()
    }

    /// A place past the end makes the list longer, with nulls between.
    fn set(&self, index: &Value, value: &Value) -> Outcome<()> {
        let mut items = locked(&self.0);
        let n = index.as_integer()?;
        if !n.is_negative() {
            let length = limits::LIST.admit(n + 1)?.max(items.len());
            items.resize(length, Value::Null);
        }
        let place = index.to_index(items.len())?;
        items[place] = value.clone();
        Ok(())
    }

    pub fn remove(&self, index: &Value) -> Outcome {
        let mut items = locked(&self.0);
        let place = index.to_index(items.len())?;
        Ok(items.remove(place))
    }
}

impl MutableTable {
    pub fn value(entries: Vec<Entry>) -> Value {
        let map = entries
            .into_iter()
            .map(|entry| (Key(entry.key), entry.value));
        Value::from_object(Self(Mutex::new(map.collect())))
    }

    /// A copy of what it holds now, oldest key first.
    pub fn entries(&self) -> Vec<Entry> {
        let map = locked(&self.0);
        map.iter()
            .map(|(key, value)| Entry {
                key: key.0.clone(),
                value: value.clone(),
            })
            .collect()
    }

    /// The key under which the table has this one. A string is no other key here.
    fn stored_key(map: &KeyMap<Value>, key: &Value) -> Key {
        if let Value::Text(_) = key {
            return Key(key.clone());
        }
        let stored = spellings(key).map(Key).find(|key| map.contains_key(key));
        stored.unwrap_or_else(|| Key(key.clone()))
    }

    fn get(&self, key: &Value) -> Option<Value> {
        let map = locked(&self.0);
        map.get(&Self::stored_key(&map, key)).cloned()
    }

    fn set(&self, key: &Value, value: &Value) -> Outcome<()> {
        let mut map = locked(&self.0);
        limits::LIST.admit(map.len())?;
        let key = Self::stored_key(&map, key);
        map.insert(key, value.clone());
        Ok(())
    }

    pub fn remove(&self, key: &Value) {
        let mut map = locked(&self.0);
        let key = Self::stored_key(&map, key);
        map.swap_remove(&key);
    }
}

/// They can hold each other to any depth.
impl Drop for MutableList {
    fn drop(&mut self) {
        with_stack(|| locked(&self.0).clear());
    }
}

impl Drop for MutableTable {
    fn drop(&mut self) {
        with_stack(|| locked(&self.0).clear());
    }
}

fn outline(class: Class, length: usize) -> String {
    format!("{}{{...{length}...}}", class.name())
}

impl Object for MutableList {
    fn class(&self) -> Class {
        Class::MutableList
    }

    fn tag(&self) -> &'static str {
        "MutableList"
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        bail!("a mutable list cannot be saved; save toList of it")
    }

    fn text(&self) -> String {
        outline(self.class(), locked(&self.0).len())
    }

    fn binary(&self, operator: Binary, left: &Value, index: &Value, _: &Machine) -> Attempt {
        let (Some(list), Value::Integer(_)) = (left.object::<Self>(), index) else {
            return Ok(None);
        };
        let items = locked(&list.0);
        match operator {
            Binary::Element => found(items[index.to_index(items.len())?].clone()),
            Binary::HasElement => found(index.to_index(items.len()).is_ok()),
            _ => Ok(None),
        }
    }
}

impl Object for MutableTable {
    fn class(&self) -> Class {
        Class::MutableHashTable
    }

    fn tag(&self) -> &'static str {
        "MutableHashTable"
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        bail!("a mutable table cannot be saved; save new HashTable from it")
    }

    fn text(&self) -> String {
        outline(self.class(), locked(&self.0).len())
    }

    fn binary(&self, operator: Binary, left: &Value, key: &Value, _: &Machine) -> Attempt {
        let Some(table) = left.object::<Self>() else {
            return Ok(None);
        };
        match operator {
            Binary::HasElement | Binary::HasKey => found(table.get(key).is_some()),
            Binary::Element | Binary::Dot => match table.get(key) {
                Some(value) => found(value),
                None => Err(missing_key(
                    key,
                    table.entries().iter().map(|entry| &entry.key),
                )),
            },
            _ => Ok(None),
        }
    }
}

//! Tables from keys to values: records, tallies, sets and Betti tables.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{Class, Key, Value, depth_around, identical};
use crate::interp::Outcome;

/// A table of up to this many entries is searched from its start, which is quicker than hashing.
const SMALL: usize = 8;

pub struct Table {
    pub class: Class,
    /// With distinct keys, in the order in which they are shown.
    pub entries: Vec<Entry>,
    /// The place of each key, made at the first lookup.
    places: OnceLock<FxHashMap<Key, usize>>,
    depth: u16,
}

#[derive(Clone)]
pub struct Entry {
    pub key: Value,
    pub value: Value,
}

impl Table {
    /// The value under a key that is identical to this one.
    pub fn get(&self, key: &Value) -> Option<&Value> {
        let place = if self.entries.len() <= SMALL {
            self.entries
                .iter()
                .position(|entry| identical(&entry.key, key))?
        } else {
            *self.places().get(&Key(key.clone()))?
        };
        Some(&self.entries[place].value)
    }

    fn places(&self) -> &FxHashMap<Key, usize> {
        self.places
            .get_or_init(|| self.keys().cloned().map(Key).zip(0..).collect())
    }

    pub fn keys(&self) -> impl Iterator<Item = &Value> {
        self.entries.iter().map(|entry| &entry.key)
    }

    /// Whether all its keys are plain names, so that `r.key` reads it.
    pub fn is_record(&self) -> bool {
        self.class == Class::HashTable && self.keys().all(|key| key.as_word().is_some())
    }

    pub(super) fn depth(&self) -> usize {
        self.depth.into()
    }
}

impl Value {
    /// The keys must be distinct.
    pub fn table(class: Class, entries: Vec<Entry>) -> Outcome {
        let depth = depth_around(entries.iter().flat_map(|entry| [&entry.key, &entry.value]))?;
        let places = OnceLock::new();
        Ok(Self::Table(Arc::new(Table {
            class,
            entries,
            places,
            depth,
        })))
    }

    /// A table whose keys are symbols, so that `r.key` reads it.
    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Outcome {
        let entry = |(key, value)| Entry {
            key: Self::symbol(key),
            value,
        };
        Self::table(Class::HashTable, fields.into_iter().map(entry).collect())
    }
}

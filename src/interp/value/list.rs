//! Lists, and the other values that are a row of items.

use std::sync::Arc;

use super::{Class, Value, depth_around};
use crate::interp::Outcome;
use crate::limits;

/// A list, a sequence, an option `a => b`, or an expression such as a factorization.
#[derive(Clone)]
pub struct List {
    pub class: Class,
    pub items: Arc<Vec<Value>>,
    depth: u16,
}

impl List {
    pub fn new(class: Class, items: Vec<Value>) -> Outcome<Self> {
        limits::LIST.admit(items.len())?;
        let depth = depth_around(items.iter())?;
        Ok(Self {
            class,
            items: Arc::new(items),
            depth,
        })
    }

    pub(super) fn depth(&self) -> usize {
        self.depth.into()
    }

    /// A list, a sequence or an array.
    pub fn is_visible(&self) -> bool {
        matches!(self.class, Class::List | Class::Sequence | Class::Array)
    }

    /// Other items, between the same brackets.
    pub fn with(&self, items: Vec<Value>) -> Outcome {
        let class = if self.is_visible() {
            self.class
        } else {
            Class::List
        };
        Value::of_class(class, items)
    }

    /// Adds items at the end; in place, if no other value shares the list.
    pub fn extend(&mut self, more: &[Value]) -> Outcome<()> {
        limits::LIST.admit(self.items.len() + more.len())?;
        self.depth = self.depth.max(depth_around(more.iter())?);
        Arc::make_mut(&mut self.items).extend_from_slice(more);
        Ok(())
    }
}

impl Value {
    pub fn of_class(class: Class, items: Vec<Self>) -> Outcome {
        List::new(class, items).map(Self::List)
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Outcome {
        Self::of_class(Class::List, items.into_iter().map(Into::into).collect())
    }

    /// Stops at the first item that fails.
    pub fn try_list(items: impl IntoIterator<Item = Outcome>) -> Outcome {
        Self::of_class(Class::List, items.into_iter().collect::<Outcome<_>>()?)
    }

    pub fn sequence(items: Vec<Self>) -> Outcome {
        Self::of_class(Class::Sequence, items)
    }

    /// The sequence `(first, second)`.
    pub fn pair(first: Self, second: Self) -> Outcome {
        Self::sequence(vec![first, second])
    }

    /// A sequence is several arguments.
    pub fn as_arguments(&self) -> &[Self] {
        match self {
            Self::List(list) if list.class == Class::Sequence => &list.items,
            single => std::slice::from_ref(single),
        }
    }
}

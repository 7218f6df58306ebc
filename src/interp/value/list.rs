//! Lists, and the other values that are a row of items.

use std::sync::Arc;

use super::row::Row;
use super::{Class, Value, depth_around};
use crate::interp::Outcome;
use crate::limits;

/// A list, a sequence, an option `a => b`, or an expression such as a factorization.
#[derive(Clone)]
pub struct List {
    pub class: Class,
    pub items: Arc<Row>,
    /// An upper bound, once items have been dropped.
    depth: u16,
}

impl List {
    pub fn new(class: Class, items: Vec<Value>) -> Outcome<Self> {
        limits::LIST.admit(items.len())?;
        let depth = depth_around(items.iter())?;
        Ok(Self {
            class,
            items: Arc::new(items.into()),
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

    /// The items, to be changed: in place, if no other value shares the list.
    pub fn row_mut(&mut self) -> &mut Row {
        Arc::make_mut(&mut self.items)
    }

    /// Adds the items of another list at the end. The caller checks the limit on lengths.
    pub fn push_back(&mut self, more: &Self) {
        self.depth = self.depth.max(more.depth);
        self.row_mut().push_back(&more.items);
    }

    /// The same at the start.
    pub fn push_front(&mut self, more: &Self) {
        self.depth = self.depth.max(more.depth);
        self.row_mut().push_front(&more.items);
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

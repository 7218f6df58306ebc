//! The storage of a list, which can grow and shrink at both ends.

use std::ops::Deref;

use super::Value;

/// Items after some spare places, so that adding at the start is as cheap as at the end.
pub struct Row {
    /// Nulls up to `start`, then the items.
    places: Vec<Value>,
    start: usize,
}

impl Row {
    pub fn push_back(&mut self, more: &[Value]) {
        self.places.extend_from_slice(more);
    }

    pub fn push_front(&mut self, more: &[Value]) {
        if self.start < more.len() {
            // With as many spare places as items, each item moves a constant number of times.
            let room = more.len() + self.len();
            self.places
                .splice(..self.start, std::iter::repeat_n(Value::Null, room));
            self.start = room;
        }
        self.start -= more.len();
        self.places[self.start..][..more.len()].clone_from_slice(more);
    }

    pub fn drop_back(&mut self, count: usize) {
        self.places
            .truncate(self.places.len() - count.min(self.len()));
    }

    pub fn drop_front(&mut self, count: usize) {
        let count = count.min(self.len());
        self.places[self.start..][..count].fill(Value::Null);
        self.start += count;
        // A queue would otherwise leave ever more spare places behind.
        if self.start > 2 * self.len() {
            self.places.drain(..self.start);
            self.start = 0;
        }
    }
}

impl From<Vec<Value>> for Row {
    fn from(places: Vec<Value>) -> Self {
        Self { places, start: 0 }
    }
}

impl Clone for Row {
    fn clone(&self) -> Self {
        self.to_vec().into()
    }
}

impl Deref for Row {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.places[self.start..]
    }
}

//! Vectors that are used again. Allocating one that is aligned for vector registers takes as long
//! as a short product of polynomials.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// The vectors that are not in use.
pub struct Pool<E>(RefCell<Vec<Vec<E>>>);

/// A vector that goes back to its pool when it is dropped.
pub struct Pooled<'a, E> {
    entries: Vec<E>,
    pool: &'a Pool<E>,
}

impl<E> Default for Pool<E> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<E: Copy> Pool<E> {
    /// A vector as its last user left it.
    fn take(&self) -> Pooled<'_, E> {
        Pooled {
            entries: self.0.borrow_mut().pop().unwrap_or_default(),
            pool: self,
        }
    }

    /// An empty vector with room for this many entries.
    pub fn with_capacity(&self, capacity: usize) -> Pooled<'_, E> {
        let mut vector = self.take();
        vector.clear();
        vector.reserve(capacity);
        vector
    }

    /// A vector of this length that is to be overwritten. Its entries are old ones, or `filler`.
    pub fn unspecified(&self, length: usize, filler: E) -> Pooled<'_, E> {
        let mut vector = self.take();
        vector.resize(length, filler);
        vector
    }

    /// A vector with these entries.
    pub fn copy(&self, entries: &[E]) -> Pooled<'_, E> {
        let mut copy = self.with_capacity(entries.len());
        copy.extend_from_slice(entries);
        copy
    }
}

impl<E> Drop for Pooled<'_, E> {
    fn drop(&mut self) {
        self.pool
            .0
            .borrow_mut()
            .push(std::mem::take(&mut self.entries));
    }
}

impl<E> Deref for Pooled<'_, E> {
    type Target = Vec<E>;

    #[inline]
    fn deref(&self) -> &Vec<E> {
        &self.entries
    }
}

impl<E> DerefMut for Pooled<'_, E> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<E> {
        &mut self.entries
    }
}

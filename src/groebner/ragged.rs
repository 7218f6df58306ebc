//! Lists of different lengths in one allocation.

use std::ops::Index;

/// A list of lists, which grows at its end.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ragged<T> {
    items: Vec<T>,
    /// Where each list starts, and where the last one ends.
    bounds: Vec<usize>,
}

impl<T> Ragged<T> {
    /// No lists, with room for so many items in all.
    pub fn with_capacity(items: usize) -> Self {
        Self {
            items: Vec::with_capacity(items),
            bounds: vec![0],
        }
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Appends a list.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len());
    }

    /// Each list in turn.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|list| &self[list])
    }
}

impl<T: Copy> Ragged<T> {
    /// Copies of some lists.
    pub fn of<'a>(lists: impl Iterator<Item = &'a [T]> + Clone) -> Self
    where
        T: 'a,
    {
        let mut ragged = Self::with_capacity(lists.clone().map(<[T]>::len).sum());
        for list in lists {
            ragged.push(list.iter().copied());
        }
        ragged
    }
}

impl<T> Index<usize> for Ragged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list]..self.bounds[list + 1]]
    }
}

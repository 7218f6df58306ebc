//! Strings, whose letters can be reached by their positions in constant time.

use std::fmt;
use std::ops::{Deref, Range};
use std::sync::OnceLock;

/// A string of the language.
#[derive(Clone)]
pub struct Text {
    string: String,
    /// Found when a letter is first asked for.
    letters: OnceLock<Letters>,
}

#[derive(Clone)]
enum Letters {
    OneByteEach,
    /// The offset of each letter, and last the length of the string.
    StartingAt(Box<[usize]>),
}

impl Text {
    fn letters(&self) -> &Letters {
        self.letters.get_or_init(|| {
            if self.is_ascii() {
                return Letters::OneByteEach;
            }
            let offsets = self.char_indices().map(|(offset, _)| offset);
            Letters::StartingAt(offsets.chain([self.len()]).collect())
        })
    }

    pub fn letter_count(&self) -> usize {
        match self.letters() {
            Letters::OneByteEach => self.len(),
            Letters::StartingAt(offsets) => offsets.len() - 1,
        }
    }

    /// The letters at those of the positions that it has.
    pub fn part(&self, positions: Range<usize>) -> &str {
        let end = positions.end.min(self.letter_count());
        let start = positions.start.min(end);
        match self.letters() {
            Letters::OneByteEach => &self.string[start..end],
            Letters::StartingAt(offsets) => &self.string[offsets[start]..offsets[end]],
        }
    }

    /// The string, to be changed.
    pub fn string_mut(&mut self) -> &mut String {
        self.letters.take();
        &mut self.string
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        Self {
            string,
            letters: OnceLock::new(),
        }
    }
}

impl Deref for Text {
    type Target = String;

    fn deref(&self) -> &String {
        &self.string
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.string.fmt(f)
    }
}

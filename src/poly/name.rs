//! The name of a variable: `x`, `x_1` or `c_(0,2)`.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The letters in the order in which Macaulay2 numbers them.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// A word with any number of integer subscripts.
#[allow(
    clippy::derived_hash_with_manual_eq,
    reason = "the equality is the derived one, written out"
)]
#[derive(Debug, Clone, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name {
    pub base: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub index: Vec<i64>,
}

/// Item by item: `memcmp` on the dangling pointer of an empty index is slow on some processors.
impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.base.bytes().eq(other.base.bytes()) && self.index.iter().eq(&other.index)
    }
}

impl Name {
    /// A name without subscripts.
    pub fn plain(base: &str) -> Self {
        Self::indexed(base, &[])
    }

    /// A name with subscripts.
    pub fn indexed(base: &str, index: &[i64]) -> Self {
        Self {
            base: base.into(),
            index: index.into(),
        }
    }

    /// Names for a computation's own variables, which no user can type.
    pub fn hidden(count: usize) -> Vec<Self> {
        (0..count as i64)
            .map(|i| Self::indexed("$", &[i]))
            .collect()
    }

    /// A name from Macaulay2's row `..., X2, X1, a, ..., z, A, ..., Z, x0, x1, ...`, where `a` has
    /// the number 0.
    pub fn numbered(number: i64) -> Self {
        let word = match usize::try_from(number) {
            Err(_) => format!("X{}", number.unsigned_abs()),
            Ok(place) if place < LETTERS.len() => LETTERS[place..=place].to_string(),
            Ok(place) => format!("x{}", place - LETTERS.len()),
        };
        Self::plain(&word)
    }

    /// The inverse of [`Self::numbered`].
    pub fn number(&self) -> Option<i64> {
        let (letter, digits) = self.base.split_at_checked(1)?;
        let number = match (letter, digits.parse::<u32>()) {
            ("x", Ok(count)) => LETTERS.len() as i64 + i64::from(count),
            ("X", Ok(count)) => -i64::from(count),
            _ => LETTERS.find(letter)? as i64,
        };
        (Self::numbered(number) == *self).then_some(number)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.index[..] {
            [] => write!(f, "{}", self.base),
            [i] if i >= 0 => write!(f, "{}_{i}", self.base),
            _ => write!(f, "{}_({})", self.base, self.index.iter().join(",")),
        }
    }
}

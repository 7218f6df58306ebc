//! The name of a variable: `x`, `x_1` or `c_(0,2)`.

use std::fmt;

use itertools::Itertools;

#[allow(
    clippy::derived_hash_with_manual_eq,
    reason = "the equality is the derived one, written out"
)]
#[derive(Debug, Clone, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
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
    pub fn plain(base: &str) -> Self {
        Self::indexed(base, &[])
    }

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

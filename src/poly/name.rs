//! The name of a variable: `x`, `x_1` or `c_(0,2)`.

use std::fmt;

use itertools::Itertools;

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub struct Name {
    pub base: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub index: Vec<i64>,
}

impl Name {
    pub fn plain(base: &str) -> Self {
        Self::indexed(base, &[])
    }

    pub fn indexed(base: &str, index: &[i64]) -> Self {
        Self { base: base.into(), index: index.into() }
    }

    /// Names for a computation's own variables, which no user can type.
    pub fn hidden(count: usize) -> Vec<Self> {
        (0..count as i64).map(|i| Self::indexed("$", &[i])).collect()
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

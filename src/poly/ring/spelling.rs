//! Rings as they would be typed.

use std::fmt;

use itertools::Itertools;

use super::{Coefficients, Joining, Ring};
use crate::arith::Ground;

impl Ring {
    /// The label, or else the last step that built the ring, with labels for its parts: `R[x]`.
    pub fn short_form(&self) -> String {
        match self.label().get() {
            Some(label) => label.clone(),
            None => self.last_step(Self::short_form),
        }
    }

    /// The division or the storey that made the ring, after the ring before as `spell` gives it.
    pub fn last_step(&self, spell: impl Fn(&Self) -> String) -> String {
        if let Some(dividend) = self.dividend() {
            return format!(
                "{}/ideal({})",
                spell(dividend),
                self.divisors().iter().join(",")
            );
        }
        let below = match self.base() {
            Some(base) => spell(base),
            None if self.variables() == 0 => return self.coefficients().to_string(),
            None => self.coefficients().to_string(),
        };
        // Brackets are not needed around a quotient, but make it plain what the storey stands on.
        let is_quotient = match self.base() {
            Some(base) => base.dividend().is_some() && below.ends_with(')'),
            None => self.ground() != Ground::Rational,
        };
        let below = if is_quotient {
            format!("({below})")
        } else {
            below
        };
        match self.joining() {
            Joining::Joined => format!("{below}[{}]", self.spec()),
            Joining::Shared => format!("{below}[{}, Join => false]", self.spec()),
        }
    }
}

impl fmt::Display for Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integers => write!(f, "ZZ"),
            Self::Field(ground) => write!(f, "{ground}"),
        }
    }
}

/// In full, without labels.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.last_step(Self::to_string))
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

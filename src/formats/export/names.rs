//! What other systems can call the variables of a ring.

use itertools::Itertools;

use crate::poly::{Name, Ring};

/// A program that exported text is meant for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum System {
    Macaulay2,
    Singular,
    Sage,
    Mathematica,
}

/// Macaulay2's protected names that have no capital or at most three letters.
const MACAULAY2_WORDS: &str = include_str!("macaulay2.txt");

/// Singular's reserved words, and the names that it defines when it starts.
const SINGULAR_WORDS: &str = include_str!("singular.txt");

/// Python's keywords, and what the exported text calls once the variables are defined.
const SAGE_WORDS: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield matrix Integer";

/// Mathematica's names of one letter, and those that the exported text defines.
const MATHEMATICA_WORDS: &str = "C D E I K N O vars modulus relations";

impl System {
    /// Whether the system may have its own use for a name.
    fn reserves(self, base: &str) -> bool {
        let is_among = |words: &str| words.split_whitespace().contains(&base);
        match self {
            Self::Macaulay2 => {
                // The list leaves out the many long names with a capital, so all such are avoided.
                let has_capital = base.contains(|c: char| c.is_ascii_uppercase());
                let is_word = base.bytes().filter(u8::is_ascii_alphabetic).count() > 2;
                is_among(MACAULAY2_WORDS) || has_capital && is_word && base.len() > 3
            }
            Self::Singular => is_among(SINGULAR_WORDS),
            Self::Sage => is_among(SAGE_WORDS),
            Self::Mathematica => {
                // Its built-in names start with a capital.
                let has_capital = base.starts_with(|c: char| c.is_ascii_uppercase());
                let is_word = base.bytes().filter(u8::is_ascii_alphabetic).count() > 1;
                is_among(MATHEMATICA_WORDS) || has_capital && is_word
            }
        }
    }

    /// None if the system cannot have a variable of this name.
    fn spelling(self, name: &Name) -> Option<String> {
        let Name { base, index } = name;
        let is_plain = base.chars().all(|c| c.is_ascii_alphanumeric());
        let is_plain = is_plain && index.iter().all(|&i| i >= 0);
        if self.reserves(base) || !is_plain && self != Self::Macaulay2 {
            return None;
        }
        if index.is_empty() {
            return Some(base.clone());
        }
        Some(match self {
            Self::Macaulay2 => name.to_string(),
            Self::Singular => format!("{base}({})", index.iter().join(")(")),
            Self::Sage => format!("{base}_{}", index.iter().join("_")),
            Self::Mathematica => format!("{base}[{}]", index.iter().join(",")),
        })
    }

    /// A name for each variable: its own where possible, and otherwise `v0x`, `v1x` and so on.
    pub(super) fn variable_names(self, ring: &Ring) -> Vec<String> {
        let mut names = Vec::new();
        for (k, name) in ring.names().iter().enumerate() {
            // No other system lets x and x_1 coexist.
            let is_relative = |other: &Name| other.base == name.base && other != name;
            let clashes = name.index.is_empty() && ring.names().iter().any(is_relative);
            names.push(match self.spelling(name) {
                Some(spelling) if !clashes => spelling,
                _ => unused(&format!("v{k}x"), ring),
            });
        }
        names
    }
}

/// The name, with zeros appended until no variable of the ring has it.
pub(super) fn unused(wanted: &str, ring: &Ring) -> String {
    let mut name = wanted.to_owned();
    while ring.names().iter().any(|taken| taken.base == name) {
        name.push('0');
    }
    name
}

//! The names by which the prompt shows rings.

use itertools::Itertools;

use crate::interp::scope::locked;
use crate::interp::{Session, Value};
use crate::poly::{Name, Ring};

/// The prompt lists up to this many variables, even if they are a range.
const SPELT_VARIABLES: usize = 8;

/// Whether it is `oo`, `o7` or the like, which the prompt assigns.
pub fn is_result(name: &Name) -> bool {
    let letters = name.base.trim_end_matches(char::is_numeric);
    name.base.len() > 1 && letters.chars().all(|letter| letter == 'o')
}

/// `c_(0,0)..c_(2,4)`, if the names are many and that range gives just them.
fn as_range(names: &[Name]) -> Option<String> {
    let [first, .., last] = names else {
        return None;
    };
    let bounds = first.index.iter().zip(&last.index);
    let ranges = bounds.map(|(&low, &high)| low..=high);
    let in_range = ranges
        .multi_cartesian_product()
        .map(|index| Name::indexed(&first.base, &index));
    let is_range = names.len() > SPELT_VARIABLES && in_range.eq(names.iter().cloned());
    is_range.then(|| format!("{first}..{last}"))
}

/// A variable that holds a ring.
struct NamedRing {
    name: String,
    ring: Ring,
}

/// How rings are shown.
///
/// A ring keeps the label of its first assignment, and `toString` writes that. But an equal ring
/// that a command has made has no label, and a label may since have gone to another ring. So the
/// prompt goes by what the variables hold now.
#[derive(Default)]
pub struct RingNames {
    /// Newest first. Without a session, the labels serve.
    held: Option<Vec<NamedRing>>,
}

impl RingNames {
    /// By the variables that the session has now.
    pub fn of(session: &Session) -> Self {
        let state = locked(&session.state);
        let mut held = Vec::new();
        let globals = state.globals.iter();
        let rings = globals.filter(|(_, global)| matches!(global.value, Value::Ring(_)));
        for (name, global) in rings.sorted_by_key(|(_, global)| global.age).rev() {
            // A field is shown as QQ or ZZ/p, which is a name already.
            if let Value::Ring(ring) = &global.value
                && ring.variables() > 0
                && !is_result(name)
            {
                held.push(NamedRing {
                    name: name.to_string(),
                    ring: ring.clone(),
                });
            }
        }
        Self { held: Some(held) }
    }

    /// Its label if that still holds it, and else the newest variable that does.
    pub(super) fn name(&self, ring: &Ring) -> Option<String> {
        let label = ring.label().get();
        let Some(held) = &self.held else {
            return label.cloned();
        };
        let holders = held.iter().filter(|named| named.ring == *ring);
        let holder = holders.find_or_first(|named| Some(&named.name) == label)?;
        Some(holder.name.clone())
    }

    /// The last step that built the ring, with names for its parts: `R[x]`.
    pub(super) fn definition(&self, ring: &Ring) -> String {
        let text = ring.last_step(|part| self.short(part));
        let variables = &ring.spec().variables;
        match as_range(variables) {
            Some(range) if self.held.is_some() => text.replace(&variables.iter().join(","), &range),
            _ => text,
        }
    }

    /// Its name, or else its definition.
    pub(super) fn short(&self, ring: &Ring) -> String {
        self.name(ring).unwrap_or_else(|| self.definition(ring))
    }

    /// The same, as the base of a power.
    pub(super) fn atom(&self, ring: &Ring) -> String {
        let text = self.short(ring);
        if text.chars().all(char::is_alphanumeric) {
            text
        } else {
            format!("({text})")
        }
    }

    /// The same, but for a ring without a name the letter that the paper would use.
    pub(super) fn letter(&self, ring: &Ring) -> String {
        let atom = self.atom(ring);
        if atom.chars().all(char::is_alphanumeric) {
            return atom;
        }
        let has_parameters = ring.projective_lines().is_some() && ring.variables() > 4;
        if has_parameters { "T" } else { "S" }.into()
    }
}

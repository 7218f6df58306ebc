//! The pieces of text that all the ways of showing a value share.

use std::fmt::Display;

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::poly::{Poly, Ring};

/// `{a, b, c}`.
pub fn braced<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("{{{}}}", items.into_iter().join(", "))
}

/// The short form of a ring, as the base of a power.
pub fn ring_atom(ring: &Ring) -> String {
    let name = ring.short_form();
    if name.chars().all(char::is_alphanumeric) {
        name
    } else {
        format!("({name})")
    }
}

/// Whether it needs no brackets beside a product or after a function: a natural number, or a
/// power of one variable.
pub fn is_atom(f: &Poly) -> bool {
    if f.len() != 1 {
        return f.is_zero();
    }
    let coefficient = f.lead_coefficient();
    if f.is_constant() {
        coefficient.is_integer() && coefficient.is_positive()
    } else {
        coefficient.is_one() && f.support().len() == 1
    }
}

/// `spelt` is the text of f.
pub fn bracketed(f: &Poly, spelt: String) -> String {
    if is_atom(f) {
        spelt
    } else {
        format!("({spelt})")
    }
}

/// Puts spaces around the signs between terms.
pub fn spaced(compact: &str) -> String {
    let mut text = String::with_capacity(compact.len());
    let mut previous = '(';
    for character in compact.chars() {
        let is_between_terms = matches!(character, '+' | '-') && !matches!(previous, '(' | ',');
        if is_between_terms {
            text.extend([' ', character, ' ']);
        } else {
            text.push(character);
        }
        previous = character;
    }
    text
}

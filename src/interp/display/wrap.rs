//! Breaking a long line where it hurts the reader least.

use std::cmp::Reverse;

use unicode_width::UnicodeWidthChar;

/// The kinds of place at which a line may end, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    SpaceAfterComma,
    Space,
    /// As between the variables of a ring.
    AfterComma,
    /// As between the terms of an entry of a matrix.
    BeforeSign,
    BetweenFactors,
}

/// A place at which a line may end. The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Break {
    /// In the first third of the line, where a break would waste the rest.
    is_early: bool,
    /// How many brackets are open.
    depth: i64,
    gap: Gap,
    place: Reverse<usize>,
}

/// The first line of `text` on a screen of this width, and the rest.
///
/// It ends at the last gap of the best kind among those inside the fewest brackets, so that a list
/// breaks between its items and a sum between its terms.
pub fn first_line(text: &str, width: usize) -> (&str, &str) {
    let Some(overflow) = overflow(text, width) else {
        return (text, "");
    };
    let mut depth = 0;
    let mut breaks = Vec::new();
    let visible = text.char_indices();
    for (place, character) in visible.take_while(|&(place, _)| place <= overflow) {
        if let Some(gap) = gap(&text[..place], character) {
            breaks.push(Break {
                is_early: place <= overflow / 3,
                depth,
                gap,
                place: Reverse(place),
            });
        }
        match character {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth -= 1,
            _ => {}
        }
    }
    let end = breaks.iter().min().map_or(overflow, |best| best.place.0);
    let (line, rest) = text.split_at(end);
    (line, rest.trim_start())
}

/// What lies between a text and the character after it. A sign stays with the term after it.
fn gap(before: &str, next: char) -> Option<Gap> {
    let previous = before.chars().next_back()?;
    match (previous, next) {
        (' ', _) => None,
        (',', ' ') => Some(Gap::SpaceAfterComma),
        ('+' | '-', ' ') => None,
        (_, ' ') => Some(Gap::Space),
        (',', _) => Some(Gap::AfterComma),
        ('(' | '{' | '^' | 'e', '+' | '-') => None,
        (_, '+' | '-') => Some(Gap::BeforeSign),
        ('*', '(') => Some(Gap::BetweenFactors),
        _ => None,
    }
}

/// The offset of the first character that does not fit.
fn overflow(text: &str, width: usize) -> Option<usize> {
    let mut used = 0;
    for (place, character) in text.char_indices() {
        used += character.width().unwrap_or(0);
        if used > width {
            return Some(place);
        }
    }
    None
}

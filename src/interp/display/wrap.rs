//! Breaking a long line where it hurts the reader least.

use unicode_width::UnicodeWidthChar;

/// The first line of `text` on a screen of this width, and the rest.
///
/// It ends at the last space among those that lie inside the fewest brackets, so that a list
/// breaks between its items and a sum between its terms. The first third of the line is not
/// considered, since a break there would waste the rest.
pub fn first_line(text: &str, width: usize) -> (&str, &str) {
    let Some(overflow) = overflow(text, width) else {
        return (text, "");
    };
    let mut depth = 0;
    let mut best = None;
    let mut least_depth = i64::MAX;
    for (place, character) in text
        .char_indices()
        .take_while(|&(place, _)| place <= overflow)
    {
        match character {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth -= 1,
            ' ' if place > 0 && !follows_operator(&text[..place]) => {
                let is_early = place <= overflow / 3;
                if is_early || depth <= least_depth {
                    best = Some(place);
                    least_depth = if is_early { i64::MAX } else { depth };
                }
            }
            _ => {}
        }
    }
    let (line, rest) = text.split_at(best.unwrap_or(overflow));
    (line, rest.trim_start())
}

/// A sign stays with the term after it.
fn follows_operator(before: &str) -> bool {
    before.ends_with(" +") || before.ends_with(" -")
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

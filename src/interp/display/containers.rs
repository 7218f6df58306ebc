//! Placing the items of a list or a table.

use itertools::Itertools;

use super::layout::{Layout, ROWS};
use super::net::Net;

/// With a comma and a space after each.
pub fn width_in_a_row(nets: &[Net]) -> usize {
    nets.iter().map(|net| net.width() + ", ".len()).sum()
}

/// What stands around and between the items of a container.
#[derive(Clone, Copy)]
pub struct Punctuation<'a> {
    pub open: &'a str,
    pub separator: &'a str,
    pub close: &'a str,
}

impl<'a> Punctuation<'a> {
    /// With commas between the items.
    pub fn commas(open: &'a str, close: &'a str) -> Self {
        Self {
            open,
            separator: ", ",
            close,
        }
    }

    /// The columns that an item loses if it stands alone on its lines.
    pub fn margins(self) -> usize {
        self.open.len() + self.close.len().max(self.separator.trim_end().len())
    }

    /// Side by side.
    pub fn across(self, items: Vec<Net>) -> Net {
        let mut parts = vec![self.open.into()];
        let separator = self.separator.into();
        parts.extend(Itertools::intersperse(items.into_iter(), separator));
        parts.push(self.close.into());
        Net::beside(parts)
    }

    /// One below the other.
    pub fn downward(self, items: Vec<Net>) -> Net {
        let count = items.len();
        let ending = |number| {
            if number == count {
                self.close
            } else {
                self.separator.trim_end()
            }
        };
        let numbered = items.into_iter().zip(1..);
        let ended = numbered.map(|(item, number)| item.ended_by(ending(number)));
        Net::beside([self.open.into(), Net::stack(ended)])
    }

    /// Items of one line each, as many on a line as fit. No item is broken.
    pub fn filled(self, items: Vec<Net>, layout: Layout) -> Net {
        let inside = layout.beside(self.margins());
        let mut lines: Vec<Net> = Vec::new();
        for item in items {
            let needed = |line: &Net| line.width() + self.separator.len() + item.width();
            match lines.pop_if(|line| inside.has_room(needed(line))) {
                Some(line) => lines.push(Net::beside([line, self.separator.into(), item])),
                None => lines.push(item),
            }
        }
        if layout.shown(lines.len(), ROWS) < lines.len() {
            lines.truncate(ROWS);
            lines.push("...".into());
        }
        self.downward(lines)
    }
}

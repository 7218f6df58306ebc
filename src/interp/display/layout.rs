//! The room that a value is shown in.

use std::cell::Cell;

use super::names::RingNames;
use super::net::Net;
use super::wrap;
use crate::poly::{Notation, Poly};

/// On a terminal: the most lines for one long line.
const WRAPPED_LINES: usize = 12;
/// On a terminal: the most rows of a matrix, entries of a table, or lines of a list or an ideal.
pub const ROWS: usize = 60;
/// A term and its sign take at least this many columns.
const NARROWEST_TERM: usize = 4;
/// Less room counts as this much.
const LEAST_WIDTH: usize = 20;

/// The columns that are left for a part of a value, and what all its parts share.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// None without a terminal, where nothing is broken or cut.
    pub width: Option<usize>,
    pub rings: &'a RingNames,
    /// Whether anything has been left out so far.
    is_cut: &'a Cell<bool>,
}

impl<'a> Layout<'a> {
    /// `is_cut` is set as soon as anything is left out.
    pub fn new(width: Option<usize>, rings: &'a RingNames, is_cut: &'a Cell<bool>) -> Self {
        Self {
            width: width.map(|width| width.max(LEAST_WIDTH)),
            rings,
            is_cut,
        }
    }

    /// What is left beside so many columns.
    pub fn beside(self, columns: usize) -> Self {
        let width = self.width.map(|width| width.saturating_sub(columns));
        Self::new(width, self.rings, self.is_cut)
    }

    /// Whether so many columns are there.
    pub fn has_room(self, columns: usize) -> bool {
        self.width.is_none_or(|width| columns <= width)
    }

    /// How many of `count` to show.
    pub fn shown(self, count: usize, most: usize) -> usize {
        if self.width.is_none() || count <= most {
            return count;
        }
        self.is_cut.set(true);
        most
    }

    /// With its long lines broken.
    pub fn wrapped(self, net: Net) -> Net {
        let Some(width) = self.width else { return net };
        let mut lines = Vec::new();
        for line in &net.0 {
            let mut rest = line.as_str();
            for count in 1.. {
                let (line, after) = wrap::first_line(rest, width);
                if !after.is_empty() && self.shown(count, WRAPPED_LINES) < count {
                    lines.push("...".into());
                    break;
                }
                lines.push(line.into());
                rest = after;
                if rest.is_empty() {
                    break;
                }
            }
        }
        Net(lines)
    }

    /// A text after a label, with its further lines below its first.
    pub fn hanging(self, label: &str, text: String) -> Net {
        let text = self.beside(label.len()).wrapped(Net::of(text));
        Net::beside([label.into(), text])
    }

    /// Without spaces. Only as many terms are spelt as could be shown.
    pub fn compact(self, f: &Poly) -> String {
        let most = self.width.unwrap_or(0) * WRAPPED_LINES / NARROWEST_TERM;
        match self.shown(f.len(), most) {
            count if count == f.len() => f.to_string(),
            count => Notation::macaulay2(f.ring()).first_terms(f, count),
        }
    }
}

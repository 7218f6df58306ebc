//! Rectangles of text, joined at their top lines.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

/// Its lines need not be of one length.
#[derive(Default, Clone)]
pub struct Net(pub Vec<String>);

/// The side of its column at which a cell stands.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

fn padded(text: &str, width: usize, side: Side) -> String {
    let padding = " ".repeat(width.saturating_sub(text.width()));
    match side {
        Side::Left => format!("{text}{padding}"),
        Side::Right => format!("{padding}{text}"),
    }
}

impl Net {
    /// The lines of a text.
    pub fn of(text: String) -> Self {
        if text.contains('\n') {
            Self(text.split('\n').map(Into::into).collect())
        } else {
            Self(vec![text])
        }
    }

    /// Of its longest line, in columns.
    pub fn width(&self) -> usize {
        self.0.iter().map(|line| line.width()).max().unwrap_or(0)
    }

    /// Line `k`, or a blank one past the last, filled up to a width.
    pub fn padded_line(&self, k: usize, width: usize) -> String {
        padded(self.0.get(k).map_or("", String::as_str), width, Side::Left)
    }

    /// Whether its height is 1.
    pub fn is_one_line(&self) -> bool {
        self.0.len() == 1
    }

    /// With `ending` after its last line.
    pub fn ended_by(mut self, ending: &str) -> Self {
        match self.0.last_mut() {
            Some(line) => line.push_str(ending),
            None => self.0.push(ending.into()),
        }
        self
    }

    /// Side by side.
    pub fn beside(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = parts.into_iter().collect_vec();
        if parts.iter().all(Self::is_one_line) {
            return Self(vec![parts.into_iter().flat_map(|part| part.0).collect()]);
        }
        let height = parts.iter().map(|part| part.0.len()).max().unwrap_or(1);
        let mut lines = vec![String::new(); height];
        for part in &parts {
            let width = part.width();
            for (i, line) in lines.iter_mut().enumerate() {
                *line += &part.padded_line(i, width);
            }
        }
        Self(lines).trimmed()
    }

    /// Without the spaces at the ends of its lines.
    pub fn trimmed(mut self) -> Self {
        for line in &mut self.0 {
            line.truncate(line.trim_end().len());
        }
        self
    }

    /// One below the other.
    pub fn stack(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }

    /// The same, with an empty line between each two parts.
    pub fn paragraphs(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::stack(Itertools::intersperse(parts.into_iter(), "".into()))
    }

    /// Rows of cells in aligned columns, one space apart.
    pub fn grid(rows: &[Vec<String>], side: Side) -> Self {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().max(*width);
            }
        }
        let line = |row: &Vec<String>| {
            row.iter()
                .zip(&widths)
                .map(|(cell, &width)| padded(cell, width, side))
                .join(" ")
        };
        Self(rows.iter().map(line).collect())
    }
}

impl From<&str> for Net {
    fn from(text: &str) -> Self {
        Self::of(text.into())
    }
}

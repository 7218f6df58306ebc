//! Rectangles of text, joined at their top lines.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

#[derive(Default, Clone)]
pub struct Net(pub Vec<String>);

pub fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width()))
}

impl Net {
    pub fn of(text: String) -> Self {
        Self(if text.contains('\n') {
            text.split('\n').map(Into::into).collect()
        } else {
            vec![text]
        })
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|line| line.width()).max().unwrap_or(0)
    }

    pub fn beside(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = parts.into_iter().collect_vec();
        if parts.iter().all(|part| part.0.len() == 1) {
            return Self(vec![parts.into_iter().flat_map(|part| part.0).collect()]);
        }
        let (height, widths) = (
            parts.iter().map(|part| part.0.len()).max().unwrap_or(1),
            parts.iter().map(Self::width).collect_vec(),
        );
        let line = |i: usize| {
            let cells = parts.iter().zip(&widths).map(|(part, &width)| {
                part.0.get(i).map_or_else(
                    || " ".repeat(width),
                    |cell| format!("{cell}{}", padding(cell, width)),
                )
            });
            cells.collect::<String>().trim_end().to_string()
        };
        Self((0..height).map(line).collect())
    }

    pub fn stack(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }

    /// With the cells of each column aligned on the right, or on the left.
    pub fn grid(rows: &[Vec<String>], gap: &str, right: bool) -> Self {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widths = (0..columns)
            .map(|j| {
                rows.iter()
                    .filter_map(|row| row.get(j))
                    .map(|cell| cell.width())
                    .max()
                    .unwrap_or(0)
            })
            .collect_vec();
        let cell = |(cell, &width): (&String, &usize)| {
            if right {
                padding(cell, width) + cell
            } else {
                format!("{cell}{}", padding(cell, width))
            }
        };
        Self(
            rows.iter()
                .map(|row| row.iter().zip(&widths).map(cell).join(gap))
                .collect(),
        )
    }
}

impl From<&str> for Net {
    fn from(text: &str) -> Self {
        Self::of(text.into())
    }
}

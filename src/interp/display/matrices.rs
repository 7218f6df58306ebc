//! Matrices and modules in two dimensions. A wide matrix comes in blocks of columns.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::net::{Net, Side};
use super::pretty::{Layout, ROWS};
use super::spelling::ring_atom;
use crate::algebra::{Matrix, Module};

/// The most blocks of columns that a terminal gets.
const BLOCKS: usize = 4;
/// The bars on both sides of a block, with their spaces.
const FRAME: usize = 4;
/// However narrow the terminal, an entry gets this many columns.
const LEAST_ROOM: usize = 12;
const DOTS: &str = "...";

/// The texts of the entries of one column.
type Column = Vec<String>;

fn column_width(column: &Column) -> usize {
    column.iter().map(|cell| cell.width()).max().unwrap_or(0)
}

impl Layout {
    /// `indent` is the width of what stands to its left.
    pub(super) fn matrix(&self, matrix: &Matrix, indent: usize) -> Net {
        if matrix.elements().is_empty() {
            return "0".into();
        }
        let room = match self.width {
            Some(width) => width.saturating_sub(indent + FRAME).max(LEAST_ROOM),
            None => usize::MAX,
        };
        let rows = self.shown(matrix.rows(), ROWS);
        let blocks = self.blocks(matrix, rows, room);
        let shown_columns: usize = blocks.iter().map(Vec::len).sum();

        let last = blocks.len() - 1;
        let framed = blocks.iter().enumerate().map(|(k, block)| {
            let is_open_right = k < last || shown_columns < matrix.columns();
            framed(block, rows, [k > 0, is_open_right])
        });
        let mut net = Net::paragraphs(framed);
        if rows < matrix.rows() || shown_columns < matrix.columns() {
            net.0.push(DOTS.into());
        }
        net
    }

    /// Fills each block with as many columns as there is room for.
    fn blocks(&self, matrix: &Matrix, rows: usize, room: usize) -> Vec<Vec<Column>> {
        let mut blocks = Vec::new();
        let mut block = Vec::new();
        let mut used = 0;
        for j in 0..matrix.columns() {
            let cells =
                (0..rows).map(|i| self.clipped(self.compact(&matrix.entries[(i, j)]), room));
            let column = cells.collect_vec();
            let width = column_width(&column);
            if !block.is_empty() && used + width > room {
                if self.shown(blocks.len() + 2, BLOCKS) < blocks.len() + 2 {
                    break;
                }
                blocks.push(std::mem::take(&mut block));
                used = 0;
            }
            used += width + 1;
            block.push(column);
        }
        blocks.push(block);
        blocks
    }

    /// With dots for its end, if it is wider than the room.
    fn clipped(&self, entry: String, room: usize) -> String {
        let length = entry.chars().count();
        if self.shown(length, room) == length {
            return entry;
        }
        entry
            .chars()
            .take(room - DOTS.len())
            .chain(DOTS.chars())
            .collect()
    }

    pub(super) fn titled(&self, title: &str, matrix: &Matrix) -> Net {
        Net::beside([title.into(), self.matrix(matrix, title.len())])
    }

    pub(super) fn module(&self, module: &Module) -> Net {
        let relations = module.relations.generators();
        match (&module.generators, module.has_relations()) {
            _ if module.degrees().is_empty() => "0".into(),
            (None, false) => Net::of(format!(
                "{}^{}",
                ring_atom(module.ring()),
                module.degrees().len()
            )),
            (None, true) => self.titled("cokernel ", relations),
            (Some(generators), false) => self.titled("image ", generators),
            (Some(generators), true) => Net::paragraphs([
                self.titled("subquotient ", generators),
                self.titled("     modulo ", relations),
            ]),
        }
    }
}

/// A side on which the matrix goes on has a colon for its bar.
fn framed(block: &[Column], rows: usize, open_sides: [bool; 2]) -> Net {
    let [left, right] = open_sides.map(|is_open| if is_open { ":" } else { "|" });
    let mut cells = Vec::new();
    for i in 0..rows {
        let mut row = vec![left.to_string()];
        row.extend(block.iter().map(|column| column[i].clone()));
        row.push(right.into());
        cells.push(row);
    }
    Net::grid(&cells, Side::Left)
}

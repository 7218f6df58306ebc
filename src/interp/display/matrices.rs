//! Matrices and modules in two dimensions. A wide matrix comes in blocks of columns.

use itertools::Itertools;

use super::layout::{Layout, ROWS};
use super::net::Net;
use crate::algebra::{Matrix, Module};

/// A terminal gets all the columns of a matrix that has no more than this many.
const COLUMNS: usize = 80;
/// It does so only if the blocks have no more lines than this, which is some ten screens.
const LINES: usize = 500;
/// Of a larger matrix it gets this many blocks.
const FIRST_BLOCKS: usize = 4;
/// The bars on both sides of a block, with their spaces.
const FRAME: usize = 4;
/// The further lines of a broken entry are indented by this.
const CONTINUATION: &str = "  ";

/// Neighbouring columns that fit on the screen together.
#[derive(Default)]
struct Block {
    /// Each with its entries from the top down. An entry that is too wide has several lines.
    columns: Vec<Vec<Net>>,
    /// With a space after each column.
    width: usize,
}

fn column_width(column: &[Net]) -> usize {
    column.iter().map(Net::width).max().unwrap_or(0)
}

impl Block {
    /// Between its left and its right bar.
    fn framed(&self, left: &str, right: &str) -> Net {
        let widths = self.columns.iter().map(|column| column_width(column));
        let widths = widths.collect_vec();
        let mut lines = Vec::new();
        for i in 0..self.columns[0].len() {
            let entries = self.columns.iter().map(|column| &column[i]).collect_vec();
            let height = entries.iter().map(|entry| entry.0.len()).max().unwrap_or(1);
            for k in 0..height {
                let cells = entries.iter().zip(&widths);
                let mut cells = cells.map(|(entry, &width)| entry.padded_line(k, width));
                lines.push(format!("{left} {} {right}", cells.join(" ")));
            }
        }
        Net(lines)
    }
}

impl Layout<'_> {
    /// A side on which the matrix goes on has a colon for its bar.
    pub(super) fn matrix(self, matrix: &Matrix) -> Net {
        if matrix.elements().is_empty() {
            return "0".into();
        }
        let rows = self.shown(matrix.rows(), ROWS);
        let columns = self.shown(matrix.columns(), COLUMNS);
        let blocks = self.beside(FRAME).blocks(matrix, rows, columns);

        let mut framed = Vec::new();
        for (k, block) in blocks.iter().enumerate() {
            let is_last = k + 1 == blocks.len() && columns == matrix.columns();
            let left = if k == 0 { "|" } else { ":" };
            let right = if is_last { "|" } else { ":" };
            framed.push(block.framed(left, right));
        }
        let lines: usize = framed.iter().map(|block| block.0.len()).sum();
        if columns < matrix.columns() || lines > LINES {
            framed.truncate(self.shown(framed.len(), FIRST_BLOCKS));
        }
        let is_whole =
            framed.len() == blocks.len() && rows == matrix.rows() && columns == matrix.columns();
        let mut net = Net::paragraphs(framed);
        if !is_whole {
            net.0.push("...".into());
        }
        net
    }

    /// Fills each block with as many of the first columns as there is room for.
    fn blocks(self, matrix: &Matrix, rows: usize, columns: usize) -> Vec<Block> {
        let mut blocks = Vec::new();
        let mut block = Block::default();
        for j in 0..columns {
            let cell = |i| self.cell(self.compact(&matrix.entries[(i, j)]));
            let column = (0..rows).map(cell).collect_vec();
            let width = column_width(&column);
            if !block.columns.is_empty() && !self.has_room(block.width + width) {
                blocks.push(std::mem::take(&mut block));
            }
            block.width += width + 1;
            block.columns.push(column);
        }
        blocks.push(block);
        blocks
    }

    /// An entry, broken between its terms if it is wider than the room.
    fn cell(self, entry: String) -> Net {
        let entry = Net::of(entry);
        if self.has_room(entry.width()) {
            return entry;
        }
        let mut broken = self.beside(CONTINUATION.len()).wrapped(entry);
        for line in &mut broken.0[1..] {
            line.insert_str(0, CONTINUATION);
        }
        broken
    }

    /// With a title to its left.
    pub(super) fn titled(self, title: &str, matrix: &Matrix) -> Net {
        Net::beside([title.into(), self.beside(title.len()).matrix(matrix)])
    }

    /// By its generators and its relations.
    pub(super) fn module(self, module: &Module) -> Net {
        let relations = module.relations.generators();
        match (&module.generators, module.has_relations()) {
            _ if module.degrees().is_empty() => "0".into(),
            (None, false) => Net::of(format!(
                "{}^{}",
                self.rings.atom(module.ring()),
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

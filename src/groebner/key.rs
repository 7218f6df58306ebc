//! The key of a term m e_i of a free module: one row of integers.
//!
//! ```text
//!   | block | key of the monomial m | component i |
//! ```
//! Terms compare as their rows do, from left to right. A term is multiplied by a monomial by
//! adding a row whose first and last entries are zero.

use smallvec::SmallVec;

use crate::poly::Layout;

/// Rows up to this width are built without allocating.
const INLINE_WIDTH: usize = 32;

/// A row that is being built.
pub type Row = SmallVec<[i32; INLINE_WIDTH]>;

/// Every term of the main block is larger than every tag, so the main block is eliminated first.
#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    Tag = 0,
    Main = 1,
}

/// The parts of a row.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    pub block: Block,
    pub monomial: &'a [i32],
    pub component: usize,
}

impl<'a> Key<'a> {
    /// The layout of whole rows, given that of their monomials.
    pub fn layout(monomials: &Layout) -> Layout {
        Layout::blank(1).then(monomials).then(&Layout::blank(1))
    }

    /// The column that holds the component, in rows of this width.
    pub fn component_column(width: usize) -> usize {
        width - 1
    }

    /// Takes a row apart.
    #[inline]
    pub fn read(row: &'a [i32]) -> Self {
        let [block, monomial @ .., component] = row else {
            unreachable!("a key has a block and a component")
        };
        Self {
            block: if *block == 0 { Block::Tag } else { Block::Main },
            monomial,
            component: *component as usize,
        }
    }

    /// Puts the parts together.
    pub fn to_row(self) -> Row {
        let mut row = Row::new();
        row.push(self.block as i32);
        row.extend_from_slice(self.monomial);
        row.push(self.component as i32);
        row
    }

    /// The row to add to `divisor` to get `dividend`.
    pub fn quotient(dividend: &[i32], divisor: &[i32]) -> Row {
        dividend.iter().zip(divisor).map(|(a, b)| a - b).collect()
    }

    /// Moves a row to a component with a block of its own. The order is then position over term.
    pub fn place_by_position(row: &mut [i32], priority: i32, component: usize) {
        let [block_entry, .., component_entry] = row else {
            unreachable!("a key has a block and a component")
        };
        *block_entry = priority;
        *component_entry = component as i32;
    }

    /// Completes a row in which only the monomial has been written.
    pub fn finish_row(row: &mut [i32], block: Block, component: usize, degree_shift: i32) {
        let [block_entry, monomial @ .., component_entry] = row else {
            unreachable!("a key has a block and a component")
        };
        *block_entry = block as i32;
        *component_entry = component as i32;
        if let Some(degree) = monomial.first_mut() {
            *degree += degree_shift;
        }
    }

    /// The same monomial in another component.
    pub fn in_component(self, component: usize) -> Self {
        Self { component, ..self }
    }

    /// The degree of a term of a graded space, whose monomials start with it.
    pub fn degree(self) -> i32 {
        self.monomial[0]
    }
}

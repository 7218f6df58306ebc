//! Sparse rows over ZZ/p.

/// Rows up to this length are gathered without growing.
const USUAL_LENGTH: usize = 128;

/// Nonzero values at increasing columns.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct SparseRow {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

/// A borrowed [`SparseRow`], whose columns and values may be stored apart.
#[derive(Clone, Copy)]
pub struct RowView<'a> {
    pub columns: &'a [u32],
    pub values: &'a [u32],
}

/// What a reduction reports.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Record {
    /// What is left of the row.
    Remainder,
    /// The multiple of each pivot row that was subtracted, at the pivot's column.
    Quotient,
}

impl SparseRow {
    /// The zero row of a matrix of this width, with room for the entries of a small one.
    pub(super) fn with_room_for(width: usize) -> Self {
        Self {
            columns: Vec::with_capacity(width.min(USUAL_LENGTH)),
            values: Vec::with_capacity(width.min(USUAL_LENGTH)),
        }
    }

    /// Borrows the row.
    #[inline]
    pub fn view(&self) -> RowView<'_> {
        RowView {
            columns: &self.columns,
            values: &self.values,
        }
    }

    /// Appends an entry to the right of all others.
    #[inline]
    pub fn push(&mut self, column: u32, value: u32) {
        self.columns.push(column);
        self.values.push(value);
    }

    /// The row that has 1 in the column `lead`, and then these entries.
    pub fn behind_one(&self, lead: u32) -> Self {
        Self {
            columns: [&[lead], &self.columns[..]].concat(),
            values: [&[1], &self.values[..]].concat(),
        }
    }

    /// A copy without spare capacity. The row itself is emptied, and keeps its room.
    pub(super) fn drain(&mut self) -> Self {
        let copy = self.clone();
        self.columns.clear();
        self.values.clear();
        copy
    }
}

impl<'a> RowView<'a> {
    /// The row without its first entry.
    #[inline]
    pub fn tail(self) -> Self {
        Self {
            columns: &self.columns[1..],
            values: &self.values[1..],
        }
    }

    /// Each column with its value.
    #[inline(always)]
    pub fn entries(self) -> impl Iterator<Item = (usize, u32)> + 'a {
        let pairs = self.columns.iter().zip(self.values);
        pairs.map(|(&column, &value)| (column as usize, value))
    }
}

impl Record {
    /// Whether the entry in a column with this pivot, or without one, is reported.
    #[inline(always)]
    pub(super) fn includes(self, pivot: Option<RowView>) -> bool {
        match self {
            Self::Remainder => pivot.is_none(),
            Self::Quotient => pivot.is_some(),
        }
    }
}

//! Mutable matrices, and the row and column operations that change them.

use itertools::Itertools;

use crate::algebra::Matrix;
use crate::algebra::homological::ModuleMap;
use crate::error::ensure;
use crate::interp::coerce::entry_ring;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::maps::MutableMatrix;
use crate::interp::support::matrices::from_rows;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

pub const MUTABLE_MATRIX: Builtin = Builtin::declare(&[
    form!("mutableMatrix M", copy),
    form!("mutableMatrix rows", of_rows),
    form!("mutableMatrix(R, m, n)", zero),
])
.summary(
    "A matrix in which `A_(i,j) = x` changes an entry. `matrix A` makes an ordinary one of it.",
)
.arguments(&[
    "M: a matrix to copy",
    "rows: a list of rows",
    "R: the ring of a matrix of zeros",
    "m, n: its numbers of rows and of columns",
])
.options(&["Dense: accepted as in Macaulay2, without effect"])
.example(&["A = mutableMatrix(QQ, 2, 2);", "A_(0,1) = 5;", "matrix A"]);

fn copy(_: &Call, map: ModuleMap) -> Outcome {
    Ok(MutableMatrix::value(&map.ring, map.entries.clone()))
}

fn of_rows(call: &Call, _: &[Value]) -> Outcome {
    copy(
        call,
        from_rows(&call.args[0], &entry_ring(call.args)?, call.cx)?,
    )
}

fn zero(_: &Call, ring: &Ring, rows: usize, columns: usize) -> Outcome {
    limits::ENTRIES.admit(rows.max(1).saturating_mul(columns.max(1)))?;
    Ok(MutableMatrix::value(
        ring,
        Dense::filled(rows, columns, Poly::zero(ring)),
    ))
}

pub const MUTABLE_IDENTITY: Builtin = Builtin::declare(&[form!("mutableIdentity(R, n)", identity)])
    .summary("The n x n identity, as a mutable matrix.")
    .arguments(&["R: the ring of the entries", "n: the size"])
    .options(&["Dense: accepted as in Macaulay2, without effect"])
    .example(&["mutableIdentity(QQ, 2)"]);

fn identity(call: &Call, ring: &Ring, size: usize) -> Outcome {
    let degrees = vec![ring.zero_degree(); limits::RANK.admit(size)?];
    copy(call, Matrix::identity(ring, &degrees)?.into())
}

/// The rows or the columns of a matrix.
#[derive(Clone, Copy)]
enum Lines {
    Rows,
    Columns,
}

/// The new entries of one row or column.
struct Line {
    position: usize,
    entries: Vec<Poly>,
}

impl Line {
    fn at(position: usize, entries: Vec<Poly>) -> Self {
        Self { position, entries }
    }
}

impl Lines {
    /// The places of the entries in line k.
    fn places(self, entries: &Dense<Poly>, k: usize) -> Outcome<Vec<(usize, usize)>> {
        let count = match self {
            Self::Rows => entries.rows,
            Self::Columns => entries.columns,
        };
        ensure!(
            k < count,
            "the index {k} is out of range: there are {count}, counted from 0"
        );
        Ok(match self {
            Self::Rows => (0..entries.columns).map(|j| (k, j)).collect(),
            Self::Columns => (0..entries.rows).map(|i| (i, k)).collect(),
        })
    }

    fn read(self, matrix: &MutableMatrix, k: usize) -> Outcome<Vec<Poly>> {
        let entries = matrix.entries();
        let places = self.places(&entries, k)?;
        Ok(places
            .into_iter()
            .map(|place| entries[place].clone())
            .collect())
    }

    /// Replaces some lines, all or none, and gives the first argument of the call.
    fn write(self, call: &Call, matrix: &MutableMatrix, lines: Vec<Line>) -> Outcome {
        let mut entries = matrix.entries();
        let mut changes = Vec::new();
        for line in lines {
            let places = self.places(&entries, line.position)?;
            changes.extend(places.into_iter().zip(line.entries));
        }
        for (place, entry) in changes {
            entries[place] = entry;
        }
        Ok(call.args[0].clone())
    }

    fn multiple(
        self,
        call: &Call,
        matrix: &MutableMatrix,
        k: usize,
        by: &Poly,
    ) -> Outcome<Vec<Poly>> {
        let factor = by.move_to(matrix.entry_ring())?;
        let line = self.read(matrix, k)?;
        Ok(line
            .iter()
            .map(|entry| entry.mul(&factor, call.cx))
            .try_collect()?)
    }

    fn swap(self, call: &Call, matrix: &MutableMatrix, i: usize, j: usize) -> Outcome {
        let swapped = vec![
            Line::at(i, self.read(matrix, j)?),
            Line::at(j, self.read(matrix, i)?),
        ];
        self.write(call, matrix, swapped)
    }

    fn add(
        self,
        call: &Call,
        matrix: &MutableMatrix,
        i: usize,
        factor: &Poly,
        j: usize,
    ) -> Outcome {
        let own = self.read(matrix, i)?;
        let added = self.multiple(call, matrix, j, factor)?;
        let sum = own.iter().zip(&added).map(|(a, b)| a + b).collect();
        self.write(call, matrix, vec![Line::at(i, sum)])
    }

    fn scale(self, call: &Call, matrix: &MutableMatrix, i: usize, factor: &Poly) -> Outcome {
        let multiple = self.multiple(call, matrix, i, factor)?;
        self.write(call, matrix, vec![Line::at(i, multiple)])
    }

    fn permute(
        self,
        call: &Call,
        matrix: &MutableMatrix,
        start: usize,
        order: &[usize],
    ) -> Outcome {
        ensure!(
            order.iter().copied().sorted().eq(0..order.len()),
            "expected a permutation of 0, 1, ..."
        );
        let mut lines = Vec::new();
        for (to, from) in order.iter().enumerate() {
            lines.push(Line::at(start + to, self.read(matrix, start + from)?));
        }
        self.write(call, matrix, lines)
    }
}

const EXAMPLE: &str = "A = mutableMatrix{{1, 2}, {3, 4}};";

pub const ROW_SWAP: Builtin = Builtin::declare(&[form!("rowSwap(A, i, j)", swap_rows)])
    .summary("Exchanges two rows of a mutable matrix.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i, j: the positions of the rows",
    ])
    .example(&[EXAMPLE, "rowSwap(A, 0, 1)"]);

fn swap_rows(call: &Call, matrix: &MutableMatrix, i: usize, j: usize) -> Outcome {
    Lines::Rows.swap(call, matrix, i, j)
}

pub const COLUMN_SWAP: Builtin = Builtin::declare(&[form!("columnSwap(A, i, j)", swap_columns)])
    .summary("Exchanges two columns of a mutable matrix.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i, j: the positions of the columns",
    ])
    .example(&[EXAMPLE, "columnSwap(A, 0, 1)"]);

fn swap_columns(call: &Call, matrix: &MutableMatrix, i: usize, j: usize) -> Outcome {
    Lines::Columns.swap(call, matrix, i, j)
}

pub const ROW_ADD: Builtin = Builtin::declare(&[form!("rowAdd(A, i, c, j)", add_row)])
    .summary("Adds c times row j of a mutable matrix to row i.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i: the row that changes",
        "c: a number or a polynomial",
        "j: the row that is added",
    ])
    .example(&[EXAMPLE, "rowAdd(A, 1, -3, 0)"]);

fn add_row(call: &Call, matrix: &MutableMatrix, i: usize, factor: Poly, j: usize) -> Outcome {
    Lines::Rows.add(call, matrix, i, &factor, j)
}

pub const COLUMN_ADD: Builtin = Builtin::declare(&[form!("columnAdd(A, i, c, j)", add_column)])
    .summary("Adds c times column j of a mutable matrix to column i.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i: the column that changes",
        "c: a number or a polynomial",
        "j: the column that is added",
    ])
    .example(&[EXAMPLE, "columnAdd(A, 1, -2, 0)"]);

fn add_column(call: &Call, matrix: &MutableMatrix, i: usize, factor: Poly, j: usize) -> Outcome {
    Lines::Columns.add(call, matrix, i, &factor, j)
}

pub const ROW_MULT: Builtin = Builtin::declare(&[form!("rowMult(A, i, c)", scale_row)])
    .summary("Multiplies row i of a mutable matrix by c.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i: the position of the row",
        "c: a number or a polynomial",
    ])
    .example(&[EXAMPLE, "rowMult(A, 0, 5)"]);

fn scale_row(call: &Call, matrix: &MutableMatrix, i: usize, factor: Poly) -> Outcome {
    Lines::Rows.scale(call, matrix, i, &factor)
}

pub const COLUMN_MULT: Builtin = Builtin::declare(&[form!("columnMult(A, i, c)", scale_column)])
    .summary("Multiplies column i of a mutable matrix by c.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i: the position of the column",
        "c: a number or a polynomial",
    ])
    .example(&[EXAMPLE, "columnMult(A, 0, 5)"]);

fn scale_column(call: &Call, matrix: &MutableMatrix, i: usize, factor: Poly) -> Outcome {
    Lines::Columns.scale(call, matrix, i, &factor)
}

pub const ROW_PERMUTE: Builtin = Builtin::declare(&[form!("rowPermute(A, i, p)", permute_rows)])
    .summary("Puts row i + p_k of a mutable matrix at i + k, for a permutation p.")
    .arguments(&[
        "A: a mutable matrix, which is changed",
        "i: the first row that takes part",
        "p: a list with each of 0..n-1 once",
    ])
    .example(&[EXAMPLE, "rowPermute(A, 0, {1, 0})"]);

fn permute_rows(call: &Call, matrix: &MutableMatrix, start: usize, order: Vec<usize>) -> Outcome {
    Lines::Rows.permute(call, matrix, start, &order)
}

pub const COLUMN_PERMUTE: Builtin =
    Builtin::declare(&[form!("columnPermute(A, i, p)", permute_columns)])
        .summary("Puts column i + p_k of a mutable matrix at i + k, for a permutation p.")
        .arguments(&[
            "A: a mutable matrix, which is changed",
            "i: the first column that takes part",
            "p: a list with each of 0..n-1 once",
        ])
        .example(&[EXAMPLE, "columnPermute(A, 0, {1, 0})"]);

fn permute_columns(
    call: &Call,
    matrix: &MutableMatrix,
    start: usize,
    order: Vec<usize>,
) -> Outcome {
    Lines::Columns.permute(call, matrix, start, &order)
}

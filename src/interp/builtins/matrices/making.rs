//! Making matrices and vectors.

use itertools::Itertools;

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Matrix, Module, RingMap, shifted_degrees};
use crate::error::ensure;
use crate::interp::coerce::entry_ring;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::lists::spliced;
use crate::interp::support::matrices::from_rows;
use crate::interp::value::List;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

pub const MATRIX: Builtin = Builtin::declare(&[
    form!("matrix rows", matrix_of_rows),
    form!("matrix(R, rows)", matrix_over_ring),
    form!("matrix v", matrix_of_map),
    form!("matrix f", matrix_of_ring_map),
    form!("matrix x", matrix_of_scalar),
])
.summary(
    "A matrix with given entries. `M_(i,j)` is an entry; `|` joins matrices side by side, and `||` \
     one above the other.",
)
.arguments(&[
    "rows: a list of rows, whose items may be blocks; or a list of vectors, as columns",
    "R: the ring of the entries; by default the least that holds them",
    "v: a vector, for the column of its coefficients",
    "f: a ring map, for the row of its images",
    "x: a number or a polynomial, for a 1 x 1 matrix",
])
.example(&["R = QQ[x, y];", "matrix{{x, 1}, {0, y}}"])
.over_integers();

fn matrix_of_rows(call: &Call, rows: &List) -> Outcome {
    let rows = Value::List(rows.clone());
    let is_proper_fraction =
        |item: &Value| matches!(item, Value::Fraction(f) if !f.denominator.is_constant());
    let Some(fraction) = rows.leaves().into_iter().find(is_proper_fraction) else {
        return Ok(from_rows(&rows, &entry_ring(call.args)?, call.cx)?.into());
    };
    // There are no matrices of fractions, but one row of them is a common way to write a surface.
    match rows.items()? {
        [row] => Ok(row.clone()),
        _ => fraction.expected("a polynomial"),
    }
}

fn matrix_over_ring(call: &Call, ring: &Ring, rows: &List) -> Outcome<ModuleMap> {
    from_rows(&Value::List(rows.clone()), ring, call.cx)
}

fn matrix_of_map(call: &Call, map: ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.to_map(call.cx)?)
}

fn matrix_of_ring_map(_: &Call, map: &RingMap) -> Outcome<Matrix> {
    Ok(Matrix::row(&map.target, map.images.clone()))
}

fn matrix_of_scalar(call: &Call, scalar: Poly) -> Outcome<Matrix> {
    let ring = entry_ring(call.args)?;
    Ok(Matrix::row(&ring, vec![scalar.move_to(&ring)?]))
}

pub const VECTOR: Builtin = Builtin::declare(&[
    form!("vector entries", vector_of_entries),
    form!("vector M", vector_of_column),
])
.summary("An element of a module. M_i is the i-th column of a matrix or generator of a module.")
.arguments(&[
    "entries: a list of numbers or polynomials",
    "M: a matrix with one column",
])
.example(&["R = QQ[x, y];", "v = vector {x, y};", "matrix{{y, x}} * v"])
.over_integers();

fn vector_of_entries(call: &Call, entries: &[Value]) -> Outcome<ModuleMap> {
    let ring = entry_ring(call.args)?;
    let entries = spliced(entries);
    let entries: Vec<Poly> = entries.iter().map(|x| x.poly_in(&ring)).try_collect()?;
    let module = Module::free(&ring, &vec![ring.zero_degree(); entries.len()]);
    let column = Matrix::row(&ring, entries).entries.transpose();
    Ok(ModuleMap::vector(&module, column, call.cx)?)
}

fn vector_of_column(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    ensure!(
        map.columns() == 1,
        "a vector is one column, but this matrix is {}",
        map.shape()
    );
    Ok(map.to_map(call.cx)?.to_vector(call.cx)?)
}

pub const DIAGONAL_MATRIX: Builtin = Builtin::declare(&[
    form!("diagonalMatrix entries", square_diagonal),
    form!("diagonalMatrix M", diagonal_of_matrix),
    form!("diagonalMatrix(R, entries)", square_diagonal_over),
    form!("diagonalMatrix(m, n, entries)", oblong_diagonal),
    form!("diagonalMatrix(R, m, n, entries)", oblong_diagonal_over),
])
.summary("The matrix with given entries on its diagonal.")
.arguments(&[
    "entries: a list of numbers or polynomials",
    "M: a matrix with one row or one column of them",
    "R: the ring of the result",
    "m, n: its numbers of rows and of columns; by default it is square",
])
.example(&["R = QQ[x, y];", "diagonalMatrix {x, y^2}"])
.over_integers();

fn square_diagonal(call: &Call, entries: &[Value]) -> Outcome<Matrix> {
    square_diagonal_over(call, &entry_ring(call.args)?, entries)
}

fn diagonal_of_matrix(call: &Call, matrix: &Matrix) -> Outcome<Matrix> {
    let by_columns = matrix.entries.transpose().entries;
    let entries = by_columns.into_iter().map(Value::from).collect_vec();
    square_diagonal_over(call, &matrix.ring, &entries)
}

fn square_diagonal_over(call: &Call, ring: &Ring, entries: &[Value]) -> Outcome<Matrix> {
    let size = spliced(entries).len();
    oblong_diagonal_over(call, ring, size, size, entries)
}

fn oblong_diagonal(call: &Call, rows: usize, columns: usize, entries: &[Value]) -> Outcome<Matrix> {
    oblong_diagonal_over(call, &entry_ring(entries)?, rows, columns, entries)
}

fn oblong_diagonal_over(
    _: &Call,
    ring: &Ring,
    rows: usize,
    columns: usize,
    entries: &[Value],
) -> Outcome<Matrix> {
    let diagonal = spliced(entries);
    ensure!(
        diagonal.len() <= rows.min(columns),
        "{} entries do not fit on the diagonal of a {rows} x {columns} matrix",
        diagonal.len()
    );
    limits::ENTRIES.admit(rows.max(1).saturating_mul(columns.max(1)))?;
    let mut entries = Dense::filled(rows, columns, Poly::zero(ring));
    for (i, entry) in diagonal.iter().enumerate() {
        entries[(i, i)] = entry.poly_in(ring)?;
    }
    Ok(Matrix::new(ring, entries))
}

/// So many successive variables of a ring, from `first` on.
fn variables(call: &Call, ring: &Ring, first: Option<Poly>, count: usize) -> Outcome<Vec<Poly>> {
    let start = match first {
        Some(variable) => variable.move_to(ring)?.variable_index()?,
        None => 0,
    };
    ensure!(
        start.saturating_add(count) <= ring.variables(),
        "the ring has too few variables: this matrix needs {count}"
    );
    let variable = |i| Poly::variable(ring, i).reduced(call.cx);
    Ok((start..start + count).map(variable).try_collect()?)
}

pub const GENERIC_MATRIX: Builtin = Builtin::declare(&[
    form!("genericMatrix(R, m, n)", generic_from_start),
    form!("genericMatrix(R, x, m, n)", generic),
])
.summary("An m x n matrix of successive variables, column by column, from x on.")
.arguments(&[
    "R: a ring with enough variables",
    "x: the variable to start from; the first by default",
    "m, n: the numbers of rows and of columns",
])
.example(&["R = QQ[a..f];", "genericMatrix(R, 2, 3)"])
.over_integers();

fn generic_from_start(call: &Call, ring: &Ring, rows: usize, columns: usize) -> Outcome<Matrix> {
    generic_matrix(call, ring, None, rows, columns)
}

fn generic(call: &Call, ring: &Ring, first: Poly, rows: usize, columns: usize) -> Outcome<Matrix> {
    generic_matrix(call, ring, Some(first), rows, columns)
}

fn generic_matrix(
    call: &Call,
    ring: &Ring,
    first: Option<Poly>,
    rows: usize,
    columns: usize,
) -> Outcome<Matrix> {
    let variables = variables(call, ring, first, rows.max(1) * columns.max(1))?;
    let entries = Dense::from_fn(rows, columns, |i, j| variables[j * rows + i].clone());
    Ok(Matrix::new(ring, entries))
}

/// How the part of a square matrix below the diagonal follows from the part above.
#[derive(Clone, Copy)]
enum Symmetry {
    Symmetric,
    Skew,
}

impl Symmetry {
    /// The matrix with successive variables in the upper triangle, row by row.
    fn generic(self, call: &Call, ring: &Ring, first: Option<Poly>, n: usize) -> Outcome<Matrix> {
        let count = match self {
            Self::Symmetric => n * (n + 1) / 2,
            Self::Skew => n * n.saturating_sub(1) / 2,
        };
        let variables = variables(call, ring, first, count)?;
        let places = (0..n).flat_map(|i| (i..n).map(move |j| (i, j)));
        let places = places.filter(|(i, j)| matches!(self, Self::Symmetric) || i != j);
        let mut entries = Dense::filled(n, n, Poly::zero(ring));
        for ((i, j), variable) in places.zip(variables) {
            entries[(j, i)] = match self {
                Self::Symmetric => variable.clone(),
                Self::Skew => -&variable,
            };
            entries[(i, j)] = variable;
        }
        Ok(Matrix::new(ring, entries))
    }
}

pub const GENERIC_SYMMETRIC_MATRIX: Builtin = Builtin::declare(&[
    form!("genericSymmetricMatrix(R, n)", symmetric_from_start),
    form!("genericSymmetricMatrix(R, x, n)", symmetric),
])
.summary("A symmetric n x n matrix of successive variables, from x on.")
.arguments(&[
    "R: a ring with enough variables",
    "x: the variable to start from; the first by default",
    "n: the size",
])
.example(&["R = QQ[a..f];", "genericSymmetricMatrix(R, 3)"])
.over_integers();

fn symmetric_from_start(call: &Call, ring: &Ring, size: usize) -> Outcome<Matrix> {
    Symmetry::Symmetric.generic(call, ring, None, size)
}

fn symmetric(call: &Call, ring: &Ring, first: Poly, size: usize) -> Outcome<Matrix> {
    Symmetry::Symmetric.generic(call, ring, Some(first), size)
}

pub const GENERIC_SKEW_MATRIX: Builtin = Builtin::declare(&[
    form!("genericSkewMatrix(R, n)", skew_from_start),
    form!("genericSkewMatrix(R, x, n)", skew),
])
.summary("A skew-symmetric n x n matrix of successive variables, from x on.")
.arguments(&[
    "R: a ring with enough variables",
    "x: the variable to start from; the first by default",
    "n: the size",
])
.example(&["R = QQ[a..f];", "genericSkewMatrix(R, 4)"])
.over_integers();

fn skew_from_start(call: &Call, ring: &Ring, size: usize) -> Outcome<Matrix> {
    Symmetry::Skew.generic(call, ring, None, size)
}

fn skew(call: &Call, ring: &Ring, first: Poly, size: usize) -> Outcome<Matrix> {
    Symmetry::Skew.generic(call, ring, Some(first), size)
}

pub const JACOBIAN: Builtin = Builtin::declare(&[
    form!("jacobian M", jacobian),
    form!("jacobian f", jacobian_of_polynomial),
    form!("jacobian R", jacobian_of_ring),
])
.summary("The matrix of partial derivatives, with one row for each variable.")
.arguments(&[
    "M: a matrix with one row, or an ideal",
    "f: a polynomial",
    "R: a quotient ring, whose relations are taken",
])
.example(&["R = QQ[x, y];", "jacobian ideal(x*y, x^3)"])
.over_integers();

fn jacobian(call: &Call, map: ModuleMap) -> Outcome<ModuleMap> {
    let ring = &map.ring;
    let rows = ring.top_variables() * map.rows();
    limits::ENTRIES.admit(rows.saturating_mul(map.columns()))?;
    let mut degrees = Vec::new();
    let mut entries = Vec::new();
    for variable in 0..ring.top_variables() {
        call.cx.check()?;
        degrees.extend(shifted_degrees(&map.target, &ring.degrees()[variable]));
        for f in map.elements() {
            entries.push(f.partial(variable)?.reduced(call.cx)?);
        }
    }
    let derivatives = Dense {
        rows,
        columns: map.columns(),
        entries,
    };
    let target = Module::free(ring, &degrees);
    let source = map.source().cover();
    Ok(ModuleMap::from_reduced(
        &target,
        &source,
        map.degree(),
        derivatives,
    ))
}

fn jacobian_of_polynomial(call: &Call, f: Poly) -> Outcome<ModuleMap> {
    jacobian(call, matrix_of_scalar(call, f)?.into())
}

fn jacobian_of_ring(call: &Call, ring: &Ring) -> Outcome<ModuleMap> {
    let ambient = ring.ambient();
    let divisors = ring.divisors_since(ring.undivided())?;
    let divisors = divisors.iter().map(|f| f.move_to(&ambient)).try_collect()?;
    let relations = Matrix::row(&ambient, divisors);
    Ok(jacobian(call, relations.into())?.moved(ring, call.cx)?)
}

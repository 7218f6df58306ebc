//! The entries, rows and columns of a matrix, and matrices made by choosing or ordering them.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap, reshaped};
use crate::algebra::{Betti, Matrix, Module, dual_degrees, tensor_degrees};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::maps::MutableMatrix;
use crate::interp::support::matrices::{Absent, OnlyModule, rectangle};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::linalg::Dense;
use crate::poly::{Degree, Poly};

fn rows_of<T: Clone>(table: &Dense<T>) -> Vec<Vec<T>> {
    (0..table.rows).map(|i| table.row(i).to_vec()).collect()
}

pub const ENTRIES: Builtin = Builtin::declare(&[form!("entries M", entries)])
    .summary("The rows of a matrix, as lists; or the entries of a vector.")
    .arguments(&["M: a matrix or a vector"])
    .example(&["entries matrix{{1, 2}, {3, 4}}"])
    .over_integers();

fn entries(_: &Call, map: ModuleMap) -> Outcome {
    if map.is_vector() {
        return Value::list(map.elements().to_vec());
    }
    Value::try_list(rows_of(&map.entries).into_iter().map(Value::list))
}

pub const TRANSPOSE: Builtin = Builtin::declare(&[
    form!("transpose f", transpose_chain_map),
    form!("transpose M", transpose_mutable),
    form!("transpose M", transpose),
    form!("transpose L", transpose_lists),
    form!("transpose C", transpose_complex),
])
.summary("Exchanges the rows and columns of a matrix or a list of lists; dualizes a complex.")
.arguments(&[
    "M: a matrix, which may be mutable",
    "L: a list of lists of one length",
    "C, f: a complex or a map of complexes",
])
.example(&["transpose matrix{{1, 2}}"])
.over_integers();

fn transpose(_: &Call, map: ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.transposed())
}

fn transpose_mutable(_: &Call, matrix: &MutableMatrix) -> Outcome {
    Ok(MutableMatrix::value(
        matrix.entry_ring(),
        matrix.entries().transpose(),
    ))
}

fn transpose_lists(_: &Call, rows: &[Value]) -> Outcome<Vec<Vec<Value>>> {
    Ok(rows_of(&rectangle(rows)?.transpose()))
}

fn transpose_complex(call: &Call, complex: ChainComplex) -> Outcome<ChainComplex> {
    Ok(complex.dual(call.cx)?)
}

fn transpose_chain_map(call: &Call, map: ChainMap) -> Outcome<ChainMap> {
    Ok(map.hom_into(&Module::of_ring(map.source.ring()), call.cx)?)
}

pub const NUM_ROWS: Builtin = Builtin::declare(&[
    form!("numRows M; numrows M", row_count),
    form!("numRows M", mutable_row_count),
])
.summary("The number of rows.")
.arguments(&["M: a matrix, which may be mutable"])
.example(&["numRows matrix{{1, 2}}"])
.over_integers();

fn row_count(_: &Call, matrix: &Matrix) -> Outcome<usize> {
    Ok(matrix.rows())
}

fn mutable_row_count(_: &Call, matrix: &MutableMatrix) -> Outcome<usize> {
    Ok(matrix.entries().rows)
}

pub const NUM_COLUMNS: Builtin = Builtin::declare(&[
    form!("numColumns M; numcols M", column_count),
    form!("numColumns M", mutable_column_count),
])
.summary("The number of columns.")
.arguments(&["M: a matrix, which may be mutable"])
.example(&["numColumns matrix{{1, 2}}"])
.over_integers();

fn column_count(_: &Call, matrix: &Matrix) -> Outcome<usize> {
    Ok(matrix.columns())
}

fn mutable_column_count(_: &Call, matrix: &MutableMatrix) -> Outcome<usize> {
    Ok(matrix.entries().columns)
}

/// Positions of rows or columns: a list, one integer, or nothing.
type Positions<'a> = Absent<&'a Value>;

pub const SUBMATRIX: Builtin = Builtin::declare(&[
    form!("submatrix(M, rows, columns)", submatrix),
    form!("submatrix(M, columns)", some_columns),
])
.summary("The chosen rows and columns. `M^{0}` and `M_{0}` do the same.")
.arguments(&[
    "M: a matrix",
    "rows, columns: lists of the positions to keep; one that is left out means all",
])
.example(&["submatrix(matrix{{1, 2}, {3, 4}}, {1}, {0, 1})"])
.over_integers();

fn submatrix(_: &Call, map: ModuleMap, rows: Positions, columns: Positions) -> Outcome<ModuleMap> {
    let mut part = map.into_matrix();
    if let Some(rows) = rows.0 {
        part = part.projected_to(&rows.to_indices(part.rows())?)?;
    }
    if let Some(columns) = columns.0 {
        part = part.restricted_to(&columns.to_indices(part.columns())?)?;
    }
    Ok(part)
}

fn some_columns(call: &Call, map: ModuleMap, columns: Positions) -> Outcome<ModuleMap> {
    submatrix(call, map, Absent(None), columns)
}

pub const COMPLEMENTARY_SUBMATRIX: Builtin = Builtin::declare(&[
    form!("submatrix'(M, rows, columns)", without),
    form!("submatrix'(M, columns)", without_columns),
])
.summary("The matrix without these rows and columns.")
.arguments(&[
    "M: a matrix",
    "rows, columns: lists of the positions to leave out",
])
.example(&["submatrix'(matrix{{1, 2, 3}, {4, 5, 6}}, {0}, {1})"])
.over_integers();

fn without(_: &Call, map: ModuleMap, rows: Positions, columns: Positions) -> Outcome<ModuleMap> {
    let mut part = map.into_matrix();
    if let Some(rows) = rows.0 {
        part = part.projected_to(&other_positions(rows, part.rows())?)?;
    }
    if let Some(columns) = columns.0 {
        part = part.restricted_to(&other_positions(columns, part.columns())?)?;
    }
    Ok(part)
}

fn without_columns(call: &Call, map: ModuleMap, columns: Positions) -> Outcome<ModuleMap> {
    without(call, map, Absent(None), columns)
}

/// The positions below `count` that are not listed. A listed one that is too large is ignored.
fn other_positions(listed: &Value, count: usize) -> Outcome<Vec<usize>> {
    let mut is_kept = vec![true; count];
    for position in listed.leaves() {
        if let Some(flag) = is_kept.get_mut(position.to_count()?) {
            *flag = false;
        }
    }
    Ok(is_kept.into_iter().positions(|kept| kept).collect())
}

pub const SUBMATRIX_BY_DEGREES: Builtin =
    Builtin::declare(&[form!("submatrixByDegrees(M, rows, columns)", by_degrees)])
        .summary("The rows and the columns of one degree, or with degrees in a box (low, high).")
        .arguments(&[
            "M: a homogeneous matrix",
            "rows, columns: for each, a degree or a range `(low, high)`",
        ])
        .example(&[
            "R = QQ[x, y];",
            "submatrixByDegrees(matrix{{x, y^2, y^3}}, 0, (1, 2))",
        ])
        .over_integers();

fn by_degrees(_: &Call, map: &ModuleMap, rows: &Value, columns: &Value) -> Outcome<ModuleMap> {
    let rank = map.ring.degree_rank();
    let rows = positions_in_box(map.target().degrees(), rows, rank)?;
    let columns = positions_in_box(map.source().degrees(), columns, rank)?;
    Ok(map.projected_to(&rows)?.restricted_to(&columns)?)
}

/// The box is one degree, or a sequence of two bounds of which either may be left out.
fn positions_in_box(degrees: &[Degree], bounds: &Value, rank: usize) -> Outcome<Vec<usize>> {
    let [low, high] = match bounds.items() {
        Ok([low, high]) if bounds.class() == Class::Sequence => [low, high],
        _ => [bounds, bounds],
    };
    let read = |bound: &Value| match bound.leaves()[..] {
        [] | [Value::Null] => Ok(None),
        _ => bound.to_degree(rank).map(Some),
    };
    let low = read(low)?;
    let high = read(high)?;
    let is_inside = |degree: &Degree| {
        low.iter().all(|low| low.at_most(degree)) && high.iter().all(|high| degree.at_most(high))
    };
    Ok(degrees.iter().positions(is_inside).collect())
}

pub const COMPRESS: Builtin = Builtin::declare(&[form!("compress M", compress)])
    .summary("The matrix without its columns of zeros.")
    .arguments(&["M: a matrix"])
    .example(&["compress matrix{{1, 0, 2}, {3, 0, 0}}"])
    .over_integers();

fn compress(_: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.restricted_to(&map.nonzero_columns())?)
}

pub const FLATTEN: Builtin = Builtin::extend(&[form!("flatten M", flatten)])
    .summary("Puts the columns of a matrix, one after another, into one row.")
    .arguments(&["M: a matrix"])
    .example(&["flatten matrix{{1, 2}, {3, 4}}"]);

fn flatten(_: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    let degrees = tensor_degrees(map.source().degrees(), &dual_degrees(&map.target))?;
    let source = Module::free(&map.ring, &degrees);
    let row = reshaped(&map.entries, 1, degrees.len())?;
    Ok(ModuleMap::from_reduced(
        &Module::of_ring(&map.ring),
        &source,
        map.degree(),
        row,
    ))
}

pub const RESHAPE: Builtin = Builtin::declare(&[form!("reshape(F, G, M)", reshape)])
    .summary("The map from G to F that has the entries of M, column by column.")
    .arguments(&[
        "F, G: the new target and source, free modules",
        "M: a matrix with as many entries as the result",
    ])
    .example(&["reshape(QQ^2, QQ^2, matrix{{1, 2, 3, 4}})"])
    .over_integers();

fn reshape(
    call: &Call,
    OnlyModule(target): OnlyModule,
    OnlyModule(source): OnlyModule,
    map: ModuleMap,
) -> Outcome<ModuleMap> {
    let entries = reshaped(&map.entries, target.degrees().len(), source.degrees().len())?;
    Ok(ModuleMap::new(
        &target,
        &source,
        map.degree(),
        entries,
        call.cx,
    )?)
}

/// The value of the option DegreeOrder or MonomialOrder.
#[derive(Clone, Copy, Debug)]
enum Direction {
    Ascending,
    Descending,
}

impl Direction {
    fn of(call: &Call, option: &str) -> Outcome<Option<Self>> {
        if let Some(Value::Null) = call.option(option) {
            return Ok(None);
        }
        call.choice(option, &[Self::Ascending, Self::Descending])
    }

    fn apply(self, order: Ordering) -> Ordering {
        match self {
            Self::Ascending => order,
            Self::Descending => order.reverse(),
        }
    }
}

const SORT_OPTIONS: &[&str] = &[
    "DegreeOrder: `Ascending` or `Descending` compares the degrees first; by default they are \
     ignored",
    "MonomialOrder: `Ascending`, which is the default, or `Descending`",
];

pub const SORT_COLUMNS: Builtin = Builtin::declare(&[form!("sortColumns M", sorted_positions)])
    .summary("The positions of the columns in the monomial order, zeros first.")
    .arguments(&["M: a matrix"])
    .options(SORT_OPTIONS)
    .example(&["R = QQ[x, y];", "sortColumns matrix{{x, y^2, y}}"]);

fn sorted_positions(call: &Call, map: &ModuleMap) -> Outcome<Vec<usize>> {
    let by_degree = Direction::of(call, "DegreeOrder")?;
    let by_terms = Direction::of(call, "MonomialOrder")?.unwrap_or(Direction::Ascending);
    let heft = Betti::heft_of(&map.ring);
    let degrees = map.with_column_degrees().source;
    let columns = map.all_columns();
    let is_nonzero = |j: usize| columns[j].iter().any(|f| !f.is_zero());
    // Macaulay2 puts equal columns in reverse order.
    let mut positions = (0..columns.len()).rev().collect_vec();
    positions.sort_by(|&a, &b| {
        let degree_order = degrees[a].dot(&heft).cmp(&degrees[b].dot(&heft));
        (is_nonzero(a).cmp(&is_nonzero(b)))
            .then(by_degree.map_or(Ordering::Equal, |way| way.apply(degree_order)))
            .then_with(|| by_terms.apply(compare_columns(&columns[a], &columns[b])))
    });
    Ok(positions)
}

/// The last row in which two columns differ decides, and there zero comes first.
fn compare_columns(first: &[Poly], second: &[Poly]) -> Ordering {
    match first.iter().zip(second).rfind(|(a, b)| a != b) {
        Some((a, b)) => b.is_zero().cmp(&a.is_zero()).then_with(|| a.compare(b)),
        None => Ordering::Equal,
    }
}

pub const SORT: Builtin = Builtin::extend(&[form!("sort M", sort)])
    .summary("The columns of a matrix in the order of sortColumns.")
    .arguments(&["M: a matrix"])
    .options(SORT_OPTIONS)
    .example(&["R = QQ[x, y];", "sort matrix{{x, y^2, y}}"]);

fn sort(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    Ok(map.restricted_to(&sorted_positions(call, map)?)?)
}

pub const REVERSE_SORT: Builtin = Builtin::extend(&[form!("rsort M", reverse_sort)])
    .summary("The columns of a matrix in the reverse of the order of sortColumns.")
    .arguments(&["M: a matrix"])
    .options(SORT_OPTIONS)
    .example(&["R = QQ[x, y];", "rsort matrix{{x, y^2, y}}"]);

fn reverse_sort(call: &Call, map: &ModuleMap) -> Outcome<ModuleMap> {
    let mut positions = sorted_positions(call, map)?;
    positions.reverse();
    Ok(map.restricted_to(&positions)?)
}

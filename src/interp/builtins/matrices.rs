//! Making matrices, and their determinants and minors.

use itertools::Itertools;

use crate::algebra::{Matrix, Module, determinant};
use crate::error::{bail, ensure};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "matrix rows; matrix(R, rows)",
        "The matrix with these rows, whose items may be blocks. Numbers alone lie over QQ.",
        "R = QQ[x, y];\nmatrix{{x, 1}, {0, y}}",
        matrix,
    ),
    Builtin::new(
        "entries M",
        "The rows, as lists.",
        "entries matrix{{1, 2}, {3, 4}}",
        |call| {
            let matrix = call.one()?.to_matrix()?;
            Value::try_list((0..matrix.rows()).map(|i| Value::list(matrix.entries.row(i).to_vec())))
        },
    ),
    Builtin::new(
        "transpose M; transpose L",
        "Exchanges the rows and columns of a matrix or of a list of lists.",
        "transpose matrix{{1, 2}}",
        |call| {
            let Value::List(list) = call.one()? else {
                return Ok(call.one()?.to_matrix()?.transpose().into());
            };
            let table = rectangle(&list.items)?.transpose();
            Value::try_list((0..table.rows).map(|i| Value::list(table.row(i).to_vec())))
        },
    ),
    Builtin::new(
        "numRows M; numrows M",
        "The number of rows.",
        "numRows matrix{{1, 2}}",
        |call| Ok(call.one()?.to_matrix()?.rows().into()),
    ),
    Builtin::new(
        "numColumns M; numcols M",
        "The number of columns.",
        "numColumns matrix{{1, 2}}",
        |call| Ok(call.one()?.to_matrix()?.columns().into()),
    ),
    Builtin::new(
        "submatrix(M, rows, columns); submatrix(M, columns)",
        "The chosen rows and columns; M^{0} and M_{0} do the same.",
        "submatrix(matrix{{1, 2}, {3, 4}}, {1}, {0, 1})",
        |call| {
            let (matrix, rows, columns) = match &call.args[..] {
                [matrix, columns] => (matrix.to_matrix()?, &Value::Null, columns),
                [matrix, rows, columns] => (matrix.to_matrix()?, rows, columns),
                _ => return call.mismatch(),
            };
            let chosen = |indices: &Value, count: usize| {
                if let Value::Null = indices {
                    Ok((0..count).collect())
                } else {
                    indices.to_indices(count)
                }
            };
            let (rows, columns) = (
                chosen(rows, matrix.rows())?,
                chosen(columns, matrix.columns())?,
            );
            limits::ENTRIES.admit(rows.len() * columns.len())?;
            Ok(matrix.select(&rows, &columns).into())
        },
    ),
    Builtin::new(
        "id_F",
        "The identity of a free module.",
        "id_(QQ^2)",
        |call| Ok(Matrix::identity(&call.ring()?, call.one()?.to_free()?)?.into()),
    ),
    Builtin::new(
        "source M",
        "The source of a matrix or a ring map.",
        "R = QQ[x, y];\ndegrees source matrix{{x, y^2}}",
        |call| match call.one()? {
            Value::RingMap(map) => Ok(map.source.clone().into()),
            other => other
                .to_matrix()
                .map(|matrix| Module::free(&matrix.ring, &matrix.source).into()),
        },
    ),
    Builtin::new(
        "target M",
        "The target of a matrix or a ring map.",
        "target matrix{{1, 2}}",
        |call| match call.one()? {
            Value::RingMap(map) => Ok(map.target.clone().into()),
            other => other
                .to_matrix()
                .map(|matrix| Module::free(&matrix.ring, &matrix.target).into()),
        },
    ),
    Builtin::new(
        "det M; determinant M",
        "The determinant.",
        "R = QQ[a..d];\ndet matrix{{a, b}, {c, d}}",
        |call| Ok(determinant::determinant(call.one()?.to_matrix()?, call.cx)?.into()),
    ),
    Builtin::new(
        "trace M",
        "The sum of the diagonal.",
        "trace matrix{{1, 2}, {3, 4}}",
        |call| {
            let matrix = call.one()?.to_matrix()?;
            ensure!(
                matrix.rows() == matrix.columns(),
                "a trace needs a square matrix, but this one is {}",
                matrix.shape()
            );
            Ok(Poly::sum(
                &matrix.ring,
                (0..matrix.rows()).map(|i| &matrix.entries[(i, i)]),
            )
            .into())
        },
    ),
    Builtin::new(
        "rank M",
        "The rank of a matrix or a module.",
        "R = QQ[x, y];\nrank matrix{{x, y}, {x^2, x*y}}",
        |call| match call.one()? {
            Value::Matrix(matrix) => Ok(determinant::rank(matrix, call.cx)?.into()),
            other => Ok(other.to_module()?.rank(call.cx)?.into()),
        },
    ),
    Builtin::new(
        "inverse M",
        "The inverse of a matrix whose determinant is a unit.",
        "inverse matrix{{1, 2}, {3, 4}}",
        |call| Ok(determinant::inverse(call.one()?.to_matrix()?, call.cx)?.into()),
    ),
    Builtin::new(
        "minors(k, M)",
        "The ideal of the k x k minors.",
        "R = QQ[a..d];\nminors(2, matrix{{a, b, c}, {b, c, d}})",
        |call| {
            let [size, matrix] = call.exactly()?;
            Ok(Value::ideal(determinant::minors(
                matrix.to_matrix()?,
                size.to_small()?.max(0) as usize,
                call.cx,
            )?))
        },
    ),
    Builtin::new(
        "exteriorPower(k, M)",
        "The matrix of the k x k minors, in the order of subsets.",
        "exteriorPower(2, matrix{{1, 2, 3}, {4, 5, 7}})",
        |call| match call.exactly()? {
            [size, free @ Value::Module(module)] => {
                let power = determinant::exterior_power(
                    &Matrix::empty(module.ring(), free.to_free()?),
                    size.to_count()?,
                    call.cx,
                )?;
                Ok(Module::free(module.ring(), &power.target).into())
            }
            [size, matrix] => {
                Ok(
                    determinant::exterior_power(matrix.to_matrix()?, size.to_count()?, call.cx)?
                        .into(),
                )
            }
        },
    ),
    Builtin::new(
        "genericMatrix(R, m, n); genericMatrix(R, x, m, n)",
        "An m x n matrix of successive variables, column by column.",
        "R = QQ[a..f];\ngenericMatrix(R, 2, 3)",
        |call| {
            let [Value::Ring(ring), first @ .., rows, columns] = &call.args[..] else {
                return call.mismatch();
            };
            let (start, rows, columns) = (
                first.first().map_or(Ok(0), |x| {
                    x.poly_in(ring).and_then(|x| Ok(x.variable_index()?))
                })?,
                rows.to_count()?,
                columns.to_count()?,
            );
            ensure!(
                start + rows.max(1) * columns.max(1) <= ring.variables(),
                "the ring has too few variables for a {rows} x {columns} matrix"
            );
            Ok(Matrix::new(
                ring,
                Dense::from_fn(rows, columns, |i, j| {
                    Poly::variable(ring, start + j * rows + i)
                }),
            )
            .into())
        },
    ),
    Builtin::new(
        "jacobian I; jacobian M",
        "The partial derivatives, one row for each variable.",
        "R = QQ[x, y];\njacobian ideal(x*y, x^3)",
        |call| {
            let ring = call.ring()?;
            let variables = Matrix::row(
                &ring,
                (0..ring.top_variables())
                    .map(|i| Poly::variable(&ring, i))
                    .collect(),
            );
            let functions = if let Value::Ring(_) = call.one()? {
                Matrix::row(&ring, ring.relations())
            } else {
                call.one()?.matrix_in(&ring)?
            };
            Ok(crate::interp::support::polynomials::derivatives(
                &variables.transpose(),
                &functions,
            )?
            .map(|f| f.clone().reduced(call.cx))?
            .into())
        },
    ),
];

/// Rows of equal length.
pub fn rectangle(rows: &[Value]) -> Outcome<Dense<Value>> {
    let rows: Vec<Vec<Value>> = rows
        .iter()
        .map(|row| row.items().map(crate::interp::support::lists::spliced))
        .try_collect()?;
    let columns = rows.first().map_or(0, Vec::len);
    if let Some(i) = rows.iter().position(|row| row.len() != columns) {
        bail!(
            "row {i} has {} items, but row 0 has {columns}",
            rows[i].len()
        );
    }
    limits::ENTRIES.admit(rows.len() * columns)?;
    Ok(Dense {
        rows: rows.len(),
        columns,
        entries: rows.concat(),
    })
}

pub fn from_rows(rows: &Value, ring: &Ring) -> Outcome<Matrix> {
    let is_block = |item: &Value| matches!(item, Value::Matrix(_));
    if !rows.leaves().iter().any(is_block) {
        return Ok(Matrix::new(
            ring,
            rectangle(rows.items()?)?.try_map(|item| item.poly_in(ring))?,
        ));
    }
    let rows: Vec<&[Value]> = rows.items()?.iter().map(Value::items).try_collect()?;
    let size = |item: Option<&Value>, measure: fn(&Matrix) -> usize| {
        item.and_then(|item| item.to_matrix().ok()).map(measure)
    };
    // A scalar is that multiple of an identity, or a zero block, of the size that its neighbours have.
    let block = |i: usize, j: usize| {
        if is_block(&rows[i][j]) {
            return rows[i][j].matrix_in(ring);
        }
        let (scalar, height) = (
            rows[i][j].poly_in(ring)?,
            rows[i]
                .iter()
                .find_map(|item| size(Some(item), Matrix::rows)),
        );
        let width = rows
            .iter()
            .find_map(|row| size(row.get(j), Matrix::columns));
        let (height, width) = (height.or(width).unwrap_or(1), width.or(height).unwrap_or(1));
        ensure!(
            scalar.is_zero() || height == width,
            "the block ({i},{j}) is not square, so only 0 can stand for it"
        );
        Ok(Matrix::new(
            ring,
            Dense::from_fn(height, width, |a, b| {
                if a == b {
                    scalar.clone()
                } else {
                    Poly::zero(ring)
                }
            }),
        ))
    };
    let strip = |i: usize| {
        (0..rows[i].len())
            .map(|j| block(i, j))
            .reduce(|a, b| Ok(a?.beside(&b?)?))
    };
    (0..rows.len())
        .filter_map(strip)
        .reduce(|a, b| Ok(a?.above(&b?)?))
        .unwrap_or_else(|| Ok(Matrix::empty(ring, &[])))
}

fn matrix(call: &Call) -> Outcome {
    Ok(match &call.args[..] {
        [Value::RingMap(map)] => Matrix::row(&map.target, map.images.clone()),
        [Value::Ring(ring), rows] => from_rows(rows, ring)?,
        [rows @ Value::List(_)] => {
            if let Some(fraction) = rows
                .leaves()
                .iter()
                .find(|item| matches!(item, Value::Fraction(f) if !f.denominator.is_constant()))
            {
                // There are no matrices over fraction fields, but a row of fractions is a common way to write a surface.
                return if let [row] = rows.items()? {
                    Ok(row.clone())
                } else {
                    fraction.expected("a polynomial")
                };
            }
            from_rows(rows, &common_ring([rows])?)?
        }
        [other] => other.matrix_in(&call.ring()?)?,
        _ => return call.mismatch(),
    }
    .into())
}

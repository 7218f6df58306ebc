//! Maps of modules.

use crate::algebra::Matrix;
use crate::error::ensure;
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

pub const TABLE: &[Builtin] = &[MAP];

const MAP: Builtin = Builtin::extend(&[form!("map(F, G, entries); map(F, , M)", map)])
    .summary("The map of free modules from G to F.")
    .example(&["R = QQ[x];", "map(R^1, R^{-2}, {{x^2}})"]);

/// A module, and not a ring or an ideal that could stand for one.
struct Target<'a>(&'a Value);

impl<'a> Argument<'a> for Target<'a> {
    const WANTED: &'static str = "a module";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Module(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

fn map(call: &Call, Target(target): Target, source: &Value, entries: &Value) -> Outcome<Matrix> {
    of_free_modules(target.to_module()?.ring(), target, source, entries, call)
}

fn of_free_modules(
    ring: &Ring,
    target: &Value,
    source: &Value,
    entries: &Value,
    call: &Call,
) -> Outcome<Matrix> {
    let rows = target.to_free()?;
    let columns = match source {
        Value::Null => None,
        Value::Integer(_) => Some(vec![
            ring.zero_degree();
            limits::RANK.admit(source.to_count()?)?
        ]),
        _ => {
            ensure!(
                source.ring() == Some(ring),
                "the two modules lie over different rings"
            );
            Some(source.to_free()?.to_vec())
        }
    };
    let zero = Matrix::zero(ring, rows, columns.as_deref().unwrap_or(rows))?;
    let places = Dense::from_fn(zero.rows(), zero.columns(), |i, j| (i, j));
    let entries = match entries {
        Value::Function(_) => places.try_map(|&(i, j)| {
            call.apply(entries, Value::sequence(vec![i.into(), j.into()])?)?
                .poly_in(ring)
        })?,
        Value::List(_) => crate::interp::support::matrices::from_rows(entries, ring)?.entries,
        Value::Matrix(matrix) => matrix.move_to(ring)?.entries,
        scalar => places.try_map(|(i, j)| {
            if i == j {
                scalar.poly_in(ring)
            } else {
                Ok(Poly::zero(ring))
            }
        })?,
    };
    ensure!(
        entries.rows == rows.len()
            && columns
                .as_ref()
                .is_none_or(|columns| columns.len() == entries.columns),
        "the entries are {} x {}, which does not fit the modules",
        entries.rows,
        entries.columns
    );
    Ok(if let Value::Module(_) = source {
        Matrix { entries, ..zero }
    } else {
        Matrix::into_target(ring, rows.to_vec(), entries)
    })
}

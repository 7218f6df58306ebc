//! Matrices whose entries can be changed in place.

use std::sync::{Mutex, MutexGuard};

use crate::algebra::Matrix;
use crate::context::Context;
use crate::context::locked;
use crate::error::bail;
use crate::interp::declaration::{Argument, Call};
use crate::interp::object::Object;
use crate::interp::operators::{Attempt, equal, found};
use crate::interp::value::Class;
use crate::interp::{Machine, Outcome, Value, display};
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};
use crate::syntax::Binary;

/// Entries without degrees, shared by all the variables that hold the value.
pub struct MutableMatrix {
    ring: Ring,
    entries: Mutex<Dense<Poly>>,
}

impl MutableMatrix {
    /// A new value with these entries.
    pub fn value(ring: &Ring, entries: Dense<Poly>) -> Value {
        Value::from_object(Self {
            ring: ring.clone(),
            entries: Mutex::new(entries),
        })
    }

    /// The entries, to read or to change.
    pub fn entries(&self) -> MutexGuard<'_, Dense<Poly>> {
        locked(&self.entries)
    }

    /// The ring of the entries.
    pub fn entry_ring(&self) -> &Ring {
        &self.ring
    }

    /// A copy of the present entries, as an ordinary matrix.
    pub fn frozen(&self) -> Matrix {
        Matrix::new(&self.ring, self.entries().clone())
    }

    /// The row and the column that `(i,j)` gives.
    fn place(&self, index: &Value) -> Outcome<(usize, usize)> {
        let Ok([row, column]) = index.items() else {
            bail!("an entry has two indices, as in M_(0,1)")
        };
        let entries = self.entries();
        Ok((
            row.to_index(entries.rows)?,
            column.to_index(entries.columns)?,
        ))
    }
}

/// A copy of a mutable matrix as an ordinary one; any other value as it is.
fn frozen(value: &Value) -> Value {
    match value.object::<MutableMatrix>() {
        Some(matrix) => matrix.frozen().into(),
        None => value.clone(),
    }
}

impl<'a> Argument<'a> for &'a MutableMatrix {
    const WANTED: &'static str = "a mutable matrix";

    fn accepts(value: &Value) -> bool {
        value.class() == Class::MutableMatrix
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value
            .object()
            .map_or_else(|| value.expected(Self::WANTED), Ok)
    }
}

impl Object for MutableMatrix {
    fn class(&self) -> Class {
        Class::MutableMatrix
    }

    fn tag(&self) -> &'static str {
        "MutableMatrix"
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        bail!("a mutable matrix cannot be saved; matrix M makes an ordinary one")
    }

    fn text(&self) -> String {
        display::text(&self.frozen().into()).replacen("matrix", "mutableMatrix", 1)
    }

    fn pretty(&self, width: Option<usize>) -> Vec<String> {
        display::pretty(&self.frozen().into(), width)
    }

    fn caption(&self) -> Option<String> {
        display::caption(&self.frozen().into()).map(|caption| format!("Mutable{caption}"))
    }

    fn tex(&self) -> String {
        display::tex(&self.frozen().into())
    }

    fn ring(&self) -> Option<&Ring> {
        Some(&self.ring)
    }

    fn store(&self, index: &Value, value: &Value) -> Outcome<bool> {
        let place = self.place(index)?;
        self.entries()[place] = value.poly_in(&self.ring)?;
        Ok(true)
    }

    /// The operators of matrices, on copies; a result that is a matrix is mutable again.
    fn binary(&self, operator: Binary, left: &Value, right: &Value, machine: &Machine) -> Attempt {
        match operator {
            Binary::Subscript if right.class() == Class::Sequence => {
                let place = self.place(right)?;
                found(self.entries()[place].clone())
            }
            Binary::Add
            | Binary::Subtract
            | Binary::Multiply
            | Binary::Power
            | Binary::Subscript
                if !matches!(left, Value::List(_) | Value::Function(_)) =>
            {
                found(
                    match machine.binary(operator, &frozen(left), &frozen(right))? {
                        Value::Matrix(map) if !map.is_vector() => {
                            Self::value(&map.ring, map.entries.clone())
                        }
                        other => other,
                    },
                )
            }
            _ => Ok(None),
        }
    }

    fn equals(&self, other: &Value, cx: &Context) -> Outcome<Option<bool>> {
        equal(&self.frozen().into(), &frozen(other), cx).map(Some)
    }
}

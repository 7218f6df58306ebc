//! `x_i`, `x#i` and `x.key`.

use itertools::Itertools;

use super::{Attempt, found, identical};
use crate::algebra::{Matrix, Module};
use crate::arith::Rational;
use crate::error::{bail, ensure};
use crate::interp::support::polynomials::coefficient;
use crate::interp::value::{Class, Function, List, Table};
use crate::interp::{Machine, Source, Value, display};
use crate::poly::Poly;
use crate::syntax::Binary;

fn entry<'a>(table: &'a Table, key: &Value) -> Option<&'a Value> {
    let is_key = |own: &Value| {
        identical(own, key) || matches!(key, Value::Text(text) if own.as_word() == Some(text))
    };
    table
        .entries
        .iter()
        .find(|entry| is_key(&entry.key))
        .map(|entry| &entry.value)
}

impl Machine {
    pub(super) fn subscript(&self, operator: Binary, whole: &Value, index: &Value) -> Attempt {
        match (operator, whole, index) {
            (Binary::HasElement, Value::List(list), Value::Integer(_)) => {
                found(index.to_index(list.items.len()).is_ok())
            }
            (Binary::HasElement, Value::Table(table), _) => found(entry(table, index).is_some()),
            (Binary::HasElement, ..) => Ok(None),
            (_, Value::Table(table), _) => match entry(table, index) {
                Some(value) => found(value.clone()),
                None if operator == Binary::Subscript && table.class != Class::HashTable => {
                    found(0_i64)
                }
                None => bail!(
                    "there is no key {}; the keys are {}",
                    display::text(index),
                    table
                        .entries
                        .iter()
                        .take(12)
                        .map(|entry| display::text(&entry.key))
                        .join(", ")
                ),
            },
            (Binary::Dot, Value::Complex(complex), _) if index.as_word() == Some("dd") => {
                found(Value::Differentials(complex.clone()))
            }
            (Binary::Dot, ..) => bail!(
                "{} has no part called {}",
                whole.description(),
                display::text(index)
            ),
            (_, Value::List(list), Value::Integer(_)) => {
                found(list.items[index.to_index(list.items.len())?].clone())
            }
            (_, Value::Text(text), Value::Integer(_)) => found(
                text.chars()
                    .nth(index.to_index(text.chars().count())?)
                    .into_iter()
                    .collect::<String>(),
            ),
            (Binary::Element, ..) => Ok(None),
            (_, Value::List(list), Value::List(_)) => list
                .with(
                    index
                        .to_indices(list.items.len())?
                        .into_iter()
                        .map(|i| list.items[i].clone())
                        .collect(),
                )
                .map(Some),
            (_, Value::Function(Function::Builtin(builtin)), _) if builtin.name() == "id" => {
                builtin
                    .call(self, index.clone(), &Source::typed("", String::new()))
                    .map(Some)
            }
            (_, Value::Function(_), _) => found(Value::Function(Function::Curried(List::new(
                Class::List,
                vec![whole.clone(), index.clone()],
            )?))),
            (_, Value::Symbol(name), Value::Ring(ring)) => found(
                ring.position(name)
                    .map(|i| Poly::variable(ring, i))
                    .map_or_else(|| whole.expected("a variable of the ring"), Ok)?
                    .reduced(&self.cx)?,
            ),
            (_, Value::Integer(_), Value::Class(Class::ZZ)) => found(whole.clone()),
            (_, _, Value::Ring(ring)) if whole.is_scalar() => {
                found(match whole.poly_in(ring)?.into() {
                    Value::Integer(n) => Rational::from(n).into(),
                    element => element,
                })
            }
            _ => self.algebraic_subscript(whole, index),
        }
    }

    fn algebraic_subscript(&self, whole: &Value, index: &Value) -> Attempt {
        match (whole, index) {
            (Value::Matrix(matrix), Value::List(place)) if place.class == Class::Sequence => {
                ensure!(
                    place.items.len() == 2,
                    "an entry has two indices, as in M_(0,1)"
                );
                found(
                    matrix.entries[(
                        place.items[0].to_index(matrix.rows())?,
                        place.items[1].to_index(matrix.columns())?,
                    )]
                        .clone(),
                )
            }
            (Value::Matrix(matrix), Value::List(_) | Value::Integer(_)) => {
                found(matrix.select_columns(&index.to_indices(matrix.columns())?))
            }
            (Value::Module(module), Value::List(_) | Value::Integer(_)) => {
                self.algebraic_subscript(&module.generator_matrix()?.into(), index)
            }
            (Value::Ideal(ideal), Value::Integer(_)) => {
                found(ideal.elements()[index.to_index(ideal.elements().len())?].clone())
            }
            (Value::Ring(ring), Value::Integer(_)) => {
                found(Poly::variable(ring, index.to_index(ring.variables())?).reduced(&self.cx)?)
            }
            (Value::Ring(ring), Value::List(exponents)) => {
                ensure!(
                    exponents.items.len() <= ring.variables(),
                    "there are more exponents than variables"
                );
                let exponents: Vec<u32> = exponents
                    .items
                    .iter()
                    .map(|e| e.to_count().map(|e| e as u32))
                    .pad_using(ring.variables(), |_| Ok(0))
                    .try_collect()?;
                found(Poly::monomial(ring, &exponents)?.reduced(&self.cx)?)
            }
            (Value::Poly(f), Value::Poly(_)) => coefficient(&index.poly_in(f.ring())?, f).map(Some),
            (Value::Complex(complex), Value::Integer(_)) => found(Module::free(
                &complex.ring,
                usize::try_from(index.to_small()?).map_or(&[], |i| complex.degrees(i)),
            )),
            (Value::Differentials(complex), Value::Integer(_)) => {
                found(usize::try_from(index.to_small()?).map_or_else(
                    |_| Ok(Matrix::empty(&complex.ring, &[])),
                    |i| complex.differential(i),
                )?)
            }
            _ => Ok(None),
        }
    }
}

//! `_`, `^`, `.` and square brackets on matrices, ideals, modules and complexes.

use itertools::Itertools;

use super::complexes::{is_chain_map, is_complex};
use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Module, Origin};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::kinds::maps::{graded_module, is_graded_module};
use crate::interp::operators::{Attempt, found};
use crate::interp::value::Class;
use crate::interp::{Machine, Outcome, Value, display};
use crate::syntax::Binary;

impl Machine {
    /// `C[1]` and `f v`: tried when the left side is no function.
    pub(in crate::interp) fn apply_in_algebra(&self, left: &Value, argument: &Value) -> Attempt {
        if matches!(left, Value::Matrix(_)) && argument.as_vector().is_some() {
            return self.binary(Binary::Multiply, left, argument).map(Some);
        }
        if argument.class() != Class::Array || !(is_complex(left) || is_chain_map(left)) {
            return Ok(None);
        }
        let [shift] = argument.items()? else {
            bail!("a shift is one integer, as in C[1]")
        };
        let shift = shift.to_small()?;
        if is_chain_map(left) {
            return found(left.to_chain_map()?.shifted(shift)?);
        }
        let shifted = left.to_complex()?.shifted(shift)?;
        if is_graded_module(left) {
            return found(graded_module(shifted));
        }
        found(shifted)
    }

    /// `whole_index`, for matrices, modules, ideals and complexes.
    pub(in crate::interp::operators) fn algebraic_subscript(
        &self,
        whole: &Value,
        index: &Value,
    ) -> Attempt {
        let cx = &self.cx;
        match (whole, index) {
            (Value::Matrix(map), Value::List(_) | Value::Integer(_)) => of_map(map, index, cx),
            (Value::Ideal(ideal), Value::Integer(_)) => {
                found(ideal.elements()[index.to_index(ideal.elements().len())?].clone())
            }
            (Value::Module(_) | Value::Ideal(_), Value::List(_) | Value::Integer(_)) => {
                found(of_module(&whole.to_module()?, index, cx)?)
            }
            (Value::Differentials(complex), Value::Integer(_))
                if let Ok(place) = index.to_count() =>
            {
                found(complex.differential(place)?)
            }
            (Value::Complex(complex), Value::Integer(_)) if let Ok(place) = index.to_count() => {
                found(Module::free(&complex.ring, complex.degrees(place)))
            }
            (_, Value::Integer(_)) if is_chain_map(whole) => {
                found(whole.to_chain_map()?.part(index.to_small()?)?)
            }
            (_, Value::Integer(_)) if is_complex(whole) => {
                found(whole.to_complex()?.module(index.to_small()?))
            }
            _ if is_complex(whole) && index.class() == Class::Array => {
                let complex = whole.to_complex()?;
                found(complex.inclusion(&summands_of_complex(&complex, index)?, cx)?)
            }
            (Value::Object(object), Value::List(_)) if let Some(matrix) = object.as_matrix() => {
                of_map(&matrix.clone().into(), index, cx)
            }
            _ => Ok(None),
        }
    }

    /// `M_*`: the generators of a module, as vectors.
    pub(in crate::interp::operators) fn generators_of_module(&self, module: &Module) -> Outcome {
        let generator = |i: usize| Ok(of_module(module, &i.into(), &self.cx)?.into());
        Value::try_list((0..module.degrees().len()).map(generator))
    }

    /// `C.dd`, `C.ring`, and `N.cache` with the `pruningMap` of a pruned module.
    pub(in crate::interp::operators) fn algebraic_part(
        &self,
        whole: &Value,
        key: &Value,
    ) -> Attempt {
        match (whole, display::text(key).as_str()) {
            (Value::Complex(complex), "dd") => found(Value::Differentials(complex.clone())),
            (_, "dd") if is_complex(whole) => found(ChainMap::differential(&whole.to_complex()?)?),
            (Value::Module(module), "cache") => match module.origin() {
                Some(Origin::Pruned { .. } | Origin::Diagonalized { .. }) => {
                    let map = module.pruning_map(&self.cx)?;
                    found(Value::record([("pruningMap", map.into())])?)
                }
                _ => found(Value::record([])?),
            },
            (_, "ring") if is_complex(whole) => Ok(whole.ring().cloned().map(Value::from)),
            _ => Ok(None),
        }
    }
}

/// An entry `f_(i,j)`, a column `f_j`, some columns `f_{j,k}`, or the restriction `f_[k]` to
/// summands. For a vector, `v_i` is an entry.
fn of_map(map: &ModuleMap, index: &Value, cx: &Context) -> Attempt {
    match index.class() {
        Class::ZZ if map.is_vector() => found(map.elements()[index.to_index(map.rows())?].clone()),
        Class::ZZ => {
            let column = map.restricted_to(&[index.to_index(map.columns())?])?;
            found(column.to_vector(cx)?)
        }
        Class::Sequence => {
            let [row, column] = index.items()? else {
                bail!("an entry has two indices, as in M_(0,1)")
            };
            let place = (row.to_index(map.rows())?, column.to_index(map.columns())?);
            found(map.entries[place].clone())
        }
        Class::Array => found(map.compose(&of_module(map.source(), index, cx)?, cx)?),
        _ => found(map.restricted_to(&index.to_indices(map.columns())?)?),
    }
}

/// A generator `M_i`, the map `M_{i,j}` onto some generators, or the inclusion `M_[k]` of summands.
fn of_module(module: &Module, index: &Value, cx: &Context) -> Outcome<ModuleMap> {
    if index.class() == Class::Array {
        return Ok(module.inclusion(&summands(module, index)?, cx)?);
    }
    let generators = index.to_indices(module.degrees().len())?;
    if index.class() == Class::ZZ {
        let column = match &module.generators {
            Some(all) => all.select_columns(&generators),
            None => module.unit_columns(&generators)?,
        };
        return Ok(ModuleMap::vector(module, column.entries, cx)?);
    }
    Ok(module.map_onto_generators(&generators, cx)?)
}

/// `whole^index`: some rows, the projection onto summands, a module of a complex in cohomological
/// numbering, or a power of a map of complexes.
pub(super) fn superscript(whole: &Value, index: &Value, cx: &Context) -> Attempt {
    match (whole, index.class()) {
        (Value::Matrix(map), Class::Array) => {
            let target = map.target();
            found(
                target
                    .projection(&summands(target, index)?, cx)?
                    .compose(map, cx)?,
            )
        }
        (Value::Matrix(map), Class::List | Class::Sequence) => {
            found(map.projected_to(&index.to_indices(map.rows())?)?)
        }
        (Value::Module(module), Class::Array) => {
            found(module.projection(&summands(module, index)?, cx)?)
        }
        (Value::Module(module), Class::List) => {
            let rows = index.to_indices(module.degrees().len())?;
            found(ModuleMap::identity(module, cx)?.projected_to(&rows)?)
        }
        (_, Class::ZZ) if is_complex(whole) => {
            found(whole.to_complex()?.module(-index.to_small()?))
        }
        (_, Class::Array) if is_complex(whole) => {
            let complex = whole.to_complex()?;
            found(complex.projection(&summands_of_complex(&complex, index)?, cx)?)
        }
        (_, Class::ZZ) if is_chain_map(whole) => {
            found(whole.to_chain_map()?.power(index.to_count()?, cx)?)
        }
        _ => Ok(None),
    }
}

/// The positions of the summands that the items in square brackets give, by position or by name.
fn summands(module: &Module, index: &Value) -> Outcome<Vec<usize>> {
    let Some(summands) = module.summands() else {
        bail!("square brackets select summands, but this is not a direct sum")
    };
    let position = |item: &Value| -> Outcome<usize> {
        if let Value::Integer(_) = item {
            return item.to_index(summands.len());
        }
        let name = item.to_name()?;
        match summands
            .iter()
            .position(|summand| summand.name.as_ref() == Some(&name))
        {
            Some(position) => Ok(position),
            None => bail!("no summand is called {name}"),
        }
    };
    index.leaves().iter().map(position).try_collect()
}

fn summands_of_complex(complex: &ChainComplex, index: &Value) -> Outcome<Vec<usize>> {
    let first = complex.places().next();
    ensure!(first.is_some(), "the zero complex has no summands");
    summands(&complex.module(first.unwrap_or_default()), index)
}

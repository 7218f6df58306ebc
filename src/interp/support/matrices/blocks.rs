//! Matrices from lists of rows or of blocks, and direct sums of values.

use itertools::Itertools;

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Matrix, Module, Summand};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::coerce::common_ring;
use crate::interp::kinds::maps::{complex_with_summands, graded_module, is_graded_module};
use crate::interp::support::lists::spliced;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Name, Ring};

/// The items of rows of equal length.
pub fn rectangle(rows: &[Value]) -> Outcome<Dense<Value>> {
    let rows: Vec<Vec<Value>> = rows
        .iter()
        .map(|row| row.items().map(spliced))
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

/// The matrix of a list of rows, whose items are scalars or blocks, or of a list of vectors.
pub fn from_rows(rows: &Value, ring: &Ring, cx: &Context) -> Outcome<ModuleMap> {
    let items = rows.items()?;
    if !items.is_empty() && items.iter().all(|item| item.as_vector().is_some()) {
        let as_map = |item: &Value| Ok(item.map_in(ring, cx)?.to_map(cx)?);
        let columns = items.iter().map(as_map).collect::<Outcome<Vec<_>>>()?;
        return Ok(ModuleMap::side_by_side(&columns, cx)?);
    }
    let rows: Vec<&[Value]> = items.iter().map(Value::items).try_collect()?;
    if !rows.iter().copied().flatten().any(is_block) {
        let entries = rectangle(items)?.try_map(|item| item.poly_in(ring))?;
        return Ok(Matrix::new(ring, entries).into());
    }
    let mut strips = Vec::new();
    for i in (0..rows.len()).filter(|&i| !rows[i].is_empty()) {
        let blocks = (0..rows[i].len()).map(|j| block_at(&rows, i, j, ring, cx));
        strips.push(ModuleMap::side_by_side(
            &blocks.collect::<Outcome<Vec<_>>>()?,
            cx,
        )?);
    }
    Ok(ModuleMap::stacked(&strips, cx)?)
}

fn is_block(item: &Value) -> bool {
    matches!(item, Value::Matrix(_))
}

/// The block at (i, j). A scalar there takes its size from the blocks in its row and its column.
fn block_at(
    rows: &[&[Value]],
    i: usize,
    j: usize,
    ring: &Ring,
    cx: &Context,
) -> Outcome<ModuleMap> {
    if is_block(&rows[i][j]) {
        return rows[i][j].map_in(ring, cx);
    }
    let scalar = rows[i][j].poly_in(ring)?;
    let in_row = rows[i].iter().find(|item| is_block(item));
    let in_column = rows
        .iter()
        .filter_map(|row| row.get(j))
        .find(|item| is_block(item));
    let in_row = in_row.map(|block| block.map_in(ring, cx)).transpose()?;
    let in_column = in_column.map(|block| block.map_in(ring, cx)).transpose()?;
    if scalar.is_zero()
        && let Some(above) = &in_column
    {
        // A block of zeros has no degrees of its own, so it takes those of its column.
        let target =
            in_row.map_or_else(|| above.source().cover(), |beside| beside.target().clone());
        return Ok(ModuleMap::zero(&target, above.source())?);
    }
    let width = in_column.map(|above| above.columns());
    let target = match in_row {
        Some(beside) => beside.target().clone(),
        None => Module::free(ring, &vec![ring.zero_degree(); width.unwrap_or(1)]),
    };
    ensure!(
        width.is_none_or(|width| width == target.degrees().len()),
        "the block ({i},{j}) is not square, so only 0 can stand for it"
    );
    let multiple = Matrix::identity(ring, target.degrees())?.scale(&scalar, cx)?;
    Ok(ModuleMap::from_free(&target, multiple.entries, cx)?)
}

/// The name and the value of a summand, which is written `name => value` or `value`.
fn named_summand(item: &Value) -> Outcome<(Option<Name>, &Value)> {
    match item.as_option() {
        Some([name, value]) => Ok((Some(name.to_name()?), value)),
        None => Ok((None, item)),
    }
}

/// Reads the value of each summand.
fn read_all<T>(
    summands: &[(Option<Name>, &Value)],
    read: impl Fn(&Value) -> Outcome<T>,
) -> Outcome<Vec<(Option<Name>, T)>> {
    let named = |(name, value): &(Option<Name>, &Value)| Ok((name.clone(), read(value)?));
    summands.iter().map(named).collect()
}

/// The direct sum of modules, of matrices, of complexes, or of maps of complexes.
pub fn direct_sum(items: &[Value], cx: &Context) -> Outcome {
    ensure!(!items.is_empty(), "expected at least one summand");
    let summands: Vec<_> = items.iter().map(named_summand).try_collect()?;
    let values = || summands.iter().map(|&(_, value)| value);
    let has = |class: Class| values().any(|value| value.class() == class);
    let ring = common_ring(values())?;
    if has(Class::ChainComplexMap) {
        let maps = read_all(&summands, |value| value.chain_map_in(&ring, cx))?;
        return Ok(ChainMap::direct_sum(&maps)?.into());
    }
    if has(Class::ChainComplex) || has(Class::GradedModule) {
        let complexes = read_all(&summands, |value| value.complex_in(&ring, cx))?;
        let sum = ChainComplex::direct_sum(&complexes)?;
        if values().any(is_graded_module) {
            return Ok(graded_module(sum));
        }
        return Ok(complex_with_summands(sum));
    }
    if values().any(is_block) {
        let maps = read_all(&summands, |value| value.map_in(&ring, cx))?;
        return Ok(ModuleMap::diagonal(&maps)?.into());
    }
    let modules = read_all(&summands, |value| value.module_in(&ring))?;
    let summands = modules
        .into_iter()
        .map(|(name, module)| Summand { name, module });
    Ok(Module::named_sum(&ring, summands.collect())?.into())
}

//! A map of modules as plain values, for saving, and back.

use itertools::Itertools;

use crate::algebra::homological::ModuleMap;
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::{Outcome, Restorer, Value};

/// Names, in a saved file, a map that its matrix alone does not determine.
pub const MAP_TAG: &str = "ModuleMap";

pub(super) const MAP_RESTORER: Restorer = Restorer {
    tag: MAP_TAG,
    restore: restore_map,
};

/// The matrix and the module of a vector; or the matrix, target, source and degree of a map.
pub fn map_parts(map: &ModuleMap) -> Outcome<Vec<Value>> {
    let matrix = map.matrix().clone().into();
    if let Some(module) = map.element_of() {
        return Ok(vec![matrix, module.clone().into()]);
    }
    let target = map.target().clone().into();
    let source = map.source().clone().into();
    Ok(vec![matrix, target, source, Value::degree(map.degree())?])
}

fn restore_map(parts: &[Value], cx: &Context) -> Outcome {
    ensure!(
        parts.iter().filter_map(Value::ring).all_equal(),
        "the file has a malformed map"
    );
    match parts {
        [Value::Matrix(matrix), Value::Module(module)] if matrix.columns() == 1 => {
            Ok(ModuleMap::vector(module, matrix.entries.clone(), cx)?.into())
        }
        [
            Value::Matrix(matrix),
            Value::Module(target),
            Value::Module(source),
            degree,
        ] => {
            let degree = degree.to_degree(matrix.ring.degree_rank())?;
            Ok(ModuleMap::new(target, source, &degree, matrix.entries.clone(), cx)?.into())
        }
        _ => bail!("the file has a malformed map"),
    }
}

/// Maps with their places, as a list of pairs.
pub(super) fn placed_maps<'a>(maps: impl IntoIterator<Item = (i64, &'a ModuleMap)>) -> Outcome {
    let pair = |(place, map): (i64, &ModuleMap)| {
        Value::list([place.into(), Value::list(map_parts(map)?)?])
    };
    Value::try_list(maps.into_iter().map(pair))
}

/// Reads what [`placed_maps`] has written.
pub(super) fn read_placed_maps(list: &Value, cx: &Context) -> Outcome<Vec<(i64, ModuleMap)>> {
    let mut maps = Vec::new();
    for pair in list.items()? {
        let [place, parts] = pair.items()? else {
            bail!("the file has a malformed complex")
        };
        let Value::Matrix(map) = restore_map(parts.items()?, cx)? else {
            bail!("the file has a malformed complex")
        };
        maps.push((place.to_small()?, (*map).clone()));
    }
    Ok(maps)
}

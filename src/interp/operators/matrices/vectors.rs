//! The operators whose result is a vector. With any other, a vector is a matrix of one column.

use crate::algebra::homological::ModuleMap;
use crate::context::Context;
use crate::error::Result;
use crate::syntax::Binary;

/// `v + w`, `v - w`, `f * v`, `v || w` and `v ** w`.
pub(super) fn binary(
    operator: Binary,
    left: &ModuleMap,
    right: &ModuleMap,
    cx: &Context,
) -> Result<Option<ModuleMap>> {
    if !right.is_vector() || !(left.is_vector() || operator == Binary::Multiply) {
        return Ok(None);
    }
    let vector = match operator {
        Binary::Add => left.with_entries(left.sum_entries(right)?, cx)?,
        Binary::Subtract => left.with_entries(left.sum_entries(&right.negated())?, cx)?,
        Binary::Multiply if left.source().is_free() => left.compose(right, cx)?.to_vector(cx)?,
        Binary::Multiply => left.compose(&right.to_map(cx)?, cx)?.to_vector(cx)?,
        Binary::Stack => {
            let both = [left.to_map(cx)?, right.to_map(cx)?];
            ModuleMap::stacked(&both, cx)?.to_vector(cx)?
        }
        Binary::Tensor => {
            let product = left.to_map(cx)?.tensor_product(&right.to_map(cx)?, cx)?;
            product.to_vector(cx)?
        }
        _ => return Ok(None),
    };
    Ok(Some(vector))
}

/// The right factor of `outer * inner`. A map into a submodule, such as `K_{0}` for a kernel K, is
/// read as a map into the ambient module if that is where `outer` starts.
pub(super) fn as_factor(outer: &ModuleMap, inner: &ModuleMap, cx: &Context) -> Result<ModuleMap> {
    let target = inner.target();
    let middle = outer.source();
    let starts_in_ambient = middle.degrees() != target.degrees()
        && (middle.degrees() == target.relations.ambient() || outer.columns() != inner.rows());
    if target.generators.is_some() && middle.is_free() && starts_in_ambient {
        return inner.in_supermodule(cx);
    }
    Ok(inner.clone())
}

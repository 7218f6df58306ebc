//! Matrices, modules and complexes under a map of rings.

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Module, RingMap, Span};
use crate::context::Context;
use crate::error::Result;
use crate::interp::kinds::maps::apply_functor;
use crate::interp::operators::{Attempt, found};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

/// Applies a ring map to every entry of a matrix, a vector, a module, a complex or a map of
/// complexes, generators and relations included. None for other values.
pub fn image_over(map: &RingMap, value: &Value, cx: &Context) -> Attempt {
    let on_entry = |f: &Poly| map.apply(f, cx);
    let on_map = |given: &ModuleMap| {
        let in_source = given.moved(&map.source, cx)?;
        in_source.substituted(&map.target, &on_entry, cx)
    };
    match value {
        Value::Module(module) => {
            let in_source = module.move_to(&map.source)?;
            found(in_source.substituted(&map.target, &on_entry)?)
        }
        _ => apply_functor(value, &map.target, on_map),
    }
}

/// The tensor product with the target of a ring map. It differs from the image where a module is
/// given by generators, since only a presentation is sure to survive a change of ring.
pub fn tensor_over(map: &RingMap, value: &Value, cx: &Context) -> Attempt {
    match presented(value, &map.source, cx)? {
        Some(presented) => image_over(map, &presented, cx),
        None => Ok(None),
    }
}

/// The same value with every module in it written as a cokernel.
fn presented(value: &Value, ring: &Ring, cx: &Context) -> Outcome<Option<Value>> {
    let on_module = |module: &Module| -> Result<Module> {
        let relations: Span = module.move_to(ring)?.presented(cx)?;
        Ok(Module::cokernel(relations))
    };
    let on_map = |map: &ModuleMap| {
        let map = map.moved(ring, cx)?.to_map(cx)?;
        let target = on_module(map.target())?;
        let source = on_module(map.source())?;
        let entries = map.entries.clone();
        Ok(ModuleMap::from_reduced(
            &target,
            &source,
            map.degree(),
            entries,
        ))
    };
    match value {
        Value::Module(module) => found(on_module(module)?),
        _ => apply_functor(value, ring, on_map),
    }
}

//! The types of the arguments of commands on matrices and modules.

use itertools::Itertools;

use crate::algebra::homological::{ChainComplex, ModuleMap};
use crate::algebra::{Matrix, Module, Span};
use crate::context::Context;
use crate::error::Result;
use crate::interp::coerce::{common_ring, entry_ring};
use crate::interp::declaration::{Argument, Call};
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};

/// A matrix or the generators of an ideal, moved into the common ring of the call.
impl Argument<'_> for ModuleMap {
    const WANTED: &'static str = "a matrix";

    fn accepts(value: &Value) -> bool {
        <&Matrix>::accepts(value) || value.class() == Class::MutableMatrix
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.map_in(&call.ring()?, call.cx)
    }
}

/// The same, or a scalar as a 1 x 1 matrix.
pub struct MapOrScalar(pub ModuleMap);

impl Argument<'_> for MapOrScalar {
    const WANTED: &'static str = "a matrix";

    fn accepts(value: &Value) -> bool {
        ModuleMap::accepts(value) || value.is_scalar()
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.map_in(&entry_ring(call.args)?, call.cx).map(Self)
    }
}

/// A module over its own ring, and not a ring or an ideal that could stand for one.
impl<'a> Argument<'a> for &'a Module {
    const WANTED: &'static str = "a module";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Module(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        match value {
            Value::Module(module) => Ok(module),
            _ => value.expected(Self::WANTED),
        }
    }
}

/// The same, moved into the common ring of the call.
pub struct OnlyModule(pub Module);

impl Argument<'_> for OnlyModule {
    const WANTED: &'static str = "a module";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Module(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.module_in(&call.ring()?).map(Self)
    }
}

/// A module, where an ideal I stands for R/I.
pub struct QuotientModule(pub Module);

impl Argument<'_> for QuotientModule {
    const WANTED: &'static str = "a module";

    fn accepts(value: &Value) -> bool {
        Module::accepts(value)
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        value.to_quotient_module().map(Self)
    }
}

/// What `gb` gives.
pub struct GroebnerBasis<'a>(pub &'a Span);

impl<'a> Argument<'a> for GroebnerBasis<'a> {
    const WANTED: &'static str = "a Gröbner basis";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::GroebnerBasis(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        match value {
            Value::GroebnerBasis(span) => Ok(Self(span)),
            _ => value.expected(Self::WANTED),
        }
    }
}

/// An argument that may be left out, as the second of `map(F, , M)` is.
pub struct Absent<T>(pub Option<T>);

impl<'a, T: Argument<'a>> Argument<'a> for Absent<T> {
    const WANTED: &'static str = T::WANTED;

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Null) || T::accepts(value)
    }

    fn read(value: &'a Value, call: &Call) -> Outcome<Self> {
        match value {
            Value::Null => Ok(Self(None)),
            _ => Ok(Self(Some(T::read(value, call)?))),
        }
    }
}

/// An integer, alone or in a list, or None for an infinite bound.
pub struct Bound(pub Option<i64>);

impl Argument<'_> for Bound {
    const WANTED: &'static str = "an integer or infinity";

    fn accepts(value: &Value) -> bool {
        matches!(
            value,
            Value::Integer(_) | Value::Infinity { .. } | Value::List(_) | Value::Null
        )
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        match &value.leaves()[..] {
            [] | [Value::Infinity { .. } | Value::Null] => Ok(Self(None)),
            [only] => Ok(Self(Some(only.to_small()?))),
            _ => value.expected("one integer"),
        }
    }
}

impl Bound {
    /// The value of an option that is a count, unless it is infinite or not given.
    pub fn count(call: &Call, option: &str) -> Outcome<Option<usize>> {
        match call.option(option) {
            None | Some(Value::Null | Value::Infinity { negative: false }) => Ok(None),
            Some(count) => count.to_count().map(Some),
        }
    }
}

/// A factor of a tensor product that is no ring.
pub struct Tensorable<'a>(pub &'a Value);

impl<'a> Argument<'a> for Tensorable<'a> {
    const WANTED: &'static str = "a module, a matrix or a complex";

    fn accepts(value: &Value) -> bool {
        matches!(
            value,
            Value::Module(_) | Value::Matrix(_) | Value::RingMap(_)
        ) || ChainComplex::accepts(value)
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

/// An argument of Hom, Ext or Tor: a module, a ring, an ideal, or a map of modules.
#[derive(Clone, Copy)]
pub struct Functorial<'a>(&'a Value);

impl<'a> Argument<'a> for Functorial<'a> {
    const WANTED: &'static str = "a module or a matrix";

    fn accepts(value: &Value) -> bool {
        Module::accepts(value) || matches!(value, Value::Matrix(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

impl Functorial<'_> {
    /// Applies a functor of two arguments, given by what it does to modules and to maps. Beside a
    /// map, a module stands for its identity.
    pub fn apply(
        self,
        second: Self,
        to_modules: impl Fn(&Module, &Module) -> Result<Module>,
        to_maps: impl Fn(&ModuleMap, &ModuleMap) -> Result<ModuleMap>,
        cx: &Context,
    ) -> Outcome {
        let values = [self.0, second.0];
        if !values.iter().any(|value| matches!(value, Value::Matrix(_))) {
            let [first, second] = modules_together(values)?;
            return Ok(to_modules(&first, &second)?.into());
        }
        let ring = common_ring(values)?;
        let as_map = |value: &Value| -> Outcome<ModuleMap> {
            match value {
                Value::Matrix(_) => Ok(value.map_in(&ring, cx)?.to_map(cx)?),
                Value::Ring(_) => Ok(ModuleMap::identity(&Module::of_ring(&ring), cx)?),
                _ => Ok(ModuleMap::identity(&value.module_in(&ring)?, cx)?),
            }
        };
        Ok(to_maps(&as_map(self.0)?, &as_map(second.0)?)?.into())
    }
}

/// Two modules, ideals or rings as modules over one ring. A quotient ring Q = R/I is the free
/// module Q^1 beside something over Q, and the module R^1/I otherwise.
pub fn modules_together(values: [&Value; 2]) -> Outcome<[Module; 2]> {
    let [first, second] = values;
    let first_module = module_beside(first, second)?;
    let second_module = module_beside(second, first)?;
    let modules = [&first_module, &second_module];
    let rings = modules.iter().map(|module| module.ring().clone().into());
    let ring = common_ring(&rings.collect_vec())?;
    Ok([first_module.move_to(&ring)?, second_module.move_to(&ring)?])
}

fn module_beside(value: &Value, other: &Value) -> Outcome<Module> {
    match value {
        Value::Ring(ring) if other.ring() == Some(ring) && !matches!(other, Value::Ring(_)) => {
            Ok(Module::of_ring(ring))
        }
        _ => value.to_module(),
    }
}

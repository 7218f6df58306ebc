//! The Rust types that an argument of a built-in can have.

use super::Call;
use crate::algebra::homological::ModuleMap;
use crate::algebra::{Complex, Ideal, Matrix, Module, RingMap};
use crate::arith::{BigInt, Rational};
use crate::interp::value::{Class, List, Table, Text};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};
use crate::residual::Region;
use crate::surface::Patch;

/// A type into which a value of the language can be read.
pub trait Argument<'a>: Sized {
    /// Completes "expected ...", in errors.
    const WANTED: &'static str;

    /// A quick look at the kind of the value, by which a form is chosen.
    fn accepts(value: &Value) -> bool;

    /// May still fail, as for an integer that is too large.
    fn read(value: &'a Value, call: &Call) -> Outcome<Self>;
}

/// Implements [`Argument`] for the reference to what one case of [`Value`] holds.
macro_rules! held {
    ($type:ty, $case:ident, $wanted:literal) => {
        impl<'a> Argument<'a> for &'a $type {
            const WANTED: &'static str = $wanted;

            fn accepts(value: &Value) -> bool {
                matches!(value, Value::$case(_))
            }

            fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
                match value {
                    Value::$case(held) => Ok(held),
                    _ => value.expected($wanted),
                }
            }
        }
    };
}

held!(BigInt, Integer, "an integer");
held!(str, Text, "a string");
held!(Text, Text, "a string");
held!(List, List, "a list");
held!(Table, Table, "a table");
held!(ModuleMap, Matrix, "a matrix");
held!(RingMap, RingMap, "a ring map");
held!(Region, Region, "a region");
held!(Patch, Patch, "a patch");

/// Implements [`Argument`] for the reference to one kind of object.
macro_rules! object_argument {
    ($type:ty, $wanted:literal) => {
        impl<'a> $crate::interp::declaration::Argument<'a> for &'a $type {
            const WANTED: &'static str = $wanted;

            fn accepts(value: &$crate::interp::Value) -> bool {
                value.object::<$type>().is_some()
            }

            fn read(
                value: &'a $crate::interp::Value,
                _: &$crate::interp::declaration::Call,
            ) -> $crate::interp::Outcome<Self> {
                value.object().map_or_else(|| value.expected($wanted), Ok)
            }
        }
    };
}

pub(crate) use object_argument;

impl<'a> Argument<'a> for &'a Value {
    const WANTED: &'static str = "any value";

    fn accepts(_: &Value) -> bool {
        true
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(value)
    }
}

impl Argument<'_> for bool {
    const WANTED: &'static str = "true or false";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Boolean(_))
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        value.to_bool()
    }
}

impl Argument<'_> for i64 {
    const WANTED: &'static str = "an integer";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Integer(_))
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        value.to_small()
    }
}

impl Argument<'_> for usize {
    const WANTED: &'static str = "an integer";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Integer(_))
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        value.to_count()
    }
}

impl Argument<'_> for Rational {
    const WANTED: &'static str = "a rational number";

    fn accepts(value: &Value) -> bool {
        value.to_constant().is_ok()
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        value.to_constant()
    }
}

impl<'a> Argument<'a> for &'a [Value] {
    const WANTED: &'static str = "a list";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value.items()
    }
}

/// A list or a sequence whose items are all of one type.
impl<'a, T: Argument<'a>> Argument<'a> for Vec<T> {
    const WANTED: &'static str = "a list";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_))
    }

    fn read(value: &'a Value, call: &Call) -> Outcome<Self> {
        value.items()?.iter().map(|item| call.read(item)).collect()
    }
}

/// A function or a ring map.
#[derive(Clone, Copy)]
pub struct Callable<'a>(pub &'a Value);

impl Callable<'_> {
    /// Its value at one argument.
    pub fn at(self, argument: Value, call: &Call) -> Outcome {
        call.apply(self.0, argument)
    }

    /// Its value at two.
    pub fn at_pair(self, first: Value, second: Value, call: &Call) -> Outcome {
        self.at(Value::pair(first, second)?, call)
    }

    /// For a function that must give true or false.
    pub fn holds(self, argument: Value, call: &Call) -> Outcome<bool> {
        self.at(argument, call)?.to_bool()
    }
}

impl<'a> Argument<'a> for Callable<'a> {
    const WANTED: &'static str = "a function";

    fn accepts(value: &Value) -> bool {
        matches!(
            value.class(),
            Class::Function | Class::RingMap | Class::ProjectiveHilbertPolynomial
        )
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

impl<'a> Argument<'a> for &'a Ring {
    const WANTED: &'static str = "a ring";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Ring(_) | Value::Class(Class::ZZ))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value.as_ring()
    }
}

impl<'a> Argument<'a> for &'a Complex {
    const WANTED: &'static str = "a complex";

    fn accepts(value: &Value) -> bool {
        match value {
            Value::Object(object) => object.as_complex().is_some(),
            _ => matches!(value, Value::Complex(_)),
        }
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value.as_complex()
    }
}

/// A matrix or the generators of an ideal, over its own ring.
impl<'a> Argument<'a> for &'a Matrix {
    const WANTED: &'static str = "a matrix";

    fn accepts(value: &Value) -> bool {
        match value {
            Value::Object(object) => object.as_matrix().is_some(),
            _ => matches!(value, Value::Matrix(_) | Value::Ideal(_)),
        }
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value.to_matrix()
    }
}

/// A polynomial or a number, moved into the common ring of the call.
impl Argument<'_> for Poly {
    const WANTED: &'static str = "a polynomial";

    fn accepts(value: &Value) -> bool {
        value.is_scalar()
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.poly_in(&call.ring()?)
    }
}

/// A matrix, the generators of an ideal or a scalar, moved into the common ring of the call.
impl Argument<'_> for Matrix {
    const WANTED: &'static str = "a matrix";

    fn accepts(value: &Value) -> bool {
        value.is_scalar() || <&Self>::accepts(value)
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.matrix_in(&call.ring()?)
    }
}

/// An ideal, or a polynomial that generates one, moved into the common ring of the call.
impl Argument<'_> for Ideal {
    const WANTED: &'static str = "an ideal";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Ideal(_)) || value.is_scalar()
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.ideal_in(&call.ring()?)
    }
}

/// A module over its own ring. An ideal is a submodule of R, and a ring R/I is R^1/I.
impl Argument<'_> for Module {
    const WANTED: &'static str = "a module";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Module(_) | Value::Ideal(_) | Value::Ring(_))
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        value.to_module()
    }
}

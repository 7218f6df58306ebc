//! One way to call a built-in, and the bridge from a list of values to a typed function.

use super::Call;
use super::parameter::{Arity, Parameter, Shape};
use crate::interp::{Outcome, Value};

/// A usage line with the function that serves it. [`form!`] makes one.
pub struct Form {
    /// One or more signatures, with semicolons between.
    pub usage: &'static str,
    /// What the function's parameters take.
    pub shapes: fn() -> &'static [Shape],
    pub run: for<'a> fn(&'a Call<'a>) -> Outcome,
}

/// `form!("minors(k, M)", minors)`, for `fn minors(&Call, usize, &Matrix) -> Outcome<Ideal>`.
macro_rules! form {
    ($usage:expr, $function:expr $(,)?) => {
        $crate::interp::declaration::Form {
            usage: $usage,
            shapes: || $crate::interp::declaration::Handler::shapes($function),
            run: |call| $crate::interp::declaration::Handler::run($function, call),
        }
    };
}
pub(crate) use form;

/// How well the arguments of a call suit a form.
pub enum Fit<'a> {
    Perfect,
    WrongCount,
    /// The first argument that is of the wrong kind.
    WrongKind {
        place: usize,
        value: &'a Value,
        wanted: &'static str,
    },
}

impl Form {
    /// The parts of the usage line.
    pub fn signatures(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.usage.split(';').map(str::trim_ascii_start)
    }

    /// The fewest arguments that it takes.
    pub fn least(&self) -> usize {
        let shapes = (self.shapes)();
        shapes
            .iter()
            .filter(|shape| shape.arity == Arity::One)
            .count()
    }

    /// The most arguments that it takes, if there is a bound.
    pub fn most(&self) -> Option<usize> {
        let shapes = (self.shapes)();
        let is_open = shapes
            .iter()
            .any(|shape| matches!(shape.arity, Arity::Rest | Arity::Whole));
        (!is_open).then_some(shapes.len())
    }

    /// Looks at the number and the kinds of the arguments, without reading them.
    pub fn fit<'a>(&self, call: &Call<'a>) -> Fit<'a> {
        let count = call.args.len();
        if count < self.least() || self.most().is_some_and(|most| count > most) {
            return Fit::WrongCount;
        }
        for (first, shape) in (self.shapes)().iter().enumerate() {
            let taken = shape.arity.taken(call, first);
            if let Some(offset) = taken.iter().position(|value| !(shape.accepts)(value)) {
                return Fit::WrongKind {
                    place: first + offset,
                    value: &taken[offset],
                    wanted: shape.wanted,
                };
            }
        }
        Fit::Perfect
    }
}

/// What the function of a form may return.
pub trait Answer {
    fn into_value(self) -> Outcome;
}

impl<T: Into<Value>> Answer for T {
    fn into_value(self) -> Outcome {
        Ok(self.into())
    }
}

impl<T: Answer> Answer for Vec<T> {
    fn into_value(self) -> Outcome {
        Value::try_list(self.into_iter().map(T::into_value))
    }
}

impl<T: Answer> Answer for Option<T> {
    fn into_value(self) -> Outcome {
        self.map_or(Ok(Value::Null), T::into_value)
    }
}

/// A function of a call and of typed parameters. `Parameters` is the tuple of their types.
pub trait Handler<'a, Parameters> {
    fn shapes(self) -> &'static [Shape];
    fn run(self, call: &'a Call<'a>) -> Outcome;
}

/// Implements [`Handler`] for the functions with one number of parameters.
macro_rules! handler {
    ($($parameter:ident $place:literal),*) => {
        impl<'a, Function, Returned, $($parameter),*> Handler<'a, ($($parameter,)*)> for Function
        where
            Function: Fn(&'a Call<'a>, $($parameter),*) -> Outcome<Returned>,
            Returned: Answer,
            $($parameter: Parameter<'a>),*
        {
            fn shapes(self) -> &'static [Shape] {
                const { &[$($parameter::SHAPE),*] }
            }

            fn run(self, call: &'a Call<'a>) -> Outcome {
                self(call, $($parameter::take(call, $place)?),*)?.into_value()
            }
        }
    };
}

handler!();
handler!(A 0);
handler!(A 0, B 1);
handler!(A 0, B 1, C 2);
handler!(A 0, B 1, C 2, D 3);
handler!(A 0, B 1, C 2, D 3, E 4);

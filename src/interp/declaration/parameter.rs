//! How many arguments a parameter takes: one, one or none, or all that are left.

use super::{Argument, Call};
use crate::interp::{Outcome, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Arity {
    One,
    /// `Option<T>`, after all parameters that are required.
    Optional,
    /// [`Rest`].
    Rest,
    /// [`Whole`].
    Whole,
}

impl Arity {
    /// The values that go to a parameter that stands at `place`.
    pub fn taken<'a>(self, call: &Call<'a>, place: usize) -> &'a [Value] {
        match self {
            Self::One | Self::Optional => call.args.get(place..=place).unwrap_or_default(),
            Self::Rest => call.args.get(place..).unwrap_or_default(),
            Self::Whole => std::slice::from_ref(call.whole),
        }
    }
}

/// What a parameter takes, without its Rust type.
pub struct Shape {
    pub arity: Arity,
    pub wanted: &'static str,
    pub accepts: fn(&Value) -> bool,
}

impl Shape {
    const fn of<'a, T: Argument<'a>>(arity: Arity) -> Self {
        Self {
            arity,
            wanted: T::WANTED,
            accepts: T::accepts,
        }
    }
}

/// All the remaining arguments, as the last parameter.
pub struct Rest<T>(pub Vec<T>);

/// All the arguments as one value, as the only parameter: `f(1, 2)` gets the sequence `(1, 2)`.
pub struct Whole<T>(pub T);

/// A parameter of the function of a form.
pub trait Parameter<'a>: Sized {
    const SHAPE: Shape;

    /// From a call that fits the form.
    fn take(call: &'a Call<'a>, place: usize) -> Outcome<Self>;
}

impl<'a, T: Argument<'a>> Parameter<'a> for T {
    const SHAPE: Shape = Shape::of::<T>(Arity::One);

    fn take(call: &'a Call<'a>, place: usize) -> Outcome<Self> {
        T::read(&call.args[place], call)
    }
}

impl<'a, T: Argument<'a>> Parameter<'a> for Option<T> {
    const SHAPE: Shape = Shape::of::<T>(Arity::Optional);

    fn take(call: &'a Call<'a>, place: usize) -> Outcome<Self> {
        call.args
            .get(place)
            .map(|value| T::read(value, call))
            .transpose()
    }
}

impl<'a, T: Argument<'a>> Parameter<'a> for Rest<T> {
    const SHAPE: Shape = Shape::of::<T>(Arity::Rest);

    fn take(call: &'a Call<'a>, place: usize) -> Outcome<Self> {
        let values = Arity::Rest.taken(call, place);
        let read = values.iter().map(|value| T::read(value, call));
        read.collect::<Outcome<_>>().map(Rest)
    }
}

impl<'a, T: Argument<'a>> Parameter<'a> for Whole<T> {
    const SHAPE: Shape = Shape::of::<T>(Arity::Whole);

    fn take(call: &'a Call<'a>, _: usize) -> Outcome<Self> {
        T::read(call.whole, call).map(Whole)
    }
}

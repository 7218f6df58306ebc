//! Types for the arguments of commands on polynomials.

use std::borrow::Cow;
use std::ops::Deref;

use crate::interp::declaration::{Argument, Call};
use crate::interp::{Outcome, Value};
use crate::poly::Poly;

/// A polynomial in its own ring, which is not copied. A number lies in QQ.
pub struct Element<'a>(Cow<'a, Poly>);

impl Deref for Element<'_> {
    type Target = Poly;

    fn deref(&self) -> &Poly {
        &self.0
    }
}

impl<'a> Argument<'a> for Element<'a> {
    const WANTED: &'static str = "a polynomial";

    fn accepts(value: &Value) -> bool {
        value.is_scalar()
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        value.to_poly().map(Self)
    }
}

/// The position of a variable in the common ring of the call.
#[derive(Clone, Copy)]
pub struct Variable(pub usize);

impl Argument<'_> for Variable {
    const WANTED: &'static str = "a variable";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Poly(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        Ok(Self(value.poly_in(&call.ring()?)?.variable_index()?))
    }
}

//! Ideals and modules as several commands read them.

use crate::algebra::decomposition::MonomialIdeal;
use crate::algebra::{Ideal, Module, Span};
use crate::interp::declaration::{Argument, Call};
use crate::interp::{Outcome, Signal, Value};

/// The name for new variables that an option gives, as a symbol or a string.
pub fn base_name(call: &Call, option: &str, default: &str) -> Outcome<String> {
    Ok(match call.option(option) {
        None => default.to_string(),
        Some(Value::Text(text)) => text.to_string(),
        Some(other) => other.to_name()?.base,
    })
}

/// An ideal, and not a polynomial that could stand for one, in the common ring of the call.
pub struct StrictIdeal(pub Ideal);

impl Argument<'_> for StrictIdeal {
    const WANTED: &'static str = "an ideal";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Ideal(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.ideal_in(&call.ring()?).map(Self)
    }
}

/// A module, or what stands for one, in the common ring of the call.
pub struct Submodule(pub Module);

impl Argument<'_> for Submodule {
    const WANTED: &'static str = "an ideal or a module";

    fn accepts(value: &Value) -> bool {
        Module::accepts(value)
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.module_in(&call.ring()?).map(Self)
    }
}

/// What a Gröbner basis is taken of: an ideal, the columns of a matrix, or the generators and the
/// relations of a module.
pub struct Generated(pub Span);

impl Argument<'_> for Generated {
    const WANTED: &'static str = "an ideal, a matrix or a module";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Matrix(_)) || Module::accepts(value)
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        Ok(Self(match value {
            Value::Ideal(ideal) => (**ideal).clone(),
            Value::Matrix(map) if map.target().is_free() => Span::new(map.matrix().clone()),
            Value::Matrix(_) => return value.expected("a matrix whose target is free"),
            _ => value.to_module()?.span()?,
        }))
    }
}

/// The result of `gb`, as the span that it is a basis of.
pub struct Computed<'a>(pub &'a Span);

impl<'a> Argument<'a> for Computed<'a> {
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

/// An ideal of a polynomial ring whose generators are terms.
impl Argument<'_> for MonomialIdeal {
    const WANTED: &'static str = "a monomial ideal";

    fn accepts(value: &Value) -> bool {
        StrictIdeal::accepts(value)
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        let StrictIdeal(ideal) = call.read(value)?;
        if ideal.ring().is_quotient() {
            return value.expected("a monomial ideal of a ring without relations");
        }
        Self::generated_by(&ideal).ok_or_else(|| {
            let hint = "monomialIdeal I is the ideal of the leading terms";
            Signal::invalid("the generators must be monomials".into()).with_hint(Some(hint.into()))
        })
    }
}

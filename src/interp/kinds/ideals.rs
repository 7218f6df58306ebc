//! A Gröbner basis whose computation stopped after a degree.

use crate::algebra::{PartialBasis, Span};
use crate::context::Context;
use crate::error::bail;
use crate::interp::declaration::object_argument;
use crate::interp::operators::Attempt;
use crate::interp::value::Class;
use crate::interp::{Machine, Object, Outcome, Restorer, Value, display};
use crate::poly::Ring;
use crate::syntax::Binary;

const TAG: &str = "partialGroebnerBasis";

pub const RESTORERS: &[Restorer] = &[Restorer { tag: TAG, restore }];

/// The result of `gb(I, DegreeLimit => d)`.
pub struct StoppedBasis {
    pub basis: PartialBasis,
    span: Span,
    degree: i64,
}

impl StoppedBasis {
    /// Computes the basis of a span up to a degree.
    pub fn new(span: Span, degree: i64, cx: &Context) -> Outcome<Self> {
        Ok(Self {
            basis: PartialBasis::new(&span, degree, cx)?,
            span,
            degree,
        })
    }

    fn generators(&self) -> Value {
        self.span.generators().clone().into()
    }
}

fn restore(parts: &[Value], cx: &Context) -> Outcome {
    let [generators, degree] = parts else {
        bail!("a partial Gröbner basis is saved as a matrix and a degree")
    };
    let span = Span::new(generators.to_matrix()?.clone());
    StoppedBasis::new(span, degree.to_small()?, cx).map(Value::from_object)
}

impl Object for StoppedBasis {
    fn class(&self) -> Class {
        Class::GroebnerBasis
    }

    fn tag(&self) -> &'static str {
        TAG
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        Ok(vec![self.generators(), self.degree.into()])
    }

    fn text(&self) -> String {
        let generators = display::text(&self.generators());
        format!("gb({generators}, DegreeLimit => {})", self.degree)
    }

    fn pretty(&self, _width: Option<usize>) -> Vec<String> {
        let degree = self.degree;
        vec![format!(
            "a Gröbner basis up to degree {degree}; gens shows it"
        )]
    }

    fn ring(&self) -> Option<&Ring> {
        Some(self.span.ring())
    }

    fn binary(&self, operator: Binary, left: &Value, _: &Value, machine: &Machine) -> Attempt {
        let is_dividend = left.is_scalar() || matches!(left, Value::Matrix(_));
        if operator != Binary::Remainder || !is_dividend {
            return Ok(None);
        }
        let dividend = left.matrix_in(self.span.ring())?;
        let remainder = self.basis.remainder(&dividend, &machine.cx)?;
        if left.is_scalar() {
            return Ok(Some(remainder.elements()[0].clone().into()));
        }
        Ok(Some(remainder.into()))
    }
}

object_argument!(StoppedBasis, "a Gröbner basis");

//! Monoids: the variables, degrees and order of a ring, without its coefficients.

use crate::context::Context;
use crate::error::bail;
use crate::interp::declaration::object_argument;
use crate::interp::value::Class;
use crate::interp::{Object, Outcome, Restorer, Value};
use crate::poly::{Ring, RingSpec};

pub const RESTORERS: &[Restorer] = &[Restorer { tag: TAG, restore }];

const TAG: &str = "monoid";

/// It is held as its ring over ZZ, which checks the storey and can be saved.
pub struct Monoid(Ring);

impl Monoid {
    /// The monomials of the top storey of a ring.
    pub fn of(ring: &Ring) -> Outcome {
        let over_integers = Ring::integers().extend(ring.spec().clone())?;
        Ok(Value::from_object(Self(over_integers)))
    }

    /// The storey that it stands for.
    pub fn spec(&self) -> &RingSpec {
        self.0.spec()
    }
}

fn restore(parts: &[Value], _: &Context) -> Outcome {
    match parts {
        [ring] => Monoid::of(ring.as_ring()?),
        _ => bail!("the file has a malformed monoid"),
    }
}

impl Object for Monoid {
    fn class(&self) -> Class {
        Class::Monoid
    }

    fn tag(&self) -> &'static str {
        TAG
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        Ok(vec![self.0.clone().into()])
    }

    fn text(&self) -> String {
        format!("monoid[{}]", self.spec())
    }
}

object_argument!(Monoid, "a monoid");

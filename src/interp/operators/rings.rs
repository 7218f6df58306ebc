//! Operators on rings and ring maps.

use itertools::Itertools;

use super::{Attempt, found};
use crate::algebra::{Ideal, RingMap};
use crate::arith::{Ground, Rational};
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::support::polynomials::coefficient;
use crate::interp::value::Class;
use crate::interp::{Machine, Value};
use crate::poly::{Poly, Ring};
use crate::syntax::Binary;

fn is_ideal(value: &Value) -> bool {
    matches!(value, Value::Ideal(_)) || value.is_scalar()
}

impl Machine {
    /// Tried before the operators on modules, for which a ring stands for a module.
    pub(super) fn on_rings(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let (cx, common) = (&self.cx, || common_ring([left, right]));
        match (operator, left, right) {
            (Binary::Divide, Value::Class(Class::ZZ), Value::Integer(p)) => {
                found(Ring::field(Ground::modulo(p)?))
            }
            (Binary::Divide, Value::Ring(ring), _)
                if is_ideal(right) || matches!(right, Value::List(_)) =>
            {
                let ideal = if is_ideal(right) {
                    right.ideal_in(ring)?
                } else {
                    Ideal::of(ring, right.elements_in(ring)?)
                };
                common()?;
                found(ideal.quotient_ring(cx)?)
            }
            (Binary::Multiply, Value::RingMap(outer), Value::RingMap(inner)) => {
                found(RingMap::new(
                    &outer.target,
                    &inner.source,
                    &inner
                        .images
                        .iter()
                        .map(|f| outer.apply(f, cx))
                        .collect::<Result<Vec<_>, _>>()?,
                )?)
            }
            _ => Ok(None),
        }
    }

    /// `whole_index`, for rings and polynomials.
    pub(super) fn ring_subscript(&self, whole: &Value, index: &Value) -> Attempt {
        match (whole, index) {
            (Value::Symbol(name), Value::Ring(ring)) => found(
                ring.position(name)
                    .map(|i| Poly::variable(ring, i))
                    .map_or_else(|| whole.expected("a variable of the ring"), Ok)?
                    .reduced(&self.cx)?,
            ),
            (Value::Integer(_), Value::Class(Class::ZZ)) => found(whole.clone()),
            (_, Value::Ring(ring)) if whole.is_scalar() => {
                found(match whole.poly_in(ring)?.into() {
                    Value::Integer(n) => Rational::from(n).into(),
                    element => element,
                })
            }
            (Value::Ring(ring), Value::Integer(_)) => {
                found(Poly::variable(ring, index.to_index(ring.variables())?).reduced(&self.cx)?)
            }
            (Value::Ring(ring), Value::List(exponents)) => {
                ensure!(
                    exponents.items.len() <= ring.variables(),
                    "there are more exponents than variables"
                );
                let exponents: Vec<u32> = exponents
                    .items
                    .iter()
                    .map(|e| e.to_count().map(|e| e as u32))
                    .pad_using(ring.variables(), |_| Ok(0))
                    .try_collect()?;
                found(Poly::monomial(ring, &exponents)?.reduced(&self.cx)?)
            }
            (Value::Poly(f), Value::Poly(_)) => coefficient(&index.poly_in(f.ring())?, f).map(Some),
            _ => Ok(None),
        }
    }
}

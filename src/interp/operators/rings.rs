//! Operators on rings and ring maps.

use itertools::Itertools;
use num_traits::Signed;

use super::{Attempt, found};
use crate::algebra::{RingMap, quotient_of_ring, tensor_of_rings};
use crate::arith::{BigInt, Ground};
use crate::error::{bail, ensure};
use crate::interp::coerce::common_ring;
use crate::interp::kinds::rings::Monoid;
use crate::interp::support::polynomials::{coefficient, element_of, matrix_of_map};
use crate::interp::value::Class;
use crate::interp::variables::indexed;
use crate::interp::{Machine, Outcome, Value};
use crate::poly::{Name, Poly, Ring};
use crate::syntax::Binary;

impl Machine {
    /// Tried before the operators on modules, for which a ring stands for a module.
    pub(super) fn on_rings(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        refuse_division_over_integers(operator, left, right)?;
        let cx = &self.cx;
        match (operator, left, right) {
            (Binary::Divide, Value::Class(Class::ZZ), Value::Integer(p)) => {
                found(Ring::field(Ground::modulo(p)?))
            }
            (Binary::Divide, Value::Ring(_), _) => self.divide_ring(left, right),
            (Binary::Tensor, ..) if is_ring(left) && is_ring(right) => {
                found(tensor_of_rings(left.as_ring()?, right.as_ring()?, cx)?)
            }
            (Binary::Multiply, Value::RingMap(second), Value::RingMap(first)) => {
                found(second.after(first, cx)?)
            }
            (Binary::Power, Value::RingMap(map), Value::Integer(exponent)) => {
                found(self.iterate(map, exponent)?)
            }
            (Binary::Multiply, Value::Ring(ring), Value::Poly(_)) => {
                found(Value::ideal(right.ideal_in(ring)?))
            }
            (Binary::Power, ..) if left.is_scalar() && is_ring(right) => {
                found(element_of(left.poly_in(right.as_ring()?)?))
            }
            _ => Ok(None),
        }
    }

    /// `R/I`, where I is an ideal, a submodule of R, a polynomial or a list of polynomials.
    fn divide_ring(&self, dividend: &Value, divisor: &Value) -> Attempt {
        let ring = dividend.as_ring()?;
        let generators = match divisor {
            Value::Ideal(_) | Value::List(_) => divisor.elements_in(ring)?,
            Value::Module(module)
                if module.ambient().degrees().len() == 1 && !module.has_relations() =>
            {
                module
                    .generator_matrix()?
                    .move_to(ring)?
                    .elements()
                    .to_vec()
            }
            _ if divisor.is_scalar() || divisor.class() == Class::MonomialIdeal => {
                divisor.elements_in(ring)?
            }
            _ => return Ok(None),
        };
        // Names alone would let an ideal over another field through.
        common_ring([dividend, divisor])?;
        found(quotient_of_ring(ring, generators, &self.cx)?)
    }

    /// A map composed with itself, by squaring.
    fn iterate(&self, map: &RingMap, exponent: &BigInt) -> Outcome<RingMap> {
        let cx = &self.cx;
        let step = if exponent.is_negative() {
            map.inverse(cx)?
        } else {
            map.clone()
        };
        if exponent.bits() == 1 {
            return Ok(step);
        }
        ensure!(
            map.source == map.target,
            "only a map from a ring to itself has powers"
        );
        let mut power = RingMap::by_names(&map.source, &map.source, cx)?;
        for bit in (0..exponent.bits()).rev() {
            cx.check()?;
            power = power.after(&power, cx)?;
            if exponent.magnitude().bit(bit) {
                power = power.after(&step, cx)?;
            }
        }
        Ok(power)
    }

    /// `whole_index`, for rings and polynomials.
    pub(super) fn ring_subscript(&self, whole: &Value, index: &Value) -> Attempt {
        let element = match (whole, index) {
            (Value::Symbol(name), Value::Integer(_) | Value::List(_)) if name.index.is_empty() => {
                return found(Value::Symbol(indexed(name, index)?.into()));
            }
            (Value::Symbol(name), Value::Ring(ring)) => variable_named(ring, name)?,
            (Value::Ring(ring), Value::Symbol(name)) => variable_named(ring, name)?,
            (Value::Ring(ring), Value::Text(text)) | (Value::Text(text), Value::Ring(ring)) => {
                variable_spelt(ring, text)?
            }
            (Value::Ring(ring), Value::Integer(_)) => {
                Poly::variable(ring, index.to_index(ring.variables())?)
            }
            (Value::Ring(ring), Value::List(exponents)) => monomial(ring, &exponents.items)?,
            (Value::Poly(f), Value::Poly(_)) => {
                return found(coefficient(&index.poly_in(f.ring())?, f)?);
            }
            _ if whole.is_scalar() && is_ring(index) => whole.poly_in(index.as_ring()?)?,
            _ => return Ok(None),
        };
        found(element_of(element.reduced(&self.cx)?))
    }

    /// `f.matrix`, `f.source` and `f.target` for a ring map.
    pub(super) fn part_of_ring_map(&self, map: &RingMap, key: &Value) -> Attempt {
        match key.as_word() {
            Some("matrix") => found(matrix_of_map(map)),
            Some("source") => found(map.source.clone()),
            Some("target") => found(map.target.clone()),
            _ => bail!("the parts of a ring map are matrix, source and target"),
        }
    }

    /// `f[a, b]`, the value of a polynomial, and `R M` for a monoid or an array.
    pub(in crate::interp) fn apply_in_rings(&self, function: &Value, argument: &Value) -> Attempt {
        if let (Some(monoid), true) = (argument.object::<Monoid>(), is_ring(function)) {
            return found(function.as_ring()?.extend(monoid.spec().clone())?.derived());
        }
        if argument.class() != Class::Array {
            return Ok(None);
        }
        let items = argument.items()?;
        match function {
            Value::Poly(f) => {
                let constants = Value::from(f.ring().coefficient_ring());
                let target = common_ring(items.iter().chain([&constants]))?;
                let map = RingMap::new(&target, f.ring(), &argument.elements_in(&target)?)?;
                found(map.apply(f, &self.cx)?)
            }
            _ if is_ring(function) => found(self.declare_ring(function.as_ring()?, items)?),
            _ => Ok(None),
        }
    }
}

fn is_ring(value: &Value) -> bool {
    matches!(value, Value::Ring(_) | Value::Class(Class::ZZ))
}

/// Matrices, ideals and modules are divided over a field only. Over `ZZ[x]` the answer would be
/// that for `QQ[x]`.
fn refuse_division_over_integers(operator: Binary, left: &Value, right: &Value) -> Outcome<()> {
    let divides = match operator {
        Binary::Quotient | Binary::Remainder | Binary::Colon => true,
        Binary::Divide => matches!(left, Value::Matrix(_)),
        Binary::Power => matches!(right, Value::Integer(exponent) if exponent.is_negative()),
        _ => false,
    };
    if divides {
        let rings = [left, right].into_iter().filter_map(Value::ring);
        for ring in rings.filter(|ring| ring.variables() > 0) {
            ring.require_field("this division")?;
        }
    }
    Ok(())
}

fn variable_named(ring: &Ring, name: &Name) -> Outcome<Poly> {
    match ring.position(name) {
        Some(position) => Ok(Poly::variable(ring, position)),
        None => bail!("{name} is not a variable of {ring}"),
    }
}

/// `R_"x_1"`.
fn variable_spelt(ring: &Ring, text: &str) -> Outcome<Poly> {
    let known = ring.names().iter().find(|name| name.to_string() == text);
    variable_named(ring, known.unwrap_or(&Name::plain(text)))
}

/// `R_{1, 2}`. Exponents that are left out are zero.
fn monomial(ring: &Ring, exponents: &[Value]) -> Outcome<Poly> {
    ensure!(
        exponents.len() <= ring.variables(),
        "there are more exponents than variables"
    );
    let counts = exponents.iter().map(Value::to_count);
    let mut exponents: Vec<u32> = counts.map_ok(|count| count as u32).try_collect()?;
    exponents.resize(ring.variables(), 0);
    Ok(Poly::monomial(ring, &exponents)?)
}

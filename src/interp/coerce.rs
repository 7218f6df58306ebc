//! Moving values, by the names of their variables, into one ring.

use std::borrow::Cow;

use itertools::Itertools;

use super::value::Class;
use super::{Outcome, Signal, Value};
use crate::algebra::{Ideal, Matrix, Module};
use crate::arith::Ground;
use crate::error::ensure;
use crate::poly::{Fraction, Poly, Ring};

/// With its name, if it has one.
pub fn ring_title(ring: &Ring) -> String {
    ring.label()
        .get()
        .map_or_else(|| ring.to_string(), |label| format!("{label} = {ring}"))
}

fn gather<'a>(value: &'a Value, rings: &mut Vec<&'a Ring>) {
    match value {
        Value::List(list) => list.items.iter().for_each(|item| gather(item, rings)),
        _ => rings.extend(value.ring().filter(|ring| !rings.contains(ring))),
    }
}

/// The first ring among the values into which all the others fit; QQ if there are only numbers.
pub fn common_ring<'a>(values: impl IntoIterator<Item = &'a Value>) -> Outcome<Ring> {
    let mut rings = Vec::new();
    values
        .into_iter()
        .for_each(|value| gather(value, &mut rings));
    let Some(&largest) = rings.iter().max_by_key(|ring| ring.variables()) else {
        return Ok(Ring::field(Ground::Rational));
    };
    let misfit = |ring: &Ring| rings.iter().find(|other| !other.fits_in(ring));
    rings
        .iter()
        .find(|ring| misfit(ring).is_none())
        .map(|&ring| ring.clone())
        .ok_or_else(|| {
            let other = misfit(largest).map_or_else(String::new, |ring| ring_title(ring));
            Signal::invalid(format!(
                "these values lie in different rings, {other} and {}",
                ring_title(largest)
            ))
            .with_hint(Some("sub(x, R) moves x into the ring R".into()))
        })
}

impl Value {
    pub fn as_ring(&self) -> Outcome<&Ring> {
        match self {
            Self::Ring(ring) => Ok(ring),
            Self::Class(Class::ZZ) => Err(Signal::invalid(
                "coefficients must lie in a field; use QQ or ZZ/p".into(),
            )),
            _ => self.expected("a ring"),
        }
    }

    /// In its own ring; a number lies in QQ.
    pub fn to_poly(&self) -> Outcome<Cow<'_, Poly>> {
        if let Self::Poly(f) = self {
            Ok(Cow::Borrowed(f))
        } else {
            self.poly_in(&common_ring([self])?).map(Cow::Owned)
        }
    }

    /// The polynomials in a list, a matrix or an ideal, over `ring`.
    pub fn elements_in(&self, ring: &Ring) -> Outcome<Vec<Poly>> {
        match self {
            Self::List(list) if list.is_visible() => list
                .items
                .iter()
                .map(|item| item.elements_in(ring))
                .flatten_ok()
                .collect(),
            Self::Matrix(_) | Self::Ideal(_) => {
                Ok(self.matrix_in(ring)?.entries.transpose().entries)
            }
            _ => Ok(vec![self.poly_in(ring)?]),
        }
    }

    pub fn to_ideal(&self) -> Outcome<Ideal> {
        self.ideal_in(&common_ring([self])?)
    }

    /// The ring that an algebraic object lies over; numbers have none.
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Ring(ring) => Some(ring),
            Self::Poly(f) => Some(f.ring()),
            Self::Fraction(fraction) => Some(fraction.ring()),
            Self::Matrix(matrix) => Some(&matrix.ring),
            Self::Ideal(span) | Self::GroebnerBasis(span) => Some(span.ring()),
            Self::Module(module) => Some(module.ring()),
            Self::Complex(complex) | Self::Differentials(complex) => Some(&complex.ring),
            Self::Object(object) => object.ring(),
            _ => None,
        }
    }

    /// A number, a polynomial or a fraction.
    pub fn is_scalar(&self) -> bool {
        matches!(
            self.class(),
            Class::ZZ | Class::RingElement | Class::Fraction
        )
    }

    pub fn borrowed_poly_in(&self, ring: &Ring) -> Outcome<Cow<'_, Poly>> {
        match self {
            Self::Poly(f) if f.ring() == ring => Ok(Cow::Borrowed(f)),
            _ => self.poly_in(ring).map(Cow::Owned),
        }
    }

    pub fn poly_in(&self, ring: &Ring) -> Outcome<Poly> {
        let constant = match self {
            Self::Integer(n) => Poly::integer(ring, n.clone()),
            Self::Rational(x) => Poly::constant(ring, x)?,
            Self::Poly(f) => return Ok(f.move_to(ring)?),
            Self::Fraction(fraction) if fraction.denominator.is_constant() => {
                return Ok(fraction
                    .numerator
                    .move_to(ring)?
                    .scale(&fraction.denominator.lead_coefficient().recip())?);
            }
            _ => return self.expected("a polynomial"),
        };
        Ok(if ring.is_quotient() {
            constant.reduced(&Default::default())?
        } else {
            constant
        })
    }

    pub fn fraction_in(&self, ring: &Ring) -> Outcome<Fraction> {
        let Self::Fraction(fraction) = self else {
            return Ok(Fraction::whole(&self.poly_in(ring)?));
        };
        if fraction.ring() == ring {
            return Ok((**fraction).clone());
        }
        Ok(Fraction::new(
            &fraction.numerator.move_to(ring)?,
            &fraction.denominator.move_to(ring)?,
            &Default::default(),
        )?)
    }

    /// A scalar is a 1 x 1 matrix.
    pub fn matrix_in(&self, ring: &Ring) -> Outcome<Matrix> {
        if self.is_scalar() {
            Ok(Matrix::row(ring, vec![self.poly_in(ring)?]))
        } else {
            Ok(self.to_matrix()?.move_to(ring)?)
        }
    }

    /// A polynomial stands for the ideal that it generates.
    pub fn ideal_in(&self, ring: &Ring) -> Outcome<Ideal> {
        match self {
            Self::Ideal(ideal) => Ok(ideal.move_to(ring)?),
            _ if self.is_scalar() => {
                ensure!(
                    ring.variables() > 0 || ring.ground() != Ground::Rational,
                    "an ideal needs a ring; write 1_R for the number 1 in R"
                );
                Ok(Ideal::of(ring, vec![self.poly_in(ring)?]))
            }
            _ => self.expected("an ideal"),
        }
    }

    pub fn module_in(&self, ring: &Ring) -> Outcome<Module> {
        Ok(self.to_module()?.move_to(ring)?)
    }
}

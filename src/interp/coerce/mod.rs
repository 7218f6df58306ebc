//! Moving values, by the names of their variables, into one ring.

mod integers;
mod sums;

use std::borrow::Cow;

use itertools::Itertools;

pub use integers::{over_rationals, refuse_integer_polynomials};
pub use sums::LongSum;

use super::value::Class;
use super::{Outcome, Signal, Value};
use crate::algebra::{Ideal, Matrix, Module};
use crate::arith::Ground;
use crate::context::Context;
use crate::error::ensure;
use crate::poly::{Coefficients, Fraction, Poly, Ring};

/// A ring as it would be typed, after its name if it has one.
pub fn ring_title(ring: &Ring) -> String {
    match ring.label().get() {
        Some(label) => format!("{label} = {ring}"),
        None => ring.to_string(),
    }
}

/// What occurs among some values and, at any depth, the lists among them.
#[derive(Default)]
struct Survey<'a> {
    /// Each once, in the order of their appearance.
    rings: Vec<&'a Ring>,
    has_rational_number: bool,
}

impl<'a> Survey<'a> {
    fn of(values: impl IntoIterator<Item = &'a Value>) -> Self {
        let mut survey = Self::default();
        for value in values {
            survey.add(value);
        }
        survey
    }

    fn add(&mut self, value: &'a Value) {
        match value {
            Value::List(list) => list.items.iter().for_each(|item| self.add(item)),
            Value::Rational(_) => self.has_rational_number = true,
            Value::Object(object) if object.as_rational().is_some() => {
                self.has_rational_number = true
            }
            _ => {
                let new = value.ring().filter(|ring| !self.rings.contains(ring));
                self.rings.extend(new);
            }
        }
    }

    /// The first ring into which all fit, unless there are only numbers.
    fn common_ring(&self) -> Outcome<Option<Ring>> {
        let Some(largest) = self.rings.iter().max_by_key(|ring| ring.variables()) else {
            return Ok(None);
        };
        let misfit_in = |ring: &Ring| self.rings.iter().find(|other| !other.fits_in(ring));
        if let Some(&ring) = self.rings.iter().find(|ring| misfit_in(ring).is_none()) {
            let is_too_small = self.has_rational_number && ring == Ring::integers();
            return Ok((!is_too_small).then(|| ring.clone()));
        }
        let misfit = misfit_in(largest).unwrap_or(largest);
        let message = format!(
            "these values lie in different rings, {} and {}",
            ring_title(misfit),
            ring_title(largest)
        );
        let hint = match misfit.label().get() {
            Some(name) if Some(name) == largest.label().get() => format!(
                "{name} was defined again, and earlier values keep the earlier ring; \
                 sub(x, {name}) moves x into the new one"
            ),
            _ => "sub(x, R) moves x into the ring R".into(),
        };
        Err(Signal::invalid(message).with_hint(Some(hint)))
    }
}

/// The first ring among the values into which all the others fit; QQ if there are only numbers.
pub fn common_ring<'a>(values: impl IntoIterator<Item = &'a Value>) -> Outcome<Ring> {
    let ring = Survey::of(values).common_ring()?;
    Ok(ring.unwrap_or_else(|| Ring::field(Ground::Rational)))
}

/// The ring of a matrix with these entries: as [`common_ring`], but ZZ if there are only integers.
pub fn entry_ring<'a>(values: impl IntoIterator<Item = &'a Value>) -> Outcome<Ring> {
    let survey = Survey::of(values);
    Ok(match survey.common_ring()? {
        Some(ring) => ring,
        None if survey.has_rational_number => Ring::field(Ground::Rational),
        None => Ring::integers().clone(),
    })
}

impl Value {
    /// The ring that this is.
    pub fn as_ring(&self) -> Outcome<&Ring> {
        match self {
            Self::Ring(ring) => Ok(ring),
            Self::Class(Class::ZZ) => Ok(Ring::integers()),
            _ => self.expected("a ring"),
        }
    }

    /// The ring that an algebraic object lies over; numbers have none.
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Ring(_) | Self::Class(Class::ZZ) => self.as_ring().ok(),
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

    /// Whether it is a number, a polynomial or a fraction.
    pub fn is_scalar(&self) -> bool {
        matches!(
            self,
            Self::Integer(_) | Self::Rational(_) | Self::Poly(_) | Self::Fraction(_)
        )
    }

    /// A polynomial in its own ring; a number lies in QQ.
    pub fn to_poly(&self) -> Outcome<Cow<'_, Poly>> {
        match self {
            Self::Poly(f) => Ok(Cow::Borrowed(f)),
            _ => self.poly_in(&common_ring([self])?).map(Cow::Owned),
        }
    }

    /// As [`Self::poly_in`], without a copy if it lies in the ring already.
    pub fn borrowed_poly_in(&self, ring: &Ring) -> Outcome<Cow<'_, Poly>> {
        match self {
            Self::Poly(f) if f.ring() == ring => Ok(Cow::Borrowed(f)),
            _ => self.poly_in(ring).map(Cow::Owned),
        }
    }

    /// A number, a polynomial, or a fraction with a constant denominator, as an element of `ring`.
    pub fn poly_in(&self, ring: &Ring) -> Outcome<Poly> {
        let element = match self {
            Self::Poly(f) => return Ok(f.move_to(ring)?),
            Self::Integer(n) => Poly::integer(ring, n.clone()),
            Self::Rational(x) => Poly::constant(ring, x)?,
            Self::Object(object) if let Some(x) = object.as_rational() => Poly::constant(ring, &x)?,
            Self::Fraction(fraction) if fraction.denominator.is_constant() => {
                let inverse = fraction.denominator.lead_coefficient().recip();
                fraction.numerator.move_to(ring)?.scale(&inverse)?
            }
            _ => return self.expected("a polynomial"),
        };
        let element = element.integral_if_required()?;
        if ring.is_quotient() {
            // In the zero ring even constants are reduced.
            return Ok(element.reduced(&Context::default())?);
        }
        Ok(element)
    }

    /// A scalar as a fraction over `ring`.
    pub fn fraction_in(&self, ring: &Ring) -> Outcome<Fraction> {
        match self {
            Self::Fraction(fraction) if fraction.ring() == ring => Ok((**fraction).clone()),
            Self::Fraction(fraction) => {
                let numerator = fraction.numerator.move_to(ring)?;
                let denominator = fraction.denominator.move_to(ring)?;
                Ok(Fraction::new(
                    &numerator,
                    &denominator,
                    &Context::default(),
                )?)
            }
            Self::Rational(x) => Ok(Fraction::whole(&Poly::constant(ring, x)?)),
            _ => Ok(Fraction::whole(&self.poly_in(ring)?)),
        }
    }

    /// The polynomials in a list, an ideal or, column by column, a matrix, over `ring`.
    pub fn elements_in(&self, ring: &Ring) -> Outcome<Vec<Poly>> {
        match self {
            Self::List(list) if list.is_visible() => {
                let parts = list.items.iter().map(|item| item.elements_in(ring));
                parts.flatten_ok().collect()
            }
            Self::Matrix(_) | Self::Ideal(_) | Self::Object(_) if self.to_matrix().is_ok() => {
                Ok(self.matrix_in(ring)?.entries.transpose().entries)
            }
            _ => Ok(vec![self.poly_in(ring)?]),
        }
    }

    /// A matrix over `ring`. A scalar is a 1 x 1 matrix.
    pub fn matrix_in(&self, ring: &Ring) -> Outcome<Matrix> {
        if self.is_scalar() {
            return Ok(Matrix::row(ring, vec![self.poly_in(ring)?]));
        }
        Ok(self.to_matrix()?.move_to(ring)?)
    }

    /// An ideal of its own ring.
    pub fn to_ideal(&self) -> Outcome<Ideal> {
        self.ideal_in(&common_ring([self])?)
    }

    /// An ideal of `ring`. A polynomial stands for the ideal that it generates.
    pub fn ideal_in(&self, ring: &Ring) -> Outcome<Ideal> {
        match self {
            Self::Ideal(ideal) => Ok(ideal.move_to(ring)?),
            _ if self.is_scalar() => {
                ensure!(
                    ring.variables() > 0
                        || ring.coefficients() != Coefficients::Field(Ground::Rational),
                    "an ideal needs a ring; write 1_R for the number 1 in R"
                );
                Ok(Ideal::of(ring, vec![self.poly_in(ring)?]))
            }
            _ => self.expected("an ideal"),
        }
    }

    /// A module over `ring`.
    pub fn module_in(&self, ring: &Ring) -> Outcome<Module> {
        Ok(self.to_module()?.move_to(ring)?)
    }
}

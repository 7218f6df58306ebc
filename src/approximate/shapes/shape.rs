//! A named shape with exact dimensions, and its equation.

use num_traits::{Signed, Zero};

use super::model::{Kind, Model};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::{Vector, to_float, whole};
use crate::poly::{Poly, Ring};

/// A point or a direction. A direction need not have length 1.
type Triple = [Rational; 3];

/// A shape with rational dimensions.
#[derive(Debug, Clone, PartialEq)]
pub enum Shape {
    Plane {
        point: Triple,
        normal: Triple,
    },
    Sphere {
        centre: Triple,
        radius: Rational,
    },
    Cylinder {
        /// A point of the axis.
        point: Triple,
        axis: Triple,
        radius: Rational,
    },
    /// Both nappes.
    Cone {
        apex: Triple,
        /// From the apex towards the face.
        axis: Triple,
        /// The square of the tangent of the half angle.
        opening: Rational,
    },
    Torus {
        centre: Triple,
        axis: Triple,
        major_radius: Rational,
        minor_radius: Rational,
    },
}

impl Shape {
    /// The shape of an exact model, for a face around the point `face`.
    pub(super) fn new(model: Model<Rational>, face: &Vector) -> Self {
        let Model {
            point,
            axis,
            radius,
            ..
        } = model;
        match model.kind {
            Kind::Plane => Self::Plane {
                point,
                normal: axis,
            },
            Kind::Sphere => Self::Sphere {
                centre: point,
                radius,
            },
            Kind::Cylinder => Self::Cylinder {
                point,
                axis,
                radius,
            },
            Kind::Cone => Self::Cone {
                axis: pointing_towards(axis, &point, face),
                apex: point,
                opening: model.opening,
            },
            // A negative radius is the inner part of a torus that crosses its own axis.
            Kind::Torus => Self::Torus {
                centre: point,
                axis,
                major_radius: model.major_radius.abs(),
                minor_radius: radius,
            },
        }
    }

    /// The normalized equation, in a ring of three variables.
    pub fn equation(&self, ring: &Ring, cx: &Context) -> Result<Poly> {
        let square = |x: &Rational| Poly::constant(ring, &(x * x));
        let equation = match self {
            Self::Plane { point, normal } => Offset::from(ring, point)?.dot(normal)?,
            Self::Sphere { centre, radius } => {
                &Offset::from(ring, centre)?.squared_length(cx)? - &square(radius)?
            }
            Self::Cylinder {
                point,
                axis,
                radius,
            } => &Offset::from(ring, point)?.squared_across(axis, cx)? - &square(radius)?,
            Self::Cone {
                apex,
                axis,
                opening,
            } => {
                let offset = Offset::from(ring, apex)?;
                let along = offset.squared_along(axis, cx)?;
                &offset.squared_across(axis, cx)? - &along.scale(opening)?
            }
            Self::Torus {
                centre,
                axis,
                major_radius: major,
                minor_radius: minor,
            } => {
                // (|p|^2 + R^2 - r^2)^2 = 4 R^2 times the squared distance from the axis.
                let offset = Offset::from(ring, centre)?;
                let inner = &offset.squared_length(cx)? + &(&square(major)? - &square(minor)?);
                let across = offset.squared_across(axis, cx)?;
                &inner.pow(2, cx)? - &across.scale(&(whole(4) * major * major))?
            }
        };
        Ok(equation.normalized())
    }
}

/// The direction or its opposite, whichever leads from `start` towards `goal`.
fn pointing_towards(direction: Triple, start: &Triple, goal: &Vector) -> Triple {
    let floats = |triple: &Triple| Vector::from(triple.each_ref().map(to_float));
    if (goal - floats(start)).dot(&floats(&direction)) < 0.0 {
        direction.map(|component| -component)
    } else {
        direction
    }
}

/// The vector from a fixed point to (X, Y, Z).
struct Offset<'a> {
    ring: &'a Ring,
    components: Vec<Poly>,
}

impl<'a> Offset<'a> {
    fn from(ring: &'a Ring, point: &Triple) -> Result<Self> {
        let mut components = Vec::new();
        for (axis, coordinate) in point.iter().enumerate() {
            components.push(&Poly::variable(ring, axis) - &Poly::constant(ring, coordinate)?);
        }
        Ok(Self { ring, components })
    }

    fn dot(&self, direction: &Triple) -> Result<Poly> {
        let mut sum = Poly::zero(self.ring);
        for (component, factor) in self.components.iter().zip(direction) {
            if !factor.is_zero() {
                sum = &sum + &component.scale(factor)?;
            }
        }
        Ok(sum)
    }

    fn squared_length(&self, cx: &Context) -> Result<Poly> {
        let squares = self.components.iter().map(|component| component.pow(2, cx));
        Ok(Poly::sum(self.ring, &squares.collect::<Result<Vec<_>>>()?))
    }

    /// The square of the component along an axis.
    fn squared_along(&self, axis: &Triple, cx: &Context) -> Result<Poly> {
        let squared_length: Rational = axis.iter().map(|x| x * x).sum();
        self.dot(axis)?.pow(2, cx)?.scale(&squared_length.recip())
    }

    /// The square of the distance from the axis.
    fn squared_across(&self, axis: &Triple, cx: &Context) -> Result<Poly> {
        Ok(&self.squared_length(cx)? - &self.squared_along(axis, cx)?)
    }
}

//! The faces of models, and the shapes and short equations of their rounded data.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::number::{Number, coordinates};
use super::patch::Patch;
use super::polynomial::Equation;
use crate::approximate::{self, Target};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::model;
use crate::model::numbers::{Vector, to_float};

/// An exact rational spline with trims: a face of a [`Model`](crate::Model), or a whole [`Patch`].
///
/// ```
/// use imp::{Context, Face, Patch, Shape};
///
/// // A quarter of a cylinder, with the square root of 1/2 rounded as in a file.
/// let w = 0.707106781186548;
/// let rows = [[[2, 0, 0], [2, 2, 0], [0, 2, 0]], [[2, 0, 5], [2, 2, 5], [0, 2, 5]]];
/// let face = Face::from(Patch::new(&rows)?.with_weights(&[[1.0, w, 1.0]; 2])?);
///
/// let cx = Context::default();
/// let found = face.recognize(1e-9, &cx)?.unwrap();
/// assert!(matches!(found.shape, Shape::Cylinder { radius: 2.0, .. }));
/// assert_eq!(found.equation.to_string(), "X^2+Y^2-4");
/// assert_eq!(face.implicitize_within(1e-9, &cx)?, found.equation);
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Clone)]
pub struct Face(pub(super) Arc<model::Face>);

/// A shape that a face is proved to be near, from [`Face::recognize`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Recognition {
    /// With its dimensions rounded.
    pub shape: Shape,
    /// Of the shape, exactly, in X, Y and Z.
    pub equation: Equation,
    /// No point of the face is farther than this from the shape.
    pub distance: f64,
}

/// A simple surface. Normals and axes have length 1.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// A plane.
    #[non_exhaustive]
    Plane {
        /// A point of it.
        point: [f64; 3],
        /// At right angles to it.
        normal: [f64; 3],
    },
    /// A sphere.
    #[non_exhaustive]
    Sphere {
        /// Its centre.
        center: [f64; 3],
        /// Its radius.
        radius: f64,
    },
    /// A circular cylinder.
    #[non_exhaustive]
    Cylinder {
        /// A point of its axis.
        point: [f64; 3],
        /// The direction of its axis.
        axis: [f64; 3],
        /// Its radius.
        radius: f64,
    },
    /// A circular cone, with both its halves.
    #[non_exhaustive]
    Cone {
        /// Its tip.
        apex: [f64; 3],
        /// From the tip towards the face.
        axis: [f64; 3],
        /// Between the axis and the cone, in radians.
        half_angle: f64,
    },
    /// A torus.
    #[non_exhaustive]
    Torus {
        /// The middle of its hole.
        center: [f64; 3],
        /// The direction through its hole.
        axis: [f64; 3],
        /// From the centre to the middle of the tube.
        major_radius: f64,
        /// Of the tube.
        minor_radius: f64,
    },
}

impl Face {
    /// What its file calls it, or else its number there.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// What its file says that it is: spline, plane, cylinder, cone, sphere, torus, revolution,
    /// extrusion or ruled.
    pub fn kind(&self) -> &str {
        &self.0.sheet().kind
    }

    /// Whether the trims take a part of the spline away.
    pub fn is_trimmed(&self) -> bool {
        self.0.is_trimmed()
    }

    /// The exact Bézier pieces, without the trims. The second parameter varies fastest.
    pub fn patches(&self, cx: &Context) -> Result<Vec<Patch>> {
        let pieces = self.0.patches(cx)?;
        Ok(pieces.into_iter().map(Arc::new).map(Patch).collect())
    }

    /// The point at two parameters of the file, whatever the trims. It is exactly on the spline.
    pub fn point_at(&self, parameters: [impl Number; 2], cx: &Context) -> Result<[BigRational; 3]> {
        self.0.point_at(&coordinates(&parameters)?, cx)
    }

    /// The first of plane, sphere, cylinder, cone and torus that every point of the face is proved
    /// to be within `tolerance` of. None for a free-form face.
    pub fn recognize(&self, tolerance: f64, cx: &Context) -> Result<Option<Recognition>> {
        check_tolerance(tolerance)?;
        let faces = [&*self.0];
        let found = approximate::recognize(&mut Target::new(&faces, cx)?, tolerance, cx)?;
        Ok(found.map(|(shape, approximation)| Recognition {
            shape: Shape::rounded(&shape),
            equation: Equation(approximation.equation.normalized()),
            distance: approximation.distance,
        }))
    }

    /// A short equation in X, Y and Z, of the least degree that is found, whose real zeros are
    /// proved to come within `tolerance` of every point of the face. It may be reducible.
    pub fn implicitize_within(&self, tolerance: f64, cx: &Context) -> Result<Equation> {
        check_tolerance(tolerance)?;
        let faces = [&*self.0];
        let mut target = Target::new(&faces, cx)?;
        let equation = approximate::least_degree(&mut target, tolerance, None, cx)?;
        Ok(Equation(equation.normalized()))
    }
}

fn check_tolerance(tolerance: f64) -> Result<()> {
    ensure!(
        tolerance > 0.0 && tolerance.is_finite(),
        "a tolerance must be a positive distance, but it is {tolerance}"
    );
    Ok(())
}

impl From<Patch> for Face {
    fn from(patch: Patch) -> Self {
        Self(Arc::new(model::Face::from_patch(&patch.0)))
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Face({} {})", self.kind(), self.name())
    }
}

fn position(point: &[BigRational; 3]) -> [f64; 3] {
    point.each_ref().map(to_float)
}

fn unit(direction: &[BigRational; 3]) -> [f64; 3] {
    Vector::from(position(direction)).normalize().into()
}

impl Shape {
    fn rounded(exact: &approximate::Shape) -> Self {
        use approximate::Shape as Exact;
        match exact {
            Exact::Plane { point, normal } => Self::Plane {
                point: position(point),
                normal: unit(normal),
            },
            Exact::Sphere { centre, radius } => Self::Sphere {
                center: position(centre),
                radius: to_float(radius),
            },
            Exact::Cylinder {
                point,
                axis,
                radius,
            } => Self::Cylinder {
                point: position(point),
                axis: unit(axis),
                radius: to_float(radius),
            },
            Exact::Cone {
                apex,
                axis,
                opening,
            } => Self::Cone {
                apex: position(apex),
                axis: unit(axis),
                half_angle: to_float(opening).sqrt().atan(),
            },
            Exact::Torus {
                centre,
                axis,
                major_radius,
                minor_radius,
            } => Self::Torus {
                center: position(centre),
                axis: unit(axis),
                major_radius: to_float(major_radius),
                minor_radius: to_float(minor_radius),
            },
        }
    }
}

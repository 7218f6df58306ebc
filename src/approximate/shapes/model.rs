//! A shape in floating point, as a list of dimensions that can be adjusted one by one.

use crate::model::numbers::Vector;

/// The shapes that have a name, from the simplest up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plane,
    Sphere,
    Cylinder,
    Cone,
    Torus,
}

impl Kind {
    /// In the order in which they are tried.
    pub const ALL: [Self; 5] = [
        Self::Plane,
        Self::Sphere,
        Self::Cylinder,
        Self::Cone,
        Self::Torus,
    ];

    /// The degree of its equation.
    pub fn degree(self) -> usize {
        match self {
            Self::Plane => 1,
            Self::Sphere | Self::Cylinder | Self::Cone => 2,
            Self::Torus => 4,
        }
    }
}

/// One number of a model.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dimension {
    Point(usize),
    Axis(usize),
    Radius,
    MajorRadius,
    Opening,
}

/// A shape of some kind. The numbers that the kind has no use for are ignored.
#[derive(Debug, Clone, Copy)]
pub struct Model<T> {
    pub kind: Kind,
    /// The centre, the apex, or a point of the plane or of the cylinder's axis.
    pub point: [T; 3],
    /// The axis, or the normal of a plane. It is not a unit vector: a nice direction stays nice.
    pub axis: [T; 3],
    /// Of a sphere, a cylinder, or the tube of a torus.
    pub radius: T,
    /// Of the circle in the middle of that tube. It is negative for the inner part of a torus that
    /// crosses its axis; the equation has only its square. Zero would make a sphere.
    pub major_radius: T,
    /// The square of the tangent of a cone's half angle: rational for 30, 45 and 60 degrees.
    pub opening: T,
}

impl<T> Model<T> {
    /// The number for a dimension.
    pub fn entry(&mut self, dimension: Dimension) -> &mut T {
        match dimension {
            Dimension::Point(k) => &mut self.point[k],
            Dimension::Axis(k) => &mut self.axis[k],
            Dimension::Radius => &mut self.radius,
            Dimension::MajorRadius => &mut self.major_radius,
            Dimension::Opening => &mut self.opening,
        }
    }
}

impl Model<f64> {
    /// A model whose radii and opening are still to be set. The axis is scaled to have the largest
    /// component 1. Where the point can slide, it is moved to where the most coordinates are 0.
    pub fn new(kind: Kind, point: Vector, axis: Vector) -> Self {
        let main = axis.iamax();
        let axis = axis / axis[main];
        let point = match kind {
            Kind::Plane => Vector::ith(main, point.dot(&axis)),
            Kind::Cylinder => point - axis * point[main],
            Kind::Sphere | Kind::Cone | Kind::Torus => point,
        };
        Self {
            kind,
            point: point.into(),
            axis: axis.into(),
            radius: 0.0,
            major_radius: 0.0,
            opening: 0.0,
        }
    }

    /// The dimensions that determine a model fresh from [`Self::new`]: directions, then sizes, then
    /// positions.
    pub fn dimensions(&self) -> Vec<Dimension> {
        let main = self.axis.iter().position(|&x| x == 1.0).unwrap_or(0);
        let others = (0..3).filter(move |&k| k != main);
        let direction = others.clone().map(Dimension::Axis).collect();
        let whole_point = (0..3).map(Dimension::Point).collect();
        let groups: Vec<Vec<Dimension>> = match self.kind {
            Kind::Plane => vec![direction, vec![Dimension::Point(main)]],
            Kind::Sphere => vec![vec![Dimension::Radius], whole_point],
            Kind::Cylinder => {
                let across = others.map(Dimension::Point).collect();
                vec![direction, vec![Dimension::Radius], across]
            }
            Kind::Cone => vec![direction, vec![Dimension::Opening], whole_point],
            Kind::Torus => {
                let radii = vec![Dimension::Radius, Dimension::MajorRadius];
                vec![direction, radii, whole_point]
            }
        };
        groups.concat()
    }

    /// The distance of a point from the shape, with a sign for the side.
    pub fn signed_distance(&self, point: &Vector) -> f64 {
        let offset = point - Vector::from(self.point);
        let axis = Vector::from(self.axis).normalize();
        let height = offset.dot(&axis);
        let from_axis = offset.cross(&axis).norm();
        match self.kind {
            Kind::Plane => height,
            Kind::Sphere => offset.norm() - self.radius,
            Kind::Cylinder => from_axis - self.radius,
            Kind::Cone => {
                (from_axis - height.abs() * self.opening.sqrt()) / (1.0 + self.opening).sqrt()
            }
            Kind::Torus => (from_axis - self.major_radius).hypot(height) - self.radius,
        }
    }

    /// The largest distance of the points; infinite for a model that makes no sense.
    pub fn distance<'a>(&self, points: impl IntoIterator<Item = &'a Vector>) -> f64 {
        let is_degenerate = match self.kind {
            Kind::Plane => false,
            Kind::Sphere | Kind::Cylinder => self.radius <= 0.0,
            Kind::Cone => self.opening <= 0.0,
            Kind::Torus => self.radius <= 0.0 || self.major_radius == 0.0,
        };
        let distances = points.into_iter().map(|p| self.signed_distance(p).abs());
        // In the total order, NaN lies above every number.
        match distances.max_by(f64::total_cmp) {
            Some(largest) if !largest.is_nan() && !is_degenerate => largest,
            _ => f64::INFINITY,
        }
    }
}

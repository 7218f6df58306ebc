//! Boxes in space.

use crate::model::numbers::Vector;

/// A box with sides along the axes.
#[derive(Debug, Clone, Copy)]
pub struct Cuboid {
    pub low: Vector,
    pub high: Vector,
}

impl Cuboid {
    /// Between two opposite corners, of which the first is lower in each coordinate.
    pub fn new(low: Vector, high: Vector) -> Self {
        Self { low, high }
    }

    /// The smallest that holds the points.
    pub fn around(points: impl Iterator<Item = Vector>) -> Self {
        let mut low = Vector::repeat(f64::INFINITY);
        let mut high = -low;
        for point in points {
            low = low.inf(&point);
            high = high.sup(&point);
        }
        Self { low, high }
    }

    /// The distance between opposite corners.
    pub fn diagonal(&self) -> f64 {
        (self.high - self.low).norm()
    }

    /// The point halfway between opposite corners.
    pub fn centre(&self) -> Vector {
        (self.low + self.high) / 2.0
    }

    /// Its part in the plane z = 0, if only two coordinates are wanted.
    pub fn in_dimension(mut self, dimension: usize) -> Self {
        if dimension == 2 {
            self.low.z = 0.0;
            self.high.z = 0.0;
        }
        self
    }

    /// Wider by a margin on each side.
    pub fn grown(&self, margin: f64) -> Self {
        Self::new(self.low.add_scalar(-margin), self.high.add_scalar(margin))
    }

    /// Whether the point is inside or on a side.
    pub fn contains(&self, point: &Vector) -> bool {
        (0..3).all(|axis| self.low[axis] <= point[axis] && point[axis] <= self.high[axis])
    }

    /// Whether all of another box is inside.
    pub fn holds(&self, other: &Self) -> bool {
        self.contains(&other.low) && self.contains(&other.high)
    }

    /// The smallest that holds both.
    pub fn with(&self, other: &Self) -> Self {
        Self::new(self.low.inf(&other.low), self.high.sup(&other.high))
    }

    /// Whether it lies in the plane z = 0.
    pub fn is_flat(&self) -> bool {
        self.low.z == 0.0 && self.high.z == 0.0
    }
}

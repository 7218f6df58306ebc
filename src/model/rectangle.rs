//! Boxes in the plane of the parameters.

/// The points between two corners, sides included.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rectangle {
    pub low: [f64; 2],
    pub high: [f64; 2],
}

impl Rectangle {
    /// The smallest that holds the points. Without points it is empty, and meets nothing.
    pub fn around(points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut low = [f64::INFINITY; 2];
        let mut high = [f64::NEG_INFINITY; 2];
        for point in points {
            for axis in 0..2 {
                low[axis] = low[axis].min(point[axis]);
                high[axis] = high[axis].max(point[axis]);
            }
        }
        Self { low, high }
    }

    /// The smallest that holds both.
    pub fn union(&self, other: &Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// Wider by a margin on each side.
    pub fn grown(&self, margin: [f64; 2]) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis] - margin[axis]),
            high: [0, 1].map(|axis| self.high[axis] + margin[axis]),
        }
    }

    /// The length of each side.
    pub fn size(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.high[axis] - self.low[axis])
    }

    /// The point that lies these shares of the way along the sides.
    pub fn at(&self, shares: [f64; 2]) -> [f64; 2] {
        let size = self.size();
        [0, 1].map(|axis| self.low[axis] + shares[axis] * size[axis])
    }

    /// The point in the middle.
    pub fn centre(&self) -> [f64; 2] {
        self.at([0.5; 2])
    }

    /// The nearest point of the rectangle.
    pub fn clamp(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| point[axis].max(self.low[axis]).min(self.high[axis]))
    }

    /// Whether the point is inside or on a side.
    pub fn contains(&self, point: [f64; 2]) -> bool {
        (0..2).all(|axis| self.low[axis] <= point[axis] && point[axis] <= self.high[axis])
    }

    /// Whether the two share a point.
    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }
}

//! The part of a mesh that lies in a box, by cutting at each of its six sides in turn.

use itertools::Itertools;

use super::cuboid::Cuboid;
use super::scene::{Mesh, Vertex};
use crate::model::numbers::Vector;

/// The half of space on the inner side of one side of a box.
struct HalfSpace {
    axis: usize,
    level: f64,
    /// 1 if the inside is above the level, and -1 if it is below.
    inward: f64,
}

impl HalfSpace {
    fn all_of(bounds: &Cuboid) -> Vec<Self> {
        let mut halves = Vec::new();
        for axis in 0..3 {
            for (level, inward) in [(bounds.low[axis], 1.0), (bounds.high[axis], -1.0)] {
                halves.push(Self {
                    axis,
                    level,
                    inward,
                });
            }
        }
        halves
    }

    fn holds(&self, point: &Vector) -> bool {
        self.inward * (point[self.axis] - self.level) >= 0.0
    }

    /// The point between two others where a segment passes in or out.
    fn crossing(&self, from: &Vector, to: &Vector) -> Vector {
        let share = (self.level - from[self.axis]) / (to[self.axis] - from[self.axis]);
        from.lerp(to, share)
    }

    /// The part of a convex polygon.
    fn polygon(&self, polygon: &[Vertex]) -> Vec<Vertex> {
        let mut kept = Vec::new();
        for (from, to) in polygon.iter().circular_tuple_windows() {
            if self.holds(&from.point) {
                kept.push(*from);
            }
            if self.holds(&from.point) != self.holds(&to.point) {
                let point = self.crossing(&from.point, &to.point);
                kept.push(Vertex { point, ..*from });
            }
        }
        kept
    }

    /// The parts of a line that runs through some points.
    fn lines(&self, line: &[Vector]) -> Vec<Vec<Vector>> {
        let mut parts = Vec::new();
        let mut part = Vec::new();
        for (k, point) in line.iter().enumerate() {
            if k > 0 && self.holds(&line[k - 1]) != self.holds(point) {
                part.push(self.crossing(&line[k - 1], point));
            }
            if self.holds(point) {
                part.push(*point);
            } else if !part.is_empty() {
                parts.push(std::mem::take(&mut part));
            }
        }
        parts.push(part);
        parts.retain(|part| part.len() > 1);
        parts
    }
}

impl Mesh {
    /// Cuts away what is outside a box.
    pub fn clip(&mut self, bounds: &Cuboid) {
        let halves = HalfSpace::all_of(bounds);
        for triangle in std::mem::take(&mut self.triangles) {
            let corners = triangle.map(|corner| self.vertices[corner]);
            if corners.iter().all(|corner| bounds.contains(&corner.point)) {
                self.triangles.push(triangle);
                continue;
            }
            let mut polygon = corners.to_vec();
            for half in &halves {
                polygon = half.polygon(&polygon);
            }
            let positions = polygon
                .into_iter()
                .map(|vertex| self.add(vertex))
                .collect_vec();
            self.add_fan(&positions);
        }
        self.prune();
        for half in &halves {
            self.edges = self
                .edges
                .iter()
                .flat_map(|line| half.lines(line))
                .collect();
        }
    }
}

//! Edges on a plane, which need no tracing.

use itertools::Itertools;

use super::enclose::Lift;
use super::path::Path;
use crate::linalg::Dense;
use crate::model::face::PARAMETER_ROUNDING;
use crate::model::numbers::Vector;
use crate::model::pieces::{Piece, Weighted, projected};
use crate::model::segment::{Handle, Segment};

/// A parallelogram. Its parameters are affine functions, which carry a curve by its control points.
pub struct Flat {
    corner: Vector,
    pub tangents: [Vector; 2],
    low: [f64; 2],
}

impl Flat {
    /// None for any other surface.
    pub fn of(grid: &Dense<Piece>) -> Option<Self> {
        let [piece] = &grid.entries[..] else {
            return None;
        };
        let net: [Weighted; 4] = piece.net.entries[..].try_into().ok()?;
        let [corner, along, down, opposite] = net.map(projected);
        let twist = (corner + opposite - along - down).norm();
        let is_flat = twist <= PARAMETER_ROUNDING * (corner.amax() + opposite.amax() + down.amax());
        let size = piece.cell.size();
        (is_flat && net.iter().map(|point| point[3]).all_equal()).then(|| Self {
            corner,
            tangents: [(down - corner) / size[0], (along - corner) / size[1]],
            low: piece.cell.low,
        })
    }

    fn normal(&self) -> Vector {
        self.tangents[0].cross(&self.tangents[1])
    }

    /// A control point in the parameters: offset = u a + v b for the tangents a and b, solved by
    /// Cramer's rule.
    fn handle(&self, point: Weighted) -> Handle {
        let offset = projected(point) - self.corner;
        let dual = self.normal() / self.normal().norm_squared();
        let u = offset.cross(&self.tangents[1]).dot(&dual);
        let v = self.tangents[0].cross(&offset).dot(&dual);
        Handle {
            point: [self.low[0] + u, self.low[1] + v],
            weight: point[3],
        }
    }

    /// The loop of these edges in the parameters.
    pub fn lift(&self, paths: &[Path]) -> Lift {
        let segment = |piece: &Vec<Weighted>| Segment {
            handles: piece.iter().map(|&point| self.handle(point)).collect(),
        };
        let pieces = paths.iter().flat_map(|path| &path.pieces);
        Lift::closed(pieces.map(segment).collect())
    }

    /// The greatest distance of the points from the plane.
    pub fn gap(&self, points: &[Vector]) -> f64 {
        let normal = self.normal().normalize();
        let distance = |point: &Vector| normal.dot(&(point - self.corner)).abs();
        points.iter().map(distance).fold(0.0, f64::max)
    }
}

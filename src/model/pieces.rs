//! A spline surface in floating point, as a grid of Bézier pieces.

use smallvec::SmallVec;

use super::numbers::Vector;
use super::rectangle::Rectangle;
use crate::linalg::Dense;

/// A control point (wx, wy, wz, w) of weight w.
pub type Weighted = [f64; 4];

/// One polynomial piece of a spline surface.
#[derive(Debug, Clone)]
pub struct Piece {
    /// The spline's parameters that the piece's own, from 0 to 1, stand for.
    pub cell: Rectangle,
    /// The first parameter runs down the rows.
    pub net: Dense<Weighted>,
}

/// A point of a surface, and its derivatives by the two parameters of the spline.
#[derive(Debug, Clone, Copy)]
pub struct Jet {
    pub point: Vector,
    pub tangents: [Vector; 2],
}

/// The value and the derivative of a polynomial curve in Bézier form, by de Casteljau's scheme.
pub fn value_and_slope(points: &[Weighted], t: f64) -> [Weighted; 2] {
    let degree = points.len() - 1;
    let mut points = SmallVec::<[Weighted; 8]>::from_slice(points);
    let mut slope = [0.0; 4];
    for level in (1..=degree).rev() {
        for i in 0..level {
            let next = points[i + 1];
            let point = &mut points[i];
            for k in 0..4 {
                slope[k] = next[k] - point[k];
                point[k] += t * slope[k];
            }
        }
    }
    [points[0], slope.map(|x| x * degree as f64)]
}

/// The point in space that a weighted point stands for.
pub fn projected([x, y, z, weight]: Weighted) -> Vector {
    Vector::new(x / weight, y / weight, z / weight)
}

/// The derivative of the projected point, by the quotient rule.
pub fn projected_slope(value: Weighted, slope: Weighted) -> Vector {
    let coordinate = |k: usize| (slope[k] - value[k] * slope[3] / value[3]) / value[3];
    Vector::new(coordinate(0), coordinate(1), coordinate(2))
}

impl Piece {
    /// At parameters of the spline, which should lie in the cell.
    pub fn jet(&self, parameters: [f64; 2]) -> Jet {
        let size = self.cell.size().map(|side| side.max(f64::MIN_POSITIVE));
        let [u, v] = [0, 1].map(|axis| (parameters[axis] - self.cell.low[axis]) / size[axis]);
        let mut values = SmallVec::<[Weighted; 8]>::new();
        let mut slopes = SmallVec::<[Weighted; 8]>::new();
        for row in 0..self.net.rows {
            let [value, slope] = value_and_slope(self.net.row(row), v);
            values.push(value);
            slopes.push(slope);
        }
        let [value, by_u] = value_and_slope(&values, u);
        let [by_v, _] = value_and_slope(&slopes, u);
        Jet {
            point: projected(value),
            tangents: [
                projected_slope(value, by_u) / size[0],
                projected_slope(value, by_v) / size[1],
            ],
        }
    }
}

/// The piece whose cell holds the parameters, or the nearest.
pub fn piece_at(grid: &Dense<Piece>, [u, v]: [f64; 2]) -> &Piece {
    let before = grid
        .entries
        .partition_point(|piece| piece.cell.high[0] <= u);
    let row = grid.row((before / grid.columns).min(grid.rows - 1));
    let column = row.partition_point(|piece| piece.cell.high[1] <= v);
    &row[column.min(grid.columns - 1)]
}

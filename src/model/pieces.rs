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

/// A Bernstein polynomial and its derivative, at one parameter.
#[derive(Clone, Copy, Default)]
struct Share {
    value: f64,
    slope: f64,
}

/// The Bernstein polynomials for so many control points, raised one degree at a time.
fn bernstein(count: usize, t: f64) -> SmallVec<[Share; 8]> {
    let mut all = SmallVec::<[Share; 8]>::from_elem(Share::default(), count);
    let shares = all.as_mut_slice();
    shares[0].value = 1.0;
    for degree in 1..count {
        let mut before = 0.0;
        for share in &mut shares[..=degree] {
            let own = share.value;
            share.value = (1.0 - t) * own + t * before;
            share.slope = degree as f64 * (before - own);
            before = own;
        }
    }
    all
}

/// The value and the derivative of the sum of the points with these shares.
fn combination(points: &[Weighted], shares: &[Share]) -> [Weighted; 2] {
    let [mut value, mut slope] = [[0.0; 4]; 2];
    for (point, share) in points.iter().zip(shares) {
        for k in 0..4 {
            value[k] += share.value * point[k];
            slope[k] += share.slope * point[k];
        }
    }
    [value, slope]
}

/// The value and the derivative of a polynomial curve in Bézier form.
pub fn value_and_slope(points: &[Weighted], t: f64) -> [Weighted; 2] {
    combination(points, &bernstein(points.len(), t))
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
        let down = bernstein(self.net.rows, u);
        let along = bernstein(self.net.columns, v);
        let [mut value, mut by_u, mut by_v] = [[0.0; 4]; 3];
        for (row, share) in self.net.entries.chunks(self.net.columns).zip(&down) {
            let [row_value, row_slope] = combination(row, &along);
            for k in 0..4 {
                value[k] += share.value * row_value[k];
                by_u[k] += share.slope * row_value[k];
                by_v[k] += share.value * row_slope[k];
            }
        }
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
    // The pieces of a row share their range of u, so those that end before u are whole rows.
    let pieces = &grid.entries;
    let before = pieces.partition_point(|piece| piece.cell.high[0] <= u);
    let row = grid.row((before / grid.columns).min(grid.rows - 1));
    let column = row.partition_point(|piece| piece.cell.high[1] <= v);
    &row[column.min(grid.columns - 1)]
}

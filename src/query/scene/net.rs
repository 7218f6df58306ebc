//! Polynomials in two parameters, by their Bernstein coefficients over a rectangle.
//!
//! On the rectangle such a polynomial lies between its least and its greatest coefficient, and the
//! differences of neighbouring coefficients, times the degree, are the coefficients of a
//! derivative. Halving the rectangle brings the coefficients four times closer to the values.

use itertools::iproduct;
use smallvec::SmallVec;

use crate::linalg::Dense;
use crate::model::Rectangle;

/// The parameters of a whole Bézier piece.
pub const UNIT_SQUARE: Rectangle = Rectangle {
    low: [0.0; 2],
    high: [1.0; 2],
};

/// N polynomials of one bidegree.
#[derive(Clone)]
pub struct Net<const N: usize> {
    /// The first parameter runs down the rows.
    pub coefficients: Dense<[f64; N]>,
    /// The part of the unit square that they are written over.
    pub area: Rectangle,
}

/// The values of N polynomials, and their derivatives along the two sides of the area.
pub struct Linearization<const N: usize> {
    pub value: [f64; N],
    pub slopes: [[f64; N]; 2],
}

impl<const N: usize> Net<N> {
    /// Over the unit square.
    pub fn new(coefficients: Dense<[f64; N]>) -> Self {
        Self {
            coefficients,
            area: UNIT_SQUARE,
        }
    }

    /// The degree in each parameter.
    pub fn degrees(&self) -> [usize; 2] {
        [self.coefficients.rows - 1, self.coefficients.columns - 1]
    }

    /// The coefficients in no particular order.
    pub fn entries(&self) -> impl Iterator<Item = &[f64; N]> + Clone {
        self.coefficients.entries.iter()
    }

    /// The positions of all coefficients that have one before them along an axis, with that one's.
    fn neighbours(&self, axis: usize) -> impl Iterator<Item = [(usize, usize); 2]> + use<N> {
        let [down, along] = if axis == 0 { [1, 0] } else { [0, 1] };
        let Dense { rows, columns, .. } = self.coefficients;
        iproduct!(down..rows, along..columns).map(move |(i, j)| [(i - down, j - along), (i, j)])
    }

    /// Each coefficient less the one before it along an axis.
    pub fn differences(&self, axis: usize) -> impl Iterator<Item = [f64; N]> {
        self.neighbours(axis).map(|[before, after]| {
            std::array::from_fn(|k| self.coefficients[after][k] - self.coefficients[before][k])
        })
    }

    /// The parts before and after a share of one side, by de Casteljau's scheme.
    pub fn split(&self, axis: usize, share: f64) -> [Self; 2] {
        let mut before = self.clone();
        let mut after = self.clone();
        let cut = self.area.at([share; 2])[axis];
        before.area.high[axis] = cut;
        after.area.low[axis] = cut;

        let degree = self.degrees()[axis];
        for line in 0..=self.degrees()[1 - axis] {
            let at = |k: usize| if axis == 0 { (k, line) } else { (line, k) };
            let points = &mut after.coefficients;
            for level in 1..=degree {
                for k in 0..=degree - level {
                    points[at(k)] = between(points[at(k)], points[at(k + 1)], share);
                }
                before.coefficients[at(level)] = points[at(0)];
            }
        }
        [before, after]
    }

    /// The polynomials on one side of the area: where a parameter is least, or greatest.
    pub fn side(&self, axis: usize, end: End) -> Self {
        let mut area = self.area;
        let line = match end {
            End::Low => 0,
            End::High => self.degrees()[axis],
        };
        area.low[axis] = end.of(&self.area, axis);
        area.high[axis] = area.low[axis];
        Self {
            coefficients: line_of(&self.coefficients, axis, line),
            area,
        }
    }

    /// At the point that lies these shares of the way along the sides of the area.
    pub fn linearization(&self, shares: [f64; 2]) -> Linearization<N> {
        let mut values = SmallVec::<[[f64; N]; 8]>::new();
        let mut slopes = SmallVec::<[[f64; N]; 8]>::new();
        for row in 0..self.coefficients.rows {
            let [value, slope] = value_and_slope(self.coefficients.row(row), shares[1]);
            values.push(value);
            slopes.push(slope);
        }
        let [value, down] = value_and_slope(&values, shares[0]);
        let [along, _] = value_and_slope(&slopes, shares[0]);
        Linearization {
            value,
            slopes: [down, along],
        }
    }
}

/// One of the two ends of a parameter's range.
#[derive(Clone, Copy)]
pub enum End {
    Low,
    High,
}

impl End {
    /// That end of a side of a rectangle.
    pub fn of(self, area: &Rectangle, axis: usize) -> f64 {
        match self {
            Self::Low => area.low[axis],
            Self::High => area.high[axis],
        }
    }
}

/// The row (for axis 0) or the column of a net at which the parameter of that axis is fixed.
pub fn line_of<T: Clone>(net: &Dense<T>, axis: usize, line: usize) -> Dense<T> {
    match axis {
        0 => net.block(line..line + 1, 0..net.columns),
        _ => net.block(0..net.rows, line..line + 1),
    }
}

fn between<const N: usize>(from: [f64; N], to: [f64; N], share: f64) -> [f64; N] {
    std::array::from_fn(|k| from[k] + share * (to[k] - from[k]))
}

/// Of polynomials in one parameter. The last two points of de Casteljau's scheme span the tangent.
fn value_and_slope<const N: usize>(coefficients: &[[f64; N]], share: f64) -> [[f64; N]; 2] {
    let degree = coefficients.len() - 1;
    if degree == 0 {
        return [coefficients[0], [0.0; N]];
    }
    let mut points = SmallVec::<[[f64; N]; 8]>::from_slice(coefficients);
    for last in (1..degree).rev() {
        for k in 0..=last {
            points[k] = between(points[k], points[k + 1], share);
        }
    }
    let slope = std::array::from_fn(|k| (points[1][k] - points[0][k]) * degree as f64);
    [between(points[0], points[1], share), slope]
}

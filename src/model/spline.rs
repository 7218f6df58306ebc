//! B-spline and NURBS surfaces with exact numbers, and their Bézier pieces.

use itertools::{Itertools, iproduct};
use num_traits::Zero;

use super::knots::{Knots, Span};
use super::numbers::{Cleared, to_float};
use super::pieces::{Piece, Weighted};
use super::rectangle::Rectangle;
use crate::arith::{BigInt, Rational, integer};
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::surface::{ControlPoint, Patch};

/// A tensor product spline. The first parameter runs down the rows of the net.
#[derive(Debug, Clone, PartialEq)]
pub struct Spline {
    pub knots: [Knots; 2],
    pub net: Dense<ControlPoint>,
}

/// A control point in floating point.
pub fn weighted(point: &ControlPoint) -> Weighted {
    let weight = to_float(&point.weight);
    let [x, y, z] = point.position.each_ref().map(to_float);
    [x * weight, y * weight, z * weight, weight]
}

/// The sum of the points, each times its share.
pub fn blend(shares: &[f64], points: impl IntoIterator<Item = Weighted>) -> Weighted {
    let mut sum = [0.0; 4];
    for (share, point) in shares.iter().zip(points) {
        for k in 0..4 {
            sum[k] += share * point[k];
        }
    }
    sum
}

/// The net `down * net * along^T`, where the points are taken with their weights.
pub fn blend_exactly(
    down: &Dense<Rational>,
    net: &Dense<ControlPoint>,
    along: &Dense<Rational>,
) -> Result<Dense<ControlPoint>> {
    // The products are taken in integers, so that only the results need a gcd.
    let down = ClearedMatrix::new(down);
    let along = ClearedMatrix::new(&along.transpose());
    let weights = ClearedMatrix::new(&net.map(|point| point.weight.clone()));
    let blended =
        |numbers: &Dense<BigInt>| product(&product(&down.numerators, numbers), &along.numerators);
    let new_weights = blended(&weights.numerators);
    ensure!(
        !new_weights.entries.iter().any(Zero::is_zero),
        "a weight is zero"
    );
    // These lack the denominators of the weights and the shares, as `new_weights` does, so those
    // cancel in the positions.
    let coordinates = [0, 1, 2].map(|k| {
        let positions = ClearedMatrix::new(&net.map(|point| point.position[k].clone()));
        let with_weights = Dense::from_fn(net.rows, net.columns, |i, j| {
            &positions.numerators[(i, j)] * &weights.numerators[(i, j)]
        });
        ClearedMatrix {
            numerators: blended(&with_weights),
            denominator: positions.denominator,
        }
    });
    let weight_denominator = weights.denominator * down.denominator * along.denominator;
    let point = |i: usize, j: usize| {
        let weight = &new_weights[(i, j)];
        let unweighted = |x: &ClearedMatrix| {
            integer::fraction(x.numerators[(i, j)].clone(), weight * &x.denominator)
        };
        ControlPoint {
            position: coordinates.each_ref().map(unweighted),
            weight: integer::fraction(weight.clone(), weight_denominator.clone()),
        }
    };
    Ok(Dense::from_fn(new_weights.rows, new_weights.columns, point))
}

/// A matrix of rationals over one denominator.
struct ClearedMatrix {
    numerators: Dense<BigInt>,
    denominator: BigInt,
}

impl ClearedMatrix {
    fn new(matrix: &Dense<Rational>) -> Self {
        let cleared = Cleared::new(&matrix.entries);
        let numerators = Dense {
            rows: matrix.rows,
            columns: matrix.columns,
            entries: cleared.numerators,
        };
        Self {
            numerators,
            denominator: cleared.denominator,
        }
    }
}

fn product(left: &Dense<BigInt>, right: &Dense<BigInt>) -> Dense<BigInt> {
    Dense::from_fn(left.rows, right.columns, |i, j| {
        (0..left.columns)
            .map(|k| &left[(i, k)] * &right[(k, j)])
            .sum()
    })
}

impl Spline {
    /// Checks that the net fits the knots.
    pub fn new(knots: [Knots; 2], net: Dense<ControlPoint>) -> Result<Self> {
        let [rows, columns] = knots.each_ref().map(Knots::points);
        ensure!(
            net.rows == rows && net.columns == columns && net.entries.len() == rows * columns,
            "expected {rows} x {columns} control points, but there are {}",
            net.entries.len()
        );
        ensure!(
            net.entries.iter().all(|point| !point.weight.is_zero()),
            "a weight is zero"
        );
        Ok(Self { knots, net })
    }

    /// The spline of one piece, with parameters from 0 to 1.
    pub fn from_patch(patch: &Patch) -> Self {
        let net = patch.net.clone();
        let knots = [net.rows, net.columns].map(|points| Knots::unit(points - 1));
        Self { knots, net }
    }

    /// The range of the parameters.
    pub fn domain(&self) -> Rectangle {
        let corner = |end: usize| [0, 1].map(|axis| to_float(&self.knots[axis].range()[end]));
        Rectangle {
            low: corner(0),
            high: corner(1),
        }
    }

    /// The Bézier patch over a span of each parameter.
    pub fn patch(&self, spans: [&Span; 2]) -> Result<Patch> {
        let [rows, columns] = [0, 1].map(|axis| {
            let first = spans[axis].first_point;
            first..first + self.knots[axis].degree() + 1
        });
        let [down, along] = [0, 1].map(|axis| self.knots[axis].exact_shares(spans[axis]));
        let block = self.net.block(rows, columns);
        Patch::new(blend_exactly(&down, &block, &along)?)
    }

    /// Every Bézier piece in floating point, with a row for each span of the first parameter.
    pub fn pieces(&self) -> Dense<Piece> {
        let net = self.net.map(weighted);
        let [down, along] = self.knots.each_ref().map(FloatSpan::all);
        let entries = iproduct!(&down, &along)
            .map(|(down, along)| piece(&net, down, along))
            .collect();
        Dense {
            rows: down.len(),
            columns: along.len(),
            entries,
        }
    }
}

/// A span with what turns its control points into Bézier points.
pub struct FloatSpan {
    pub first_point: usize,
    pub range: [f64; 2],
    pub shares: Dense<f64>,
}

impl FloatSpan {
    /// One for each span of the knots.
    pub fn all(knots: &Knots) -> Vec<Self> {
        let rounded = |span: &Span| Self {
            first_point: span.first_point,
            range: span.range.each_ref().map(to_float),
            shares: knots.float_shares(span),
        };
        knots.spans().iter().map(rounded).collect_vec()
    }
}

/// The piece over two spans: first each row is turned into Bézier points, and then each column.
fn piece(net: &Dense<Weighted>, down: &FloatSpan, along: &FloatSpan) -> Piece {
    let rows = down.shares.rows;
    let columns = along.shares.rows;
    let halfway = Dense::from_fn(rows, columns, |i, j| {
        let points = &net.row(down.first_point + i)[along.first_point..];
        blend(along.shares.row(j), points.iter().copied())
    });
    Piece {
        cell: Rectangle {
            low: [down.range[0], along.range[0]],
            high: [down.range[1], along.range[1]],
        },
        net: Dense::from_fn(rows, columns, |i, j| {
            blend(down.shares.row(i), (0..rows).map(|row| halfway[(row, j)]))
        }),
    }
}

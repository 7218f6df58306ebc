//! Splits B-spline and NURBS surfaces exactly into Bézier patches, by blossoming.

use itertools::{Itertools, iproduct};
use num_traits::Zero;

use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::surface::{ControlPoint, Patch};

type Homogeneous = [Rational; 4];

pub struct Knots {
    degree: usize,
    values: Vec<Rational>,
}

impl Knots {
    /// For this many control points.
    pub fn new(degree: usize, points: usize, values: Vec<Rational>) -> Result<Self> {
        ensure!(
            degree >= 1 && points > degree,
            "degree {degree} does not fit {points} control points"
        );
        limits::SURFACE_SIZE.admit(2 * degree)?;
        ensure!(
            values.len() == points + degree + 1,
            "{points} control points of degree {degree} need {} knots, but there are {}",
            points + degree + 1,
            values.len()
        );
        ensure!(values.is_sorted(), "the knots decrease");
        ensure!(
            values[degree] < values[points],
            "the knots leave no interval for the parameter"
        );
        Ok(Self { degree, values })
    }

    /// The i with a nonempty interval from knot i to knot i + 1.
    fn spans(&self) -> Vec<usize> {
        (self.degree..self.values.len() - self.degree - 1)
            .filter(|&i| self.values[i] < self.values[i + 1])
            .collect()
    }

    /// Bézier point k is the blossom at k copies of the span's end and otherwise its start.
    fn bezier_points(&self, span: usize, controls: &[Homogeneous]) -> Vec<Homogeneous> {
        let blossom = |k: usize| {
            let mut points = controls.to_vec();
            for level in 1..=self.degree {
                let x = &self.values[span + usize::from(level <= k)];
                let blend = |(i, (a, b)): (usize, (&Homogeneous, &Homogeneous))| {
                    let (low, high) = (
                        &self.values[span - self.degree + level + i],
                        &self.values[span + 1 + i],
                    );
                    let share = (x - low) / (high - low);
                    std::array::from_fn(|c| &a[c] + (&b[c] - &a[c]) * &share)
                };
                points = points
                    .iter()
                    .tuple_windows()
                    .enumerate()
                    .map(blend)
                    .collect();
            }
            points.swap_remove(0)
        };
        (0..=self.degree).map(blossom).collect()
    }

    fn convert_rows(&self, span: usize, net: &Dense<Homogeneous>) -> Dense<Homogeneous> {
        Dense {
            entries: (0..net.rows)
                .flat_map(|i| self.bezier_points(span, net.row(i)))
                .collect(),
            ..*net
        }
    }
}

/// One patch for each pair of spans, the second varying fastest. `down` belongs to the row index of the net.
pub fn split_into_patches(
    net: &Dense<ControlPoint>,
    down: &Knots,
    along: &Knots,
    cx: &Context,
) -> Result<Vec<Patch>> {
    let net = net.map(ControlPoint::homogeneous);
    let patch = |(i, j): (usize, usize)| {
        cx.check()?;
        let block = net.block(i - down.degree..i + 1, j - along.degree..j + 1);
        let bezier = down
            .convert_rows(i, &along.convert_rows(j, &block).transpose())
            .transpose();
        Patch::new(bezier.try_map(|point| -> Result<_> {
            ensure!(!point[3].is_zero(), "a weight is zero");
            Ok(ControlPoint {
                position: std::array::from_fn(|k| &point[k] / &point[3]),
                weight: point[3].clone(),
            })
        })?)
    };
    iproduct!(down.spans(), along.spans()).map(patch).collect()
}

//! Moves some dimensions of a model until it is as close to the points as they allow.

use nalgebra::{DMatrix, DVector};

use super::model::{Dimension, Model};
use crate::approximate::least_squares::{augmented, solve, with_scaled_rows};
use crate::model::numbers::Vector;

/// From a fair guess Gauss-Newton converges in a few steps.
const MOST_STEPS: usize = 12;
/// A step that does not help is halved up to this often.
const MOST_HALVINGS: i32 = 4;
/// The steps stop when one leaves more than this share of the distance.
const STALLED: f64 = 0.95;
/// The rounds of Lawson's reweighting; these come within some percent of the least maximum.
const LAWSON_ROUNDS: usize = 20;
/// The step of a difference quotient, relative to the size of what it changes.
const DIFFERENCE: f64 = 1e-6;

/// Points to which models are adjusted.
pub struct Adjustment {
    pub points: Vec<Vector>,
    /// The size of the set of points.
    pub size: f64,
}

impl Adjustment {
    /// The least sum of squares of the distances, by Gauss-Newton steps in the `free` dimensions.
    pub fn least_squares(&self, mut model: Model<f64>, free: &[Dimension]) -> Model<f64> {
        let equal = DVector::repeat(self.points.len(), 1.0);
        let mut distance = self.distances(&model).norm();
        for _ in 0..MOST_STEPS {
            let Some(step) = self.step(&model, free, &equal) else {
                break;
            };
            let shorter = (0..=MOST_HALVINGS).map(|k| moved(model, free, &(&step / 2_f64.powi(k))));
            let mut measured = shorter.map(|next| (next, self.distances(&next).norm()));
            let Some((next, closer)) = measured.find(|&(_, closer)| closer < distance) else {
                break;
            };
            model = next;
            if closer > STALLED * distance {
                break;
            }
            distance = closer;
        }
        model
    }

    /// From the least squares towards the least maximum, by Lawson's method: each round multiplies
    /// the weight of a point by its distance.
    pub fn least_maximum(&self, mut model: Model<f64>, free: &[Dimension]) -> Model<f64> {
        let mut best = model;
        let mut weights = DVector::repeat(self.points.len(), 1.0);
        for _ in 0..LAWSON_ROUNDS {
            weights.component_mul_assign(&self.distances(&model).abs());
            weights /= weights.mean();
            let Some(step) = self.step(&model, free, &weights) else {
                break;
            };
            model = moved(model, free, &step);
            if model.distance(&self.points) < best.distance(&self.points) {
                best = model;
            }
        }
        best
    }

    fn distances(&self, model: &Model<f64>) -> DVector<f64> {
        let distances = self.points.iter().map(|point| model.signed_distance(point));
        DVector::from_iterator(self.points.len(), distances)
    }

    /// The change of the free dimensions that solves the linearized problem.
    fn step(
        &self,
        model: &Model<f64>,
        free: &[Dimension],
        weights: &DVector<f64>,
    ) -> Option<DVector<f64>> {
        if free.is_empty() {
            return None;
        }
        let derivatives: Vec<_> = free.iter().map(|&d| self.derivative(model, d)).collect();
        let system = augmented(DMatrix::from_columns(&derivatives), &-self.distances(model));
        solve(with_scaled_rows(system, &weights.map(f64::sqrt)))
    }

    /// How the distances change with one dimension, by a central difference.
    fn derivative(&self, model: &Model<f64>, dimension: Dimension) -> DVector<f64> {
        let size = match dimension {
            Dimension::Axis(_) => 1.0,
            Dimension::Opening => model.opening,
            _ => self.size,
        };
        let step = DIFFERENCE * size;
        let [above, below] = [step, -step].map(|change| {
            let mut changed = *model;
            *changed.entry(dimension) += change;
            self.distances(&changed)
        });
        (above - below) / (2.0 * step)
    }
}

fn moved(mut model: Model<f64>, free: &[Dimension], step: &DVector<f64>) -> Model<f64> {
    for (&dimension, change) in free.iter().zip(step) {
        *model.entry(dimension) += change;
    }
    model
}

//! Finds a shape near the samples, and gives its dimensions few digits.
//!
//! The dimensions are fixed one at a time, each at the shortest number for which the others can
//! still make up. A first pass takes only short numbers that fit about as well as any, which are
//! those that the data were rounded from. A second pass gives the remaining dimensions as many
//! digits as the tolerance demands.

use itertools::Itertools;

use super::adjust::Adjustment;
use super::guess::guess;
use super::model::{Dimension, Kind, Model};
use super::shape::Shape;
use crate::approximate::local::exactly;
use crate::approximate::samples::Samples;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::{to_float, whole};

/// A model has at most seven dimensions, so this many points are plenty to adjust it to.
const ADJUSTED_POINTS: usize = 150;
/// The least maximum of the distances is seldom below this share of that of the least squares.
const GAIN_OF_LEAST_MAXIMUM: f64 = 0.3;
/// The shape that data were rounded from is at most this many times further off than the best.
const NOISE_FACTOR: f64 = 30.0;
/// The significant digits of a short number.
const SHORT_DIGITS: i32 = 5;
/// The significant digits that give back any floating-point number.
const ALL_DIGITS: i32 = 17;
/// Directions and openings are ratios, and may be fractions with a denominator up to this.
const LARGEST_DENOMINATOR: i64 = 16;

impl Shape {
    /// A shape of one kind within `tolerance` of the samples. Short dimensions may use this `share`
    /// of the room that the best fit leaves.
    pub fn near(
        kind: Kind,
        samples: &Samples,
        tolerance: f64,
        share: f64,
        cx: &Context,
    ) -> Result<Option<Self>> {
        let Some(mut search) = Search::best(kind, samples, tolerance) else {
            return Ok(None);
        };
        let best = search.model.distance(samples.points());
        let allowed = best + share * (tolerance - best);
        let noise = (NOISE_FACTOR * best).max(samples.resolution());
        for (distance, digits) in [(noise.min(allowed), SHORT_DIGITS), (allowed, ALL_DIGITS)] {
            for dimension in search.free.clone() {
                cx.check()?;
                search.shorten(dimension, digits, distance);
            }
        }
        Ok(Some(search.finish()))
    }
}

/// A model of which some dimensions are fixed at exact numbers.
struct Search<'a> {
    samples: &'a Samples,
    adjustment: Adjustment,
    model: Model<f64>,
    free: Vec<Dimension>,
    fixed: Vec<(Dimension, Rational)>,
}

impl<'a> Search<'a> {
    /// The best model with all dimensions free, if that is within the tolerance.
    fn best(kind: Kind, samples: &'a Samples, tolerance: f64) -> Option<Self> {
        let first = guess(kind, samples)?;
        let free = first.dimensions();
        // An odd stride does not fall in step with the rows of the grid, whose length is even.
        let stride = (samples.regular.len() / ADJUSTED_POINTS) | 1;
        let mut adjustment = Adjustment {
            points: samples.points().step_by(stride).copied().collect(),
            size: samples.size,
        };
        let mut model = adjustment.least_squares(first, &free);
        let distance = model.distance(samples.points());
        if tolerance < distance && GAIN_OF_LEAST_MAXIMUM * distance < tolerance {
            adjustment.points = samples.points().copied().collect();
            model = adjustment.least_maximum(model, &free);
        }
        (model.distance(samples.points()) <= tolerance).then_some(Self {
            samples,
            adjustment,
            model,
            free,
            fixed: Vec::new(),
        })
    }

    /// Fixes a dimension at the first number of at most so many digits that keeps the model within
    /// a distance of the samples, if there is one.
    fn shorten(&mut self, dimension: Dimension, digits: i32, distance: f64) {
        let mut others = self.free.clone();
        others.retain(|&other| other != dimension);
        for number in short_numbers(*self.model.entry(dimension), dimension, digits) {
            let mut changed = self.model;
            *changed.entry(dimension) = to_float(&number);
            let adjusted = self.adjustment.least_squares(changed, &others);
            let is_near = |model: &Model<f64>| {
                model.distance(&self.adjustment.points) <= distance
                    && model.distance(self.samples.points()) <= distance
            };
            if let Some(model) = [adjusted, changed].into_iter().find(is_near) {
                self.model = model;
                self.free = others;
                self.fixed.push((dimension, number));
                return;
            }
        }
    }

    fn finish(self) -> Shape {
        let model = self.model;
        let mut exact = Model {
            kind: model.kind,
            point: model.point.map(exactly),
            axis: model.axis.map(exactly),
            radius: exactly(model.radius),
            major_radius: exactly(model.major_radius),
            opening: exactly(model.opening),
        };
        for (dimension, number) in self.fixed {
            *exact.entry(dimension) = number;
        }
        Shape::new(exact, &self.samples.centre)
    }
}

/// Numbers near x, from the shortest to those with so many significant digits.
fn short_numbers(x: f64, dimension: Dimension, digits: i32) -> Vec<Rational> {
    let nearest_multiple = |step: Rational| exactly((x / to_float(&step)).round()) * step;
    let mut numbers = vec![whole(0)];
    if matches!(dimension, Dimension::Axis(_) | Dimension::Opening) {
        let steps = (1..=LARGEST_DENOMINATOR).map(|denominator| whole(denominator).recip());
        numbers.extend(steps.map(nearest_multiple));
    }
    if x.is_normal() {
        // The last digit kept is at first the units, or the leading one of a number below 1.
        let leading = x.abs().log10().floor() as i32;
        let last_digits = (leading + 1 - digits..=leading.min(0)).rev();
        numbers.extend(last_digits.map(|exponent| nearest_multiple(whole(10).pow(exponent))));
    }
    numbers.into_iter().unique().collect()
}

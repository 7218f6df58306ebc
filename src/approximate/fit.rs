//! The polynomial of one degree whose zeros come closest to the samples.
//!
//! A sample is about H / H' from the zeros, where H' is the *slope* of H along the normal. Making H
//! small alone, as in Dokken's approximate implicitization, invites products and squares whose
//! slope vanishes somewhere on the face. So the first fit asks for H = 0 and, with a weight, for
//! H' = 1 (Tasdizen, Tarel and Cooper), and takes the best weight that keeps the slope positive.
//! Gauss-Newton steps on H / H' with Lawson's weights then lower the largest distance.

use nalgebra::{DMatrix, DVector};

use super::least_squares::{augmented, solve, stacked, triangular_factor, with_scaled_rows};
use super::monomials::Monomials;
use super::samples::Samples;
use crate::context::Context;
use crate::error::Result;

/// The weights of H' = 1 that are tried: 1/10, 1/100 and so on, down to the rounding error.
const WEIGHTS: i32 = 15;
/// A fit is regular if its slope is nowhere below this share of its mean slope.
const LEAST_SLOPE_SHARE: f64 = 0.02;
/// A fit that is this many times closer than any regular one has found a true singularity.
const SINGULAR_ADVANTAGE: f64 = 30.0;
/// Lawson's method converges slowly, but this many steps come within a few percent.
const MOST_STEPS: usize = 24;
/// The steps stop when the largest distance is within this factor of the weighted mean one, which
/// no nearby polynomial can beat.
const CLOSE_ENOUGH: f64 = 1.05;
/// Steps can bring the weighted mean distance down by this factor, and hardly by more.
const HOPELESS: f64 = 30.0;
/// The least of Lawson's weights, whose mean is 1, so that no sample is forgotten for good.
const LEAST_WEIGHT: f64 = 1e-3;
/// The factor by which the damping rises after a bad step, and whose root it falls by otherwise.
const DAMPING_FACTOR: f64 = 4.0;

/// A polynomial in the frame of the samples. Distances are in the unit of that frame.
#[derive(Clone)]
pub struct Fit {
    /// Scaled so that the mean size of the slopes is 1.
    pub coefficients: DVector<f64>,
    /// The slope at each sample, raised to the least that counts as regular.
    slopes: DVector<f64>,
    /// The signed distance of each sample.
    distances: DVector<f64>,
    pub is_regular: bool,
}

impl Fit {
    /// The largest distance of a sample.
    pub fn distance(&self) -> f64 {
        self.distances.amax()
    }

    /// The root of the mean square of the distances.
    pub fn mean_distance(&self) -> f64 {
        self.distances.norm() / (self.distances.len() as f64).sqrt()
    }
}

/// The monomials of one degree at all samples: a row for each sample, a column for each monomial.
pub struct Design {
    pub monomials: Monomials,
    values: DMatrix<f64>,
    slopes: DMatrix<f64>,
}

impl Design {
    /// The values and slopes of the monomials up to a degree.
    pub fn new(samples: &Samples, degree: usize) -> Self {
        let monomials = Monomials::up_to(degree);
        let mut values = DMatrix::zeros(samples.regular.len(), monomials.len());
        let mut slopes = values.clone();
        for (i, sample) in samples.regular.iter().enumerate() {
            let point = samples.in_frame(&sample.point);
            for (j, (value, gradient)) in monomials.jets(&point).enumerate() {
                values[(i, j)] = value;
                slopes[(i, j)] = gradient.dot(&sample.normal);
            }
        }
        Self {
            monomials,
            values,
            slopes,
        }
    }

    /// None for a polynomial without a slope.
    fn measure(&self, coefficients: DVector<f64>) -> Option<Fit> {
        let slopes = &self.slopes * &coefficients;
        let mean = slopes.abs().mean();
        if !mean.is_normal() {
            return None;
        }
        let coefficients = coefficients / mean;
        let raised = slopes.map(|slope| (slope / mean).abs().max(LEAST_SLOPE_SHARE));
        Some(Fit {
            distances: (&self.values * &coefficients).component_div(&raised),
            is_regular: slopes.min() >= LEAST_SLOPE_SHARE * mean,
            slopes: raised,
            coefficients,
        })
    }

    /// The best regular fit, and before it a singular one if that is far better. With a `goal`, the
    /// work stops when the fit is well within it or cannot reach it.
    pub fn fits(&self, goal: Option<f64>, cx: &Context) -> Result<Vec<Fit>> {
        let mut fits = self.first_fits(cx)?;
        fits.sort_by(|a, b| a.mean_distance().total_cmp(&b.mean_distance()));
        let regular = match fits.iter().find(|fit| fit.is_regular) {
            Some(fit) => Some(self.refined(fit.clone(), goal, cx)?),
            None => None,
        };
        let to_beat = regular.as_ref().map_or(f64::INFINITY, Fit::mean_distance);
        let is_far_better = |fit: &Fit| fit.mean_distance() * SINGULAR_ADVANTAGE < to_beat;
        let closest = fits.into_iter().next();
        let singular = closest.filter(|fit| !fit.is_regular && is_far_better(fit));
        Ok(singular.into_iter().chain(regular).collect())
    }

    /// For each weight, the least squares solution of H = 0 and weight H' = weight.
    fn first_fits(&self, cx: &Context) -> Result<Vec<Fit>> {
        let constant = |c: f64| DVector::repeat(self.values.nrows(), c);
        let zero_values = triangular_factor(augmented(self.values.clone(), &constant(0.0)));
        cx.check()?;
        let unit_slopes = triangular_factor(augmented(self.slopes.clone(), &constant(1.0)));
        let mut fits = Vec::new();
        for exponent in 1..=WEIGHTS {
            cx.check()?;
            let weighted = &unit_slopes * 0.1_f64.powi(exponent);
            let solution = solve(stacked(&zero_values, &weighted));
            fits.extend(solution.and_then(|coefficients| self.measure(coefficients)));
        }
        Ok(fits)
    }

    /// Lawson's method: each step multiplies the weight of a sample by its distance, which leads
    /// least squares to the least maximum.
    fn refined(&self, mut current: Fit, goal: Option<f64>, cx: &Context) -> Result<Fit> {
        let mut best = current.clone();
        let mut weights = DVector::repeat(self.values.nrows(), 1.0);
        let mut damping = 1.0;
        for _ in 0..MOST_STEPS {
            cx.check()?;
            let squares = current.distances.component_mul(&current.distances);
            let weighted_mean = (weights.dot(&squares) / weights.sum()).sqrt();
            let is_settled = goal.is_some_and(|goal| {
                best.distance() < goal / 2.0 || weighted_mean > HOPELESS * goal
            });
            if is_settled || best.distance() <= CLOSE_ENOUGH * weighted_mean {
                break;
            }
            match self.step(&current, &weights, damping * weighted_mean) {
                Some(next) if next.is_regular => {
                    current = next;
                    damping /= DAMPING_FACTOR.sqrt();
                }
                _ => {
                    damping *= DAMPING_FACTOR;
                    continue;
                }
            }
            if current.distance() < best.distance() {
                best = current.clone();
            }
            weights.component_mul_assign(&current.distances.abs());
            let mean = weights.mean();
            weights.apply(|weight| *weight = LEAST_WEIGHT.max(*weight / mean));
        }
        Ok(best)
    }

    /// A Gauss-Newton step on the weighted distances. A change of the slopes by their own size
    /// costs as much as the distance `damping`.
    fn step(&self, fit: &Fit, weights: &DVector<f64>, damping: f64) -> Option<Fit> {
        let roots = weights.map(f64::sqrt);
        // The quotient rule: H / H' changes by (dH - distance dH') / H'.
        let changes = &self.values - with_scaled_rows(self.slopes.clone(), &fit.distances);
        let jacobian = with_scaled_rows(changes, &roots.component_div(&fit.slopes));
        let closer = augmented(jacobian, &-fit.distances.component_mul(&roots));
        let slope_changes = with_scaled_rows(self.slopes.clone(), &fit.slopes.map(|s| damping / s));
        let same_slopes = augmented(slope_changes, &DVector::zeros(roots.len()));
        let change = solve(stacked(&closer, &same_slopes))?;
        self.measure(&fit.coefficients + change)
    }

    /// A lower triangular L for which |L d| is about how far a change d of the coefficients moves
    /// the zeros. A change of the slopes by their own size counts as the distance `for_slopes`.
    pub fn sensitivity(&self, fit: &Fit, order: &[usize], for_slopes: f64) -> DMatrix<f64> {
        let count = (self.values.nrows() as f64).sqrt();
        let factors = fit.slopes.map(|slope| 1.0 / (slope * count));
        let of_values = with_scaled_rows(self.values.clone(), &factors);
        let of_slopes = with_scaled_rows(self.slopes.clone(), &(factors * for_slopes));
        // Reversing the columns before the factorization, and all after it, makes it lower.
        let reversed: Vec<usize> = order.iter().rev().copied().collect();
        let upper = triangular_factor(stacked(&of_values, &of_slopes).select_columns(&reversed));
        let last = order.len() - 1;
        DMatrix::from_fn(last + 1, last + 1, |i, j| upper[(last - i, last - j)])
    }
}

//! The gradings that an equation inherits from its map.
//!
//! If all equations of the graph are homogeneous for some weights of the variables, so is the
//! equation of the image. One variable can then be set to 1, since the weight of a term tells what
//! its exponent was. Each grading takes one dimension from the interpolation.

use itertools::Itertools;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::arith::{BigInt, integer};
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::surface::graph::Graph;

type Weights = Vec<BigInt>;

/// A target that is set to 1.
pub struct Grading {
    pub target: usize,
    /// Of the targets: positive at this one, and zero at those of the other gradings.
    weights: Weights,
}

fn weigh(weights: &[BigInt], exponents: impl IntoIterator<Item = i64>) -> BigInt {
    let pairs = weights.iter().zip(exponents);
    pairs.filter(|(_, e)| *e != 0).map(|(w, e)| w * e).sum()
}

/// Subtracts a multiple of `pivot` so that a linear function vanishes, given its values at both.
fn eliminate(weights: &mut Weights, value: &BigInt, pivot: &Weights, pivot_value: &BigInt) {
    for (weight, other) in weights.iter_mut().zip(pivot) {
        *weight = &*weight * pivot_value - other * value;
    }
    let content = integer::content(&*weights);
    if !content.is_zero() {
        weights.iter_mut().for_each(|weight| *weight /= &content);
    }
}

/// A basis of the weights of all variables for which the graph is homogeneous.
fn homogeneous_weights(graph: &Graph, cx: &Context) -> Result<Vec<Weights>> {
    let count = graph.ring.variables();
    let unit = |i: usize| (0..count).map(|j| u8::from(i == j).into()).collect();
    let mut basis: Vec<Weights> = (0..count).map(unit).collect();
    for equation in graph.preimage(None, cx)?.equations {
        // Neighbouring terms must weigh the same.
        for ((a, _), (b, _)) in equation.entries().tuple_windows() {
            let difference = || a.iter().zip(&b).map(|(&a, &b)| i64::from(a) - i64::from(b));
            let mut values = basis.iter().map(|w| weigh(w, difference())).collect_vec();
            let Some(offender) = values.iter().position(|value| !value.is_zero()) else {
                continue;
            };
            let pivot = basis.swap_remove(offender);
            let pivot_value = values.swap_remove(offender);
            for (weights, value) in basis.iter_mut().zip(&values) {
                eliminate(weights, value, &pivot, &pivot_value);
            }
        }
    }
    Ok(basis)
}

impl Grading {
    /// As many as there are, none of which sets the axis to 1.
    pub fn all(graph: &Graph, axis: usize, cx: &Context) -> Result<Vec<Self>> {
        let on_targets = |weights: Weights| weights[graph.targets.clone()].to_vec();
        let unused = homogeneous_weights(graph, cx)?.into_iter().map(on_targets);
        let mut unused = unused.collect_vec();
        let mut gradings: Vec<Self> = Vec::new();
        for target in (0..graph.targets.len()).filter(|&target| target != axis) {
            let Some(found) = unused.iter().position(|w| !w[target].is_zero()) else {
                continue;
            };
            let mut pivot = unused.swap_remove(found);
            if pivot[target].is_negative() {
                pivot.iter_mut().for_each(|weight| *weight = -&*weight);
            }
            let earlier = gradings.iter_mut().map(|grading| &mut grading.weights);
            for weights in unused.iter_mut().chain(earlier) {
                let value = weights[target].clone();
                eliminate(weights, &value, &pivot, &pivot[target]);
            }
            gradings.push(Self {
                target,
                weights: pivot,
            });
        }
        Ok(gradings)
    }

    /// Fills in the exponents of the target, which are zero so far, so that all monomials weigh
    /// the same and the target does not divide them all.
    pub fn restore(&self, monomials: &mut [Vec<u32>]) -> Result<()> {
        let weight =
            |exponents: &Vec<u32>| weigh(&self.weights, exponents.iter().map(|&e| e.into()));
        let heaviest = monomials.iter().map(weight).max().unwrap_or_default();
        for exponents in monomials {
            let missing = &heaviest - weight(exponents);
            let (exponent, remainder) = missing.div_rem(&self.weights[self.target]);
            remainder.is_zero().lucky()?;
            // An exponent that is too large is refused when the polynomial is built.
            exponents[self.target] = exponent.to_u32().unwrap_or(u32::MAX);
        }
        Ok(())
    }
}

//! Interpolates the resultant of generic forms from its values.
//!
//! Each term is a product of three monomials, one in the coefficients of each form. With the
//! *outer* form at a random point, the resultant is a dense polynomial in the *middle* and *inner*
//! forms, which a product of two triangular grids determines. The coefficient of one middle and one
//! inner monomial is a polynomial in the outer form, and all its monomials have the weight that is
//! left. They are few, so a few random points determine them by linear algebra.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use super::block::Block;
use super::values::Evaluator;
use crate::algebra::determinant::{ComplexMinors, residues};
use crate::algebra::{Complex, Matrix};
use crate::arith::{Domain, Finite, Image, WorkingField, lift_to_ground, over_field};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Degree, Poly};

/// One point of the middle grid costs about as much as this many points of the inner one.
const COST_OF_MIDDLE_POINT: usize = 100;
/// Elements of the field for each point of the middle grid. A handful of factors must not vanish
/// at any of those points, and then most grids will do.
const ELEMENTS_PER_POINT: usize = 64;
/// The attempts at each random choice.
const ATTEMPTS: usize = 12;

/// The determinant of the exact strand, up to its sign. Unlucky if it does not have the shape that
/// the blocks and the gradings describe.
pub fn interpolate(
    theta: &Matrix,
    exact: &Complex,
    blocks: &[Block],
    gradings: &[Vec<u32>],
    cx: &Context,
) -> Result<Poly> {
    let ring = &theta.ring;
    let minors = ComplexMinors::choose(exact, cx)?.lucky()?;
    let mut rng = cx.rng(&(theta, exact));
    let mut weight = Degree(Vec::new());
    for weights in gradings {
        let find = |_| weight_of_resultant(&minors, theta, weights, &mut rng);
        weight.0.push(retry(ATTEMPTS, find)?);
    }
    let orders = blocks.iter().permutations(3);
    let plans = orders.map(|order| Plan {
        outer: order[0],
        middle: order[1],
        inner: order[2],
        weight: &weight,
        parameters: ring.variables(),
    });
    let plan = plans.min_by_key(Plan::cost).lucky()?;

    let elements = ELEMENTS_PER_POINT * plan.middle.len().max(plan.inner.simplex.degree + 1);
    let seed = rng.u64(..);
    let lifted = lift_to_ground(ring.ground(), rng, cx, |prime| {
        let mut rng = cx.rng(&(seed, prime));
        let working = WorkingField::with_elements(*prime, elements as u64)?;
        let coefficients = over_field!(working, |field| {
            let evaluator = Evaluator::new(field, theta, &minors, &plan.inner.variables)?;
            retry(ATTEMPTS, |_| plan.image(field, &evaluator, &mut rng, cx))
        })?;
        Ok(Image {
            shape: (),
            blocks: vec![coefficients],
        })
    })?;
    let coefficients = lifted.blocks.into_iter().next().lucky()?;
    let terms = plan.terms().zip(coefficients.numerators);
    let nonzero = terms.filter(|(_, numerator)| numerator.bits() > 0);
    let terms = nonzero.map(|(term, numerator)| (plan.exponents(term), numerator));
    Poly::from_exponents(ring, terms, coefficients.denominator)
}

/// The w for which multiplying each parameter by x^(its weight) multiplies the resultant by x^w.
fn weight_of_resultant(
    minors: &ComplexMinors,
    theta: &Matrix,
    weights: &[u32],
    rng: &mut Rng,
) -> Result<i64> {
    let heaviest = weights.iter().copied().max().unwrap_or(0) as usize;
    let bound = heaviest * minors.degree_bound();
    // The powers of x up to the bound must differ, and no minor may vanish.
    let degree = (bound * bound + 2 * minors.degree_bound()) as u64;
    let working = theta.ring.ground().field_for_degree(degree, rng)?;
    over_field!(working, |field| {
        let x = field.random(rng);
        let point = field.random_vector(weights.len(), rng);
        let scale = |(c, &weight): (_, &u32)| field.mul(c, &field.pow(&x, weight.into()));
        let scaled = point.iter().zip(weights).map(scale).collect_vec();
        let before = minors.evaluate(field, &point)?;
        let after = minors.evaluate(field, &scaled)?;
        let ratio = field.quotient(&after, &before).lucky()?;
        let exponent = field.powers(&x, bound).iter().position(|&p| p == ratio);
        Ok(exponent.lucky()? as i64)
    })
}

/// The roles of the three forms.
struct Plan<'a> {
    outer: &'a Block,
    middle: &'a Block,
    inner: &'a Block,
    /// The weight of every term of the resultant.
    weight: &'a Degree,
    parameters: usize,
}

/// The positions of a monomial in each block.
#[derive(Clone, Copy)]
struct Term {
    outer: usize,
    middle: usize,
    inner: usize,
}

/// The resultant with the outer form at a point.
struct Slice<E> {
    point: Vec<E>,
    /// By inner monomial, and then by middle monomial.
    coefficients: Vec<Vec<E>>,
}

impl Plan<'_> {
    fn cost(&self) -> usize {
        let per_point = COST_OF_MIDDLE_POINT + self.inner.len();
        let points = self.outer.largest_class() * self.middle.len();
        points.saturating_mul(per_point)
    }

    /// The weight that is left for the outer monomial.
    fn weight_left(&self, inner: usize, middle: usize) -> Degree {
        &(self.weight - &self.inner.weights[inner]) - &self.middle.weights[middle]
    }

    /// All terms of the right weight, in the order in which [`Self::image`] gives coefficients.
    fn terms(&self) -> impl Iterator<Item = Term> {
        iproduct!(0..self.inner.len(), 0..self.middle.len()).flat_map(|(inner, middle)| {
            let class = self.outer.classes.get(&self.weight_left(inner, middle));
            class.into_iter().flatten().map(move |&outer| Term {
                outer,
                middle,
                inner,
            })
        })
    }

    fn exponents(&self, term: Term) -> Vec<u32> {
        let mut exponents = vec![0; self.parameters];
        let powers = (self.outer.monomial(term.outer))
            .chain(self.middle.monomial(term.middle))
            .chain(self.inner.monomial(term.inner));
        for (variable, exponent) in powers {
            exponents[variable] = exponent;
        }
        exponents
    }

    /// The coefficients of the resultant modulo a prime.
    fn image<F: FiniteField>(
        &self,
        field: &F,
        evaluator: &Evaluator<F>,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Vec<u32>> {
        let generators = (0..self.outer.largest_class()).map(|_| rng.fork());
        let slices = generators
            .collect_vec()
            .into_par_iter()
            .map(|mut rng| retry(ATTEMPTS, |_| self.slice(field, evaluator, &mut rng, cx)));
        let slices: Vec<Slice<F::Elem>> = slices.collect::<Result<_>>()?;

        // For a class of k monomials, the inverse of the matrix of their values at k points.
        let mut inverses = BTreeMap::new();
        for (weight, class) in &self.outer.classes {
            let value =
                |i: usize, j: usize| self.outer.monomial_at(field, class[j], &slices[i].point);
            let values = Dense::from_fn(class.len(), class.len(), value);
            let identity = Dense::identity(field, class.len());
            inverses.insert(weight, values.solve(field, &identity).lucky()?);
        }
        let mut coefficients = Vec::new();
        for (inner, middle) in iproduct!(0..self.inner.len(), 0..self.middle.len()) {
            cx.check()?;
            if let Some(inverse) = inverses.get(&self.weight_left(inner, middle)) {
                let used = slices[..inverse.rows].iter();
                let values = used.map(|slice| slice.coefficients[inner][middle]);
                coefficients.extend(inverse.apply(field, &values.collect_vec()));
            }
        }
        residues(field, coefficients)
    }

    /// The resultant with the outer form at a random point, from a product of random grids.
    fn slice<F: FiniteField>(
        &self,
        field: &F,
        evaluator: &Evaluator<F>,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Slice<F::Elem>> {
        let mut point = field.random_vector(self.parameters, rng);
        let middle_nodes = self.middle.random_nodes(field, rng);
        let inner_nodes = self.inner.random_nodes(field, rng);
        let inner_grid = self.inner.grid(field, &inner_nodes);

        let mut by_middle: Vec<Vec<F::Elem>> = Vec::new();
        for values in self.middle.grid(field, &middle_nodes) {
            cx.check()?;
            for (&variable, value) in self.middle.variables.iter().zip(values) {
                point[variable] = value;
            }
            let resultant = evaluator.with_others_at(&point, self.inner.simplex.degree)?;
            by_middle.push(inner_grid.iter().map(|c| resultant.at(field, c)).collect());
        }
        let middle_simplex = &self.middle.simplex;
        middle_simplex.interpolate(field, &middle_nodes, &mut by_middle);

        let column = |inner: usize| by_middle.iter().map(|row| row[inner]).collect_vec();
        let mut coefficients = (0..self.inner.len()).map(column).collect_vec();
        let inner_simplex = &self.inner.simplex;
        inner_simplex.interpolate(field, &inner_nodes, &mut coefficients);
        Ok(Slice {
            point,
            coefficients,
        })
    }
}

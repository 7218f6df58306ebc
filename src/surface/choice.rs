//! The choice between moving planes and sparse interpolation, by an estimate of their costs.
//!
//! Both visit about D^2 / 2 lines for each prime, if the equation is dense of degree D. The moving
//! planes cost the cube of the length of a general line's preimage on each, and the cube of 2ab to
//! set up. That length is at most twice the area of the Newton polygon of the forms (Kushnirenko).
//! What sparse interpolation costs on a line is read off its program, which is recorded only if
//! that takes a small part of the time that the moving planes would.

use itertools::Itertools;

use super::parametrization::{Parametrization, S, U};
use super::rational_map::RationalMap;
use super::source::Source;
use super::sparse::{Plan, Search};
use super::trace::MOST_WORK;
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::poly::{Fraction, Poly};

/// With fewer multipliers than this, the moving planes take about a millisecond for each prime.
pub(super) const SMALL_SIZE: usize = 24;
/// Setting up the moving planes takes as long as this many lines with a matrix of full size.
const SETUP_LINES: f64 = 100.0;
/// With base points the matrix has columns to spare, and a line takes about this much longer.
const BASE_POINT_SLOWDOWN: f64 = 4.0;
/// A recorded product takes as long as about a thousand of those of the moving planes, which run
/// in vector lanes. So this much of their cost for one prime is allowed for each axis.
const RECORDING_SHARE: usize = 1 << 12;
/// If the forms have few terms, sparse interpolation probably wins, and is allowed this much more.
const SPARSE_BONUS: usize = 64;
/// The forms have few terms if on average they fill less than one in this many places of their box.
const SPARSE_FILL: usize = 4;

impl Parametrization {
    /// The same map, with the coordinates of `target_ring`.
    pub(super) fn to_rational_map(&self, cx: &Context) -> Result<RationalMap> {
        if let Source::Projective(factors) = &self.source {
            return RationalMap::cone(&self.given, factors, Vec::new());
        }
        let (denominator, numerators) = self.given.split_last().expect("there is a denominator");
        let functions = numerators.iter().map(|f| Fraction::new(f, denominator, cx));
        let functions: Vec<Fraction> = functions.try_collect()?;
        RationalMap::on_ring(denominator.ring(), &functions, Vec::new())
    }

    /// A plan for sparse interpolation, if one is recorded with `most_work` products.
    pub(super) fn sparse_plan(
        &self,
        most_work: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Search<Plan>> {
        Plan::new(self.to_rational_map(cx)?, most_work, rng, cx)
    }

    /// A plan for sparse interpolation if that is the cheaper method, or the only one.
    pub(super) fn sparse_plan_if_cheaper(
        &self,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Search<Plan>> {
        let Ok(size) = self.check_size() else {
            return Search::unless_too_large(self.sparse_plan(MOST_WORK, rng, cx), cx);
        };
        if size < SMALL_SIZE || self.is_dense() {
            return Ok(Search::Undecided);
        }
        let lines = self.lines_per_prime();
        let dense_cost = self.cost_of_moving_planes(size);

        let bonus = if self.has_few_terms() {
            SPARSE_BONUS
        } else {
            1
        };
        let most_work = (dense_cost * bonus as f64 / RECORDING_SHARE as f64) as usize;
        let search = Search::unless_too_large(self.sparse_plan(most_work, rng, cx), cx)?;
        Ok(match search {
            Search::Found(plan) if lines * plan.projection.cost() as f64 > dense_cost => {
                Search::Undecided
            }
            search => search,
        })
    }

    /// For a dense equation of the largest possible degree.
    fn lines_per_prime(&self) -> f64 {
        let length = self.length_bound() as f64;
        if self.is_curve() {
            length
        } else {
            length * length / 2.0
        }
    }

    /// For one prime, in the products of a recorded program.
    fn cost_of_moving_planes(&self, size: usize) -> f64 {
        let length = self.length_bound();
        let on_lines = self.lines_per_prime() * (length as f64).powi(3);
        if self.is_curve() {
            return on_lines;
        }
        let slowdown = if length < size {
            BASE_POINT_SLOWDOWN
        } else {
            1.0
        };
        SETUP_LINES * (size as f64).powi(3) + slowdown * on_lines
    }

    /// Whether no form but a denominator has few terms. Then no axis is simple, and a recording
    /// would only be given up.
    fn is_dense(&self) -> bool {
        let [a, b] = self.bidegree;
        let has_few_terms = |f: &&Poly| SPARSE_FILL * f.len() < (a + 1) * (b + 1);
        !self.is_curve() && self.forms.iter().filter(has_few_terms).count() <= 1
    }

    /// Whether the forms together leave most of their box empty.
    pub(super) fn has_few_terms(&self) -> bool {
        let [a, b] = self.bidegree;
        let terms: usize = self.forms.iter().map(|f| f.len()).sum();
        SPARSE_FILL * terms < self.forms.len() * (a + 1) * (b + 1)
    }

    /// A bound on the length of the preimage of a general line.
    fn length_bound(&self) -> usize {
        if self.is_curve() {
            return self.bidegree[0];
        }
        let terms = self.forms.iter().flat_map(|f| f.entries());
        let points = terms.map(|(e, _)| [i64::from(e[S]), i64::from(e[U])]);
        doubled_area(&points.sorted().dedup().collect_vec())
    }
}

/// Twice the area of the convex hull of sorted points, by Andrew's monotone chain.
fn doubled_area(points: &[[i64; 2]]) -> usize {
    let lower = left_turning_chain(points.iter().copied());
    let upper = left_turning_chain(points.iter().rev().copied());
    let edges = lower.windows(2).chain(upper.windows(2));
    edges
        .map(|edge| turn([0, 0], edge[0], edge[1]))
        .sum::<i64>() as usize
}

fn left_turning_chain(points: impl Iterator<Item = [i64; 2]>) -> Vec<[i64; 2]> {
    let mut chain = Vec::new();
    for point in points {
        while matches!(chain[..], [.., a, b] if turn(a, b, point) <= 0) {
            chain.pop();
        }
        chain.push(point);
    }
    chain
}

/// Twice the area of the triangle, positive if its corners run anticlockwise.
fn turn(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

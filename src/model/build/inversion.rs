//! The parameters of a point that lies on a spline surface, or close to it.
//!
//! The method of Gauss and Newton runs from a nearby known point. Where that fails, as beyond a
//! pole, it runs from the nearest of a grid of samples. Parameters in which the surface is closed
//! are not reduced to the domain, so that a curve across the seam stays continuous.

use std::cell::OnceCell;

use itertools::{Itertools, iproduct};

use super::topology::Topology;
use crate::linalg::Dense;
use crate::model::numbers::Vector;
use crate::model::pieces::{Jet, Piece, piece_at};

/// Convergence is quadratic, and linear only towards a pole.
const MOST_STEPS: usize = 30;

/// A step that does not come nearer is halved at most so often.
const MOST_HALVINGS: usize = 6;

/// No step is longer than this share of the domain, lest it leap to another sheet.
const LONGEST_STEP: f64 = 0.25;

/// A step in space that is shorter than this share of the coordinates is rounding.
const ROUNDING: f64 = 2e-15;

/// A tangent is taken for zero if it is shorter than this share of the other, each measured across
/// the domain. The parameter then keeps its value.
const VANISHING: f64 = 1e-7;

/// A search starts from so many samples, in case the nearest is on another fold of the surface.
const STARTS: usize = 6;

/// A point of the surface with its parameters.
#[derive(Debug, Clone, Copy)]
pub struct Foot {
    pub parameters: [f64; 2],
    pub jet: Jet,
}

impl Foot {
    /// How far the point is from a target.
    pub fn distance(&self, target: &Vector) -> f64 {
        (self.jet.point - target).norm()
    }
}

/// A spline surface, prepared for finding parameters.
pub struct Inverter<'a> {
    grid: &'a Dense<Piece>,
    pub topology: &'a Topology,
    samples: OnceCell<Vec<Foot>>,
}

impl<'a> Inverter<'a> {
    /// For the surface with these pieces.
    pub fn new(grid: &'a Dense<Piece>, topology: &'a Topology) -> Self {
        Self {
            grid,
            topology,
            samples: OnceCell::new(),
        }
    }

    /// The point of the surface at any parameters.
    pub fn foot(&self, parameters: [f64; 2]) -> Foot {
        let inside = self.topology.wrapped(parameters);
        let jet = piece_at(self.grid, inside).jet(inside);
        Foot { parameters, jet }
    }

    /// Stops a parameter at the ends of its range, unless the surface is closed in it.
    fn confined(&self, parameters: [f64; 2]) -> [f64; 2] {
        let clamped = self.topology.domain.clamp(parameters);
        [0, 1].map(|axis| match self.topology.is_closed[axis] {
            true => parameters[axis],
            false => clamped[axis],
        })
    }

    /// The change of the parameters that reaches the target in the tangent plane. A parameter that
    /// has no effect, or is at its end and would leave its range, is held.
    fn step(&self, from: &Foot, target: &Vector) -> [f64; 2] {
        let size = self.topology.domain.size();
        let [a, b] = [0, 1].map(|axis| from.jet.tangents[axis] * size[axis]);
        let residual = target - from.jet.point;
        let only_first = || [size[0] * a.dot(&residual) / a.norm_squared(), 0.0];
        let only_second = || [0.0, size[1] * b.dot(&residual) / b.norm_squared()];
        let normal = a.cross(&b);
        let longest = a.norm_squared().max(b.norm_squared());
        if normal.norm() <= VANISHING * longest {
            return if a.norm_squared() == longest {
                only_first()
            } else {
                only_second()
            };
        }
        // Cramer's rule, for the shadow of the residual on the tangent plane.
        let step = [
            size[0] * residual.cross(&b).dot(&normal) / normal.norm_squared(),
            size[1] * a.cross(&residual).dot(&normal) / normal.norm_squared(),
        ];
        let reached = self.confined([0, 1].map(|axis| from.parameters[axis] + step[axis]));
        let is_held = [0, 1].map(|axis| reached[axis] == from.parameters[axis]);
        match is_held {
            [true, false] => only_second(),
            [false, true] => only_first(),
            _ => step,
        }
    }

    /// The point that the step leads to, or a part of it that comes nearer to the target.
    fn advance(&self, from: &Foot, step: [f64; 2], target: &Vector) -> Option<Foot> {
        let size = self.topology.domain.size();
        let longest = (step[0] / size[0]).abs().max((step[1] / size[1]).abs());
        let mut share = (LONGEST_STEP / longest).min(1.0);
        for _ in 0..MOST_HALVINGS {
            let parameters = [0, 1].map(|axis| from.parameters[axis] + share * step[axis]);
            let next = self.foot(self.confined(parameters));
            if next.distance(target) < from.distance(target) {
                return Some(next);
            }
            share /= 2.0;
        }
        None
    }

    /// The nearest point to the target that can be reached from a start.
    pub fn descend(&self, start: Foot, target: &Vector) -> Foot {
        let mut best = start;
        for _ in 0..MOST_STEPS {
            let step = self.step(&best, target);
            let movement = best.jet.tangents[0] * step[0] + best.jet.tangents[1] * step[1];
            // A sideways step m at the distance d gains about m^2 / 2d, which is mere rounding
            // once m < sqrt(ROUNDING) d.
            let unnoticed = ROUNDING * target.amax() + ROUNDING.sqrt() * best.distance(target);
            let is_worthwhile = movement.norm() > unnoticed;
            if !is_worthwhile {
                break;
            }
            match self.advance(&best, step, target) {
                Some(next) => best = next,
                None => break,
            }
        }
        best
    }

    /// Points inside each piece, as many along a side as it has control points.
    fn samples(&self) -> &[Foot] {
        self.samples.get_or_init(|| {
            let mut samples = Vec::new();
            for piece in &self.grid.entries {
                let shares =
                    |count: usize| (0..count).map(move |k| (k as f64 + 0.5) / count as f64);
                for (u, v) in iproduct!(shares(piece.net.rows), shares(piece.net.columns)) {
                    let parameters = piece.cell.at([u, v]);
                    let jet = piece.jet(parameters);
                    samples.push(Foot { parameters, jet });
                }
            }
            samples
        })
    }

    /// The nearest point to the target on the whole surface, or any within `good_enough` of it.
    pub fn search(&self, target: &Vector, good_enough: f64) -> Foot {
        let by_distance = |a: &&Foot, b: &&Foot| a.distance(target).total_cmp(&b.distance(target));
        let mut best = self.samples()[0];
        for start in self.samples().iter().k_smallest_by(STARTS, by_distance) {
            let found = self.descend(*start, target);
            if found.distance(target) < best.distance(target) {
                best = found;
            }
            if best.distance(target) <= good_enough {
                break;
            }
        }
        best
    }
}

//! How the sides of a spline's domain are glued: where it is closed, and where it has poles.

use super::path::extent;
use crate::linalg::Dense;
use crate::model::numbers::Vector;
use crate::model::pieces::{Piece, piece_at};
use crate::model::rectangle::Rectangle;

/// The shares of a side at which it is sampled. They are uneven, to miss symmetric coincidences.
const SHARES: [f64; 5] = [0.0, 0.19, 0.47, 0.77, 1.0];

/// Points coincide if they are nearer than this share of the width of the surface. Files round
/// more coarsely than their digits suggest.
const COINCIDENT: f64 = 1e-4;

/// What happens at the sides of a domain.
#[derive(Debug, Clone)]
pub struct Topology {
    pub domain: Rectangle,
    /// For each parameter, whether its two ends give the same curve.
    pub is_closed: [bool; 2],
    /// For each parameter and each of its ends, whether that gives a single point.
    pub is_pole: [[bool; 2]; 2],
}

impl Topology {
    /// Judged from a grid of samples.
    pub fn of(grid: &Dense<Piece>, domain: Rectangle) -> Self {
        let samples = Dense::from_fn(SHARES.len(), SHARES.len(), |i, j| {
            let parameters = domain.at([SHARES[i], SHARES[j]]);
            piece_at(grid, parameters).jet(parameters).point
        });
        // In each table a row holds the samples at one value of the parameter.
        let tables = [samples.clone(), samples.transpose()];
        let last = SHARES.len() - 1;
        let width = |table: &Dense<Vector>, row: usize| extent(table.row(row).iter().copied());
        let widest = tables
            .each_ref()
            .map(|table| (0..=last).map(|row| width(table, row)).fold(0.0, f64::max));
        let is_closed = [0, 1].map(|axis| {
            let mut pairs = tables[axis].row(0).iter().zip(tables[axis].row(last));
            pairs.all(|(first, last)| (first - last).norm() <= COINCIDENT * widest[1 - axis])
        });
        let is_pole = [0, 1].map(|axis| {
            [0, last].map(|row| width(&tables[axis], row) <= COINCIDENT * widest[axis])
        });
        Self {
            domain,
            is_closed,
            is_pole,
        }
    }

    /// The period of each parameter, or zero.
    pub fn periods(&self) -> [f64; 2] {
        let size = self.domain.size();
        [0, 1].map(|axis| {
            if self.is_closed[axis] {
                size[axis]
            } else {
                0.0
            }
        })
    }

    /// The whole periods that bring a point nearest to a target.
    pub fn shift_towards(&self, point: [f64; 2], target: [f64; 2]) -> [f64; 2] {
        let size = self.domain.size();
        let periods = self.periods();
        [0, 1].map(|axis| periods[axis] * ((target[axis] - point[axis]) / size[axis]).round())
    }

    /// The copy of a point that is nearest to a target.
    pub fn moved_towards(&self, point: [f64; 2], target: [f64; 2]) -> [f64; 2] {
        let shift = self.shift_towards(point, target);
        [point[0] + shift[0], point[1] + shift[1]]
    }

    /// The copy of a point in the domain, or else the nearest point of the domain.
    pub fn wrapped(&self, point: [f64; 2]) -> [f64; 2] {
        let centre = self.domain.centre();
        self.domain.clamp(self.moved_towards(point, centre))
    }
}

//! Points of faces with their normals. Guesses come from these; nothing is proved by them.

use itertools::{Itertools, iproduct};

use super::local::{Local, exactly, power_of_two_above};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::model::numbers::Vector;
use crate::model::{Face, Jet, Side};
use crate::poly::Poly;

/// The side of the grid on one face. It gives several samples for each of the 455 coefficients of
/// the highest degree.
const SIDE: usize = 40;
/// The side for each of many faces, which share the samples.
const LEAST_SIDE: usize = 8;
/// A spline gets a line of the grid for each span, up to this many.
const MOST_SPANS: usize = 80;
/// If the trims leave less than this share of a grid, a finer grid is taken.
const LEAST_KEPT_SHARE: f64 = 0.2;
/// The side of the finest grid. A face that it misses is known by its edges.
const FINEST_SIDE: usize = 320;
/// The samples on the trimming curves, for each line of the grid.
const EDGE_SAMPLES_PER_LINE: usize = 8;
/// The share of the domain by which the grid keeps off its sides, where poles have no normal.
const INSET: f64 = 1e-4;
/// A normal is not trusted where the area element is below this share of the largest.
const LEAST_AREA_SHARE: f64 = 1e-7;
/// The least distance that floating point can prove, relative to the size of the faces.
const RELATIVE_RESOLUTION: f64 = 2e-13;
/// The rounding of a sample, relative to its coordinates.
const SAMPLE_ROUNDING: f64 = 16.0 * f64::EPSILON;
/// The largest size of the faces, and the inverse of the smallest. Its twelfth power is finite.
const LARGEST_SIZE: f64 = 1e20;

/// A point of a face, and the unit normal there.
#[derive(Debug, Clone, Copy)]
pub struct Sample {
    pub point: Vector,
    pub normal: Vector,
}

/// Samples of some faces, and a frame in which they lie in the unit ball.
pub struct Samples {
    pub regular: Vec<Sample>,
    /// Points without a normal, such as the apex of a cone.
    singular: Vec<Vector>,
    pub centre: Vector,
    /// The unit of the frame, a power of two.
    pub size: f64,
    least_area: f64,
}

impl Samples {
    /// Samples of the parts of the faces that the trims keep.
    pub fn of(faces: &[&Face], cx: &Context) -> Result<Self> {
        let side = LEAST_SIDE.max(SIDE / faces.len().max(1).isqrt());
        let mut jets = Vec::new();
        for face in faces {
            cx.check()?;
            let parameters = [inside(face, side), on_edges(face, side)].concat();
            jets.extend(parameters.into_iter().map(|at| face.jet(at)));
        }
        ensure!(!jets.is_empty(), "the trims leave nothing of the face");

        let points = jets.iter().map(|jet| jet.point);
        let low = points.clone().fold(jets[0].point, |low, p| low.inf(&p));
        let high = points.clone().fold(jets[0].point, |high, p| high.sup(&p));
        let radius = (high - low).norm() / 2.0;
        ensure!(
            points.map(|p| p.norm()).all(|norm| norm < LARGEST_SIZE),
            "the face reaches beyond {LARGEST_SIZE:e}, or has a pole, so no distance is bounded"
        );
        let areas = jets.iter().map(|jet| area_vector(jet).norm());
        let mut samples = Self {
            regular: Vec::new(),
            singular: Vec::new(),
            centre: (low + high) / 2.0,
            size: power_of_two_above(radius),
            least_area: LEAST_AREA_SHARE * areas.fold(0.0, f64::max),
        };
        jets.retain(|jet| samples.has_normal(jet));
        for jet in &jets {
            samples.add(jet);
        }
        ensure!(
            !samples.regular.is_empty() && radius > LARGEST_SIZE.recip(),
            "the face is a curve or a point, so it has no equation of its own"
        );
        Ok(samples)
    }

    fn has_normal(&self, jet: &Jet) -> bool {
        area_vector(jet).norm() > self.least_area
    }

    /// Adds a point at which a guess has turned out to be wrong.
    pub fn add(&mut self, jet: &Jet) {
        if self.has_normal(jet) {
            self.regular.push(Sample {
                point: jet.point,
                normal: area_vector(jet).normalize(),
            });
        } else {
            self.singular.push(jet.point);
        }
    }

    /// All points, the latest first: they are the likeliest to refute a guess.
    pub fn points(&self) -> impl Iterator<Item = &Vector> {
        let regular = self.regular.iter().rev().map(|sample| &sample.point);
        self.singular.iter().chain(regular)
    }

    /// The coordinates of a point in the frame.
    pub fn in_frame(&self, point: &Vector) -> Vector {
        (point - self.centre) / self.size
    }

    /// The distance below which rounding hides everything.
    pub fn resolution(&self) -> f64 {
        RELATIVE_RESOLUTION * self.size + SAMPLE_ROUNDING * self.centre.amax()
    }

    /// The estimated distance of each point from the zeros of an equation.
    pub fn distances(&self, equation: &Poly) -> impl Iterator<Item = f64> {
        let centre = [0, 1, 2].map(|axis| exactly(self.centre[axis]));
        let local = Local::around(equation, &centre, self.size);
        let points = self.points().map(|point| self.in_frame(point));
        points.map(move |point| self.size * local.estimated_distance(&point))
    }
}

fn area_vector(jet: &Jet) -> Vector {
    jet.tangents[0].cross(&jet.tangents[1])
}

/// The parameters of a grid that the trims keep.
fn inside(face: &Face, side: usize) -> Vec<[f64; 2]> {
    let wanted = LEAST_KEPT_SHARE * (side * side) as f64;
    let mut fineness = side;
    loop {
        let [down, along] = [0, 1].map(|axis| grid_lines(face, axis, fineness));
        let grid = iproduct!(down, along).map(|(u, v)| [u, v]);
        let kept = grid.filter(|&at| face.trim().locate(at) != Side::Outside);
        let kept = kept.collect_vec();
        if kept.len() as f64 >= wanted || fineness >= FINEST_SIDE {
            return kept;
        }
        fineness *= 2;
    }
}

/// Values of one parameter, with equally many in each span of the spline.
fn grid_lines(face: &Face, axis: usize, least_count: usize) -> Vec<f64> {
    let cells = face.pieces().iter().map(|piece| piece.cell);
    let mut spans = cells.map(|c| [c.low[axis], c.high[axis]]).collect_vec();
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    spans.dedup();
    let count = least_count.max(spans.len().min(MOST_SPANS));
    let line = |k: usize| {
        let share = (k as f64 / (count - 1) as f64).clamp(INSET, 1.0 - INSET);
        let place = share * spans.len() as f64;
        let [low, high] = spans[place as usize];
        low + place.fract() * (high - low)
    };
    (0..count).map(line).collect()
}

/// Parameters on the trimming curves, where a fit tends to be worst.
fn on_edges(face: &Face, side: usize) -> Vec<[f64; 2]> {
    let domain = face.domain();
    let edges = face.trim().edges(&domain);
    let count = EDGE_SAMPLES_PER_LINE * side;
    let each = count.div_ceil(edges.len().max(1));
    let mut parameters = Vec::new();
    for edge in edges.iter().step_by(1 + edges.len() / count) {
        parameters.extend((0..each).map(|k| domain.clamp(edge.at(k as f64 / each as f64))));
    }
    parameters.retain(|&at| face.trim().locate(at) != Side::Outside);
    parameters
}

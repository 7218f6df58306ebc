//! The trimming curves of a face, with points along them in space.

use crate::model::numbers::Vector;
use crate::model::{Face, Segment};

/// Samples for each degree of a curve. Between two of them a conic turns by a few degrees.
const SAMPLES_PER_DEGREE: usize = 4;

/// The steps of a bisection, after which the parameter of a curve has all its digits.
const BISECTIONS: usize = 52;

/// A point of a trimming curve.
#[derive(Clone, Copy)]
pub struct Sample {
    /// The parameter of the curve.
    pub share: f64,
    /// Those of the spline.
    pub parameters: [f64; 2],
    pub point: Vector,
    /// The direction in which the curve runs in space, of any length.
    pub heading: Vector,
}

/// A trimming curve, with samples so dense that it is nearly straight between them.
pub struct Edge {
    segment: Segment,
    pub samples: Vec<Sample>,
}

impl Edge {
    /// All the trimming curves within the domain of a face.
    pub fn all(face: &Face) -> Vec<Self> {
        let segments = face.trim().edges(&face.domain());
        segments
            .into_iter()
            .map(|segment| Self::new(face, segment))
            .collect()
    }

    fn new(face: &Face, segment: Segment) -> Self {
        // In space the curve bends as it does in the parameters, and as the surface does in each
        // piece that it passes.
        let mut degree = (segment.handles.len() - 1) as f64;
        let extent = segment.bounds().size();
        let domain = face.domain().size();
        for (axis, knots) in face.sheet().spline.knots.iter().enumerate() {
            let bends = (knots.points() - 1) * knots.degree();
            degree += bends as f64 * extent[axis] / domain[axis];
        }
        let steps = SAMPLES_PER_DEGREE * degree.round() as usize;
        let mut edge = Self {
            segment,
            samples: Vec::new(),
        };
        let shares = (0..=steps).map(|step| step as f64 / steps as f64);
        edge.samples = shares.map(|share| edge.sample(face, share)).collect();
        edge
    }

    fn sample(&self, face: &Face, share: f64) -> Sample {
        let [before, after] = self.segment.split(share);
        // The handles next to the cut lie on the tangent.
        let behind = before.handles[before.handles.len() - 2].point;
        let ahead = after.handles[1].point;
        let parameters = face.domain().clamp(after.start());
        let jet = face.jet(parameters);
        let [down, along] = [0, 1].map(|axis| jet.tangents[axis] * (ahead[axis] - behind[axis]));
        Sample {
            share,
            parameters,
            point: jet.point,
            heading: down + along,
        }
    }

    /// The last point at which a property holds, on the way from a sample that has it to one that
    /// does not.
    pub fn last_with(
        &self,
        face: &Face,
        [mut with, mut without]: [Sample; 2],
        property: impl Fn(&Sample) -> bool,
    ) -> Sample {
        for _ in 0..BISECTIONS {
            let middle = self.sample(face, with.share.midpoint(without.share));
            if property(&middle) {
                with = middle;
            } else {
                without = middle;
            }
        }
        with
    }
}

//! Where a ray meets the faces of a model.
//!
//! The hierarchy of boxes gives the pieces that the ray may meet. On each, `floating` tries to
//! prove where all the hits are. Where it cannot, as at a tangent or on the side of a piece,
//! `exact` solves the same equations over the rationals.

mod candidate;
mod exact;
mod floating;
mod line;
mod seams;

use candidate::Candidate;
use itertools::Itertools;
pub use line::Ray;

use super::scene::{Location, Member, Part, ROUNDING, Scene};
use crate::context::Context;
use crate::error::Result;

/// The point `origin + position * direction` of a face.
#[derive(Debug, Clone, Copy)]
pub struct Hit {
    pub position: f64,
    pub location: Location,
}

impl Scene {
    /// The hits in order. A point is given once for each face that it lies on.
    pub fn hits(&self, ray: &Ray, cx: &Context) -> Result<Vec<Hit>> {
        let margin = ROUNDING * (self.reach() + ray.origin.amax());
        let parts = self.select(|bounds| {
            let bounds = bounds.grown(margin);
            bounds.meets_line(&ray.origin, &ray.direction, 0.0)
        });
        let mut hits = Vec::new();
        for parts in parts.chunk_by(|a, b| a.face == b.face) {
            let index = parts[0].face;
            for found in hits_on_face(&self.members[index], parts, ray, cx)? {
                let location = Location {
                    face: index,
                    parameters: found.parameters,
                    point: self.face(index).jet(found.parameters).point,
                };
                let position = found.position;
                hits.push(Hit { position, location });
            }
        }
        hits.sort_by(|a, b| a.position.total_cmp(&b.position));
        Ok(hits)
    }
}

fn hits_on_face(
    member: &Member,
    parts: &[Part],
    ray: &Ray,
    cx: &Context,
) -> Result<Vec<Candidate>> {
    let mut found = Vec::new();
    for part in parts {
        cx.check()?;
        match floating::hits(member, part.piece, ray) {
            Some(proved) => found.extend(proved),
            None => found.extend(exact::hits(member, part.piece, ray, cx)?),
        }
    }
    // Floating point cannot tell whether two sheets of a face cross on the ray or only near it.
    let is_in_doubt = |[a, b]: [&Candidate; 2]| a.is_near(b) && (a.is_float() || b.is_float());
    if found.iter().array_combinations().any(is_in_doubt) {
        found.clear();
        for part in parts {
            found.extend(exact::hits(member, part.piece, ray, cx)?);
        }
    }
    candidate::distinct(found, cx)
}

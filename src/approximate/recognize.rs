//! Names the shape of a face.

use super::proof::Verdict;
use super::search::Approximation;
use super::shapes::{Kind, Shape};
use super::target::{Target, space_ring};
use crate::context::Context;
use crate::error::Result;

/// For each attempt at one kind, the share of the room between the best fit and the tolerance that
/// short dimensions may use. Points between the samples need the rest.
const SHARES_FOR_ROUNDING: [f64; 3] = [0.9, 0.5, 0.1];

/// The first of plane, sphere, cylinder, cone and torus that is proved to be within the tolerance.
pub fn recognize(
    target: &mut Target,
    tolerance: f64,
    cx: &Context,
) -> Result<Option<(Shape, Approximation)>> {
    let workable = target.workable(tolerance);
    for kind in Kind::ALL {
        for share in SHARES_FOR_ROUNDING {
            let Some(shape) = Shape::near(kind, &target.samples, workable, share, cx)? else {
                break;
            };
            let equation = shape.equation(&space_ring(), cx)?;
            if let Verdict::Proved = target.prove(&equation, tolerance, cx)? {
                let bound = target.distance_bound(&equation, cx)?;
                let distance = bound.unwrap_or(tolerance).min(tolerance);
                return Ok(Some((shape, Approximation { equation, distance })));
            }
        }
    }
    Ok(None)
}

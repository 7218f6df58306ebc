//! The curves of IGES, each with its transformation applied.

use super::entity::Entity;
use super::{conics, splines};
use crate::error::Result;
use crate::formats::reading::{Attempt, CURVE_PIECES, Located};
use crate::model::SplineCurve;
use crate::model::build::{Bounded, joined};
use crate::model::numbers::Exact;
use crate::surface::ControlPoint;

const CIRCULAR_ARC: usize = 100;
const COMPOSITE_CURVE: usize = 102;
const CONIC_ARC: usize = 104;
const COPIOUS_DATA: usize = 106;
pub const LINE: usize = 110;
const POWER_SPLINE: usize = 112;
pub const POINT: usize = 116;
const RATIONAL_SPLINE: usize = 126;
const CONNECT_POINT: usize = 132;
pub const CURVE_ON_SURFACE: usize = 142;

fn polyline(entity: &Entity, corners: Vec<Exact>) -> Result<Bounded> {
    let points = corners
        .into_iter()
        .map(|corner| ControlPoint::unweighted(corner.into()));
    entity.locate(SplineCurve::polyline(points.collect()).map(Bounded::new))
}

/// Entity 106: pairs with a common z, triples, or triples that are each followed by a vector.
fn copious_data(entity: &Entity) -> Result<Bounded> {
    const PAIRS: usize = 1;
    const WITH_VECTORS: usize = 3;
    let mut parameters = entity.parameters(1)?;
    let layout = parameters.count()?;
    let count = parameters.count()?;
    let common_z = (layout == PAIRS).then(|| parameters.number()).transpose()?;
    let mut corners = Vec::new();
    for _ in 0..count {
        corners.push(match &common_z {
            Some(z) => Exact::new(parameters.number()?, parameters.number()?, z.clone()),
            None => parameters.point()?,
        });
        if layout == WITH_VECTORS {
            parameters.skip(3)?;
        }
    }
    polyline(entity, corners)
}

/// The simple curves that a curve consists of, in order.
pub fn parts(entity: &Entity) -> Attempt<Vec<Bounded>> {
    let mut parts = match entity.kind() {
        CIRCULAR_ARC => vec![conics::circular_arc(entity)?],
        CONIC_ARC => vec![conics::conic_arc(entity)?],
        COPIOUS_DATA => vec![copious_data(entity)?],
        LINE => {
            let mut parameters = entity.parameters(1)?;
            let ends = vec![parameters.point()?, parameters.point()?];
            vec![polyline(entity, ends)?]
        }
        POWER_SPLINE => vec![Bounded::new(splines::power_curve(entity)?)],
        RATIONAL_SPLINE => vec![Bounded::new(splines::rational_curve(entity)?)],
        COMPOSITE_CURVE => composite(entity)?,
        // Its parameters are how it was made, the surface, and its curves on that and in space.
        CURVE_ON_SURFACE => match entity.parameters(4)?.optional_entity()? {
            Some(in_space) => parts(&in_space)?,
            None => return Err(entity.unsupported()),
        },
        _ => return Err(entity.unsupported()),
    };
    if let Some(placement) = entity.placement()? {
        for part in &mut parts {
            part.spline = part.spline.placed(&placement);
        }
    }
    Ok(parts)
}

fn composite(entity: &Entity) -> Attempt<Vec<Bounded>> {
    let mut all = Vec::new();
    for member in entity.parameters(1)?.entities()? {
        if ![POINT, CONNECT_POINT].contains(&member.kind()) {
            all.extend(parts(&member)?);
            CURVE_PIECES.admit(all.len())?;
        }
    }
    match all.is_empty() {
        true => Err(entity.error("a composite curve has no parts").into()),
        false => Ok(all),
    }
}

/// Any curve as one spline.
pub fn curve(entity: &Entity) -> Attempt<Bounded> {
    let mut parts = parts(entity)?;
    match entity.kind() {
        COMPOSITE_CURVE | CURVE_ON_SURFACE => Ok(entity.locate(joined(&parts))?),
        _ => Ok(parts.remove(0)),
    }
}

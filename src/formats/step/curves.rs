//! The curves of ISO 10303-42.

use super::entity::{Entity, Field};
use super::space::{Units, frame, point, vector};
use super::splines;
use super::syntax::Value;
use crate::error::Result;
use crate::formats::reading::{Attempt, CURVE_PIECES, Located};
use crate::model::SplineCurve;
use crate::model::build::{Analytic, Bounded, Curve, Path, Shape, joined};
use crate::model::numbers::{Vector, to_float, to_vector};
use crate::surface::ControlPoint;

/// A curve, which the file may run through against its parameter.
pub struct Directed {
    pub curve: Curve,
    pub is_forward: bool,
}

impl Directed {
    /// The whole curve, turned to run as the file says.
    fn straightened(self) -> Result<Bounded> {
        let whole = self.curve.whole()?;
        if self.is_forward {
            Ok(whole)
        } else {
            whole.reversed()
        }
    }
}

/// A conic is (name, frame, one or two lengths). `radii` are the positions of those along x and y.
fn conic(entity: &Entity, shape: Shape, radii: [usize; 2]) -> Result<Curve> {
    let placement = entity.locate(frame(entity.at(1))?.placement())?;
    let a = entity.at(radii[0]).number()?;
    let b = entity.at(radii[1]).number()?;
    entity.locate(Analytic::conic(shape, [&a, &b], &placement).map(Curve::Analytic))
}

/// For a curve on a surface, its curve in space.
fn in_space<'a>(entity: &Entity<'a>) -> Result<Option<Entity<'a>>> {
    let kinds = [
        "SURFACE_CURVE",
        "SEAM_CURVE",
        "INTERSECTION_CURVE",
        "BOUNDED_SURFACE_CURVE",
    ];
    let is_on_surface = kinds.iter().any(|kind| entity.is(kind));
    is_on_surface
        .then(|| entity.declared(kinds[0], 1, 0).entity())
        .transpose()
}

/// Any curve.
pub fn curve(entity: &Entity, units: &Units) -> Attempt<Directed> {
    if let Some(inner) = in_space(entity)? {
        return curve(&inner, units);
    }
    let curve = match entity.kind() {
        "LINE" => Curve::Analytic(Analytic::line(
            &point(entity.at(1))?,
            &vector(entity.at(2))?,
        )),
        "CIRCLE" => conic(entity, Shape::Circle, [2, 2])?,
        "ELLIPSE" => conic(entity, Shape::Circle, [2, 3])?,
        "PARABOLA" => conic(entity, Shape::Parabola, [2, 2])?,
        "HYPERBOLA" => conic(entity, Shape::Hyperbola, [2, 3])?,
        "POLYLINE" => {
            let corner = |field| Ok(ControlPoint::unweighted(point(field)?.into()));
            let spline = entity.locate(SplineCurve::polyline(entity.at(1).each(corner)?))?;
            Curve::Bounded(Bounded::new(spline))
        }
        "TRIMMED_CURVE" => return trimmed(entity, units),
        "COMPOSITE_CURVE"
        | "COMPOSITE_CURVE_ON_SURFACE"
        | "BOUNDARY_CURVE"
        | "OUTER_BOUNDARY_CURVE" => Curve::Bounded(composite(entity, units)?),
        _ => match splines::curve(entity)? {
            Some(spline) => Curve::Bounded(Bounded::new(spline)),
            None => return Err(entity.unsupported()),
        },
    };
    Ok(Directed {
        curve,
        is_forward: true,
    })
}

/// The parameter of an end of a trimmed curve, with angles in radians. Files get points right more
/// often than parameters, so a point is preferred where it is easily turned into one.
fn trimming_parameter(end: Field, basis: &Curve, units: &Units) -> Result<Option<f64>> {
    let is_point = |choice: &Field| matches!(choice.value, Some(Value::Reference(_)));
    let at_point = end.items()?.find(is_point).map(point).transpose()?;
    let given = end.items()?.find(|choice| !is_point(choice));
    let given = given.map(Field::number).transpose()?.as_ref().map(to_float);
    Ok(match (basis, at_point.as_ref().map(to_vector)) {
        (Curve::Analytic(curve), Some(point)) => Some(curve.file_parameter_at(&point)),
        (Curve::Analytic(curve), None) if curve.shape == Shape::Circle => {
            given.map(|angle| angle * units.radians)
        }
        (Curve::Bounded(curve), Some(point)) if given.is_none() => {
            Some(curve.file_parameter_at(&point))
        }
        _ => given,
    })
}

/// TRIMMED_CURVE(name, basis, first end, second end, whether it runs as the basis does).
fn trimmed(entity: &Entity, units: &Units) -> Attempt<Directed> {
    let basis = curve(&entity.at(1).entity()?, units)?;
    let is_forward = entity.at(4).flag()? == basis.is_forward;
    let first = trimming_parameter(entity.at(2), &basis.curve, units)?;
    let second = trimming_parameter(entity.at(3), &basis.curve, units)?;
    let (Some(first), Some(second)) = (first, second) else {
        return Err(entity.error("an end is missing").into());
    };
    let ends = if is_forward {
        [first, second]
    } else {
        [second, first]
    };
    let part = match basis.curve {
        Curve::Analytic(curve) => curve.between(ends),
        Curve::Bounded(curve) => between(curve, ends),
    };
    Ok(Directed {
        curve: Curve::Bounded(entity.or_left_out(part)?),
        is_forward,
    })
}

/// The part from one parameter on to another, across the seam if that is the smaller.
fn between(curve: Bounded, [from, to]: [f64; 2]) -> Result<Bounded> {
    if from < to {
        return curve.between([from, to]);
    }
    let [start, end] = curve.file_range();
    let ranges = [[from, end], [start, to]]
        .into_iter()
        .filter(|[low, high]| low < high);
    let parts: Result<Vec<_>> = ranges.map(|range| curve.clone().between(range)).collect();
    joined(&parts?)
}

/// COMPOSITE_CURVE(name, segments), each of which is (continuity, same sense, curve).
fn composite(entity: &Entity, units: &Units) -> Attempt<Bounded> {
    let mut parts = Vec::new();
    let mut pieces = 0;
    for segment in entity.at(1).each(Field::entity)? {
        let mut parent = curve(&segment.at(2).entity()?, units)?;
        let same_sense = segment.at(1).flag()?;
        parent.is_forward = parent.is_forward == same_sense;
        let part = segment.or_left_out(parent.straightened())?;
        pieces = CURVE_PIECES.admit(pieces + part.spline.knots.spans().len())?;
        parts.push(part);
    }
    Ok(entity.locate(joined(&parts))?)
}

/// All of a finite curve, in its direction.
pub fn whole_path(entity: &Entity, units: &Units) -> Attempt<Path> {
    let whole = entity.or_left_out(curve(entity, units)?.straightened())?;
    Ok(Path::along(&whole.spline))
}

/// The part of a curve from one vertex to another, along its direction. The vertices decide, so
/// the ends of a trimmed curve are not needed, nor anything of a line.
pub fn path(entity: &Entity, [from, to]: [Vector; 2], units: &Units) -> Attempt<Path> {
    if let Some(inner) = in_space(entity)? {
        return path(&inner, [from, to], units);
    }
    match entity.kind() {
        "LINE" => Ok(Path::line([from, to])),
        "CIRCLE" => Ok(circular_path(entity, [from, to])?),
        "TRIMMED_CURVE" => {
            let same_sense = entity.at(4).flag()?;
            let basis = entity.at(1).entity()?;
            match same_sense {
                true => path(&basis, [from, to], units),
                false => Ok(path(&basis, [to, from], units)?.reversed()),
            }
        }
        _ => entity.or_left_out(Path::edge(&curve(entity, units)?.curve, [from, to])),
    }
}

/// Most curved edges are circles, so these are spared an exact frame.
fn circular_path(circle: &Entity, ends: [Vector; 2]) -> Result<Path> {
    let frame = frame(circle.at(1))?;
    let radius = to_float(&circle.at(2).number()?);
    if !radius.is_normal() {
        return Err(circle.error("a conic has a radius of zero"));
    }
    let axes = circle
        .locate(frame.rounded_axes())?
        .map(|axis| axis * radius);
    Ok(Path::elliptic(to_vector(&frame.origin), axes, ends))
}

//! The surfaces of IGES, each with its transformation applied and with the standard's parameters.

use std::f64::consts::PI;

use itertools::Itertools;
use num_traits::Zero;

use super::curves::{LINE, POINT, curve};
use super::entity::{Entity, Parameters};
use super::splines;
use crate::arith::Rational;
use crate::error::Result;
use crate::formats::reading::{Attempt, Fault, Located};
use crate::model::build::{Bounded, Curve, Frame, Surface, ruled, unit_vector};
use crate::model::numbers::{Exact, to_float, whole};
use crate::model::{Chart, Placement, point_at};

pub const PLANE: usize = 108;
pub const POWER_SPLINE: usize = 114;
pub const RULED: usize = 118;
pub const REVOLUTION: usize = 120;
pub const TABULATED: usize = 122;
const DIRECTION: usize = 123;
pub const RATIONAL_SPLINE: usize = 128;
pub const OFFSET: usize = 140;
pub const ANALYTIC_PLANE: usize = 190;
const CYLINDER: usize = 192;
const CONE: usize = 194;
const SPHERE: usize = 196;
pub const TORUS: usize = 198;

/// The curves of a ruled surface are compared at so many steps, and must agree to this share.
const PACE_STEPS: usize = 97;
const SAME_PACE: f64 = 1e-6;

/// Any surface.
pub fn surface(entity: &Entity) -> Attempt<Surface> {
    let surface = match entity.kind() {
        PLANE => plane(entity)?,
        POWER_SPLINE => Surface::spline(splines::power_surface(entity)?),
        RULED => ruled_surface(entity)?,
        REVOLUTION => revolution(entity)?,
        TABULATED => tabulated(entity)?,
        RATIONAL_SPLINE => Surface::spline(splines::rational_surface(entity)?),
        ANALYTIC_PLANE | CYLINDER | CONE | SPHERE | TORUS => analytic(entity)?,
        _ => return Err(entity.unsupported()),
    };
    Ok(match entity.placement()? {
        Some(placement) => surface.placed(&placement),
        None => surface,
    })
}

/// Entity 108: the points whose product with a normal is a constant.
fn plane(entity: &Entity) -> Result<Surface> {
    let mut parameters = entity.parameters(1)?;
    let normal = parameters.point()?;
    if normal.is_zero() {
        return Err(entity.error("a direction has length zero"));
    }
    let frame = Frame {
        origin: &normal * (parameters.number()? / normal.dot(&normal)),
        axis: normal,
        reference: None,
    };
    entity.locate(Surface::plane(&frame))
}

/// Entity 118. Form 0 joins points at equal shares of length, and form 1 at equal shares of the
/// file's parameter. What is built joins equal shares of the splines' parameters, so it is checked
/// that this comes to the same.
fn ruled_surface(entity: &Entity) -> Attempt<Surface> {
    let mut parameters = entity.parameters(1)?;
    let first = curve(&parameters.entity()?)?;
    let mut second = curve(&parameters.entity()?)?;
    let mut paces = [&first, &second].map(|rail| pace(rail, entity.form()));
    let are_opposed = parameters.count()? == 1;
    if are_opposed {
        second = entity.locate(second.reversed())?;
        paces[1] = paces[1].iter().rev().map(|share| 1.0 - share).collect();
    }
    let mut pairs = paces[0].iter().zip(&paces[1]);
    if !pairs.all(|(a, b)| (a - b).abs() < SAME_PACE) {
        let cause = "a ruled surface whose curves do not keep pace is not supported";
        return Err(Fault::LeftOut(format!("{}: {cause}", entity.place())));
    }
    let mut surface = Surface::spline(entity.locate(ruled([&first.spline, &second.spline]))?);
    let [start, end] = first.spline.knots.range().each_ref().map(to_float);
    if !first.chart.is_identity() {
        surface.charts[0] = from_zero_to_one(&first).substituted(end - start, start);
    }
    Ok(surface.called("ruled"))
}

/// The shares of its length (form 0) or of the file's parameter (form 1) that a curve has covered
/// at evenly spaced parameters of its spline.
fn pace(rail: &Bounded, form: i64) -> Vec<f64> {
    let [start, end] = rail.spline.knots.range().each_ref().map(to_float);
    let parameters = (0..=PACE_STEPS).map(|k| start + (end - start) * k as f64 / PACE_STEPS as f64);
    if form == 1 {
        let chart = from_zero_to_one(rail);
        return parameters.map(|s| chart.to_file(s)).collect();
    }
    let pieces = rail.spline.pieces();
    let mut lengths = vec![0.0];
    for (from, to) in parameters.map(|s| point_at(&pieces, s)).tuple_windows() {
        lengths.push(lengths[lengths.len() - 1] + (to - from).norm());
    }
    lengths
        .iter()
        .map(|length| length / lengths[PACE_STEPS])
        .collect()
}

/// The chart of a curve, rescaled to run from 0 to 1.
fn from_zero_to_one(curve: &Bounded) -> Chart {
    let [low, high] = curve.file_range();
    curve
        .chart
        .clone()
        .rescaled(1.0 / (high - low), -low / (high - low))
}

/// Entity 120, by the parameter of the generatrix and then the angle.
fn revolution(entity: &Entity) -> Attempt<Surface> {
    let mut parameters = entity.parameters(1)?;
    let axis = curve(&parameters.entity()?.expecting(LINE)?)?;
    let [start, end] = [0, 1].map(|k| Exact::from(axis.spline.points[k].position.clone()));
    let profile = Curve::Bounded(curve(&parameters.entity()?)?);
    let direction = end - &start;
    let mut surface = entity.locate(Surface::revolution(profile, start, &direction))?;
    entity.locate(surface.limit(0, [parameters.number()?, parameters.number()?]))?;
    Ok(surface.transposed())
}

/// Entity 122: the start of the directrix is moved to a point. Both parameters run from 0 to 1.
fn tabulated(entity: &Entity) -> Attempt<Surface> {
    let mut parameters = entity.parameters(1)?;
    let directrix = curve(&parameters.entity()?)?;
    let spline = &directrix.spline;
    let first_piece = spline.bezier_points(&spline.knots.spans()[0]);
    let start = entity.locate(first_piece)?.remove(0);
    let vector = parameters.point()? - Exact::from(start.position);
    let chart = from_zero_to_one(&directrix);
    let mut surface = entity.locate(Surface::extrusion(Curve::Bounded(directrix), vector))?;
    surface.charts[0] = chart;
    surface.limits[1] = Some([whole(0), whole(1)]);
    Ok(surface)
}

/// The direction that the next pointer leads to, if there is one.
fn direction(parameters: &mut Parameters) -> Result<Option<Exact>> {
    let Some(entity) = parameters.optional_entity()? else {
        return Ok(None);
    };
    let entity = entity.expecting(DIRECTION)?;
    let vector = entity.parameters(1)?.point()?;
    Ok(Some(match entity.placement()? {
        Some(placement) => placement.vector(&vector),
        None => vector,
    }))
}

/// Entities 190 to 198: a point, an axis and dimensions, and in form 1 a reference direction. The
/// sphere has its radius before its axis. Angles are in degrees.
fn analytic(entity: &Entity) -> Result<Surface> {
    let mut parameters = entity.parameters(1)?;
    let location = parameters.entity()?.expecting(POINT)?;
    let origin = location.parameters(1)?.point()?;
    let is_parametrized = entity.form() == 1;
    let (sizes_before_axis, sizes_after_axis) = match entity.kind() {
        SPHERE => (1, 0),
        CYLINDER => (0, 1),
        CONE | TORUS => (0, 2),
        _ => (0, 0),
    };
    let mut sizes = parameters.numbers(sizes_before_axis)?;
    let has_axis = entity.kind() != SPHERE || is_parametrized;
    let axis = if has_axis {
        direction(&mut parameters)?
    } else {
        None
    };
    sizes.extend(parameters.numbers(sizes_after_axis)?);
    let frame = Frame {
        origin: match location.placement()? {
            Some(placement) => placement.point(&origin),
            None => origin,
        },
        axis: axis.unwrap_or_else(|| unit_vector(2)),
        reference: if is_parametrized {
            direction(&mut parameters)?
        } else {
            None
        },
    };
    let surface = entity.locate(of_sizes(entity.kind(), &frame, &sizes))?;
    Ok(surface.with_angle_unit(PI / 180.0))
}

/// The analytic surface of one kind, from its dimensions in the order of the file.
fn of_sizes(kind: usize, frame: &Frame, sizes: &[Rational]) -> Result<Surface> {
    match (kind, sizes) {
        (CYLINDER, [radius]) => Surface::cylinder(frame, radius.clone()),
        (CONE, [radius, angle]) => {
            Surface::cone(frame, radius.clone(), to_float(angle).to_radians())
        }
        (SPHERE, [radius]) => Surface::sphere(frame, radius),
        (TORUS, [major, minor]) => torus(frame, [major, minor]),
        _ => Surface::plane(frame),
    }
}

/// The first angle goes round the tube, and the second clockwise round the axis.
fn torus(frame: &Frame, [major, minor]: [&Rational; 2]) -> Result<Surface> {
    let mirror = [&unit_vector(0), &-unit_vector(1), &unit_vector(2)];
    let clockwise = frame
        .placement()?
        .after(&Placement::new(mirror, &Exact::zeros()));
    let standard = Surface::torus(&Frame::standard(), major.clone(), minor)?;
    Ok(standard.placed(&clockwise).transposed())
}
